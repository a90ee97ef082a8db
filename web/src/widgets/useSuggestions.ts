import { useEffect, useState } from "react";
import { child } from "../data.js";
import { expectOk, isFinal, persist, Refusal, type Send } from "../request.js";
import { type Option, options } from "./shared.js";

const PAUSE_MS = 150;

/** `reason` is what the server has said of a search that it has refused. */
export type Suggestions = { found: Option[] } | { found?: undefined; reason: string | undefined };

/** What `url` answers, which is tried again after an outage. It is `undefined` until the answer for this very URL is there. */
export function useSuggestions(send: Send, url: string | undefined) {
  const [answer, setAnswer] = useState<Suggestions & { url: string }>();

  useEffect(() => {
    if (url === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const search = async () => {
      const body: unknown = await (await expectOk(send("GET", url, undefined, { signal }))).json();
      if (!signal.aborted) setAnswer({ url, found: options(child(body, "choices") ?? body) });
    };
    const onFailure = (error: unknown) => {
      setAnswer({ url, reason: reasonOf(error) });
      return isFinal(error) ? "stop" : "again";
    };
    const timer = setTimeout(() => persist(search, signal, onFailure), PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [send, url]);

  return answer?.url === url ? answer : undefined;
}

/** The message of the first error that the server has found in a request. */
export function reasonOf(error: unknown): string | undefined {
  if (!(error instanceof Refusal) || !error.isFinal) return undefined;
  const message = child(child(child(error.problem, "errors"), "0"), "message");
  return typeof message === "string" ? message : undefined;
}

export const withQuery = (url: string, query: Record<string, string>) =>
  url +
  (url.includes("?") ? "&" : "?") +
  Object.entries(query)
    .map(([name, text]) => `${name}=${encodeURIComponent(text)}`)
    .join("&");
