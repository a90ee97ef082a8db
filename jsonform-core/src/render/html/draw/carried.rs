//! Writes hidden inputs, for values that are not shown and for the state that accompanies a visible
//! input.

use super::Drawer;
use crate::inputs::page_names::{FILE, FIRST_KEY, FORGOTTEN, HAS, HERE, OPEN, ORIGINAL, UNSEEN};
use crate::inputs::plan::{Control, Fields, Input};
use crate::inputs::values::{InputValues, TICKED};
use crate::model::controls::ROW_MARKER;

impl Drawer<'_> {
    /// Writes a value as hidden inputs, so that the next post has the value although it is not
    /// shown.
    pub(super) fn carry(&mut self, input: &Input, values: &InputValues) {
        if self.is_full() {
            return;
        }
        self.companions(values);
        if values.is_unseen {
            self.hidden_below(UNSEEN, "1");
        }
        match self.plan.control(input) {
            Control::Struct(Fields { inputs, silent, .. }) => {
                self.of_struct(&values.text, silent);
                for (input, values) in inputs.iter().zip(&values.parts) {
                    if self.taken.is_none() || !self.is_taken(input) {
                        self.carry_member(input, values);
                    }
                }
            }
            Control::Tuple(inputs) => inputs
                .iter()
                .zip(&values.parts)
                .for_each(|(it, values)| self.carry_part(it, values)),
            Control::List(row) | Control::Map(row) => {
                for (index, values) in values.parts.iter().enumerate() {
                    let outer = self.cursor.enter_row(index);
                    self.here(row);
                    if !self.is_taken_here() {
                        self.carry(row, values);
                    }
                    self.cursor.leave(outer);
                }
            }
            Control::Section(inner) => {
                for values in &values.parts {
                    self.hidden_below(OPEN, "1");
                    self.carry(inner, values);
                }
            }
            control @ Control::Variants(_, variants) => {
                self.carry_text(control, values);
                self.carry_variants(variants, values, None);
            }
            control => self.carry_text(control, values),
        }
    }

    /// Like `member`, for a field that is not shown.
    pub fn carry_member(&mut self, input: &Input, values: &InputValues) {
        self.carry_part(input, values);
        self.carry_clear_box(input, values);
    }

    fn carry_part(&mut self, input: &Input, values: &InputValues) {
        let outer = self.cursor.enter(&input.step);
        self.carry(input, values);
        self.cursor.leave(outer);
    }

    pub(super) fn carry_clear_box(&mut self, input: &Input, values: &InputValues) {
        if let Some(step) = input.clear_box.as_ref().filter(|_| values.is_cleared) {
            let outer = self.cursor.enter(step);
            self.hidden(TICKED);
            self.cursor.leave(outer);
        }
    }

    /// Writes the variants other than `except` as hidden inputs, so that a person who switches back
    /// to a variant finds what they typed.
    pub(super) fn carry_variants(
        &mut self,
        variants: &[Input],
        values: &InputValues,
        except: Option<usize>,
    ) {
        for (index, (variant, values)) in variants.iter().zip(&values.parts).enumerate() {
            if values.is_known && except != Some(index) {
                let outer = self.cursor.enter(&variant.step);
                self.here(variant);
                self.carry(variant, values);
                self.cursor.leave(outer);
            }
        }
    }

    pub(super) fn carry_text(&mut self, control: &Control, values: &InputValues) {
        match control {
            Control::Fixed => {}
            Control::File | Control::Checkbox if values.text.is_empty() => {}
            Control::File => self.hidden_below(FILE, &values.text),
            Control::Choices(_) => values.text.lines().for_each(|text| self.hidden(text)),
            _ => self.hidden(&values.text),
        }
    }

    #[inline]
    pub(super) fn companions(&mut self, values: &InputValues) {
        if let Some(original) = &values.extras().original {
            self.hidden_below(ORIGINAL, &original.to_json());
        }
        if let Some(key) = &values.extras().first_key {
            self.hidden_below(FIRST_KEY, key);
        }
        if values.is_forgotten {
            self.hidden_below(FORGOTTEN, &values.digest());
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

    /// Writes a hidden input that shows that a row or a variant exists, unless its own inputs
    /// always post something.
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
