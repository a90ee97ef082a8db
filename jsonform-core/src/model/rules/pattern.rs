//! Regular expressions with JavaScript's meaning, matched in linear time.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use jsonform_pattern::Hir;
use regex_automata::Input;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::pool::Pool;
use regex_automata::util::start;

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
    #[inline]
    pub(crate) fn is_match(&self, text: &str) -> bool {
        match self.matcher() {
            Matcher::Table(table) => table.is_match(text),
            Matcher::Lazy(dfa) => dfa.is_match(text),
        }
    }

    fn matcher(&self) -> &Matcher {
        self.0.matcher.get_or_init(|| Matcher::new(&self.0.hir))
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

enum Matcher {
    Table(Box<Table>),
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
        let dfa = DFA::builder()
            .configure(DFA::config().skip_cache_capacity_check(true))
            .build_from_nfa(nfa)
            .expect("the cache is sized to fit, and word boundaries are ASCII");
        match Table::new(&dfa) {
            Some(table) => Matcher::Table(Box::new(table)),
            None => Matcher::Lazy(Box::new(LazyDfa::new(dfa))),
        }
    }
}

/// A complete transition table, which needs no scratch space to search.
struct Table {
    /// Each byte's column.
    columns: [u8; 256],
    /// A row for each state: where the next state's row starts, and last the verdict at the end of the text.
    next: Vec<u16>,
    width: usize,
}

impl Table {
    const FAILED: u16 = u16::MAX - 1;
    const MATCHED: u16 = u16::MAX;
    const MOST_CELLS: usize = 1 << 14;
    /// A few states can each stand for thousands of positions, and take long to visit.
    const MOST_BYTES_TO_BUILD: usize = 1 << 18;

    /// Visits every state of a lazy automaton. Returns `None` if the table would be too large.
    fn new(dfa: &DFA) -> Option<Table> {
        let (mut cache, classes) = (dfa.create_cache(), dfa.byte_classes());
        let bytes: Vec<u8> = classes.representatives(..).filter_map(|unit| unit.as_u8()).collect();
        let most_memory = cache.memory_usage() + Self::MOST_BYTES_TO_BUILD;
        let (width, mut next) = (bytes.len() + 1, Vec::new());
        let mut states = vec![dfa.start_state(&mut cache, &start::Config::new()).ok()?];
        while let Some(&state) = states.get(next.len() / width) {
            for &byte in &bytes {
                let target = dfa
                    .next_state(&mut cache, state, byte)
                    .ok()
                    .filter(|_| cache.clear_count() == 0)?;
                next.push(match states.iter().position(|&known| known == target) {
                    _ if target.is_match() => Self::MATCHED,
                    _ if target.is_dead() => Self::FAILED,
                    Some(known) => (known * width) as u16,
                    None if states.len() * width > Self::MOST_CELLS => return None,
                    None if cache.memory_usage() > most_memory => return None,
                    None => {
                        states.push(target);
                        ((states.len() - 1) * width) as u16
                    }
                });
            }
            let end =
                dfa.next_eoi_state(&mut cache, state).ok().filter(|_| cache.clear_count() == 0)?;
            next.push(if end.is_match() { Self::MATCHED } else { Self::FAILED });
        }
        Some(Table { columns: std::array::from_fn(|byte| classes.get(byte as u8)), next, width })
    }

    #[inline]
    fn is_match(&self, text: &str) -> bool {
        let mut row = 0;
        for byte in text.bytes() {
            match self.next[row + usize::from(self.columns[usize::from(byte)])] {
                verdict @ Self::FAILED.. => return verdict == Self::MATCHED,
                next => row = next.into(),
            }
        }
        self.next[row + self.width - 1] == Self::MATCHED
    }
}

/// Builds at most one state for each byte it reads, in a cache of bounded size.
struct LazyDfa {
    dfa: DFA,
    caches: Pool<Cache, NewCache>,
}

type NewCache = Box<dyn Fn() -> Cache + Send + Sync + UnwindSafe + RefUnwindSafe>;

impl LazyDfa {
    fn new(dfa: DFA) -> LazyDfa {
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
        assert!(matches!(pattern.matcher(), Matcher::Table(_)));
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
    fn a_pattern_with_costly_states_is_matched_lazily() {
        let pattern = Pattern::new("(x|ab|){300}y").unwrap();
        assert!(matches!(pattern.matcher(), Matcher::Lazy(_)));
        assert!(pattern.is_match("abxy"));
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
