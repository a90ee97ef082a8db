// The differences between the server and a schema that docs/validation.md lists.

import { isDeepStrictEqual } from "node:util";

/** Errors, as "path code", that only the server can find. */
const SERVER_ONLY = {
  sign_up: /^\/again const$/,
  widgets: /^\/host format$/,
  collections: /^\/levels\/\d+ propertyNames$/,
  other_crates: /^\/(instant|stamp|offset) format$|^\/(local|civil|address) pattern$/,
  booking:
    /^\/departure notBefore$|^\/return_visit (future|after)$|^\/deposit (minimum|maxDigits|multipleOf|decimalPlaces)$|^\/(iban|card|country|currency|language|booked_at) format$/,
  files: /^\/(letter|photo|prices|attachments\/\d) format$/,
  existing: /\/address pattern$/,
  checks: /^\/room case$|^\/seats\/\d type$|^\/last_day order$/,
};

/** Paths of read-only and trimmed fields, of those with an alias, and of decimals as numbers. */
const AJV_ONLY = {
  checks: /^\/reference$|^\/room$/,
  other_crates: /^\/amount$/,
  booking: /^\/(deposit|email)$/,
};

/** Paths of fields that the server drops, or fills with a default that serde does not know. */
const NOT_AS_SERDE = {
  adjusted: /^\/(salary|floor|unknown|[A-Z]+|\w+_name)$/,
  order: /^\/phone$/,
  booking: /^\/(guest|email|phone|iban|card)$/,
  optional: /^\/preset$/,
  conditions: /\/(pet_name|needs_walks|walks|remember_card|share|tip)$/,
  consent: /^\/holder$/,
  checks: /^\/reference$/,
  existing: /\/tls_host$/,
  wizard: /^\/quiet_from$/,
};

const NOTHING = /(?!)/;

function differingPaths(a, b, path = "") {
  if (isDeepStrictEqual(a, b)) return [];
  if (![a, b].every((it) => typeof it === "object" && it !== null)) return [path];
  return Object.keys({ ...a, ...b }).flatMap((key) =>
    differingPaths(a[key], b[key], `${path}/${key}`),
  );
}

export function unexplained(name, isValid, input, { errors, value, plain }) {
  const without = (allowed, found) => found.filter((it) => !(allowed[name] ?? NOTHING).test(it));
  if (errors.length > 0) {
    const others = errors.filter((it) => !(it.code === "unknownField" && it.params.expected));
    return isValid(input)
      ? without(
          SERVER_ONLY,
          others.map((it) => `${it.path} ${it.code}`),
        )
      : [];
  }
  const pathOf = ({ instancePath, params }) =>
    [instancePath, params.missingProperty ?? []].flat().join("/");
  return [
    ...without(AJV_ONLY, isValid(input) ? [] : isValid.errors.map(pathOf)),
    ...without(NOT_AS_SERDE, plain === null ? [] : differingPaths(value, plain)),
  ];
}
