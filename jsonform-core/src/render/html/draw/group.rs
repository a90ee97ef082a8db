//! Values of several inputs: structs, rows, sections and variants.

use super::{Drawer, Title, Value};
use crate::model::Blank;
use crate::render::html::held::{TICKED, chosen};
use crate::render::html::names::OPEN;
use crate::render::html::plan::{Control, Input, OnBlank};
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part};

impl Drawer<'_> {
    /// Without a legend it is the content of a variant, which the picker above it names.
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
        self.out.also_class(&value.input.class).raw("\" id=\"").add(&self.cursor.id).raw("\"");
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
            Control::Struct { inputs, silent, .. } => {
                self.of_struct(&value.held.text, silent);
                self.fields(value, inputs);
            }
            Control::Tuple(inputs) => {
                for (index, (input, held)) in inputs.iter().zip(&value.held.parts).enumerate() {
                    let outer = self.cursor.enter(&input.step);
                    self.value(if input.is_numbered {
                        value.item(input, held, index)
                    } else {
                        value.part(input, held)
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
        for (input, held) in inputs.iter().zip(&parent.held.parts) {
            let is_taken = !self.taken.is_empty() && self.is_taken(input);
            if !is_taken && input.group.as_ref() != open_group && self.plan.is_seen(input, held) {
                self.out.raw_if(open_group.is_some(), "</fieldset>");
                open_group = input.group.as_ref();
                if let Some(title) = open_group {
                    self.out
                        .open("<fieldset", self.classes.group)
                        .open("\"><legend", self.classes.legend);
                    self.out.raw("\">").add(title).raw("</legend>");
                }
            }
            if !is_taken && !self.fills_stencil(&parent, input, held) {
                self.member(parent.part(input, held));
            }
        }
        self.out.raw_if(open_group.is_some(), "</fieldset>");
    }

    fn is_taken(&self, field: &Input) -> bool {
        let mut cursor = self.cursor.clone();
        cursor.enter(&field.step);
        self.taken.contains(&cursor.name)
    }

    /// A field of the struct that the cursor is at.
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
        let is_seen = self.plan.is_seen(value.input, value.held) && value.lock.is_none();
        let Some(step) = value.input.clear_box.as_ref().filter(|_| is_seen) else {
            return self.carry_clear_box(value.input, value.held);
        };
        let (outer, classes) = (self.cursor.enter(step), self.classes);
        let out = self.out.open("<div", classes.field).open("\"><div", classes.check);
        out.open("\"><input type=\"checkbox\"", classes.check_input)
            .raw("\" id=\"")
            .add(&self.cursor.id);
        out.raw("\" name=\"").add(&self.cursor.name).raw("\" value=\"").raw(TICKED).raw("\"");
        out.raw_if(value.held.is_cleared, " checked").open("><label", classes.check_label);
        value.title.write(out.raw("\" for=\"").add(&self.cursor.id).raw("\">"));
        out.raw(": ").add(&self.plan.words.clear).raw("</label></div></div>");
        self.cursor.leave(outer);
    }

    fn rows(&mut self, list: Value<'_>, row: &Input) {
        let (rules, len) = (list.input.rows, list.held.parts.len());
        let always_posts = self.plan.always_posts(row);
        for (index, held) in list.held.parts.iter().enumerate() {
            if self.is_full() {
                return;
            }
            let (outer, value) = (self.cursor.enter_row(index), list.item(row, held, index));
            if !always_posts {
                self.here(row);
            }
            self.out.open("<div", self.classes.row).raw("\">");
            self.value(value);
            let all = [Verb::Up, Verb::Down, Verb::Remove];
            self.buttons(all.into_iter().filter(|it| rules.allow(*it, index, len)), &value);
            self.out.raw("</div>");
            self.cursor.leave(outer);
        }
        self.kept_notice(&list);
        match self.plan.control(row) {
            _ if !rules.allow(Verb::Add, 0, len) || list.lock.is_some() => {}
            Control::File { accept } => self.picker_for_rows(list.title, accept),
            _ => self.buttons([Verb::Add].into_iter(), &list),
        }
    }

    fn picker_for_rows(&mut self, title: Title<'_>, accept: &Markup) {
        let out = self
            .out
            .open("<div", self.classes.field)
            .open("\"><input type=\"file\"", self.classes.input);
        out.raw("\" name=\"").add(&self.cursor.name).raw("\" multiple").add(accept);
        title.write(out.raw(" aria-label=\"").add(&self.plan.words.add).raw(": ")).raw("\"></div>");
    }

    fn section(&mut self, section: Value<'_>, inner: &Input) {
        let Some(held) = section.held.parts.first() else {
            self.kept_notice(&section);
            return self.buttons([Verb::Open].into_iter(), &section);
        };
        self.hidden_below(OPEN, "1");
        self.content(Value { title: section.title, ..section.part(inner, held) });
        let can_close = section.input.on_blank != OnBlank::Missing;
        self.buttons(can_close.then_some(Verb::Discard).into_iter(), &section);
    }

    /// A write-only value that is empty on an edit form does not remove the stored one.
    fn kept_notice(&mut self, value: &Value<'_>) {
        if value.input.field.blank == Blank::KeepsStored && value.held.parts.is_empty() {
            self.out
                .open("<p", self.classes.hint)
                .raw("\">")
                .add(&self.plan.words.keep)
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
        let chosen = chosen(variants, value.held);
        self.field_with_buttons(value, self.plan.control(value.input));
        self.carry_variants(variants, value.held, chosen);
        let Some(index) = chosen else { return };
        let (input, held) = (&variants[index], &value.held.parts[index]);
        let outer = self.cursor.enter(&input.step);
        let variant = Value { is_conditional: true, ..value.part(input, held) };
        let is_seen = |(input, held)| self.plan.is_seen(input, held);
        let has_texts = self.errors_here().next().is_some() || !input.hint.is_empty();
        let has_inputs = self.plan.inputs(input).zip(&held.parts).any(is_seen);
        self.here(input);
        match self.plan.control(input) {
            Control::Struct { .. } if has_texts || has_inputs => self.fieldset(variant, false),
            Control::Struct { .. } => self.carry(input, held),
            _ => self.value(variant),
        }
        self.cursor.leave(outer);
    }
}
