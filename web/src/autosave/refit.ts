// Fits a draft to today's form, in which rows may have moved and fields may have become read-only.

import { type Path, valueAt, withValue } from "../data.js";
import type { Envelope } from "../envelope.js";
import { isLockedAt } from "../marks.js";
import { followedPath } from "../merge/clashes.js";
import { differences } from "../merge/differences.js";
import type { Session } from "../session.js";

/** The server would drop a change to a locked field, after the page had shown it as about to be saved. */
export function withoutLockedChanges(envelope: Envelope, data: unknown, stored: unknown): unknown {
  const locked = differences(envelope, stored, data).filter(
    ({ path, isRemoved }) => !isRemoved && isLockedAt(envelope, data, path),
  );
  return locked.reduce((all, { path }) => {
    const storedPath = followedPath(envelope, path, data, stored);
    return storedPath ? withValue(all, path, valueAt(stored, storedPath)) : all;
  }, data);
}

/** A note's name has its input's id, and so its row's index. `undefined` if the row is gone. */
export function followedNote(session: Session, name: string, old: unknown, now: unknown) {
  const idStart = name.indexOf(" ") + 1;
  const [kind, id] = [name.slice(0, idStart), name.slice(idStart)];
  const isInRow = (rowId: string) => id.startsWith(rowId) && !/\d/.test(id.charAt(rowId.length));
  const row = rowsIn(old).findLast((path) => isInRow(session.idOf(path)));
  if (!row) return name;
  const moved = followedPath(session.envelope(), row, old, now);
  return moved && kind + session.idOf(moved) + id.slice(session.idOf(row).length);
}

/** The paths of the rows of all lists, each before the rows inside it. */
function rowsIn(value: unknown): Path[] {
  return Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, inner]) => [
    ...(Array.isArray(value) ? [[key]] : []),
    ...rowsIn(inner).map((path) => [key, ...path]),
  ]);
}
