// The emitted declarations under `tsc --strict`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ask, envelope, names, read } from "./support/gallery.ts";
import { ajv, Generator } from "./support/generate.ts";
import { web } from "./support/paths.ts";

const SAMPLES = 15;

/** Beside other keys, an index signature has to allow their types too. */
const LOOSE = /^\/labels\//;

/** A valid value, or one whose only fault is a wrong type. */
async function sample(name, generator, isValid, isWrong) {
  for (let tries = 0; tries < 100_000; tries++) {
    const input = isWrong ? generator.nearMiss(generator.value()) : generator.value();
    const { errors } = await read(name, input);
    if (!isWrong && errors.length === 0 && isValid(input)) return input;
    const isMistyped = ({ code, message, path }) =>
      code === "type" && /text|list|true|a number/i.test(message) && !LOOSE.test(path);
    if (isWrong && errors.length === 1 && isMistyped(errors[0])) return input;
  }
  assert.fail(`${name} gives no sample`);
}

test("valid samples compile, and wrongly typed ones do not", async () => {
  const folder = mkdtempSync(join(tmpdir(), "jsonform-"));
  try {
    const files = [];
    for (const [seed, name] of (await names()).entries()) {
      const { schema } = await envelope(name);
      const [generator, isValid] = [new Generator(schema, seed, true), ajv.compile(schema)];
      const lines = [await ask({ ask: "typescript", name })];
      const [, root] = lines[0].match(/export type (\w+)/);
      for (let count = 0; count < 2 * SAMPLES; count++) {
        if (count % 2) lines.push("// @ts-expect-error");
        lines.push(
          `export const sample${count}: ${root} = ${JSON.stringify(await sample(name, generator, isValid, count % 2))};`,
        );
      }
      files.push(`${name}.ts`);
      writeFileSync(join(folder, files.at(-1)), lines.join("\n"));
    }
    const tsc = join(web, "node_modules/.bin/tsc");
    const { status, stdout } = spawnSync(tsc, ["--strict", "--noEmit", ...files], {
      cwd: folder,
      encoding: "utf8",
    });
    assert.equal(status, 0, stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
