// The gallery in stock RJSF with each theme: what an edit form shows can be sent, and is the same value.

import assert from "node:assert/strict";
import { browserTest, bundle, runScript } from "./support/browser.ts";
import { envelope, names, read } from "./support/gallery.ts";
import { Generator } from "./support/generate.ts";

const VALUES_PER_FORM = 4;

/** Values that the server takes. A browser takes no empty text for a required one. */
async function values(name, seed) {
  const [generator, found] = [new Generator((await envelope(name)).schema, seed, true), []];
  while (found.length < VALUES_PER_FORM) {
    const input = generator.value();
    const hasEmptyText = JSON.stringify(input).includes('""');
    if (!hasEmptyText && (await read(name, input)).errors.length === 0) found.push(input);
  }
  return found;
}

for (const theme of ["core", "react-bootstrap", "mui"]) {
  const script = await bundle("stock.tsx", { alias: { "theme-under-test": `@rjsf/${theme}` } });
  for (const [seed, name] of (await names()).entries()) {
    browserTest(`${name} in @rjsf/${theme}`, async (page) => {
      await runScript(page, script);
      const show = (shown) =>
        page.evaluate((json) => window.show(JSON.parse(json)), JSON.stringify(shown));
      await show(await envelope(name));
      assert.doesNotMatch(await page.locator("form").innerText(), /Unsupported|Invalid/);
      for (const stored of await values(name, seed)) {
        await show(await envelope(name, stored));
        const { json, blocked } = await page.evaluate(() => window.submit());
        assert.equal(blocked, undefined, `${blocked} ${JSON.stringify(stored)}`);
        assert.deepEqual(
          (await read(name, JSON.parse(json), stored)).value,
          (await read(name, stored)).value,
        );
      }
    });
  }
}
