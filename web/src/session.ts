import type { Shared } from "./context.js";
import { child, type Path } from "./data.js";
import type { Envelope } from "./envelope.js";
import type { Clash } from "./merge/clashes.js";
import { UNKNOWN } from "./merge/versions.js";
import { Refusal } from "./request.js";

/** A submission, and its `Idempotency-Key`. */
export interface Attempt {
  key: string;
  sent: unknown;
}

/** All that a person has done in a form, and that a draft keeps. */
export interface Work {
  data: unknown;
  clashes: Clash[];
  notes: ReadonlyMap<string, string>;
  /** Those that got no answer, and so may have been saved. */
  attempts: Attempt[];
}

/** The state of one form. Its getters give the newest values, also between renders. */
export interface Session extends Shared {
  /** Where the form is from, unless the application has loaded it. */
  url: string | undefined;
  envelope(): Envelope;
  data(): unknown;
  setData(data: unknown): void;
  /** What the server has stored, as far as this page knows. */
  base(): unknown;
  /** With the defaults that RJSF would add. For `undefined`, that is the blank form. */
  filled(data: unknown): unknown;
  work(): Work;
  /** The inputs start afresh, as RJSF's fields and the widgets keep some state of their own. */
  replaceWork(work: Work): void;
  setAttempts(attempts: Attempt[]): void;
  /** The id that RJSF gives the input of a value. */
  idOf(path: Path): string;
  /** Ends a clash with one of its two versions. */
  settle(clash: Clash, version: unknown): void;
  /** Gets a new CSRF token, and says whether there is one. */
  renewToken(): Promise<boolean>;
}

/** What `data` has started from. A store outside may give data of an older version than `base`. */
export function ancestorOf(data: unknown, base: unknown): unknown {
  const version = child(data, "_version");
  return version === undefined || version === child(base, "_version") ? base : UNKNOWN;
}

/** Makes a request once more, if its CSRF token has expired and there is a new one. */
export async function withFreshToken<T>(session: Session, request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch (error) {
    const hasExpired = error instanceof Refusal && error.code === "csrf";
    if (hasExpired && (await session.renewToken())) return request();
    throw error;
  }
}
