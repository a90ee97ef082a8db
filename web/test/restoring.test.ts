// Random edits to each gallery form come back from a draft: the same inputs, and the same submission.

import assert from "node:assert/strict";
import { browserTest, bundle, runScript } from "./support/browser.ts";
import { envelope, names } from "./support/gallery.ts";
import { validValues } from "./support/values.ts";

const script = await bundle("managed.tsx");
const EDITS = 20;
const SEED = Number(process.env.JSONFORM_SEED ?? 0);
/** The ids of what no draft has: write-only inputs, and the selects of a date that is not whole yet. */
const NOT_KEPT = /password|again|secret|token|proxy|_day_(year|month|day)$/;

/** Loads the page anew, with this draft in the store. */
async function open(page, form, draft) {
  await page.goto("about:blank");
  await runScript(page, script);
  await page.evaluate(
    ([envelope, draft]) => {
      window.draft = draft;
      const store = {
        load: async () => window.draft && JSON.parse(window.draft),
        save: async (it) => Object.assign(window, { draft: JSON.stringify(it) }),
        clear: async () => Object.assign(window, { draft: undefined }),
      };
      mount({ envelope, noValidate: true, autosave: { store } });
    },
    [form, draft],
  );
  await page.locator(draft ? ".jsonform-draft" : "form").waitFor();
}

async function outcome(page) {
  const [screen, draft] = await page.evaluate(
    (notKept) => [editor.screen(notKept), window.draft],
    NOT_KEPT,
  );
  await page.evaluate(() =>
    document
      .querySelector("form")
      .dispatchEvent(new Event("submit", { bubbles: true, cancelable: true })),
  );
  await page.waitForFunction(() => requests.length > 0);
  return { draft, seen: { screen, sent: await page.evaluate(() => requests[0].data) } };
}

for (const [index, name] of (await names()).entries()) {
  browserTest(`${name} comes back as it was left`, async (page) => {
    const seed = SEED * 100 + index;
    const [{ input }] = await validValues(name, seed, 1);
    for (const stored of [undefined, input]) {
      const form = await envelope(name, stored);
      await open(page, form);
      const log = await page.evaluate((all) => editor.edit(...all), [seed, EDITS, NOT_KEPT]);
      const { draft, seen } = await outcome(page);
      await open(page, form, draft);
      assert.deepEqual((await outcome(page)).seen, seen);
      assert.ok(log.length > 0 || name === "files");
    }
  });
}

browserTest("a map's key that still has the focus gets into the draft", async (page) => {
  await open(page, await envelope("collections"));
  await page.locator("#root_texts__add").click();
  await page.locator("#root_texts_newKey-key").fill("unfinished");
  await page.evaluate(() => dispatchEvent(new Event("pagehide")));
  await page.waitForFunction(() => window.draft?.includes("unfinished"));
});
