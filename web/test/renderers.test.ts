// The same order, filled in in each of the other renderers.

import assert from "node:assert/strict";
import { join } from "node:path";
import { browserTest, bundle, runScript } from "./support/browser.ts";
import { ask, names } from "./support/gallery.ts";
import { web } from "./support/paths.ts";

const TYPED = {
  customer: "Test",
  phone: "123",
  tip: "1.5",
  "address.street": "s",
  "address.postcode": "wrong",
};
const ROWS = {
  "lines.0.sku": "AB-1",
  "lines.0.quantity": "2",
  "lines.1.sku": "CD-2",
  "lines.1.quantity": "3",
};
const ORDER = {
  ...{ customer: "Test", shipping: "express", phone: "123", tip: 1.5, gift: true, note: null },
  address: { street: "s", postcode: "12345" },
  lines: [
    { sku: "AB-1", quantity: 2 },
    { sku: "CD-2", quantity: 3 },
  ],
};

const RENDERERS = {
  "json-editor": {
    dialect: "Liform",
    script: "json-editor.ts",
    input: (page, path) => page.locator(`[name="root[${path.replaceAll(".", "][")}]"]`),
    addRow: (page) => page.getByRole("button", { name: "Add Line" }),
    hidesFields: true,
  },
  "react-json-form": {
    dialect: "DjangoJsonform",
    script: "react18/react-json-form.tsx",
    library: "test/pages/react18/node_modules/@bhch/react-json-form/dist/react-json-form.js",
    input: (page, path) => page.locator(`[name="rjf§${path.replaceAll(".", "§")}"]`),
    addRow: (page) => page.getByRole("button", { name: "Add item" }),
    showsErrors: true,
  },
  "JSON Forms": {
    dialect: "JsonForms",
    script: "json-forms.tsx",
    // What the vanilla renderers cannot draw, as listed in docs/dialects.md.
    limits: /^No applicable cell found|^unknown format "(color|data-url)"/,
    input(page, path) {
      const [, row, key] = path.split(".");
      if (key === undefined)
        return page.locator(
          `[id^="#/properties/${path.replace(".", "/properties/")}"][id$=-input]`,
        );
      return page.locator(`[id^="#/properties/${key}"][id$=-input]`).nth(Number(row));
    },
    addRow: (page) => page.getByRole("button", { name: /Add/ }),
    hidesFields: true,
    showsErrors: true,
  },
};

for (const [name, renderer] of Object.entries(RENDERERS)) {
  const { dialect, input, addRow } = renderer;
  const script = await bundle(renderer.script);
  async function load(page) {
    await runScript(page, script);
    if (renderer.library) await page.addScriptTag({ path: join(web, renderer.library) });
  }
  const exported = (name) => ask({ ask: "export", name, dialect });
  const show = (page, ...all) =>
    page.evaluate((json) => window.show(...JSON.parse(json)), JSON.stringify(all));

  browserTest(`${name}: an order is filled in and accepted`, async (page) => {
    const fill = async (values) => {
      for (const [path, text] of Object.entries(values)) await input(page, path).fill(text);
      await page.keyboard.press("Tab");
      await page.waitForFunction(
        (last) => JSON.stringify(window.data()).includes(last),
        Object.values(values).at(-1),
      );
    };
    const send = async () => {
      const body = await page.evaluate(() => JSON.stringify(window.data()));
      return { body, ...(await ask({ ask: "import", name: "order", dialect, body })) };
    };
    await load(page);
    await show(page, await exported("order"));
    await input(page, "customer").waitFor();
    assert.equal(await input(page, "phone").isVisible(), !renderer.hidesFields);
    assert.match(
      await page.locator("#app").innerText(),
      /Customer.*Shipping.*Tip.*Address.*Lines/s,
    );

    await input(page, "shipping").selectOption({ label: "Express courier" });
    await input(page, "gift").check();
    for (const row of ["lines.0.sku", "lines.1.sku"]) {
      if ((await input(page, row).count()) === 0) await addRow(page).click();
    }
    await fill({ ...ROWS, ...TYPED });
    if (renderer.showsErrors) {
      const { body, errors } = await send();
      await show(page, await exported("order"), JSON.parse(body), errors);
      await page.getByText("Is not in the expected format").waitFor();
    }
    await fill({ "address.postcode": "12345" });
    const { body, ...answer } = await send();
    assert.deepEqual(answer, { value: ORDER }, body);
  });

  browserTest(`${name}: edited rows keep their secrets`, async (page) => {
    const hook = (url, secret) => ({ url, secret });
    const stored = JSON.stringify({ hooks: [hook("/a", "plum"), hook("/b", "pear")] });
    const question = { name: "secrets", dialect, stored };
    const { formData } = await ask({ ask: "envelope", ...question });
    await load(page);
    await show(page, await ask({ ask: "export", ...question }), formData);
    // With the addresses swapped, nothing but its marker tells a row.
    await input(page, "hooks.0.url").fill("/b");
    await input(page, "hooks.1.url").fill("/a");
    await page.keyboard.press("Tab");
    await page.waitForFunction(() => window.data?.().hooks[1].url === "/a");
    const body = await page.evaluate(() => JSON.stringify(window.data()));
    const { value, errors } = await ask({ ask: "import", ...question, body });
    assert.equal(errors, undefined, body);
    assert.deepEqual(value.hooks, [hook("/b", "plum"), hook("/a", "pear")], body);
  });

  browserTest(
    `${name}: every form of the gallery is drawn, and an optional one can stay untouched`,
    async (page) => {
      await load(page);
      for (const name of [...(await names()), "optional"]) {
        await show(page, await exported(name));
        assert.notEqual(await page.locator("#app").innerHTML(), "", name);
      }
      await input(page, "blank").fill("typed");
      await page.keyboard.press("Tab");
      await page.waitForFunction(() => window.data?.().blank === "typed");
      const body = await page.evaluate(() => JSON.stringify(window.data()));
      const { value, errors } = await ask({ ask: "import", name: "optional", dialect, body });
      assert.equal(errors, undefined, body);
      const filled = Object.entries(value).filter(
        ([, it]) => it !== null && !/^(\[\]|\{\})$/.test(JSON.stringify(it)),
      );
      assert.deepEqual(Object.fromEntries(filled), {
        blank: "typed",
        preset: "Kept until cleared",
      });
    },
    { tolerate: renderer.limits },
  );
}
