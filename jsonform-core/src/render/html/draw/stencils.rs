//! The quick way to draw a text's field, for as long as nothing is special about it.

use super::{Drawer, Value};
use crate::render::html::held::InputValues;
use crate::render::html::names::Cursor;
use crate::render::html::plan::{Control, Entry, Hole, Input, Stencil, TextBox};

impl Drawer<'_> {
    /// Draws a field of the struct that the cursor is at, and says whether it could.
    #[inline]
    pub(super) fn fills_stencil(
        &mut self,
        parent: &Value<'_>,
        input: &Input,
        held: &InputValues,
    ) -> bool {
        let (Control::Text(text_box), style) = (self.plan.control(input), self.style) else {
            return false;
        };
        let is_usual = !self.is_full()
            && style.replacements.is_empty()
            && !style.has_htmx
            && parent.lock.is_none()
            && !input.is_locked
            && !input.has_dependants
            && input.clear_box.is_none()
            && held.original.is_none()
            && held.first_key.is_none()
            && !held.is_hidden
            && !held.is_forgotten
            && !self.stands_out(input)
            && text_box.entry != Entry::Color
            && text_box.entry_for(&held.text) == text_box.entry;
        if is_usual {
            let stencil = self.stencil(parent, input, held, text_box);
            stencil.fill(&mut self.out, &self.cursor, &held.text);
        }
        is_usual
    }

    /// Whether a field has the focus or an error.
    #[inline]
    fn stands_out(&mut self, input: &Input) -> bool {
        if self.frame.focus.is_none() && self.frame.errors.is_empty() {
            return input.shape().look.autofocus;
        }
        let outer = self.cursor.enter(&input.step);
        let stands_out = self.has_focus(input) || self.errors_here().next().is_some();
        self.cursor.leave(outer);
        stands_out
    }

    #[inline]
    fn stencil<'t>(
        &self,
        parent: &Value<'_>,
        input: &Input,
        held: &InputValues,
        text_box: &'t TextBox,
    ) -> &'t Stencil {
        let is_nested = !self.cursor.name.is_empty();
        let by_theme = &text_box.stencils[self.style.theme as usize];
        let is_unchecked = self.style.leaves_checks_to_server || parent.is_conditional;
        by_theme[usize::from(is_unchecked)][usize::from(is_nested)].get_or_init(|| {
            let mut drawer = Self::new(self.frame, self.style, &[]);
            let name = if is_nested { Hole::Name.mark() } else { Default::default() };
            (drawer.cursor, drawer.is_cutting_stencil) =
                (Cursor { name, id: Hole::Id.mark() }, true);
            drawer.member(parent.part(input, held));
            Box::new(Stencil::cut(&drawer.out))
        })
    }
}
