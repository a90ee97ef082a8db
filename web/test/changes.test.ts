// Two people's changes to one value.

import assert from "node:assert/strict";
import { test } from "node:test";
import { changesOf, hasStaleRows, merge, partnersOf } from "../src/changes.ts";
import { envelope } from "./support/gallery.ts";

const [flattened, order, enums] = await Promise.all(
  ["flattened", "order", "enums"].map((it) => envelope(it)),
);
const merged = (form, base, mine, theirs) => merge(changesOf(form, base, mine, []), mine, theirs);

test("a flattened enum is one value", () => {
  const base = { channel: "Chat", room: "a" };
  const { data, clashes } = merged(
    flattened,
    base,
    { ...base, room: "b" },
    { channel: "Mail", to: "x" },
  );
  assert.deepEqual(data, { channel: "Chat", room: "b" });
  assert.deepEqual(clashes.flat().sort(), ["channel", "room", "to"]);
  assert.equal(partnersOf(flattened, ["room"]).length, 4);
});

test("the fields of two variants are not mixed", () => {
  const record = (name, rank) => ({ internal: { type: "Record", name, rank } });
  assert.deepEqual(merged(enums, record("a", 1), record("b", 1), record("a", 2)).clashes, [
    ["internal"],
  ]);
});

test("an edit is not put into a row that has taken another's place", () => {
  const lines = (...skus) => ({ lines: skus.map((sku) => ({ sku })) });
  assert.deepEqual(merged(order, lines("a", "b"), lines("A", "b"), lines("a", "B", "c")), {
    data: lines("A", "B", "c"),
    clashes: [],
  });
  assert.deepEqual(merged(order, lines("a", "b"), lines("A", "b"), lines("b")), {
    data: lines("A", "b"),
    clashes: [["lines"]],
  });
});

test("a section that the other has removed does not come back in silence", () => {
  const address = (street) => ({ address: { street } });
  assert.deepEqual(merged(order, address(undefined), address("s"), { address: null }).clashes, [
    ["address"],
  ]);
});

test("a row is stale if no stored one has its look", () => {
  const rows = (...markers) => markers.map((_row_marker) => ({ _row_marker }));
  assert.equal(hasStaleRows(rows("ab-0", "new"), rows("cd-0", "ab-1")), false);
  assert.equal(hasStaleRows(rows("ab-0"), rows("cd-0")), true);
});
