//! Regular expressions with JavaScript's meaning, matched in linear time.
//!
//! The regex engine and its Unicode tables are large, and only `Pattern::new` links them. So the
//! code that every program runs must never name that function. An attribute that needs it brings
//! it along as a `PatternParser`.

use std::fmt;
use std::panic::UnwindSafe;
use std::sync::{Arc, LazyLock};

use jsonform_pattern::{Error, Matcher, Table};

/// The regular expression of [`Rule::Pattern`](super::Rule::Pattern). It has the syntax and the
/// meaning of JavaScript's, with the `u` flag.
#[derive(Clone)]
pub struct Pattern(Arc<Shared>);

struct Shared {
    source: Box<str>,
    /// Built on first use, so that emitting a schema does not pay for it.
    matcher: LazyLock<Matcher, BuildMatcher>,
}

type BuildMatcher = Box<dyn FnOnce() -> Matcher + Send + UnwindSafe>;

/// A pointer to the function that parses a pattern at run time.
#[derive(Clone, Copy)]
pub struct PatternParser(fn(&str) -> Result<Pattern, Error>);

impl PatternParser {
    /// The only parser. A program that mentions it links the regex engine.
    pub const LINKED: Self = Self(Pattern::new);

    pub(crate) fn parse(self, source: &str) -> Option<Pattern> {
        (self.0)(source).ok()
    }
}

impl Pattern {
    pub(crate) fn new(source: &str) -> Result<Pattern, Error> {
        let hir = jsonform_pattern::parse(source)?;
        Ok(Self::with_matcher(source, Box::new(move || Matcher::new(&hir))))
    }

    /// A pattern that the derive has compiled to `table`.
    pub(crate) fn compiled(source: &str, table: Table) -> Pattern {
        Self::with_matcher(source, Box::new(move || table.into()))
    }

    fn with_matcher(source: &str, build: BuildMatcher) -> Pattern {
        Pattern(Arc::new(Shared { source: source.into(), matcher: LazyLock::new(build) }))
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.0.source
    }

    /// Whether the pattern matches anywhere in `text`.
    #[inline]
    pub(crate) fn is_match(&self, text: &str) -> bool {
        self.0.matcher.is_match(text)
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.as_str()).finish()
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{RefUnwindSafe, UnwindSafe};

    use super::Pattern;

    #[test]
    fn it_can_be_shared_and_survives_a_panic() {
        fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        has_auto_traits::<Pattern>();
    }

    #[test]
    fn debug_shows_the_source() {
        assert_eq!(format!("{:?}", Pattern::new("a+").unwrap()), r#"Pattern("a+")"#);
    }
}
