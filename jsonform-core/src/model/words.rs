//! The words that jsonform adds to a form, such as "Add" and "(optional)".

use super::Text;

/// Each line reads `field: id, English;`.
macro_rules! words {
    ($($name:ident: $id:literal, $english:literal;)*) => {
        /// The model holds each word as a `Text`, and an HTML page as escaped markup.
        #[derive(Clone)]
        pub(crate) struct Words<T = Text> {
            $(pub $name: T,)*
        }

        impl Words {
            pub const ENGLISH: Self =
                Self { $($name: Text::built_in(concat!("jsonform-", $id), $english),)* };

            pub fn all_mut(&mut self) -> Vec<&mut Text> {
                vec![$(&mut self.$name),*]
            }

            #[cfg(feature = "html")]
            pub fn map<T>(&self, convert: impl Fn(&Text) -> T) -> Words<T> {
                Words { $($name: convert(&self.$name),)* }
            }
        }
    };
}

words! {
    none: "none", "None";
    choose: "choose", "Choose…";
    value: "value", "Value";
    yes: "yes", "Yes";
    no: "no", "No";
    submit: "submit", "Submit";
    keep: "keep", "Keep as it is";
    clear: "clear", "Remove the stored value";
    add: "add", "Add";
    remove: "remove", "Remove";
    move_up: "move-up", "Move up";
    move_down: "move-down", "Move down";
    add_item: "add-item", "Add Item";
    copy: "copy", "Copy";
    now: "now", "Now";
    empty: "empty", "Clear";
    preview: "preview", "Preview";
    errors: "errors", "Errors";
    key: "key", "%1 Key";
    update: "update", "Update";
    optional: "optional", "(optional)";
    name: "name", "Name";
    error: "error", "Error:";
    problem: "problem", "There is a problem";
    retype: "retype", "Enter this again, as it could not be kept";
    time_zone: "time-zone", "Time zone:";
    which_time: "which-time", "Which time is meant?";
    earlier_time: "earlier-time", "Before the clocks go back";
    later_time: "later-time", "After the clocks go back";
    search: "search", "Search";
    nothing_found: "nothing-found", "Nothing was found";
    more_results: "more-results", "These are the first results; type more to find others";
    item: "item", "Item";
    replace: "replace", "Replace";
    actions: "actions", "Actions";
    blank_keeps: "blank-keeps", "(leave blank to keep)";
    unavailable: "unavailable", "(no longer available)";
    retired: "retired", "This is no longer available; choose another";
    example: "example", "Example:";
    update_hint: "update-hint", "After a change, press this to see the fields that follow from it";
    attached: "attached", "Attached already:";
    not_kept: "not-kept", "Not kept:";
    largest_file: "largest-file", "Largest file:";
    back: "back", "Back";
    next: "next", "Next";
    step_of: "step-of", "Step %1 of %2";
    their_changes: "their-changes", "What has been saved in the meantime";
    hidden_changes: "hidden-changes", "Passwords and other hidden values are not listed, and may have changed too.";
    field: "field", "Field";
    before: "before", "Before";
    saved_now: "saved-now", "Saved now";
    yours: "yours", "Your edit, which would replace it";
    keep_mine: "keep-mine", "Keep my edits on top of these";
    drop_mine: "drop-mine", "Drop my edits";
    merged: "merged", "Your edits are now on top of what was saved. Check the form, and submit it.";
    request_failed: "request-failed", "The server did not answer as expected, so nothing has changed. Try again.";
}

impl Words {
    /// The words that replace react-jsonschema-form's own. Their English is spelt as it is there.
    pub fn of_rjsf(&self) -> impl Iterator<Item = &Text> {
        let for_rows = [&self.add, &self.remove, &self.move_up, &self.move_down, &self.add_item];
        let others = [&self.copy, &self.now, &self.empty, &self.preview, &self.errors, &self.key];
        for_rows.into_iter().chain(others)
    }
}
