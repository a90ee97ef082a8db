// Two people's changes to one value.

import assert from "node:assert/strict";
import { test } from "node:test";
import { followed, mineOf, settled } from "../src/merge/clashes.ts";
import { merge } from "../src/merge/merge.ts";
import { envelope, names } from "./support/gallery.ts";
import { seeded } from "./support/random.ts";
import { validValues } from "./support/values.ts";

const [flattened, order, enums, collections] = await Promise.all(
  ["flattened", "order", "enums", "collections"].map((it) => envelope(it)),
);
const forms = await names();
const merged = (form, base, mine, theirs) => merge(form, { base, mine, theirs });
const pathsOf = ({ clashes }) => clashes.map(({ path }) => path.join("."));
/** "a2" is the line with the SKU `a` and the quantity 2. */
const lines = (...all) => ({
  lines: all.map(([sku, quantity]) => ({ sku, quantity: Number(quantity) })),
});

test("a flattened enum is one value once its variant has changed", () => {
  const base = { channel: "Chat", room: "a" };
  const { data, clashes } = merged(
    flattened,
    base,
    { ...base, room: "b" },
    { channel: "Mail", to: "x" },
  );
  assert.deepEqual([data, clashes.length], [{ channel: "Chat", room: "b" }, 1]);
  assert.deepEqual(settled(clashes[0], data, clashes[0].theirs), { channel: "Mail", to: "x" });
});

test("the fields of one variant are merged, and those of two are not", () => {
  const record = (name, rank) => ({ internal: { type: "Record", name, rank } });
  assert.deepEqual(merged(enums, record("a", 1), record("b", 1), record("a", 2)), {
    data: record("b", 2),
    clashes: [],
  });
  const card = { internal: { type: "Card", name: 1 } };
  assert.deepEqual(pathsOf(merged(enums, record("a", 1), record("a", 2), card)), ["internal"]);
});

test("rows are merged one by one", () => {
  for (const [base, mine, theirs, expected, clashes = []] of [
    ["a1 b2", "a1 b2 c3", "a9 b2", "a9 b2 c3"],
    ["a1 b2", "a1 b2 c3", "a1 b2 d4", "a1 b2 d4 c3"],
    ["a1 b2", "a1 b2 c3", "a1 b2 c3", "a1 b2 c3"],
    ["a1 b2", "a1 b5", "b2", "b5"],
    ["a1 b2", "A1 b2", "a7 b2", "A7 b2"],
    ["a1 b2 c3", "c3 a1 b2", "a1 b8 c3", "c3 a1 b8"],
    ["a1 b2", "a5 b2", "a7 b2", "a5 b2", ["lines.0.quantity"]],
    ["a1 b2", "a5 b2", "b2", "a5 b2", ["lines.0"]],
    ["a1 b2", "b2", "a7 b2", "a7 b2", ["lines.0"]],
    // Nobody knows whether "x9" is an edit of "a1", so it gets no part of mine.
    ["a1 b2", "a5 b2", "x9 b2", "a5 b2", ["lines.0"]],
    // A row in another place is another row, though it has the same quantity.
    ["a1 b5", "a9 b5", "b5 z1", "a9 b5 z1", ["lines.0"]],
    ["a1 b5", "b5 x1", "b5 y1", "b5 y1 x1"],
    ["a1 b2 c3", "b2 a1 c3", "a1 c3 b2", "b2 a1 c3", ["lines"]],
  ]) {
    const result = merged(order, ...[base, mine, theirs].map((it) => lines(...it.split(" "))));
    assert.deepEqual(
      [result.data, pathsOf(result)],
      [lines(...expected.split(" ")), clashes],
      `${mine} / ${theirs}`,
    );
  }
});

test("two added words both survive", () => {
  const words = (...all) => ({ words: all });
  assert.deepEqual(
    merged(collections, words("a"), words("a", "b"), words("a", "c")).data,
    words("a", "c", "b"),
  );
});

test("equal items, fixed lists, sets and cleared lists keep each edit in its place", () => {
  const read = (text) => JSON.parse(`[${text}]`);
  for (const [key, texts] of [
    ["flags", "[true,false,false], [false,false,false], [true,true,false], [false,true,false]"],
    ["corner", "[1,2], [2,2], [1,1], [2,1]"],
    ["corner", "[1,2], [2,2], [1,7], [2,7]"],
    ["grid", "[[0,0,0]], [[5,0,0]], [[0,0,7]], [[5,0,7]]"],
    ["numbers", "[1,2], [1,3], [1,4], [1,4,3]"],
    ["words", '["a"], ["a","b"], null, ["b"]'],
  ]) {
    const [base, mine, theirs, data] = read(texts).map((it) => ({ [key]: it }));
    assert.deepEqual(merged(collections, base, mine, theirs), { data, clashes: [] }, texts);
  }
});

