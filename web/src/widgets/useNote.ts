import { useContext, useEffect, useState } from "react";
import { SharedContext } from "../context.js";

/** State of a widget that a draft keeps. Its `name` has the input's id, and so changes when a row moves. */
export function useNote(name: string) {
  const { note, setNote } = useContext(SharedContext);
  const [text, setText] = useState(() => note(name));
  useEffect(() => {
    if (text === undefined) return;
    setNote(name, text);
    return () => setNote(name, undefined);
  }, [name, text, setNote]);
  return [text, setText] as const;
}
