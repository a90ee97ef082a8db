// A draft holds what this person has changed, and loses nobody's work. Against the real server.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rm } from "node:fs/promises";
import { demoTest, input, press, save, says, summary } from "./support/demo.ts";

const holds = (page, id, text) =>
  page.waitForFunction(
    ([id, text]) => document.getElementById(`root_${id}`)?.value === text,
    [id, text],
  );

async function type(page, id, text) {
  const saved = page.waitForResponse(
    (it) => it.url().endsWith("/draft") && it.request().method() !== "GET",
  );
  await input(page, id).fill(text);
  await saved;
}

/** Reloads, and waits for the draft's answer. */
async function draftAfterReload(page) {
  const draft = page.waitForResponse(
    (it) => it.url().endsWith("/draft") && it.request().method() === "GET",
  );
  await page.reload();
  return (await draft).status();
}

demoTest("a draft that equals the record is removed", "datasets/1", async (page) => {
  await type(page, "title", "River levelsx");
  await type(page, "title", "River levels");
  assert.equal(await draftAfterReload(page), 204);
});

demoTest("a draft does not undo a later save", "datasets/1", async (page, server) => {
  await type(page, "description", "Mine");
  await server.change(1, { title: "Renamed", accessLevel: "non-public" });
  await page.reload();
  await says(page, "Draft restored");
  await save(page);
  const { title, accessLevel, description } = await server.stored(1);
  assert.deepEqual([title, accessLevel, description], ["Renamed", "non-public", "Mine"]);
});

demoTest(
  "a draft that meets a later save asks, also after a reload",
  "datasets/1",
  async (page, server) => {
    await type(page, "title", "Mine");
    await server.change(1, { title: "Theirs" });
    await page.reload();
    await page.getByText("Theirs: Theirs").waitFor();
    await type(page, "description", "More");
    await page.reload();
    await press(page, "Keep yours");
    await save(page);
    assert.equal((await server.stored(1)).title, "Mine");
  },
);

demoTest("a draft can be discarded, also by cancelling", "datasets/1", async (page, _, proxy) => {
  await type(page, "title", "Mine");
  await page.reload();
  await press(page, "Discard draft");
  await holds(page, "title", "River levels");
  await page.getByText("Draft restored").waitFor({ state: "detached" });
  await type(page, "title", "Again");
  page.once("dialog", (question) => question.dismiss());
  await press(page, "Cancel");
  await holds(page, "title", "Again");
  page.once("dialog", (question) => question.accept());
  await save(page, "Cancel");
  await page.goto(`${proxy.url}/#/datasets/1`);
  assert.equal(await draftAfterReload(page), 204);
});

demoTest("of two tabs, each is told and keeps its own draft", "datasets/0", async (page) => {
  const other = await page.context().newPage();
  await input(page, "title").waitFor();
  await other.goto(page.url());
  await other.waitForLoadState("networkidle");
  await type(page, "title", "First");
  await type(other, "title", "Second");
  await page.getByText("Another tab has saved").waitFor();
  await page.reload();
  await holds(page, "title", "First");
  await other.getByText("Another tab has saved").waitFor();
  await other.reload();
  await holds(other, "title", "Second");
});

demoTest("a save in one tab leaves the draft of another", "datasets/1", async (page) => {
  const other = await page.context().newPage();
  await input(page, "title").waitFor();
  await other.goto(page.url());
  await other.waitForLoadState("networkidle");
  await type(page, "title", "First");
  const savedAgain = page.waitForResponse((it) => it.request().method() === "PUT");
  await save(other);
  await savedAgain;
  await page.reload();
  await holds(page, "title", "First");
});

demoTest(
  "leaving in the middle of a write keeps the newest keys",
  "datasets/1",
  async (page, _, proxy) => {
    proxy.delay = 3000;
    const writing = page.waitForRequest((it) => it.method() === "PUT");
    await input(page, "title").fill("a");
    await writing;
    await input(page, "title").fill("abcdef");
    await page.reload();
    await holds(page, "title", "abcdef");
  },
);

