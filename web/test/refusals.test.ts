// Success is only what the server has accepted, and a refusal is seen. Against the real server.

import assert from "node:assert/strict";
import { demoTest, input, press, save, says, summary } from "./support/demo.ts";

const SAVE = "PUT /api/datasets/1";
const page = (html) => [200, { "Content-Type": "text/html" }, html];
const alerts = (tab, text) => tab.getByRole("alert").getByText(text).waitFor();

for (const [status, address, html, guarded] of [
  [302, "/gate", "<p>Who are you?", /\/api\//],
  [303, "/login", "<p>Who are you?", /^PUT/],
  [303, "/gate", '<input type="password">', /^PUT/],
]) {
  demoTest(
    `a ${status} from ${guarded} to ${address} is no success`,
    "datasets/1",
    async (tab, server, proxy) => {
      await input(tab, "title").fill("Before");
      await says(tab, "Draft saved");
      proxy.intercept = (line) =>
        line.endsWith(address)
          ? page(html)
          : guarded.test(line)
            ? [status, { Location: address }]
            : undefined;
      await input(tab, "title").fill("Typed");
      await says(tab, "Draft not saved yet");
      await press(tab, "Save");
      await alerts(tab, "Log in again");
      assert.equal(proxy.count(/^DELETE/), 0);
      proxy.intercept = () => undefined;
      await save(tab);
      assert.equal((await server.stored(1)).title, "Typed");
    },
  );
}

demoTest("a redirect after a good post is a success", "datasets/1", async (tab, _, proxy) => {
  proxy.replace = (line) => (line === SAVE ? [303, { Location: "/sign-in-sheets" }] : undefined);
  proxy.intercept = (line) => (line === "GET /sign-in-sheets" ? page("<p>Thanks") : undefined);
  await input(tab, "title").fill("Typed");
  await save(tab);
  await says(tab, "The dataset has been saved.");
});

demoTest(
  "an expired token is renewed, and the work outlasts a reload",
  "datasets/1",
  async (tab, server) => {
    await input(tab, "title").fill("Typed");
    await says(tab, "Draft saved");
    await tab.context().clearCookies();
    const draft = tab.waitForResponse((it) => it.url().endsWith("/draft") && it.ok());
    await press(tab, "Save");
    await alerts(tab, "has been renewed");
    assert.equal(await tab.getByText("reload the page").count(), 0);
    await draft;
    await tab.reload();
    await says(tab, "Draft restored");
    await save(tab);
    assert.equal((await server.stored(1)).title, "Typed");
  },
);

demoTest("a 401 and a 404 show the server's reason", "datasets/1", async (tab, _, proxy) => {
  const problem = [
    401,
    { "Content-Type": "application/problem+json" },
    '{"detail": "Your <b>key</b> is too old"}',
  ];
  proxy.intercept = (line) => (line === SAVE ? problem : undefined);
  await press(tab, "Save");
  await alerts(tab, "Your <b>key</b> is too old");
  await tab.goto(`${proxy.url}/#/datasets/99`);
  await alerts(tab, "There is no such dataset");
  assert.equal(await tab.getByRole("button", { name: "Try again" }).count(), 0);
});

demoTest("after a conflict, both people's changes are kept", "datasets/2", async (tab, server) => {
  await input(tab, "title").fill("Mine");
  await input(tab, "description").fill("My words");
  await server.change(2, { accessLevel: "non-public", description: "Their words" });
  await press(tab, "Save");
  await alerts(tab, "Who may see it: Only the government");
  await alerts(tab, "Theirs: Their words");
  await press(tab, "Save");
  await tab.locator(".jsonform-conflict:focus").waitFor();
  await press(tab, "Take theirs");
  await save(tab);
  const { title, accessLevel, description } = await server.stored(2);
  assert.deepEqual([title, accessLevel, description], ["Mine", "non-public", "Their words"]);
});

demoTest(
  "a conflict keeps two people's rows, and the dependent choices",
  "datasets/1",
  async (tab, server) => {
    await input(tab, "distribution_0_title").fill("Mine");
    await input(tab, "state").selectOption("Oregon");
    await input(tab, "county").selectOption("Lane");
    const [first, second] = (await server.stored(1)).distribution;
    await server.change(1, { distribution: [first, { ...second, title: "Theirs" }] });
    await press(tab, "Save");
    await alerts(tab, "Downloads and services › 2 › Title: Theirs");
    await input(tab, "town").selectOption("Eugene");
    await save(tab);
    const { distribution, county } = await server.stored(1);
    assert.deepEqual([...distribution.map((it) => it.title), county], ["Mine", "Theirs", "Lane"]);
  },
);

demoTest(
  "a login page in place of the answer is no success",
  "datasets/1",
  async (tab, _, proxy) => {
    proxy.intercept = (line) => (line === SAVE ? page("<input type=password>") : undefined);
    await press(tab, "Save");
    await alerts(tab, "Log in again");
  },
);

demoTest("a refused save is announced, and leads to its input", "datasets/1", async (tab) => {
  await input(tab, "identifier").fill("nesting-sites");
  await press(tab, "Save");
  assert.deepEqual(await summary(tab), ["Identifier: Another dataset has this identifier"]);
  await tab.waitForFunction(() => document.activeElement.getBoundingClientRect().y > 50);
  await press(tab, "Identifier");
  await tab.locator("#root_identifier[aria-invalid=true]:focus").waitFor();
});

demoTest(
  "the browser says what the server would, without asking it",
  "gallery",
  async (tab, _, proxy) => {
    const typed = {
      fullName: "A",
      email: "a@example.com",
      password: "a long passphrase",
      again: "a long passphrase!",
    };
    for (const [id, text] of Object.entries(typed)) await input(tab, id).fill(text);
    await press(tab, "Submit");
    assert.deepEqual(await summary(tab), [
      "Full name: Must be at least 2 characters",
      'Password again: Must be the same as "Password"',
      "Plan: This field is required",
      "I accept the terms: Must be accepted",
    ]);
    assert.equal(proxy.count(/^POST/), 0);
    await input(tab, "password").fill(typed.again);
    await input(tab, "again__error").waitFor({ state: "detached" });
  },
);

demoTest("an error on a picker has its text", "gallery/enums", async (tab) => {
  await press(tab, "Submit");
  await input(tab, "external__error").getByText("This field is required").waitFor();
  assert.equal(await input(tab, "untagged__error").count(), 1);
});

demoTest("half a date is not dropped in silence", "gallery/booking", async (tab, _, proxy) => {
  await input(tab, "guest").fill("Test");
  await input(tab, "arrival").fill("2030-01-01");
  await input(tab, "departure").pressSequentially("02");
  await press(tab, "Submit");
  await tab.locator("#root_departure:focus").waitFor();
  assert.equal(proxy.count(/^POST/), 0);
});

demoTest("a set of boxes takes any subset", "gallery/widgets", async (tab) => {
  await input(tab, "toppings-0").check();
  assert.ok(await input(tab, "toppings-1").evaluate((box) => box.checkValidity()));
});
