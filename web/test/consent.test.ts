// RJSF rewrites its data whenever a condition changes the schema. It must never answer for a person.

import assert from "node:assert/strict";
import { formTest } from "./support/stock.ts";

formTest("consent", "a box is only ticked by a click, and can be unticked", async (form) => {
  await form.fill({ account: "1", holder: "A" });
  for (const box of [form.input("accepts"), form.input("allows_debit")]) {
    for (const isTicked of [false, true, false]) {
      assert.equal(await box.isChecked(), isTicked);
      await box.click();
    }
  }
});

formTest("consent", "the only choice is not picked by itself", async (form) => {
  await form.fill({ tariff: "Adult" });
  await form.input("tariff").selectOption("");
  await form.fill({ account: "1" });
  assert.equal(await form.input("tariff").inputValue(), "");
});

formTest(
  "consent",
  "a variant with data is not swapped for the only unit variant",
  async (form) => {
    await form.pick("card", "Post");
    await form.fill({ "card.Post.address": "Main Street", tariff: "Adult", account: "1" });
    await form.fill({ allows_debit: true, accepts: true });
    assert.deepEqual((await form.submit()).card, { Post: { address: "Main Street" } });
  },
);
