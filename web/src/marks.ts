// Finds the values in form data whose fields are write-only or marked `reload`.

import { child, isRecord } from "./data.js";
import type { Envelope } from "./envelope.js";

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

/** What may be kept or sent before the form is submitted: no write-only value, and no token. */
export function draftOf(envelope: Envelope, data: unknown): unknown {
  const strip = (fields: Field[], value: unknown): unknown => {
    if (fields.some(([schema]) => schema.writeOnly)) return undefined;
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
