//! Expressions that know how large an automaton they make.

use regex_syntax::hir::{Class, ClassUnicode, Hir, Look, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use crate::error::Problem;

/// Keeps the automaton to some tens of megabytes, far below what the engine can address.
const MAX_SIZE: usize = 250_000;

/// An expression whose size, with every count written out, is at most [`MAX_SIZE`].
pub(crate) struct SizedHir {
    pub(crate) hir: Hir,
    /// Roughly the number of NFA states, and never zero.
    pub(crate) size: usize,
}

impl SizedHir {
    pub(crate) fn look(look: Look) -> Self {
        SizedHir { hir: Hir::look(look), size: 1 }
    }

    pub(crate) fn literal(c: char) -> Self {
        let hir = Hir::literal(c.encode_utf8(&mut [0; 4]).as_bytes());
        SizedHir { hir, size: c.len_utf8() }
    }

    pub(crate) fn class(class: ClassUnicode) -> Result<Self, Problem> {
        let sequences = class
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .filter(|sequence| sequence.len() > 1);
        let size = checked(1 + sequences.count())?;
        Ok(SizedHir { hir: Hir::class(Class::Unicode(class)), size })
    }

    pub(crate) fn repeat(self, min: u32, max: Option<u32>) -> Result<Self, Problem> {
        let copies = max.unwrap_or(min).max(1) as usize;
        let size = checked((self.size + 1).saturating_mul(copies))?;
        let sub = Box::new(self.hir);
        // Greed decides where a match ends, not whether there is one.
        let hir = Hir::repetition(Repetition { min, max, greedy: true, sub });
        Ok(SizedHir { hir, size })
    }
}

/// The parts of a concatenation or an alternation.
#[derive(Default)]
pub(crate) struct Parts {
    hirs: Vec<Hir>,
    size: usize,
}

impl Parts {
    pub(crate) fn push(&mut self, part: SizedHir) -> Result<(), Problem> {
        self.size = checked(self.size + part.size)?;
        self.hirs.push(part.hir);
        Ok(())
    }

    pub(crate) fn join(self, join: fn(Vec<Hir>) -> Hir) -> SizedHir {
        SizedHir { hir: join(self.hirs), size: self.size.max(1) }
    }
}

fn checked(size: usize) -> Result<usize, Problem> {
    if size <= MAX_SIZE { Ok(size) } else { Err(Problem::TooLarge) }
}
