//! Every key of `#[form(..)]`: how it is written, and where it may stand.

/// What an attribute is written on.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Type,
    Field,
    /// A field of a newtype or a tuple.
    Element,
    /// Inside `items(..)`.
    Items,
    Variant,
    /// A variant of an enum without data.
    Choice,
    /// A field with `skip_deserializing`.
    Output,
    Skipped,
    /// Part of a type that serde reads by way of another.
    Converted,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Flag,
    Text,
    Texts,
    Count,
    Number,
    /// One of these names.
    Name(&'static [&'static str]),
    Pattern,
    MediaTypes,
    Autocomplete,
    Value,
    Values,
    Default,
    Items,
    Sibling,
    Siblings,
    When,
    Check,
    Messages,
    Column,
    Raw,
    Wire,
    RulesFrom,
    Crate,
    Bound,
}

pub struct Key {
    pub name: &'static str,
    /// The variant of the core's `Attr`, or for a rule that of its `RuleKind`.
    pub variant: &'static str,
    pub syntax: Syntax,
    places: &'static [Place],
    /// What follows the name in a correct use.
    rest: &'static str,
    /// For a rule of the core's table: the parameters of its message.
    pub rule: Option<&'static [&'static str]>,
}

const ANYWHERE: &[Place] = {
    use Place::{Choice, Element, Field, Items, Output, Type, Variant};
    &[Type, Field, Element, Items, Variant, Choice, Output]
};
const TITLED: &[Place] = &[Place::Type, Place::Field, Place::Element, Place::Items, Place::Variant];
const VALUES: &[Place] = &[Place::Type, Place::Field, Place::Element, Place::Items];
const VALUES_EXCEPT_ITEMS: &[Place] = &[Place::Type, Place::Field, Place::Element];
const SENT_FIELDS: &[Place] = &[Place::Field, Place::Output];
const FIELDS: &[Place] = &[Place::Field];
const FIELDS_AND_VARIANTS: &[Place] = &[Place::Field, Place::Variant, Place::Choice];
const TYPES: &[Place] = &[Place::Type];

#[rustfmt::skip]
const WIDGETS: &[&str] = &[
    "text", "textarea", "password", "email", "uri", "hostname", "ipv4", "ipv6", "color", "hidden",
    "date", "time", "datetime", "date-time", "alt-date", "alt-datetime", "file", "files", "data-url",
    "updown", "range", "select", "radio", "checkbox", "checkboxes", "table",
];

#[rustfmt::skip]
const FORMATS: &[&str] = &[
    "email", "uri", "uuid", "date", "time", "date-time", "hostname", "ipv4", "ipv6", "color", "data-url",
    "slug", "phone", "iban", "card", "country", "currency", "language",
];

/// The keys of `messages(..)` besides those of the rules, each with the parameters of its message.
#[rustfmt::skip]
const OTHER_MESSAGES: &[(&str, &[&str])] = &[
    ("required", &[]), ("type", &[]), ("invalid", &[]), ("choices", &["allowedValues"]),
    ("equals", &["label", "field"]), ("after", &["label", "field"]), ("not_before", &["label", "field"]),
];

