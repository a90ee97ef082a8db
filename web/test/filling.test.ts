// A person fills in each form, and the server reads what they meant.

import assert from "node:assert/strict";
import { envelope, read } from "./support/gallery.ts";
import { formTest } from "./support/stock.ts";

formTest("sign_up", "text, radios and boxes", async (form) => {
  const password = "a long passphrase";
  const typed = { fullName: "Test User", email: "user@example.com", password, again: password };
  await form.fill({ ...typed, age: 30 });
  await form.tick("plan", "Professional");
  assert.match((await form.attempt()).blocked.join(), /terms/);
  await form.fill({ terms: true });
  const rest = { age: 30, plan: "pro", newsletter: false, terms: true };
  assert.deepEqual(await form.submit(), { ...typed, ...rest });
});

formTest("widgets", "every built-in widget", async (form) => {
  const typed = {
    story: "a\nb",
    homepage: "https://example.com",
    host: "example.com",
    initial: "é",
  };
  await form.fill({ ...typed, step: 10, price: 19.99, alarm: "07:30", months: "Twice a year" });
  await form.fill({ "day.year": "2024", "day.month": "02", "day.day": "29" });
  await form.fill({ sides: ["Olives", "Goat cheese"] });
  await form.tick("indoors", "Outdoors");
  await form.tick("toppings", "Goat cheese");
  assert.deepEqual(await form.submit(), {
    ...typed,
    ...{ step: 10, price: 19.99, alarm: "07:30:00", day: "2024-02-29", months: 6, indoors: false },
    ...{ toppings: ["GoatCheese"], sides: ["Olives", "GoatCheese"] },
    ...{ color: "#000000", volume: 1, source: "Shop", campaign: 7, version: 2 },
  });
});

const filled = (value) => Object.fromEntries(Object.entries(value).filter(([, it]) => it !== null));

formTest("optional", "untouched", async (form) => {
  assert.deepEqual(filled(await form.submit()), { blank: "", preset: "Kept until cleared" });
});

formTest("optional", "typing and then clearing", async (form) => {
  const typed = { text: "ab", blank: "b", preset: "c", count: 1, ratio: 0.25 };
  await form.fill({ ...typed, answer: "No", size: "Large" });
  await form.tick("vote", "Yes");
  await form.pick("section", "Section");
  await form.pick("names", "Names");
  await form.pick("point", "Point");
  await form.fill({ "section.title": "t", "names.0": "n", "point.0": 1, "point.1": -1 });
  assert.deepEqual(filled(await form.submit()), {
    ...{ ...typed, answer: false, size: "Large", vote: true, names: ["n"], point: [1, -1] },
    section: { title: "t", columns: 3, visible: false, rows: [] },
  });

  await form.fill({
    text: "",
    blank: "",
    preset: "",
    count: "",
    ratio: "",
    answer: "",
    size: "None",
  });
  await form.tick("vote", "None");
  for (const path of ["section", "names", "point"]) await form.pick(path, "None");
  assert.deepEqual(filled(await form.submit()), { blank: "" });
});

formTest("optional", "an optional group of checkboxes", async (form) => {
  await form.tick("sizes", "Small");
  assert.deepEqual((await form.submit()).sizes, ["Small"]);
});

formTest("collections", "adding rows to lists and maps", async (form) => {
  await form.fill({ "corner.0": 1, "corner.1": 2, "entry.0": "e", "entry.1": 3 });
  for (const path of ["words", "flags", "grid", "grid.0", "shapes", "numbers"])
    await form.add(path);
  await form.fill({ "words.0": "w", "grid.0.0": 4, "shapes.0.radius": 5, "numbers.0": -6 });
  for (const [path, key] of Object.entries({
    texts: "a/b",
    counts: "c",
    levels: "7",
    figures: "f",
  })) {
    await form.add(path);
    await form.input(`${path}.newKey`, "-key").fill(key);
    await form.page.keyboard.press("Tab");
  }
  await form.pick("figures.f", "Dot");
  assert.deepEqual(await form.submit(), {
    ...{ words: ["w"], flags: [false], grid: [[4]], shapes: [{ shape: "Circle", radius: 5 }] },
    ...{ numbers: [-6], corner: [1, 2], entry: ["e", 3], anything: null, nothing: null },
    ...{
      texts: { "a/b": "" },
      counts: { c: 5 },
      levels: { 7: "Low" },
      figures: { f: { shape: "Dot" } },
    },
  });
});

formTest("recursion", "three levels", async (form) => {
  for (const path of ["menu.children", "menu.children.0.children"]) await form.add(path);
  await form.fill({
    "menu.title": "a",
    "menu.children.0.title": "b",
    "menu.children.0.children.0.title": "c",
  });
  for (const path of ["chain.next", "chain.next.next"]) await form.pick(path, "Next");
  await form.fill({ "chain.value": 1, "chain.next.value": 2, "chain.next.next.value": 3 });
  for (const path of ["filter", "filter.inner"]) await form.pick(path, "Not");
  await form.pick("filter.inner.inner", "Is");
  await form.fill({ "filter.inner.inner.value": 4 });
  assert.deepEqual(await form.submit(), {
    menu: { title: "a", children: [{ title: "b", children: [{ title: "c", children: [] }] }] },
    chain: { value: 1, next: { value: 2, next: { value: 3, next: null } } },
    filter: { op: "Not", inner: { op: "Not", inner: { op: "Is", value: 4 } } },
  });
  assert.equal(await form.page.getByText("Shown in the bar").count(), 3);
});

