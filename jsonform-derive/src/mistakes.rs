//! Collects compile errors, so that all of them are reported together.

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};

#[derive(Default)]
pub struct Mistakes(Vec<Error>);

impl Mistakes {
    pub fn add(&mut self, span: Span, message: impl std::fmt::Display) {
        self.0.push(Error::new(span, message));
    }

    /// The value, or `None` once its error has been noted.
    pub fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub fn into_tokens(self) -> TokenStream {
        self.0.into_iter().map(Error::into_compile_error).collect()
    }
}

/// The error for a `name` that is none of the `known` ones.
pub fn unknown(span: Span, what: &str, name: &str, known: &[&str]) -> Error {
    let advice = match closest(name, known) {
        Some(closest) => format!("did you mean `{closest}`?"),
        None if known.is_empty() => "there is none to choose from".to_owned(),
        None => format!("expected one of `{}`", known.join("`, `")),
    };
    Error::new(span, format!("unknown {what} `{name}`; {advice}"))
}

fn closest<'k>(name: &str, known: &[&'k str]) -> Option<&'k str> {
    let letters = |text: &str| -> Vec<char> {
        text.to_lowercase().chars().filter(|c| !matches!(c, '_' | '-')).collect()
    };
    let name = letters(name);
    let distances = known.iter().map(|&known| (distance(&name, &letters(known)), known));
    let (distance, closest) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= name.len().div_ceil(3)).then_some(closest)
}

/// The number of letters to insert, delete or replace.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.iter().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
