//! The widgets that react-jsonschema-form has built in.

macro_rules! widgets {
    ($($variant:ident $name:literal,)*) => {
        /// A built-in widget, from `#[form(widget = "..")]`. All but `table` have the name and the
        /// meaning that they have in react-jsonschema-form.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Widget {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Widget {
            /// The widget's name, as in `#[form(widget = "textarea")]`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub(crate) fn from_name(name: &str) -> Option<Self> {
                [$(Self::$variant),*].into_iter().find(|widget| widget.name() == name)
            }
        }
    };
}

widgets! {
    Text "text",
    Password "password",
    Email "email",
    Hostname "hostname",
    Ipv4 "ipv4",
    Ipv6 "ipv6",
    Uri "uri",
    DataUrl "data-url",
    Radio "radio",
    Select "select",
    Textarea "textarea",
    Hidden "hidden",
    Date "date",
    Datetime "datetime",
    DateTime "date-time",
    AltDate "alt-date",
    AltDatetime "alt-datetime",
    Time "time",
    Color "color",
    File "file",
    Updown "updown",
    Range "range",
    Checkbox "checkbox",
    Checkboxes "checkboxes",
    Files "files",
    Table "table",
}
