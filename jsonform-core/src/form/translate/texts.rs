//! Lists a form's texts for translators, as JSON or as Fluent.

use std::collections::HashSet;

use serde_json::json;

use crate::error::{client_texts, problem};
use crate::model::rules::{format, rule};
use crate::model::{Model, Text};

/// Every text that a form can show, from [`Form::texts`](crate::Form::texts), to start a
/// translation from. The form's own texts come first, and then jsonform's messages.
#[derive(Clone, Debug)]
pub struct Texts(Vec<TextEntry>);

/// One text to translate.
#[derive(Clone, Debug)]
struct TextEntry {
    id: String,
    text: String,
    /// The wording for a count of one, if the message has plural forms.
    singular: Option<&'static str>,
}

impl Texts {
    pub(crate) fn of(mut model: Model, mut buttons: Vec<Text>) -> Self {
        let mut entries = Vec::new();
        let mut add = |text: &mut Text| {
            entries.push(TextEntry {
                id: text.id().into(),
                text: text.written().into(),
                singular: None,
            });
        };
        model.for_each_text(&mut add);
        buttons.iter_mut().for_each(add);
        entries.extend(
            [problem::ALL, rule::ALL, format::ALL, client_texts::ALL].into_iter().flatten().map(
                |problem| TextEntry {
                    id: problem.id.into(),
                    text: problem.message.into(),
                    singular: problem.singular,
                },
            ),
        );
        let mut seen = HashSet::new();
        entries.retain(|entry| !entry.text.is_empty() && seen.insert(entry.id.clone()));
        Self(entries)
    }

    /// The id of each text, and the text as it was written.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|entry| (entry.id.as_str(), entry.text.as_str()))
    }

    /// Writes the texts as a JSON file for [`Catalog`](crate::Catalog), in the order of the form.
    pub fn to_json(&self) -> String {
        let line = |TextEntry { id, text, singular }: &TextEntry| {
            let text =
                singular.map_or_else(|| json!(text), |one| json!({ "one": one, "other": text }));
            format!("  {}: {text}", json!(id))
        };
        format!("{{\n{}\n}}\n", self.0.iter().map(line).collect::<Vec<_>>().join(",\n"))
    }

    /// Writes the texts as a Fluent (`.ftl`) file, in the order of the form.
    pub fn to_ftl(&self) -> String {
        let message = |TextEntry { id, text, singular }: &TextEntry| {
            let is_own_text = |owner: &str| {
                owner.ends_with("-choice") || owner.contains("-choice-") || owner.contains("-group")
            };
            let is_message = id.split_once("-error-").is_some_and(|(owner, _)| !is_own_text(owner));
            let has_params = id.starts_with("jsonform-") || is_message;
            let other = fluent_pattern(text, has_params);
            match singular.map(|one| fluent_pattern(one, has_params)) {
                Some(one) => {
                    format!("{id} = {{ $limit ->\n    [one] {one}\n   *[other] {other}\n}}\n")
                }
                None => format!("{id} = {other}\n"),
            }
        };
        self.0.iter().map(message).collect()
    }
}

/// Writes a text as a Fluent pattern. What Fluent would read as syntax, or trim, becomes a string
/// literal. With `has_params`, `{name}` becomes the variable `{ $name }`.
fn fluent_pattern(text: &str, has_params: bool) -> String {
    /// A text with more escapes is written as one literal, because Fluent refuses to format a
    /// message with more than a hundred placeables.
    const MOST_ESCAPES: usize = 40;
    let is_one_literal =
        text.matches(|c: char| c.is_control() || c == '{' || c == '}').count() > MOST_ESCAPES;
    let (open, close) = if is_one_literal { ("{\"", "\"}") } else { ("", "") };
    let mut pattern = open.to_owned();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_at_edge = pattern.is_empty() || rest.is_empty();
        if c == '{'
            && has_params
            && let Some((name, after)) = rest.split_once('}')
            && is_identifier(name)
        {
            pattern += &format!("{close}{{ ${name} }}{open}");
            rest = after;
            continue;
        }
        match c {
            _ if is_one_literal && (c.is_control() || matches!(c, '"' | '\\')) => {
                pattern += &format!("\\u{:04X}", u32::from(c));
            }
            _ if is_one_literal => pattern.push(c),
            '{' | '}' => pattern += &format!("{{\"{c}\"}}"),
            _ if c.is_control() || (c == ' ' && is_at_edge) => {
                pattern += &format!("{{\"\\u{:04X}\"}}", u32::from(c));
            }
            _ => pattern.push(c),
        }
    }
    pattern + close
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
}
