//! Draws one field: its label, hint, errors, control and buttons.

use super::{Drawer, Title, Value};
use crate::inputs::plan::Control;
use crate::render::html::Markup;
use crate::render::html::Part;
use crate::render::html::verb::Verb;

impl Drawer<'_> {
    pub(super) fn field_with_buttons(&mut self, value: Value<'_>, control: &Control) {
        let input = value.input;
        let has_file =
            input.is_field && matches!(control, Control::File) && !value.values.text.is_empty();
        let has_update = input.has_dependants || matches!(control, Control::Variants(..));
        if value.lock.is_some() || !(has_file || has_update) {
            return self.field(value, control);
        }
        self.out.open("<div", self.classes.row).raw("\">");
        self.field(value, control);
        self.out.open("<div", self.classes.buttons).raw("\">");
        if has_file {
            self.button(Verb::Discard, &value);
        }
        if has_update {
            self.button(Verb::Update, &value);
        }
        self.out.raw("</div></div>");
    }

    fn field(&mut self, value: Value<'_>, control: &Control) {
        let has_errors = self.errors_here().next().is_some();
        let is_fieldset = matches!(control, Control::Choice(it) | Control::Choices(it) | Control::Variants(it, _) if !it.is_select);
        if value.lock.is_some() && !value.is_read_only_text(control)
            || matches!(control, Control::File)
        {
            self.carry_text(control, value.values);
        }
        let (start, outer_parts) = (self.out.len(), std::mem::take(&mut self.parts));
        let tag = if is_fieldset { "<fieldset" } else { "<div" };
        self.out.open(tag, self.classes.field).also_class(&value.markup.class).raw("\"");
        if self.style.has_htmx {
            self.out.raw(" id=\"").add(&self.cursor.id).raw("--field\"");
        }
        if is_fieldset {
            self.described_by(&value, has_errors);
        }
        self.out.raw(">");
        match control {
            Control::Checkbox => {}
            _ => self.label(&value, is_fieldset),
        }
        self.hint(&value);
        self.errors(has_errors, &value);
        let control_start = self.out.len();
        self.control(&value, control, has_errors);
        self.finish(Part::Control, control_start, &value);
        self.out.raw(if is_fieldset { "</fieldset>" } else { "</div>" });
        self.finish(Part::Field, start, &value);
        self.parts = outer_parts;
    }

    fn label(&mut self, value: &Value<'_>, is_legend: bool) {
        let (start, out) = (self.out.len(), &mut self.out);
        // Screen readers need a label for each input, so an empty label becomes an invisible one.
        let (class, title) = match value.title.is_empty() {
            true => (self.classes.unseen, Title::of(&self.cursor.name)),
            false => (self.classes.label, value.title),
        };
        match is_legend {
            true => out.open("<legend", class).raw("\">"),
            false => out.open("<label", class).raw("\" for=\"").add(&self.cursor.id).raw("\">"),
        };
        title.write(out);
        if value.markup.says_optional && value.lock.is_none() {
            out.open(" <span", self.classes.optional)
                .raw("\">")
                .add(&self.page.words.optional)
                .raw("</span>");
        }
        out.raw(if is_legend { "</legend>" } else { "</label>" });
        self.finish(Part::Label, start, value);
    }

    #[inline]
    pub(super) fn hint(&mut self, value: &Value<'_>) {
        let (start, hint) = (self.out.len(), &value.markup.hint);
        if !hint.is_empty() {
            self.paragraph(self.classes.hint, "--hint").add(hint).raw("</p>");
        }
        if value.values.is_forgotten {
            let words = &self.page.words;
            self.paragraph(self.classes.notice, "--notice").add(&words.retype).raw("</p>");
        }
        if self.out.len() > start {
            self.finish(Part::Hint, start, value);
        }
    }

    #[inline]
    pub(super) fn errors(&mut self, has_errors: bool, value: &Value<'_>) {
        if !has_errors {
            return;
        }
        let (start, classes, words) = (self.out.len(), self.classes, &self.page.words);
        let errors: Vec<_> = self.errors_here().collect();
        let out = self.paragraph(classes.errors, "--errors");
        out.open("<span", classes.unseen).raw("\">").add(&words.error).raw(" </span>");
        for (index, error) in errors.into_iter().enumerate() {
            out.raw_if(index > 0, "<br>").add(&error.message);
        }
        out.raw("</p>");
        self.finish(Part::Errors, start, value);
    }

    pub(super) fn paragraph(
        &mut self,
        class: &'static str,
        id_suffix: &'static str,
    ) -> &mut Markup {
        self.out.open("<p", class).raw("\" id=\"").add(&self.cursor.id).raw(id_suffix).raw("\">")
    }

    #[inline]
    pub(super) fn described_by(&mut self, value: &Value<'_>, has_errors: bool) {
        if value.markup.hint.is_empty() && !value.values.is_forgotten && !has_errors {
            return;
        }
        let all = [
            (!value.markup.hint.is_empty(), "--hint"),
            (value.values.is_forgotten, "--notice"),
            (has_errors, "--errors"),
        ];
        let mut before = " aria-describedby=\"";
        for (_, suffix) in all.into_iter().filter(|it| it.0) {
            self.out.raw(before).add(&self.cursor.id).raw(suffix);
            before = " ";
        }
        self.out.raw_if(before.len() == 1, "\"");
    }

    #[inline]
    pub(super) fn button(&mut self, verb: Verb, value: &Value<'_>) {
        let (start, [before_name, before_title, end]) =
            (self.out.len(), &self.page.buttons[verb as usize]);
        self.out
            .open("<button type=\"submit\"", self.classes.button)
            .add(before_name)
            .add(&self.cursor.name);
        value.title.write(self.out.add(before_title)).add(end);
        self.finish(Part::Button, start, value);
    }
}
