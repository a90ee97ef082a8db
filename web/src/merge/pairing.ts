// Finds out which row of an earlier version of a list each row of a later one has come from.

import { child, groupBy, isRecord } from "../data.js";
import { isControl } from "../envelope.js";
import { canonicalText } from "../fingerprint.js";

/** The earlier row of a later one. */
export interface Origin {
  index: number;
  /** If so, the row only stands in the other's place, and may be a different row. */
  isGuess: boolean;
}

/** For each of `rows`, its origin in `earlier`, if it has one. The strongest evidence comes first. */
export function pairRows(earlier: unknown[], rows: unknown[], keys: string[]) {
  const origins: (Origin | undefined)[] = rows.map(() => undefined);
  const free = new Set(earlier.keys());
  const pair = (row: number, index: number, isGuess = false) => {
    origins[row] = { index, isGuess };
    free.delete(index);
  };
  const open = () => [...rows.keys()].filter((row) => !origins[row]);

  const keyOf = (row: unknown) => {
    const values = keys.map((key) => child(row, key) ?? null);
    return values.some((it) => it !== null) ? JSON.stringify(values) : undefined;
  };
  // A copy has the marker and the key of its original, so an unchanged row has the first claim.
  const contentAndMarker = (row: unknown) => `${markerOf(row)} ${canonicalText(row)}`;
  // Of equal rows, such as two zeros, the one in the same place is meant, unless rows have come or gone.
  for (const row of rows.length === earlier.length ? rows.keys() : []) {
    if (contentAndMarker(rows[row]) === contentAndMarker(earlier[row])) pair(row, row);
  }
  for (const sign of [contentAndMarker, keyOf, markerOf, canonicalText]) {
    const waiting = groupBy([...free].reverse(), (index) => sign(earlier[index]));
    waiting.delete(undefined);
    for (const row of open()) {
      const index = waiting.get(sign(rows[row]))?.pop();
      if (index !== undefined) pair(row, index);
    }
  }

  // A row with a key of its own is no other row.
  const hasKey = (row: unknown) => keyOf(row) !== undefined;
  const isAdded = (row: unknown, old: unknown) =>
    child(row, "_row_marker") === "new" && markerOf(old) !== undefined;
  const mayBe = (row: number, index: number) =>
    !(hasKey(rows[row]) || hasKey(earlier[index]) || isAdded(rows[row], earlier[index]));
  const likeness = (row: number, index: number) =>
    mayBe(row, index) ? sharedPart(rows[row], earlier[index]) : 0;

  /** The unpaired rows of both versions that stand after the same paired row. */
  function gaps() {
    const placeAfter = (paired: (number | undefined)[], at: number) =>
      paired.slice(0, at).findLast((it) => it !== undefined) ?? -1;
    const pairedRows = origins.map((it) => it?.index);
    const pairedEarlier = earlier.map((_, index) => (free.has(index) ? undefined : index));
    const oldsByPlace = groupBy(free, (index) => placeAfter(pairedEarlier, index));
    const gapsByPlace = groupBy(open(), (row) => placeAfter(pairedRows, row));
    return [...gapsByPlace].map(([place, gap]) => ({ gap, olds: oldsByPlace.get(place) ?? [] }));
  }

  // Likeness counts only within a gap. Elsewhere, a new row with the same defaults would pass for an edit.
  for (const { gap, olds } of gaps()) {
    for (const row of gap.length * olds.length <= MOST_COMPARISONS ? gap : []) {
      const index = soleBest(olds, (it) => likeness(row, it));
      if (index !== undefined && soleBest(gap, (it) => likeness(it, index)) === row)
        pair(row, index);
    }
  }

  // What is left between the same two neighbours, in the same number, was probably edited in place.
  for (const { gap, olds } of gaps()) {
    const isAtEnd = gap.at(-1) === rows.length - 1;
    if (olds.length !== gap.length && !(isAtEnd && olds.length < gap.length)) continue;
    for (const [at, index] of olds.entries()) {
      const row = gap[at];
      if (row !== undefined && mayBe(row, index)) pair(row, index, true);
    }
  }
  return origins;
}

const MOST_COMPARISONS = 40_000;

/** The marker that the server has given a stored row. */
function markerOf(row: unknown): string | undefined {
  const marker = child(row, "_row_marker");
  return typeof marker === "string" && marker !== "new" ? marker : undefined;
}

/** The candidate with the highest score, if that is at least a half and no other has it too. */
function soleBest(candidates: number[], score: (candidate: number) => number) {
  const scores = candidates.map(score);
  const best = Math.max(0.5, ...scores);
  const winners = candidates.filter((_, at) => scores[at] === best);
  return winners.length === 1 ? winners[0] : undefined;
}

/** The share of their values that two rows have in common, from 0 to 1. */
function sharedPart(a: unknown, b: unknown) {
  if (typeof a !== "object" || typeof b !== "object") return 0;
  const [ours, theirs] = [new Set(leaves(a, "")), leaves(b, "")];
  const shared = theirs.filter((leaf) => ours.has(leaf)).length;
  return shared / Math.max(1, Math.min(ours.size, theirs.length));
}

/** Each value in a row, with its place. Blanks and ticks say too little. */
function leaves(value: unknown, place: string): string[] {
  if (!isRecord(value) && !Array.isArray(value)) {
    const isTelling = (value ?? "") !== "" && typeof value !== "boolean";
    return isTelling ? [`${place}=${canonicalText(value)}`] : [];
  }
  const members = Object.entries(value).filter(([key]) => !isControl(key));
  return members.flatMap(([key, inner]) => leaves(inner, `${place}/${key}`));
}
