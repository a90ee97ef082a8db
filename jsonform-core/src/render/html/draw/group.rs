//! Draws values that have several inputs: structs, rows, optional sections and variants.

use super::{Drawer, Title, Value};
use crate::inputs::page_names::OPEN;
use crate::inputs::plan::{Control, Fields, Input, OnBlank};
use crate::inputs::values::TICKED;
use crate::model::Blank;
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part};

impl Drawer<'_> {
    /// Draws a value with several inputs as a group. A variant's content has no legend, because the
    /// variant picker above it already shows the name.
    pub(super) fn fieldset(&mut self, value: Value<'_>, has_legend: bool) {
        let (has_errors, has_focus) = (
            self.errors_here().next().is_some(),
            self.frame.focus.as_ref() == Some(&self.cursor.id),
        );
        let (start, outer_parts) = (self.out.len(), std::mem::take(&mut self.parts));
        match has_legend {
            true => self.out.open("<fieldset", self.classes.group),
            false => value
                .title
                .write(self.out.raw("<div role=\"group\" aria-label=\""))
                .open("\"", self.classes.variant),
        };
        self.out.also_class(&value.markup.class).raw("\" id=\"").add(&self.cursor.id).raw("\"");
        self.out
            .raw_if(has_errors || has_focus, " tabindex=\"-1\"")
            .raw_if(has_focus, " autofocus");
        self.described_by(&value, has_errors);
        self.out.raw(">");
        if has_legend && !value.title.is_empty() {
            let start = self.out.len();
            value
                .title
                .write(self.out.open("<legend", self.classes.legend).raw("\">"))
                .raw("</legend>");
            self.finish(Part::Label, start, &value);
        }
        self.hint(&value);
        self.errors(has_errors, &value);
        let content_start = self.out.len();
        self.content(value);
        if !self.style.replacements.is_empty() {
            self.parts.push((Part::Control, self.out.since(content_start)));
        }
        self.out.raw(if has_legend { "</fieldset>" } else { "</div>" });
        self.finish(Part::Group, start, &value);
        self.parts = outer_parts;
    }

    fn content(&mut self, value: Value<'_>) {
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
            Control::List(row) | Control::Map(row) => self.rows(value, row),
            Control::Section(inner) => self.section(value, inner),
            _ => {}
        }
    }

    pub(super) fn fields(&mut self, parent: Value<'_>, inputs: &[Input]) {
        let mut open_group = None;
        for (input, values) in inputs.iter().zip(&parent.values.parts) {
            let is_taken = !self.taken.is_empty() && self.is_taken(input);
            let group = self.page.markup(input).group.as_ref();
            if !is_taken && group != open_group && self.plan.is_seen(input, values) {
                self.out.raw_if(open_group.is_some(), "</fieldset>");
                open_group = group;
                if let Some(title) = open_group {
                    self.out
                        .open("<fieldset", self.classes.group)
                        .open("\"><legend", self.classes.legend);
                    self.out.raw("\">").add(title).raw("</legend>");
                }
            }
            if !is_taken {
                self.member(parent.part(input, values));
            }
        }
        self.out.raw_if(open_group.is_some(), "</fieldset>");
    }

    fn is_taken(&self, field: &Input) -> bool {
        let mut cursor = self.cursor.clone();
        cursor.enter(&field.step);
        self.taken.contains(&cursor.name)
    }

    /// Draws a field of the struct that the cursor is at, and the checkbox that clears the field.
    #[inline]
    pub fn member(&mut self, value: Value<'_>) {
        let outer = self.cursor.enter(&value.input.step);
        self.value(value);
        self.cursor.leave(outer);
        if value.input.clear_box.is_some() {
            self.clear_box(value);
        }
    }

    fn clear_box(&mut self, value: Value<'_>) {
        let is_seen = self.plan.is_seen(value.input, value.values) && value.lock.is_none();
        let Some(step) = value.input.clear_box.as_ref().filter(|_| is_seen) else {
            return self.carry_clear_box(value.input, value.values);
        };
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
        let (rules, len) = (list.input.rows, list.values.parts.len());
        let always_posts = self.plan.always_posts(row);
        for (index, values) in list.values.parts.iter().enumerate() {
            if self.is_full() {
                return;
            }
            let (outer, value) = (self.cursor.enter_row(index), list.item(row, values, index));
            if !always_posts {
                self.here(row);
            }
            self.out.open("<div", self.classes.row).raw("\">");
            self.value(value);
            let all = [Verb::Up, Verb::Down, Verb::Remove];
            self.buttons(all.into_iter().filter(|it| it.is_allowed(rules, index, len)), &value);
            self.out.raw("</div>");
            self.cursor.leave(outer);
        }
        self.kept_notice(&list);
        match self.plan.control(row) {
            _ if !Verb::Add.is_allowed(rules, 0, len) || list.lock.is_some() => {}
            Control::File => self.picker_for_rows(list.title, &self.page.markup(row).accept),
            _ => self.buttons([Verb::Add].into_iter(), &list),
        }
    }

    fn picker_for_rows(&mut self, title: Title<'_>, accept: &Markup) {
        let out = self
            .out
            .open("<div", self.classes.field)
            .open("\"><input type=\"file\"", self.classes.input);
        out.raw("\" name=\"").add(&self.cursor.name).raw("\" multiple").add(accept);
        title.write(out.raw(" aria-label=\"").add(&self.page.words.add).raw(": ")).raw("\"></div>");
    }

    fn section(&mut self, section: Value<'_>, inner: &Input) {
        let Some(values) = section.values.parts.first() else {
            self.kept_notice(&section);
            return self.buttons([Verb::Open].into_iter(), &section);
        };
        self.hidden_below(OPEN, "1");
        self.content(Value { title: section.title, ..section.part(inner, values) });
        let can_close = section.input.on_blank != OnBlank::RequiredError;
        self.buttons(can_close.then_some(Verb::Discard).into_iter(), &section);
    }

    /// Tells the person that leaving a write-only list or section empty keeps the stored value.
    fn kept_notice(&mut self, value: &Value<'_>) {
        if value.input.field.blank == Blank::KeepsStored && value.values.parts.is_empty() {
            self.out
                .open("<p", self.classes.hint)
                .raw("\">")
                .add(&self.page.words.keep)
                .raw("</p>");
        }
    }

    #[inline]
    fn buttons(&mut self, all: impl Iterator<Item = Verb>, value: &Value<'_>) {
        let mut all = all.filter(|_| value.lock.is_none()).peekable();
        if all.peek().is_some() {
            self.out.open("<div", self.classes.buttons).raw("\">");
            all.for_each(|verb| self.button(verb, value));
            self.out.raw("</div>");
        }
    }

    pub(super) fn variants(&mut self, value: Value<'_>, variants: &[Input]) {
        let chosen = value.values.chosen(variants);
        self.field_with_buttons(value, self.plan.control(value.input));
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
