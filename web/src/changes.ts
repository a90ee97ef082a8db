// What a person has changed, and how that is put onto a value that another may have changed too.

import { flattenedKeysAt } from "./check/wording.js";
import { child, isRecord, type Path, same, startsWith, valueAt, withValue } from "./data.js";
import { type Envelope, isControl, wordingOf } from "./envelope.js";
import { alike, fingerprint } from "./fingerprint.js";
import { hasVariantsAt } from "./marks.js";

export interface Change {
  path: Path;
  /** The fingerprint of the value before. It is empty if that is not known. */
  was: string;
}

/**
 * A row or an enum changes as a whole, and so does a list whose length has changed. Mixing two people's
 * edits to one would mix rows or variants. What is among `clashes` stays a change from something unknown.
 */
export function changesOf(
  envelope: Envelope,
  base: unknown,
  data: unknown,
  clashes: Path[],
): Change[] {
  const version = child(data, "_version");
  const isFromBase = version === undefined || version === child(base, "_version");
  const isInDoubt = (path: Path) => clashes.some((clash) => startsWith(path, clash));
  const whole = (path: Path) => ({
    path,
    was: isFromBase && !isInDoubt(path) ? fingerprint(valueAt(base, path)) : "",
  });

  const within = (path: Path, old: unknown, now: unknown): Change[] => {
    if (alike(old, now)) return [];
    if (isInDoubt(path)) return [whole(path)];
    if (
      Array.isArray(old) &&
      Array.isArray(now) &&
      old.length === now.length &&
      now.every(isRecord)
    ) {
      return now.flatMap((row, index) =>
        alike(old[index], row) ? [] : whole([...path, String(index)]),
      );
    }
    if (!isRecord(old) || !isRecord(now) || hasVariantsAt(envelope, data, path))
      return [whole(path)];
    const keys = Object.keys({ ...old, ...now }).filter((key) => !isControl(key));
    return keys.flatMap((key) => {
      const partners = partnersOf(envelope, [...path, key]);
      if (partners.length < 2) return within([...path, key], child(old, key), child(now, key));
      // The keys that were blank count too, as the other may have chosen their variant.
      const isFirst = key === keys.find((it) => partners.some((partner) => partner.at(-1) === it));
      return isFirst && partners.some((it) => !alike(valueAt(base, it), valueAt(data, it)))
        ? partners.map(whole)
        : [];
    });
  };
  return within([], base, data);
}

/** The paths that are one value with this one: all keys of a flattened enum, or else only itself. */
export function partnersOf(envelope: Envelope, path: Path): Path[] {
  const parent = path.slice(0, -1);
  const keys = flattenedKeysAt(wordingOf(envelope), parent).find((it) =>
    it.some((key) => key === path.at(-1)),
  );
  return keys?.map((key) => [...parent, key]) ?? [path];
}

/** `theirs` with the changes that `mine` has, and the paths of those which have met another change. */
export function merge(changes: Change[], mine: unknown, theirs: unknown) {
  const clashes: Path[] = [];
  let data = theirs;
  for (const change of changes) {
    if (alike(valueAt(mine, change.path), valueAt(data, change.path))) continue;
    const clash = clashOf(change, mine, theirs);
    if (clash && !clashes.some((it) => same(it, clash))) clashes.push(clash);
    data = withValue(data, clash ?? change.path, valueAt(mine, clash ?? change.path));
  }
  return { data, clashes };
}

function clashOf({ path, was }: Change, mine: unknown, theirs: unknown): Path | undefined {
  const parents = path.map((_, end) => path.slice(0, end));
  // The other may have removed the whole section that the value is in.
  const gone = parents.find((it) => typeof (valueAt(theirs, it) ?? 0) !== "object");
  if (gone || fingerprint(valueAt(theirs, path)) === was) return gone;
  // What stands in a row's place may now be another row.
  return parents.find((it) => Array.isArray(valueAt(mine, it))) ?? path;
}

/** Whether a value has a row that another has changed or removed since. The server could not tell which one it is. */
export function hasStaleRows(mine: unknown, theirs: unknown): boolean {
  const looks = (value: unknown): string[] =>
    Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) =>
      key === "_row_marker" ? String(inner).replace(/-\d+/g, "") : looks(inner),
    );
  const known = ["new", "all", ...looks(theirs)];
  return looks(mine).some((look) => !known.includes(look));
}
