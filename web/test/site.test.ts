// The demo's pages as a site: its index, its receipts, what it keeps, and its languages.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser.ts";
import { withServer } from "./support/demo.ts";
import { assertAccessible, navigate, read, submit } from "./support/drawn.ts";

function siteTest(title, path, body, locale = "en-US") {
  const run = (page) =>
    withServer(async (server) => {
      const open = (path) => page.goto(`${server.url}/html/${path}`);
      await open(path);
      await body(page, open, server);
    });
  browserTest(title, run, { locale, tolerate: /status of (404|409|422)/ });
}

const input = (page, name) => page.locator(`[name="${name}"]`);
const file = (name, size) => ({ name, mimeType: "image/png", buffer: Buffer.alloc(size) });
const main = (page) => page.locator("main").innerText();
const follow = (page, name) => navigate(page, () => page.getByRole("link", { name }).click());

async function order(page, customer) {
  const address = { "address[street]": "s", "address[postcode]": "12345" };
  for (const [name, text] of Object.entries({ customer, ...address, "lines[0][sku]": "AB-1" }))
    await input(page, name).fill(text);
  await page.getByLabel("Shipping", { exact: true }).selectOption({ label: "Standard post" });
  assert.equal(await submit(page), 200);
}

siteTest("the index describes each example, and its links lead to forms", "", async (page) => {
  assert.match(page.url(), /\/html$/);
  await assertAccessible(page, "dark");
  const cards = await page.locator(".cards li").all();
  assert.ok(cards.length > 20);
  for (const card of cards) {
    assert.match(await card.innerText(), /.+\n.+/);
    const response = await page.request.get(await card.locator("a").evaluate((it) => it.href));
    assert.match(await response.text(), /<form/);
  }
});

siteTest("an unknown address gets a page", "no/such/page", async (page) => {
  assert.equal(await main(page), "There is no such page");
});

siteTest(
  "a receipt names a file of 7 MB, and says it is not saved",
  "gallery/files",
  async (page) => {
    assert.match(await main(page), /Nothing is saved/);
    await input(page, "letter").setInputFiles(file("a.png", 10));
    await input(page, "photo").setInputFiles(file("b.png", 7_000_000));
    assert.equal(await submit(page), 200);
    assert.match(await main(page), /^Valid, but not saved.*Photo\s+b\.png \(7(\.0)? MB\)/s);
    assert.ok((await page.content()).length < 10_000);
    await assertAccessible(page);
  },
);

siteTest("a rental's receipt has titles, and leads back to the form", "rental", async (page) => {
  await input(page, "photo").setInputFiles(file("a.png", 10));
  await submit(page);
  assert.match(await main(page), /^Saved.*Customer 1/s);
  assert.doesNotMatch(await main(page), /0000/);
  await assertAccessible(page, "dark");
  await follow(page, "Back to the form");
  assert.equal(await submit(page), 200);
  assert.match(await main(page), /Photo\s+a\.png/);
});

for (const [path, name] of [
  ["orders/1", "customer"],
  ["dataset", "title"],
  ["rental", "lines[0][item]"],
]) {
  const title = `an edit of ${path} outlasts a restart and a second editor`;
  siteTest(title, "", async (page, open, server) => {
    for (const customer of ["Alder", "Birch"]) {
      await open("orders/new");
      await order(page, customer);
    }
    await open(path);
    const other = await page.context().newPage();
    await other.goto(page.url());
    await input(other, name).fill("First");
    assert.equal(await submit(other), 200);
    await server.stop();
    await server.start();
    await input(page, name).fill("Second");
    assert.equal(await submit(page), 409);
    await open(path);
    assert.equal(await input(page, name).inputValue(), "First");
    await open("");
    await follow(page, "Alder");
    assert.match(page.url(), /orders\/0$/);
  });
}

siteTest(
  "stored secrets are in neither the address nor the form",
  "gallery/secrets",
  async (page) => {
    await follow(page, "Edit a project that has secrets");
    assert.match(page.url(), /\/secrets\/edit$/);
    await navigate(page, () => page.getByLabel("Remove: Hook 1").click());
    assert.doesNotMatch(await page.content(), /secret-of|secret-token|secret\.example/);
    assert.equal(await submit(page), 200);
    const { hooks, token } = await read(page);
    assert.deepEqual(
      [hooks.map((it) => it.secret), token],
      [["secret-of-releases"], "secret-token"],
    );
  },
);

async function inGerman(page, open) {
  for (const [path, text] of Object.entries({
    "": /Formulare, die speichern.*Galerie/s,
    "orders/new": /Postleitzahl/,
    "orders/7": /Seite/,
    dataset: /Schlagwörter.*Gebiet/s,
    rental: /Kunde 1.*Türcode/s,
    "gallery/files": /Nichts wird gespeichert.*Anhänge/s,
    "gallery/translated": /Reisende Person/,
    "sign-up": /Vollständiger Name/,
  })) {
    await open(path);
    assert.equal(await page.locator("html").getAttribute("lang"), "de");
    assert.match(await main(page), text);
  }
  await input(page, "email").fill("taken@example.com");
  assert.equal(await submit(page), 422);
  assert.match(await main(page), /E-Mail: Mit dieser Adresse hat sich schon jemand registriert/);
  await open("rental");
  await submit(page);
  assert.match(await main(page), /^Gespeichert.*Wird geliefert\s+Nein/s);
}
siteTest("a German browser gets German pages", "", inGerman, "de-DE");