pub fn messages() -> impl Iterator<Item = (&'static str, &'static [&'static str])> {
    let of_rules = KEYS.iter().filter_map(|key| Some((key.name, key.rule?)));
    OTHER_MESSAGES.iter().copied().chain(of_rules)
}

macro_rules! keys {
    (@rule) => { None };
    (@rule $parameters:expr) => { Some(&$parameters) };
    ($($name:literal $rest:literal => $variant:ident, $syntax:ident $(($names:expr))?, $places:ident $(, rule $parameters:expr)?;)*) => {
        pub const KEYS: &[Key] = &[$(Key {
            name: $name,
            variant: stringify!($variant),
            syntax: Syntax::$syntax $(($names))?,
            places: $places,
            rest: $rest,
            rule: keys!(@rule $($parameters)?),
        }),*];
    };
}

keys! {
    "label" r#" = "Full name""# => Label, Text, ANYWHERE;
    "description" r#" = "..""# => Description, Text, TITLED;
    "help" r#" = "..""# => Help, Text, TITLED;
    "placeholder" r#" = "..""# => Placeholder, Text, VALUES;

    "widget" r#" = "textarea""# => Widget, Name(WIDGETS), VALUES;
    "custom_widget" r#" = "MyWidget""# => CustomWidget, Text, VALUES;
    "custom_field" r#" = "MyField""# => CustomField, Text, VALUES;
    "rows" " = 5" => Rows, Count, VALUES;
    "autofocus" "" => Autofocus, Flag, VALUES;
    "autocomplete" r#" = "postal-code""# => Autocomplete, Autocomplete, VALUES;
    "class" r#" = "wide""# => Class, Text, VALUES;
    "disabled" "" => Disabled, Flag, VALUES;
    "group" r#" = "Address""# => Group, Text, FIELDS_AND_VARIANTS;

    "enum_titles" r#" = ["Small", "Large"]"# => EnumTitles, Texts, VALUES;
    "choices" r#" = ["a", "b"]"# => Choices, Values, VALUES;

    "min" " = 1" => Min, Number, VALUES, rule ["limit"];
    "max" " = 100" => Max, Number, VALUES, rule ["limit"];
    "exclusive_min" " = 0" => ExclusiveMin, Number, VALUES, rule ["limit"];
    "exclusive_max" " = 100" => ExclusiveMax, Number, VALUES, rule ["limit"];
    "multiple_of" " = 5" => MultipleOf, Number, VALUES, rule ["multipleOf"];
    "max_digits" " = 8" => MaxDigits, Count, VALUES, rule ["limit"];
    "decimal_places" " = 2" => DecimalPlaces, Count, VALUES, rule ["limit"];
    "past" "" => Past, Flag, VALUES, rule [];
    "future" "" => Future, Flag, VALUES, rule [];

    "trim" "" => Trim, Flag, VALUES;
    "lowercase" "" => Lowercase, Flag, VALUES;
    "min_length" " = 2" => MinLength, Count, VALUES, rule ["limit"];
    "max_length" " = 80" => MaxLength, Count, VALUES, rule ["limit"];
    "pattern" r#" = "^[a-z]+$""# => Pattern, Pattern, VALUES, rule ["pattern"];
    "format" r#" = "email""# => Format, Name(FORMATS), VALUES, rule ["format"];
    "max_size" " = 1_000_000" => MaxSize, Count, VALUES, rule ["size", "limit"];
    "accept" r#" = ["image/*", "application/pdf"]"# => Accept, MediaTypes, VALUES, rule ["accept"];
    "image" "" => Image, Flag, VALUES, rule [];
    "min_width" " = 200" => MinWidth, Count, VALUES, rule ["limit"];
    "max_width" " = 4000" => MaxWidth, Count, VALUES, rule ["limit"];
    "min_height" " = 200" => MinHeight, Count, VALUES, rule ["limit"];
    "max_height" " = 4000" => MaxHeight, Count, VALUES, rule ["limit"];
    "max_pixels" " = 12_000_000" => MaxPixels, Count, VALUES, rule ["limit"];

    "min_items" " = 1" => MinItems, Count, VALUES, rule ["limit"];
    "max_items" " = 10" => MaxItems, Count, VALUES, rule ["limit"];
    "unique_items" "" => UniqueItems, Flag, VALUES, rule [];
    "items" "(min_length = 1)" => Items, Items, VALUES;

    "required" "" => Required, Flag, FIELDS;
    "default" " = 1" => Default, Default, VALUES;
    "constant" " = 1" => Constant, Value, VALUES, rule ["allowedValue"];
    "must_accept" "" => MustAccept, Flag, VALUES, rule [];
    "read_only" "" => ReadOnly, Flag, FIELDS;
    "key" "" => Key, Flag, SENT_FIELDS;
    "write_only" "" => WriteOnly, Flag, VALUES;

    "equals" " = password" => Equals, Sibling, FIELDS;
    "after" " = start" => After, Sibling, FIELDS;
    "not_before" " = start" => NotBefore, Sibling, FIELDS;
    "requires" "(street, city)" => Requires, Siblings, FIELDS;
    "when" r#"(field = kind, equals = "other")"# => When, When, FIELDS;
    "reload" "" => Reload, Flag, FIELDS;

    "validate" " = check_name" => Check, Check, VALUES;
    "messages" r#"(min_length = "Too short")"# => Message, Messages, VALUES;

    "sort" r#" = "ascend""# => Sort, Name(&["ascend", "descend"]), SENT_FIELDS;
    "column" r#"(title = "Name")"# => Column, Column, SENT_FIELDS;

    "ui" r#"(emptyValue = "")"# => Ui, Raw, VALUES;
    "schema" r#"(examples = ["a"])"# => Schema, Raw, VALUES;
    "wire" " = String" => None, Wire, VALUES_EXCEPT_ITEMS;
    "rules_from" r#" = "validator""# => None, RulesFrom, TYPES;
    "crate" r#" = "my_jsonform""# => None, Crate, TYPES;
    "bound" r#" = "T: JsonForm""# => None, Bound, TYPES;
}

/// Of each pair, the second would have no effect beside the first.
pub const CONFLICTS: &[(&str, &str)] = &[
    ("custom_widget", "widget"),
    ("required", "default"),
    ("must_accept", "default"),
    ("read_only", "required"),
    ("read_only", "write_only"),
    ("read_only", "equals"),
    ("read_only", "must_accept"),
    ("write_only", "key"),
    ("past", "future"),
];

impl Key {
    pub fn find(name: &str) -> Option<&'static Self> {
        KEYS.iter().find(|key| key.name == name)
    }

    pub fn example(&self) -> String {
        format!("{}{}", self.name, self.rest)
    }

    pub fn is_repeatable(&self) -> bool {
        use Syntax::{Check, Messages, Pattern, Raw, Siblings, When};
        matches!(self.syntax, Pattern | Check | When | Siblings | Messages | Raw)
            || matches!(self.variant, "After" | "NotBefore")
    }

    /// Why the key may not stand at `place`, and where it belongs.
    pub fn misplaced(&self, place: Place) -> Option<String> {
        let advice = match place {
            _ if self.places.contains(&place) => return None,
            _ if self.places == TYPES => "belongs on the struct or enum itself",
            Place::Skipped => "has no effect on what serde skips; remove it",
            Place::Converted => {
                "has no effect here, as serde reads another type; move it to that type"
            }
            Place::Output => {
                "has no effect, as a field with `skip_deserializing` has no input; remove it"
            }
            Place::Choice | Place::Variant if self.name == "default" => {
                "does not go on a variant; mark it `#[default]`, derive `Default`, and write `#[form(default)]` on the enum"
            }
            Place::Choice => {
                "has no place in a list of choices, which shows only each `label` and `group`"
            }
            Place::Variant => {
                "belongs on a field; a variant takes `label`, `description`, `help` and `group`"
            }
            Place::Items => "belongs on the field itself, outside `items(..)`",
            Place::Type | Place::Element | Place::Field => "belongs on a named field of a struct",
        };
        Some(format!("`{}` {advice}", self.name))
    }
}
