import { useEffect, useState } from "react";
import { expectOk, type Send } from "../request.js";
import { type Option, options } from "./shared.js";

const PAUSE_MS = 150;

/** What `url` suggests for `query`. It is `undefined` until the answer for this very query is there. */
export function useSuggestions(send: Send, url: string, query: string | undefined) {
  const [answer, setAnswer] = useState<{ query: string; found: Option[] | "failed" }>();

  useEffect(() => {
    if (!query) return;
    const controller = new AbortController();
    const { signal } = controller;
    const search = () =>
      expectOk(
        send(
          "GET",
          `${url}${url.includes("?") ? "&" : "?"}q=${encodeURIComponent(query)}`,
          undefined,
          { signal },
        ),
      )
        .then(async (response) => options(await response.json()))
        .catch(() => "failed" as const)
        .then((found) => signal.aborted || setAnswer({ query, found }));
    const timer = setTimeout(search, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [send, url, query]);

  return answer?.query === query ? answer?.found : undefined;
}
