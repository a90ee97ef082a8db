//! The themes, and the CSS class names of each theme.

/// The stylesheet for [`Theme::Plain`], to serve as `text/css`. It follows the page's
/// `color-scheme`.
pub const STYLESHEET: &str = include_str!("style.css");

/// Which stylesheet the markup is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// [`STYLESHEET`], or one of your own for the same classes.
    #[default]
    Plain,
    /// Bootstrap 5.3.
    Bootstrap,
    /// Classes of your own, such as Tailwind's.
    Custom(&'static Classes),
}

impl Theme {
    pub(super) fn classes(self) -> &'static Classes {
        match self {
            Self::Plain => &Classes::PLAIN,
            Self::Bootstrap => &Classes::BOOTSTRAP,
            Self::Custom(classes) => classes,
        }
    }
}

/// Each line reads `field: doc, plain, Bootstrap;`.
macro_rules! classes {
    ($($name:ident: $doc:literal, $plain:literal, $bootstrap:literal;)*) => {
        /// The `class` attribute of each element, for [`Theme::Custom`]. Start from one of the
        /// constants, and set those that you need. They are written as they are, so none may have a `"`.
        ///
        /// ```
        /// use jsonform::html::{Classes, Theme};
        ///
        /// const TAILWIND: Theme = Theme::Custom(&{
        ///     let mut classes = Classes::NONE;
        ///     classes.input = "block w-full rounded border px-3 py-2";
        ///     classes.errors = "text-red-700";
        ///     classes.unseen = "sr-only";
        ///     classes
        /// });
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Classes {
            $(#[doc = $doc] pub $name: &'static str,)*
        }

        impl Classes {
            /// No classes at all.
            pub const NONE: Self = Self { $($name: "",)* };
            /// Those of [`Theme::Plain`].
            pub const PLAIN: Self = Self { $($name: $plain,)* };
            /// Those of [`Theme::Bootstrap`].
            pub const BOOTSTRAP: Self = Self { $($name: $bootstrap,)* };
        }
    };
}

classes! {
    form: "The `form`.", "jf-form", "jf-form";
    title: "The form's heading.", "jf-title", "h3 mb-3";
    summary: "The box with all errors, above the form.", "jf-summary", "alert alert-danger";
    summary_title: "The heading of the summary, and of a message.", "jf-summary-title", "h5";
    summary_list: "The list in the summary.", "jf-summary-list", "mb-0";
    summary_link: "A link in the summary.", "jf-summary-link", "alert-link";
    message: "A box above the form that is no error, as after a conflict.", "jf-message", "alert alert-warning";
    steps: "The list of steps.", "jf-steps", "d-flex flex-wrap column-gap-4 list-group-numbered ps-0 mb-3";
    step: "One of the other steps in that list.", "jf-step", "list-group-item text-body-secondary";
    current_step: "The step that is shown.", "jf-step jf-current-step", "list-group-item fw-bold";
    field: "What is around one label and its input.", "jf-field", "mb-3";
    group: "The `fieldset` of a struct, a list or a `group`.", "jf-group", "border rounded px-3 pt-1 mb-3";
    deep_group: "A `fieldset` inside three others, where a phone has no room for more padding.", "jf-group jf-deep", "border-top pt-3 mb-3";
    variant: "What is around the inputs of an enum's variant.", "jf-variant", "border-start ps-3 mb-3";
    legend: "The `legend` of a group.", "jf-legend", "fs-5 float-none w-auto px-1";
    label: "The `label` of an input.", "jf-label", "form-label d-block fs-6 float-none";
    optional: "\"(optional)\" in a label.", "jf-optional", "text-body-secondary";
    hint: "A description or a help text.", "jf-hint", "form-text mt-0 mb-2";
    notice: "A request to enter something again.", "jf-notice", "text-warning-emphasis small mb-2";
    errors: "The messages beside an input.", "jf-errors", "text-danger-emphasis small fw-semibold mb-2";
    input: "A text input, a text area or a file picker.", "jf-input", "form-control";
    range: "A slider.", "jf-range", "form-range";
    range_ends: "The line below a slider, with its ends and its value.", "jf-range-ends", "d-flex justify-content-between small";
    color: "A colour picker.", "jf-color", "form-control form-control-color";
    select: "A `select`.", "jf-input", "form-select";
    invalid: "What is added to the class of an input that has an error.", "jf-invalid", "is-invalid";
    check: "What is around a checkbox or a radio button and its label.", "jf-check", "form-check";
    check_input: "A checkbox or a radio button.", "jf-check-input", "form-check-input";
    check_label: "Its label.", "jf-check-label", "form-check-label";
    choice_group: "The `fieldset` around a group of choices.", "jf-choices", "mb-2";
    choice_group_title: "Its `legend`.", "jf-choices-title", "fs-6 fw-semibold text-body-secondary mb-1 float-none";
    search: "What is around a lookup's search box and its button.", "jf-search", "d-flex gap-2 my-2 position-relative";
    suggestions: "The list that the script opens below a search box.", "jf-suggestions", "list-group position-absolute top-100 start-0 w-100 shadow z-3";
    suggestion: "An option in that list.", "jf-suggestion", "list-group-item list-group-item-action";
    active_suggestion: "The same, while the arrow keys are on it.", "jf-suggestion jf-active", "list-group-item list-group-item-action active";
    file_name: "The name of a file that the form has.", "jf-file", "text-break";
    row: "What is around a row or a field and its buttons.", "jf-row", "jf-row";
    buttons: "What is around several buttons.", "jf-buttons", "d-flex flex-wrap align-items-center gap-2 mb-3";
    button: "A button such as \"Add\".", "jf-button", "btn btn-sm btn-secondary";
    submit: "The button that submits.", "jf-submit", "btn btn-primary";
    other_submit: "\"Back\", and each further button that submits.", "jf-button", "btn btn-secondary";
    table_frame: "What is around a table, and scrolls if that is too wide.", "jf-table-frame", "table-responsive position-relative";
    table: "A `table`.", "jf-table", "table";
    number: "A cell of a column of numbers.", "jf-number", "text-end";
    column: "The heading of a column of inputs.", "jf-column", "pe-5";
    cell: "A cell with an input.", "jf-cell", "";
    cell_buttons: "What is around the buttons of a table's row.", "jf-cell-buttons", "d-flex flex-column flex-md-row gap-2 text-nowrap";
    detail: "The `dl` of a detail view.", "jf-detail", "mb-3";
    detail_entry: "What is around one label and its text there.", "jf-entry", "row mb-2";
    detail_label: "That label.", "jf-entry-label", "col-sm-4";
    detail_text: "That text.", "jf-entry-text", "col-sm-8 mb-0 text-break";
    detail_section: "What is around a value with parts there.", "jf-section", "my-3";
    detail_title: "The label of that value.", "jf-section-title", "h5";
    detail_parts: "Its parts.", "jf-section-parts", "mb-0";
    unseen: "What only a screen reader is to get. A theme must hide it, as `sr-only` does.", "jf-unseen", "visually-hidden";
}
