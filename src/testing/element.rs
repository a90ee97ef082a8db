//! An element of a page, and what a person calls it.

use scraper::{ElementRef, Html, Selector};

/// An element that [`Page::select`](super::Page::select) has found.
#[derive(Clone, Copy, Debug)]
pub struct Element<'p>(pub(super) ElementRef<'p>);

impl<'p> Element<'p> {
    /// The value of one of its attributes.
    pub fn attribute(&self, name: &str) -> Option<&'p str> {
        self.0.attr(name)
    }

    /// The name and the value of each of its attributes.
    pub fn attributes(&self) -> impl Iterator<Item = (&'p str, &'p str)> + use<'p> {
        self.0.value().attrs()
    }

    /// All text in it.
    pub fn text(&self) -> String {
        self.0.text().collect()
    }

    pub(super) fn has(&self, attribute: &str) -> bool {
        self.attribute(attribute).is_some()
    }

    pub(super) fn tag(&self) -> &'p str {
        self.0.value().name()
    }

    pub(super) fn select(&self, selector: &str) -> Vec<Self> {
        self.0.select(&parse(selector)).map(Self).collect()
    }

    pub(super) fn ancestors(&self) -> impl Iterator<Item = Self> + use<'p> {
        self.0.ancestors().filter_map(ElementRef::wrap).map(Self)
    }

    pub(super) fn form(&self) -> Option<Self> {
        self.ancestors().find(|it| it.tag() == "form")
    }

    /// The element's text as it reads on the page, whatever the line breaks of the markup.
    pub(super) fn words(&self) -> String {
        Vec::from_iter(self.text().split_whitespace()).join(" ")
    }

    /// The text of a label, with and without a remark such as "(optional)".
    pub(super) fn label_texts(&self) -> [String; 2] {
        let whole = self.words();
        let remark = self.0.last_child().and_then(ElementRef::wrap).map(|it| Self(it).words());
        let short = remark.and_then(|it| whole.strip_suffix(&it)).map(str::trim_end);
        [short.filter(|it| !it.is_empty()).unwrap_or(&whole).to_owned(), whole]
    }
}

#[track_caller]
pub(super) fn select<'p>(document: &'p Html, selector: &str) -> Vec<Element<'p>> {
    document.select(&parse(selector)).map(Element).collect()
}

#[track_caller]
fn parse(selector: &str) -> Selector {
    match Selector::parse(selector) {
        Ok(selector) => selector,
        Err(error) => panic!("{selector:?} is no CSS selector: {error}"),
    }
}
