// Finds the errors that the server would give. In doubt it says nothing, and the server decides.

import type { RJSFSchema } from "@rjsf/utils";
import { child, isFile, isRecord, type Path } from "../data.js";
import { isControl } from "../envelope.js";
import { isOffside } from "./order.js";
import type { FieldRules, Test, UnionRules, ValueRules, Wording } from "./wording.js";

export interface Fault {
  path: Path;
  /** The keyword, as in Ajv's errors. */
  name: string;
  message: string;
  params: Record<string, unknown>;
}

/** On a longer text, a regular expression may run out of stack. */
const LONGEST_MATCHED = 100_000;

type Members = Record<string, unknown>;

export class Checker {
  constructor(
    private readonly wording: Wording,
    /** Whether a value passes a schema, or `undefined` if that cannot be found out. */
    private readonly passes: (schema: RJSFSchema, value: unknown) => boolean | undefined,
  ) {}

  /** `data` is JSON, without `undefined`. */
  check(data: unknown): Fault[] {
    return this.value(this.wording.root, data, []);
  }

  private rules(index: number | undefined): ValueRules {
    return this.wording.values[index ?? -1] ?? {};
  }

  private value(index: number, sent: unknown, path: Path): Fault[] {
    const rules = this.rules(index);
    const value = tidied(rules, sent);
    if (value === null && rules.nullable) return [];
    if (rules.type && !hasType(value, rules.type)) {
      return fault(path, "type", (value === null && rules.wrongNull) || rules.wrongType);
    }
    const faultsOf = (tests: Test[] = []) =>
      tests.flatMap((it) =>
        this.fails(it, value, rules) ? fault(path, nameOf(it), it.message, paramsOf(it)) : [],
      );
    const [first] = faultsOf(rules.first);
    if (first) return [first];
    const faults = [...faultsOf(rules.tests), ...this.inside(rules, value, path)];
    return faults.length === 0 && rules.raw ? faultsOf([rules.raw]) : faults;
  }

  private fails(test: Test, value: unknown, { scale }: ValueRules): boolean {
    if ("schema" in test) {
      const hasExpression = "format" in test.schema || "pattern" in test.schema;
      const isHuge = hasExpression && typeof value === "string" && value.length > LONGEST_MATCHED;
      if (!isHuge) return this.passes(test.schema, value) === false;
      return (
        isFile(value) && this.passes(test.schema, value.slice(0, value.indexOf(",") + 1)) === false
      );
    }
    if ("side" in test) return isOffside(value, test.side, test.limit, scale);
    if ("maxSize" in test) return sizeOf(String(value)) > test.maxSize;
    if ("digits" in test) return digitsOf(String(value))[test.digits] > test.most;
    const steps = Number(value) / test.multipleOf;
    return Math.abs(steps - Math.round(steps)) > Math.max(1e-9, Math.abs(steps) * 1e-12);
  }

  private inside(rules: ValueRules, value: unknown, path: Path): Fault[] {
    if (rules.definition !== undefined) return this.value(rules.definition, value, path);
    if (rules.union) return this.union(rules.union, value, path, path);
    if (Array.isArray(value)) {
      return value.flatMap((item, place) => {
        const index = rules.items ?? rules.tuple?.[place];
        if (index === undefined) return [];
        return this.value(index, item, rules.isPicker ? path : [...path, String(place)]);
      });
    }
    if (!isRecord(value)) return [];
    return [...this.fields(rules.fields ?? [], value, path), ...this.entries(rules, value, path)];
  }

  private entries({ entries }: ValueRules, members: Members, path: Path): Fault[] {
    if (!entries) return [];
    const isEntry = (key: string) =>
      !entries.except?.includes(key) && !isControl(key) && !key.startsWith("_clear_stored_");
    return Object.keys(members)
      .filter(isEntry)
      .flatMap((key) => {
        const badName =
          entries.names && this.fails(entries.names, key, {}) ? entries.names : undefined;
        return [
          ...fault([...path, key], "propertyNames", badName?.message),
          ...this.value(entries.value, members[key], [...path, key]),
        ];
      });
  }

  private fields(fields: FieldRules[], sent: Members, path: Path): Fault[] {
    const tidy = ({ key, value }: FieldRules) =>
      key !== undefined && Object.hasOwn(sent, key)
        ? [[key, tidied(this.rules(value), sent[key])]]
        : [];
    const members: Members = { ...sent, ...Object.fromEntries(fields.flatMap(tidy)) };
    const isShown = ({ when }: FieldRules) => !when || this.passes(when, members) === true;
    return fields.filter(isShown).flatMap((field) => {
      if (field.key === undefined) return this.flattened(field, members, path);
      const [value, at] = [child(members, field.key), [...path, field.key]];
      const faults = this.field(field, members, value, at);
      if (faults.length > 0) return faults;
      return (field.relations ?? []).flatMap(({ test, field: key, message }) => {
        const [other, theirs] = [fields.find((it) => it.key === key), child(members, key)];
        if (other && !isShown(other)) return [];
        const isBroken =
          test === "equals"
            ? other && differ([field, value], [other, theirs])
            : isOffside(value, test, theirs, this.rules(field.value).scale);
        return isBroken ? fault(at, test === "equals" ? "const" : "order", message) : [];
      });
    });
  }

