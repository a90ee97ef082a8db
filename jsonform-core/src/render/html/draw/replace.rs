//! Hands a piece of markup to the application, with all that a widget of its own needs to know.

use std::collections::HashSet;

use super::{Drawer, Value};
use crate::inputs::plan::Control;
use crate::render::html::{Markup, Part, Piece, PieceChoice};

impl Drawer<'_> {
    /// Lets the application replace what has been written since `start`.
    #[inline]
    pub(super) fn finish(&mut self, part: Part, start: usize, value: &Value<'_>) {
        if !self.style.replacements.is_empty() {
            self.replace(part, start, value);
        }
    }

    #[cold]
    fn replace(&mut self, part: Part, start: usize, value: &Value<'_>) {
        let has_parts = matches!(part, Part::Field | Part::Group);
        let parts = if has_parts { std::mem::take(&mut self.parts) } else { Vec::new() };
        for (_, replacement) in self.style.replacements.iter().filter(|it| it.0 == part) {
            let mut piece = self.piece(value, self.out.since(start), parts.clone());
            if part == Part::Summary {
                piece.errors = self.frame.errors.iter().map(|it| it.message.clone()).collect();
            }
            self.out.truncate(start);
            self.out.add(&replacement(piece));
        }
        if matches!(part, Part::Label | Part::Hint | Part::Errors | Part::Control) {
            self.parts.push((part, self.out.since(start)));
        }
    }

    pub(super) fn piece(
        &self,
        value: &Value<'_>,
        markup: Markup,
        parts: Vec<(Part, Markup)>,
    ) -> Piece {
        let (mut label, mut described_by) = (Markup::default(), Markup::default());
        let errors: Vec<_> = self.errors_here().map(|it| it.message.clone()).collect();
        value.title.write(&mut label);
        self.write_descriptions(value, !errors.is_empty(), &mut described_by);
        Piece {
            markup,
            name: self.cursor.name.clone(),
            id: self.cursor.id.clone(),
            label,
            value: Markup::text(&value.values.text),
            widget: Markup::text(value.input.shape().look.own_widget().unwrap_or_default()),
            errors,
            choices: self.choices_of(value),
            is_required: value.input.is_required && value.lock.is_none(),
            is_read_only: value.lock.is_some(),
            described_by,
            parts,
        }
    }

    fn choices_of(&self, value: &Value<'_>) -> Vec<PieceChoice> {
        let (Control::Choice(offers) | Control::Choices(offers) | Control::Variants(offers, _)) =
            self.plan.control(value.input)
        else {
            return Vec::new();
        };
        let text = value.values.text.as_str();
        let picked: HashSet<_> = text.split('\n').collect();
        let stored = self.stored_offers(value, offers);
        let choices = offers.list.iter().chain(&stored).map(|offer| PieceChoice {
            value: Markup::text(&offer.text),
            title: Markup::text(&offer.title),
            group: offer.group.as_deref().map(Markup::text),
            is_picked: picked.contains(&*offer.text),
        });
        choices.collect()
    }
}
