// The managed form against a server whose answers come late, out of order, or not at all.

import assert from "node:assert/strict";
import { browserTest, bundle, runScript } from "./support/browser.ts";

const script = await bundle("managed.tsx");

const text = (title, more) => ({ type: "string", title, ...more });
const ENVELOPE = {
  schema: {
    type: "object",
    properties: {
      name: text("Name"),
      city: text("City"),
      logins: { type: "array", items: { $ref: "#/definitions/Login" } },
      _token: text(),
    },
    definitions: {
      Login: { type: "object", properties: { key: text("Key", { writeOnly: true }) } },
    },
  },
  uiSchema: { city: { "ui:options": { reload: true } }, _token: { "ui:widget": "hidden" } },
  formData: { logins: [{}], _token: "t" },
  action: "/save",
  method: "PUT",
};

function managedTest(title, props, body) {
  browserTest(title, async (page) => {
    await runScript(page, script);
    await page.clock.install();
    await page.evaluate(`mount((${props})(${JSON.stringify(ENVELOPE)}))`);
    const server = {
      /** The data of the open requests with this line. */
      open: (line) =>
        page.evaluate(
          (line) => requests.filter((it) => it.line === line && !it.done).map((it) => it.data),
          line,
        ),
      /** Answers the newest open request with this line, and gives its data. */
      async answer(line, json, status) {
        await page.waitForFunction(
          (line) => requests.some((it) => it.line === line && !it.done),
          line,
        );
        const settle = ([line, json, status]) => {
          const request = requests.findLast((it) => it.line === line && !it.done);
          request.done = true;
          request.answer(json, status);
          return request.data;
        };
        return page.evaluate(settle, [line, json, status]);
      },
    };
    await body(page, server);
  });
}

const typedIn = (page, label) => page.getByLabel(label).inputValue();
const submit = (page) => page.getByRole("button", { name: "Submit" }).click();

managedTest(
  "the loading and error screens can be replaced, and requests carry credentials",
  () => ({
    url: "/form",
    fetchOptions: { headers: { Authorization: "Bearer x" }, credentials: "include" },
    loading: "Wait",
    failure: ({ error, retry }) =>
      createElement("a", { onClick: retry }, `Broken: ${error.message}`),
  }),
  async (page, server) => {
    await page.getByText("Wait").waitFor();
    await server.answer("GET /form", {}, 500);
    await page.getByText("Broken: 500").click();
    await server.answer("GET /form", { ...ENVELOPE, action: "" });
    await submit(page);
    await server.answer("PUT /form", {});
    const sent = () => requests.map((it) => `${it.headers.get("Authorization")} ${it.credentials}`);
    assert.deepEqual(new Set(await page.evaluate(sent)), new Set(["Bearer x include"]));
  },
);

managedTest(
  "markup in labels, groups and errors is text",
  (envelope) => ({
    envelope: {
      schema: { type: "object", properties: { a: { type: "string", title: "<u>label</u>" } } },
      uiSchema: { "ui:groups": [{ title: "<u>group</u>", fields: ["a"] }] },
      errors: { a: { __errors: ["<u>error</u>"] } },
      action: envelope.action,
    },
  }),
  async (page) => {
    const group = page.getByRole("group", { name: "<u>group</u>" });
    assert.match(await group.last().innerText(), /<u>label<\/u>.*<u>error<\/u>/s);
    assert.equal(await page.locator("u").count(), 0);
  },
);

managedTest(
  "a store outside controls the data",
  (envelope) => ({ envelope, controlled: true }),
  async (page, server) => {
    await page.getByLabel("Name").fill("typed");
    assert.equal(await page.evaluate(() => store.state.name), "typed");
    await page.evaluate(() => store.set({ name: "dispatched" }));
    assert.equal(await typedIn(page, "Name"), "dispatched");
    await submit(page);
    assert.deepEqual(await server.answer("PUT /save", {}), { name: "dispatched", _token: "t" });
  },
);

