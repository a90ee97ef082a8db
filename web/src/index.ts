export { type DraftStore, localStore, restStore } from "./autosave/stores.js";
export { every, instantly, type Strategy } from "./autosave/strategies.js";
export type { Autosave, DraftStatus } from "./autosave/useAutosave.js";
export type { Envelope } from "./envelope.js";
export { withGroups } from "./groups.js";
export { type FailureProps, ManagedForm, type ManagedFormProps } from "./ManagedForm.js";
export type { RequestHook, Send } from "./request.js";
export type { Texts } from "./texts.js";
export { widgets } from "./widgets/index.js";
