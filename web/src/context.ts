import { createContext } from "react";
import { type Send, sender } from "./request.js";
import { english, type Texts } from "./texts.js";

/** What a managed form shares with its widgets and its draft store. */
export interface Shared {
  send: Send;
  /** Adds the form's CSRF token to an object. */
  sign(data: unknown): unknown;
  texts: Texts;
}

/** The default lets the widgets work in a plain RJSF form too. */
export const SharedContext = createContext<Shared>({
  send: sender(() => ({})),
  sign: (data) => data,
  texts: english,
});
