// What the schema says of the values in form data: which are write-only, marked `reload` or enums, and their titles.

import { child, isFile, isRecord, type Path } from "./data.js";
import type { Envelope } from "./envelope.js";
import { standIn } from "./fingerprint.js";

/** A schema with its uiSchema. */
type Field = [schema: Record<string, unknown>, ui: unknown];

const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A schema and all that may apply beside it. No branch is ruled out, so no secret is missed. */
function alternatives(
  envelope: Envelope,
  schema: unknown,
  ui: unknown,
  refs: unknown[] = [],
): Field[] {
  if (!isRecord(schema) || refs.includes(schema.$ref ?? schema)) return [];
  const also = (other: unknown, otherUi: unknown) =>
    alternatives(envelope, other, otherUi, [...refs, schema.$ref]);
  const ref = typeof schema.$ref === "string" ? schema.$ref : "";
  const definition = child(envelope.schema.definitions, ref.replace("#/definitions/", ""));
  const branches = ["oneOf", "anyOf"].flatMap((key) =>
    list(schema[key]).flatMap((branch, index) => also(branch, list(child(ui, key))[index])),
  );
  return [
    [schema, ui],
    ...branches,
    ...[...list(schema.allOf), schema.then].flatMap((part) => also(part, ui)),
    ...also(definition, child(child(envelope.uiSchema, "ui:definitions"), ref)),
  ];
}

function below(envelope: Envelope, fields: Field[], parent: unknown, key: string): Field[] {
  const all = fields.flatMap(([schema, ui]) => {
    const step = (it: unknown, keyword: string) =>
      Array.isArray(schema[keyword]) ? child(child(it, keyword), key) : child(it, keyword);
    const property = child(schema.properties, key);
    if (property !== undefined) return alternatives(envelope, property, child(ui, key));
    const keyword = Array.isArray(parent) ? "items" : "additionalProperties";
    return alternatives(envelope, step(schema, keyword), step(ui, keyword));
  });
  // In a recursive enum, the same fields would double at each level.
  return all.filter(([schema], index) => all.findIndex(([other]) => other === schema) === index);
}

const root = (envelope: Envelope) => alternatives(envelope, envelope.schema, envelope.uiSchema);

/** What may be kept or sent before the form is submitted: no write-only value, no file, and no token. */
export function draftOf(envelope: Envelope, data: unknown): unknown {
  const strip = (fields: Field[], value: unknown): unknown => {
    if (fields.some(([schema]) => schema.writeOnly)) return undefined;
    if (isFile(value)) return standIn(value);
    if (typeof value !== "object" || value === null) return value;
    const entries = Object.entries(value)
      .map(([key, inner]) => [key, strip(below(envelope, fields, value, key), inner)] as const)
      .filter(([key, inner]) => inner !== undefined && !(value === data && key === "_token"));
    if (!Array.isArray(value)) return Object.fromEntries(entries);
    const isSecret = (_: unknown, index: number) =>
      below(envelope, fields, value, String(index)).some(([schema]) => schema.writeOnly);
    const items = Object.fromEntries(entries);
    return value.some(isSecret) ? undefined : value.map((_, index) => items[index] ?? null);
  };
  return strip(root(envelope), data);
}

/** A text that changes whenever a `reload` field does. */
export function reloadKey(envelope: Envelope, data: unknown): string {
  const collect = (fields: Field[], value: unknown, path: string[]): string[] => {
    if (value === undefined || value === null) return [];
    if (fields.some(([, ui]) => child(child(ui, "ui:options"), "reload"))) {
      return [JSON.stringify([path, value])];
    }
    return Object.entries(typeof value === "object" ? value : {}).flatMap(([key, inner]) =>
      collect(below(envelope, fields, value, key), inner, [...path, key]),
    );
  };
  return collect(root(envelope), data, []).sort().join();
}

/** The fields at each step of a path, from the root on. */
function along(envelope: Envelope, data: unknown, path: Path): Field[][] {
  let [fields, value] = [root(envelope), data];
  return [
    fields,
    ...path.map((key) => {
      [fields, value] = [below(envelope, fields, value, key), child(value, key)];
      return fields;
    }),
  ];
}

