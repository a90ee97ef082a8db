//! Markup with holes. Most inputs of a page differ from one drawing to the next only in these.

use crate::render::html::Markup;
use crate::render::html::names::Cursor;

/// Escaping lets no such character through, so it can only be a hole.
const HOLE: char = '\0';

pub(in crate::render::html) struct Stencil {
    pieces: Vec<(Markup, Hole)>,
    end: Markup,
}

#[derive(Clone, Copy)]
pub(in crate::render::html) enum Hole {
    Id,
    Name,
    Text,
}

impl Hole {
    /// What to draw in its place.
    pub fn mark(self) -> Markup {
        Markup::trusted(format!("{HOLE}{}", self as u8))
    }
}

impl Stencil {
    /// From markup with the marks of holes.
    pub fn cut(drawn: &Markup) -> Self {
        let mut pieces = drawn.as_str().split(HOLE);
        let mut stencil =
            Self { pieces: Vec::new(), end: Markup::trusted(pieces.next().unwrap_or_default()) };
        for piece in pieces {
            let hole = [Hole::Id, Hole::Name, Hole::Text][usize::from(piece.as_bytes()[0] - b'0')];
            stencil
                .pieces
                .push((std::mem::replace(&mut stencil.end, Markup::trusted(&piece[1..])), hole));
        }
        stencil
    }

    #[inline(always)]
    pub fn fill(&self, out: &mut Markup, cursor: &Cursor, text: &str) {
        for (piece, hole) in &self.pieces {
            match hole {
                Hole::Id => out.add(piece).add(&cursor.id),
                Hole::Name => out.add(piece).add(&cursor.name),
                Hole::Text => out.add(piece).escaped(text),
            };
        }
        out.add(&self.end);
    }
}
