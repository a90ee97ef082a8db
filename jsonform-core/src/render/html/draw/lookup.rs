//! Draws a foreign key: the records that are picked, a search box, and the results of its search.

use std::collections::HashSet;

use super::options::Picker;
use super::{Drawer, Value};
use crate::error::limits::{MOST_SEARCH_CHARACTERS, MOST_SEARCH_RESULTS};
use crate::inputs::page_names::{PICKED_BEFORE, SEARCH, SEARCHED};
use crate::inputs::plan::{Offer, Offers, gathered};
use crate::model::{Choice, LookupName};
use crate::render::html::verb::Verb;

impl Drawer<'_> {
    pub(super) fn lookup(&mut self, mut picker: Picker<'_>, offers: &Offers, lookup: &LookupName) {
        let (value, findings) = (picker.value, &self.frame.findings);
        let search = value.values.extras().search.as_deref().filter(|_| value.lock.is_none());
        let results = search
            .and_then(|search| findings.iter().find_map(|it| it.results(lookup, &search.text)));
        let result_offers = gathered(results.into_iter().flatten().map(Offer::of).collect());
        picker.results = result_offers.iter().map(|it| it.text.clone()).collect();
        let current = self.stored_offers(value, offers);
        let drawn: HashSet<_> = current.iter().map(|it| it.text.as_str()).collect();
        let has_blank = match value.lock {
            Some(_) => current.is_empty(),
            None => !current.is_empty() || results.is_some(),
        };
        let blank = offers.list.iter().filter(|_| has_blank);

        // The search box has the value's own id.
        picker.next_number = usize::from(value.lock.is_none());
        self.boxes_or_radios(&mut picker, blank.chain(&current));
        if value.lock.is_some() {
            return;
        }
        self.search_box(value, search.map_or("", |it| &it.text), results, picker.has_errors);
        if let (Some(search), Some(_)) = (search, results) {
            self.hidden_below(SEARCHED, &search.text);
            self.hidden_below(PICKED_BEFORE, &value.values.digest());
        }
        let others = result_offers.iter().filter(|it| !drawn.contains(it.text.as_str()));
        self.boxes_or_radios(&mut picker, others);
    }

    fn search_box(
        &mut self,
        value: &Value<'_>,
        text: &str,
        results: Option<&[Choice]>,
        has_errors: bool,
    ) {
        let (classes, words) = (self.classes, &self.page.words);
        let status = match results.map(<[_]>::len) {
            Some(0) => Some(&words.nothing_found),
            Some(MOST_SEARCH_RESULTS) => Some(&words.more_results),
            _ => None,
        };
        let has_focus = self.has_focus(value.input);
        let out = self.out.open("<div", classes.search);
        out.open("\"><input type=\"search\"", classes.input).invalid_if(has_errors, classes);
        out.raw("\" id=\"").add(&self.cursor.id).raw("\" name=\"");
        self.cursor.write_below(SEARCH, out).raw("\"").attribute("value", text);
        out.raw(" maxlength=\"").number(MOST_SEARCH_CHARACTERS).raw("\" autocomplete=\"off\"");
        if let Some(placeholder) = &value.input.shape().look.placeholder {
            out.attribute("placeholder", placeholder.as_str());
        }
        value.title.write(out.raw(" aria-label=\"").add(&words.search).raw(": ")).raw("\"");
        if status.is_some() {
            out.raw(" aria-describedby=\"").add(&self.cursor.id).raw("--status\"");
        }
        out.raw_if(has_errors, " aria-invalid=\"true\"").raw_if(has_focus, " autofocus").raw(">");
        self.button(Verb::Search, value);
        self.out.raw("</div>");
        if let Some(status) = status {
            self.paragraph(classes.hint, "--status").add(status).raw("</p>");
        }
    }
}
