//! The elements that a person types into or picks from.

use std::collections::HashSet;

use super::{Drawer, Lock, Value};
use crate::error::text::plain;
use crate::model::Rule;
use crate::render::html::held::TICKED;
use crate::render::html::names::INTENT;
use crate::render::html::plan::{Control, Entry, Hole, Offer, Offers, TextBox, choice_of};
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part, files};

impl Value<'_> {
    /// Only such an input can be locked and still be posted. Any other is disabled, beside a hidden copy.
    pub(super) fn is_read_only_text(&self, control: &Control) -> bool {
        self.lock == Some(Lock::ReadOnly)
            && matches!(control, Control::Text(it) if !matches!(it.entry, Entry::Range | Entry::Color))
    }
}

impl Drawer<'_> {
    #[inline]
    pub(super) fn control(&mut self, value: &Value<'_>, control: &Control, has_errors: bool) {
        match control {
            Control::Text(text_box) => self.text_box(value, control, text_box, has_errors),
            Control::Checkbox => self.checkbox(value, has_errors),
            Control::File { accept } => self.file(value, accept, has_errors),
            Control::Choice(offers) | Control::Variants(offers, _) => {
                self.options(value, offers, false, has_errors)
            }
            Control::Choices(offers) => self.options(value, offers, true, has_errors),
            _ => {}
        }
    }

    /// Goes on from an open `class` attribute.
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

    /// Whether the browser may hold a value to the rules. It knows nothing of an original.
    fn is_checked_by_browser(&self, value: &Value<'_>) -> bool {
        !self.style.leaves_checks_to_server
            && !value.is_conditional
            && value.lock.is_none()
            && value.held.original.is_none()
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
        let (text, classes) = (&value.held.text, self.classes);
        let is_checked = self.is_checked_by_browser(value);
        let entry = match text_box.entry_for(text) {
            Entry::Email if !is_checked => Entry::Text,
            // A picker cannot be blank, so it would change a stored blank.
            Entry::Color if text.is_empty() && value.held.original.is_some() => Entry::Text,
            entry => entry,
        };
        let is_area = matches!(entry, Entry::Lines | Entry::Json);
        let class = match entry {
            Entry::Range => classes.range,
            Entry::Color => classes.color,
            _ => classes.input,
        };
        match is_area {
            true => self.out.open("<textarea", class),
            false => self.out.raw("<input type=\"").raw(entry.type_name()).open("\"", class),
        };
        let is_read_only = value.is_read_only_text(control);
        self.identity(value, value.lock.is_none() || is_read_only, has_errors);
        self.out.raw_if(is_read_only, " readonly").add(&text_box.attributes);
        if !matches!(entry, Entry::Range | Entry::Color) {
            self.required(value);
        }
        match entry {
            _ if entry != text_box.entry => &mut self.out,
            _ if is_checked || entry == Entry::Range => {
                self.out.add(&text_box.constraints).add(&text_box.bounds)
            }
            Entry::Number | Entry::Time | Entry::DateTime => self.out.raw(" step=\"any\""),
            _ => &mut self.out,
        };
        // Such an input says that it has changed while it is still being typed into.
        if !matches!(
            entry,
            Entry::Number
                | Entry::Range
                | Entry::Color
                | Entry::Date
                | Entry::Time
                | Entry::DateTime
        ) {
            self.htmx(value);
        }
        // The parser drops a first line break, which must not be the value's.
        self.out.raw(if is_area { ">\n" } else { " value=\"" });
        match self.is_cutting_stencil {
            true => self.out.add(&Hole::Text.mark()),
            false if entry == Entry::Color && text.is_empty() => self.out.raw("#000000"),
            false => self.out.escaped(text),
        };
        self.out.raw(if is_area { "</textarea>" } else { "\">" });
    }

    /// The answer would blank a secret.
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
            .raw_if(!value.held.text.is_empty(), " checked");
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

    fn file(&mut self, value: &Value<'_>, accept: &Markup, has_errors: bool) {
        let name = files::name_in(&value.held.text);
        if let Some(name) = &name {
            self.out.open("<p", self.classes.file_name).raw("\">").escaped(name).raw("</p>");
        }
        self.out.open("<input type=\"file\"", self.classes.input);
        self.identity(value, value.lock.is_none(), has_errors);
        let is_needed =
            value.input.is_required && name.is_none() && self.is_checked_by_browser(value);
        self.out.add(accept).raw_if(is_needed, " required").raw(">");
    }

    fn options(&mut self, value: &Value<'_>, offers: &Offers, is_multiple: bool, has_errors: bool) {
        let text = value.held.text.as_str();
        let is_offered = |text: &str| offers.list.iter().any(|it| it.text == text);
        // A stored value that is no longer on offer stays, until it is changed.
        let stored =
            value.held.original.iter().flat_map(|it| it.text.lines()).filter(|it| !is_offered(it));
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
            self.out.add(&offer.title).raw("</option>");
        }
        self.out.raw("</select>");
    }

    /// The first has the id of the value, for the summary to link to.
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
        out.raw("\">").add(&offer.title).raw("</label></div>");
    }
}
