// What the crate's `emit/wording.rs` writes. A value is named by its index in `values`.

import type { RJSFSchema } from "@rjsf/utils";

export interface Wording {
  values: ValueRules[];
  root: number;
  /** RJSF's own words, under their English. */
  words: Record<string, string>;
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

/** For each enum that is flattened into the struct at `path`, the keys of its variants. */
export function flattenedKeysAt(wording: Wording | undefined, path: readonly string[]): string[][] {
  const rulesOf = (index: number | undefined): ValueRules | undefined => {
    const rules = wording?.values[index ?? -1];
    return rules?.definition === undefined ? rules : rulesOf(rules.definition);
  };
  const below = (rules: ValueRules | undefined, key: string) =>
    rulesOf(rules?.fields?.find((it) => it.key === key)?.value ?? rules?.entries?.value);
  return (path.reduce(below, rulesOf(wording?.root))?.fields ?? []).flatMap(({ keys }) =>
    keys ? [keys] : [],
  );
}
