// Merges two people's changes to one value, as git merges two branches.

import { flattenedKeysAt, rowKeysAt, rulesAt, tagsAt } from "../check/wording.js";
import { child, isRecord, type Path, same } from "../data.js";
import { type Envelope, isControl, wordingOf } from "../envelope.js";
import { alike, isBlank } from "../fingerprint.js";
import { draftOf, hasFixedLengthAt, hasUniqueItemsAt, hasVariantsAt } from "../marks.js";
import { type Clash, only } from "./clashes.js";
import { mergeRows } from "./rows.js";
import { below, type Merged, UNKNOWN, type Versions, whole } from "./versions.js";

/** Where both have changed a value, the data has mine, and a clash has theirs. */
export function merge(envelope: Envelope, all: Versions): Merged {
  const wording = wordingOf(envelope);

  function value(path: Path, versions: Versions): Merged {
    const { base, mine, theirs } = versions;
    if (same(base, theirs)) return { data: mine, clashes: [] };
    if (alike(mine, theirs) || (base !== UNKNOWN && alike(base, mine)))
      return { data: theirs, clashes: [] };
    const isList = (it: unknown) => Array.isArray(it) || isBlank(it);
    if (isList(mine) && isList(theirs) && base !== UNKNOWN) return list(path, versions);
    const isEnum = hasVariantsAt(envelope, all.mine, path);
    const hasParts =
      isRecord(mine) && isRecord(theirs) && (!isEnum || haveOneVariant(path, versions));
    return hasParts ? record(path, versions, mine, theirs) : whole(versions);
  }

  function list(path: Path, versions: Versions): Merged {
    // Whoever has cleared an optional list has removed its rows.
    const rowsOf = (it: unknown): unknown[] => (Array.isArray(it) ? it : []);
    const [base, mine] = [rowsOf(versions.base), rowsOf(versions.mine)];
    const theirs = rowsOf(versions.theirs);
    if (hasFixedLengthAt(envelope, all.mine, path))
      return mine.length === theirs.length ? tuple(path, versions, mine) : whole(versions);
    const row = [...path, "0"];
    const isSet =
      rulesAt(wording, path).some((it) => it.isPicker) ||
      (hasUniqueItemsAt(envelope, all.mine, path) && !base.some(isRecord));
    const options = { keys: rowKeysAt(wording, row), isSet };
    const merged = mergeRows({ base, mine, theirs }, options, (inner) => value(row, inner));
    return merged ?? whole(versions);
  }

  function tuple(path: Path, versions: Versions, mine: unknown[]): Merged {
    const items = mine.map((_, index) => part(path, versions, String(index)));
    return { data: items.map((it) => it.data), clashes: items.flatMap((it) => it.clashes) };
  }

  function part(path: Path, versions: Versions, key: string): Merged {
    const merged = value(
      [...path, key],
      mapped(versions, (it) => child(it, key)),
    );
    return { ...merged, clashes: below(key, merged.clashes) };
  }

  function record(path: Path, versions: Versions, mine: object, theirs: object): Merged {
    const [members, clashes] = [new Map<string, unknown>(), [] as Clash[]];
    // The keys of a flattened enum are one value, unless nobody has changed its variant.
    for (const keys of flattenedKeysAt(wording, path)) {
      const own = mapped(versions, (it) => only(keys, it));
      if (haveOneVariant(path, own)) continue;
      const merged = whole(own);
      for (const key of keys) members.set(key, child(merged.data, key));
      clashes.push(...merged.clashes.map((clash) => ({ ...clash, keys })));
    }
    const entries = Object.keys({ ...theirs, ...mine }).map((key) => {
      // Their token, version and markers are those that the server knows now.
      if (isControl(key)) return [key, child(theirs, key)] as const;
      const merged = members.has(key) ? undefined : part(path, versions, key);
      clashes.push(...(merged?.clashes ?? []));
      return [key, merged ? merged.data : members.get(key)] as const;
    });
    // An emptied input keeps its key, or RJSF would give it its default again.
    const isEmptied = (key: string) => Object.hasOwn(mine, key) && child(mine, key) === undefined;
    const kept = entries.filter(([key, it]) => it !== undefined || isEmptied(key));
    return { data: Object.fromEntries(kept), clashes };
  }

  /** Without a tag, a variant is known by its keys. */
  function haveOneVariant(path: Path, { base, mine, theirs }: Versions) {
    const tags = tagsAt(wording, path).filter((tag) => child(mine, tag) !== undefined);
    const variantOf = (it: unknown) =>
      tags.length > 0
        ? tags.map((tag) => child(it, tag))
        : Object.keys(Object(it))
            .filter((key) => !isControl(key) && child(it, key) !== undefined)
            .sort();
    return [base, theirs].every((it) => isRecord(it) && alike(variantOf(it), variantOf(mine)));
  }

  return value([], all);
}

/** Whether their version has every change of mine, apart from secrets, which nobody is shown. */
export function isMineStored(envelope: Envelope, versions: Versions): boolean {
  const shown = mapped(versions, (it) => draftOf(envelope, it));
  return !alike(shown.base, shown.mine) && alike(merge(envelope, shown).data, shown.theirs);
}

function mapped({ base, mine, theirs }: Versions, change: (it: unknown) => unknown): Versions {
  return {
    base: base === UNKNOWN ? base : change(base),
    mine: change(mine),
    theirs: change(theirs),
  };
}
