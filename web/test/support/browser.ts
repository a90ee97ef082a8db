// One Chromium for a test file. Whatever a page logs as an error or a warning fails its test.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { chromiumPath, web } from "./paths.ts";

const browser = await chromium.launch({
  executablePath: chromiumPath(),
  args: ["--disable-background-networking"],
});
after(() => browser.close());

/** A script of test/pages, with React in development mode so that it warns. */
export async function bundle(name, options = {}) {
  const entryPoints = [join(web, "test/pages", name)];
  const built = await build({
    entryPoints,
    bundle: true,
    write: false,
    jsx: "automatic",
    alias: { "theme-under-test": "@rjsf/core" },
    ...options,
  });
  return built.outputFiles[0].text;
}

export function browserTest(title, body, { tolerate = /^$/, ...options } = {}) {
  test(title, { timeout: 120_000 }, async () => {
    const context = await browser.newContext({
      timezoneId: "Europe/Berlin",
      locale: "en-US",
      ...options,
    });
    context.setDefaultTimeout(10_000);
    const complaints = [];
    context.on("weberror", (error) => complaints.push(String(error.error())));
    context.on("console", (message) => {
      if (["error", "warning"].includes(message.type())) complaints.push(message.text());
    });
    try {
      await body(await context.newPage()).catch((error) => {
        throw complaints.length > 0 ? new Error(complaints.join("\n"), { cause: error }) : error;
      });
      assert.deepEqual(
        complaints.filter((text) => !tolerate.test(text)),
        [],
      );
    } finally {
      await context.close();
    }
  });
}

export async function runScript(page, script) {
  await page.setContent('<!doctype html><meta charset="utf-8"><div id="app"></div>');
  await page.addScriptTag({ content: script });
}
