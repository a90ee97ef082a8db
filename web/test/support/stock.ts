// A gallery form in stock RJSF, worked as a person would. Fields are named by dotted paths.

import assert from "node:assert/strict";
import { browserTest, bundle, runScript } from "./browser.ts";
import { envelope, read } from "./gallery.ts";

const script = await bundle("stock.tsx");

const id = (path) => ["root", ...path.split(".").filter(Boolean)].join("_");

class StockForm {
  constructor(page, name) {
    Object.assign(this, { page, name });
  }

  async show(changes = {}) {
    const shown = { ...(await envelope(this.name, this.stored)), ...changes };
    await this.page.evaluate((json) => window.show(JSON.parse(json)), JSON.stringify(shown));
  }

  input(path, suffix = "") {
    return this.page.locator(`[id="${id(path)}${suffix}"]`);
  }

  async fill(values) {
    for (const [path, value] of Object.entries(values)) {
      const input = this.input(path);
      if (typeof value === "boolean") await input.setChecked(value);
      else if (await input.evaluate((it) => it.tagName === "SELECT")) {
        await input.selectOption([value].flat().map((label) => ({ label })));
      } else await input.fill(String(value));
    }
  }

  tick(path, label) {
    return this.input(path).getByLabel(label, { exact: true }).check();
  }

  pick(path, label) {
    const picker = this.input(path, "__oneof_select").or(this.input(path, "__anyof_select"));
    return picker.first().selectOption({ label });
  }

  add(path) {
    return this.input(path, "__add").click();
  }

  /** Gives the JSON that the form sends, or why it sends none. */
  attempt() {
    return this.page.evaluate(() => window.submit());
  }

  /** Gives the server's answer. */
  async send() {
    const { json, blocked } = await this.attempt();
    assert.equal(blocked, undefined);
    return { sent: json, ...(await read(this.name, JSON.parse(json), this.stored)) };
  }

  /** Gives the value that the server has read. */
  async submit() {
    const { sent, errors, value } = await this.send();
    assert.deepEqual(errors, [], sent);
    return value;
  }
}

export function formTest(name, title, body) {
  browserTest(`${name}: ${title}`, async (page) => {
    await runScript(page, script);
    const form = new StockForm(page, name);
    await form.show();
    await body(form);
  });
}
