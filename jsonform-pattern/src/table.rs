//! The quickest way to match, for the patterns that are small enough.

use regex_automata::hybrid::dfa::DFA;
use regex_automata::util::start;

/// A pattern as a complete transition table, which needs no regex engine to search.
pub struct Table {
    /// Each byte's column.
    columns: [u8; 256],
    /// A row for each state: where the next state's row starts, and last the verdict at the end of
    /// the text.
    next: Vec<u16>,
    width: usize,
}

impl Table {
    const FAILED: u16 = u16::MAX - 1;
    const MATCHED: u16 = u16::MAX;
    /// A few states can each stand for thousands of positions, and take long to visit.
    const MOST_BYTES_TO_BUILD: usize = 1 << 18;

    /// Puts together what [`parts`](Self::parts) has returned.
    pub fn from_parts(columns: &[u8; 256], next: &[u16], width: usize) -> Table {
        Table { columns: *columns, next: next.to_vec(), width }
    }

    /// The table as plain numbers, which the derive can write into a program.
    pub fn parts(&self) -> (&[u8; 256], &[u16], usize) {
        (&self.columns, &self.next, self.width)
    }

    /// Visits every state of a lazy automaton. Returns `None` if the table would be too large.
    pub(crate) fn new(dfa: &DFA, most_cells: usize) -> Option<Table> {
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
                    None if states.len() * width > most_cells => return None,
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
    pub(crate) fn is_match(&self, text: &str) -> bool {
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
