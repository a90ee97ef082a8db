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

/** As `Map.groupBy`, which browsers before 2024 lack. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key) {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/** The keys and indexes that lead to a value. */
export type Path = readonly string[];

export const valueAt = (data: unknown, path: Path) => path.reduce(child, data);

export const startsWith = (path: Path, start: Path) =>
  start.every((step, index) => path[index] === step);

/** A copy with another value at a path. `undefined` takes a member out. */
export function withValue(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(child(data, key), rest, value);
  if (Array.isArray(data)) return data.map((item, index) => (String(index) === key ? inner : item));
  const members = Object.entries({ ...(isRecord(data) ? data : {}), [key]: inner });
  return Object.fromEntries(members.filter(([name]) => name !== key || inner !== undefined));
}

/** A copy without the member or the row at a path. */
export function withoutValue(data: unknown, path: Path): unknown {
  const [outer, key] = [path.slice(0, -1), path.at(-1)];
  const list = valueAt(data, outer);
  if (!Array.isArray(list) || key === undefined) return withValue(data, path, undefined);
  return withValue(data, outer, list.toSpliced(Number(key), 1));
}

/** A copy in which `change` has replaced each text. */
export function mapTexts(data: unknown, change: (text: string) => unknown): unknown {
  if (Array.isArray(data)) return data.map((item) => mapTexts(item, change));
  if (!isRecord(data)) return typeof data === "string" ? change(data) : data;
  return Object.fromEntries(Object.entries(data).map(([key, it]) => [key, mapTexts(it, change)]));
}

export const isFile = (value: unknown): value is string =>
  typeof value === "string" && /^data:[^;,]*;(name=[^;]*;)?base64,/.test(value);
