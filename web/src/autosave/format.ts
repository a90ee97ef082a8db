// A draft is the form's data, without secrets and files. `_changes` says which of its values count.

import { type Change, changesOf, merge } from "../changes.js";
import { child, isFile, isRecord, mapTexts, type Path, valueAt } from "../data.js";
import { alike, isStandIn, standIn } from "../fingerprint.js";
import { draftOf } from "../marks.js";
import type { Session } from "../session.js";

/** `undefined` if nothing has changed. */
export function pack(session: Session, data: unknown, clashes: Path[]): unknown {
  const envelope = session.envelope();
  const [base, draft] = [draftOf(envelope, session.base()), draftOf(envelope, data)];
  const changes = changesOf(envelope, base, draft, clashes);
  if (changes.length === 0) return undefined;
  if (!isRecord(draft) || alike(base, session.filled(undefined))) return draft;
  return { ...draft, _changes: JSON.stringify(changes) };
}

/** The stored value with a draft's changes. */
export function unpack(session: Session, draft: unknown) {
  const files = new Map<string, string>();
  mapTexts(session.base(), (text) => isFile(text) && files.set(standIn(text), text));
  const mine = mapTexts(session.filled(draft), (text) => files.get(text) ?? text);
  // On a form that creates, nobody else has changed anything.
  const isBlank = alike(session.base(), session.filled(undefined));
  const all = (isBlank ? undefined : listedIn(draft)) ?? inferred(session, draft);
  // A file that was replaced by one that is lost stays as it is stored.
  const changes = all.filter(({ path }) => !isStandIn(valueAt(mine, path)));
  const merged = merge(changes, mine, session.base());
  const data = withoutStandIns(merged.data);
  return {
    ...merged,
    data,
    hasLostFiles: changes.length < all.length || !alike(data, merged.data),
  };
}

function listedIn(draft: unknown): Change[] | undefined {
  const isChange = (it: unknown) =>
    Array.isArray(child(it, "path")) && typeof child(it, "was") === "string";
  try {
    const changes: unknown = JSON.parse(String(child(draft, "_changes")));
    return Array.isArray(changes) && changes.every(isChange) ? changes : undefined;
  } catch {
    return undefined;
  }
}

/** Without that list, a difference may be either person's, unless the stored value has never been set. */
function inferred(session: Session, draft: unknown): Change[] {
  const [base, blank] = [session.base(), session.filled(undefined)];
  const version = child(base, "_version");
  const isOwn = ({ path }: Change) =>
    version === undefined
      ? alike(valueAt(base, path), valueAt(blank, path))
      : version === child(draft, "_version");
  const changes = changesOf(
    session.envelope(),
    draftOf(session.envelope(), base),
    session.filled(draft),
    [],
  );
  return changes.map((change) => (isOwn(change) ? change : { ...change, was: "" }));
}

function withoutStandIns(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((it) => !isStandIn(it)).map(withoutStandIns);
  if (!isRecord(value)) return isStandIn(value) ? undefined : value;
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, withoutStandIns(it)]));
}