test("a row gets its new marker, and one that is gone becomes new", () => {
  const rows = (...all) => ({
    lines: all.map(([sku, quantity, _row_marker]) => ({ sku, quantity, _row_marker })),
  });
  const base = rows(["a", 1, "aa-0"], ["b", 2, "bb-1"]);
  const { data } = merged(
    order,
    base,
    rows(["a", 5, "aa-0"], ["B", 2, "bb-1"]),
    rows(["b", 7, "cc-0"]),
  );
  assert.deepEqual(data, rows(["a", 5, "new"], ["B", 7, "cc-0"]));
});

test("a clash follows its row", () => {
  const { data, clashes } = merged(order, lines("a1", "b2"), lines("a5", "b2"), lines("a7", "b2"));
  assert.deepEqual(followed(order, clashes, data, lines("b2", "a5"))[0].path, [
    "lines",
    "1",
    "quantity",
  ]);
  assert.deepEqual(followed(order, clashes, data, lines("b2")), []);
});

test("a section that the other has removed does not come back in silence", () => {
  const address = (street) => ({ address: { street } });
  assert.deepEqual(pathsOf(merged(order, address(undefined), address("s"), { address: null })), [
    "address",
  ]);
});

// Random edits. Each text or number that can be typed is made a token, which shows where it has gone.

const tokensIn = (value) => JSON.stringify(value ?? null).match(/#\w+#/g) ?? [];

function editor(form, random) {
  const fixed = JSON.stringify(form.schema);
  const isTyped = (value, key) =>
    key !== "_row_marker" &&
    (typeof value === "number" || (typeof value === "string" && !fixed.includes(`"${value}"`)));
  const places = (value) =>
    Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) => [
      [value, key],
      ...places(inner),
    ]);
  let count = 0;
  const renew = (value, whose) => {
    for (const [parent, key] of places(value))
      if (isTyped(parent[key], key)) parent[key] = `#${whose}${count++}#`;
    return value;
  };
  /** Gives the key of the root under which it has made its change. */
  function edit(data, whose) {
    const key = random.pick(Object.keys(data).filter((it) => it !== "_row_marker"));
    const [parent, step] = random.pick([[data, key], ...places(data[key])]);
    const value = parent[step];
    if (isTyped(value, step)) parent[step] = `#${whose}${count++}#`;
    else if (Array.isArray(value) && value.length > 0) {
      const at = random.below(value.length);
      if (random.below(2)) value.splice(at, 1);
      else value.push(renew(structuredClone([value[at]]), whose)[0]);
    }
    return key;
  }
  return { renew, edit };
}

for (const [seed, name] of forms.entries()) {
  test(`${name}: each of two people's edits survives, or is shown as a clash`, async () => {
    const random = seeded(seed);
    for (const { input } of await validValues(name, seed, 6)) {
      const form = await envelope(name, input);
      const { renew, edit } = editor(form, random);
      const base = renew(structuredClone(form.formData), "base");
      for (let round = 0; round < 40; round++) {
        const [mine, theirs] = [structuredClone(base), structuredClone(base)];
        const myKeys = [1, 2, 3].map(() => edit(mine, "mine"));
        const theirKeys = [1, 2].map(() => edit(theirs, "theirs"));
        const { data, clashes } = merge(form, { base, mine, theirs });
        const story = JSON.stringify({ base, mine, theirs, data, clashes });
        const [kept, inMine, inTheirs] = [data, mine, theirs].map(tokensIn);
        const asked = clashes.flatMap((clash) => tokensIn([clash.theirs, mineOf(clash, data)]));
        for (const token of new Set([...inMine, ...inTheirs, ...kept])) {
          const isWanted = token.startsWith("#base")
            ? inMine.includes(token) && inTheirs.includes(token)
            : true;
          const times = kept.filter((it) => it === token).length;
          assert.ok(times === Number(isWanted) || asked.includes(token), `${token} in ${story}`);
        }
        if (!myKeys.some((key) => theirKeys.includes(key))) assert.deepEqual(clashes, [], story);
      }
    }
  });
}
