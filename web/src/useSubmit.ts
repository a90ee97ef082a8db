import type { ErrorSchema } from "@rjsf/utils";
import { useMemo, useRef, useState } from "react";
import { child, isRecord, same } from "./data.js";
import { withoutMarkers } from "./envelope.js";
import type { Session } from "./session.js";

/** A quick server answers between the two clicks of a double click. */
const DOUBLE_CLICK_MS = 1000;

interface Callbacks {
  onSuccess(response: Response, sent: unknown): void | Promise<void>;
  onFailure(error: unknown): void;
}

export function useSubmit(session: Session, data: unknown, callbacks: { current: Callbacks }) {
  const [refusal, setRefusal] = useState(() => ({
    errors: session.envelope().errors as unknown,
    sent: data,
  }));
  const [state, setState] = useState<"idle" | "busy" | "failed">("idle");
  const last = useRef({ isBusy: false, accepted: undefined as unknown, at: 0 });

  async function submit(sent: unknown) {
    const isRepeat =
      Date.now() - last.current.at < DOUBLE_CLICK_MS && same(sent, last.current.accepted);
    if (last.current.isBusy || isRepeat) return;
    last.current.isBusy = true;
    setState("busy");
    try {
      const response = await post(sent);
      if (response) {
        last.current = { isBusy: true, accepted: sent, at: Date.now() };
        await callbacks.current.onSuccess(response, sent);
      }
    } finally {
      last.current.isBusy = false;
    }
  }

  /** Gives the response if the server has accepted the data. */
  async function post(sent: unknown) {
    const { method = "POST", action = "" } = session.envelope();
    const body = last.current.accepted === undefined ? sent : withoutMarkers(sent);
    try {
      const response = await session.send(method, action, session.sign(body));
      const errors = response.ok ? {} : child(await response.json().catch(() => {}), "extraErrors");
      if (!isRecord(errors)) throw new Error(`${response.status} ${response.statusText}`.trim());
      setRefusal({ errors, sent });
      setState("idle");
      return response.ok ? response : undefined;
    } catch (error) {
      setState("failed");
      callbacks.current.onFailure(error);
      return undefined;
    }
  }

  const standing = JSON.stringify(stillStanding(refusal.errors, refusal.sent, data) ?? {});
  const errors = useMemo(() => JSON.parse(standing) as ErrorSchema, [standing]);
  return { submit, state, errors };
}

/** The errors about values that are still as they were sent. */
function stillStanding(errors: unknown, sent: unknown, data: unknown): unknown {
  const entries = Object.entries(isRecord(errors) ? errors : {}).flatMap(([key, inner]) => {
    const own = same(sent, data) ? inner : undefined;
    const kept =
      key === "__errors" ? own : stillStanding(inner, child(sent, key), child(data, key));
    return kept === undefined ? [] : [[key, kept]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
