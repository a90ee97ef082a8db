// The gallery in stock RJSF with each theme: what an edit form shows can be sent, and is the same value.

import assert from "node:assert/strict";
import { browserTest, bundle, runScript } from "./support/browser.ts";
import { envelope, names, read } from "./support/gallery.ts";
import { validValues } from "./support/values.ts";

const VALUES_PER_FORM = 4;

/** A browser takes no empty text for a required one. */
const hasNoEmptyText = (input) => !JSON.stringify(input).includes('""');

for (const theme of ["core", "react-bootstrap", "mui"]) {
  const script = await bundle("stock.tsx", { alias: { "theme-under-test": `@rjsf/${theme}` } });
  for (const [seed, name] of (await names()).entries()) {
    browserTest(`${name} in @rjsf/${theme}`, async (page) => {
      await runScript(page, script);
      const show = (shown) =>
        page.evaluate((json) => window.show(JSON.parse(json)), JSON.stringify(shown));
      await show(await envelope(name));
      assert.doesNotMatch(await page.locator("form").innerText(), /Unsupported|Invalid/);
      for (const { input: stored, value } of await validValues(
        name,
        seed,
        VALUES_PER_FORM,
        hasNoEmptyText,
      )) {
        await show(await envelope(name, stored));
        const { json, blocked } = await page.evaluate(() => window.submit());
        assert.equal(blocked, undefined, `${blocked} ${JSON.stringify(stored)}`);
        assert.deepEqual((await read(name, JSON.parse(json), stored)).value, value);
      }
    });
  }
}
