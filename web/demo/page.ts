import { Theme } from "@rjsf/react-bootstrap";
import validator from "@rjsf/validator-ajv8";
import { useEffect, useState } from "react";
import type { Words } from "./words.js";

/** What each page gets. The headers say who is asking, and in which language. */
export interface PageProps {
  words: Words;
  headers: Record<string, string>;
}

/** The server's messages are translated and Ajv's are not, so only the browser and the server check. */
export const formProps = ({ words, headers }: PageProps) =>
  ({
    theme: Theme,
    validator,
    noValidate: true,
    showErrorList: false,
    texts: words.form,
    fetchOptions: { headers },
  }) as const;

export function useJson<T>(url: string, headers: Record<string, string>): T | "failed" | undefined {
  const [json, setJson] = useState<T | "failed">();
  useEffect(() => {
    fetch(url, { headers })
      .then((response) => (response.ok ? response.json() : "failed"))
      .then(setJson, () => setJson("failed"));
  }, [url, headers]);
  return json;
}
