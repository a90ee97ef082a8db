// The forms that the server draws as HTML, in Chromium and under a strict policy.

import assert from "node:assert/strict";
import { test } from "node:test";
import { browserTest } from "./support/browser.ts";
import { withServer } from "./support/demo.ts";
import { assertAccessible, navigate, read, settled, submit } from "./support/drawn.ts";
import { names } from "./support/gallery.ts";
import { scripts } from "./support/scripts.ts";
import { validValues } from "./support/values.ts";

function pageTest(title, path, body, javaScriptEnabled = false) {
  const run = (page) =>
    withServer(async (server) => {
      await page.goto(`${server.url}/html/${path}`);
      await body(page, server);
    });
  browserTest(title, run, { javaScriptEnabled, tolerate: /status of 422/ });
}

const input = (page, name) => page.locator(`[name="${name}"]:not([type=hidden])`);

async function fill(page, values) {
  for (const [name, value] of Object.entries(values)) {
    const [all, first] = [input(page, name), input(page, name).first()];
    const type = await first.evaluate((it) => it.type);
    if (type === "file") await first.setInputFiles(value);
    else if (type.startsWith("select"))
      await first.selectOption([value].flat().map((label) => ({ label })));
    else if (typeof value === "boolean") await first.setChecked(value);
    else if (["radio", "checkbox"].includes(type)) await all.and(page.getByLabel(value)).check();
    else await first.fill(value);
  }
}

async function act(page, steps) {
  for (const step of steps) {
    if (typeof step !== "string") await fill(page, step);
    else
      assert.equal(await navigate(page, () => page.getByLabel(step, { exact: true }).click()), 200);
  }
}

const forms = await names();
test("each form of the gallery has a script", () => assert.deepEqual(Object.keys(scripts), forms));

for (const [name, { steps, secrets = {}, wrong, read: expected }] of Object.entries(scripts)) {
  const assertRead = async (page) => {
    const value = await read(page);
    assert.deepEqual(value, { ...value, ...expected });
  };

  pageTest(`${name} is filled in, got wrong and corrected`, `gallery/${name}`, async (page) => {
    const [field, mistake] = wrong;
    await assertAccessible(page);
    await act(page, [...steps, secrets]);
    const right =
      typeof mistake === "string" ? await input(page, field).inputValue() : steps.at(-1)[field];
    await fill(page, { [field]: mistake });
    assert.equal(await submit(page), 422);
    assert.equal(await page.locator(".jf-summary:focus a").count(), 1);
    if (typeof mistake === "string") assert.equal(await input(page, field).inputValue(), mistake);
    for (const secret of Object.values(secrets))
      assert.ok(!(await page.content()).includes(secret));
    await assertAccessible(page, "dark");
    await page.locator(".jf-summary a").click();
    assert.equal(await page.locator("[aria-invalid=true]:focus").getAttribute("name"), field);
    await fill(page, { [field]: right, ...secrets });
    assert.equal(await submit(page), 200);
    await assertRead(page);
  });

  const other = `gallery/${name}?bootstrap=true&browser_checks=true`;
  pageTest(`${name} passes the browser's own checks, in Bootstrap`, other, async (page) => {
    await act(page, [...steps, secrets]);
    await assertAccessible(page);
    assert.equal(await submit(page), 200);
    await assertRead(page);
  });

  const scripted = `gallery/${name}?script=true`;
  const fillInPlace = async (page) => {
    await page.evaluate(() => document.body.setAttribute("data-first-page", ""));
    // Each secret is typed once, as soon as it has an input, and must outlast every button.
    const untyped = new Map(Object.entries(secrets));
    for (const step of [{}, ...steps]) {
      if (typeof step !== "string") await fill(page, step);
      else if (!step.startsWith("Update")) await page.getByLabel(step, { exact: true }).click();
      await settled(page);
      for (const [field, secret] of untyped) {
        if ((await input(page, field).count()) === 0) continue;
        await fill(page, { [field]: secret });
        untyped.delete(field);
      }
    }
    assert.equal(await page.locator("[data-first-page]").count(), 1);
    assert.equal(await page.getByRole("button", { name: /^Update/ }).count(), 0);
    assert.equal(await submit(page), 200);
    await assertRead(page);
  };
  pageTest(`${name} is filled in without a new page, with the script`, scripted, fillInPlace, true);

  pageTest(`${name} gives stored values back`, "gallery/order", async (page, server) => {
    for (const { input, value } of await validValues(name, 17, 3)) {
      const query = new URLSearchParams({ stored: JSON.stringify(input), browser_checks: "true" });
      await page.goto(`${server.url}/html/gallery/${name}?${query}`);
      assert.equal(await submit(page), 200, JSON.stringify(input));
      assert.deepEqual(await read(page), value);
    }
  });
}

pageTest(
  "a form full of errors is accessible in Bootstrap",
  "gallery/sign_up?bootstrap=true",
  async (page) => {
    assert.equal(await submit(page), 422);
    assert.match(await page.title(), /^Error: Sign up/);
    await assertAccessible(page);
  },
);

pageTest("the DCAT-US dataset is edited", "dataset", async (page) => {
  await assertAccessible(page);
  await act(page, ["Add: Keywords", { title: "Tides" }, "Remove: Keywords 1"]);
  assert.equal(await submit(page), 422);
  await assertAccessible(page);
  await page.locator("[aria-invalid=true]").fill("sea");
  assert.equal(await submit(page), 200);
  const { was, is } = await read(page);
  assert.deepEqual(is, { ...was, title: "Tides", keyword: [...was.keyword.slice(1), "sea"] });
});

pageTest("an order is made and edited, and Enter submits", "orders/new", async (page) => {
  await act(page, scripts.order.steps);
  await navigate(page, () => input(page, "customer").press("Enter"));
  await navigate(page, () => page.getByRole("link", { name: "Zoë & Co" }).click());
  assert.equal(await page.getByLabel("SKU").count(), 2);
  await act(page, ["Remove: Line 1"]);
  assert.equal(await page.locator(":focus").getAttribute("id"), "root-lines-0");
  await submit(page);
  await navigate(page, () => page.getByRole("link", { name: "Zoë & Co" }).click());
  assert.equal(await page.getByLabel("SKU").inputValue(), "AB-1");
});

pageTest("a date that is half typed is not posted as a blank", "gallery/booking", async (page) => {
  await input(page, "departure").pressSequentially("01");
  await page.locator("form > button:last-child").click();
  await page.locator("[name=departure]:invalid:focus").waitFor();
  assert.equal(await page.locator(".jf-summary").count(), 0);
});