managedTest(
  "a late refusal keeps newer typing, and marks only what is unchanged",
  (envelope) => ({ envelope }),
  async (page, server) => {
    await page.getByLabel("Name").fill("old");
    await submit(page);
    assert.ok(await page.getByRole("button", { name: "Submit" }).isDisabled());
    await page.evaluate(() => document.querySelector("form").requestSubmit());
    await page.getByLabel("Name").fill("new");
    assert.equal((await server.open("PUT /save")).length, 1);
    const extraErrors = { name: { __errors: ["Bad name"] }, city: { __errors: ["Bad city"] } };
    await server.answer("PUT /save", { extraErrors }, 422);
    await page.locator("#root_city__error").waitFor();
    assert.equal(await page.getByText("Bad name").count(), 0);
    assert.equal(await typedIn(page, "Name"), "new");
  },
);

managedTest(
  "a reload keeps typing and secrets, and a stale answer is ignored",
  (envelope) => ({ envelope: { ...envelope, reloadUrl: "/reload" } }),
  async (page, server) => {
    const answer = (city) => ({
      ...ENVELOPE,
      schema: { ...ENVELOPE.schema, title: `For ${city}` },
      formData: { ...ENVELOPE.formData, city },
    });
    await page.getByLabel("Key").fill("plum");
    await page.getByLabel("City").fill("a");
    await page.getByLabel("City").fill("b");
    await page.getByLabel("Name").fill("meanwhile");
    assert.deepEqual(await server.answer("POST /reload", answer("b")), {
      city: "b",
      logins: [{}],
      _token: "t",
    });
    await page.getByText("For b").waitFor();
    await server.answer("POST /reload", answer("a"));
    await submit(page);
    const expected = { name: "meanwhile", city: "b", logins: [{ key: "plum" }], _token: "t" };
    assert.deepEqual(await server.answer("PUT /save", {}), expected);
    assert.equal(await page.getByText("For b").count(), 1);
  },
);

managedTest(
  "a draft that arrives late fills only what was not typed",
  (envelope) => ({ envelope, autosave: { store: restStore("/draft") } }),
  async (page, server) => {
    await page.getByLabel("Name").fill("typed");
    assert.deepEqual(await server.open("PUT /draft"), []);
    await server.answer("GET /draft", { name: "old", city: "old", logins: [{}] });
    const { _changes, ...saved } = await server.answer("PUT /draft", {});
    assert.deepEqual(
      JSON.parse(_changes)
        .map(({ path }) => path.join())
        .sort(),
      ["city", "name"],
    );
    assert.deepEqual(saved, { name: "typed", city: "old", logins: [{}], _token: "t" });
    assert.equal(await typedIn(page, "City"), "old");
  },
);

managedTest(
  "drafts go one at a time, again after a failure, and never with a secret",
  (envelope) => ({ envelope, autosave: { store: restStore("/draft") } }),
  async (page, server) => {
    await server.answer("GET /draft", {}, 404);
    await page.getByLabel("Key").fill("plum");
    assert.deepEqual(await server.open("PUT /draft"), []);
    for (const name of ["a", "ab", "abc"]) await page.getByLabel("Name").fill(name);
    assert.equal((await server.answer("PUT /draft", {}, 503)).name, "a");
    const { _changes, ...saved } = await server.answer("PUT /draft", {});
    assert.deepEqual(saved, {
      name: "abc",
      logins: [{}],
      _token: "t",
    });

    await submit(page);
    await server.answer("PUT /save", {});
    assert.deepEqual(await server.answer("DELETE /draft", {}), { _token: "t" });
    assert.deepEqual(await server.open("PUT /draft"), []);
  },
);

