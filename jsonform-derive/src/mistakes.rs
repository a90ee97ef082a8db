//! Collects compile errors and warnings, so that all of them are reported together.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

#[derive(Default)]
pub struct Mistakes {
    errors: Vec<Error>,
    warnings: TokenStream,
}

impl Mistakes {
    pub fn add(&mut self, span: Span, message: impl std::fmt::Display) {
        self.errors.push(Error::new(span, message));
    }

    /// For what does no harm, but not what it was written for either.
    pub fn warn(&mut self, span: Span, message: impl std::fmt::Display) {
        self.warnings.extend(warning_unless(&quote!(false), span, &message.to_string()));
    }

    pub fn count(&self) -> usize {
        self.errors.len()
    }

    /// The value, or `None` once its error has been noted.
    pub fn note<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub fn into_tokens(self) -> TokenStream {
        self.errors.into_iter().map(Error::into_compile_error).chain([self.warnings]).collect()
    }
}

/// On stable Rust, a macro can warn only by using something deprecated. `is_fine` is a const expression.
pub fn warning_unless(is_fine: &TokenStream, span: Span, message: &str) -> TokenStream {
    // The compiler is silent about code that it takes for the derive's own.
    let call = quote_spanned!(span=> __Form::<{ #is_fine }>::attribute());
    quote! {
        const _: () = {
            struct __Form<const IS_FINE: bool>;
            #[allow(dead_code)]
            impl __Form<true> {
                const fn attribute() {}
            }
            #[allow(dead_code)]
            impl __Form<false> {
                #[deprecated(note = #message)]
                const fn attribute() {}
            }
            #call
        };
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
    (distance <= (name.len() / 3).max(1)).then_some(closest)
}

/// The number of letters to insert, delete or replace. Two that are swapped count as one.
fn distance(a: &[char], b: &[char]) -> usize {
    let is_swap_at = |at: usize| {
        a[..at] == b[..at] && [a[at], a[at + 1]] == [b[at + 1], b[at]] && a[at + 2..] == b[at + 2..]
    };
    if a != b && a.len() == b.len() && (0..a.len().saturating_sub(1)).any(is_swap_at) {
        return 1;
    }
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
