// Work outlasts an outage, a lost answer, another editor and a deletion. Against the real server.

import assert from "node:assert/strict";
import { demoTest, input, press, save, says } from "./support/demo.ts";

const alerts = (page, text) => page.getByRole("alert").getByText(text).waitFor();
const titles = async (server, id) => (await server.stored(id)).distribution.map((it) => it.title);
const DOWN = () => [502, {}, ""];

async function fillInNew(page) {
  const typed = { title: "Air", description: "d", identifier: "air", modified: "2024-05-31" };
  const people = {
    publisher_name: "Office",
    contactPoint_fn: "Desk",
    contactPoint_hasEmail: "a@example.gov",
  };
  for (const [id, text] of Object.entries({ ...typed, ...people }))
    await input(page, id).fill(text);
  await page.getByLabel("Anyone", { exact: true }).check();
  await input(page, "keyword_0").fill("riv");
  await page.getByRole("option", { name: "river" }).click();
}

demoTest(
  "two people add a row and a keyword, and all four survive",
  "datasets/1",
  async (page, server) => {
    await input(page, "distribution__add").click();
    await input(page, "distribution_2_title").fill("Mine");
    await input(page, "keyword__add").click();
    await input(page, "keyword_2").fill("bird");
    await page.getByRole("option", { name: "birds" }).click();
    const {
      distribution: [first, second],
      keyword,
    } = await server.stored(1);
    const distribution = [
      { ...first, title: "Renamed" },
      second,
      { title: "Theirs", _row_marker: "new" },
    ];
    await server.change(1, { distribution, keyword: [...keyword, "tide"] });
    await press(page, "Save");
    await alerts(page, "Someone else has saved");
    assert.equal(await page.getByRole("button", { name: "Take theirs" }).count(), 0);
    await save(page);
    assert.deepEqual(await titles(server, 1), ["Renamed", second.title, "Theirs", "Mine"]);
    assert.deepEqual((await server.stored(1)).keyword, [...keyword, "tide", "birds"]);
  },
);

demoTest(
  "a clash in a row is one field, and outlasts a reload",
  "datasets/1",
  async (page, server) => {
    await input(page, "distribution_1_title").fill("Mine");
    await input(page, "distribution_1_format").fill("Table");
    const [, second] = (await server.stored(1)).distribution;
    await server.change(1, { distribution: [{ ...second, title: "Theirs" }] });
    const drafted = page.waitForResponse(
      (it) => it.request().postData()?.includes("clash") ?? false,
    );
    await press(page, "Save");
    await drafted;
    await page.reload();
    const clash = page.getByRole("group", { name: "Downloads and services › 1 › Title" });
    assert.match(await clash.innerText(), /Theirs: Theirs.*Your change is dropped.*Yours: Mine/s);
    await press(page, "Take theirs");
    await save(page);
    const [{ title, format }, ...others] = (await server.stored(1)).distribution;
    assert.deepEqual([title, format, others], ["Theirs", "Table", []]);
  },
);

demoTest(
  "what is typed during an outage outlasts leaving",
  "datasets/1",
  async (page, _, proxy) => {
    await input(page, "title").waitFor();
    proxy.intercept = DOWN;
    await input(page, "title").fill("Typed");
    await page.getByRole("link", { name: "Datasets" }).click();
    await alerts(page, "cannot be reached");
    proxy.intercept = () => undefined;
    await press(page, "Try again");
    await page.getByText("River levels").click();
    await says(page, "Draft saved");
    assert.equal(await input(page, "title").inputValue(), "Typed");
  },
);

demoTest(
  "what is cancelled during an outage stays cancelled",
  "datasets/1",
  async (page, _, proxy) => {
    await input(page, "title").fill("Typed");
    await says(page, "Draft saved");
    proxy.intercept = DOWN;
    page.once("dialog", (question) => question.accept());
    await press(page, "Cancel");
    await alerts(page, "cannot be reached");
    proxy.intercept = () => undefined;
    const cleared = page.waitForResponse((it) => it.request().method() === "DELETE" && it.ok());
    await page.goto(`${proxy.url}/#/datasets/1`);
    await cleared;
    assert.equal(await input(page, "title").inputValue(), "River levels");
  },
);

for (const reloads of [false, true]) {
  demoTest(
    `the work on a deleted dataset becomes a new one (reload: ${reloads})`,
    "datasets/1",
    async (page, server) => {
      await input(page, "title").fill("Rescued");
      await says(page, "Draft saved");
      const { _token, _version, distribution } = await server.stored(1);
      const headers = { "Content-Type": "application/json", Cookie: `csrf=${_token}` };
      await fetch(`${server.url}/api/datasets/1`, {
        method: "DELETE",
        headers,
        body: JSON.stringify({ _token, _version }),
      });
      await (reloads ? page.reload() : press(page, "Save"));
      await press(page, "Go on with this as a new entry");
      await page.waitForFunction(() => document.querySelector("#root_title")?.value === "Rescued");
      await save(page);
      assert.deepEqual(
        [(await server.stored(3)).title, await titles(server, 3)],
        ["Rescued", distribution.map((it) => it.title)],
      );
    },
  );
}

demoTest(
  "after a lost answer, a retry makes no duplicate",
  "datasets/0",
  async (page, server, proxy) => {
    await fillInNew(page);
    proxy.replace = (line) => (line === "PUT /api/datasets/0" ? DOWN() : undefined);
    await press(page, "Save");
    await alerts(page, "try again");
    proxy.replace = () => undefined;
    // What has been typed since is not lost, and is not said to be saved.
    await input(page, "identifier").fill("air-2");
    await press(page, "Save");
    await page.waitForURL(/datasets\/3$/);
    await says(page, "Draft restored");
    assert.equal((await server.stored(3)).identifier, "air");
    await save(page);
    assert.deepEqual(
      [await page.locator("td a").count(), (await server.stored(3)).identifier],
      [3, "air-2"],
    );
  },
);

