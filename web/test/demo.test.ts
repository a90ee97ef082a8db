// The demo's page against its real server.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { demoTest, input, save, says, summary } from "./support/demo.ts";

const choicesOf = (page, id) => input(page, id).locator("option").allInnerTexts();

async function choose(page, id, label) {
  const option = input(page, id).locator("option", { hasText: label });
  await option.waitFor({ state: "attached" });
  await input(page, id).selectOption({ label });
}

demoTest("a dataset is created once, with a unique identifier", "", async (page, server) => {
  await page.getByRole("link", { name: "New dataset" }).click();
  const typed = {
    ...{
      title: "<b>Air</b> & dust",
      description: "d",
      identifier: "river-levels",
      modified: "2024-05-31",
    },
    ...{
      publisher_name: "Air Office",
      contactPoint_fn: "Desk",
      contactPoint_hasEmail: "a@example.gov",
    },
  };
  for (const [id, text] of Object.entries(typed)) await input(page, id).fill(text);
  await page.getByLabel("Program codes", { exact: true }).last().check();
  await input(page, "programCode_0").fill("wrong");
  await page.getByLabel("Anyone", { exact: true }).check();
  await input(page, "keyword_0").fill("riv");
  await page.getByRole("option", { name: "river" }).click();

  await page.getByRole("button", { name: "Save" }).click();
  await input(page, "programCode_0__error").getByText("Is not in the expected format").waitFor();
  await input(page, "programCode_0").fill("000:003");
  await page.getByRole("button", { name: "Save" }).click();
  await input(page, "identifier__error").getByText("Another dataset has this identifier").waitFor();
  await input(page, "description").fill("The error stays while other fields are edited");
  assert.equal(await input(page, "identifier__error").count(), 1);
  await input(page, "identifier").fill("air");
  await input(page, "identifier__error").waitFor({ state: "detached" });

  const submissions = [];
  page.on("request", (it) => it.url().endsWith("/datasets/0") && submissions.push(it));
  await page.getByRole("button", { name: "Save" }).dblclick();
  await page.getByRole("table").waitFor();
  assert.equal(submissions.length, 1);
  await says(page, "The dataset has been saved.");
  assert.equal(await page.locator("td").last().innerText(), "Anyone");
  assert.deepEqual(await page.locator("th").allInnerTexts(), [
    "Title",
    "Identifier",
    "Publisher",
    "Who may see it",
  ]);
  const titles = await page.locator("td a").allInnerTexts();
  assert.deepEqual(titles, [typed.title, "Nesting sites of rare birds", "River levels"]);
  assert.deepEqual((await server.stored(3)).keyword, ["river"]);

  const draft = page.waitForResponse(
    (it) => it.url().endsWith("/draft") && it.request().method() === "GET",
  );
  await page.getByRole("link", { name: "New dataset" }).click();
  assert.equal((await draft).status(), 204);
});

demoTest("each list of places follows the one before", "datasets/1", async (page, server) => {
  await page.getByRole("group", { name: "Office in charge" }).locator("#root_town").waitFor();
  await choose(page, "state", "Oregon");
  await choose(page, "county", "Lane");
  await choose(page, "town", "Florence");
  await save(page);

  await page.getByText("River levels").click();
  assert.deepEqual(await input(page, "town").locator("option:checked").innerText(), "Florence");
  await choose(page, "state", "Vermont");
  await input(page, "county").getByText("Windsor").waitFor({ state: "attached" });
  assert.deepEqual(await choicesOf(page, "town"), ["", "None"]);
  await save(page);
  const { state, county, town } = await server.stored(1);
  assert.deepEqual([state, county, town], ["Vermont", null, null]);
});

demoTest("the four widgets", "datasets/1", async (page, server) => {
  await input(page, "keyword_1").fill("<i>tide");
  await page.getByRole("option", { name: "Add “<i>tide”" }).waitFor();
  assert.equal(await input(page, "keyword_1").evaluate((it) => it.checkValidity()), false);
  await page.keyboard.press("Enter");
  await page.getByRole("listbox").waitFor({ state: "hidden" });

  await input(page, "license").selectOption("Other…");
  await page.getByLabel("License: Other value").fill("https://example.gov/terms");
  await page.getByRole("group", { name: "Period covered" }).getByLabel("To").fill("2025-06-30");

  const name = "<img> <u>a **b**.csv";
  await page.getByLabel("Upload a file").first().check();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from("hi") });
  await says(page, name);
  assert.equal(await page.locator("form :is(img, u)").count(), 0);

  await save(page);
  const { keyword, license, temporal, distribution } = await server.stored(1);
  assert.deepEqual(
    [keyword, license, temporal],
    [["river", "<i>tide"], "https://example.gov/terms", "2015-01-01/2025-06-30"],
  );
  assert.match(distribution[0].downloadURL, /^data:text\/csv;name=.*;base64,aGk=$/);
  assert.deepEqual(await (await fetch(`${server.url}/api/keywords?q=TID`)).json(), ["<i>tide"]);
});

