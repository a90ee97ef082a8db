//! Hidden inputs: for what is not shown, and for what goes with an input that is.

use super::Drawer;
use crate::model::controls::ROW_MARKER;
use crate::render::html::held::{InputValues, TICKED};
use crate::render::html::names::{FILE, FIRST_KEY, FORGOTTEN, HAS, HERE, OPEN, ORIGINAL};
use crate::render::html::plan::{Control, Input};

impl Drawer<'_> {
    /// Takes a value along to the next page without showing it.
    pub(super) fn carry(&mut self, input: &Input, held: &InputValues) {
        if self.is_full() {
            return;
        }
        self.companions(held);
        match self.plan.control(input) {
            Control::Struct { inputs, silent, .. } => {
                self.of_struct(&held.text, silent);
                for (input, held) in inputs.iter().zip(&held.parts) {
                    self.carry_part(input, held);
                    self.carry_clear_box(input, held);
                }
            }
            Control::Tuple(inputs) => {
                inputs.iter().zip(&held.parts).for_each(|(it, held)| self.carry_part(it, held))
            }
            Control::List(row) | Control::Map(row) => {
                for (index, held) in held.parts.iter().enumerate() {
                    let outer = self.cursor.enter_row(index);
                    self.here(row);
                    self.carry(row, held);
                    self.cursor.leave(outer);
                }
            }
            Control::Section(inner) => {
                for held in &held.parts {
                    self.hidden_below(OPEN, "1");
                    self.carry(inner, held);
                }
            }
            control @ Control::Variants(_, variants) => {
                self.carry_text(control, held);
                self.carry_variants(variants, held, None);
            }
            control => self.carry_text(control, held),
        }
    }

    fn carry_part(&mut self, input: &Input, held: &InputValues) {
        let outer = self.cursor.enter(&input.step);
        self.carry(input, held);
        self.cursor.leave(outer);
    }

    pub(super) fn carry_clear_box(&mut self, input: &Input, held: &InputValues) {
        if let Some(step) = input.clear_box.as_ref().filter(|_| held.is_cleared) {
            let outer = self.cursor.enter(step);
            self.hidden(TICKED);
            self.cursor.leave(outer);
        }
    }

    /// What was typed for a variant is still there when a person comes back to it.
    pub(super) fn carry_variants(
        &mut self,
        variants: &[Input],
        held: &InputValues,
        except: Option<usize>,
    ) {
        for (index, (variant, held)) in variants.iter().zip(&held.parts).enumerate() {
            if held.is_known && except != Some(index) {
                let outer = self.cursor.enter(&variant.step);
                self.here(variant);
                self.carry(variant, held);
                self.cursor.leave(outer);
            }
        }
    }

    pub(super) fn carry_text(&mut self, control: &Control, held: &InputValues) {
        match control {
            Control::Fixed => {}
            Control::File { .. } | Control::Checkbox if held.text.is_empty() => {}
            Control::File { .. } => self.hidden_below(FILE, &held.text),
            Control::Choices(_) => held.text.lines().for_each(|text| self.hidden(text)),
            _ => self.hidden(&held.text),
        }
    }

    #[inline]
    pub(super) fn companions(&mut self, held: &InputValues) {
        if let Some(original) = &held.original {
            self.hidden_below(ORIGINAL, &original.to_json());
        }
        if let Some(key) = &held.first_key {
            self.hidden_below(FIRST_KEY, key);
        }
        if held.is_forgotten {
            self.hidden_below(FORGOTTEN, &held.digest());
        }
    }

    #[inline]
    pub(super) fn of_struct(&mut self, marker: &str, silent: &str) {
        for (step, text) in [(ROW_MARKER, marker), (HAS, silent)] {
            if !text.is_empty() {
                self.hidden_below(step, text);
            }
        }
    }

    /// For a row or a variant.
    pub(super) fn here(&mut self, input: &Input) {
        if !self.plan.always_posts(input) {
            self.hidden_below(HERE, "1");
        }
    }

    fn hidden(&mut self, text: &str) {
        if self.is_full() {
            return;
        }
        self.out
            .raw("<input type=\"hidden\" name=\"")
            .add(&self.cursor.name)
            .raw("\" value=\"")
            .escaped(text)
            .raw("\">");
    }

    pub(super) fn hidden_below(&mut self, step: &'static str, text: &str) {
        if self.is_full() {
            return;
        }
        self.out.raw("<input type=\"hidden\" name=\"");
        self.cursor.write_below(step, &mut self.out).raw("\" value=\"").escaped(text).raw("\">");
    }
}
