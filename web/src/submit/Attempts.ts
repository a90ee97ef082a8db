import { same } from "../data.js";

/**
 * The submissions that may have reached the server although no answer came. They and their retries
 * share an `Idempotency-Key`, by which a server can tell that it has saved one of them already.
 */
export class Attempts {
  private key = newKey();
  unanswered: unknown[] = [];

  /** Another origin would have to allow the header, or the browser would send nothing at all. */
  headersFor(action: string): Record<string, string> {
    const isOwnOrigin =
      !URL.canParse(action, location.href) ||
      new URL(action, location.href).origin === location.origin;
    return isOwnOrigin ? { "Idempotency-Key": this.key } : {};
  }

  noteUnanswered(sent: unknown) {
    if (!same(sent, this.unanswered.at(-1))) this.unanswered.push(sent);
  }

  /** What an answer has accepted. A replayed answer is that to the first attempt. */
  acceptedBy(response: Response, sent: unknown) {
    const isReplayed = response.headers.get("Idempotent-Replayed") === "true";
    return { isReplayed, accepted: isReplayed ? (this.unanswered[0] ?? sent) : sent };
  }

  /** After a refusal, the next submission is another one, unless an earlier one is still in doubt. */
  noteRefused() {
    if (this.unanswered.length === 0) this.key = newKey();
  }

  noteSaved() {
    [this.key, this.unanswered] = [newKey(), []];
  }
}

/** `crypto.randomUUID` is only there for https. */
const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (it) => it.toString(36)).join("-");
