//! Finds out what a type's `Deserialize` really reads, by calling it on test values. It may differ
//! from the derived form if it is written by hand, or by serde_repr.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_core::de::DeserializeOwned;

use crate::document::number::Number;
use crate::document::{Asked, Document, Id, Json, Source};
use crate::model::description::{Attr, Class, Data, Description, Named, Tagging, Variant, has};

const ADVICE: &str = "name a type that has the same JSON in `#[form(wire = ..)]`";

/// The number that stands for a variant in JSON, if the enum's `Deserialize` accepts the variant's
/// discriminant and refuses its name, as with serde_repr.
pub(crate) fn number_of(named: &Named, variant: &Variant) -> Option<Number> {
    let number = variant.attrs.iter().find_map(|attr| match attr {
        Attr::Discriminant(number) => Some(Number::int(*number)),
        _ => None,
    })?;
    let read = named.read?;
    let reads = |json| try_read(json, read).0.is_some_and(|it| it.is_ok());
    (reads(Json::Number(number)) && !reads(Json::Text(variant.name))).then_some(number)
}

/// An error message if the type's form and its `Deserialize` disagree on a name or on the kind of
/// JSON. Probing cannot find every disagreement.
pub(crate) fn mismatch(description: &Description, named: &Named) -> Option<String> {
    let (own, names): (_, Vec<_>) = match named.data {
        Data::Struct(record) => {
            let inputs =
                record.named().iter().filter(|it| !has!(it.attrs, Attr::SkipDeserializing));
            ("field", inputs.filter(|it| !it.is_flattened()).map(|it| it.name).collect())
        }
        Data::Enum(variants) if variants.iter().all(|it| it.tagging == Tagging::External) => {
            ("variant", variants.iter().map(|it| it.name).collect())
        }
        Data::Enum(_) | Data::Converted(_) => ("", Vec::new()),
    };
    let is_struct = description.facts.class == Class::Struct;
    let reason = match try_read(Json::Opaque, named.read?).1 {
        Some(Asked::Names(read @ [_, ..]))
            if let Some(name) = names.iter().find(|it| !read.contains(it)) =>
        {
            format!(
                "has the {own} \"{name}\", but its `Deserialize` knows only {read:?}; add `#[serde(rename = \"..\")]`, or"
            )
        }
        Some(Asked::Text) if !may_be_text(description) => {
            "is no string, but its `Deserialize` reads one;".to_owned()
        }
        Some(Asked::Number) if is_struct => {
            "is no number, but its `Deserialize` reads one;".to_owned()
        }
        Some(Asked::List) if is_struct => "is no list, but its `Deserialize` reads one;".to_owned(),
        _ => misread_variant(description, named)?,
    };
    Some(format!("The form of `{}` {reason} {ADVICE}", named.name))
}

/// Whether the type's JSON may be a string.
fn may_be_text(description: &Description) -> bool {
    let may_be_name = |it: &Variant| it.is_only_a_name() || it.tagging == Tagging::Untagged;
    match description.facts.class {
        Class::Union => description.facts.variants.iter().all(may_be_name),
        class => matches!(class, Class::Text | Class::File | Class::Enum | Class::Any),
    }
}

/// Describes how an enum's `Deserialize` misreads the variants that the form offers, if it does. It
/// may refuse some variants on purpose, but it must not refuse all, or read one as another.
fn misread_variant(description: &Description, named: &Named) -> Option<String> {
    let (Data::Enum(variants), Some(read)) = (
        named.data,
        description
            .attrs
            .iter()
            .find_map(|attr| if let Attr::ReadVariant(read) = attr { *read } else { None }),
    ) else {
        return None;
    };
    let read_as = |variant: &Variant| {
        let json = number_of(named, variant).map_or(Json::Text(variant.name), Json::Number);
        try_read(json, read).0.flatten().map(|index| &variants[index])
    };
    let readings: Vec<_> = variants.iter().filter_map(|it| Some((it, read_as(it)?))).collect();
    let (variant, outcome) = match readings.iter().find(|(sent, read)| sent.name != read.name) {
        Some((sent, read)) => (*sent, format!("reads that as `{}`", read.ident)),
        None if readings.is_empty() => (&variants[0], "refuses that".to_owned()),
        None => return None,
    };
    Some(format!(
        "offers \"{}\", but its `Deserialize` {outcome}; add `#[serde(rename = \"..\")]`, or",
        variant.name
    ))
}

/// The kind of JSON that a type's `Deserialize` asks for.
pub(crate) fn asked_by<T: DeserializeOwned>() -> Option<Asked> {
    try_read(Json::Opaque, |source| T::deserialize(source).is_ok()).1
}

/// Calls `read` on a document that holds only `json`. Returns its result, and the kind of JSON that
/// it asked for in vain.
///
/// A panic gives no result and is not a mismatch, since the user's code may count on valid input.
fn try_read<T>(json: Json<'_>, read: fn(Source<'_>) -> T) -> (Option<T>, Option<Asked>) {
    let mut document = Document::new();
    document.set(Id::ROOT, json);
    let outcome = catch_unwind(AssertUnwindSafe(|| read(document.source(Id::ROOT)))).ok();
    (outcome, document.asked.get().copied())
}
