import { getDefaultFormState, type ValidatorType } from "@rjsf/utils";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { child } from "./data.js";
import { type Envelope, readEnvelope, withToken, wordingOf } from "./envelope.js";
import { draftOf } from "./marks.js";
import { followed, isSameClash, settled } from "./merge/clashes.js";
import { merge } from "./merge/merge.js";
import { expectOk, type Send } from "./request.js";
import { ancestorOf, type Session, type Work } from "./session.js";
import { type Texts, textsOf } from "./texts.js";
import { useLatest } from "./useLatest.js";

interface Options {
  first: Envelope;
  url: string | undefined;
  send: Send;
  ownTexts: Partial<Texts> | undefined;
  /** What the inputs start with, if that is not the envelope's data. */
  carried: unknown;
  validator: ValidatorType;
  idPrefix?: string;
  idSeparator?: string;
  formData?: unknown;
  onChange?(data: unknown): void;
}

interface State extends Work {
  envelope: Envelope;
  base: unknown;
  /** A new one gives the inputs a fresh start. */
  round: number;
}

/** Two versions of the stored value, without secrets and files. */
export interface News {
  older: unknown;
  newer: unknown;
}

/** The form, its data, and the stored value that the data has come from. */
export function useSession({ first, url, send, formData, carried, ownTexts, ...options }: Options) {
  const [own, setOwn] = useState<State>(() => {
    const base = filled(options.validator, first, first.formData);
    const data = carried === undefined ? base : withToken(carried, base);
    return { envelope: first, data, base, clashes: [], notes: new Map(), attempts: [], round: 0 };
  });
  const state = formData === undefined ? own : { ...own, data: formData };
  const texts = textsOf(wordingOf(state.envelope)?.texts, ownTexts);
  const now = useLatest({ ...state, ...options, texts });
  // The widgets take their notes back as they leave the page, but the draft must keep them.
  const isOnPage = useRef(true);
  useLayoutEffect(() => {
    isOnPage.current = true;
    return () => {
      isOnPage.current = false;
    };
  }, []);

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

    /** Puts this person's changes onto a newer version. */
    function mergeWith(newer: Envelope): News {
      const { envelope, base, data: mine, clashes: open, validator } = now.current;
      const theirs = filled(validator, newer, newer.formData);
      const { data, clashes } = merge(envelope, { base: ancestorOf(mine, base), mine, theirs });
      const stillOpen = followed(envelope, open, mine, data).filter(
        (clash) => !clashes.some((it) => isSameClash(it, clash)),
      );
      update({
        envelope: { ...newer, action: newer.action || envelope.action },
        base: theirs,
        data,
        clashes: [...clashes, ...stillOpen],
        // They are of the older version, which the server no longer takes.
        attempts: [],
      });
      return { older: draftOf(newer, base), newer: draftOf(newer, theirs) };
    }

    function setData(data: unknown, open = now.current.clashes) {
      const { envelope, data: old } = now.current;
      update({ data, clashes: open.length > 0 ? followed(envelope, open, old, data) : open });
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
      setData: (data) => setData(data),
      base: () => now.current.base,
      filled: (data) => filled(now.current.validator, now.current.envelope, data),
      work: () => now.current,
      replaceWork: (work) => update({ ...work, round: now.current.round + 1 }),
      setAttempts: (attempts) => update({ attempts }),
      idOf(path) {
        const { envelope, idPrefix, idSeparator = "_" } = now.current;
        const root = envelope.uiSchema?.["ui:rootFieldId"] ?? idPrefix ?? envelope.idPrefix;
        return [root ?? "root", ...path].join(idSeparator);
      },
      settle(clash, version) {
        const { data, clashes } = now.current;
        setData(
          settled(clash, data, version),
          clashes.filter((it) => !isSameClash(it, clash)),
        );
      },
      note: (name) => now.current.notes.get(name),
      setNote(name, text) {
        if (!isOnPage.current || now.current.notes.get(name) === text) return;
        const notes = new Map(now.current.notes);
        if (text === undefined) notes.delete(name);
        else notes.set(name, text);
        update({ notes });
      },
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

  return { ...state, texts, ...actions };
}

/** With the defaults that RJSF would add, so that they do not count as a change. */
const filled = (validator: ValidatorType, { schema }: Envelope, data: unknown): unknown =>
  getDefaultFormState(validator, schema, data, schema);
