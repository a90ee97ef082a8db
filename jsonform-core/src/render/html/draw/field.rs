//! Draws one field: its label, hint, errors, control and buttons.

use super::apart::has_one_input;
use super::{Drawer, Title, Value};
use crate::inputs::plan::Control;
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part};

/// The element that has a label's text.
#[derive(Clone, Copy)]
pub(super) enum LabelKind {
    Label,
    Legend,
    /// For several inputs that a template has not put into a `fieldset`.
    Text,
}

impl Drawer<'_> {
    pub(super) fn field_with_buttons(&mut self, value: Value<'_>, control: &Control) {
        if field_verbs(&value, control).next().is_none() {
            return self.field(value, control);
        }
        self.out.open("<div", self.classes.row).raw("\">");
        self.field(value, control);
        self.field_buttons(&value, control);
        self.out.raw("</div>");
    }

    pub(super) fn field_buttons(&mut self, value: &Value<'_>, control: &Control) {
        self.buttons(field_verbs(value, control), self.classes.buttons, value);
        if !value.is_apart && field_verbs(value, control).any(|verb| verb == Verb::Update) {
            let out = self.out.open("<p", self.classes.hint).raw("\" data-jf-without-script>");
            out.add(&self.page.words.update_hint).raw("</p>");
        }
    }

    fn field(&mut self, value: Value<'_>, control: &Control) {
        let has_errors = self.errors_here().next().is_some();
        let is_fieldset = !has_one_input(control);
        self.hidden_copy(&value, control);
        let (start, outer_parts) = (self.out.len(), std::mem::take(&mut self.parts));
        let tag = if is_fieldset { "<fieldset" } else { "<div" };
        self.out.open(tag, self.classes.field).also_class(&value.markup.class).raw("\"");
        if self.style.has_htmx {
            self.cursor.write_id_for_selector("--field", self.out.raw(" id=\"")).raw("\"");
        }
        if is_fieldset {
            self.described_by(&value, has_errors);
        }
        self.out.raw(">");
        match control {
            Control::Checkbox => {}
            _ => self.label(&value, if is_fieldset { LabelKind::Legend } else { LabelKind::Label }),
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

    /// Draws a control with its hidden copy, if it needs one.
    pub(super) fn posted_control(
        &mut self,
        value: &Value<'_>,
        control: &Control,
        has_errors: bool,
    ) {
        self.hidden_copy(value, control);
        let start = self.out.len();
        self.control(value, control, has_errors);
        self.finish(Part::Control, start, value);
    }

    /// A browser posts neither a disabled input nor the file that a picker stands for.
    fn hidden_copy(&mut self, value: &Value<'_>, control: &Control) {
        let is_disabled = value.lock.is_some() && !value.is_read_only_text(control);
        if is_disabled || matches!(control, Control::File) {
            self.carry_text(control, value.values);
        }
    }

    pub(super) fn label(&mut self, value: &Value<'_>, kind: LabelKind) {
        let (start, words) = (self.out.len(), &self.page.words);
        // Screen readers need a label for each input, so an empty label becomes an invisible one.
        let class = if value.title.is_empty() { self.classes.unseen } else { self.classes.label };
        let (tag, end) = match kind {
            LabelKind::Label => ("<label", "</label>"),
            LabelKind::Legend => ("<legend", "</legend>"),
            LabelKind::Text => ("<span", "</span>"),
        };
        self.out.open(tag, class);
        if let LabelKind::Label = kind {
            self.out.raw("\" for=\"").add(&self.cursor.id);
        }
        self.out.raw("\">");
        match value.title.is_empty() {
            true => Title::of(&self.cursor.name).write(&mut self.out),
            false => self.visible_title(value.title),
        };
        let remark = match value.markup {
            _ if value.lock.is_some() => None,
            markup if markup.says_optional => Some(&words.optional),
            markup if markup.says_blank_keeps && !value.is_new => Some(&words.blank_keeps),
            _ => None,
        };
        if let Some(remark) = remark {
            self.out.open(" <span", self.classes.optional).raw("\">").add(remark).raw("</span>");
        }
        self.out.raw(end);
        self.finish(Part::Label, start, value);
    }

    #[inline]
    pub(super) fn hint(&mut self, value: &Value<'_>) {
        let (start, hint, words) = (self.out.len(), &value.markup.hint, &self.page.words);
        if !hint.is_empty() {
            self.paragraph(self.classes.hint, "--hint").add(hint).raw("</p>");
        }
        if let Some(name) = &value.values.extras().lost_file {
            let out = self.out.open("<p", self.classes.notice).raw("\">");
            out.add(&words.not_kept).raw(" ").escaped(name).raw("</p>");
        }
        if value.values.is_forgotten {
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
        if self.descriptions(value, has_errors).next().is_some() {
            let mut ids = Markup::default();
            self.write_descriptions(value, has_errors, &mut ids);
            self.out.raw(" aria-describedby=\"").add(&ids).raw("\"");
        }
    }

    /// Writes the ids of the elements that describe an input, with spaces between them.
    pub(super) fn write_descriptions(&self, value: &Value<'_>, has_errors: bool, out: &mut Markup) {
        for (index, suffix) in self.descriptions(value, has_errors).enumerate() {
            out.raw_if(index > 0, " ").add(&self.cursor.id).raw(suffix);
        }
    }

    #[inline]
    fn descriptions(
        &self,
        value: &Value<'_>,
        has_errors: bool,
    ) -> impl Iterator<Item = &'static str> + use<> {
        let all = [
            (!value.markup.hint.is_empty(), "--hint"),
            (value.values.is_forgotten, "--notice"),
            (has_errors, "--errors"),
        ];
        all.into_iter().filter(|it| it.0).map(|it| it.1)
    }
}

/// The buttons beside one input.
#[inline]
fn field_verbs(value: &Value<'_>, control: &Control) -> impl Iterator<Item = Verb> + use<> {
    let (input, is_free) = (value.input, value.lock.is_none());
    let has_file =
        input.is_field && matches!(control, Control::File) && !value.values.text.is_empty();
    let has_update = input.has_dependants || matches!(control, Control::Variants(..));
    let all = [(has_file, Verb::Discard), (has_update, Verb::Update)];
    all.into_iter().filter(move |it| it.0 && is_free).map(|it| it.1)
}
