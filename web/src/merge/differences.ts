// Lists what differs between two versions, for a person to read.

import { rowKeysAt } from "../check/wording.js";
import { isRecord, type Path, valueAt } from "../data.js";
import { type Envelope, isControl, wordingOf } from "../envelope.js";
import { alike } from "../fingerprint.js";
import { hasVariantsAt } from "../marks.js";
import { pairRows } from "./pairing.js";

export interface Difference {
  /** The path in the newer version, or for a removed row in the older one. */
  path: Path;
  isRemoved: boolean;
}

/** A list of single values and an enum differ as a whole. */
export function differences(envelope: Envelope, older: unknown, newer: unknown): Difference[] {
  const within = (oldPath: Path, path: Path): Difference[] => {
    const [old, now] = [valueAt(older, oldPath), valueAt(newer, path)];
    if (alike(old, now)) return [];
    if (Array.isArray(old) && Array.isArray(now) && [...old, ...now].every(isRecord)) {
      const origins = pairRows(old, now, rowKeysAt(wordingOf(envelope), [...path, "0"]));
      const kept = new Set(origins.map((it) => it?.index));
      const removed = [...old.keys()].filter((index) => !kept.has(index));
      const found = [
        ...removed.map((index) => ({ path: [...oldPath, String(index)], isRemoved: true })),
        ...origins.flatMap((origin, index) =>
          origin
            ? within([...oldPath, String(origin.index)], [...path, String(index)])
            : [{ path: [...path, String(index)], isRemoved: false }],
        ),
      ];
      if (found.length > 0) return found;
    }
    if (!isRecord(old) || !isRecord(now) || hasVariantsAt(envelope, newer, path)) {
      return [{ path, isRemoved: false }];
    }
    const keys = Object.keys({ ...old, ...now }).filter((key) => !isControl(key));
    return keys.flatMap((key) => within([...oldPath, key], [...path, key]));
  };
  return within([], []);
}