/** Saves once with the answer lost, and waits until the draft knows of that attempt. */
async function saveUnanswered(page, proxy, id) {
  const drafted = page.waitForResponse(
    (it) => it.request().postData()?.includes("attempt") ?? false,
  );
  proxy.replace = (line) => (line === `PUT /api/datasets/${id}` ? DOWN() : undefined);
  await press(page, "Save");
  await drafted;
  proxy.replace = () => undefined;
}

async function typeAndReload(page, id, text) {
  const drafted = page.waitForResponse((it) => it.request().postData()?.includes(text) ?? false);
  await input(page, id).fill(text);
  await drafted;
  await page.reload();
  await says(page, "Draft restored");
}

demoTest(
  "a lost answer and a reload make no duplicate",
  "datasets/0",
  async (page, server, proxy) => {
    await fillInNew(page);
    await saveUnanswered(page, proxy, 0);
    await page.reload();
    await says(page, "Draft restored");
    await save(page);
    assert.deepEqual(
      [await page.locator("td a").count(), (await server.stored(3)).title],
      [3, "Air"],
    );
  },
);

demoTest("a row whose answer was lost is there once", "datasets/1", async (page, server, proxy) => {
  const before = await titles(server, 1);
  await input(page, "distribution__add").click();
  await input(page, "distribution_2_title").fill("Mine");
  await saveUnanswered(page, proxy, 1);
  await typeAndReload(page, "distribution_2_title", "Mine, finished");
  await save(page);
  assert.deepEqual(await titles(server, 1), [...before, "Mine, finished"]);
});

demoTest(
  "of two unanswered saves, the stored one counts",
  "datasets/1",
  async (page, server, proxy) => {
    await input(page, "title").fill("First");
    proxy.intercept = (line) => (line === "PUT /api/datasets/1" ? DOWN() : undefined);
    await press(page, "Save");
    await alerts(page, "try again");
    proxy.intercept = () => undefined;
    await input(page, "title").fill("Second");
    proxy.replace = (line) => (line === "PUT /api/datasets/1" ? DOWN() : undefined);
    const answered = page.waitForResponse((it) => it.status() === 502);
    await press(page, "Save");
    await answered;
    proxy.replace = () => undefined;
    await input(page, "title").fill("First");
    await press(page, "Save");
    await alerts(page, "without what you have typed since");
    await page.locator(".jsonform[aria-busy=false]").waitFor();
    await save(page);
    assert.equal((await server.stored(1)).title, "First");
  },
);

demoTest("unpicked text stays in its row when rows move", "datasets/1", async (page, server) => {
  const [first, second] = (await server.stored(1)).keyword;
  await input(page, "keyword__add").click();
  await server.change(1, { keyword: [first, second, "tide"] });
  await typeAndReload(page, "keyword_2", "unpicked");
  const shown = await Promise.all([2, 3].map((it) => input(page, `keyword_${it}`).inputValue()));
  assert.deepEqual(shown, ["tide", "unpicked"]);
});

demoTest(
  "a draft's change to a field that is now read-only is left out",
  "datasets/1",
  async (page, server) => {
    await input(page, "title").fill("Kept");
    await typeAndReload(page, "identifier", "renamed");
    await page.getByLabel("Role").selectOption("contributor");
    await page.getByText("that you can no longer edit").waitFor();
    const shown = await Promise.all(
      ["title", "identifier"].map((it) => input(page, it).inputValue()),
    );
    assert.deepEqual(shown, ["Kept", (await server.stored(1)).identifier]);
  },
);

demoTest(
  "a choice that a merge has ruled out gets an error",
  "datasets/1",
  async (page, server) => {
    await server.change(1, { state: "Oregon", county: "Lane", town: null });
    await page.reload();
    await input(page, "town").selectOption({ label: "Florence" });
    await page.waitForLoadState("networkidle");
    await server.change(1, { state: "Vermont", county: null });
    await press(page, "Save");
    await alerts(page, "Someone else has saved");
    await input(page, "county").getByText("Windsor").waitFor({ state: "attached" });
    await press(page, "Save");
    await alerts(page, "Town: Must be one of the offered choices");
  },
);

demoTest(
  "a slow save shows progress, and what is typed meanwhile stays",
  "datasets/1",
  async (page, server, proxy) => {
    await input(page, "title").fill("Sent");
    proxy.delay = 900;
    await press(page, "Save");
    await page.getByRole("status").getByText("Saving…").waitFor();
    await input(page, "description").fill("Meanwhile");
    proxy.delay = 0;
    await alerts(page, "without what you have typed since");
    await page.locator(".jsonform[aria-busy=false]").waitFor();
    await save(page);
    const { title, description } = await server.stored(1);
    assert.deepEqual([title, description], ["Sent", "Meanwhile"]);
  },
);

demoTest(
  "suggestions come back after an outage, and a refusal gives its reason",
  "datasets/1",
  async (page, _, proxy) => {
    await input(page, "keyword_0").waitFor();
    proxy.intercept = DOWN;
    await input(page, "keyword_0").fill("bird");
    await says(page, "The suggestions are not available");
    proxy.intercept = () => undefined;
    await page.getByRole("option", { name: "birds" }).waitFor();
    await input(page, "keyword_0").fill("x".repeat(61));
    await page.getByRole("option", { name: "Add" }).click();
    await says(page, "Must be at most 60 characters");
  },
);
