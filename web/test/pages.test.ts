// Drawn pages off the happy path, with the script on and off, and under htmx and Turbo.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.ts";
import { withServer } from "./support/demo.ts";
import { assertAccessible, navigate, read, settled, submit } from "./support/drawn.ts";
import { Gateway } from "./support/Gateway.ts";

/** htmx 2 and Turbo add a style element, which the demo's policy refuses. */
const tolerate = /^Failed to load resource|inline style|Response Status Error Code/;

function pageTest(title, path, body) {
  const run = (page) =>
    withServer(async (server) => {
      const proxy = await Gateway.before(server.url);
      try {
        await page.goto(`${proxy.url}/html/${path}`);
        await body(page, proxy);
      } finally {
        proxy.close();
      }
    });
  browserTest(title, run, { tolerate });
}

const field = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const focused = (page) => page.locator(":focus").getAttribute("id");
const photo = (size) => ({ name: "a.png", mimeType: "image/png", buffer: Buffer.alloc(size) });
const saved = async (page) => (await read(page)).rental;
const items = (rental) => rental.lines.map((line) => line.item);
const LOGIN = [200, { "content-type": "text/html" }, '<form id="root"><input name="user"></form>'];

const modes = [
  { script: false, bootstrap: false },
  { script: true, bootstrap: false },
  { script: false, bootstrap: true },
  { script: true, bootstrap: true },
];

for (const { script, bootstrap } of modes) {
  const mode = `script ${script ? "on" : "off"}, ${bootstrap ? "Bootstrap" : "plain"}`;
  const path = `rental?script=${script}&bootstrap=${bootstrap}`;
  const test = (title, query, body) => pageTest(`${title} (${mode})`, path + query, body);
  const press = async (page, name) => {
    if (!script) return navigate(page, () => button(page, name).click());
    await button(page, name).click();
    await settled(page);
  };

  test("two people edit one rental, and lose nothing", "", async (page) => {
    const other = await page.context().newPage();
    await other.goto(page.url());
    await field(other, "Line 1, Days").fill("4");
    await submit(other);
    await field(page, "Line 2, Item").fill("Tall ladder");
    assert.equal(await submit(page), 409);
    assert.match(await page.getByRole("table").first().innerText(), /Line 1, Days\s+1\s+4/);
    await assertAccessible(page);
    await press(page, "Keep my edits on top of these");
    assert.equal(await submit(page), 200);
    assert.deepEqual((await saved(page)).lines.slice(0, 2), [
      { item: "Drill", days: 4 },
      { item: "Tall ladder", days: 1 },
    ]);
  });

  test("a rental is edited in steps", "&steps=true", async (page) => {
    const step = () => page.locator("[aria-current=step]").innerText();
    await page.locator("[type=file]").setInputFiles(photo(10));
    await field(page, "Is delivered").check();
    await press(page, "Next");
    await press(page, "Next");
    assert.equal(await step(), "Delivery");
    assert.match(await page.title(), /^Error: Rental – Step 2 of 3/);
    await assertAccessible(page);
    await field(page, "City").fill("Ulm");
    await press(page, "Next");
    await press(page, "Remove: Line 1");
    await press(page, "Back");
    assert.equal(await field(page, "City").inputValue(), "Ulm");
    await press(page, "Next");
    assert.equal(await submit(page), 200);
    const rental = await saved(page);
    assert.deepEqual([rental.city, items(rental), rental.code], ["Ulm", ["Ladder", "Saw"], "0000"]);
    assert.match(rental.photo, /name=a.png/);
  });
}

pageTest("a file of 20 MB gives the form back with what was typed", "rental", async (page) => {
  await page.locator("[type=file]").setInputFiles(photo(20 << 20));
  await field(page, "Line 1, Item").fill("Typed");
  assert.equal(await submit(page), 413);
  assert.match(await page.locator(".jf-summary").innerText(), /Photo: This file is too large/);
  assert.equal(await field(page, "Line 1, Item").inputValue(), "Typed");
});

