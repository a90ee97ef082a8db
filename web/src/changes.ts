// What a person has changed, and how that is put onto a value that another may have changed too.

import { child, isRecord, type Path, startsWith, valueAt, withValue } from "./data.js";
import { type Envelope, isControl } from "./envelope.js";
import { alike, fingerprint } from "./fingerprint.js";
import { hasVariantsAt } from "./marks.js";

export interface Change {
  path: Path;
  /** The fingerprint of the value before. It is empty if that is not known. */
  was: string;
}

/**
 * A list or an enum changes as a whole: mixing two people's edits to one would mix its rows or variants.
 * What is among `clashes` stays a change from something unknown.
 */
export function changesOf(
  envelope: Envelope,
  base: unknown,
  data: unknown,
  clashes: Path[],
): Change[] {
  const within = (path: Path, old: unknown, now: unknown): Change[] => {
    if (alike(old, now)) return [];
    const isInDoubt = clashes.some((clash) => startsWith(path, clash));
    if (isInDoubt || !isRecord(old) || !isRecord(now) || hasVariantsAt(envelope, data, path)) {
      return [{ path, was: isInDoubt ? "" : fingerprint(old) }];
    }
    const keys = Object.keys({ ...old, ...now }).filter((key) => !isControl(key));
    return keys.flatMap((key) => within([...path, key], child(old, key), child(now, key)));
  };
  return within([], base, data);
}

/** `theirs` with the changes that `mine` has, and the paths of those which have met another change. */
export function merge(changes: Change[], mine: unknown, theirs: unknown) {
  let data = theirs;
  const clashes: Path[] = [];
  for (const change of changes) {
    // The other may have removed the whole section that the value is in.
    const gone = change.path.findIndex(
      (_, end) => !isRecord(valueAt(theirs, change.path.slice(0, end))),
    );
    const path = gone < 0 ? change.path : change.path.slice(0, gone);
    if (alike(valueAt(mine, path), valueAt(data, path))) continue;
    if (gone >= 0 || fingerprint(valueAt(theirs, path)) !== change.was) clashes.push(path);
    data = withValue(data, path, valueAt(mine, path));
  }
  return { data, clashes };
}
