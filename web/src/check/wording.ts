// What the crate's `emit/wording.rs` writes. A value is named by its index in `values`.

import type { RJSFSchema } from "@rjsf/utils";

export interface Wording {
  values: ValueRules[];
  root: number;
  /** RJSF's own words, under their English. */
  words: Record<string, string>;
  /** The translations of this package's own words. */
  texts?: Record<string, string>;
  size: { bytes: number; message: string };
}

export type Scale = "decimal" | "date" | "time" | "local" | "instant";
export type Side = "least" | "above" | "most" | "below";

export type Test = { message: string } & (
  | { schema: RJSFSchema }
  | { multipleOf: number }
  | { maxSize: number }
  | { digits: "all" | "whole" | "fraction"; most: number }
  | { side: Side; limit: string }
);

export interface ValueRules {
  type?: string;
  nullable?: boolean;
  wrongType?: string;
  wrongNull?: string;
  trim?: boolean;
  /** A number that is printed in groups, such as an IBAN. */
  printed?: boolean;
  scale?: Scale;
  /** If one of these fails, there is no more to say. */
  first?: Test[];
  tests?: Test[];
  /** For raw schema keys. It counts only if nothing else is wrong. */
  raw?: Test;
  items?: number;
  /** Whether the items have no inputs of their own. */
  isPicker?: boolean;
  tuple?: number[];
  entries?: { value: number; names?: Test; except?: string[] };
  fields?: FieldRules[];
  /** The fields that tell a row from the others in its list. */
  rowKeys?: string[];
  union?: UnionRules;
  definition?: number;
}

export interface FieldRules {
  /** A flattened enum has none, but the `keys` of its variants. */
  key?: string;
  keys?: string[];
  aliases?: string[];
  value: number;
  when?: RJSFSchema;
  required?: boolean;
  /** The object fails these while another field requires this one. */
  demands?: RJSFSchema[];
  missing?: string;
  nullIsMissing?: boolean;
  keepsStored?: boolean;
  hasDefault?: boolean;
  relations?: { test: Side | "equals"; field: string; message: string }[];
}

export interface UnionRules {
  tag?: string;
  variants: Record<string, number>;
  unchosen: string;
  missingTag?: string;
  unknownTag?: string;
  wrongType?: string;
  /** Whether one variant stands for all unknown names. */
  isOpen?: boolean;
}

/** The rules that may hold for the value at `path`. Of an enum, those of all variants are among them. */
export function rulesAt(wording: Wording | undefined, path: readonly string[]): ValueRules[] {
  const expand = (index: number | undefined, found: Set<ValueRules>) => {
    const rules = wording?.values[index ?? -1];
    if (!rules || found.has(rules)) return;
    found.add(rules);
    const flattened = rules.fields?.filter((it) => it.keys).map((it) => it.value) ?? [];
    const variants = Object.values(rules.union?.variants ?? {});
    for (const other of [rules.definition, ...variants, ...flattened]) expand(other, found);
  };
  const all = (indexes: (number | undefined)[]) => {
    const found = new Set<ValueRules>();
    for (const index of indexes) expand(index, found);
    return [...found];
  };
  const below = (rules: ValueRules, key: string) =>
    rules.fields?.find((it) => it.key === key)?.value ??
    rules.tuple?.[Number(key)] ??
    rules.items ??
    rules.entries?.value;
  return path.reduce((outer, key) => all(outer.map((it) => below(it, key))), all([wording?.root]));
}

const fieldsAt = (wording: Wording | undefined, path: readonly string[]) =>
  rulesAt(wording, path).flatMap((rules) => rules.fields ?? []);

/** For each enum that is flattened into the struct at `path`, the keys of its variants. */
export const flattenedKeysAt = (wording: Wording | undefined, path: readonly string[]) =>
  fieldsAt(wording, path).flatMap(({ keys }) => (keys ? [keys] : []));

/** The fields with `#[form(key)]` of the row at `path`. */
export const rowKeysAt = (wording: Wording | undefined, path: readonly string[]) =>
  rulesAt(wording, path).flatMap((rules) => rules.rowKeys ?? []);

/** The keys that name the variant of the enum at `path`, or of one that is flattened there. */
export const tagsAt = (wording: Wording | undefined, path: readonly string[]) =>
  rulesAt(wording, path).flatMap((rules) => rules.union?.tag ?? []);
