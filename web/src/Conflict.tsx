import { useEffect, useRef } from "react";
import { isRecord, type Path, startsWith, valueAt, withValue } from "./data.js";
import { inWords } from "./inWords.js";
import { labelOf } from "./marks.js";
import { type Clash, followed, mineOf } from "./merge/clashes.js";
import { differences } from "./merge/differences.js";
import type { Session, Work } from "./session.js";
import type { News } from "./useSession.js";

interface Props extends Pick<Work, "data" | "clashes"> {
  session: Session;
  /** What the other has saved, once a submission has met that. */
  news: News | undefined;
  /** Counts the times that it is to take the focus. */
  calls: number;
}

/** Shows what another person has saved meanwhile, and asks whose value stays where both have changed one. */
export function Conflict({ session, data, clashes, news, calls }: Props) {
  const [texts, envelope] = [session.texts, session.envelope()];
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (calls > 0) box.current?.focus();
  }, [calls]);
  if (!news && clashes.length === 0) return null;

  const say = (source: unknown, path: Path) => inWords(session, source, path) || "–";

  /** One person's side of a clash, with the button that keeps it. */
  function side(clash: Clash, whose: string, version: unknown, button: string, loss: string) {
    const isRow = Array.isArray(valueAt(data, clash.path.slice(0, -1))) && clash.path.length > 0;
    const isSection = [clash.theirs, mineOf(clash, data)].some(isRecord);
    const words =
      version === undefined && (isRow || isSection)
        ? texts.removed
        : say(withValue(data, clash.path, version), clash.path);
    const choose = () => {
      session.settle(clash, version);
      box.current?.focus();
    };
    return (
      <p>
        <span>
          {whose}: <q>{words}</q>
        </span>{" "}
        <button type="button" onClick={choose}>
          {button}
        </button>{" "}
        <small>{loss}</small>
      </p>
    );
  }

  const clashPaths = followed(envelope, clashes, data, news?.newer).flatMap(({ path, keys }) =>
    keys ? keys.map((key) => [...path, key]) : [path],
  );
  const taken = differences(envelope, news?.older, news?.newer).filter(
    ({ path, isRemoved }) => isRemoved || !clashPaths.some((clash) => startsWith(path, clash)),
  );
  return (
    <div ref={box} className="jsonform-conflict" role="alert" tabIndex={-1}>
      {news && <p>{texts.changedByOther}</p>}
      {taken.length > 0 && (
        <ul>
          {taken.map(({ path, isRemoved }) => {
            const source = isRemoved ? news?.older : news?.newer;
            return (
              <li key={JSON.stringify([path, isRemoved])}>
                {labelOf(envelope, source, path)}: <q>{say(source, path)}</q>
                {isRemoved && ` (${texts.removed})`}
              </li>
            );
          })}
        </ul>
      )}
      {clashes.length > 0 && <p>{texts.clashes}</p>}
      {clashes.map((clash) => (
        <fieldset key={JSON.stringify([clash.path, clash.keys])}>
          <legend>
            {labelOf(envelope, data, [...clash.path, ...(clash.keys?.slice(0, 1) ?? [])])}
          </legend>
          {side(clash, texts.theirs, clash.theirs, texts.takeTheirs, texts.dropsMine)}
          {side(clash, texts.mine, mineOf(clash, data), texts.keepMine, texts.dropsTheirs)}
        </fieldset>
      ))}
    </div>
  );
}
