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
  /** Where the lookups are searched. */
  searchUrl?: string;
  /** For each lookup, the choices for the ids in `formData`. */
  lookups?: Record<string, unknown>;
  /** A language tag, such as `de-CH`. */
  locale?: string;
  /** The IANA name of the zone in which instants are shown and typed. */
  timeZone?: string;
}

export const wordingOf = (envelope: Envelope) => envelope.wording as Wording | undefined;

/** Whether a key is the form's own, and no part of the value. */
export const isControl = (key: string) =>
  ["_token", "_version", "_changes", "_row_marker"].includes(key);

/** Whether data is that of a stored value, which another person can change or delete. */
export const isEditForm = (data: unknown) =>
  ["_version", "_row_marker"].some((key) => key in Object(data));

export async function readEnvelope(response: Response): Promise<Envelope> {
  const body: unknown = await response.json();
  if (!isRecord(body) || !isRecord(body.schema)) throw new Error("The answer is not a form");
  return body as unknown as Envelope;
}

/** Gives data the CSRF token that `source` has, if it has one. */
export function withToken(data: unknown, source: unknown): unknown {
  const _token = child(source, "_token");
  return _token !== undefined && isRecord(data) ? { ...data, _token } : data;
}

/** Data keeps the version that it has come from. Only if a store outside has dropped that, it gets that of `base`. */
export function withVersion(data: unknown, base: unknown): unknown {
  const _version = child(data, "_version") ?? child(base, "_version");
  return _version !== undefined && isRecord(data) ? { ...data, _version } : data;
}

/** A text that is the same for two envelopes if they differ only in their CSRF token. */
export const identityOf = (envelope: Envelope) =>
  JSON.stringify(envelope, (key, value) => (key === "_token" ? undefined : value));
