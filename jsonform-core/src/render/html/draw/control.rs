//! Draws the elements that a person types into or ticks: `input` and `textarea`.

use super::options::Picker;
use super::{Drawer, Lock, Value};
use crate::inputs::files;
use crate::inputs::page_names::{HAS_SUMMARY, INTENT, OFFSET};
use crate::inputs::plan::{Control, InputType, NumberSteps, TextBox};
use crate::inputs::values::TICKED;
use crate::model::rules::file::size_in_words;
use crate::model::{Number, Rule};
use crate::render::html::cursor::Cursor;
use crate::render::html::forget::largest_carried_file;
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part};

impl Value<'_> {
    /// Whether the value is drawn as a text input with `readonly`, which the browser still posts.
    /// Other locked inputs are `disabled` and not posted, so they need a hidden copy.
    pub(super) fn is_read_only_text(&self, control: &Control) -> bool {
        self.lock == Some(Lock::ReadOnly)
            && matches!(control, Control::Text(it) if !matches!(it.input_type, InputType::Range | InputType::Color))
    }
}

impl Drawer<'_> {
    #[inline]
    pub(super) fn control(&mut self, value: &Value<'_>, control: &Control, has_errors: bool) {
        match control {
            Control::Text(text_box) => self.text_box(value, control, text_box, has_errors),
            Control::Checkbox => self.checkbox(value, has_errors),
            Control::File => self.file(value, has_errors),
            Control::Choice(offers) | Control::Choices(offers) | Control::Variants(offers, _) => {
                let is_multiple = matches!(control, Control::Choices(_));
                let picker = Picker::new(value, is_multiple, has_errors);
                match &offers.lookup {
                    Some(lookup) => self.lookup(picker, offers, lookup),
                    None => self.options(picker, offers),
                }
            }
            _ => {}
        }
    }

    /// Finishes a control's open `class` attribute, and writes its id, name, focus and ARIA
    /// attributes.
    #[inline(always)]
    pub(super) fn identity(&mut self, value: &Value<'_>, is_posted: bool, has_errors: bool) {
        let has_focus = self.has_focus(value.input);
        let out =
            self.out.invalid_if(has_errors, self.classes).raw("\" id=\"").add(&self.cursor.id);
        match is_posted {
            true => out.raw("\" name=\"").add(&self.cursor.name).raw("\""),
            false => out.raw("\" disabled"),
        };
        out.raw_if(has_errors, " aria-invalid=\"true\"").raw_if(has_focus, " autofocus");
        self.own_attributes(value.input);
        if value.is_apart {
            self.own_name(value);
        }
        self.described_by(value, has_errors);
    }

    /// Whether the input gets attributes that make the browser validate it. An input with an
    /// `Original`, a value that its text cannot hold exactly, gets none: the browser would test the
    /// text, while the server uses the `Original`.
    pub(super) fn is_checked_by_browser(&self, value: &Value<'_>) -> bool {
        !self.style.leaves_checks_to_server
            && !value.is_conditional
            && value.lock.is_none()
            && value.values.extras().original.is_none()
    }

    pub(super) fn required(&mut self, value: &Value<'_>) {
        let attribute =
            if self.is_checked_by_browser(value) { " required" } else { " aria-required=\"true\"" };
        self.out.raw_if(value.input.is_required && value.lock.is_none(), attribute);
    }

    fn text_box(
        &mut self,
        value: &Value<'_>,
        control: &Control,
        text_box: &TextBox,
        has_errors: bool,
    ) {
        let (text, chosen_offset) = text_box.split_chosen_offset(&value.values.text);
        // A slider cannot be blank, and must show the number that it will post.
        let is_blank_slider = text.is_empty() && text_box.type_for(text) == InputType::Range;
        let least = text_box.steps.min.filter(|_| is_blank_slider).map(|it| it.to_string());
        let text = least.as_deref().unwrap_or(text);
        let classes = self.classes;
        let attributes = &value.markup.text_attributes;
        let is_checked = self.is_checked_by_browser(value);
        let input_type = match text_box.type_for(text) {
            InputType::Email if !is_checked => InputType::Text,
            // A color picker cannot be blank, so it would change a stored blank to black.
            InputType::Color if text.is_empty() && value.values.extras().original.is_some() => {
                InputType::Text
            }
            input_type => input_type,
        };
        let is_area = matches!(input_type, InputType::Lines | InputType::Json);
        let class = match input_type {
            InputType::Range => classes.range,
            InputType::Color => classes.color,
            _ => classes.input,
        };
        match is_area {
            true => self.out.open("<textarea", class),
            false => self.out.raw("<input type=\"").raw(input_type.type_name()).open("\"", class),
        };
        let is_read_only = value.is_read_only_text(control);
        self.identity(value, value.lock.is_none() || is_read_only, has_errors);
        self.out.raw_if(is_read_only, " readonly").add(&attributes.hints);
        if !matches!(input_type, InputType::Range | InputType::Color) {
            self.required(value);
        }
        match input_type {
            InputType::Number if text_box.input_type == InputType::Range => {
                self.out.raw(" step=\"any\"")
            }
            _ if input_type != text_box.input_type => &mut self.out,
            _ if is_checked || input_type == InputType::Range => {
                self.out.add(&attributes.constraints).add(&attributes.bounds)
            }
            InputType::Number | InputType::Time | InputType::DateTime => {
                self.out.raw(" step=\"any\"")
            }
            _ => &mut self.out,
        };
        // These input types fire `change` while the person is still editing, so they get no htmx.
        if !matches!(
            input_type,
            InputType::Number
                | InputType::Range
                | InputType::Color
                | InputType::Date
                | InputType::Time
                | InputType::DateTime
        ) {
            self.htmx(value);
        }
        // HTML parsers drop the first line break in a `textarea`. Add one, to protect the value's
        // own.
        self.out.raw(if is_area { ">\n" } else { " value=\"" });
        let is_blank_color = input_type == InputType::Color && text.is_empty();
        self.out.escaped(if is_blank_color { "#000000" } else { text });
        self.out.raw(if is_area { "</textarea>" } else { "\">" });
        if input_type == InputType::Range {
            self.range_ends(text_box.steps, text);
        }
        if let Some(offsets) = text_box.offsets_to_choose(text).filter(|_| value.lock.is_none()) {
            self.offset_choice(&offsets, chosen_offset);
        }
    }

    /// A slider tells a screen reader its ends and its value, and shows neither.
    fn range_ends(&mut self, steps: NumberSteps, value: &str) {
        let end = |number: Option<Number>| number.map(|it| it.to_string()).unwrap_or_default();
        let out =
            self.out.open("<div", self.classes.range_ends).raw("\" aria-hidden=\"true\"><span>");
        out.escaped(&end(steps.min)).raw("</span><output for=\"").add(&self.cursor.id).raw("\">");
        out.escaped(value).raw("</output><span>").escaped(&end(steps.max)).raw("</span></div>");
    }

    /// Asks which of two instants is meant, for a local time that occurs twice.
    #[cold]
    fn offset_choice(&mut self, offsets: &[String; 2], chosen: &str) {
        let (words, classes) = (&self.page.words, self.classes);
        let (question, answers) = (&words.which_time, [&words.earlier_time, &words.later_time]);
        let (out, cursor) = (&mut self.out, &self.cursor);
        out.open("<fieldset", classes.field).open("\"><legend", classes.label).raw("\">");
        out.add(question).raw("</legend>");
        for (index, (offset, answer)) in offsets.iter().zip(answers).enumerate() {
            out.open("<div", classes.check).open("\"><input type=\"radio\"", classes.check_input);
            out.raw("\" id=\"").add(&cursor.id).raw("--offset").number(index).raw("\" name=\"");
            cursor.write_below(OFFSET, out).raw("\"").attribute("value", offset);
            out.raw_if(offset == chosen, " checked").open("><label", classes.check_label);
            out.raw("\" for=\"").add(&cursor.id).raw("--offset").number(index).raw("\">");
            out.add(answer).raw(" (UTC").escaped(offset).raw(")</label></div>");
        }
        out.raw("</fieldset>");
    }

    /// Writes the htmx attributes that have the server check the input when it changes. A secret
    /// gets none, because the response would replace it with a blank input.
    #[inline]
    fn htmx(&mut self, value: &Value<'_>) {
        if !self.style.has_htmx || value.is_secret || value.is_apart || value.lock.is_some() {
            return;
        }
        let (cursor, out) = (&self.cursor, &mut self.out);
        let is_get = self.frame.is_sent_by_get();
        out.raw(if is_get { " hx-include=\"closest form\" hx-get=\"" } else { " hx-post=\"" });
        out.add(&Markup::url(&self.frame.action)).raw("\" hx-trigger=\"change\"");
        // Only elements that the answer has are swapped, so a login page changes nothing.
        cursor.write_id_for_selector("--field", out.raw(" hx-swap=\"none\" hx-select-oob=\"#"));
        let mut values = format!(r#""{INTENT}": "{}{}""#, Verb::Check.prefix(), cursor.name);
        if self.frame.has_summary_for_htmx() {
            Cursor::new(self.frame.id_prefix()).write_id_for_selector("--summary", out.raw(",#"));
            values += &format!(r#", "{HAS_SUMMARY}": "1""#);
        }
        out.raw("\" hx-status:4xx=\"selectOOB:#none\" hx-status:5xx=\"selectOOB:#none\"");
        out.attribute("hx-vals", &format!("{{{values}}}"));
    }

    fn checkbox(&mut self, value: &Value<'_>, has_errors: bool) {
        let must_be_ticked =
            value.input.shape().has_rule(&Rule::MustAccept) && self.is_checked_by_browser(value);
        self.out
            .open("<div", self.classes.check)
            .open("\"><input type=\"checkbox\"", self.classes.check_input);
        self.identity(value, value.lock.is_none(), has_errors);
        self.out
            .raw(" value=\"")
            .raw(TICKED)
            .raw("\"")
            .raw_if(value.values.text == TICKED, " checked");
        self.out.raw_if(must_be_ticked, " required").raw(">");
        if !value.is_apart {
            let start = self.out.len();
            self.out
                .open("<label", self.classes.check_label)
                .raw("\" for=\"")
                .add(&self.cursor.id)
                .raw("\">");
            self.visible_title(value.title).raw("</label>");
            self.finish(Part::Label, start, value);
        }
        self.out.raw("</div>");
    }

    fn file(&mut self, value: &Value<'_>, has_errors: bool) {
        let name = files::name_in(&value.values.text);
        if let Some(name) = &name {
            let out =
                self.out.open("<p", self.classes.hint).raw("\">").add(&self.page.words.attached);
            out.open(" <strong", self.classes.file_name)
                .raw("\">")
                .escaped(name)
                .raw("</strong></p>");
        }
        self.out.open("<input type=\"file\"", self.classes.input);
        self.identity(value, value.lock.is_none(), has_errors);
        let is_needed =
            value.input.is_required && name.is_none() && self.is_checked_by_browser(value);
        self.out.add(&value.markup.accept).raw_if(is_needed, " required").raw(">");
        if value.lock.is_none() {
            self.size_limit(value.markup.max_size);
        }
    }

    /// Says how large a file may be, by its field's `max_size` and by the form's own limit.
    pub(super) fn size_limit(&mut self, max_size: Option<usize>) {
        let of_post = self.frame.max_bytes;
        let of_page =
            if self.frame.has_next_step() { largest_carried_file(of_post) } else { of_post };
        let limit = size_in_words(max_size.unwrap_or(usize::MAX).min(of_page));
        let out = self.out.open("<p", self.classes.hint).raw("\">");
        out.add(&self.page.words.largest_file).raw(" ").escaped(&limit).raw("</p>");
    }
}
