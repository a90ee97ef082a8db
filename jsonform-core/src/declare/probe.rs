//! Finds out what a type's `Deserialize` really reads, by calling it on test values. It may differ
//! from the derived form if it is written by hand, or by serde_repr.

use std::iter;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_core::de::DeserializeOwned;

use crate::document::number::Number;
use crate::document::{Asked, Document, Id, Json, Source};
use crate::model::description::{
    Attr, Body, Class, Data, Description, Named, Reader, Tagging, Variant, has,
};
use crate::model::{Kind, Shape, Trials, loosely_equal};

/// Otherwise no made-up input is tried, as a `Deserialize` may count on valid input.
const SURVIVES_PANICS: bool = cfg!(panic = "unwind");

const ADVICE: &str = "name a type that has the same JSON in `#[form(wire = ..)]`";

/// The number that stands for a variant in JSON, if the enum's `Deserialize` accepts the variant's
/// discriminant and refuses its name, as with serde_repr.
pub(crate) fn number_of(named: &Named, variant: &Variant) -> Option<Number> {
    let number = variant.attrs.iter().find_map(|attr| match attr {
        Attr::Discriminant(number) => Some(Number::int(*number)),
        _ => None,
    })?;
    let read = named.read?;
    // Made-up input could make the user's code panic. It gets the name, or the number if it asks for one.
    let mut document = Document::new();
    document.set(Id::ROOT, Json::Text(variant.name));
    document.number_if_asked = Some(document.detached(Json::Number(number)));
    let is_read = |document: &Document<'_>| try_on(document, read).is_some_and(|it| it.is_ok());
    let is_either_read = is_read(&document);
    let is_number_read = match document.asked.get() {
        Some(Asked::Number) => is_either_read,
        _ => !is_either_read && is_read(&holding(Json::Number(number))),
    };
    is_number_read.then_some(number)
}

/// Why a form can read nothing, if one of its types is not read as the form says.
#[inline]
pub(crate) fn first_mismatch(trials: &Trials) -> Option<&str> {
    trials.mismatch.get().unwrap_or_else(|| run_trials(trials)).as_deref()
}

#[cold]
fn run_trials(trials: &Trials) -> &Option<String> {
    // Outside `get_or_init`, as a `Deserialize` may itself read with a form.
    let mut types = trials.types.iter().filter(|_| SURVIVES_PANICS);
    let found = types.find_map(|&(description, read)| mismatch(description, read));
    trials.mismatch.get_or_init(|| found)
}

/// An error message if an enum's `Deserialize` reads a variant's name in a spelling that its form
/// refuses, such as "fast" for "Fast". The mistake is then not the sender's.
pub(crate) fn other_spelling(shape: &Shape, text: &str) -> Option<String> {
    let variants = if shape.facts.class == Class::Enum { shape.facts.variants } else { &[] };
    let variant = variants.iter().find(|it| loosely_equal(it.name, text))?;
    // Only for those that `rename_all` could be meant to give. Any other is the sender's own idea.
    usual_spellings(variant.name).iter().find(|it| *it == text)?;
    let read = shape.user_code.first()?.read?;
    let is_read = SURVIVES_PANICS
        && !variants.iter().any(|it| it.answers_to(text))
        && try_read(Json::Text(text), read).0.is_some_and(|it| it.is_ok());
    is_read.then(|| {
        format!(
            "The form of `{}` offers \"{}\", but its `Deserialize` also reads other spellings; add `#[serde(rename_all = \"..\")]` for the usual one, and `#[serde(alias = \"..\")]` for others",
            shape.look.type_name.unwrap_or_default(),
            variant.name,
        )
    })
}

/// A name in each of the cases that serde has for variants.
pub(crate) fn usual_spellings(name: &str) -> Vec<String> {
    let mut snake = String::new();
    for (before, c) in iter::once('_').chain(name.chars()).zip(name.chars()) {
        snake.extend((c.is_ascii_uppercase() && before.is_ascii_lowercase()).then_some('_'));
        snake.push(c.to_ascii_lowercase());
    }
    let mut letters = name.chars();
    let camel =
        letters.next().into_iter().map(|it| it.to_ascii_lowercase()).chain(letters).collect();
    let lower = [name.to_ascii_lowercase(), snake.replace('_', "-"), snake];
    lower.iter().flat_map(|it| [it.clone(), it.to_ascii_uppercase()]).chain([camel]).collect()
}

