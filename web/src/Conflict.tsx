import { useEffect, useRef } from "react";
import { isFile, type Path, startsWith, valueAt, withValue } from "./data.js";
import { type Envelope, isControl } from "./envelope.js";
import { isSecretAt, labelOf, titleOf } from "./marks.js";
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

  function settle(path: Path, source: unknown) {
    session.setClashes(clashes.filter((it) => it !== path));
    session.setData(withValue(data, path, valueAt(source, path)));
    box.current?.focus();
  }

  const taken = (changed ?? []).filter((path) => !clashes.some((clash) => startsWith(path, clash)));
  const say = (source: unknown, path: Path) => inWords(envelope, source, path) || "–";
  return (
    <div ref={box} className="jsonform-conflict" role="alert" tabIndex={-1}>
      {changed && <p>{texts.changedByOther}</p>}
      {taken.length > 0 && (
        <ul>
          {taken.map((path) => (
            <li key={JSON.stringify(path)}>
              {labelOf(envelope, base, path)}: <q>{say(data, path)}</q>
            </li>
          ))}
        </ul>
      )}
      {clashes.length > 0 && <p>{texts.clashes}</p>}
      {clashes.map((path) => (
        <fieldset key={JSON.stringify(path)}>
          <legend>{labelOf(envelope, data, path)}</legend>
          <p>
            <span>
              {texts.theirs}: <q>{say(base, path)}</q>
            </span>{" "}
            <button type="button" onClick={() => settle(path, base)}>
              {texts.takeTheirs}
            </button>
          </p>
          <p>
            <span>
              {texts.mine}: <q>{say(data, path)}</q>
            </span>{" "}
            <button type="button" onClick={() => settle(path, data)}>
              {texts.keepMine}
            </button>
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
  const keys = Object.keys(value).filter((key) => !isControl(key));
  const parts = keys.map((key) => inWords(envelope, data, [...path, key]));
  return parts.filter(Boolean).join(Array.isArray(value) ? "; " : ", ");
}
