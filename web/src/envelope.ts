import type { ErrorSchema, RJSFSchema, UiSchema } from "@rjsf/utils";
import type { Wording } from "./check/wording.js";
import { child, isRecord } from "./data.js";

/** What `Form::envelope` sends. */
export interface Envelope {
  schema: RJSFSchema;
  uiSchema?: UiSchema;
  formData?: unknown;
  errors?: ErrorSchema;
  /** Its content is private to this package and the crate. */
  wording?: unknown;
  action?: string;
  method?: string;
  reloadUrl?: string;
  idPrefix?: string;
}

export const wordingOf = (envelope: Envelope) => envelope.wording as Wording | undefined;

/** Whether a key is the form's own, and no part of the value. */
export const isControl = (key: string) =>
  ["_token", "_version", "_changes", "_row_marker"].includes(key);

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

/** Gives data the hidden value that `source` has under `key`, if it has one. */
export function withHidden(key: "_token" | "_version", data: unknown, source: unknown): unknown {
  const value = child(source, key);
  return value !== undefined && isRecord(data) ? { ...data, [key]: value } : data;
}

/** A text that is the same for two envelopes if they differ only in their CSRF token. */
export const identityOf = (envelope: Envelope) =>
  JSON.stringify(envelope, (key, value) => (key === "_token" ? undefined : value));
