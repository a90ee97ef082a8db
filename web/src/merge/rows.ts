// Merges a list row by row, so that two people's changes to different rows both survive.

import { groupBy } from "../data.js";
import { alike, canonicalText } from "../fingerprint.js";
import { type Origin, pairRows } from "./pairing.js";
import { below, type Merged, type Versions, whole, withMarkersOf } from "./versions.js";

type Lists = Record<keyof Versions, unknown[]>;

interface Options {
  keys: string[];
  /** For a set of single values, in which no item is an edit of another. */
  isSet: boolean;
}

interface Row extends Merged {
  /** Its index in each person's list, if it is there. */
  inMine?: number;
  inTheirs?: number;
}

/** `undefined` if the two people have put the rows in different orders. */
export function mergeRows(
  { base, mine, theirs }: Lists,
  { keys, isSet }: Options,
  mergeRow: (versions: Versions) => Merged,
): Merged | undefined {
  const originsOf = (rows: unknown[]) =>
    pairRows(base, rows, keys).map((origin) => (isSet && origin?.isGuess ? undefined : origin));
  const [myOrigins, theirOrigins] = [originsOf(mine), originsOf(theirs)];
  const [myPlaces, theirPlaces] = [placesOf(myOrigins), placesOf(theirOrigins)];
  const rows: Row[] = [];

  for (const [index, old] of base.entries()) {
    const [inMine, inTheirs] = [myPlaces.get(index), theirPlaces.get(index)];
    const versions = { base: old, mine: mine[inMine ?? -1], theirs: theirs[inTheirs ?? -1] };
    if (inMine !== undefined && inTheirs !== undefined) {
      // Their row may be another one in its place, and must then not get a part of mine.
      const isMixable = !theirOrigins[inTheirs]?.isGuess || alike(old, versions.theirs);
      rows.push({ ...(isMixable ? mergeRow(versions) : whole(versions)), inMine, inTheirs });
    } else if (inMine !== undefined && !alike(old, versions.mine)) {
      rows.push({ data: asNew(versions.mine), clashes: [{ path: [] }], inMine });
    } else if (inTheirs !== undefined && !alike(old, versions.theirs)) {
      const clash = { path: [], theirs: versions.theirs, isRemovedHere: true };
      rows.push({ data: versions.theirs, clashes: [clash], inTheirs });
    }
  }

  const theirNew = [...theirs.keys()].filter((at) => !theirOrigins[at]);
  const twins = groupBy(theirNew, (at) => canonicalText(theirs[at]));
  const added = new Map(
    theirNew.map((at) => [at, { data: theirs[at], clashes: [], inTheirs: at } as Row]),
  );
  rows.push(...added.values());
  for (const [inMine, row] of mine.entries()) {
    if (myOrigins[inMine]) continue;
    // A row that both have added is there once.
    const twin = added.get(twins.get(canonicalText(row))?.shift() ?? -1);
    if (twin) twin.inMine = inMine;
    else rows.push({ data: asNew(row), clashes: [], inMine });
  }

  const [haveIMoved, haveTheyMoved] = [hasMoved(myOrigins), hasMoved(theirOrigins)];
  const sorted = haveIMoved
    ? inOrder(rows, "inMine", "inTheirs")
    : inOrder(rows, "inTheirs", "inMine");
  if (haveIMoved && haveTheyMoved && !isAscending(sorted.map((it) => it.inTheirs)))
    return undefined;
  return {
    data: sorted.map((row) => row.data),
    clashes: sorted.flatMap((row, index) => below(String(index), row.clashes)),
  };
}

const asNew = (row: unknown) => withMarkersOf(undefined, row);

/** For each row of the base, its place in a person's list. */
const placesOf = (origins: (Origin | undefined)[]) =>
  new Map(origins.flatMap((origin, place) => (origin ? [[origin.index, place] as const] : [])));

const hasMoved = (origins: (Origin | undefined)[]) => !isAscending(origins.map((it) => it?.index));

function isAscending(places: (number | undefined)[]) {
  const known = places.filter((it) => it !== undefined);
  return known.every((place, at) => at === 0 || place > (known[at - 1] ?? 0));
}

/** In one person's order. A row that only the other has goes before the row that follows it there. */
function inOrder(rows: Row[], leading: "inMine" | "inTheirs", other: "inMine" | "inTheirs") {
  const by = (side: typeof leading) =>
    rows.filter((it) => it[side] !== undefined).sort((a, b) => (a[side] ?? 0) - (b[side] ?? 0));
  const sorted = by(leading);
  let next: Row | undefined;
  for (const row of by(other).reverse()) {
    if (row[leading] === undefined)
      sorted.splice(next ? sorted.indexOf(next) : sorted.length, 0, row);
    next = row;
  }
  return sorted;
}
