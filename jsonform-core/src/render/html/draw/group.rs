//! Draws values that have several inputs: structs, rows, optional sections and variants.

use super::button::row_verbs;
use super::{Drawer, Value};
use crate::inputs::page_names::OPEN;
use crate::inputs::plan::{Control, Fields, Input, OnBlank};
use crate::inputs::values::TICKED;
use crate::model::Blank;
use crate::render::html::Part;
use crate::render::html::verb::Verb;

/// Inside this many groups, a further one gets no padding at its sides.
const MOST_PADDED_GROUPS: usize = 3;

impl Drawer<'_> {
    /// Draws a value with several inputs as a group. A variant's content has no legend, because the
    /// variant picker above it already shows the name.
    pub(super) fn fieldset(&mut self, value: Value<'_>, has_legend: bool) {
        let has_errors = self.errors_here().next().is_some();
        let (start, outer_parts) = (self.out.len(), std::mem::take(&mut self.parts));
        let is_deep = value.depth >= MOST_PADDED_GROUPS;
        if has_legend {
            self.out.open(
                "<fieldset",
                if is_deep { self.classes.deep_group } else { self.classes.group },
            );
        } else {
            let out = value.title.write(self.out.raw("<div role=\"group\" aria-label=\""));
            out.open("\"", if is_deep { self.classes.field } else { self.classes.variant });
        }
        self.out.also_class(&value.markup.class).raw("\"");
        self.anchor();
        self.own_attributes(value.input);
        self.described_by(&value, has_errors);
        self.out.raw(">");
        if has_legend && !value.title.is_empty() {
            let start = self.out.len();
            self.out.open("<legend", self.classes.legend).raw("\">");
            self.visible_title(value.title).raw("</legend>");
            self.finish(Part::Label, start, &value);
        }
        self.hint(&value);
        self.errors(has_errors, &value);
        let content_start = self.out.len();
        self.content(Value { depth: value.depth + 1, ..value });
        if !self.style.replacements.is_empty() {
            self.parts.push((Part::Control, self.out.since(content_start)));
        }
        self.out.raw(if has_legend { "</fieldset>" } else { "</div>" });
        self.finish(Part::Group, start, &value);
        self.parts = outer_parts;
    }

    /// Writes a group's id, and lets it take the focus if the summary links to it or a button has
    /// changed it.
    #[inline]
    pub(super) fn anchor(&mut self) {
        let has_focus = self.frame.focus.as_ref() == Some(&self.cursor.id);
        let can_take_focus = has_focus || self.errors_here().next().is_some();
        self.out.raw(" id=\"").add(&self.cursor.id).raw("\"");
        self.out.raw_if(can_take_focus, " tabindex=\"-1\"").raw_if(has_focus, " autofocus");
    }

    pub(super) fn content(&mut self, value: Value<'_>) {
        match self.plan.control(value.input) {
            Control::Struct(Fields { inputs, silent, .. }) => {
                self.of_struct(&value.values.text, silent);
                self.fields(value, inputs);
            }
            Control::Tuple(inputs) => {
                for (index, (input, values)) in inputs.iter().zip(&value.values.parts).enumerate() {
                    let outer = self.cursor.enter(&input.step);
                    self.value(if input.is_numbered {
                        value.item(input, values, index)
                    } else {
                        value.part(input, values)
                    });
                    self.cursor.leave(outer);
                }
            }
            Control::List(row) | Control::Map(row) => {
                match self.plan.control(row) {
                    _ if value.values.parts.is_empty() => self.kept_notice(&value),
                    Control::Struct(fields) if value.input.shape().look.is_table => {
                        self.rows_as_table(value, row, fields)
                    }
                    _ => self.rows(value, row),
                }
                self.add_button(value, row);
            }
            Control::Section(inner) => self.section(value, inner),
            _ => {}
        }
    }

    pub(super) fn fields(&mut self, parent: Value<'_>, inputs: &[Input]) {
        let mut open_group = None;
        for (input, values) in inputs.iter().zip(&parent.values.parts) {
            if self.taken.is_some() && self.is_taken(input) {
                continue;
            }
            let group = self.page.markup(input).group.as_ref();
            if group != open_group && self.plan.is_seen(input, values) {
                self.out.raw_if(open_group.is_some(), "</fieldset>");
                open_group = group;
                if let Some(title) = open_group {
                    self.out
                        .open("<fieldset", self.classes.group)
                        .open("\"><legend", self.classes.legend);
                    self.out.raw("\">").add(title).raw("</legend>");
                }
            }
            let depth = parent.depth + usize::from(open_group.is_some());
            self.member(Value { depth, ..parent.part(input, values) });
        }
        self.out.raw_if(open_group.is_some(), "</fieldset>");
    }

    pub(super) fn is_taken(&mut self, field: &Input) -> bool {
        let outer = self.cursor.enter(&field.step);
        let is_taken = self.is_taken_here();
        self.cursor.leave(outer);
        is_taken
    }

    /// Draws a field of the struct that the cursor is at, and the checkbox that clears the field.
    #[inline]
    pub fn member(&mut self, value: Value<'_>) {
        let outer = self.cursor.enter(&value.input.step);
        self.value(value);
        self.cursor.leave(outer);
        self.clear_box(value);
    }

    #[inline]
    pub(super) fn clear_box(&mut self, value: Value<'_>) {
        let Some(step) = &value.input.clear_box else { return };
        if !self.plan.is_seen(value.input, value.values) || value.lock.is_some() {
            return self.carry_clear_box(value.input, value.values);
        }
        let (outer, classes) = (self.cursor.enter(step), self.classes);
        let out = self.out.open("<div", classes.field).open("\"><div", classes.check);
        out.open("\"><input type=\"checkbox\"", classes.check_input)
            .raw("\" id=\"")
            .add(&self.cursor.id);
        out.raw("\" name=\"").add(&self.cursor.name).raw("\" value=\"").raw(TICKED).raw("\"");
        out.raw_if(value.values.is_cleared, " checked").open("><label", classes.check_label);
        value.title.write(out.raw("\" for=\"").add(&self.cursor.id).raw("\">"));
        out.raw(": ").add(&self.page.words.clear).raw("</label></div></div>");
        self.cursor.leave(outer);
    }

    fn rows(&mut self, list: Value<'_>, row: &Input) {
        let always_posts = self.plan.always_posts(row);
        for (index, values) in list.values.parts.iter().enumerate() {
            if self.is_full() {
                return;
            }
            let (outer, value) = (self.cursor.enter_row(index), list.row(row, values, index));
            if !always_posts {
                self.here(row);
            }
            self.out.open("<div", self.classes.row).raw("\">");
            if !self.is_taken_here() {
                self.value(value);
            }
            self.buttons(row_verbs(&list, index), self.classes.buttons, &value);
            self.out.raw("</div>");
            self.cursor.leave(outer);
        }
    }

    /// A list of files has a picker in place of the button.
    pub(super) fn add_button(&mut self, list: Value<'_>, row: &Input) {
        if !Verb::Add.is_allowed(list.input.rows, 0, list.values.parts.len()) || list.lock.is_some()
        {
            return;
        }
        if !matches!(self.plan.control(row), Control::File) {
            return self.buttons([Verb::Add].into_iter(), self.classes.buttons, &list);
        }
        let markup = self.page.markup(row);
        self.out
            .open("<div", self.classes.field)
            .open("\"><input type=\"file\"", self.classes.input);
        self.out.raw("\" name=\"").add(&self.cursor.name).raw("\" multiple").add(&markup.accept);
        self.own_attributes(row);
        let out = self.out.raw(" aria-label=\"").add(&self.page.words.add).raw(": ");
        list.title.write(out).raw("\">");
        self.size_limit(markup.max_size);
        self.out.raw("</div>");
    }

    fn section(&mut self, section: Value<'_>, inner: &Input) {
        let Some(values) = section.values.parts.first() else {
            self.kept_notice(&section);
            let open = section.input.can_open.then_some(Verb::Open);
            return self.buttons(open.into_iter(), self.classes.buttons, &section);
        };
        self.hidden_below(OPEN, "1");
        self.content(Value { title: section.title, ..section.part(inner, values) });
        let can_close = section.input.on_blank != OnBlank::RequiredError;
        self.buttons(
            can_close.then_some(Verb::Discard).into_iter(),
            self.classes.buttons,
            &section,
        );
    }

    /// Tells the person that leaving a write-only list or section empty keeps the stored value.
    fn kept_notice(&mut self, value: &Value<'_>) {
        if value.input.field.blank == Blank::KeepsStored && !value.is_new {
            self.out
                .open("<p", self.classes.hint)
                .raw("\">")
                .add(&self.page.words.keep)
                .raw("</p>");
        }
    }

    pub(super) fn variants(&mut self, value: Value<'_>, variants: &[Input]) {
        self.field_with_buttons(value, self.plan.control(value.input));
        self.chosen_variant(value, variants);
    }

    /// Draws what follows an enum's picker.
    pub(super) fn chosen_variant(&mut self, value: Value<'_>, variants: &[Input]) {
        let chosen = value.values.chosen(variants);
        self.carry_variants(variants, value.values, chosen);
        let Some(index) = chosen else { return };
        let (input, values) = (&variants[index], &value.values.parts[index]);
        let outer = self.cursor.enter(&input.step);
        let variant = Value { is_conditional: true, ..value.part(input, values) };
        let is_seen = |(input, values)| self.plan.is_seen(input, values);
        let has_texts = self.errors_here().next().is_some() || !variant.markup.hint.is_empty();
        let has_inputs = self.plan.inputs(input).zip(&values.parts).any(is_seen);
        self.here(input);
        match self.plan.control(input) {
            Control::Struct(_) if has_texts || has_inputs => self.fieldset(variant, false),
            Control::Struct(_) => self.carry(input, values),
            _ => self.value(variant),
        }
        self.cursor.leave(outer);
    }
}
