import type { Shared } from "./context.js";
import type { Path } from "./data.js";
import type { Envelope } from "./envelope.js";
import { Refusal } from "./request.js";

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
  /** The values that this person and another have both changed. The data has this person's. */
  clashes(): Path[];
  setClashes(clashes: Path[]): void;
  /** Gets a new CSRF token, and says whether there is one. */
  renewToken(): Promise<boolean>;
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
