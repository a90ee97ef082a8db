// Form data of any shape. RJSF leaves `undefined` under the keys of inputs that were cleared.

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function child(value: unknown, key: string): unknown {
  const isParent = typeof value === "object" && value !== null && Object.hasOwn(value, key);
  return isParent ? (value as Record<string, unknown>)[key] : undefined;
}

export function same(a: unknown, b: unknown): boolean {
  const areLists = Array.isArray(a) && Array.isArray(b) && a.length === b.length;
  if (!areLists && !(isRecord(a) && isRecord(b))) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => same(child(a, key), child(b, key)));
}

/** Takes `theirs`, but for what has changed from `base` to `mine`. */
export function rebase(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (same(base, mine)) return theirs;
  const inner = (key: string) => rebase(child(base, key), child(mine, key), child(theirs, key));
  if (isRecord(mine) && isRecord(theirs)) {
    return Object.fromEntries(Object.keys({ ...theirs, ...mine }).map((key) => [key, inner(key)]));
  }
  const hasSameRows = (it: unknown) => Array.isArray(it) && it.length === child(mine, "length");
  if (Array.isArray(mine) && hasSameRows(base) && hasSameRows(theirs)) {
    return mine.map((_, index) => inner(String(index)));
  }
  return mine;
}
