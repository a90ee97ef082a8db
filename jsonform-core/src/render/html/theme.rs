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
}

macro_rules! classes {
    ($($name:ident: $plain:literal, $bootstrap:literal;)*) => {
        pub(super) struct Classes {
            $(pub $name: &'static str,)*
        }

        impl Theme {
            pub(super) fn classes(self) -> &'static Classes {
                match self {
                    Self::Plain => &Classes { $($name: $plain,)* },
                    Self::Bootstrap => &Classes { $($name: $bootstrap,)* },
                }
            }
        }
    };
}

classes! {
    form: "jf-form", "jf-form";
    title: "jf-title", "h3 mb-3";
    summary: "jf-summary", "alert alert-danger";
    summary_title: "jf-summary-title", "h5";
    summary_list: "jf-summary-list", "mb-0";
    summary_link: "jf-summary-link", "alert-link";
    field: "jf-field", "mb-3";
    group: "jf-group", "border rounded px-3 pt-3 mb-3";
    variant: "jf-variant", "border-start ps-3 mb-3";
    legend: "jf-legend", "fs-5";
    label: "jf-label", "form-label d-block fs-6";
    optional: "jf-optional", "text-body-secondary";
    hint: "jf-hint", "form-text mt-0 mb-2";
    notice: "jf-notice", "text-warning-emphasis small mb-2";
    errors: "jf-errors", "text-danger-emphasis small fw-semibold mb-2";
    input: "jf-input", "form-control";
    range: "jf-range", "form-range";
    color: "jf-color", "form-control form-control-color";
    select: "jf-input", "form-select";
    invalid: " jf-invalid", " is-invalid";
    check: "jf-check", "form-check";
    check_input: "jf-check-input", "form-check-input";
    check_label: "jf-check-label", "form-check-label";
    choice_group: "jf-choices", "mb-2";
    choice_group_title: "jf-choices-title", "fs-6 fw-semibold text-body-secondary mb-1";
    search: "jf-search", "d-flex gap-2 my-2";
    file_name: "jf-file", "mb-2 text-break";
    row: "jf-row", "jf-row";
    buttons: "jf-buttons", "d-flex flex-wrap gap-2 mb-3";
    button: "jf-button", "btn btn-sm btn-secondary";
    submit: "jf-submit", "btn btn-primary";
    table_frame: "jf-table-frame", "table-responsive";
    table: "jf-table", "table";
    number: "jf-number", "text-end";
    detail: "jf-detail", "mb-3";
    detail_entry: "jf-entry", "row mb-2";
    detail_label: "jf-entry-label", "col-sm-4";
    detail_text: "jf-entry-text", "col-sm-8 mb-0 text-break";
    detail_section: "jf-section", "my-3";
    detail_title: "jf-section-title", "h5";
    detail_parts: "jf-section-parts", "mb-0";
    unseen: "jf-unseen", "visually-hidden";
}
