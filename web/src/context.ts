import { createContext } from "react";
import type { Envelope } from "./envelope.js";
import { type Send, sender } from "./request.js";
import { type AllTexts, english } from "./texts.js";

/** What a managed form shares with its widgets and its draft store. */
export interface Shared {
  send: Send;
  /** Adds the form's CSRF token to an object. */
  sign(data: unknown): unknown;
  texts: AllTexts;
  /** A plain RJSF form has none. */
  envelope(): Envelope | undefined;
  /** A note is what a widget shows beyond its value, such as a text that is not a choice yet. It goes into the draft. */
  note(name: string): string | undefined;
  setNote(name: string, text: string | undefined): void;
}

/** The default lets the widgets work in a plain RJSF form too. */
export const SharedContext = createContext<Shared>({
  send: sender(() => ({})),
  sign: (data) => data,
  texts: english,
  envelope: () => undefined,
  note: () => undefined,
  setNote: () => {},
});
