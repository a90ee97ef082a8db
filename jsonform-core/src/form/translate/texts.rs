use std::collections::HashSet;

use serde_json::json;

use crate::error::problem;
use crate::model::Model;
use crate::model::rules::{format, rule};

/// All that a form can say, as files to hand to a translator: its own texts, then jsonform's.
#[derive(Clone, Debug)]
pub struct Texts(Vec<Entry>);

#[derive(Clone, Debug)]
struct Entry {
    id: String,
    text: String,
    singular: Option<&'static str>,
}

impl Texts {
    pub(crate) fn of(mut model: Model) -> Self {
        let mut entries = Vec::new();
        model.for_each_text(&mut |text| {
            entries.push(Entry {
                id: text.id().into(),
                text: text.written().into(),
                singular: None,
            });
        });
        entries.extend([problem::ALL, rule::ALL, format::ALL].into_iter().flatten().map(
            |problem| Entry {
                id: problem.id.into(),
                text: problem.message.into(),
                singular: problem.singular,
            },
        ));
        let mut seen = HashSet::new();
        entries.retain(|entry| !entry.text.is_empty() && seen.insert(entry.id.clone()));
        Self(entries)
    }

    /// The id and the written text of each.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|entry| (entry.id.as_str(), entry.text.as_str()))
    }

    /// A file for [`Catalog`](crate::Catalog), in the order of the form.
    pub fn to_json(&self) -> String {
        let line = |Entry { id, text, singular }: &Entry| {
            let text =
                singular.map_or_else(|| json!(text), |one| json!({ "one": one, "other": text }));
            format!("  {}: {text}", json!(id))
        };
        format!("{{\n{}\n}}\n", self.0.iter().map(line).collect::<Vec<_>>().join(",\n"))
    }

    /// A Fluent file, in the order of the form.
    pub fn to_ftl(&self) -> String {
        let message = |Entry { id, text, singular }: &Entry| {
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

/// Writes what Fluent would read as syntax, or trim, as a string literal.
fn fluent_pattern(text: &str, has_params: bool) -> String {
    /// Fluent formats no message with more than a hundred placeables.
    const MOST_ESCAPES: usize = 40;
    let is_one_literal =
        text.matches(|c: char| c.is_control() || c == '{' || c == '}').count() > MOST_ESCAPES;
    let (open, close) = if is_one_literal { ("{\"", "\"}") } else { ("", "") };
    let (mut pattern, mut rest) = (open.to_owned(), text);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let is_at_edge = pattern.is_empty() || rest.is_empty();
        match c {
            '{' if let Some((name, after)) = rest.split_once('}')
                && has_params
                && is_identifier(name) =>
            {
                pattern += &format!("{close}{{ ${name} }}{open}");
                rest = after;
            }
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
