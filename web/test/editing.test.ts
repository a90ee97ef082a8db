// Stored data that is opened and submitted unchanged stays as it was.

import assert from "node:assert/strict";
import { envelope, names, read } from "./support/gallery.ts";
import { Generator } from "./support/generate.ts";
import { formTest } from "./support/stock.ts";

const VALUES_PER_FORM = 20;

for (const [seed, name] of (await names()).entries()) {
  formTest(name, "editing stored data unchanged", async (form) => {
    const generator = new Generator((await envelope(name)).schema, seed);
    const failures = [];
    for (let count = 0; count < VALUES_PER_FORM; ) {
      form.stored = generator.value();
      const { value: stored } = await read(name, form.stored);
      // A browser takes an empty text for none, and does not send a form that requires one.
      if (stored === null || JSON.stringify(stored).includes('""')) continue;
      count++;
      await form.show();
      try {
        assert.deepEqual(await form.submit(), stored);
      } catch (error) {
        failures.push(`${error.message}\nfor ${JSON.stringify(stored)}`);
      }
    }
    assert.deepEqual(failures, []);
  });
}
