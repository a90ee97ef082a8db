//! Converts strings and numbers to the value that the Rust type will hold, so that the rules check
//! that value and not its spelling.

use serde_json::{Value, json};

use super::Author;
use crate::document::number::{EXACT_FLOAT_LIMIT, Number, Repr};
use crate::document::{Document, Id, Json, SERDE_JSON_PREFIX};
use crate::model::description::{Codec, Precision, Spellings};
use crate::model::rules::format::escaped_uri;
use crate::model::rules::{Scale, decimal};
use crate::model::{Format, Kind, Shape};

/// Normalizes one scalar. For example, `1.0` becomes `1` in an integer field.
pub(super) fn normalize(document: &mut Document<'_>, shape: &Shape, id: Id, author: Author) {
    match (&shape.kind, document.get(id), shape.codec) {
        (_, _, Some(codec)) => normalize_with_codec(document, shape, codec, id, author),
        (Kind::String, Json::Text(_), _) if !shape.has_one_spelling() => {
            let choice = shape.choices.as_ref().and_then(|choices| choices.find_any(document, id));
            if let Some(choice) = choice {
                document.set_value(id, &choice.value);
            }
        }
        (Kind::Integer, Json::Number(Number(Repr::Float(_))), _) => {
            if let Some(integer) = document.integer(id) {
                document.set(id, Json::Number(integer));
            }
        }
        (Kind::Number, Json::Number(number), _) => match (shape.facts.precision, number.0) {
            (Precision::AsJson, _) => keep_all_digits(document, id),
            (Precision::Single, _) => round_to_f32(document, shape, number, id),
            (Precision::Double, Repr::Int(_)) if number.as_f64().abs() < EXACT_FLOAT_LIMIT => {}
            (Precision::Double, _) => document.set(id, Json::Number(number.as_f64().into())),
        },
        _ => {}
    }
}

/// Rounds a number to an `f32`. If a choice or the constant rounds to the same `f32`, the number
/// takes its spelling, so that the two compare equal.
fn round_to_f32(document: &mut Document<'_>, shape: &Shape, number: Number, id: Id) {
    // Parse the digits directly, since rounding to `f64` first can give a neighbouring `f32`.
    let round = |digits: &str| digits.parse::<f32>().ok().filter(|it| it.is_finite());
    let Some(exact) = document.digits(id).map_or_else(|| round(&number.to_string()), round) else {
        return;
    };
    let offered = shape.choices.iter().flat_map(|it| &it.list).map(|choice| &choice.value);
    let mut offered = offered.chain(shape.constant()).filter_map(Value::as_f64);
    let shown = offered.find(|&it| it as f32 == exact).map_or_else(|| exact.into(), Number::float);
    document.set(id, Json::Number(shown));
    if shown.as_f64() as f32 != exact {
        let [_, own, _] = document.split_spellings(id);
        document.set(own, Json::Number(f64::from(exact).into()));
    }
}

/// Keeps every digit of the numbers in a value. With `arbitrary_precision`, serde_json takes a
/// number's digits as an object with a private key, so serde is given such an object.
pub(super) fn keep_all_digits(document: &mut Document<'_>, id: Id) {
    if let Some(number) = document.precise_number(id) {
        let [_, own, _] = document.split_spellings(id);
        let key = format!("{SERDE_JSON_PREFIX}Number");
        return document.set_value(own, &json!({ key: number.to_string() }));
    }
    let mut next = document.first(id);
    while let Some(child) = next {
        keep_all_digits(document, child);
        next = document.next(child);
    }
}