managedTest(
  "an interval saves only what has changed",
  (envelope) => ({ envelope, autosave: { store: restStore("/draft"), strategy: every(60_000) } }),
  async (page, server) => {
    await server.answer("GET /draft", {}, 404);
    await page.getByLabel("Name").fill("a");
    assert.deepEqual(await server.open("PUT /draft"), []);
    await page.clock.runFor(60_000);
    await server.answer("PUT /draft", {});
    await page.clock.runFor(180_000);
    assert.deepEqual(await server.open("PUT /draft"), []);
  },
);

managedTest(
  "a strategy of one's own decides when to save",
  (envelope) => {
    const strategy = (save) => Object.assign(window, { save }) && {};
    return { envelope, autosave: { store: restStore("/draft"), strategy } };
  },
  async (page, server) => {
    await server.answer("GET /draft", {}, 404);
    await page.getByLabel("Name").fill("a");
    assert.deepEqual(await server.open("PUT /draft"), []);
    await page.evaluate(() => save());
    assert.equal((await server.answer("PUT /draft", {})).name, "a");
  },
);

managedTest(
  "after a save, an edit form takes on the new version and markers, and forgets what was secret",
  () => ({ url: "/form" }),
  async (page, server) => {
    const version = (_version) => ({
      ...ENVELOPE,
      formData: { logins: [{ _row_marker: _version }], _version },
    });
    await server.answer("GET /form", version("1"));
    await page.getByLabel("Key").fill("plum");
    await submit(page);
    await server.answer("PUT /save", {});
    await server.answer("GET /form", version("2"));
    await page.getByLabel("Name").fill("typed");
    await submit(page);
    assert.deepEqual(await server.answer("PUT /save", {}), {
      ...version("2").formData,
      name: "typed",
    });
  },
);

managedTest(
  "data from a store outside keeps its own version, and each difference is then a question",
  () => ({ url: "/form", controlled: true }),
  async (page, server) => {
    const newer = { ...ENVELOPE, formData: { name: "a", city: "theirs", _version: "2" } };
    await page.evaluate(() => store.set({ name: "a", city: "old", _version: "1" }));
    await server.answer("GET /form", newer);
    await submit(page);
    assert.equal(
      (await server.answer("PUT /save", { errors: [{ code: "conflict" }] }, 409))._version,
      "1",
    );
    await server.answer("GET /form", newer);
    await page.getByText("Theirs: theirs").waitFor();
  },
);

const withToken = (_token) => ({ ...ENVELOPE, formData: { ...ENVELOPE.formData, _token } });

managedTest(
  "a fresh token does not restart the form, and another form does",
  (envelope) => ({ envelope }),
  async (page, server) => {
    await page.getByLabel("Name").fill("typed");
    await page.evaluate((envelope) => mount({ envelope }), withToken("u"));
    await submit(page);
    assert.deepEqual(await server.answer("PUT /save", {}), {
      name: "typed",
      logins: [{}],
      _token: "u",
    });
    await page.evaluate((envelope) => mount({ envelope }), { ...ENVELOPE, action: "/other" });
    await page.waitForFunction(() => document.querySelector("#root_name").value === "");
  },
);

managedTest(
  "after a conflict, the envelope that the application fetches is merged",
  (envelope) => ({ envelope, onFailure: (_, response) => Object.assign(window, { response }) }),
  async (page, server) => {
    await page.getByLabel("Name").fill("mine");
    await submit(page);
    await server.answer("PUT /save", { detail: "Too late", errors: [{ code: "conflict" }] }, 409);
    await page.getByRole("alert").getByText("Too late").waitFor();
    assert.equal((await page.evaluate(() => response.json())).detail, "Too late");
    const formData = { ...ENVELOPE.formData, city: "theirs", _version: "2" };
    await page.evaluate((envelope) => mount({ envelope }), { ...ENVELOPE, formData });
    await page.getByRole("alert").getByText("City: theirs").waitFor();
    await submit(page);
    assert.deepEqual(await server.answer("PUT /save", {}), { ...formData, name: "mine" });
  },
);

