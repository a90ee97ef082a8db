// The back office in examples/rentals, with its script on and off.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.ts";
import { withServer } from "./support/demo.ts";
import { assertAccessible } from "./support/drawn.ts";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

async function signIn(page, url, role) {
  await page.goto(url);
  await page.getByLabel(role, { exact: true }).check();
  await press(page, "Sign in");
  await page.getByRole("heading", { name: "Rentals" }).waitFor();
}

for (const javaScriptEnabled of [true, false]) {
  const officeTest = (title, body) =>
    browserTest(
      `${title} (script: ${javaScriptEnabled})`,
      (page) => withServer(({ url }) => body(page, url), "rentals"),
      { javaScriptEnabled },
    );

  officeTest("a clerk rents out two things", async (page, url) => {
    await signIn(page, url, "Clerk");
    await assertAccessible(page);
    await page.getByRole("link", { name: "New" }).click();
    await page.getByLabel("Search: Customer").first().fill("Cedar Events 2");
    if (!javaScriptEnabled) await press(page, "Search: Customer");
    const role = javaScriptEnabled ? "option" : "radio";
    await page.getByRole(role, { name: "Cedar Events 2, Dresden" }).click();
    await page.getByLabel("Pick-up").fill("2031-03-01T09:00");
    await page.getByLabel("Return by").fill("2031-03-04T17:00");
    await page.getByLabel("Line 1, Equipment").selectOption("Scissor lift");
    await page.getByRole("button", { name: /^Add/ }).click();
    await page.getByLabel("Line 2, Equipment").selectOption("Hammer drill");
    await page.getByLabel("Line 2, Quantity").fill("3");
    await assertAccessible(page);
    await press(page, "Save");
    await page.getByText("Created").waitFor();
    assert.match(await page.locator(".jf-detail").innerText(), /Cedar.*110\.00.*3.*14\.50/s);
    await assertAccessible(page);
  });

  officeTest("a visitor books in three steps, with a photo", async (page, url) => {
    await page.goto(`${url}/book`);
    await page.getByLabel("Garden").check();
    await page.getByLabel("Pick-up").fill("2099-05-01T10:00");
    await page.getByLabel("Days").fill("2");
    await press(page, "Next");
    const photo = { name: "site.png", mimeType: "image/png", buffer: Buffer.from(PIXEL, "base64") };
    await page.getByLabel("Photo of the site").setInputFiles(photo);
    await press(page, "Next");
    await page.getByLabel("Name").fill("Test");
    await page.getByLabel("Email").fill("test@example.com");
    await press(page, "Submit");
    await page.getByRole("heading", { name: "Thank you" }).waitFor();
    await signIn(page, url, "Manager");
    const shown = await page.request.get(`${url}/bookings/1/photo`);
    assert.deepEqual(await shown.body(), photo.buffer);
  });
}
