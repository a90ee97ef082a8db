// Chromium uploads files from the disk to each framework.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { browserTest } from "./support/browser.ts";
import { binary } from "./support/paths.ts";

const server = spawn(binary("uploads"), { stdio: ["ignore", "pipe", "inherit"] });
const [addresses] = await once(createInterface({ input: server.stdout }), "line");
const [axum, actix] = addresses.split(" ");
const folder = await mkdtemp(join(tmpdir(), "jsonform-"));
after(async () => {
  server.kill("SIGKILL");
  await rm(folder, { recursive: true });
});

async function file(name, size) {
  const bytes = Buffer.from(Array.from({ length: size }, (_, index) => (index * 7) % 256));
  await writeFile(join(folder, name), bytes);
  return { path: join(folder, name), facts: `${size} bytes) ${bytes.reduce((a, b) => a + b, 0)}` };
}

for (const [framework, url] of Object.entries({ axum, actix })) {
  browserTest(`${framework} takes real files`, async (page) => {
    const [large, empty] = [await file('große "a".png', 3_000_000), await file("b.jpg", 0)];
    const scan = await file("100%.txt", 300);
    await page.goto(url);
    await page.getByLabel("Title").fill("Zürich");
    await page.getByLabel("Photos").setInputFiles([large.path, empty.path]);
    await page.getByLabel("Caption").fill("First");
    await page.getByLabel("Scan").setInputFiles(scan.path);
    const [response] = await Promise.all([
      page.waitForResponse(`${url}/`),
      page.getByRole("button", { name: "Send" }).click(),
    ]);
    assert.deepEqual((await response.text()).trim().split("\n"), [
      `Zürich: File("große _a_.png", image/png, ${large.facts}`,
      `Zürich: File("b.jpg", image/jpeg, ${empty.facts}`,
      `First: File("100%.txt", text/plain, ${scan.facts}`,
    ]);
  });
}
