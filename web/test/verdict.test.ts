// One verdict: the server and RJSF's Ajv agree, but for the differences in docs/validation.md.

import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { envelope, names, read } from "./support/gallery.ts";
import { ajv, Generator } from "./support/generate.ts";

const INPUTS_PER_FORM = 2000;

/** Errors, as "path code", that only the server can find. */
const SERVER_ONLY = {
  sign_up: /^\/again const$/,
  widgets: /^\/host format$/,
  collections: /^\/levels\/\d+ propertyNames$/,
  other_crates: /^\/(instant|stamp|offset) format$|^\/(local|civil|address) pattern$/,
  booking:
    /^\/departure notBefore$|^\/return_visit (future|after)$|^\/deposit (minimum|maxDigits|multipleOf|decimalPlaces)$|^\/(iban|card|country|currency|language|booked_at) format$/,
  files: /^\/(letter|photo|prices|attachments\/\d) format$/,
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
  conditions: /\/(pet_name|needs_walks|walks|remember_card)$/,
  checks: /^\/reference$/,
};

const NOTHING = /(?!)/;

function differingPaths(a, b, path = "") {
  if (isDeepStrictEqual(a, b)) return [];
  if (![a, b].every((it) => typeof it === "object" && it !== null)) return [path];
  return Object.keys({ ...a, ...b }).flatMap((key) =>
    differingPaths(a[key], b[key], `${path}/${key}`),
  );
}

function unexplained(name, isValid, input, { errors, value, plain }) {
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

for (const [seed, name] of (await names()).entries()) {
  test(`${name}: the server and Ajv agree`, async (context) => {
    const { schema } = await envelope(name);
    const [generator, isValid] = [new Generator(schema, seed), ajv.compile(schema)];
    let accepted = 0;
    for (let count = 0; count < INPUTS_PER_FORM; count++) {
      const input = count % 2 ? generator.nearMiss(generator.value()) : generator.value();
      const answer = await read(name, input);
      const story = `${JSON.stringify(input)}\n${JSON.stringify(answer)}`;
      assert.deepEqual(unexplained(name, isValid, input, answer), [], story);
      accepted += answer.errors.length === 0;
    }
    context.diagnostic(`${accepted} of ${INPUTS_PER_FORM} inputs were accepted`);
    assert.ok(
      accepted > INPUTS_PER_FORM / 40 && accepted < INPUTS_PER_FORM * 0.9,
      `${accepted} accepted`,
    );
  });
}
