//! Draws the parts of a value one by one, for a table or for a template's own layout.

use super::button::row_verbs;
use super::field::LabelKind;
use super::{Drawer, Value};
use crate::inputs::plan::{Control, Input};
use crate::render::html::{Markup, Part, Piece};

impl Drawer<'_> {
    /// The field of the struct that the cursor is at, in parts. Its control has all of its inputs
    /// and buttons.
    pub fn piece_apart(&mut self, value: Value<'_>) -> Piece {
        let control = self.captured(|drawer| drawer.member_apart(value));
        self.cursor.enter(&value.input.step);
        self.piece_with(value, control)
    }

    /// The list that the cursor is at, in parts. Its control is the button that adds a row.
    pub fn list_apart(&mut self, list: Value<'_>, row: &Input) -> Piece {
        let add = self.captured(|drawer| drawer.add_button(list, row));
        self.piece_with(list, add)
    }

    /// The row that the cursor is at, in parts. Its control has the buttons that move and remove it.
    pub fn row_apart(&mut self, list: Value<'_>, row: Value<'_>, index: usize) -> Piece {
        let class = self.classes.cell_buttons;
        let buttons = self.captured(|drawer| drawer.buttons(row_verbs(&list, index), class, &row));
        self.piece_with(row, buttons)
    }

    /// The attributes that let the summary link to a group, and a button give it the focus.
    pub fn anchor_apart(&mut self) -> Markup {
        self.captured(Self::anchor)
    }

    fn piece_with(&mut self, value: Value<'_>, control: Markup) -> Piece {
        let mut parts = Vec::new();
        if self.plan.is_seen(value.input, value.values) {
            let has_errors = self.errors_here().next().is_some();
            let is_one_input = has_one_input(self.plan.control(value.input));
            let kind = if is_one_input { LabelKind::Label } else { LabelKind::Text };
            parts.push((Part::Label, self.captured(|drawer| drawer.label(&value, kind))));
            parts.push((Part::Hint, self.captured(|drawer| drawer.hint(&value))));
            parts.push((Part::Errors, self.captured(|drawer| drawer.errors(has_errors, &value))));
        }
        parts.push((Part::Control, control));
        let mut whole = Markup::default();
        parts.iter().for_each(|(_, markup)| _ = whole.add(markup));
        self.piece(&value, whole, parts)
    }

    /// Like `member`, without the field's label, hint and errors.
    pub(super) fn member_apart(&mut self, value: Value<'_>) {
        let outer = self.cursor.enter(&value.input.step);
        match self.plan.is_seen(value.input, value.values) {
            true => self.control_apart(Value { is_apart: true, ..value }),
            false => self.carry(value.input, value.values),
        }
        self.cursor.leave(outer);
        self.clear_box(value);
    }

    fn control_apart(&mut self, value: Value<'_>) {
        let (control, has_errors) =
            (self.plan.control(value.input), self.errors_here().next().is_some());
        self.companions(value.values);
        let is_group = !has_one_input(control);
        if is_group {
            self.out.raw("<div role=\"group\"");
            self.own_name(&value);
            self.described_by(&value, has_errors);
            if control.has_parts() {
                self.anchor();
            }
            self.out.raw(">");
        }
        if control.has_parts() {
            self.content(value);
        } else {
            self.posted_control(&value, control, has_errors);
            self.field_buttons(&value, control);
        }
        self.out.raw_if(is_group, "</div>");
        if let Control::Variants(_, variants) = control {
            self.chosen_variant(value, variants);
        }
    }

    /// Writes what a template has left out of a list's rows as hidden inputs. A field with an error is
    /// drawn after all, as nobody could mend it otherwise.
    pub(super) fn rest_of_rows(&mut self, list: Value<'_>) {
        let Control::List(row) = self.plan.control(list.input) else { return };
        let Control::Struct(fields) = self.plan.control(row) else {
            return self.carry(list.input, list.values);
        };
        self.companions(list.values);
        for (index, values) in list.values.parts.iter().enumerate() {
            let (outer, value) = (self.cursor.enter_row(index), list.row(row, values, index));
            self.here(row);
            if !self.is_taken_here() {
                self.companions(values);
                self.of_struct(&values.text, &fields.silent);
                for (input, values) in fields.inputs.iter().zip(&values.parts) {
                    match (self.is_taken(input), self.has_error_in(input)) {
                        (true, _) => {}
                        (false, true) => self.member(value.part(input, values)),
                        (false, false) => self.carry_member(input, values),
                    }
                }
            }
            self.cursor.leave(outer);
        }
    }

    fn has_error_in(&self, field: &Input) -> bool {
        let id = format!("{}-{}", self.cursor.id, field.step.id);
        let mut rests = self.frame.errors.iter().filter_map(|it| it.id.as_str().strip_prefix(&id));
        rests.any(|rest| rest.is_empty() || rest.starts_with('-'))
    }

    /// Writes an `aria-label` such as "Line 2, Quantity", for a control whose label may be elsewhere.
    pub(super) fn own_name(&mut self, value: &Value<'_>) {
        self.out.raw(" aria-label=\"");
        if let Some(row) = value.row_title.filter(|_| value.input.is_field) {
            row.write(&mut self.out).raw(", ");
        }
        value.title.write(&mut self.out).raw("\"");
    }

    fn captured(&mut self, draw: impl FnOnce(&mut Self)) -> Markup {
        let start = self.out.len();
        draw(self);
        let markup = self.out.since(start);
        self.out.truncate(start);
        markup
    }
}

/// Whether a `label` can name the control.
pub(super) fn has_one_input(control: &Control) -> bool {
    match control {
        Control::Choice(it) | Control::Choices(it) | Control::Variants(it, _) => it.is_select,
        _ => !control.has_parts(),
    }
}
