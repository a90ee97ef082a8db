export const english = {
  loading: "Loading…",
  loadFailed: "The form could not be loaded.",
  retry: "Try again",
  submitFailed: "The form could not be sent. What you typed is still here, so please try again.",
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
