import { getDefaultFormState, type ValidatorType } from "@rjsf/utils";
import { useEffect, useMemo, useState } from "react";
import { changesOf, merge } from "./changes.js";
import { child, type Path } from "./data.js";
import { type Envelope, readEnvelope, withToken } from "./envelope.js";
import { draftOf } from "./marks.js";
import { expectOk, type Send } from "./request.js";
import type { Session } from "./session.js";
import type { Texts } from "./texts.js";
import { useLatest } from "./useLatest.js";

interface Options {
  first: Envelope;
  url: string | undefined;
  send: Send;
  texts: Texts;
  validator: ValidatorType;
  formData?: unknown;
  onChange?(data: unknown): void;
}

interface State {
  envelope: Envelope;
  data: unknown;
  base: unknown;
  clashes: Path[];
}

/** The form, its data, and the stored value that the data has come from. */
export function useSession({ first, url, send, formData, ...options }: Options) {
  const [own, setOwn] = useState<State>(() => {
    const data = filled(options.validator, first, first.formData);
    return { envelope: first, data, base: data, clashes: [] };
  });
  const state = formData === undefined ? own : { ...own, data: formData };
  const now = useLatest({ ...state, ...options });

  const actions = useMemo(() => {
    function update(change: Partial<State>) {
      now.current = { ...now.current, ...change };
      setOwn((old) => ({ ...old, ...change }));
      if ("data" in change) now.current.onChange?.(change.data);
    }

    function takeToken(source: Envelope) {
      const { envelope } = now.current;
      if (child(source.formData, "_token") === child(envelope.formData, "_token")) return false;
      const formData = withToken(envelope.formData, source.formData);
      update({ envelope: { ...envelope, formData }, data: withToken(now.current.data, formData) });
      return true;
    }

    async function fetchAgain() {
      if (url === undefined) return undefined;
      const answer = send("GET", url, undefined, { cache: "no-store" });
      return expectOk(answer)
        .then(readEnvelope)
        .catch(() => undefined);
    }

    /** Puts this person's changes onto a newer version. Gives the paths of the other's. */
    function mergeWith(newer: Envelope): Path[] {
      const { envelope, base, data, clashes, validator } = now.current;
      const theirs = filled(validator, newer, newer.formData);
      const merged = merge(changesOf(envelope, base, data, clashes), data, theirs);
      update({
        envelope: { ...newer, action: newer.action || envelope.action },
        base: theirs,
        ...merged,
      });
      return changesOf(newer, draftOf(newer, base), draftOf(newer, theirs), []).map(
        ({ path }) => path,
      );
    }

    const session: Session = {
      url,
      send,
      sign: (unsigned) => withToken(unsigned, now.current.envelope.formData),
      get texts() {
        return now.current.texts;
      },
      envelope: () => now.current.envelope,
      data: () => now.current.data,
      setData: (data) => update({ data }),
      base: () => now.current.base,
      filled: (data) => filled(now.current.validator, now.current.envelope, data),
      clashes: () => now.current.clashes,
      setClashes: (clashes) => update({ clashes }),
      async renewToken() {
        const used = child(now.current.envelope.formData, "_token");
        const fresh = await fetchAgain();
        if (fresh) takeToken(fresh);
        return child(now.current.envelope.formData, "_token") !== used;
      },
    };
    const setEnvelope = (envelope: Envelope) => update({ envelope });
    const setBase = (base: unknown) => update({ base });
    return { session, setEnvelope, setBase, takeToken, fetchAgain, mergeWith };
  }, [url, send, now]);

  const isOutsideEmpty = useLatest(formData === undefined);
  useEffect(() => {
    if (isOutsideEmpty.current) now.current.onChange?.(now.current.data);
  }, [isOutsideEmpty, now]);

  return { ...state, ...actions };
}

/** With the defaults that RJSF would add, so that they do not count as a change. */
const filled = (validator: ValidatorType, { schema }: Envelope, data: unknown): unknown =>
  getDefaultFormState(validator, schema, data, schema);
