import { useEffect, useRef } from "react";
import { hasStaleRows, partnersOf } from "./changes.js";
import { isFile, type Path, same, startsWith, valueAt, withValue } from "./data.js";
import { type Envelope, isControl } from "./envelope.js";
import { isHiddenAt, isSecretAt, labelOf, titleOf } from "./marks.js";
import type { Session } from "./session.js";

interface Props {
  session: Session;
  envelope: Envelope;
  data: unknown;
  base: unknown;
  /** What the other has changed, once a submission has met that. */
  changed: Path[] | undefined;
  clashes: Path[];
  /** Counts the times that it is to take the focus. */
  calls: number;
}

/** Shows what another person has saved meanwhile, and asks whose value stays where both have changed one. */
export function Conflict({ session, envelope, data, base, changed, clashes, calls }: Props) {
  const { texts } = session;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (calls > 0) box.current?.focus();
  }, [calls]);
  if (!changed && clashes.length === 0) return null;

  // The keys of a flattened enum are settled together.
  const units = clashes
    .map((path) => partnersOf(envelope, path))
    .filter((it, index, all) => all.findIndex((other) => same(other, it)) === index);

  function settle(paths: Path[], source: unknown) {
    session.setClashes(clashes.filter((clash) => !paths.some((it) => same(it, clash))));
    session.setData(paths.reduce((all, path) => withValue(all, path, valueAt(source, path)), data));
    box.current?.focus();
  }

  const say = (source: unknown, paths: Path[]) =>
    paths
      .map((path) => inWords(envelope, source, path))
      .filter(Boolean)
      .join(", ") || "–";
  const taken = (changed ?? []).filter(
    (path) => !units.flat().some((clash) => startsWith(path, clash)),
  );
  return (
    <div ref={box} className="jsonform-conflict" role="alert" tabIndex={-1}>
      {changed && <p>{texts.changedByOther}</p>}
      {taken.length > 0 && (
        <ul>
          {taken.map((path) => (
            <li key={JSON.stringify(path)}>
              {labelOf(envelope, base, path)}: <q>{say(base, [path])}</q>
            </li>
          ))}
        </ul>
      )}
      {clashes.length > 0 && <p>{texts.clashes}</p>}
      {units.map((paths) => (
        <fieldset key={JSON.stringify(paths)}>
          <legend>{labelOf(envelope, data, paths[0] ?? [])}</legend>
          <p>
            <span>
              {texts.theirs}: <q>{say(base, paths)}</q>
            </span>{" "}
            <button type="button" onClick={() => settle(paths, base)}>
              {texts.takeTheirs}
            </button>
          </p>
          <p>
            <span>
              {texts.mine}: <q>{say(data, paths)}</q>
            </span>{" "}
            {paths.some((path) => hasStaleRows(valueAt(data, path), valueAt(base, path))) ? (
              texts.staleRows
            ) : (
              <button type="button" onClick={() => settle(paths, data)}>
                {texts.keepMine}
              </button>
            )}
          </p>
        </fieldset>
      ))}
    </div>
  );
}

function inWords(envelope: Envelope, data: unknown, path: Path): string {
  const value = valueAt(data, path);
  if (value === undefined || value === null) return "";
  if (isSecretAt(envelope, data, path)) return "•••";
  if (typeof value === "boolean") return value ? "☑" : "☐";
  if (isFile(value))
    return new URLSearchParams(/;(name=[^;]*)/.exec(value)?.[1]).get("name") ?? "…";
  if (typeof value !== "object") return titleOf(envelope, data, path) ?? String(value);
  const keys = Object.keys(value).filter(
    (key) => !isControl(key) && !isHiddenAt(envelope, data, [...path, key]),
  );
  const parts = keys.map((key) => inWords(envelope, data, [...path, key]));
  return parts.filter(Boolean).join(Array.isArray(value) ? "; " : ", ");
}
