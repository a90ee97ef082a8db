// A draft is the form's data, without secrets and files. Its key `_changes` has a list as JSON text:
//
// - `{path, before}` for each field that this person has changed, with the value that it had.
// - `{path, was}` in older drafts, with a fingerprint of that value.
// - `{emptied}` with the path of each input that was emptied, which JSON would leave out.
// - `{clash}` for each clash that is still open, and `{note, text}` for each of the session's notes.
// - `{attempt, key}` for each submission that got no answer, and `{hadSecret}` if one was left out.

import { child, isFile, isRecord, mapTexts, type Path, same, valueAt, withValue } from "../data.js";
import { isControl, isEditForm } from "../envelope.js";
import { alike, fingerprint, isStandIn, standIn } from "../fingerprint.js";
import { draftOf } from "../marks.js";
import { type Clash, followed, isSameClash } from "../merge/clashes.js";
import { isMineStored, merge } from "../merge/merge.js";
import { UNKNOWN, type Versions } from "../merge/versions.js";
import { ancestorOf, type Session, type Work } from "../session.js";
import { followedNote, withoutLockedChanges } from "./refit.js";

/** `undefined` if nothing has changed. */
export function pack(session: Session, { data, clashes, notes, attempts }: Work): unknown {
  const envelope = session.envelope();
  const [base, draft] = [draftOf(envelope, session.base()), draftOf(envelope, data)];
  const hasUnpickedText = [...notes.keys()].some((note) => note.startsWith("typed "));
  // A new entry of a map may have nothing but its key.
  const hasNewEntry = countBlankTexts(draft) > countBlankTexts(base);
  if (alike(base, draft) && !hasNewEntry && clashes.length === 0 && !hasUnpickedText)
    return undefined;
  if (!isRecord(draft)) return draft;
  const isFromBase = ancestorOf(data, base) !== UNKNOWN;
  const keys = isForCreating(session) ? [] : Object.keys({ ...Object(base), ...draft });
  const changed = keys.filter((key) => !isControl(key) && !same(child(base, key), draft[key]));
  const entries = [
    ...changed.map((key) => ({
      path: [key],
      ...(isFromBase ? { before: child(base, key) ?? null } : { was: "" }),
    })),
    ...emptiedIn(data).map((emptied) => ({ emptied })),
    ...clashes.map((clash) => ({
      clash: mapTexts(clash, (it) => (isFile(it) ? standIn(it) : it)),
    })),
    ...[...notes].map(([note, text]) => ({ note, text })),
    ...attempts.map(({ key, sent }) => ({ attempt: draftOf(envelope, sent), key })),
    ...(alike(base, session.base()) && !alike(draft, data) ? [{ hadSecret: true }] : []),
  ];
  return entries.length > 0 ? { ...draft, _changes: JSON.stringify(entries) } : draft;
}

/** What a draft could not bring back, each as the key of the text that says so. */
export type Lack = "secretsLeftOut" | "lockedLeftOut";

interface Restored extends Work {
  hasLostFiles: boolean;
  lacks: Lack[];
}

/** The stored value with a draft's changes. */
export function unpack(session: Session, packed: unknown): Restored {
  const [envelope, theirs] = [session.envelope(), session.base()];
  const files = new Map<string, string>();
  mapTexts(theirs, (text) => isFile(text) && files.set(standIn(text), text));
  const withFiles = (value: unknown) => mapTexts(value, (text) => files.get(text) ?? text);
  const entries = withFiles(entriesOf(packed)) as unknown[] | undefined;
  const draft = withFiles(session.filled(withEmptied(packed, entries ?? [])));
  // On a form that creates, nobody else has changed anything.
  const versions = isForCreating(session)
    ? { base: theirs, mine: draft, theirs }
    : entries
      ? listed(entries, draft, theirs)
      : { base: inferredBase(session, packed), mine: draft, theirs };
  const attempts = (entries ?? []).flatMap((it) => {
    const [key, sent] = [child(it, "key"), child(it, "attempt")];
    return typeof key === "string" ? [{ key, sent }] : [];
  });
  // If an attempt has been saved after all, its rows are not someone else's.
  const saved = attempts.findLast(({ sent }) =>
    isMineStored(envelope, { ...versions, mine: sent }),
  );
  const merged = merge(envelope, saved ? { base: saved.sent, mine: draft, theirs } : versions);
  const withoutLostFiles = withControlsOf(theirs, withoutStandIns(merged.data, theirs));
  const data = withoutLockedChanges(envelope, withoutLostFiles, theirs);

  const open = (entries ?? [])
    .map((it) => child(it, "clash"))
    .filter((it) => Array.isArray(child(it, "path")));
  const stillOpen = followed(envelope, open as Clash[], draft, merged.data).filter(
    (clash) => !merged.clashes.some((it) => isSameClash(it, clash)),
  );
  const notes = (entries ?? []).filter((it) => typeof child(it, "note") === "string");
  return {
    data,
    clashes: followed(envelope, [...merged.clashes, ...stillOpen], merged.data, data),
    notes: new Map(
      notes.flatMap((it) => {
        const name = followedNote(session, String(child(it, "note")), draft, data);
        return name === undefined ? [] : [[name, String(child(it, "text"))]];
      }),
    ),
    attempts: isEditForm(theirs) ? [] : attempts,
    hasLostFiles: !alike(withoutLostFiles, merged.data),
    lacks: [
      ...(entries?.some((it) => child(it, "hadSecret")) ? (["secretsLeftOut"] as const) : []),
      ...(data === withoutLostFiles ? [] : (["lockedLeftOut"] as const)),
    ],
  };
}

