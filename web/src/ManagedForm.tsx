import { type ComponentType, type ReactNode, useEffect, useMemo, useState } from "react";
import { type Envelope, identityOf, readEnvelope } from "./envelope.js";
import { type FormOptions, LoadedForm } from "./LoadedForm.js";
import { expectOk, Refusal, type RequestOptions, type Send, sender } from "./request.js";
import { english, type Texts } from "./texts.js";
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
}

type Source = { envelope: Envelope; url?: never } | { url: string; envelope?: never };

/** Any other prop goes to RJSF's form, which needs `validator`. */
export type ManagedFormProps = Source & Screens & RequestOptions & FormOptions;

/** An RJSF form that loads, submits, reloads and saves drafts. A new envelope or URL starts it anew. */
export function ManagedForm(props: ManagedFormProps) {
  const {
    envelope,
    url,
    loading,
    failure: Failure,
    texts: own,
    fetchOptions,
    request,
    ...rest
  } = props;
  const options = useLatest({ fetchOptions, request });
  const send = useMemo(() => sender(() => options.current), [options]);
  const texts = { ...english, ...own };
  const { answer, retry } = useAnswer(url, send);

  const first = envelope ?? answer?.envelope;
  const { key, onOutdated } = useKey(
    useMemo(() => url ?? (first && identityOf(first)), [url, first]),
    url ?? first?.action,
  );
  if (first) return <LoadedForm key={key} {...rest} {...{ first, url, send, texts, onOutdated }} />;
  if (!answer) return loading ?? <p role="status">{texts.loading}</p>;
  const refusal = answer.error instanceof Refusal ? answer.error : undefined;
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
