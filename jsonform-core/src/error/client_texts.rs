//! The words of the React package, which are translated with a form's messages. `web/src/texts.ts`
//! has the same texts, under these ids in camel case.

use super::problem::{Problem, problems};

/// What each id starts with.
pub(crate) const PREFIX: &str = "jsonform-client-";

problems! {
    SUBMIT_FAILED: "", "", "client-submit-failed", "The form could not be sent. What you typed is still here, so please try again.";
    REFUSED: "", "", "client-refused", "Nothing was saved. What you typed is still here.";
    LOG_IN: "", "", "client-log-in", "The server asks for a login. Log in again in another tab, and then send this form once more.";
    UNCONFIRMED: "", "", "client-unconfirmed", "The server has not confirmed that this was saved. What you typed is still here.";
    RENEWED: "", "", "client-renewed", "Nothing was saved. The form had expired and has been renewed, so please send it once more.";
    SUMMARY: "", "", "client-summary", "Please correct the following:";
    CHANGED_BY_OTHER: "", "", "client-changed-by-other", "Someone else has saved changes meanwhile. They are now in the form beside yours, which are not saved yet.";
    CLASHES: "", "", "client-clashes", "You and someone else have both changed these. Choose which to keep.";
    THEIRS: "", "", "client-theirs", "Theirs";
    MINE: "", "", "client-mine", "Yours";
    TAKE_THEIRS: "", "", "client-take-theirs", "Take theirs";
    KEEP_MINE: "", "", "client-keep-mine", "Keep yours";
    RESTORED: "", "", "client-restored", "Your unsent changes are back in the form.";
    RESTORED_WITHOUT_FILES: "", "", "client-restored-without-files", "Your unsent changes are back in the form. Please attach your files again.";
    DISCARD: "", "", "client-discard", "Discard draft";
    DRAFT_DISPLACED: "", "", "client-draft-displaced", "Another tab has saved its own draft of this form. Only one of the two can be kept.";
    DRAFT_UNREADABLE: "", "", "client-draft-unreadable", "The saved draft cannot be read, so no new one is kept.";
    DRAFT_REFUSED: "", "", "client-draft-refused", "No draft of these changes can be kept.";
    STEPS: "", "", "client-steps", "Steps";
    GENERAL_STEP: "", "", "client-general-step", "General";
    BACK: "", "", "client-back", "Back";
    NEXT: "", "", "client-next", "Next";
    VARIANT: "", "", "client-variant", "Kind";
    RELOAD_REFUSED: "", "", "client-reload-refused", "The choices could not be updated.";
    RELOAD_FAILED: "", "", "client-reload-failed", "The choices could not be updated. Trying again…";
    OTHER: "", "", "client-other", "Other…";
    OTHER_VALUE: "", "", "client-other-value", "Other value";
    CREATE: "", "", "client-create", "Add “{title}”";
    PICK_ONE: "", "", "client-pick-one", "Pick one of the suggestions";
    NO_MATCH: "", "", "client-no-match", "Nothing was found";
    SEARCH_FAILED: "", "", "client-search-failed", "The suggestions are not available";
    UPLOAD: "", "", "client-upload", "Upload a file";
    LINK: "", "", "client-link", "Give a link";
    FROM: "", "", "client-from", "From";
    TO: "", "", "client-to", "To";
    REMOVED: "", "", "client-removed", "Removed";
    DROPS_MINE: "", "", "client-drops-mine", "Your change is dropped.";
    DROPS_THEIRS: "", "", "client-drops-theirs", "Their change is dropped.";
    SAVING: "", "", "client-saving", "Saving…";
    SLOW: "", "", "client-slow", "Still saving. The server is slow to answer…";
    UNANSWERED: "", "", "client-unanswered", "No answer came, so this may or may not have been saved. What you typed is still here, so please try again.";
    SAVED_EARLIER: "", "", "client-saved-earlier", "Your earlier attempt has been saved after all.";
    TYPED_SINCE: "", "", "client-typed-since", "Saved, but without what you have typed since. Please save once more.";
    GONE: "", "", "client-gone", "Someone else has deleted this, so nothing was saved. What you typed is still here.";
    SAVE_AS_NEW: "", "", "client-save-as-new", "Go on with this as a new entry";
    SECRETS_LEFT_OUT: "", "", "client-secrets-left-out", "Passwords are not kept, so please type them again.";
    LOCKED_LEFT_OUT: "", "", "client-locked-left-out", "Changes to fields that you can no longer edit have been left out.";
    ENTRY_NAME: "", "", "client-entry-name", "Name";
    UNAVAILABLE: "", "", "client-unavailable", "(no longer available)";
    TIME_ZONE: "", "", "client-time-zone", "Time zone:";
    SKIPPED_TIME: "", "", "client-skipped-time", "The clocks skip this time";
    WHICH_TIME: "", "", "client-which-time", "Which time is meant?";
}
