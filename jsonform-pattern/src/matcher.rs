//! Matching in linear time.

use std::panic::{RefUnwindSafe, UnwindSafe};

use regex_automata::Input;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::pool::Pool;
use regex_syntax::hir::Hir;

use crate::parser;
use crate::table::Table;

/// Says whether a pattern matches a text.
pub struct Matcher(Engine);

enum Engine {
    Table(Box<Table>),
    /// A closure, so that a program which has only tables does not link regex-automata.
    Lazy(Box<Search>),
}

type Search = dyn Fn(&str) -> bool + Send + Sync + UnwindSafe + RefUnwindSafe;

impl Matcher {
    /// Compiles what [`parse`](crate::parse) has returned.
    pub fn new(hir: &Hir) -> Matcher {
        const MOST_CELLS: usize = 1 << 14;
        let dfa = automaton(hir);
        match Table::new(&dfa, MOST_CELLS) {
            Some(table) => table.into(),
            None => Matcher(Engine::Lazy(lazy_search(dfa))),
        }
    }

    /// Whether the pattern matches anywhere in `text`.
    #[inline]
    pub fn is_match(&self, text: &str) -> bool {
        match &self.0 {
            Engine::Table(table) => table.is_match(text),
            Engine::Lazy(search) => search(text),
        }
    }
}

impl From<Table> for Matcher {
    fn from(table: Table) -> Matcher {
        Matcher(Engine::Table(Box::new(table)))
    }
}

/// The table of a pattern, if the pattern is valid and small enough for the derive to compile.
///
/// The limits are tighter than those of [`Matcher::new`], because a macro is not optimized and
/// runs again at each build.
pub fn small_table(pattern: &str) -> Option<Table> {
    const MOST_NFA_STATES: usize = 600;
    const MOST_CELLS: usize = 1 << 11;
    let (hir, size) = parser::parse(pattern).ok()?;
    if size > MOST_NFA_STATES {
        return None;
    }
    Table::new(&automaton(&hir), MOST_CELLS)
}

fn automaton(hir: &Hir) -> DFA {
    // UTF-8 mode only discards empty matches inside a character, and `parse` has seen to those.
    let config = thompson::Config::new().which_captures(WhichCaptures::None).utf8(false);
    let nfa = thompson::Compiler::new()
        .configure(config)
        .build_from_hir(hir)
        .expect("`parse` bounds the size of a pattern");
    DFA::builder()
        .configure(DFA::config().skip_cache_capacity_check(true))
        .build_from_nfa(nfa)
        .expect("the cache is sized to fit, and word boundaries are ASCII")
}

/// A search that builds at most one state for each byte it reads, in a cache of bounded size.
fn lazy_search(dfa: DFA) -> Box<Search> {
    let template = dfa.clone();
    let caches = Pool::new(move || template.create_cache());
    Box::new(move |text| {
        dfa.try_search_fwd(&mut caches.get(), &Input::new(text).earliest(true))
            .expect("the search has no quit bytes and never gives up")
            .is_some()
    })
}

#[cfg(test)]
mod tests {
    use super::{Engine, Matcher, small_table};
    use crate::{Table, parse};

    fn matcher(source: &str) -> Matcher {
        Matcher::new(&parse(source).unwrap())
    }

    fn is_match(source: &str, text: &str) -> bool {
        let verdict = matcher(source).is_match(text);
        if let Some(table) = small_table(source) {
            let (columns, next, width) = table.parts();
            assert_eq!(Table::from_parts(columns, next, width).is_match(text), verdict);
        }
        verdict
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
        let pattern = matcher(r"^[A-Z]{3}-\d+$");
        assert!(matches!(pattern.0, Engine::Table(_)));
        assert!(pattern.is_match("ABC-12"));
        assert!(!pattern.is_match("ABC-٣"));
    }

    #[test]
    fn a_large_pattern_is_matched_lazily() {
        let pattern = matcher(r"^\p{L}{2,100}$");
        assert!(matches!(pattern.0, Engine::Lazy(_)));
        assert!(pattern.is_match(&"é".repeat(100)));
        assert!(!pattern.is_match(&"é".repeat(101)));
    }

    #[test]
    fn a_pattern_with_costly_states_is_matched_lazily() {
        let pattern = matcher("(x|ab|){300}y");
        assert!(matches!(pattern.0, Engine::Lazy(_)));
        assert!(pattern.is_match("abxy"));
    }

    #[test]
    fn the_deepest_pattern_builds() {
        let source = format!("^{}a{}$", "(b|c".repeat(32), ")*".repeat(32));
        assert!(is_match(&source, "ccb"));
        assert!(!is_match(&source, "cca"));
    }

    #[test]
    fn only_small_patterns_are_compiled_with_the_program() {
        assert!(small_table(r"^[A-Z]{3}-\d+$").is_some());
        assert!(small_table(r"^[^@\s]+@[^@\s]+$").is_some());
        assert!(small_table(r"^\p{L}{2,100}$").is_none());
        assert!(small_table("a[ab]{12}$").is_none());
        assert!(small_table("(").is_none());
    }
}
