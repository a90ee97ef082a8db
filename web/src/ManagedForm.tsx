import { type ComponentType, type ReactNode, useEffect, useMemo, useState } from "react";
import type { DraftStore } from "./autosave/stores.js";
import { isRecord } from "./data.js";
import { type Envelope, identityOf, isControl, readEnvelope } from "./envelope.js";
import { type FormOptions, LoadedForm } from "./LoadedForm.js";
import { withMarkersOf } from "./merge/versions.js";
import { expectOk, Refusal, type RequestOptions, type Send, sender } from "./request.js";
import { type Texts, textsOf } from "./texts.js";
import { useLatest } from "./useLatest.js";

export interface FailureProps {
  error: unknown;
  /** The server's answer, if there was one. */
  response?: Response;
  retry(): void;
}

interface Screens {
  /** Shown while the form is loaded from `url`. */
  loading?: ReactNode;
  /** Shown if that fails. */
  failure?: ComponentType<FailureProps>;
  texts?: Partial<Texts>;
  /** The URL of the form that creates. If the stored value has been deleted, the work can go on there. */
  createUrl?: string;
}

type Source = { envelope: Envelope; url?: never } | { url: string; envelope?: never };

/** Any other prop goes to RJSF's form, which needs `validator`. */
export type ManagedFormProps = Source & Screens & RequestOptions & FormOptions;

/** An RJSF form that loads, submits, reloads and saves drafts. A new envelope or URL starts it anew. */
export function ManagedForm(props: ManagedFormProps) {
  const {
    envelope: ownEnvelope,
    url: ownUrl,
    createUrl,
    loading,
    failure: Failure,
    texts: ownTexts,
    fetchOptions,
    request,
    timeout,
    ...rest
  } = props;
  const options = useLatest({ fetchOptions, request, timeout });
  const send = useMemo(() => sender(() => options.current), [options]);
  const texts = textsOf(undefined, ownTexts);

  const source = ownUrl ?? ownEnvelope?.action;
  const [move, setMove] = useState<{ from: string | undefined; carried?: unknown }>();
  const moved = move && move.from === source ? move : undefined;
  const saveAsNew =
    createUrl === undefined || moved
      ? undefined
      : (data?: unknown) => setMove({ from: source, carried: asNew(data) });
  const [envelope, url] = moved ? [undefined, createUrl] : [ownEnvelope, ownUrl];
  const { answer, retry } = useAnswer(url, send);
  const refusal = answer?.error instanceof Refusal ? answer.error : undefined;
  const hasDraft = useHasDraft(
    refusal?.isGone && saveAsNew ? rest.autosave?.store : undefined,
    send,
  );

  const first = envelope ?? answer?.envelope;
  const { key, onOutdated } = useKey(
    useMemo(() => url ?? (first && identityOf(first)), [url, first]),
    url ?? first?.action,
  );
  const own = { url, send, ownTexts, onOutdated, saveAsNew, carried: moved?.carried };
  if (first) return <LoadedForm key={key} first={first} {...rest} {...own} />;
  if (!answer) return loading ?? <p role="status">{texts.loading}</p>;
  if (hasDraft) {
    return (
      <p role="alert">
        {texts.gone}{" "}
        <button type="button" onClick={() => saveAsNew?.()}>
          {texts.saveAsNew}
        </button>
      </p>
    );
  }
  if (Failure) return <Failure error={answer.error} response={refusal?.response} retry={retry} />;
  const canRetry = !refusal?.isFinal || refusal.asksForLogin;
  return (
    <p role="alert">
      {texts.loadFailed} {refusal?.reason}{" "}
      {canRetry && (
        <button type="button" onClick={retry}>
          {texts.retry}
        </button>
      )}
    </p>
  );
}

/** The data without what ties it to a stored value. */
function asNew(data: unknown): unknown {
  const renewed = withMarkersOf(undefined, data);
  if (!isRecord(renewed)) return renewed;
  return Object.fromEntries(Object.entries(renewed).filter(([key]) => !isControl(key)));
}

/** Whether a store has a draft. It is asked once, as soon as there is a store. */
function useHasDraft(store: DraftStore | undefined, send: Send) {
  const [hasDraft, setHasDraft] = useState(false);
  const [latest, isWanted] = [useLatest(store), store !== undefined];
  useEffect(() => {
    setHasDraft(false);
    if (!isWanted) return;
    const loading = latest.current?.load({ send, sign: (data) => data });
    loading?.then(
      (draft) => setHasDraft(draft !== undefined),
      () => {},
    );
  }, [isWanted, latest, send]);
  return isWanted && hasDraft;
}

/** A key that changes with `identity`, but not for the envelope that an application fetches after a conflict. */
function useKey(identity: string | undefined, address: string | undefined) {
  const [state, setState] = useState({ identity, address, key: 0, isOutdated: false });
  const isNewerVersion = state.isOutdated && state.address === address;
  const key = state.identity === identity || isNewerVersion ? state.key : state.key + 1;
  if (state.identity !== identity) setState({ identity, address, key, isOutdated: false });
  return { key, onOutdated: () => setState((old) => ({ ...old, isOutdated: true })) };
}

function useAnswer(url: string | undefined, send: Send) {
  const [last, setLast] = useState<{ url: string; envelope?: Envelope; error?: unknown }>();
  const answer = last?.url === url ? last : undefined;
  const isWanted = answer === undefined;

  useEffect(() => {
    if (url === undefined || !isWanted) return;
    const controller = new AbortController();
    const { signal } = controller;
    expectOk(send("GET", url, undefined, { signal }))
      .then(readEnvelope)
      // An empty action is the form's own URL.
      .then((loaded) => ({ envelope: { ...loaded, action: loaded.action || url } }))
      .catch((error: unknown) => ({ error }))
      .then((outcome) => signal.aborted || setLast({ url, ...outcome }));
    return () => controller.abort();
  }, [url, isWanted, send]);

  return { answer, retry: () => setLast(undefined) };
}