demoTest(
  "a draft does not outlive a submission that was left behind",
  "gallery/optional",
  async (page, _, proxy) => {
    await input(page, "text").fill("Typed");
    await page.waitForFunction(() => localStorage.getItem("gallery/optional"));
    proxy.delay = 1000;
    await press(page, "Submit");
    await page.getByRole("link", { name: "order" }).click();
    await page.waitForFunction(() => !localStorage.getItem("gallery/optional"));
  },
);

demoTest(
  "a late success does not throw a person out of another form",
  "datasets/1",
  async (page, _, proxy) => {
    await type(page, "title", "Typed");
    proxy.delay = 700;
    const cleared = page.waitForResponse((it) => it.request().method() === "DELETE");
    await press(page, "Save");
    await page.goto(`${proxy.url}/#/datasets/2`);
    await cleared;
    await type(page, "title", "Still here");
    assert.ok(page.url().endsWith("/datasets/2"));
  },
);

const attach = async (page, megabytes) => {
  await page.getByLabel("Upload a file").first().check();
  const file = { name: "a.csv", mimeType: "text/csv", buffer: Buffer.alloc(megabytes << 20) };
  await page.locator("input[type=file]").setInputFiles(file);
  await says(page, "a.csv");
};

demoTest(
  "a draft has no files, and keeps the stored ones",
  "datasets/1",
  async (page, server, proxy) => {
    await attach(page, 2);
    await type(page, "title", "Typed");
    await page.reload();
    await page.getByText("attach your files again").waitFor();
    await attach(page, 1);
    await save(page);
    await page.getByText("Typed").click();
    await type(page, "distribution_0_title", "Changed beside a stored file");
    await page.reload();
    await says(page, "Draft restored");
    await save(page);
    const [{ title, downloadURL }] = (await server.stored(1)).distribution;
    assert.deepEqual([title, downloadURL.length > 1 << 20], ["Changed beside a stored file", true]);
    assert.ok(proxy.log.every(({ line, bytes }) => !line.endsWith("/draft") || bytes < 5000));
  },
);

demoTest("data past the limit is refused at its file", "datasets/1", async (page) => {
  await attach(page, 13);
  await press(page, "Save");
  assert.deepEqual(await summary(page), [
    "Downloads and services › 1 › Download link: The data is larger than 16777216 bytes",
  ]);
});

demoTest("a refused draft is not sent again", "datasets/1", async (page, _, proxy) => {
  await page.clock.install();
  proxy.intercept = (line) => (line.startsWith("PUT") ? [413, {}] : undefined);
  await type(page, "title", "Long");
  await page.getByText("No draft of these changes").waitFor();
  await input(page, "title").fill("Longer");
  await page.clock.runFor(60_000);
  await page.evaluate(() => fetch("/api/gallery"));
  assert.equal(proxy.count(/^PUT/), 1);
});

demoTest("widgets keep a value until there is another", "datasets/1", async (page) => {
  const link = await input(page, "distribution_0_downloadURL").inputValue();
  await page.getByLabel("Upload a file").first().check();
  await page.getByLabel("Give a link").first().check();
  await holds(page, "distribution_0_downloadURL", link);
  await input(page, "keyword_0").fill("not picked");
  await type(page, "title", "Typed");
  await page.reload();
  await says(page, "Draft restored");
  await holds(page, "keyword_0", "not picked");
  await press(page, "Discard draft");
  await holds(page, "keyword_0", "river");
});

demoTest("a text that was emptied comes back empty", "datasets/1", async (page) => {
  await type(page, "description", "");
  await page.reload();
  await says(page, "Draft restored");
  await holds(page, "description", "");
});

demoTest("each tenant has its own draft", "datasets/1", async (page) => {
  await type(page, "title", "For water");
  await page.getByLabel("Tenant").selectOption("parks");
  assert.equal(await draftAfterReload(page), 204);
});

