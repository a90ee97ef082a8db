// What docs/dialects.md says of each of the other renderers.

import assert from "node:assert/strict";
import { ask, names } from "./support/gallery.ts";
import { rendererTest } from "./support/renderers.ts";
import { validValues } from "./support/values.ts";

const EDITORS = ["JsonEditor", "ReactJsonForm"];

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

const paths = ({ errors }) => errors.map(({ path, code }) => `${path} ${code}`);

rendererTest(
  "texts, numbers, choices, structs and lists are filled in, and errors are shown",
  async (form, page) => {
    await form.show("order");
    assert.match(await form.text(), /Customer.*Shipping.*Tip.*Address.*Lines/s);
    assert.equal(await form.input("phone").isVisible(), form.dialect === "ReactJsonForm");
    assert.equal(
      await page.getByRole("group", { name: "Extras" }).count(),
      Number(form.dialect === "JsonForms"),
    );
    await form.fill({ customer: "Someone" });
    await form.input("customer").focus();
    await page.getByText("A person or a company").waitFor();

    await form.change(() => form.pick("Express courier"));
    await form.change(() => form.input("gift").check());
    for (const _ of [0, 1])
      await form.change(() => page.getByRole("button", { name: form.renderer.addRow }).click());
    await form.fill({ ...ROWS, ...TYPED });
    await page.evaluate((errors) => window.showErrors(errors), (await form.send()).exported);
    await page.getByText("Is not in the expected format").waitFor();
    await form.fill({ "address.postcode": "12345" });
    assert.deepEqual((await form.send()).value, ORDER);
  },
);

rendererTest("numbers, choices and consent start blank", async (form) => {
  await form.show("sign_up");
  await form.fill({ fullName: "Test" });
  const missing = ["/email required", "/password required", "/again required", "/plan required"];
  assert.deepEqual(paths(await form.send()).slice(0, -1), missing);
  assert.match(paths(await form.send()).at(-1), /^\/terms /);
});

rendererTest("every blank form is drawn, and an optional one can stay untouched", async (form) => {
  for (const name of [...(await names()), "optional"]) {
    await form.show(name);
    assert.notEqual(await form.page.locator("#app").innerHTML(), "", name);
  }
  const filled = Object.entries((await form.send()).value).filter(([, it]) => it !== null);
  assert.deepEqual(Object.fromEntries(filled), { blank: "", preset: "Kept until cleared" });
});

rendererTest("what is emptied is none, and not its default", async (form) => {
  await form.show("optional");
  assert.equal(await form.input("preset").inputValue(), "Kept until cleared");
  await form.fill({ preset: "" });
  assert.equal((await form.send()).value.preset, null);
});

rendererTest(
  "an optional struct is always shown, and is none again once emptied",
  async (form) => {
    await form.show("optional");
    await form.fill({ "section.title": "typed" });
    await form.fill({ "section.title": "" });
    assert.equal((await form.send()).value.section, null);
  },
  ["JsonForms"],
);

rendererTest(
  "an optional struct and a tuple have a picker",
  async (form) => {
    await form.show("optional");
    await form.change(() => form.pick("Section"));
    await form.change(() => form.pick("Point"));
    await form.fill({ "section.title": "t", "point.0": "-1", "point.1": "2" });
    const { section, point } = (await form.send()).value;
    assert.deepEqual(
      [section, point],
      [{ title: "t", columns: 3, visible: false, rows: [] }, [-1, 2]],
    );
  },
  EDITORS,
);

rendererTest("an optional number with choices is a select", async (form) => {
  await form.show("optional");
  await form.change(() => form.pick("Twice a year"));
  assert.equal((await form.send()).value.months, 6);
});

rendererTest("a set of choices", async (form, page) => {
  await form.show("optional");
  if (form.dialect === "JsonForms") {
    await form.change(() => page.getByRole("button", { name: /Add to Sizes/ }).click());
    await form.change(() => form.pick("Large", 1));
  } else {
    if (form.dialect === "ReactJsonForm")
      await page.locator(".rjf-multiselect-field-input").click();
    await form.change(() => page.getByRole("checkbox", { name: "Large" }).check());
  }
  assert.deepEqual((await form.send()).value.sizes, ["Large"]);
});

