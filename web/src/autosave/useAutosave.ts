import { useEffect, useRef, useState } from "react";
import type { Session, Work } from "../session.js";
import { useLatest } from "../useLatest.js";
import { type DraftNotices, type DraftStatus, Saver } from "./Saver.js";
import type { DraftStore } from "./stores.js";
import { instantly, type Strategy } from "./strategies.js";

export type { DraftStatus };

/** `store` and `strategy` are read once for each form. */
export interface Autosave {
  store: DraftStore;
  /** By default `instantly`. */
  strategy?: Strategy;
  onStatus?(status: DraftStatus): void;
  /** There is no draft any more, so the last status no longer holds. */
  onCleared?(): void;
}

export function useAutosave(
  session: Session,
  { data, clashes, notes, attempts, token }: Work & { token: unknown },
  autosave: Autosave | undefined,
) {
  const options = useLatest(autosave);
  // It outlives the form, for a submission that is still on its way.
  const running = useRef<{ saver: Saver; changed?(): void }>(undefined);
  const [notices, setNotices] = useState<DraftNotices>({});
  const isOn = autosave !== undefined;

  useEffect(() => {
    running.current = undefined;
    if (!isOn || !options.current) return;
    const { store, strategy = instantly } = options.current;
    const report = (status: DraftStatus | "cleared") =>
      status === "cleared" ? options.current?.onCleared?.() : options.current?.onStatus?.(status);
    const saver = new Saver(store, session, report, (news) =>
      setNotices((old) => ({ ...old, ...news })),
    );
    const schedule = strategy(() => void saver.save());
    running.current = { saver, changed: () => schedule.changed?.() };
    saver.save();

    const listening = new AbortController();
    const { signal } = listening;
    const leave = (event: Event) => {
      finishMapKey();
      if (event.type === "beforeunload" && saver.wouldLoseWork) event.preventDefault();
      saver.saveAtOnce();
    };
    // A phone may give no other sign than a change of visibility.
    for (const sign of ["beforeunload", "pagehide", "visibilitychange"])
      addEventListener(sign, leave, { signal });
    return () => {
      listening.abort();
      schedule.stop?.();
      saver.stop();
    };
  }, [isOn, options, session]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of these is the event
  useEffect(() => running.current?.changed?.(), [data, clashes, notes, attempts]);

  // A server may keep drafts by session, so that a new one has none.
  const signedWith = useRef(token);
  useEffect(() => {
    if (token !== signedWith.current) running.current?.saver.saveAgain();
    signedWith.current = token;
  }, [token]);

  return {
    notices,
    /** Brings the store up to date, whatever it has. */
    overwrite: async () => running.current?.saver.overwrite(),
    forgetOrigin: () => setNotices((old) => ({ ...old, origin: undefined, lacks: [] })),
    /** Keeps the next form from loading a draft that `work` may yet spend. */
    during: (work: Promise<unknown>) => running.current?.saver.slot.hold(work),
  };
}

/** RJSF takes the key of a map's entry into the data only when its input loses the focus. */
function finishMapKey() {
  const input = document.activeElement;
  if (input instanceof HTMLInputElement && input.matches('.jsonform [id$="-key"]')) input.blur();
}
