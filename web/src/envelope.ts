import type { ErrorSchema, RJSFSchema, UiSchema } from "@rjsf/utils";
import { isRecord } from "./data.js";

/** What `Form::envelope` sends. */
export interface Envelope {
  schema: RJSFSchema;
  uiSchema?: UiSchema;
  formData?: unknown;
  errors?: ErrorSchema;
  action?: string;
  method?: string;
  reloadUrl?: string;
  idPrefix?: string;
}

export async function readEnvelope(response: Response): Promise<Envelope> {
  const body: unknown = await response.json();
  if (!isRecord(body) || !isRecord(body.schema)) throw new Error("The answer is not a form");
  return body as unknown as Envelope;
}

/** Row markers name the rows as they were loaded, so they are out of date once those are saved. */
export function withoutMarkers(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(withoutMarkers);
  if (!isRecord(data)) return data;
  const entries = Object.entries(data).filter(([key]) => key !== "_row_marker");
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutMarkers(inner)]));
}

/** Gives data the envelope's CSRF token, if it has one. */
export function withToken(data: unknown, envelope: Envelope): unknown {
  const _token = isRecord(envelope.formData) ? envelope.formData._token : undefined;
  return _token !== undefined && isRecord(data) ? { ...data, _token } : data;
}
