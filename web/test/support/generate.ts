// Seeded values for a schema: most of them valid, and near misses made from those.

import { customizeValidator } from "@rjsf/validator-ajv8";

export const { ajv } = customizeValidator();

// biome-ignore format: a table
const TEXTS = [
  "", "a", "ab", "Ab", "é😀", "two words", "a long passphrase", "x".repeat(41), "7", "12345", "٣٣٣٣٣", "AB-12", "300",
  "user@example.com", "user@example", "https://example.com/a?b", "example.com", "example.com.", "#ff8800",
  "2024-02-29", "2023-02-29", "12:30", "12:30:15", "24:00:00", "2024-07-01T12:30", "2024-02-30T12:30:15",
  "2024-07-01T12:30:15", "2024-07-01T10:30:00.000Z", "2024-07-01T12:30:00+02:00", "19.90", "1,5",
  "3f2c9a1e-7b4d-4e08-9c55-0d6a81f4b2e7", "192.0.2.1", "300.0.2.1", "2001:db8::1", "192.0.2.1:80", "[::1]:99999",
  "+44 20 7946 0000", "GB82 WEST 1234 5698 7654 32", "4242 4242 4242 4242", "DE", "EUR", "pt-BR",
  "2023-12-31", "2100-01-01", "2019-12-31T23:59:59.000Z", "2020-01-01T00:00:00.000Z",
  "data:text/plain;name=a.txt;base64,aGk=", "data:text/html;name=a.html;base64,aGk=", "data:image/png;base64,!",
  "data:application/vnd.ms-excel;name=a.CSV;base64,aGk=", "data:application/vnd.ms-excel;name=a.xls;base64,aGk=",
];
const NUMBERS = [0, 1, 2, 4, 5, 6, 10, 18, 99, 100, 255, 256, 65536, -1, -129, 0.5, 19.99, 2 ** 32];
const ODD = [null, true, false, [], {}, [null], [1, 2], { a: 1 }];
const ANYTHING = [...TEXTS, ...NUMBERS, ...ODD];
const DEEPEST = 7;

const isObject = (value) => typeof value === "object" && value !== null;

export class Generator {
  /** If `isTidy`, no value has a hidden field or an unknown tag. */
  constructor(root, seed, isTidy = false) {
    Object.assign(this, { root, isTidy, state: seed, fitting: new Map() });
  }

  random() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  pick(list) {
    return structuredClone(list[Math.floor(this.random() * list.length)]);
  }

  some(least, most, make) {
    return Array.from({ length: least + Math.floor(this.random() * (most - least + 1)) }, make);
  }

  value(schema = this.root, depth = 0) {
    if (schema.$ref) return this.value(this.root.definitions[schema.$ref.split("/").pop()], depth);
    const types = [schema.type].flat();
    if (types.includes("null") && (depth > DEEPEST || this.random() < 0.2)) return null;
    if (types.includes("object")) return this.object(schema, depth + 1);
    if (types.includes("array")) return this.list(schema, depth + 1);
    const branch = this.branch(schema);
    return branch ? this.value(branch, depth) : this.leaf(schema);
  }

  branch(schema) {
    const all = (schema.oneOf ?? schema.anyOf)?.filter((it) => it.type !== "null" || !it.not);
    return all?.[Math.floor(this.random() * all.length)];
  }

  leaf(schema) {
    if (this.isTidy && schema.not?.enum) return schema.default;
    if (!this.fitting.has(schema)) {
      const own = [schema.const, schema.minimum, schema.maximum].filter(Number.isSafeInteger);
      const isValid = ajv.compile(schema);
      this.fitting.set(
        schema,
        [...ANYTHING, ...own, ...(schema.enum ?? [])].filter((it) => isValid(it)),
      );
    }
    // Repeating the last value now and then lets two fields be equal.
    const fitting = this.fitting.get(schema);
    if (!fitting.includes(this.last) || this.random() > 0.3) this.last = this.pick(fitting);
    return this.last;
  }

  list(schema, depth) {
    if (Array.isArray(schema.items)) return schema.items.map((item) => this.value(item, depth));
    const least = schema.minItems ?? 0;
    const most = depth > DEEPEST ? least : Math.min(schema.maxItems ?? 9, least + 2);
    const items = this.some(least, most, () => this.value(schema.items, depth));
    return schema.uniqueItems ? [...new Set(items)] : items;
  }

  object(schema, depth, object = {}) {
    for (const [key, property] of Object.entries(schema.properties ?? {})) {
      const isStub = schema.additionalProperties === false && Object.keys(property).length === 0;
      const isWanted = schema.required?.includes(key) || (!isStub && this.random() < 0.6);
      if (isWanted) object[key] = this.value(property, depth);
    }
    // Twice, since a later rule can set what an earlier one waits for.
    for (const rule of [...(schema.allOf ?? []), ...(schema.allOf ?? [])]) {
      const isUnmet = rule.if && ajv.validate(rule.if, object) && !ajv.validate(rule.then, object);
      if (rule.if && (isUnmet || (!this.isTidy && this.random() < 0.2)))
        this.object(rule.then, depth, object);
    }
    if (isObject(schema.additionalProperties)) {
      for (const key of this.some(0, 2, () => this.pick(["7", "12", "300"]))) {
        object[key] = this.value(schema.additionalProperties, depth);
      }
    }
    const branch = this.branch(schema);
    return branch ? this.object(branch, depth, object) : object;
  }

  /** Changes one thing in a value. */
  nearMiss(value) {
    const holder = [structuredClone(value)];
    const places = (parent) =>
      Object.keys(parent).flatMap((key) => [
        [parent, key],
        ...(isObject(parent[key]) ? places(parent[key]) : []),
      ]);
    const all = places(holder);
    const [parent, key] = all[Math.floor(this.random() * all.length)];
    const old = parent[key];
    const change = Array.isArray(parent) ? this.pick([0, 1, 2]) : this.pick([0, 0, 1, 1, 2, 3, 4]);
    if (change === 0) parent[key] = this.pick(ANYTHING);
    else if (change === 1) parent[key] = this.nudged(old);
    else if (change === 2) parent[key] = this.pick(ODD);
    else delete parent[key];
    if (change === 4) parent[this.pick([key.toUpperCase(), `${key}_name`])] = old;
    return holder[0];
  }

  nudged(value) {
    if (typeof value === "number") return value + this.pick([1, -1, 0.5]);
    if (typeof value === "string")
      return this.pick([value.slice(1), `${value} `, value.toLowerCase()]).toWellFormed();
    if (Array.isArray(value)) return this.pick([value.slice(1), [...value, value[0] ?? null]]);
    return isObject(value) ? { ...value, unknown: 1 } : !value;
  }
}
