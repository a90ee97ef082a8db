import type { Words } from "./words.js";

export const Offline = ({ words, retry }: { words: Words; retry(): void }) => (
  <p role="alert" className="alert alert-danger">
    {words.offline}{" "}
    <button type="button" className="btn btn-sm btn-outline-dark" onClick={retry}>
      {words.retry}
    </button>
  </p>
);
