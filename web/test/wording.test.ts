// One wording: for near misses, the browser's check says what the server says.

import assert from "node:assert/strict";
import { test } from "node:test";
import { customizeValidator } from "@rjsf/validator-ajv8";
import { issuesIn } from "../src/errors/issues.ts";
import { serverWording } from "../src/index.ts";
import { english, textsOf } from "../src/texts.ts";
import { ask, names, readAll } from "./support/gallery.ts";
import { Generator } from "./support/generate.ts";

const INPUTS_PER_FORM = 600;

/** Errors, as "path code", that the browser leaves to the server. web/README.md lists their kinds. */
const LEFT_TO_THE_SERVER = {
  widgets: /^\/host format$/,
  collections: /^\/levels\/\d+ propertyNames$/,
  enums: /^\/(untagged|mixed)/,
  other_crates: /^\/(instant|stamp|offset|link) format$|^\/(local|civil|address) pattern$/,
  files: / format$/,
  checks: /^\/room(_name)? case$|^\/seats\/\d type$|^\/last_day order$/,
  booking: /^\/return_visit future$|^\/(iban|card|country|currency|language|booked_at) format$/,
  existing: /\/address pattern$/,
};

/** No form sends a key that it does not know, or a text for a checkbox, on which other fields may depend. */
const isFromNoForm = ({ path, code }) =>
  code === "unknownField" || (code === "type" && /\/(use_tls|has_music)$/.test(path));

const lines = (tree) => issuesIn(tree).map(({ path, message }) => `/${path.join("/")}: ${message}`);

const forms = await names();

test("the server translates each of the package's words that a loaded form shows", async () => {
  const { wording } = await ask({ ask: "envelope", name: "order", german: true });
  const german = textsOf(wording.texts, undefined);
  const untranslated = Object.keys(german).filter(
    (key) => german[key] === english[key] || !(key in english),
  );
  assert.deepEqual(untranslated, ["loading", "loadFailed", "retry", "entryName"]);
});

for (const [seed, name] of forms.entries()) {
  for (const german of [false, true]) {
    test(`${name}: browser and server agree, in ${german ? "German" : "English"}`, async (context) => {
      const envelope = await ask({ ask: "envelope", name, german });
      const { validator } = serverWording(envelope, customizeValidator());
      const generator = new Generator(envelope.schema, seed * 2 + Number(german));
      let [said, left] = [0, 0];
      const inputs = Array.from({ length: INPUTS_PER_FORM }, () =>
        generator.nearMiss(generator.value()),
      );
      for (const [input, { errors, exported }] of await readAll(name, inputs, german)) {
        if (errors.some(isFromNoForm)) continue;
        const hard = errors.filter(({ path, code }) =>
          LEFT_TO_THE_SERVER[name]?.test(`${path} ${code}`),
        );
        const isPlain = (line) => !hard.some(({ path }) => line.startsWith(`${path}:`));
        const [server, browser] = [
          exported,
          validator.validateFormData(input, envelope.schema).errorSchema,
        ].map(lines);
        const story = JSON.stringify({ input, server, browser });
        assert.deepEqual(browser.filter(isPlain).sort(), server.filter(isPlain).sort(), story);
        [said, left] = [
          said + browser.length,
          left + server.filter((it) => !browser.includes(it)).length,
        ];
      }
      context.diagnostic(`the browser said ${said} errors, and left ${left} to the server`);
      assert.ok(said > INPUTS_PER_FORM / 10, `${said}`);
    });
  }
}
