import { useRef, useState } from "react";
import { same } from "../data.js";
import { withVersion } from "../envelope.js";
import { type Issue, issuesOfProblem } from "../errors/issues.js";
import { Refusal } from "../request.js";
import type { Session } from "../session.js";
import { useLatest } from "../useLatest.js";
import { isAcceptance } from "./acceptance.js";

/** A quick server answers between the two clicks of a double click. */
const DOUBLE_CLICK_MS = 1000;

/** Why a submission has failed as a whole, and what a person can do about it. */
export interface Failure {
  reason?: string;
  advice: "submitFailed" | "refused" | "logIn" | "renewed" | "unconfirmed";
  isConflict?: boolean;
}

interface Callbacks {
  accepts?(response: Response): boolean | Promise<boolean>;
  onAccepted(response: Response, sent: unknown): Promise<void>;
  onAnswer(issues: Issue[], sent: unknown): void;
  /** Says whether the newer version has been merged into the form. */
  onConflict(): Promise<boolean>;
  onFailure(error: unknown, response?: Response): void;
}

export function useSubmit(session: Session, given: Callbacks) {
  const callbacks = useLatest(given);
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const last = useRef({ isBusy: false, accepted: undefined as unknown, at: 0 });

  async function submit(sent: unknown) {
    const isRepeat =
      Date.now() - last.current.at < DOUBLE_CLICK_MS && same(sent, last.current.accepted);
    if (last.current.isBusy || isRepeat) return;
    last.current.isBusy = true;
    setBusy(true);
    setFailure(undefined);
    try {
      const response = await post(sent).catch((error: unknown) => fail(error, sent));
      if (!response) return;
      last.current = { isBusy: true, accepted: sent, at: Date.now() };
      callbacks.current.onAnswer([], sent);
      await callbacks.current.onAccepted(response, sent);
    } finally {
      last.current.isBusy = false;
      setBusy(false);
    }
  }

  /** Gives the response if the server has accepted the data. */
  async function post(sent: unknown) {
    const envelope = session.envelope();
    const { method = "POST", action = "" } = envelope;
    const body = withVersion(session.sign(sent), session.base());
    const response = await session.send(method, action, body);
    const isAccepted = async () =>
      callbacks.current.accepts?.(response.clone()) ??
      isAcceptance(response, envelope, session.url ?? action, session.send);
    if (response.ok && (await isAccepted())) return response;
    throw await Refusal.of(response);
  }

  async function fail(error: unknown, sent: unknown): Promise<undefined> {
    if (!(error instanceof Refusal)) {
      setFailure({ advice: "submitFailed" });
      callbacks.current.onFailure(error);
      return;
    }
    const issues = issuesOfProblem(error.problem);
    const isAboutData = error.response.status === 422 || issues.some(({ path }) => path.length > 0);
    callbacks.current.onAnswer(isAboutData ? issues : [], sent);
    if (isAboutData && issues.length > 0) return;
    const isConflict = error.code === "conflict";
    const isExplained = isConflict && (await callbacks.current.onConflict());
    if (!isExplained)
      setFailure({ reason: error.reason, advice: await adviceFor(error), isConflict });
    callbacks.current.onFailure(error, error.response);
  }

  async function adviceFor(refusal: Refusal): Promise<Failure["advice"]> {
    // It is not sent again unasked, as the session may now be another person's.
    if (refusal.code === "csrf" && (await session.renewToken())) return "renewed";
    if (refusal.asksForLogin) return "logIn";
    // The page after a good post may be broken too.
    if (refusal.response.redirected && !refusal.problem) return "unconfirmed";
    return refusal.isFinal ? "refused" : "submitFailed";
  }

  return { submit, isBusy, failure };
}
