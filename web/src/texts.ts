const first = {
  loading: "Loading…",
  loadFailed: "The form could not be loaded.",
  retry: "Try again",
  submitFailed: "The form could not be sent. What you typed is still here, so please try again.",
  refused: "Nothing was saved. What you typed is still here.",
  logIn:
    "The server asks for a login. Log in again in another tab, and then send this form once more.",
  unconfirmed: "The server has not confirmed that this was saved. What you typed is still here.",
  renewed:
    "Nothing was saved. The form had expired and has been renewed, so please send it once more.",
  summary: "Please correct the following:",
  changedByOther:
    "Someone else has saved changes meanwhile. They are now in the form beside yours, which are not saved yet.",
  clashes: "You and someone else have both changed these. Choose which to keep.",
  theirs: "Theirs",
  mine: "Yours",
  takeTheirs: "Take theirs",
  keepMine: "Keep yours",
  restored: "Your unsent changes are back in the form.",
  restoredWithoutFiles: "Your unsent changes are back in the form. Please attach your files again.",
  discard: "Discard draft",
  draftDisplaced:
    "Another tab has saved its own draft of this form. Only one of the two can be kept.",
  draftUnreadable: "The saved draft cannot be read, so no new one is kept.",
  draftRefused: "No draft of these changes can be kept.",
  steps: "Steps",
  generalStep: "General",
  back: "Back",
  next: "Next",
  variant: "Kind",
  reloadRefused: "The choices could not be updated.",
  reloadFailed: "The choices could not be updated. Trying again…",
  other: "Other…",
  otherValue: "Other value",
  create: "Add “{title}”",
  pickOne: "Pick one of the suggestions",
  noMatch: "Nothing was found",
  searchFailed: "The suggestions are not available",
  upload: "Upload a file",
  link: "Give a link",
  from: "From",
  to: "To",
};

/** A program that lists all of `Texts` must keep compiling, so these are optional there. */
const later = {
  removed: "Removed",
  dropsMine: "Your change is dropped.",
  dropsTheirs: "Their change is dropped.",
  saving: "Saving…",
  slow: "Still saving. The server is slow to answer…",
  unanswered:
    "No answer came, so this may or may not have been saved. What you typed is still here, so please try again.",
  savedEarlier: "Your earlier attempt has been saved after all.",
  typedSince: "Saved, but without what you have typed since. Please save once more.",
  gone: "Someone else has deleted this, so nothing was saved. What you typed is still here.",
  saveAsNew: "Go on with this as a new entry",
  secretsLeftOut: "Passwords are not kept, so please type them again.",
  lockedLeftOut: "Changes to fields that you can no longer edit have been left out.",
  entryName: "Name",
  unavailable: "(no longer available)",
  timeZone: "Time zone:",
  skippedTime: "The clocks skip this time",
  whichTime: "Which time is meant?",
};

/** The crate has the same texts under the same names, and sends their translations. */
export const english = { ...first, ...later };

export type AllTexts = typeof english;

/** The words that this package adds to a form. It shows `staleRows` nowhere. */
export type Texts = typeof first & Partial<typeof later> & { staleRows?: string };

/** The application's own texts win over the server's translations, whose names are in kebab case. */
export function textsOf(translated: object | undefined, own: Partial<Texts> | undefined): AllTexts {
  const inCamelCase = (name: string) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const entries = Object.entries(translated ?? {}).map(([name, text]) => [inCamelCase(name), text]);
  return { ...english, ...Object.fromEntries(entries), ...own };
}