rendererTest("secrets have blank inputs, and stay with their rows", async (form) => {
  const hook = (url, secret) => ({ url, secret });
  await form.show("secrets", { hooks: [hook("/a", "plum"), hook("/b", "pear")] });
  assert.equal(await form.input("hooks.0.secret").inputValue(), "");
  // With the addresses swapped, nothing but its marker tells a row.
  await form.fill({ "hooks.0.url": "/b", "hooks.1.url": "/a" });
  assert.deepEqual((await form.send()).value.hooks, [hook("/b", "plum"), hook("/a", "pear")]);
});

rendererTest("flattened variants that share a key each keep their type", async (form, page) => {
  const [{ input }] = await validValues("flattened", 1, 1, (it) => !it.retry);
  const path = form.dialect === "JsonForms" ? "times" : "_variant_retry.times";
  for (const [variant, times] of [
    ["Limited", 5],
    ["Scheduled", "5"],
  ]) {
    await form.show("flattened", input);
    await form.change(() => form.pick(variant));
    if (variant === "Limited") {
      await page.evaluate((errors) => window.showErrors(errors), (await form.send()).exported);
      await page.getByText("This field is required").filter({ visible: true }).waitFor();
    }
    await form.fill({ [path]: "5" });
    assert.equal((await form.send()).value.times, times);
  }
});

rendererTest("`requires` is checked in the browser only by JSON Forms", async (form) => {
  await form.show("conditions");
  await form.fill({ card: "1" });
  assert.equal(/required/.test(await form.text()), form.dialect === "JsonForms");
  assert.deepEqual(paths(await form.send()), ["/postcode required"]);
});

rendererTest(
  "a field shows only while all its conditions hold, and 0 is a value",
  async (form) => {
    await form.show("conditions");
    const shown = async () => [
      await form.input("share").isVisible(),
      await form.input("tip").isVisible(),
    ];
    await form.fill({ amount: "0" });
    assert.deepEqual(await shown(), [true, false]);
    await form.change(() => form.pick("Cash"));
    assert.deepEqual(await shown(), [true, true]);
    await form.fill({ amount: "" });
    assert.deepEqual(await shown(), [false, false]);
  },
  ["JsonEditor", "JsonForms"],
);

rendererTest(
  "maps, free JSON, enums and recursive types are edited",
  async (form) => {
    const [{ input, value }] = await validValues(
      "collections",
      1,
      1,
      (it) => it.texts[7] !== undefined,
    );
    await form.show("collections", input);
    await form.fill({ "texts.7": "", anything: '{"a": [null, ""]}' });
    assert.deepEqual((await form.send()).value, {
      ...value,
      texts: { ...value.texts, 7: "" },
      anything: { a: [null, ""] },
    });
    await form.fill({ anything: "{a" });
    assert.deepEqual(paths(await form.send()), ["/anything format"]);

    await form.show("recursion");
    await form.change(() => form.pick("Not"));
    await form.change(() => form.pick("Is", 1));
    await form.fill({ "menu.title": "m", "chain.value": "1", "filter.inner.value": "2" });
    assert.deepEqual((await form.send()).value.filter, {
      op: "Not",
      inner: { op: "Is", value: 2 },
    });
  },
  EDITORS,
);

rendererTest("the export names what it cannot draw", async () => {
  const undrawn = async (name) =>
    (await ask({ ask: "export", name, dialect: "JsonForms" })).undrawn;
  assert.deepEqual(await undrawn("collections"), [
    "/grid",
    "/shapes/*",
    "/entry",
    "/texts",
    "/counts",
    "/levels",
    "/figures",
    "/anything",
  ]);
  assert.deepEqual(await undrawn("recursion"), ["/menu", "/chain", "/filter"]);
  assert.deepEqual(await undrawn("flattened"), ["/job/schedule", "/labels/others"]);
}, ["JsonForms"]);
