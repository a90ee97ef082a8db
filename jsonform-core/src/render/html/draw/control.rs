//! Draws the elements that a person types into or picks from: `input`, `textarea` and `select`.

use std::collections::HashSet;

use super::{Drawer, Lock, Value};
use crate::error::text::plain;
use crate::inputs::files;
use crate::inputs::page_names::{INTENT, OFFSET};
use crate::inputs::plan::{Control, InputType, Offer, Offers, TextBox, choice_of};
use crate::inputs::values::TICKED;
use crate::model::Rule;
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
            Control::Choice(offers) | Control::Variants(offers, _) => {
                self.options(value, offers, false, has_errors)
            }
            Control::Choices(offers) => self.options(value, offers, true, has_errors),
            _ => {}
        }
    }

    /// Finishes a control's open `class` attribute, and writes its id, name, focus and ARIA
    /// attributes.
    #[inline(always)]
    fn identity(&mut self, value: &Value<'_>, is_posted: bool, has_errors: bool) {
        let has_focus = self.has_focus(value.input);
        let out =
            self.out.raw_if(has_errors, self.classes.invalid).raw("\" id=\"").add(&self.cursor.id);
        match is_posted {
            true => out.raw("\" name=\"").add(&self.cursor.name).raw("\""),
            false => out.raw("\" disabled"),
        };
        out.raw_if(has_errors, " aria-invalid=\"true\"").raw_if(has_focus, " autofocus");
        self.described_by(value, has_errors);
    }

    /// Whether the input gets attributes that make the browser validate it. An input with an
    /// `Original`, a value that its text cannot hold exactly, gets none: the browser would test the
    /// text, while the server uses the `Original`.
    fn is_checked_by_browser(&self, value: &Value<'_>) -> bool {
        !self.style.leaves_checks_to_server
            && !value.is_conditional
            && value.lock.is_none()
            && value.values.extras().original.is_none()
    }

    fn required(&mut self, value: &Value<'_>) {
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
        if let Some(offsets) = text_box.offsets_to_choose(text).filter(|_| value.lock.is_none()) {
            self.offset_choice(&offsets, chosen_offset);
        }
    }

    /// Asks which of two instants is meant, for a local time that occurs twice.
    #[cold]
    fn offset_choice(&mut self, offsets: &[String; 2], chosen: &str) {
        let ([question, answers @ ..], classes) = (&self.page.words.which_time, self.classes);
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
        if !self.style.has_htmx || value.is_secret || value.lock.is_some() {
            return;
        }
        let (id, out) = (&self.cursor.id, &mut self.out);
        let is_get = self.frame.is_sent_by_get();
        out.raw(if is_get { " hx-include=\"closest form\" hx-get=\"" } else { " hx-post=\"" })
            .add(&Markup::url(&self.frame.action))
            .raw("\" hx-trigger=\"change\" hx-swap=\"outerHTML\"");
        out.raw(" hx-target=\"#").add(id).raw("--field\" hx-select=\"#").add(id).raw("--field\"");
        out.attribute(
            "hx-vals",
            &format!(r#"{{"{INTENT}": "{}{}"}}"#, Verb::Check.prefix(), self.cursor.name),
        );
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
        let start = self.out.len();
        self.out
            .open("<label", self.classes.check_label)
            .raw("\" for=\"")
            .add(&self.cursor.id)
            .raw("\">");
        value.title.write(&mut self.out).raw("</label>");
        self.finish(Part::Label, start, value);
        self.out.raw("</div>");
    }

    fn file(&mut self, value: &Value<'_>, has_errors: bool) {
        let name = files::name_in(&value.values.text);
        if let Some(name) = &name {
            self.out.open("<p", self.classes.file_name).raw("\">").escaped(name).raw("</p>");
        }
        self.out.open("<input type=\"file\"", self.classes.input);
        self.identity(value, value.lock.is_none(), has_errors);
        let is_needed =
            value.input.is_required && name.is_none() && self.is_checked_by_browser(value);
        self.out.add(&value.markup.accept).raw_if(is_needed, " required").raw(">");
    }

    fn options(&mut self, value: &Value<'_>, offers: &Offers, is_multiple: bool, has_errors: bool) {
        let text = value.values.text.as_str();
        let is_offered = |text: &str| offers.has(text);
        // A stored value that is no longer among the choices is still offered, so that it can be
        // kept.
        let stored = value
            .values
            .extras()
            .original
            .iter()
            .flat_map(|it| it.text.lines())
            .filter(|it| !is_offered(it));
        let title =
            |text: &str| choice_of(text).map_or_else(|| text.into(), |it| plain(&it).into_owned());
        let stored: Vec<_> = stored.map(|it| Offer::new(it, &title(it))).collect();
        let is_stale = !is_multiple && stored.iter().all(|it| it.text != text) && !is_offered(text);
        let ticked: HashSet<_> =
            if is_multiple { text.lines().collect() } else { Default::default() };
        let is_picked = |offer: &Offer| match is_multiple {
            true => ticked.contains(&*offer.text),
            false => offer.text == text || (is_stale && offer.text.is_empty()),
        };
        let all = offers.list.iter().chain(&stored).map(|it| (it, is_picked(it)));
        if offers.is_select {
            self.select(value, all, is_multiple, has_errors);
        } else {
            all.enumerate().for_each(|(index, it)| {
                self.box_or_radio(value, index, it, is_multiple, has_errors)
            });
        }
    }

    fn select<'o>(
        &mut self,
        value: &Value<'_>,
        offers: impl Iterator<Item = (&'o Offer, bool)>,
        is_multiple: bool,
        has_errors: bool,
    ) {
        self.out.open("<select", self.classes.select);
        self.identity(value, value.lock.is_none(), has_errors);
        if is_multiple {
            self.out.raw(" multiple");
        } else {
            self.required(value);
        }
        if let Some(autocomplete) = &value.input.shape().look.autocomplete {
            self.out.attribute("autocomplete", autocomplete);
        }
        self.out.raw(">");
        for (offer, is_picked) in offers {
            self.out.raw("<option value=\"").escaped(&offer.text).raw(if is_picked {
                "\" selected>"
            } else {
                "\">"
            });
            self.out.escaped(&offer.title).raw("</option>");
        }
        self.out.raw("</select>");
    }

    /// Draws one checkbox or radio button of a group. The first has the value's id, so that the
    /// error summary can link to it.
    fn box_or_radio(
        &mut self,
        value: &Value<'_>,
        index: usize,
        (offer, is_picked): (&Offer, bool),
        is_box: bool,
        has_errors: bool,
    ) {
        if self.is_full() {
            return;
        }
        let is_required = !is_box && value.input.is_required && self.is_checked_by_browser(value);
        let (has_focus, classes, cursor) =
            (index == 0 && self.has_focus(value.input), self.classes, &self.cursor);
        let id = |out: &mut Markup| match index {
            0 => _ = out.add(&cursor.id),
            _ => _ = out.add(&cursor.id).raw("--n").number(index),
        };
        let tag = if is_box { "\"><input type=\"checkbox\"" } else { "\"><input type=\"radio\"" };
        let out = self.out.open("<div", classes.check).open(tag, classes.check_input);
        id(out.raw_if(has_errors, classes.invalid).raw("\" id=\""));
        match value.lock {
            None => out.raw("\" name=\"").add(&cursor.name).raw("\" value=\""),
            Some(_) => out.raw("\" disabled value=\""),
        };
        out.escaped(&offer.text)
            .raw("\"")
            .raw_if(is_picked, " checked")
            .raw_if(is_required, " required");
        out.raw_if(has_errors, " aria-invalid=\"true\"").raw_if(has_focus, " autofocus");
        id(out.open("><label", classes.check_label).raw("\" for=\""));
        out.raw("\">").escaped(&offer.title).raw("</label></div>");
    }
}
