import { useEffect, useRef } from "react";
import type { Session } from "../session.js";
import { useLatest } from "../useLatest.js";
import { type DraftStatus, Saver } from "./Saver.js";
import type { DraftStore } from "./stores.js";
import { instantly, type Strategy } from "./strategies.js";

export type { DraftStatus };

/** `store` and `strategy` are read once for each form. */
export interface Autosave {
  store: DraftStore;
  /** By default `instantly`. */
  strategy?: Strategy;
  onStatus?(status: DraftStatus): void;
}

/** Gives the function to call once the server has accepted a submission. */
export function useAutosave(session: Session, data: unknown, autosave: Autosave | undefined) {
  const options = useLatest(autosave);
  const running = useRef<{ saver: Saver; changed?(): void }>(undefined);
  const isOn = autosave !== undefined;

  useEffect(() => {
    if (!isOn || !options.current) return;
    const { store, strategy = instantly } = options.current;
    const saver = new Saver(store, session, (status) => options.current?.onStatus?.(status));
    const save = () => void saver.save();
    const schedule = strategy(save);
    running.current = { saver, changed: () => schedule.changed?.() };
    saver.restore();
    addEventListener("pagehide", save);
    return () => {
      removeEventListener("pagehide", save);
      schedule.stop?.();
      saver.stop();
      running.current = undefined;
    };
  }, [isOn, options, session]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: new data is the event
  useEffect(() => running.current?.changed?.(), [data]);

  return (sent: unknown) => running.current?.saver.submitted(sent);
}