/** The token and the version are those of today's form, and not the draft's. */
function withControlsOf(stored: unknown, data: unknown): unknown {
  if (!isRecord(data)) return data;
  const own = Object.entries(data).filter(([key]) => !isControl(key));
  return Object.fromEntries([
    ...own,
    ...Object.entries(Object(stored)).filter(([key]) => isControl(key)),
  ]);
}

function countBlankTexts(value: unknown) {
  let count = 0;
  mapTexts(value, (text) => text === "" && count++);
  return count;
}

function emptiedIn(value: unknown): Path[] {
  return Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) =>
    inner === undefined ? [[key]] : emptiedIn(inner).map((path) => [key, ...path]),
  );
}

/** RJSF gives an input its default unless the data has its key, if only with `undefined`. */
function withEmptied(draft: unknown, entries: unknown[]): unknown {
  const copy: unknown = structuredClone(draft);
  for (const path of entries.map((it) => child(it, "emptied")).filter(Array.isArray)) {
    const [parent, key] = [valueAt(copy, path.slice(0, -1)), String(path.at(-1))];
    if (typeof parent !== "object" || parent === null || (child(parent, key) ?? null) !== null)
      continue;
    Object.defineProperty(parent, key, {
      value: undefined,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
  return copy;
}

const isForCreating = (session: Session) => alike(session.base(), session.filled(undefined));

function entriesOf(draft: unknown): unknown[] | undefined {
  try {
    const entries: unknown = JSON.parse(String(child(draft, "_changes")));
    return Array.isArray(entries) ? entries : undefined;
  } catch {
    return undefined;
  }
}

/** Only the listed values of a draft count. The others are what was stored at the time. */
function listed(entries: unknown[], draft: unknown, theirs: unknown): Versions {
  let [base, mine] = [theirs, theirs];
  for (const entry of entries) {
    const [own, before] = [child(entry, "path"), child(entry, "before")];
    if (!Array.isArray(own)) continue;
    const [path, old] =
      before === undefined ? byFingerprint(own, child(entry, "was"), theirs) : [own, before];
    // JSON has `null` for a value that was not there.
    base = withValue(
      base,
      path,
      old === null && valueAt(theirs, path) === undefined ? undefined : old,
    );
    const [key, value] = [path.length === 1 ? path[0] : undefined, valueAt(draft, path)];
    const isEmptied = key !== undefined && value === undefined && Object.hasOwn(Object(draft), key);
    mine = isEmptied ? { ...Object(mine), [key]: undefined } : withValue(mine, path, value);
  }
  return { base, mine, theirs };
}

/** The value before, if it is still stored. If not, the doubt extends to its section or its list. */
function byFingerprint(path: Path, was: unknown, theirs: unknown): [Path, unknown] {
  const parents = path.map((_, end) => path.slice(0, end));
  const gone = parents.find((it) => typeof (valueAt(theirs, it) ?? 0) !== "object");
  if (!gone && fingerprint(valueAt(theirs, path)) === was) return [path, valueAt(theirs, path)];
  return [gone ?? parents.find((it) => Array.isArray(valueAt(theirs, it))) ?? path, UNKNOWN];
}

/** Without that list, a difference may be either person's, unless the stored value has never been set. */
function inferredBase(session: Session, draft: unknown): unknown {
  const unlessSet = (stored: unknown, blank: unknown): unknown => {
    if (alike(stored, blank)) return stored;
    if (!isRecord(stored)) return UNKNOWN;
    const members = Object.entries(stored);
    return Object.fromEntries(members.map(([key, it]) => [key, unlessSet(it, child(blank, key))]));
  };
  const [base, version] = [session.base(), child(session.base(), "_version")];
  if (version === undefined) return unlessSet(base, session.filled(undefined));
  return version === child(draft, "_version") ? base : UNKNOWN;
}

/** A file that was replaced by one that is lost stays as it is stored. In a list, rows may have moved. */
function withoutStandIns(value: unknown, stored: unknown): unknown {
  if (Array.isArray(value)) {
    const storedRow = (row: unknown) => {
      const marker = child(row, "_row_marker") ?? "new";
      const isIt = (it: unknown) => marker !== "new" && child(it, "_row_marker") === marker;
      return Array.isArray(stored) ? stored.find(isIt) : undefined;
    };
    return value.filter((it) => !isStandIn(it)).map((it) => withoutStandIns(it, storedRow(it)));
  }
  if (!isRecord(value)) return isStandIn(value) ? stored : value;
  const members = Object.entries(value);
  return Object.fromEntries(
    members.map(([key, it]) => [key, withoutStandIns(it, child(stored, key))]),
  );
}
