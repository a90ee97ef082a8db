// Stored values of each gallery form in the other renderers: untouched is unchanged, and an edit gives just that edit.

import assert from "node:assert/strict";
import { ask, names } from "./support/gallery.ts";
import { rendererTest } from "./support/renderers.ts";
import { validValues } from "./support/values.ts";

const VALUES_PER_FORM = 10;

/** For each form, an input and what is typed into it. The value gets the third, if that differs. */
const EDITS = {
  sign_up: ["fullName", "Ann <ann@example.org>"],
  order: ["address.street", "if a<b then"],
  widgets: ["price", "1.5", 1.5],
  optional: ["ratio", "0.25", 0.25],
  other_crates: ["amount", "12.75"],
  conditions: ["card", "", null],
  consent: ["card.Post.address", "typed"],
  flattened: ["name", " &amp; "],
  checks: ["room", "attic"],
  booking: ["voucher", "spring"],
  wizard: ["guests", "77", 77],
  secrets: ["hooks.0.url", "/typed"],
  existing: ["api.name", "typed"],
  adjusted: ["name", "null"],
  translated: ["traveller", "Typed"],
  collections: ["words.0", "typed"],
  recursion: ["menu.title", "typed"],
};

const FILE = { name: "file", mimeType: "text/plain", buffer: Buffer.from("hi") };

/** For the forms without a text input. */
const OTHER_EDITS = {
  enums: ["external", (form) => form.pick("Choose…").then(() => form.pick("Unit")), "Unit"],
  files: [
    "letter",
    async (form, url) => {
      if (form.dialect === "JsonForms") return form.input("letter").fill(url);
      if (form.dialect === "ReactJsonForm") {
        form.page.once("dialog", (dialog) => dialog.accept());
        await form.page.getByRole("button", { name: "Clear" }).first().click();
      }
      await form.page.locator("input[type=file]").first().setInputFiles(FILE);
      await form.page.waitForFunction(() =>
        /^data:text.plain;(name=file;)?base64,aGk=$/.test(window.data().letter),
      );
    },
    "data:text/plain;name=file;base64,aGk=",
  ],
};

const at = (value, path) => path.split(".").reduce((it, key) => it?.[key], value);

function withValue(value, path, inner) {
  const [copy, keys] = [structuredClone(value), path.split(".")];
  keys.slice(0, -1).reduce((it, key) => it[key], copy)[keys.at(-1)] = inner;
  return copy;
}

for (const [seed, name] of (await names()).entries()) {
  const [path, text, typed = text] = EDITS[name] ?? OTHER_EDITS[name];
  const canBeEdited = (input) => ![undefined, typed].includes(at(input, path));
  const values = await validValues(name, seed, VALUES_PER_FORM, canBeEdited);

  rendererTest(`stored values of ${name}`, async (form) => {
    const { undrawn = [] } = await ask({ ask: "export", name, dialect: form.dialect });
    for (const { input, value } of values) {
      await form.show(name, input);
      const untouched = await form.send();
      assert.deepEqual(
        [untouched.errors, untouched.value],
        [[], value],
        `${JSON.stringify(untouched.errors)} ${JSON.stringify(input)} ${untouched.body}`,
      );
      if (undrawn.includes(`/${path.split(".")[0]}`)) continue;
      await (name in EDITS ? form.fill({ [path]: text }) : form.change(() => text(form, typed)));
      const edited = await form.send();
      assert.deepEqual([edited.errors, edited.value], [[], withValue(value, path, typed)]);
    }
  });
}
