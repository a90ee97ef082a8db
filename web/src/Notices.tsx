import { useContext } from "react";
import type { DraftNotices } from "./autosave/Saver.js";
import { SharedContext } from "./context.js";
import type { Failure } from "./submit/useSubmit.js";

export function DraftNotice({ origin, trouble, discard }: DraftNotices & { discard(): void }) {
  const { texts } = useContext(SharedContext);
  const canDiscard = origin || trouble === "draftUnreadable";
  if (!origin && !trouble) return null;
  return (
    <p className="jsonform-draft" role="status">
      <span>{[origin, trouble].flatMap((key) => (key ? texts[key] : [])).join(" ")}</span>{" "}
      {canDiscard && (
        <button type="button" onClick={discard}>
          {texts.discard}
        </button>
      )}
    </p>
  );
}

export function FailureNotice({ reason, advice }: Failure) {
  const { texts } = useContext(SharedContext);
  return (
    <p className="jsonform-failure" role="alert">
      {reason && <strong style={{ display: "block" }}>{reason}</strong>}
      {texts[advice]}
    </p>
  );
}