/// An error message if a `Deserialize` has refused a value for being the kind of JSON that the form
/// asks for. No sender could do better.
#[cold]
pub(crate) fn other_kind(
    shape: &Shape,
    read: Reader,
    document: &Document<'_>,
    id: Id,
) -> Option<String> {
    let has_one_kind = !matches!(shape.kind, Kind::Any | Kind::Union(_) | Kind::Reference(_));
    let alone = has_one_kind.then(|| document.part(id))?;
    let refusal = read(alone.source(Id::ROOT)).err()?;
    let is_about_kind = refusal.node().is_none() && alone.asked.get().is_some();
    is_about_kind
        .then(|| format!("serde reads another kind of JSON here than the form describes; {ADVICE}"))
}

/// An error message if the type's form and its `Deserialize` disagree on a name or on the kind of
/// JSON. Probing cannot find every disagreement.
fn mismatch(description: &Description, read: Reader) -> Option<String> {
    let Body::Named(named) = &description.body else { return None };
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
    let variants = description.facts.variants;
    // With `#[serde(other)]`, an enum that serde_repr reads has the class of a union.
    let is_tagged_union = description.facts.class == Class::Union
        && variants.iter().all(|it| it.tagging == Tagging::External)
        && !variants.iter().all(|it| has!(it.attrs, Attr::Discriminant(_)));
    let asked = try_read(Json::Opaque, read).1;
    let known = if let Some(Asked::Names(known)) = asked { known } else { &[] };
    let unknown = names.iter().find(|name| !known.is_empty() && !known.contains(name));
    let reason = match (asked, unknown) {
        (_, Some(name)) => {
            format!(
                "has the {own} \"{name}\", but its `Deserialize` knows only {known:?}; add `#[serde(rename = \"..\")]`, or"
            )
        }
        (Some(Asked::Text), _) if !may_be_text(description) => {
            "is no string, but its `Deserialize` reads one;".to_owned()
        }
        (Some(Asked::Number), _) if is_struct || is_tagged_union => {
            "is no number, but its `Deserialize` reads one;".to_owned()
        }
        (Some(Asked::List), _) if is_struct || is_tagged_union => {
            "is no list, but its `Deserialize` reads one;".to_owned()
        }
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
    let is_respelt = |variant: &&Variant| {
        let reads_it = |text: &String| {
            try_read(Json::Text(text), read)
                .0
                .flatten()
                .is_some_and(|it| variants[it].name == variant.name)
        };
        let is_refused = readings.iter().all(|(sent, _)| sent.name != variant.name);
        is_refused && usual_spellings(variant.name).iter().any(reads_it)
    };
    let (variant, outcome) = match readings.iter().find(|(sent, read)| sent.name != read.name) {
        Some((sent, read)) => (*sent, format!("reads that as `{}`", read.ident)),
        None if readings.is_empty() => (&variants[0], "refuses that".to_owned()),
        None => (variants.iter().find(is_respelt)?, "reads it only in another spelling".to_owned()),
    };
    Some(format!(
        "offers \"{}\", but its `Deserialize` {outcome}; add `#[serde(rename = \"..\")]`, or",
        variant.name
    ))
}

/// The fields or the variants that a `Deserialize` knows, if it says so, as a derived one does.
#[cfg(feature = "testing")]
pub(crate) fn names_known_to(read: Reader) -> Option<&'static [&'static str]> {
    match try_read(Json::Opaque, read).1? {
        Asked::Names(names) if !names.is_empty() => Some(names),
        _ => None,
    }
}

/// The kind of JSON that a type's `Deserialize` asks for.
pub(crate) fn asked_by<T: DeserializeOwned>() -> Option<Asked> {
    let document = holding(Json::Opaque);
    try_on(&document, |source| T::deserialize(source).is_ok());
    document.asked.get().copied()
}

/// Calls `read` on a document that holds only `json`. Returns its result, and the kind of JSON that
/// it asked for in vain.
fn try_read<T>(json: Json<'_>, read: fn(Source<'_>) -> T) -> (Option<T>, Option<Asked>) {
    let document = holding(json);
    (try_on(&document, read), document.asked.get().copied())
}

/// A panic gives no result and is not a mismatch, since the user's code may count on valid input.
pub(crate) fn try_on<T>(document: &Document<'_>, read: fn(Source<'_>) -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(|| read(document.source(Id::ROOT)))).ok()
}

fn holding(json: Json<'_>) -> Document<'static> {
    let mut document = Document::new();
    document.set(Id::ROOT, json);
    document
}
