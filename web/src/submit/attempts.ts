// The submissions that may have reached the server although no answer came.

import { child, isRecord, same } from "../data.js";
import { isEditForm } from "../envelope.js";
import { alike } from "../fingerprint.js";
import type { Attempt, Session } from "../session.js";

/**
 * The attempts that a server takes for one with `sent`, as they share their `Idempotency-Key`. On a form
 * that creates, that is all of them, or a correction would make a duplicate. An edit has its version for that.
 */
function rivalsOf(session: Session, sent: unknown): Attempt[] {
  const { attempts } = session.work();
  return isEditForm(session.base()) ? attempts.filter((it) => same(it.sent, sent)) : attempts;
}

export const attemptFor = (session: Session, sent: unknown): Attempt => ({
  key: rivalsOf(session, sent)[0]?.key ?? newKey(),
  sent,
});

export function noteUnanswered(session: Session, attempt: Attempt) {
  const others = session.work().attempts.filter((it) => !same(it.sent, attempt.sent));
  session.setAttempts([...others, attempt]);
}

/** Another origin would have to allow the header, or the browser would send nothing at all. */
export function headersFor({ key }: Attempt, action: string): Record<string, string> {
  const isOwnOrigin =
    !URL.canParse(action, location.href) ||
    new URL(action, location.href).origin === location.origin;
  return isOwnOrigin ? { "Idempotency-Key": key } : {};
}

export const isReplayed = (response: Response) =>
  response.headers.get("Idempotent-Replayed") === "true";

/**
 * What a replayed answer has accepted. It may be any of the earlier attempts, so a field counts as
 * saved only if all of them had the value that it has in `sent`.
 */
export function acceptedEarlier(session: Session, sent: unknown): unknown {
  const others = rivalsOf(session, sent)
    .map((it) => it.sent)
    .filter((it) => !alike(it, sent));
  if (others.length <= 1 || !isRecord(sent)) return others[0] ?? sent;
  const keys = Object.keys(Object.assign({}, sent, ...others));
  const sourceOf = (key: string) => others.find((it) => !alike(child(it, key), sent[key])) ?? sent;
  return Object.fromEntries(keys.map((key) => [key, child(sourceOf(key), key)]));
}

/** `crypto.randomUUID` is only there for https. */
const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (it) => it.toString(36)).join("-");
