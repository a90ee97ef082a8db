// The three versions of a value that a merge has, and the merge of a value without parts.

import { isRecord } from "../data.js";
import { alike, isBlank } from "../fingerprint.js";
import type { Clash } from "./clashes.js";

/** In place of a value of `base` that nobody knows. Any difference there is then a clash. */
export const UNKNOWN = Symbol("unknown");

export interface Versions {
  /** What both people have started from. */
  base: unknown;
  mine: unknown;
  theirs: unknown;
}

/** The paths of the clashes start at the merged value. */
export interface Merged {
  data: unknown;
  clashes: Clash[];
}

/** Takes all of one version. */
export function whole({ base, mine, theirs }: Versions): Merged {
  if (alike(mine, theirs) || (base !== UNKNOWN && alike(base, mine)))
    return { data: theirs, clashes: [] };
  const isClash = base === UNKNOWN || !alike(base, theirs);
  const clashes = isClash ? [{ path: [], theirs: isBlank(theirs) ? undefined : theirs }] : [];
  return { data: withMarkersOf(theirs, mine), clashes };
}

export const below = (step: string, clashes: Clash[]) =>
  clashes.map((clash) => ({ ...clash, path: [step, ...clash.path] }));

/**
 * Gives the rows in `mine` the markers that they have in `stored` now. A row that is not stored like
 * that any more becomes a new one, so that it gets no other row's protected values.
 */
export function withMarkersOf(stored: unknown, mine: unknown): unknown {
  const withoutPlace = (marker: unknown) => String(marker).replace(/-\d+/g, "");
  const known = new Map<string, unknown>();
  const collect = (value: unknown) => {
    for (const [key, inner] of Object.entries(typeof value === "object" ? (value ?? {}) : {})) {
      if (key === "_row_marker") known.set(withoutPlace(inner), inner);
      else collect(inner);
    }
  };
  const renew = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(renew);
    if (!isRecord(value)) return value;
    const renewed = (key: string, inner: unknown) =>
      key === "_row_marker" ? (known.get(withoutPlace(inner)) ?? "new") : renew(inner);
    return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, renewed(key, it)]));
  };
  collect(stored);
  return renew(mine);
}
