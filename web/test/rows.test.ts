// Secrets stay with their rows, whatever a person does to a list in stock RJSF.

import assert from "node:assert/strict";
import { formTest } from "./support/stock.ts";

const hook = (url, secret) => ({ url, secret });
const STORED = {
  hooks: [hook("/a", "plum"), hook("/b", "pear"), hook("/c", "fig")],
  token: "quince",
  proxy: { host: "lime" },
};

function editTest(title, work, changes) {
  formTest("secrets", title, async (form) => {
    form.stored = STORED;
    await form.show();
    assert.doesNotMatch(await form.page.locator("#app").innerHTML(), /plum|pear|fig|quince|lime/);
    await work(form, (row, button) => form.input(`hooks.${row}`, `__${button}`).click());
    assert.deepEqual(await form.submit(), { ...STORED, ...changes });
  });
}

editTest(
  "rows are moved, edited and deleted at once",
  async (form, press) => {
    await press(2, "moveUp");
    await press(0, "remove");
    await form.fill({ "hooks.0.url": "/b", "hooks.1.url": "/a" });
  },
  { hooks: [hook("/b", "fig"), hook("/a", "pear")] },
);

editTest(
  "a row that takes a deleted one's place and address is a new one",
  async (form, press) => {
    await press(2, "remove");
    await form.add("hooks");
    await form.fill({ "hooks.2.url": "/c" });
    const { errors } = await form.send();
    assert.deepEqual(
      errors.map((it) => `${it.path} ${it.code}`),
      ["/hooks/2/secret required"],
    );
    await form.fill({ "hooks.2.secret": "date" });
  },
  { hooks: [hook("/a", "plum"), hook("/b", "pear"), hook("/c", "date")] },
);

editTest(
  "a copy needs a secret of its own",
  async (form, press) => {
    await press(0, "copy");
    await form.fill({ "hooks.1.url": "/d" });
    const { errors } = await form.send();
    assert.deepEqual(
      errors.map((it) => `${it.path} ${it.code}`),
      ["/hooks/1/secret required"],
    );
    await form.fill({ "hooks.1.secret": "date" });
  },
  { hooks: STORED.hooks.toSpliced(1, 0, hook("/d", "date")) },
);

editTest(
  "every row is replaced",
  async (form, press) => {
    for (const _ of STORED.hooks) await press(0, "remove");
    await form.add("hooks");
    await form.fill({ "hooks.0.url": "/d", "hooks.0.secret": "date" });
  },
  { hooks: [hook("/d", "date")] },
);

editTest(
  "optional secrets are cleared",
  async (form) => {
    await form.fill({ _clear_stored_token: true, _clear_stored_proxy: true });
  },
  { token: null, proxy: null },
);

editTest(
  "a write-only struct is replaced",
  async (form) => {
    await form.pick("proxy", "Proxy");
    await form.fill({ "proxy.host": "sloe" });
  },
  { proxy: { host: "sloe" } },
);