/// Normalizes a value of a type that is written as text, such as a date, a decimal or a URL. Text
/// that the codec cannot read gets a fault, for the check to report.
fn normalize_with_codec(
    document: &mut Document<'_>,
    shape: &Shape,
    codec: &Codec,
    id: Id,
    author: Author,
) {
    let is_program = author == Author::Program;
    if !is_program && shape.facts.scale == Some(Scale::Decimal) {
        number_as_text(document, id);
    }
    let is_address = shape.format() == Some(Format::Uri);
    let is_readable_address =
        || is_address && document.text(id).is_some_and(|it| Format::Uri.accepts(&escaped_uri(it)));
    let is_well_formed =
        is_program || shape.keeps_type_rules(document, id) || is_readable_address();
    let mut spellings = document.text(id).filter(|_| is_well_formed).and_then(codec.read);
    let is_respelt = spellings.is_none() || !shape.passes_text_on;
    match (document.get(id), &spellings) {
        (_, Some(_)) => {}
        // A decimal's `Serialize` writes a float if any crate in the build has turned that feature
        // on. The float may have lost digits, so the value counts as unknown.
        (Json::Number(number), _) if is_program && decimal::may_be_rounded(number) => {
            return document.set(id, Json::Opaque);
        }
        _ if is_program => {
            spellings = (codec.read_own)(document.source(id)).and_then(|text| (codec.read)(&text));
        }
        _ => {}
    }
    let Some(mut spellings) = spellings else {
        if document.text(id).is_some() {
            document.set_fault(id, codec.problem);
        }
        return;
    };
    // A `Url` keeps brackets that a browser's validator would refuse, so the form uses the escaped
    // text while serde gets the original.
    if let Some(escaped) =
        is_address.then(|| escaped_uri(&spellings.usual)).filter(|it| *it != spellings.usual)
    {
        spellings.own = Some(std::mem::replace(&mut spellings.usual, escaped).into());
    }
    if is_respelt && document.text(id) != Some(&spellings.usual) {
        document.set(id, Json::Text(&spellings.usual));
    }
    let own = match &spellings.own {
        Some(own) if !shape.passes_text_on => Some(own.clone()),
        _ => None,
    };
    let declared = declared_spelling(document, shape, codec, &spellings, id);
    if own.is_some() || declared.is_some() || document.text(id) != Some(spellings.meaning()) {
        let [shown, for_serde, meaning] = document.split_spellings(id);
        if let Some(text) = &declared {
            document.set(shown, Json::Text(text));
        }
        if let Some(own) = &own {
            document.set_value(for_serde, own);
        }
        document.set(meaning, Json::Text(spellings.meaning()));
    }
}

/// Converts a decimal that was sent as a JSON number to text, unless it may have lost digits on its
/// way.
fn number_as_text(document: &mut Document<'_>, id: Id) {
    let Json::Number(number) = document.get(id) else { return };
    let is_exact = !matches!(number.0, Repr::Float(_)) || !decimal::may_be_rounded(number);
    let digits =
        document.digits(id).map(str::to_owned).or_else(|| is_exact.then(|| number.to_string()));
    if let Some(text) = digits.and_then(|it| decimal::written_out(&it)) {
        document.set(id, Json::Text(&text));
    }
}

/// Another spelling of the value, for when the field's choices or rules refuse the usual one. For
/// example, a field whose choice is `"09:30"` gets that text instead of `"09:30:00"`.
fn declared_spelling(
    document: &Document<'_>,
    shape: &Shape,
    codec: &Codec,
    spellings: &Spellings,
    id: Id,
) -> Option<String> {
    let is_narrowed = shape.choices.is_some() || shape.rules.len() > shape.type_rules.len();
    if !is_narrowed || shape.admits(document, id) {
        return None;
    }
    let mut lists = shape.choices.iter().flat_map(|it| [Some(&**it), it.retired.as_deref()]);
    let choice = lists.find_map(|list| list?.find_meaning(codec, spellings.meaning()));
    let declared = choice.map(|choice| &choice.value).or(shape.constant()).and_then(Value::as_str);
    let without_seconds = spellings.usual.strip_suffix(":00");
    let is_admitted = |text: &&str| {
        let mut alone = Document::new();
        alone.set(Id::ROOT, Json::Text(text));
        codec.means_the_same(text, &spellings.usual) && shape.admits(&alone, Id::ROOT)
    };
    declared.into_iter().chain(without_seconds).find(is_admitted).map(str::to_owned)
}
