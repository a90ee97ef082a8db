//! Draws what a person picks from: a `select`, radio buttons or checkboxes.

use std::collections::HashSet;

use super::{Drawer, Value};
use crate::document::{Document, Id};
use crate::error::text::single_value;
use crate::inputs::plan::{Offer, Offers, value_text_of};
use crate::model::{Choice, Kind, Shape};
use crate::render::html::Markup;

/// An input whose options are being drawn.
pub(super) struct Picker<'p> {
    pub value: &'p Value<'p>,
    pub is_multiple: bool,
    pub has_errors: bool,
    /// The texts of the options that are picked.
    picked: HashSet<&'p str>,
    /// The number in the id of the next radio button or checkbox. 0 is for the value's own id, which
    /// the error summary links to.
    pub next_number: usize,
    pub is_required: bool,
    /// The options that a search has found, which the script suggests.
    pub results: HashSet<String>,
}

impl<'p> Picker<'p> {
    pub fn new(value: &'p Value<'p>, is_multiple: bool, has_errors: bool) -> Self {
        let text = value.values.text.as_str();
        let picked = if is_multiple { text.lines().collect() } else { HashSet::from([text]) };
        Self {
            value,
            is_multiple,
            has_errors,
            picked,
            next_number: 0,
            is_required: false,
            results: HashSet::new(),
        }
    }

    fn is_picked(&self, offer: &Offer) -> bool {
        self.picked.contains(&*offer.text)
    }
}

impl Drawer<'_> {
    pub(super) fn options(&mut self, mut picker: Picker<'_>, offers: &Offers) {
        let (value, text) = (picker.value, picker.value.values.text.as_str());
        let stored = self.stored_offers(value, offers);
        if !picker.is_multiple && !offers.has(text) && stored.iter().all(|it| it.text != text) {
            picker.picked = HashSet::from([""]);
        }
        let all = offers.list.iter().chain(&stored);
        if offers.is_select {
            return self.select(&picker, all);
        }
        picker.is_required =
            !picker.is_multiple && value.input.is_required && self.is_checked_by_browser(value);
        self.boxes_or_radios(&mut picker, all);
    }

    /// The options that a value has beyond `offers`. A stored value that is no longer among the
    /// choices is still drawn, so that it can be kept. A lookup has what was stored, as a way back,
    /// and what is picked.
    pub(super) fn stored_offers(&self, value: &Value<'_>, offers: &Offers) -> Vec<Offer> {
        let first = value.values.extras().original.iter().flat_map(|it| it.text.lines());
        let picked = value.values.text.lines().filter(|_| offers.lookup.is_some());
        let mut seen = HashSet::new();
        let texts = first.chain(picked).filter(|text| !offers.has(text) && seen.insert(*text));
        let offer = |text: &str| {
            let choice = match &offers.lookup {
                Some(lookup) => self
                    .frame
                    .findings
                    .iter()
                    .find_map(|it| it.record(lookup, &value_text_of(text))),
                None => former_choice(value.input.shape(), text),
            };
            let title = choice.map_or_else(|| value_text_of(text), |it| it.title.as_str().into());
            let is_gone = offers.lookup.is_none() || choice.is_some_and(Choice::is_retired);
            match is_gone && value.lock.is_none() {
                true => Offer::new(text, &format!("{title} {}", self.page.unavailable)),
                false => Offer::new(text, &title),
            }
        };
        texts.map(offer).collect()
    }

    fn select<'o>(&mut self, picker: &Picker<'_>, offers: impl Iterator<Item = &'o Offer>) {
        let value = picker.value;
        self.out.open("<select", self.classes.select);
        self.identity(value, value.lock.is_none(), picker.has_errors);
        if picker.is_multiple {
            self.out.raw(" multiple");
        } else {
            self.required(value);
        }
        if let Some(autocomplete) = &value.input.shape().look.autocomplete {
            self.out.attribute("autocomplete", autocomplete);
        }
        let (out, mut open_group) = (self.out.raw(">"), &None);
        for offer in offers {
            if offer.group != *open_group {
                out.raw_if(open_group.is_some(), "</optgroup>");
                open_group = &offer.group;
                if let Some(title) = open_group {
                    out.raw("<optgroup").attribute("label", title).raw(">");
                }
            }
            out.raw("<option value=\"").escaped(&offer.text);
            out.raw(if picker.is_picked(offer) { "\" selected>" } else { "\">" });
            out.escaped(&offer.title).raw("</option>");
        }
        out.raw_if(open_group.is_some(), "</optgroup>").raw("</select>");
    }

    pub(super) fn boxes_or_radios<'o>(
        &mut self,
        picker: &mut Picker<'_>,
        offers: impl Iterator<Item = &'o Offer>,
    ) {
        let mut open_group = &None;
        for offer in offers {
            if self.is_full() {
                return;
            }
            if offer.group != *open_group {
                self.out.raw_if(open_group.is_some(), "</fieldset>");
                open_group = &offer.group;
                if let Some(title) = open_group {
                    let out = self.out.open("<fieldset", self.classes.choice_group);
                    out.open("\"><legend", self.classes.choice_group_title).raw("\">");
                    out.escaped(title).raw("</legend>");
                }
            }
            self.box_or_radio(picker, offer);
            picker.next_number += 1;
        }
        self.out.raw_if(open_group.is_some(), "</fieldset>");
    }

    fn box_or_radio(&mut self, picker: &Picker<'_>, offer: &Offer) {
        let (value, number, has_errors) = (picker.value, picker.next_number, picker.has_errors);
        let has_focus = number == 0 && self.has_focus(value.input);
        let (classes, cursor) = (self.classes, &self.cursor);
        let id = |out: &mut Markup| match number {
            0 => _ = out.add(&cursor.id),
            _ => _ = out.add(&cursor.id).raw("--n").number(number),
        };
        let tag = match picker.is_multiple {
            true => "\"><input type=\"checkbox\"",
            false => "\"><input type=\"radio\"",
        };
        let out = self.out.open("<div", classes.check).open(tag, classes.check_input);
        id(out.invalid_if(has_errors, classes).raw("\" id=\""));
        match value.lock {
            None => out.raw("\" name=\"").add(&cursor.name).raw("\" value=\""),
            Some(_) => out.raw("\" disabled value=\""),
        };
        out.escaped(&offer.text).raw("\"");
        out.raw_if(picker.is_picked(offer), " checked").raw_if(picker.is_required, " required");
        out.raw_if(has_errors, " aria-invalid=\"true\"").raw_if(has_focus, " autofocus");
        out.raw_if(picker.results.contains(&*offer.text), " data-jf-result");
        for (_, attribute) in self.style.attributes.iter().filter(|it| it.0 == value.input.number) {
            out.add(attribute);
        }
        id(out.open("><label", classes.check_label).raw("\" for=\""));
        out.raw("\">").escaped(&offer.title).raw("</label></div>");
    }
}

/// The choice for an option that is retired, or that an adjustment has taken away.
fn former_choice<'s>(shape: &'s Shape, option: &str) -> Option<&'s Choice> {
    let picked = if let Kind::List { item, .. } = &shape.kind { item } else { shape };
    let value = match picked.kind {
        Kind::String => value_text_of(option).into(),
        _ => single_value(option)?,
    };
    let mut document = Document::new();
    document.set_value(Id::ROOT, &value);
    picked.choices.as_ref()?.find_title(&document, Id::ROOT)
}
