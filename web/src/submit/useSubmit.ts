import { useRef, useState } from "react";
import { same } from "../data.js";
import { isEditForm, withVersion } from "../envelope.js";
import { type Issue, issuesOfProblem } from "../errors/issues.js";
import { alike } from "../fingerprint.js";
import { Refusal } from "../request.js";
import type { Attempt, Session } from "../session.js";
import { useLatest } from "../useLatest.js";
import { isAcceptance } from "./acceptance.js";
import { acceptedEarlier, attemptFor, headersFor, isReplayed, noteUnanswered } from "./attempts.js";

/** A quick server answers between the two clicks of a double click. */
const DOUBLE_CLICK_MS = 1000;

/** What a person is told of a submission as a whole. */
export interface Outcome {
  /** The server's own words. */
  reason?: string;
  advice: (typeof FAILURES)[number] | "savedEarlier" | "typedSince";
  isConflict?: boolean;
}

export const FAILURES = [
  "submitFailed",
  "unanswered",
  "refused",
  "logIn",
  "renewed",
  "unconfirmed",
  "gone",
] as const;

interface Callbacks {
  accepts?(response: Response): boolean | Promise<boolean>;
  /** There is no response if the stored value has shown that a save went through. */
  onAccepted(response: Response | undefined, sent: unknown): Promise<void>;
  onAnswer(issues: Issue[], sent: unknown): void;
  /** Says whether the newer version is this page's own, is shown, or could not be loaded. */
  onConflict(): Promise<"own" | "shown" | "unknown">;
  onFailure(error: unknown, response?: Response): void;
}

export function useSubmit(session: Session, given: Callbacks) {
  const callbacks = useLatest(given);
  const [isBusy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();
  const last = useRef({ isBusy: false, accepted: undefined as unknown, at: 0 });

  async function submit(sent: unknown) {
    const isRepeat =
      Date.now() - last.current.at < DOUBLE_CLICK_MS && same(sent, last.current.accepted);
    if (last.current.isBusy || isRepeat) return;
    last.current.isBusy = true;
    setBusy(true);
    setOutcome(undefined);
    try {
      const attempt = attemptFor(session, sent);
      const response = await post(attempt).catch((error: unknown) => fail(error, attempt));
      if (!response) return;
      last.current = { isBusy: true, accepted: sent, at: Date.now() };
      const accepted = isReplayed(response) ? acceptedEarlier(session, sent) : sent;
      session.setAttempts([]);
      callbacks.current.onAnswer([], accepted);
      if (!alike(session.data(), accepted)) setOutcome({ advice: "typedSince" });
      else if (isReplayed(response)) setOutcome({ advice: "savedEarlier" });
      await callbacks.current.onAccepted(response, accepted);
    } finally {
      last.current.isBusy = false;
      setBusy(false);
    }
  }

  /** Gives the response if the server has accepted the data. */
  async function post(attempt: Attempt) {
    const envelope = session.envelope();
    const { method = "POST", action = "" } = envelope;
    const body = withVersion(session.sign(attempt.sent), session.base());
    const response = await session.send(method, action, body, {
      headers: headersFor(attempt, action),
    });
    const isAccepted = async () =>
      callbacks.current.accepts?.(response.clone()) ??
      isAcceptance(response, envelope, session.url ?? action, session.send);
    if (response.ok && (await isAccepted())) return response;
    throw await Refusal.of(response);
  }

  async function fail(error: unknown, attempt: Attempt): Promise<undefined> {
    // A gateway may give up while the server behind it goes on.
    if (!(error instanceof Refusal && error.isFinal)) noteUnanswered(session, attempt);
    if (!(error instanceof Refusal)) {
      const isTimeout = error instanceof DOMException && error.name === "TimeoutError";
      setOutcome({ advice: isTimeout ? "unanswered" : "submitFailed" });
      callbacks.current.onFailure(error);
      return;
    }
    const issues = issuesOfProblem(error.problem);
    const isAboutData = error.response.status === 422 || issues.some(({ path }) => path.length > 0);
    callbacks.current.onAnswer(isAboutData ? issues : [], attempt.sent);
    if (isAboutData && issues.length > 0) return;
    const isConflict = error.code === "conflict";
    const newer = isConflict ? await callbacks.current.onConflict() : "unknown";
    if (newer === "own") {
      setOutcome({ advice: alike(session.data(), session.base()) ? "savedEarlier" : "typedSince" });
      await callbacks.current.onAccepted(undefined, session.base());
      return;
    }
    if (newer === "unknown") {
      const advice = await adviceFor(error);
      // The server's own words would tell the person to do something else.
      const isSaidInFull = advice === "renewed" || advice === "gone";
      setOutcome({ reason: isSaidInFull ? undefined : error.reason, advice, isConflict });
    }
    callbacks.current.onFailure(error, error.response);
  }

  async function adviceFor(refusal: Refusal): Promise<Outcome["advice"]> {
    // It is not sent again unasked, as the session may now be another person's.
    if (refusal.code === "csrf" && (await session.renewToken())) return "renewed";
    if (refusal.asksForLogin) return "logIn";
    if (refusal.isGone && isEditForm(session.base())) return "gone";
    // The page after a good post may be broken too.
    if (refusal.response.redirected && !refusal.problem) return "unconfirmed";
    return refusal.isFinal ? "refused" : "submitFailed";
  }

  return { submit, isBusy, outcome };
}
