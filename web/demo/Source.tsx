import highlighter from "highlight.js/lib/core";
import rust from "highlight.js/lib/languages/rust";
import { useMemo } from "react";

highlighter.registerLanguage("rust", rust);

export function Source({ code }: { code: string }) {
  const __html = useMemo(() => highlighter.highlight(code, { language: "rust" }).value, [code]);
  // biome-ignore lint/security/noDangerouslySetInnerHtml: the highlighter escapes the code
  return <pre className="source h-100" dangerouslySetInnerHTML={{ __html }} />;
}
