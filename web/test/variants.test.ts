// Switching between every pair of variants leaves nothing of the first behind.

import assert from "node:assert/strict";
import { formTest } from "./support/stock.ts";

const record = { name: "n", rank: 1 };

/** For each field and variant: what is typed, and the value that this gives. */
const ENUMS = {
  external: {
    Unit: [{}, "Unit"],
    Text: [{ Text: "t" }, { Text: "t" }],
    Pair: [{ "Pair.0": 1, "Pair.1": 2 }, { Pair: [1, 2] }],
    List: [{}, { List: [] }],
    Record: [{ "Record.name": "n" }, { Record: record }],
    Loose: [{}, { Loose: { hint: null } }],
  },
  internal: {
    Unit: [{}, { type: "Unit" }],
    Card: [{ name: 5 }, { type: "Card", name: 5 }],
    Record: [{ name: "n" }, { type: "Record", ...record }],
    Loose: [{}, { type: "Loose", hint: null }],
    Unknown: [{}, { type: "Unknown" }],
  },
  adjacent: {
    Unit: [{}, { type: "Unit" }],
    Text: [{ value: "t" }, { type: "Text", value: "t" }],
    Pair: [
      { "value.0": 1, "value.1": 2 },
      { type: "Pair", value: [1, 2] },
    ],
    List: [{}, { type: "List", value: [] }],
    Record: [{ "value.name": "n" }, { type: "Record", value: record }],
    Loose: [{}, { type: "Loose", value: { hint: null } }],
  },
  untagged: {
    Count: [{ "": 3 }, 3],
    Text: [{ "": "t" }, "t"],
    List: [{}, []],
    Record: [{ name: "n" }, { name: "n" }],
    Range: [
      { from: 1, to: 2 },
      { from: 1, to: 2 },
    ],
  },
  mixed: {
    Unit: [{}, "Unit"],
    Record: [{ "Record.name": "n" }, { Record: { name: "n" } }],
    Count: [{ "": 3 }, 3],
  },
  optional: {
    None: [{}, null],
    Unit: [{}, { type: "Unit" }],
    Record: [{ name: "n" }, { type: "Record", ...record }],
  },
};

const pairs = (names) => names.flatMap((a) => names.filter((b) => b !== a).map((b) => [a, b]));

const below = (field, typed) =>
  Object.fromEntries(Object.entries(typed).map(([path, value]) => [`${field}.${path}`, value]));

const START = {
  external: "Unit",
  internal: { type: "Unit" },
  adjacent: { type: "Unit" },
  untagged: 1,
  mixed: "Unit",
};

for (const [field, variants] of Object.entries(ENUMS)) {
  formTest("enums", `every pair of variants of ${field}`, async (form) => {
    const failures = [];
    for (const pair of pairs(Object.keys(variants))) {
      await form.show({ formData: { ...START, [field]: undefined } });
      try {
        for (const name of pair) {
          await form.pick(field, name);
          await form.fill(below(field, variants[name][0]));
        }
        assert.deepEqual((await form.submit())[field], variants[pair[1]][1]);
      } catch (error) {
        failures.push(`${pair.join(" to ")}: ${error.message}`);
      }
    }
    assert.deepEqual(failures, []);
  });
}

formTest("flattened", "every pair of variants of a tagged enum", async (form) => {
  const channels = { Log: {}, Mail: { to: "user@example.com" }, Chat: { room: "r", ping: true } };
  const rest = { name: "n", port: 443, job: { id: 1, Never: null }, labels: { owner: null } };
  for (const pair of pairs(Object.keys(channels))) {
    await form.show({ formData: rest });
    for (const channel of pair) await form.fill({ channel, ...channels[channel] });
    assert.deepEqual(await form.submit(), { ...rest, channel: pair[1], ...channels[pair[1]] });
  }
  await form.fill({ retry: "Limited", times: 3 });
  assert.equal((await form.submit()).times, 3);
  await form.fill({ retry: "" });
  assert.equal((await form.submit()).retry, undefined);
});

formTest("flattened", "every pair of variants of an enum with keys", async (form) => {
  const schedules = { Never: {}, Daily: { Daily: 7 }, Once: { Once: "noon" } };
  for (const pair of pairs(Object.keys(schedules))) {
    await form.show({ formData: { name: "n", channel: "Log", job: { id: 1 } } });
    for (const name of pair) {
      await form.pick("job", name);
      await form.fill(below("job", schedules[name]));
    }
    assert.deepEqual((await form.submit()).job, { id: 1, [pair[1]]: null, ...schedules[pair[1]] });
  }
});