demoTest("one tenant has an extra field, in German", "datasets/1", async (page, server) => {
  await input(page, "title").waitFor();
  assert.equal(await input(page, "trail").count(), 0);
  await page.getByLabel("Tenant").selectOption("parks");
  await page.getByLabel("Language").selectOption("de");
  await page.getByLabel("Wegnummer").fill("12");
  await page.getByRole("button", { name: "Speichern" }).click();
  await input(page, "trail__error").getByText("Hat nicht das erwartete Format").waitFor();
  await input(page, "trail").fill("T-12");
  await save(page, "Speichern");
  assert.equal(await page.locator("th").first().innerText(), "Titel");

  await page.getByLabel("Mandant").selectOption("water");
  await page.getByText("River levels").click();
  await save(page, "Speichern");
  assert.equal((await server.stored(1)).trail, undefined);
  assert.equal((await server.stored(1, "parks")).trail, "T-12");
});

demoTest("a dataset is deleted, unless it has changed", "datasets/1", async (page, server) => {
  page.on("dialog", (dialog) => dialog.accept());
  await input(page, "title").waitFor();
  await server.change(1, { title: "Renamed" });
  await page.getByRole("button", { name: "Delete" }).click();
  await page.getByRole("alert").getByText("has been changed").waitFor();
  await page.reload();
  await page.getByRole("button", { name: "Delete" }).click();
  await says(page, "The dataset has been deleted.");
  assert.deepEqual(await page.locator("td a").allInnerTexts(), ["Nesting sites of rare birds"]);
});

demoTest("the language lasts, and RJSF's buttons follow it", "datasets/1", async (page) => {
  await page.getByLabel("Language").selectOption("de");
  await page.reload();
  await page.getByRole("button", { name: "Nach unten" }).first().waitFor();
  await page.getByRole("button", { name: "Entfernen" }).first().waitFor();
  assert.equal(await page.title(), "Katalog offener Daten");
});

demoTest(
  "a wizard checks each step, and goes to the server's error",
  "gallery/wizard",
  async (page) => {
    const click = (name) => page.getByRole("button", { name, exact: true }).click();
    const isAt = (step) => page.locator("[aria-current=step]", { hasText: step }).waitFor();
    await input(page, "name").fill("Test");
    await click("Next");
    assert.deepEqual(await summary(page), ["Email: This field is required"]);
    await input(page, "email").fill("a@example.com");
    await input(page, "email").press("Enter");
    await isAt("Event");
    assert.ok(await input(page, "name").isHidden());
    await input(page, "guests").fill("3");
    await input(page, "has_music").check();
    await click("Next");
    await isAt("Music");
    await click("Back");
    await input(page, "has_music").uncheck();
    await click("Next");
    await input(page, "cleans_up").check();
    await click("Submit");
    await isAt("Applicant");
    assert.deepEqual(await summary(page), ["Name: Give your real name"]);
    await input(page, "name").fill("Parks club");
    for (const button of ["Next", "Next", "Submit"]) await click(button);
    await page.getByText('"guests": 3').waitFor();
  },
);

demoTest("typing survives a server that stops and returns", "datasets/1", async (page, server) => {
  await input(page, "title").fill("Before");
  await says(page, "Draft saved");
  await server.stop();
  await input(page, "title").pressSequentially(", during");
  await input(page, "state").selectOption("Oregon");
  await says(page, "Draft not saved yet");
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("alert").getByText("could not be sent").waitFor();

  await server.start();
  await input(page, "title").press("End");
  await input(page, "title").pressSequentially(" and after");
  await choose(page, "county", "Marion");
  await says(page, "Draft saved");
  await page.reload();
  await says(page, "Draft restored");
  assert.equal(await input(page, "title").inputValue(), "Before, during and after");
  await choose(page, "town", "Salem");
  await save(page);
  const { title, county } = await server.stored(1);
  assert.deepEqual([title, county], ["Before, during and after", "Marion"]);
});