pageTest("a followed link of the summary does not stick to later pages", "rental", async (page) => {
  await field(page, "Line 1, Days").fill("0");
  await submit(page);
  await page.locator(".jf-summary a").click();
  await field(page, "Line 1, Days").fill("1");
  await navigate(page, () => button(page, "Add: Lines").click());
  await page.locator("#root-lines-3:focus").waitFor();
  assert.equal(await submit(page), 422);
  await page.locator(".jf-summary:focus").waitFor();
});

pageTest("a page that is missing is in the layout", "orders/7", async (page) => {
  assert.equal(await page.locator("main").innerText(), "There is no such page");
});

const scripted = "rental?script=true";

pageTest(
  "buttons keep the password, the picked file and the scroll position",
  scripted,
  async (page) => {
    await page.setViewportSize({ width: 800, height: 500 });
    await page.locator("[type=file]").setInputFiles(photo(10));
    await page.locator("[type=password]").fill("4711");
    await field(page, "Line 3, Item").fill("Last");
    const scrolled = await page.evaluate(() => scrollY);
    await button(page, "Move up: Line 3").click();
    await settled(page);
    assert.deepEqual(
      [await page.evaluate(() => scrollY), await focused(page)],
      [scrolled, "root-lines-1"],
    );
    await button(page, "Remove: Line 1").click();
    await settled(page);
    assert.equal(await page.locator(".jf-notice").count(), 0);
    assert.equal(await submit(page), 200);
    const rental = await saved(page);
    assert.deepEqual([items(rental), rental.code], [["Last", "Ladder"], "4711"]);
    assert.match(rental.photo, /name=a.png/);
  },
);

pageTest(
  "what is typed while the server answers is kept, in its own row",
  scripted,
  async (page, proxy) => {
    proxy.delay = 400;
    await button(page, "Remove: Line 1").dblclick();
    await field(page, "Line 3, Item").fill("Typed meanwhile");
    assert.equal(await submit(page), 200);
    assert.deepEqual(items(await saved(page)), ["Ladder", "Typed meanwhile"]);
  },
);

pageTest("a late answer leaves the focus where one is typing", scripted, async (page, proxy) => {
  proxy.delay = 300;
  await button(page, "Add: Lines").click();
  await button(page, "Remove: Line 1").click();
  await page.locator("[type=password]").focus();
  await page.keyboard.type("a long door code", { delay: 70 });
  await field(page, "Line 3, Item").fill("New");
  assert.equal(await submit(page), 200);
  const rental = await saved(page);
  assert.deepEqual([items(rental), rental.code], [["Ladder", "Saw", "New"], "a long door code"]);
});

pageTest(
  "after the token has expired, the next try works",
  `${scripted}&steps=true`,
  async (page) => {
    await page.context().clearCookies();
    await button(page, "Next").click();
    await page.getByRole("alert").waitFor();
    await button(page, "Next").click();
    await field(page, "Line 1, Item").waitFor();
  },
);

pageTest("a condition acts at once, and other errors stay", scripted, async (page) => {
  await field(page, "Line 1, Days").fill("0");
  await submit(page);
  await field(page, "Is delivered").check();
  await field(page, "City").waitFor();
  assert.equal(await focused(page), "root-is_delivered");
  assert.match(await page.locator(".jf-summary").innerText(), /Days: Must be at least 1/);
});

for (const bootstrap of [false, true]) {
  pageTest(
    `a lookup is a combobox (Bootstrap: ${bootstrap})`,
    `${scripted}&bootstrap=${bootstrap}`,
    async (page) => {
      const box = page.getByRole("combobox");
      await box.fill("nobody");
      await page.getByRole("option", { name: "Nothing was found" }).waitFor();
      await box.fill("1999");
      await page.getByRole("option", { name: "Customer 11999" }).waitFor();
      await box.press("ArrowDown");
      await box.press("ArrowDown");
      await assertAccessible(page);
      await box.press("Enter");
      await settled(page);
      assert.deepEqual(
        [await box.inputValue(), await field(page, "Customer 11999").isChecked()],
        ["", true],
      );
      await box.fill("20000");
      await page.getByRole("option", { name: "Customer 20000" }).click();
      await navigate(page, () => field(page, "Line 1, Item").press("Enter"));
      assert.equal((await saved(page)).customer, 20000);
    },
  );
}