  private field(field: FieldRules, members: Members, value: unknown, path: Path): Fault[] {
    const isAbsent = isBlank(field, value);
    if (field.aliases?.some((alias) => Object.hasOwn(members, alias))) return [];
    const isUnticked = value === false && this.rules(field.value).type === "boolean";
    const isEmpty = isUnticked || [undefined, "null", '""', "[]"].includes(JSON.stringify(value));
    const isDemanded = isEmpty && field.demands?.some((it) => this.passes(it, members) === false);
    if (isDemanded || (isAbsent && field.required))
      return fault(path, "required", field.missing, { missingProperty: field.key });
    return isAbsent ? [] : this.value(field.value, value, path);
  }

  private flattened(field: FieldRules, members: Members, path: Path): Fault[] {
    const { union } = this.rules(field.value);
    const keys = (field.keys ?? []).filter((key) => Object.hasOwn(members, key));
    const naming = keys.filter((key) => key === (union?.tag ?? key));
    const isLeftOut = naming.length === 0 || keys.every((key) => members[key] === null);
    if (!union || (isLeftOut && !field.required)) return [];
    const own = Object.fromEntries(keys.map((key) => [key, members[key]]));
    return this.union(union, own, path, union.tag === undefined ? path : [...path, union.tag]);
  }

  /** `picker` is the path of the input that chooses the variant. */
  private union(union: UnionRules, value: unknown, path: Path, picker: Path): Fault[] {
    const { tag, variants } = union;
    const isKnown = (name: unknown) => typeof name === "string" && Object.hasOwn(variants, name);
    const keys = isRecord(value) ? Object.keys(value) : [value];
    const names = (tag === undefined ? keys : [child(value, tag)]).filter(isKnown);
    const [index] = names.map((name) => variants[String(name)]);
    if (index !== undefined && names.length === 1) {
      const fits = isRecord(value) === (this.rules(index).type === "object");
      return fits ? this.value(index, value, path) : [];
    }
    if (tag === undefined || value === null) {
      return union.isOpen && typeof value === "string" ? [] : fault(path, "oneOf", union.unchosen);
    }
    if (!isRecord(value)) return fault(path, "type", union.wrongType);
    if (union.isOpen && typeof value[tag] === "string") return [];
    return Object.hasOwn(value, tag)
      ? fault(picker, "enum", union.unknownTag)
      : fault(picker, "required", union.missingTag);
  }
}

const fault = (path: Path, name: string, message: string | undefined, params = {}): Fault[] =>
  message === undefined ? [] : [{ path, name, message, params }];

const nameOf = (test: Test) =>
  ("schema" in test ? Object.keys(test.schema)[0] : "multipleOf" in test && "multipleOf") ||
  "limit";

/** Under the names that Ajv has for them. */
function paramsOf(test: Test) {
  const { message: _, schema, ...own } = { schema: {}, ...test };
  const names: Record<string, string> = {
    enum: "allowedValues",
    const: "allowedValue",
    pattern: "pattern",
    format: "format",
  };
  return {
    ...own,
    ...Object.fromEntries(
      Object.entries(schema).map(([key, value]) => [names[key] ?? "limit", value]),
    ),
  };
}

const sizeOf = (url: string) =>
  Math.floor((url.slice(url.lastIndexOf(",") + 1).replace(/={1,2}$/, "").length * 3) / 4);

function digitsOf(decimal: string) {
  const [, whole = "", fraction = ""] = /^-?0*(\d*)(?:\.(\d*?)0*)?$/.exec(decimal) ?? [];
  return { whole: whole.length, fraction: fraction.length, all: whole.length + fraction.length };
}

function hasType(value: unknown, type: string) {
  if (type === "integer") return Number.isInteger(value);
  return type === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

function tidied({ trim, printed, scale }: ValueRules, value: unknown) {
  if (typeof value === "number" && scale === "decimal") {
    return value.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 });
  }
  if (typeof value !== "string") return value;
  return printed ? value.replace(/\s/g, "").toUpperCase() : trim ? value.trim() : value;
}

/** Whether what was sent says as much as leaving the field out. */
function isBlank({ keepsStored, nullIsMissing }: FieldRules, value: unknown) {
  if (value === undefined || (value === null && nullIsMissing)) return true;
  const isEmpty =
    value === "" || (typeof value === "object" && Object.keys(value ?? {}).length === 0);
  return Boolean(keepsStored) && isEmpty;
}

function differ(...sides: [FieldRules, unknown][]) {
  const isUnknown = ([field, value]: [FieldRules, unknown]) =>
    isBlank(field, value) && (field.hasDefault || field.keepsStored);
  const [a, b] = sides.map(([field, value]) => (isBlank(field, value) ? null : value));
  // A new secret must be typed twice, whatever is stored.
  const hasStoredSecret = sides.every(([field]) => field.keepsStored);
  return a !== b && (hasStoredSecret || !sides.some(isUnknown));
}
