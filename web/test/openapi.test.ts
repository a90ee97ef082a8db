// The demo's OpenAPI document is valid, and its schemas give the server's verdicts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { customizeValidator } from "@rjsf/validator-ajv8";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { withServer } from "./support/demo.ts";
import { envelope, names, readAll } from "./support/gallery.ts";
import { Generator } from "./support/generate.ts";
import { unexplained } from "./support/verdict.ts";

const INPUTS_PER_FORM = 500;

const document = await withServer(async ({ url }) =>
  (await fetch(`${url}/api/openapi.json`)).json(),
);
const forms = (await names()).filter((it) => it !== "adjusted");
const { ajv } = customizeValidator({ AjvClass: Ajv2020 });

test("the document is valid OpenAPI 3.1", async () => {
  const validator = new Validator();
  assert.deepEqual(await validator.validate(structuredClone(document)), { valid: true });
  assert.equal(validator.version, "3.1");
  for (const schema of Object.values(document.components.schemas))
    assert.ok(ajv.validateSchema(schema), JSON.stringify(schema));
});

for (const [seed, name] of forms.entries()) {
  test(`${name}: the server and the document agree`, async () => {
    const { content } = document.paths[`/api/gallery/${name}`].post.requestBody;
    const { components } = document;
    const isValid = ajv.compile({ ...content["application/json"].schema, components });
    const generator = new Generator((await envelope(name)).schema, seed);
    const verdicts = new Set();
    const inputs = Array.from({ length: INPUTS_PER_FORM }, (_, count) =>
      count % 2 ? generator.nearMiss(generator.value()) : generator.value(),
    );
    for (const [input, answer] of await readAll(name, inputs)) {
      const story = `${JSON.stringify(input)}\n${JSON.stringify(answer)}`;
      assert.deepEqual(unexplained(name, isValid, input, answer), [], story);
      verdicts.add(isValid(input));
    }
    assert.equal(verdicts.size, 2);
  });
}