managedTest(
  "without a list of errors, one about a field that is not drawn is still shown",
  (envelope) => ({ envelope, showErrorList: false }),
  async (page, server) => {
    const refuse = async (extraErrors) => {
      await submit(page);
      await server.answer("PUT /save", { extraErrors }, 422);
    };
    await refuse({ city: { __errors: ["Bad city"] } });
    await page.locator("#root_city:focus").waitFor();
    assert.equal(await page.getByRole("alert").count(), 0);
    await refuse({ gone: { __errors: ["Bad ghost"] } });
    await page.locator("[role=alert]:focus").getByText("gone: Bad ghost").waitFor();
    await refuse({});
    await page.getByRole("alert").getByText("Nothing was saved").waitFor();
  },
);

managedTest(
  "RJSF's own ways to check still work",
  (envelope) => ({
    envelope,
    liveValidate: "onChange",
    customValidate(data, errors) {
      if (data.name === "bad") errors.name.addError("Not this name");
      return errors;
    },
    onError: (errors) => Object.assign(window, { errors }),
  }),
  async (page, server) => {
    await page.getByLabel("Name").fill("bad");
    await page.locator("#root_name__error").getByText("Not this name").waitFor();
    await submit(page);
    assert.equal(await page.evaluate(() => errors[0].message), "Not this name");
    assert.deepEqual(await server.open("PUT /save"), []);
  },
);

managedTest(
  "`accepts` decides what a good status means, and `onSuccess` hears only of a success",
  (envelope) => ({
    envelope,
    accepts: async (response) => (await response.json()).ok,
    onSuccess: (_, sent) => Object.assign(window, { sent }),
  }),
  async (page, server) => {
    await page.getByLabel("Name").fill("typed");
    await submit(page);
    await server.answer("PUT /save", { ok: false });
    await page.getByRole("alert").getByText("Log in again").waitFor();
    assert.equal(await page.evaluate(() => window.sent), undefined);
    await submit(page);
    await server.answer("PUT /save", { ok: true });
    await page.waitForFunction(() => window.sent?.name === "typed");
  },
);

managedTest(
  "validation on blur waits until the input is left",
  (envelope) => {
    envelope.schema.properties.name.minLength = 3;
    return { envelope, liveValidate: "onBlur" };
  },
  async (page) => {
    await page.getByLabel("Name").fill("a");
    assert.equal(await page.locator("#root_name__error").count(), 0);
    await page.getByLabel("City").focus();
    await page.locator("#root_name__error").waitFor();
    await page.locator("#root_name").fill("abc");
    await page.locator("#root_name__error").waitFor({ state: "detached" });
  },
);

managedTest(
  "a slow answer is told and given up on, and a retry finds that the save went through",
  () => ({ url: "/form", timeout: 8000, texts: { slow: "Patience" } }),
  async (page, server) => {
    const version = (_version, name) => ({ ...ENVELOPE, formData: { name, logins: [], _version } });
    await server.answer("GET /form", version("1", "old"));
    await page.getByLabel("Name").fill("new");
    await submit(page);
    await page.clock.runFor(5000);
    await page.getByRole("status").getByText("Patience").waitFor();
    await page.clock.runFor(4000);
    await page.getByRole("alert").getByText("may or may not have been saved").waitFor();
    await submit(page);
    // The request that was given up on is still open, and must not get the retry's answer.
    await page.waitForFunction(() => requests.filter((it) => it.line === "PUT /save").length === 2);
    await server.answer("PUT /save", { errors: [{ code: "conflict" }] }, 409);
    await server.answer("GET /form", version("2", "new"));
    await page.getByRole("alert").getByText("saved after all").waitFor();
    const keys = await page.evaluate(() =>
      requests.map((it) => it.headers.get("Idempotency-Key")).filter(Boolean),
    );
    assert.deepEqual(keys, [keys[0], keys[0]]);
    assert.equal(await page.locator(".jsonform-conflict").count(), 0);
  },
);

