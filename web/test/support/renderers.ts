// The other renderers, each worked as a person would. Fields are named by dotted paths.

import { join } from "node:path";
import { browserTest, bundle, runScript } from "./browser.ts";
import { ask } from "./gallery.ts";
import { web } from "./paths.ts";

export const RENDERERS = [
  {
    title: "json-editor",
    dialect: "JsonEditor",
    script: await bundle("json-editor.ts"),
    input: (page, path) => page.locator(`[name="root[${path.replaceAll(".", "][")}]"]:visible`),
    addRow: /^Add /,
  },
  {
    title: "react-json-form",
    dialect: "ReactJsonForm",
    script: await bundle("react18/react-json-form.tsx"),
    library: "test/pages/react18/node_modules/@bhch/react-json-form/dist/react-json-form.js",
    input: (page, path) => page.locator(`[name="rjf§${path.replaceAll(".", "§")}"]`),
    addRow: "Add item",
  },
  {
    title: "JSON Forms",
    dialect: "JsonForms",
    script: await bundle("json-forms.tsx"),
    // What the vanilla renderers cannot draw, as listed in docs/dialects.md.
    limits: /^No applicable cell found|^unknown format "(color|data-url)"/,
    input(page, path) {
      const [, row, key] = path.split(".");
      if (key === undefined && /^\d/.test(row))
        return page.locator(".array-table-layout").first().locator("input").nth(Number(row));
      const id = key ?? path.replace(".", "/properties/");
      const all = page.locator(`[id*="/properties/${id}"][id$=-input]:visible`);
      return all.nth(key === undefined ? 0 : Number(row));
    },
    addRow: /Add/,
  },
];

class Drawn {
  constructor(page, renderer) {
    Object.assign(this, { page, renderer, dialect: renderer.dialect });
  }

  /** With `stored`, the edit form of the value that this submission gives. */
  async show(name, stored) {
    this.question = { name, renderer: this.dialect, stored: JSON.stringify(stored) };
    const envelope = await ask({ ask: "envelope", ...this.question });
    await this.page.evaluate((json) => window.show(JSON.parse(json)), JSON.stringify(envelope));
  }

  input(path) {
    return this.renderer.input(this.page, path);
  }

  /** Picks the option with this label, in whichever select has it. */
  pick(label, nth = 0) {
    const option = this.page.locator(`option:text-is("${label}"), option[label="${label}"]`);
    return this.page.locator("select:visible", { has: option }).nth(nth).selectOption({ label });
  }

  data() {
    return this.page.evaluate(() => JSON.stringify(window.data()));
  }

  /** Does something, and waits until the data has it. */
  async change(work) {
    const before = await this.data();
    await work();
    await this.page.evaluate(() => document.activeElement.blur());
    await this.page.waitForFunction((old) => JSON.stringify(window.data()) !== old, before);
  }

  async fill(values) {
    for (const [path, text] of Object.entries(values))
      await this.change(() => this.input(path).fill(text));
  }

  /** Gives the server's answer. */
  async send() {
    const body = await this.data();
    return { body, ...(await ask({ ask: "read", ...this.question, body })) };
  }

  text() {
    return this.page.locator("#app").innerText();
  }
}

/** One test for each renderer, or for each of those with a dialect among `only`. */
export function rendererTest(title, body, only) {
  for (const renderer of RENDERERS.filter((it) => only?.includes(it.dialect) ?? true)) {
    const run = async (page) => {
      await runScript(page, renderer.script);
      if (renderer.library) await page.addScriptTag({ path: join(web, renderer.library) });
      await body(new Drawn(page, renderer), page);
    };
    browserTest(`${renderer.title}: ${title}`, run, { tolerate: renderer.limits });
  }
}
