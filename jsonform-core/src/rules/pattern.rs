//! Regular expressions with JavaScript's meaning, matched in linear time.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use jsonform_pattern::Hir;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::{self, NFA, WhichCaptures};
use regex_automata::util::pool::Pool;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Input, hybrid};

/// A regular expression that means what it means in JavaScript with the `u` flag.
#[derive(Clone)]
pub struct Pattern(Arc<Shared>);

struct Shared {
    source: Box<str>,
    hir: Hir,
    /// Built on first use, so that emitting a schema does not pay for it.
    matcher: OnceLock<Matcher>,
}

impl Pattern {
    pub(crate) fn new(source: &str) -> Result<Pattern, jsonform_pattern::Error> {
        Ok(Pattern(Arc::new(Shared {
            source: source.into(),
            hir: jsonform_pattern::parse(source)?,
            matcher: OnceLock::new(),
        })))
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.0.source
    }

    /// Whether the pattern matches anywhere in `text`.
    pub(crate) fn is_match(&self, text: &str) -> bool {
        match self.matcher() {
            Matcher::Dense(dfa) => dfa.is_match(text),
            Matcher::Lazy(dfa) => dfa.is_match(text),
        }
    }

    fn matcher(&self) -> &Matcher {
        self.0.matcher.get_or_init(|| Matcher::new(&self.0.hir))
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.as_str()).finish()
    }
}

enum Matcher {
    Dense(Box<DenseDfa>),
    Lazy(Box<LazyDfa>),
}

impl Matcher {
    fn new(hir: &Hir) -> Matcher {
        // UTF-8 mode only discards empty matches inside a character, and `parse` has seen to those.
        let config = thompson::Config::new().which_captures(WhichCaptures::None).utf8(false);
        let nfa = thompson::Compiler::new()
            .configure(config)
            .build_from_hir(hir)
            .expect("`parse` bounds the size of a pattern");
        match DenseDfa::new(&nfa) {
            Some(dfa) => Matcher::Dense(Box::new(dfa)),
            None => Matcher::Lazy(Box::new(LazyDfa::new(nfa))),
        }
    }
}

/// A complete transition table, which needs no scratch space to search.
struct DenseDfa {
    dfa: dense::DFA<Vec<u32>>,
    start: StateID,
}

impl DenseDfa {
    const MAX_BYTES: usize = 256 * 1024;

    /// Returns `None` if the table would be too large.
    fn new(nfa: &NFA) -> Option<DenseDfa> {
        let config = dense::Config::new()
            .start_kind(StartKind::Unanchored)
            .accelerate(false)
            .dfa_size_limit(Some(Self::MAX_BYTES))
            .determinize_size_limit(Some(Self::MAX_BYTES));
        let dfa = dense::Builder::new().configure(config).build_from_nfa(nfa).ok()?;
        let start = dfa.start_state(&start::Config::new()).ok()?;
        Some(DenseDfa { dfa, start })
    }

    fn is_match(&self, text: &str) -> bool {
        let mut state = self.start;
        for byte in text.bytes() {
            state = self.dfa.next_state(state, byte);
            // Without acceleration, a special state is either a match or a dead end.
            if self.dfa.is_special_state(state) {
                return self.dfa.is_match_state(state);
            }
        }
        self.dfa.is_match_state(self.dfa.next_eoi_state(state))
    }
}

/// Builds at most one state for each byte it reads, in a cache of bounded size.
struct LazyDfa {
    dfa: hybrid::dfa::DFA,
    caches: Pool<hybrid::dfa::Cache, NewCache>,
}

type NewCache = Box<dyn Fn() -> hybrid::dfa::Cache + Send + Sync + UnwindSafe + RefUnwindSafe>;

impl LazyDfa {
    fn new(nfa: NFA) -> LazyDfa {
        let dfa = hybrid::dfa::Builder::new()
            .configure(hybrid::dfa::Config::new().skip_cache_capacity_check(true))
            .build_from_nfa(nfa)
            .expect("the cache is sized to fit, and word boundaries are ASCII");
        let template = dfa.clone();
        LazyDfa { dfa, caches: Pool::new(Box::new(move || template.create_cache())) }
    }

    fn is_match(&self, text: &str) -> bool {
        self.dfa
            .try_search_fwd(&mut self.caches.get(), &Input::new(text).earliest(true))
            .expect("the search has no quit bytes and never gives up")
            .is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::{Matcher, Pattern};

    fn is_match(source: &str, text: &str) -> bool {
        Pattern::new(source).unwrap().is_match(text)
    }

    #[test]
    fn matches_anywhere_unless_anchored() {
        assert!(is_match("b+", "abc"));
        assert!(is_match("", ""));
        assert!(!is_match("^b", "abc"));
        assert!(!is_match("^a$", "a\n"));
        assert!(!is_match("[]", "a"));
    }

    #[test]
    fn there_is_no_position_inside_a_character() {
        assert!(!is_match(r"\B", "aéa"));
        assert!(is_match(r"\B", "aééa"));
    }

    #[test]
    fn a_small_pattern_gets_a_table() {
        let pattern = Pattern::new(r"^[A-Z]{3}-\d+$").unwrap();
        assert!(matches!(pattern.matcher(), Matcher::Dense(_)));
        assert!(pattern.is_match("ABC-12"));
        assert!(!pattern.is_match("ABC-٣"));
    }

    #[test]
    fn a_large_pattern_is_matched_lazily() {
        let pattern = Pattern::new(r"^\p{L}{2,100}$").unwrap();
        assert!(matches!(pattern.matcher(), Matcher::Lazy(_)));
        assert!(pattern.is_match(&"é".repeat(100)));
        assert!(!pattern.is_match(&"é".repeat(101)));
    }

    #[test]
    fn the_deepest_pattern_builds() {
        let source = format!("^{}a{}$", "(b|c".repeat(32), ")*".repeat(32));
        assert!(is_match(&source, "ccb"));
        assert!(!is_match(&source, "cca"));
    }

    #[test]
    fn debug_shows_the_source() {
        assert_eq!(format!("{:?}", Pattern::new("a+").unwrap()), r#"Pattern("a+")"#);
    }
}