managedTest(
  "`controls` knows of changes and takes them back, and `focusOnFirstError` goes to the input",
  (envelope) => ({
    envelope,
    focusOnFirstError: true,
    controls: (form) => void Object.assign(window, { form }),
  }),
  async (page, server) => {
    const hasChanges = () => page.evaluate(() => form.hasChanges());
    assert.equal(await hasChanges(), false);
    await page.getByLabel("Key").fill("plum");
    assert.equal(await hasChanges(), true);
    await page.evaluate(() => form.discard());
    await page.waitForFunction(() => document.querySelector("#root_logins_0_key").value === "");
    await submit(page);
    await server.answer("PUT /save", { extraErrors: { city: { __errors: ["Bad"] } } }, 422);
    await page.locator("#root_city:focus").waitFor();
  },
);

managedTest(
  "an entry that a store outside adds to a map is drawn",
  () => ({
    envelope: {
      schema: { type: "object", additionalProperties: { type: "string" } },
      formData: {},
    },
    controlled: true,
  }),
  async (page) => {
    await page.waitForFunction(() => store.state);
    await page.evaluate(() => store.set({ added: "unseen" }));
    assert.deepEqual(
      [await page.locator("#root_added").inputValue(), await typedIn(page, "Name")],
      ["unseen", "added"],
    );
  },
);

managedTest(
  "choices are in their groups, and a retired one says so",
  () => {
    const options = { choiceGroups: [{ title: "Top", values: [2, 3] }], retiredChoices: [3] };
    const [one, ui] = [
      { type: "integer", enum: [1, 2, 3] },
      { "ui:enumNames": ["Hall", "Study", "Attic"], "ui:options": options },
    ];
    const properties = { a: one, b: one, c: { type: "array", uniqueItems: true, items: one } };
    const uiSchema = {
      a: ui,
      b: { ...ui, "ui:widget": "radio" },
      c: { ...ui, "ui:widget": "checkboxes" },
    };
    return {
      envelope: {
        schema: { type: "object", properties },
        uiSchema,
        formData: { a: 3, c: [3] },
        action: "/save",
      },
    };
  },
  async (page, server) => {
    assert.deepEqual(await page.locator("optgroup[label=Top] option").allInnerTexts(), [
      "Study",
      "Attic (no longer available)",
    ]);
    await page.locator("select").selectOption({ label: "Study" });
    await page.getByRole("radio", { name: "Hall" }).click();
    await page.getByRole("group", { name: "Top" }).getByRole("radio", { name: "Study" }).click();
    await page.getByRole("checkbox", { name: "Hall" }).click();
    await submit(page);
    const { a, b, c } = await server.answer("POST /save", {});
    assert.deepEqual([a, b, c.sort()], [2, 2, [1, 3]]);
  },
);

managedTest(
  "an instant is in the form's zone, and a decimal in its locale",
  () => {
    const properties = {
      at: { type: "string", format: "date-time", title: "At" },
      price: { type: "string", pattern: "^-?\\d+(\\.\\d+)?$", title: "Price" },
    };
    const formData = { at: "2030-07-01T16:00:00Z", price: "1.5" };
    return {
      envelope: {
        schema: { type: "object", properties },
        formData,
        action: "/save",
        locale: "de",
        timeZone: "America/New_York",
      },
    };
  },
  async (page, server) => {
    assert.deepEqual(
      [await typedIn(page, "At"), await typedIn(page, "Price")],
      ["2030-07-01T12:00", "1,5"],
    );
    await page.getByLabel("Price").fill("2,25");
    await page.locator("#root_at").fill("2030-03-10T02:30");
    await page.getByText("The clocks skip this time").waitFor();
    await page.locator("#root_at").fill("2030-11-03T01:30");
    await submit(page);
    assert.deepEqual(await server.open("POST /save"), []);
    await page.getByLabel("UTC−05:00").click();
    await submit(page);
    assert.deepEqual(await server.answer("POST /save", {}), {
      at: "2030-11-03T06:30:00.000Z",
      price: "2.25",
    });
  },
);
