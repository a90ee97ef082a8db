import { useContext, useEffect, useState } from "react";
import type { DraftNotices } from "./autosave/Saver.js";
import { SharedContext } from "./context.js";
import { FAILURES, type Outcome } from "./submit/useSubmit.js";

export function DraftNotice(props: DraftNotices & { discard(): void }) {
  const { origin, lacks = [], trouble, discard } = props;
  const { texts } = useContext(SharedContext);
  const canDiscard = origin || trouble === "draftUnreadable";
  if (!origin && !trouble) return null;
  return (
    <p className="jsonform-draft" role="status">
      <span>{[origin, ...lacks, trouble].flatMap((key) => (key ? texts[key] : [])).join(" ")}</span>{" "}
      {canDiscard && (
        <button type="button" onClick={discard}>
          {texts.discard}
        </button>
      )}
    </p>
  );
}

/** `saveAsNew` is there if the application has a form that creates. */
export function OutcomeNotice({ reason, advice, saveAsNew }: Outcome & { saveAsNew?(): void }) {
  const { texts } = useContext(SharedContext);
  const isFailure = FAILURES.some((it) => it === advice);
  return (
    <p className={isFailure ? "jsonform-failure" : "jsonform-saved"} role="alert">
      {reason && <strong style={{ display: "block" }}>{reason}</strong>}
      {texts[advice]}{" "}
      {advice === "gone" && saveAsNew && (
        <button type="button" onClick={saveAsNew}>
          {texts.saveAsNew}
        </button>
      )}
    </p>
  );
}

const QUICK_MS = 400;
const SLOW_MS = 4000;

/** Says nothing of a quick answer, which would only flicker. */
export function BusyNotice() {
  const { texts } = useContext(SharedContext);
  const [text, setText] = useState<"saving" | "slow">();
  useEffect(() => {
    const timers = [setTimeout(setText, QUICK_MS, "saving"), setTimeout(setText, SLOW_MS, "slow")];
    return () => timers.forEach(clearTimeout);
  }, []);
  return (
    <p className="jsonform-progress" role="status">
      {text && <progress aria-hidden />} {text && texts[text]}
    </p>
  );
}