pageTest("a second click on Submit sends nothing", scripted, async (page, proxy) => {
  proxy.delay = 400;
  const clickTwice = (it) => [0, 150].map((delay) => setTimeout(() => it.click(), delay));
  await navigate(page, () => page.locator(".jf-submit").evaluate(clickTwice));
  assert.deepEqual([proxy.count(/^POST/), (await read(page)).version], [1, 1]);
});

pageTest(
  "a failure or a login page changes nothing, and is told",
  scripted,
  async (page, proxy) => {
    await field(page, "Line 1, Item").fill("Typed");
    for (const answer of [
      LOGIN,
      [502, {}, ""],
      [403, {}, ""],
      [303, { location: "/html/sign-up" }, ""],
    ]) {
      proxy.intercept = (line) => (line.startsWith("POST") ? answer : undefined);
      await button(page, "Add: Lines").click();
      await settled(page);
      assert.match(await page.getByRole("alert").innerText(), /nothing has changed/);
      assert.equal(await page.locator("tbody tr").count(), 3);
    }
    proxy.intercept = () => undefined;
    await button(page, "Add: Lines").click();
    await field(page, "Line 4, Item").waitFor();
    assert.deepEqual(
      [await page.getByRole("alert").count(), await field(page, "Line 1, Item").inputValue()],
      [0, "Typed"],
    );
  },
);

for (const htmx of ["htmx", "htmx2"]) {
  const leave = async (page, email) => {
    await page.locator("[name=email]").fill(email);
    await Promise.all([page.waitForResponse(/sign-up/), page.locator("[name=age]").focus()]);
  };

  pageTest(`${htmx} has a field checked as it is left`, `sign-up?${htmx}=true`, async (page) => {
    await page.locator("[name=password]").fill("short");
    await leave(page, "taken@example.com");
    await page.getByText("Someone has signed up with this address").waitFor();
    assert.equal(await page.locator("[aria-invalid=true], .jf-summary").count(), 1);
    assert.equal(await page.locator("[name=password]").inputValue(), "short");

    assert.equal(await submit(page), 422);
    const inSummary = page.locator(".jf-summary").getByText("Someone has signed up");
    await inSummary.waitFor();
    await leave(page, "free@example.com");
    await inSummary.waitFor({ state: "detached" });
    assert.equal(await page.locator("[name=email][aria-invalid]").count(), 0);
    assert.ok((await page.locator(".jf-summary li").count()) > 0);
  });

  pageTest(
    `${htmx} changes nothing for another answer`,
    `sign-up?${htmx}=true`,
    async (page, proxy) => {
      const own = await page.content();
      for (const answer of [
        LOGIN,
        [502, {}, "down"],
        [403, { "content-type": "text/html" }, own],
      ]) {
        proxy.intercept = () => answer;
        await leave(page, `${answer[0]}@example.com`);
        await page.locator(".htmx-request").waitFor({ state: "detached" });
        assert.equal(await page.locator("[name=email]").inputValue(), `${answer[0]}@example.com`);
      }
    },
  );
}

for (const script of [false, true]) {
  pageTest(
    `Turbo shows a new row and the errors (script: ${script})`,
    `rental?turbo=true&script=${script}`,
    async (page) => {
      await button(page, "Add: Lines").click();
      await field(page, "Line 4, Item").waitFor();
      await page.locator(".jf-submit").click();
      await page.locator(".jf-summary").waitFor();
      await button(page, "Remove: Line 4").click();
      await field(page, "Line 4, Item").waitFor({ state: "detached" });
    },
  );
}