const fieldsAt = (envelope: Envelope, data: unknown, path: Path) =>
  along(envelope, data, path).at(-1) ?? [];

/** Whether a list is a tuple or an array such as `[u8; 3]`, whose items never move. */
export const hasFixedLengthAt = (envelope: Envelope, data: unknown, path: Path) =>
  fieldsAt(envelope, data, path).some(
    ([{ items, minItems, maxItems }]) =>
      Array.isArray(items) || (minItems !== undefined && minItems === maxItems),
  );

export const hasUniqueItemsAt = (envelope: Envelope, data: unknown, path: Path) =>
  fieldsAt(envelope, data, path).some(([schema]) => schema.uniqueItems);

/** Whether this form has no input that changes a value, as it is read-only or has been removed. */
export function isLockedAt(envelope: Envelope, data: unknown, path: Path): boolean {
  const steps = along(envelope, data, path);
  const isReadOnly = (fields: Field[]) => fields.some(([schema]) => schema.readOnly);
  const isStruct = (fields: Field[] = []) =>
    fields.some(([schema]) => schema.properties) &&
    !fields.some(([schema]) => schema.additionalProperties);
  return steps.some(isReadOnly) || (steps.at(-1)?.length === 0 && isStruct(steps.at(-2)));
}

/** Whether a value is an enum with data. An optional struct is none, nor is a struct around a flattened enum. */
export function hasVariantsAt(envelope: Envelope, data: unknown, path: Path): boolean {
  return fieldsAt(envelope, data, path).some(([schema]) => {
    const branches = list(schema.oneOf ?? schema.anyOf).filter(
      (it) => child(it, "type") !== "null",
    );
    return branches.length > 1 && !schema.properties;
  });
}

export const isSecretAt = (envelope: Envelope, data: unknown, path: Path) =>
  along(envelope, data, path).some((fields) => fields.some(([schema]) => schema.writeOnly));

/** A hidden tag is not, as it says which variant is chosen. */
export const isHiddenAt = (envelope: Envelope, data: unknown, path: Path) =>
  fieldsAt(envelope, data, path).some(([, ui]) => child(ui, "ui:widget") === "hidden") &&
  !hasVariantsAt(envelope, data, path.slice(0, -1));

/** What a person calls a value, such as "Lines › 2 › SKU". */
export function labelOf(envelope: Envelope, data: unknown, path: Path): string {
  const fields = along(envelope, data, path);
  const words = path.map((key, step) => {
    if (Array.isArray(path.slice(0, step).reduce(child, data))) return String(Number(key) + 1);
    const isField = fields[step]?.some(([schema]) => child(schema.properties, key));
    const titles = (isField ? (fields[step + 1] ?? []) : []).map(
      ([schema, ui]) => child(ui, "ui:title") ?? schema.title,
    );
    return titles.find((title) => typeof title === "string") ?? key;
  });
  return words.filter(Boolean).join(" › ");
}

/** The title of a choice, if the value at `path` is one. */
export function titleOf(envelope: Envelope, data: unknown, path: Path): string | undefined {
  const value = path.reduce(child, data);
  const [own = [], outer = []] = along(envelope, data, path).reverse();
  const names = [...own, ...outer].map(([, ui]) => child(ui, "ui:enumNames")).find(Array.isArray);
  const place = own.map(([schema]) => list(schema.enum).indexOf(value)).find((it) => it >= 0);
  return place === undefined ? undefined : names?.[place];
}

/** The name of the lookup, if the value at `path` is a foreign key. */
export function lookupAt(envelope: Envelope, data: unknown, path: Path): string | undefined {
  const fields = fieldsAt(envelope, data, path);
  const names = fields.map(([, ui]) => child(child(ui, "ui:options"), "lookup"));
  return names.find((it) => typeof it === "string");
}

export const isInstantAt = (envelope: Envelope, data: unknown, path: Path) =>
  fieldsAt(envelope, data, path).some(([schema]) => schema.format === "date-time");