demoTest("an unreadable local draft stays until it is discarded", "", async (page, _, proxy) => {
  await page.evaluate(() => localStorage.setItem("gallery/sign_up", "{broken"));
  await page.goto(`${proxy.url}/#/gallery`);
  await input(page, "fullName").fill("Typed");
  assert.equal(await page.evaluate(() => localStorage.getItem("gallery/sign_up")), "{broken");
  await press(page, "Discard draft");
  await page.waitForFunction(() => localStorage.getItem("gallery/sign_up").includes("Typed"));
});

// People keep the drafts of the next two tests, so these must stay readable as they are.

demoTest("a local draft of version 1 is restored", "", async (page, _, proxy) => {
  await page.evaluate(() =>
    localStorage.setItem("gallery/sign_up", '{"version":1,"data":{"fullName":"Kept"}}'),
  );
  await page.goto(`${proxy.url}/#/gallery`);
  await holds(page, "fullName", "Kept");
});

demoTest(
  "a draft with fingerprints in `_changes` is restored",
  "datasets/1",
  async (page, server) => {
    await input(page, "title").waitFor();
    const [{ value: visitor }] = await page.context().cookies();
    const { _token, ...stored } = await server.stored(1);
    const changes = [
      { path: ["title"], was: "3dyva1y4sfwt" },
      { path: ["description"], was: "other" },
    ];
    const draft = {
      ...stored,
      title: "Kept",
      description: "Mine",
      identifier: "unlisted",
      _changes: JSON.stringify(changes),
    };
    const row = `'${visitor}/water', 1, '${JSON.stringify(draft).replaceAll("'", "''")}', unixepoch()`;
    execFileSync("sqlite3", [server.database, `INSERT INTO drafts VALUES (${row})`]);
    await page.reload();
    await press(page, "Keep yours");
    await save(page);
    const { title, description, identifier } = await server.stored(1);
    assert.deepEqual([title, description, identifier], ["Kept", "Mine", "river-levels"]);
  },
);

demoTest("the demo drops a draft after thirty days", "datasets/1", async (page, server) => {
  await type(page, "title", "Old");
  const age = (days) =>
    execFileSync("sqlite3", [
      server.database,
      `UPDATE drafts SET saved_at = unixepoch('now', '-${days} days')`,
    ]);
  age(29);
  assert.equal(await draftAfterReload(page), 200);
  await says(page, "Draft restored");
  age(31);
  assert.equal(await draftAfterReload(page), 204);
});

demoTest("the first release's database opens, with its drafts", "", async (page, server, proxy) => {
  await page.getByRole("table").waitFor();
  const [{ value: visitor }] = await page.context().cookies();
  const { _token, _version, ...dataset } = await server.stored(1);
  const text = (json) =>
    `'${JSON.stringify(json, (key, it) => (key === "_row_marker" ? undefined : it)).replaceAll("'", "''")}'`;
  await server.stop();
  await rm(server.database);
  const input = `
    CREATE TABLE datasets (id INTEGER PRIMARY KEY, identifier TEXT NOT NULL UNIQUE, json TEXT NOT NULL);
    CREATE TABLE drafts (visitor TEXT, id INTEGER, json TEXT, PRIMARY KEY (visitor, id));
    CREATE TABLE keywords (title TEXT PRIMARY KEY);
    INSERT INTO datasets VALUES (1, 'river-levels', ${text(dataset)});
    INSERT INTO drafts VALUES ('${visitor}', 0, '{"title": "New"}'), ('${visitor}', 2, NULL),
      ('${visitor}', 1, ${text({ ...dataset, title: "Old draft" })});`;
  execFileSync("sqlite3", [server.database], { input });
  await server.start();

  await page.goto(`${proxy.url}/#/datasets/0`);
  await holds(page, "title", "New");
  await page.goto(`${proxy.url}/#/datasets/1`);
  await press(page, "Keep yours");
  await save(page);
  assert.equal((await server.stored(1)).title, "Old draft");
});
