import { Theme } from "@rjsf/react-bootstrap";
import validator from "@rjsf/validator-ajv8";
import { useEffect, useState } from "react";
import { templates } from "./templates.js";
import type { Words } from "./words.js";

/** What each page gets. The headers say who is asking, and in which language. */
export interface PageProps {
  words: Words;
  headers: Record<string, string>;
  /** Goes to the list, which shows this notice. */
  finish(notice?: string): void;
}

export const formProps = ({ words, headers }: PageProps) => ({
  theme: Theme,
  templates,
  validator,
  texts: words.form,
  fetchOptions: { headers },
});

/** The answer from a URL, and a function that asks again. */
export function useJson<T>(url: string, headers: Record<string, string>) {
  const [json, setJson] = useState<T | "failed">();
  const isWanted = json === undefined;
  useEffect(() => {
    if (!isWanted) return;
    fetch(url, { headers })
      .then((response) => (response.ok ? response.json() : "failed"))
      .then(setJson, () => setJson("failed"));
  }, [url, headers, isWanted]);
  return [json, () => setJson(undefined)] as const;
}