formTest("conditions", "chained, nested and in a list", async (form) => {
  await form.add("guests");
  for (const guest of ["host", "guests.0"]) {
    assert.equal(await form.input(`${guest}.pet_name`).count(), 0);
    await form.fill({
      [`${guest}.pet`]: "Dog",
      [`${guest}.pet_name`]: "Rex",
      [`${guest}.needs_walks`]: true,
    });
  }
  await form.fill({ "host.walks": 4 });
  const dog = { pet: "Dog", pet_name: "Rex", needs_walks: true };
  const { host, guests } = await form.submit();
  assert.deepEqual([host, guests], [{ ...dog, walks: 4 }, [{ ...dog, walks: 2 }]]);

  await form.fill({ "host.walks": 9, "host.pet": "Fish" });
  assert.equal(await form.input("host.walks").count(), 0);
  assert.deepEqual((await form.submit()).host, {
    pet: "Fish",
    pet_name: null,
    needs_walks: false,
    walks: 2,
  });
});

formTest("conditions", "dependencies", async (form) => {
  await form.fill({ card: "1234", remember_card: true });
  assert.match((await form.attempt()).blocked.join(), /postcode/);
  await form.fill({ postcode: "10115" });
  assert.match((await form.attempt()).blocked.join(), /city/);
  await form.fill({ city: "Berlin", card: "" });
  assert.equal((await form.submit()).remember_card, false);
});

formTest("other_crates", "the browser's date and time inputs", async (form) => {
  const noon = "2024-07-01T12:30";
  await form.fill({
    day: "2024-02-29",
    opens: "09:00",
    amount: "19.90",
    address: "::1",
    copies: -1,
  });
  await form.fill({ local: noon, instant: noon, civil: noon, stamp: noon, offset: noon });
  const [local, utc] = [`${noon}:00`, "2024-07-01T10:30:00Z"];
  assert.deepEqual(filled(await form.submit()), {
    ...{ day: "2024-02-29", opens: "09:00:00", amount: "19.90", address: "::1", copies: -1 },
    ...{ local, civil: local, instant: utc, stamp: utc, offset: utc },
  });
});

formTest("files", "one file and several", async (form) => {
  const file = (name) => ({ name, mimeType: "text/plain", buffer: Buffer.from("hi") });
  await form.input("letter").setInputFiles(file("a ü.txt"));
  await form.input("attachments").setInputFiles([file("b.txt"), file("c.txt")]);
  await form.page.getByText("c.txt").waitFor();
  const url = (name) => `data:text/plain;name=${name};base64,aGk=`;
  assert.deepEqual(await form.submit(), {
    letter: url("a%20%C3%BC.txt"),
    photo: null,
    prices: null,
    attachments: [url("b.txt"), url("c.txt")],
  });
});

formTest("checks", "the server's errors stand beside their fields", async (form) => {
  await form.add("seats");
  await form.fill({ room: "Attic", "seats.0": 3, first_day: 1, last_day: 2 });
  const { exported, sent } = await form.send();
  await form.show({ formData: JSON.parse(sent), errors: exported });
  assert.equal(await form.input("room", "__error").innerText(), "Use small letters");
  assert.equal(await form.input("seats.0", "__error").innerText(), "Must be even");
  assert.equal(await form.input("reference").isEditable(), false);
});

formTest("existing", "a type that is written once and used often", async (form) => {
  assert.ok((await envelope("existing")).schema.definitions.Upstream);
  await form.pick("mail", "Mail");
  await form.add("others");
  await form.fill({ site_id: "ab", "api.name": "a", "mail.name": "m", "others.0.name": "o" });
  await form.fill({ "mail.use_tls": true });
  assert.match((await form.attempt()).blocked.join(), /tls_host/);
  await form.fill({ "mail.tls_host": "h", "others.0.address": "[::1]:80" });
  const { api, mail, others, chat } = await form.submit();
  assert.deepEqual([api, mail, ...others].map(filled), [
    { name: "a", use_tls: false },
    { name: "m", use_tls: true, tls_host: "h" },
    { name: "o", use_tls: false, address: "[::1]:80" },
  ]);
  assert.equal(chat, null);
  assert.equal(await form.input("mail.token").getAttribute("type"), "password");
});

formTest("adjusted", "a form for one tenant", async (form) => {
  await form.add("links");
  await form.fill({ city: "Munich", name: "n", floor: 3, "links.0.url": "https://example.com" });
  assert.match((await form.attempt()).blocked.join(), /note/);
  await form.fill({ "links.0.note": "mine" });
  const links = [{ url: "https://example.com", note: "mine" }];
  assert.deepEqual(await form.submit(), { city: "muc", name: "n", salary: null, links, floor: 3 });
});

formTest("translated", "German texts give the same values", async (form) => {
  await form.page.getByLabel("Reisende Person").fill("Test");
  await form.fill({ seat: "Fenster", bicycle: "Nein" });
  assert.deepEqual(await form.submit(), { traveller: "Test", seat: "Window", bicycle: false });
  const page = await form.page.locator("form").innerText();
  assert.match(page, /Fahrkarte.*Wie im Reisepass.*Absenden/s);

  await form.show({ errors: (await read("translated", { traveller: "T" })).exported });
  assert.equal(await form.input("traveller", "__error").innerText(), "Mindestens 2 Zeichen");
});
