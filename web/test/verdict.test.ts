// One verdict: the server and RJSF's Ajv agree, but for the differences in docs/validation.md.

import assert from "node:assert/strict";
import { test } from "node:test";
import { envelope, names, readAll } from "./support/gallery.ts";
import { ajv, Generator } from "./support/generate.ts";
import { unexplained } from "./support/verdict.ts";

const INPUTS_PER_FORM = 2000;

for (const [seed, name] of (await names()).entries()) {
  test(`${name}: the server and Ajv agree`, async (context) => {
    const { schema } = await envelope(name);
    const [generator, isValid] = [new Generator(schema, seed), ajv.compile(schema)];
    let accepted = 0;
    const inputs = Array.from({ length: INPUTS_PER_FORM }, (_, count) =>
      count % 2 ? generator.nearMiss(generator.value()) : generator.value(),
    );
    for (const [input, answer] of await readAll(name, inputs)) {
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