demoTest("the gallery shows source and form, and saves no password", "gallery", async (page) => {
  await page.getByText("pub struct SignUp").waitFor();
  await input(page, "password").fill("a long passphrase");
  await input(page, "fullName").fill("Test");
  await page.waitForFunction(() => localStorage.getItem("gallery/sign_up")?.includes("Test"));
  const draft = await page.evaluate(() => JSON.parse(localStorage.getItem("gallery/sign_up")));
  assert.deepEqual(draft, {
    version: 1,
    data: { fullName: "Test", newsletter: false, terms: false, _changes: '[{"hadSecret":true}]' },
  });
  await page.reload();
  await page.getByText("Passwords are not kept").waitFor();

  for (const link of await page.locator(".nav-pills a").all()) {
    await link.click();
    await page.locator("form button[type=submit]").waitFor();
  }
  await page.getByLabel("Reisende Person").fill("Test");
  await page.getByRole("button", { name: "Absenden" }).click();
  await page.getByText('"traveller": "Test"').waitFor();
});

demoTest("a lookup searches, and shows titles", "datasets/1", async (page, server) => {
  await input(page, "isPartOf").fill("rare");
  await page.getByRole("option", { name: "Nesting sites of rare birds" }).click();
  await says(page, "Draft saved");
  const showsTitle = () =>
    document.querySelector("#root_isPartOf")?.value === "Nesting sites of rare birds";
  await page.reload();
  await page.waitForFunction(showsTitle);
  await save(page);
  assert.equal((await server.stored(1)).isPartOf, "nesting-sites");
  await page.getByText("River levels").click();
  await page.waitForFunction(showsTitle);
});

demoTest("a contributor can neither publish nor delete", "datasets/1", async (page, server) => {
  await page.getByLabel("Role").selectOption("contributor");
  await page.locator("#root_identifier[readonly]").waitFor();
  assert.equal(await page.getByRole("button", { name: "Delete" }).count(), 0);
  await input(page, "title").fill("Contributed");
  await save(page);
  const stored = await server.stored(1);
  const headers = {
    "Content-Type": "application/json",
    Cookie: `csrf=${stored._token}`,
    "X-Role": "contributor",
  };
  const body = JSON.stringify({ ...stored, accessLevel: "non-public" });
  const send = async (method) =>
    (await fetch(`${server.url}/api/datasets/1`, { method, headers, body })).status;
  assert.deepEqual([await send("DELETE"), await send("PUT")], [403, 200]);
  const { title, accessLevel } = await server.stored(1);
  assert.deepEqual([title, accessLevel], ["Contributed", "public"]);
});

demoTest(
  "a record that the rules now refuse opens, and is mended",
  "",
  async (page, server, proxy) => {
    await page.getByRole("table").waitFor();
    const faults = `'$.title', ' ', '$.identifier', ' spaced ', '$.modified', '2024-02-31', '$.temporal', '2021-01-01/2020-01-01', '$.isPartOf', 'elsewhere'`;
    execFileSync("sqlite3", [
      server.database,
      `UPDATE datasets SET json = json_set(json, ${faults}) WHERE id = 1`,
    ]);
    await page.goto(`${proxy.url}/#/datasets/1`);
    assert.doesNotMatch(await input(page, "contactPoint_hasEmail").inputValue(), /mailto/);
    await page.getByRole("button", { name: "Save" }).click();
    assert.deepEqual(await summary(page), ["Title: Must be at least 1 character"]);
    await input(page, "title").fill("Mended");
    await page.getByRole("button", { name: "Save" }).click();
    await input(page, "modified__error").waitFor();
    assert.deepEqual(await summary(page), [
      "Last changed: There is no such day",
      "Period covered: Must not end before it starts",
    ]);
    await input(page, "identifier").fill(" trimmed ");
    await input(page, "modified").fill("2024-02-29");
    await input(page, "temporal").fill("2019-01-01");
    await input(page, "accrualPeriodicity__anyof_select").selectOption({
      label: "At another interval",
    });
    await input(page, "accrualPeriodicity").pressSequentially("R/P5Y");
    await save(page);
    const stored = JSON.parse(
      execFileSync("sqlite3", [server.database, "SELECT json FROM datasets WHERE id = 1"]),
    );
    assert.deepEqual(
      [stored.identifier, stored.accrualPeriodicity, stored.isPartOf],
      ["trimmed", "R/P5Y", "elsewhere"],
    );
    assert.match(stored.contactPoint.hasEmail, /^mailto:[^:]+$/);
  },
);

demoTest(
  "a wrong address, a long title and the gallery's keyboard",
  "datasets/abc",
  async (page, server, proxy) => {
    await says(page, "There is no such page.");
    await server.change(1, { title: "x".repeat(200) });
    await page.setViewportSize({ width: 360, height: 700 });
    await page.goto(`${proxy.url}/#/`);
    await page.getByRole("table").waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await page.goto(`${proxy.url}/#/gallery`);
    await page.getByLabel("Language").selectOption("de");
    await page.getByRole("link", { name: "order" }).press("Enter");
    await page.getByLabel("Kunde").waitFor();
    assert.equal(await page.locator(":focus").getAttribute("href"), "#/gallery/order");
  },
);
