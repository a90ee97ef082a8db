//! The themes, and the CSS class names of each theme.

/// The stylesheet for [`Theme::Plain`], to serve as `text/css`. It follows the page's
/// `color-scheme`.
pub const STYLESHEET: &str = include_str!("style.css");

/// Which CSS classes the elements of a form, a table or a detail view get.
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

/// Each entry reads `field: plain, Bootstrap;`.
macro_rules! classes {
    ($($(#[$doc:meta])* $name:ident: $plain:literal, $bootstrap:literal;)*) => {
        /// The `class` attribute of each element, for [`Theme::Custom`]. Start from one of the
        /// constants, and set the classes that you need. They are not escaped, so none may have a
        /// `"`.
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
            $($(#[$doc])* pub $name: &'static str,)*
        }

        impl Classes {
            /// No classes at all.
            pub const NONE: Self = Self { $($name: "",)* };
            /// The classes of [`Theme::Plain`].
            pub const PLAIN: Self = Self { $($name: $plain,)* };
            /// The classes of [`Theme::Bootstrap`].
            pub const BOOTSTRAP: Self = Self { $($name: $bootstrap,)* };
        }
    };
}

classes! {
    /// The `form`.
    form: "jf-form", "jf-form";
    /// The form's heading.
    title: "jf-title", "h3 mb-3";
    /// The box with all errors, above the form.
    summary: "jf-summary", "alert alert-danger";
    /// The heading of the summary, and of a message.
    summary_title: "jf-summary-title", "h5";
    /// The list in the summary.
    summary_list: "jf-summary-list", "mb-0";
    /// A link in the summary.
    summary_link: "jf-summary-link", "alert-link";
    /// A box above the form with a notice, as after a conflict between two people's edits.
    message: "jf-message", "alert alert-warning";
    /// The list of steps.
    steps: "jf-steps", "d-flex flex-wrap column-gap-4 list-group-numbered ps-0 mb-3";
    /// A step in the list of steps, other than the current one.
    step: "jf-step", "list-group-item text-body-secondary";
    /// The step that is shown.
    current_step: "jf-step jf-current-step", "list-group-item fw-bold";
    /// The element around one label and its input.
    field: "jf-field", "mb-3";
    /// The `fieldset` of a struct, a list or a `group`.
    group: "jf-group", "border rounded px-3 pt-1 mb-3";
    /// A `fieldset` inside three others, where a phone has no room for more padding.
    deep_group: "jf-group jf-deep", "border-top pt-3 mb-3";
    /// The element around the inputs of an enum's variant.
    variant: "jf-variant", "border-start ps-3 mb-3";
    /// The `legend` of a group.
    legend: "jf-legend", "fs-5 float-none w-auto px-1";
    /// The `label` of an input.
    label: "jf-label", "form-label d-block fs-6 float-none";
    /// "(optional)" in a label.
    optional: "jf-optional", "text-body-secondary";
    /// A description or a help text.
    hint: "jf-hint", "form-text mt-0 mb-2";
    /// A request to enter something again.
    notice: "jf-notice", "text-warning-emphasis small mb-2";
    /// The messages beside an input.
    errors: "jf-errors", "text-danger-emphasis small fw-semibold mb-2";
    /// A text input, a text area or a file picker.
    input: "jf-input", "form-control";
    /// A slider.
    range: "jf-range", "form-range";
    /// The line below a slider, with its ends and its value.
    range_ends: "jf-range-ends", "d-flex justify-content-between small";
    /// A colour picker.
    color: "jf-color", "form-control form-control-color";
    /// A `select`.
    select: "jf-input", "form-select";
    /// The further class of an input that has an error.
    invalid: "jf-invalid", "is-invalid";
    /// The element around a checkbox or a radio button and its label.
    check: "jf-check", "form-check";
    /// A checkbox or a radio button.
    check_input: "jf-check-input", "form-check-input";
    /// The label of a checkbox or a radio button.
    check_label: "jf-check-label", "form-check-label";
    /// The `fieldset` around a group of choices.
    choice_group: "jf-choices", "mb-2";
    /// The `legend` of a group of choices.
    choice_group_title: "jf-choices-title", "fs-6 fw-semibold text-body-secondary mb-1 float-none";
    /// The element around a lookup's search box and its button.
    search: "jf-search", "d-flex gap-2 my-2 position-relative";
    /// The list that [`SCRIPT`](super::SCRIPT) opens below a search box.
    suggestions: "jf-suggestions", "list-group position-absolute top-100 start-0 w-100 shadow z-3";
    /// An option in the list of suggestions.
    suggestion: "jf-suggestion", "list-group-item list-group-item-action";
    /// The suggestion that the arrow keys have selected.
    active_suggestion: "jf-suggestion jf-active", "list-group-item list-group-item-action active";
    /// The name of a file that is attached already.
    file_name: "jf-file", "text-break";
    /// The element around a row or a field and its buttons.
    row: "jf-row", "jf-row";
    /// The element around several buttons.
    buttons: "jf-buttons", "d-flex flex-wrap align-items-center gap-2 mb-3";
    /// A button such as "Add".
    button: "jf-button", "btn btn-sm btn-secondary";
    /// The button that submits.
    submit: "jf-submit", "btn btn-primary";
    /// "Back", and each further button that submits.
    other_submit: "jf-button", "btn btn-secondary";
    /// The element around a table, which scrolls if the table is too wide.
    table_frame: "jf-table-frame", "table-responsive position-relative";
    /// A `table`.
    table: "jf-table", "table";
    /// A cell of a column of numbers.
    number: "jf-number", "text-end";
    /// The heading of a column of inputs.
    column: "jf-column", "pe-5";
    /// A cell with an input.
    cell: "jf-cell", "";
    /// The element around the buttons of a table's row.
    cell_buttons: "jf-cell-buttons", "d-flex flex-column flex-md-row gap-2 text-nowrap";
    /// The `dl` of a detail view.
    detail: "jf-detail", "mb-3";
    /// The element around one label and its text in a detail view.
    detail_entry: "jf-entry", "row mb-2";
    /// A label in a detail view.
    detail_label: "jf-entry-label", "col-sm-4";
    /// A value's text in a detail view.
    detail_text: "jf-entry-text", "col-sm-8 mb-0 text-break";
    /// The element around a struct or a list in a detail view.
    detail_section: "jf-section", "my-3";
    /// The label of a struct or a list in a detail view.
    detail_title: "jf-section-title", "h5";
    /// The content of a struct or a list in a detail view.
    detail_parts: "jf-section-parts", "mb-0";
    /// Text that is only for screen readers. A theme must hide it, as `sr-only` does.
    unseen: "jf-unseen", "visually-hidden";
}
