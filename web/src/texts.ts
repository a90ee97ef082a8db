export const english = {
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
  staleRows:
    "These rows can no longer be saved as they are. Take theirs, and then make your changes again.",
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

/** The words that this package adds to a form. */
export type Texts = typeof english;
