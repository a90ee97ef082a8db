// The values that two people have both changed, until the person here has chosen.

import { rowKeysAt } from "../check/wording.js";
import { child, type Path, same, valueAt, withoutValue, withValue } from "../data.js";
import { type Envelope, wordingOf } from "../envelope.js";
import { pairRows } from "./pairing.js";

export interface Clash {
  /** Where the value is in the form's data, which has this person's version. */
  path: Path;
  /** The other's version. It is `undefined` if they have removed the value. */
  theirs?: unknown;
  /** For a flattened enum: its keys in the struct at `path`. `theirs` is then an object with those. */
  keys?: string[];
  /** This person has removed a row that the other has changed. The data has the other's row. */
  isRemovedHere?: boolean;
}

/** This person's version. */
export function mineOf({ path, keys, isRemovedHere }: Clash, data: unknown): unknown {
  const value = isRemovedHere ? undefined : valueAt(data, path);
  return keys ? only(keys, value) : value;
}

export const only = (keys: string[], value: unknown) =>
  Object.fromEntries(keys.map((key) => [key, child(value, key)]));

/** The data with one of the two versions. */
export function settled({ path, keys }: Clash, data: unknown, version: unknown): unknown {
  if (!keys)
    return version === undefined ? withoutValue(data, path) : withValue(data, path, version);
  return keys.reduce((all, key) => withValue(all, [...path, key], child(version, key)), data);
}

export const isSameClash = (a: Clash, b: Clash) => same(a.path, b.path) && same(a.keys, b.keys);

/** The clashes at their places in `now`, where rows may have moved. That of a removed row is over. */
export function followed(
  envelope: Envelope,
  clashes: Clash[],
  old: unknown,
  now: unknown,
): Clash[] {
  return clashes.flatMap((clash) => {
    const path = followedPath(envelope, clash.path, old, now);
    return path ? [{ ...clash, path }] : [];
  });
}

/** Where a value of `old` is in `now`. `undefined` if its row has been removed. */
export function followedPath(envelope: Envelope, oldPath: Path, old: unknown, now: unknown) {
  const path: string[] = [];
  for (const [depth, step] of oldPath.entries()) {
    const earlier = valueAt(old, oldPath.slice(0, depth));
    if (Array.isArray(earlier)) {
      const keys = rowKeysAt(wordingOf(envelope), [...path, step]);
      const index = placeOf(Number(step), earlier, valueAt(now, path), keys);
      if (index < 0) return undefined;
      path.push(String(index));
    } else path.push(step);
  }
  return path;
}

function placeOf(index: number, earlier: unknown[], rows: unknown, keys: string[]) {
  if (!Array.isArray(rows)) return -1;
  // Typing changes one row in its place, and that may be its key.
  const changed = earlier.filter((row, at) => !same(row, rows[at]));
  if (rows.length === earlier.length && changed.length <= 1) return index;
  return pairRows(earlier, rows, keys).findIndex((origin) => origin?.index === index);
}
