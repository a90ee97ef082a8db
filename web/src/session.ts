import type { Shared } from "./context.js";
import type { Envelope } from "./envelope.js";

/** The state of one form. Its getters give the newest values, also between renders. */
export interface Session extends Shared {
  envelope(): Envelope;
  data(): unknown;
  setData(data: unknown): void;
}
