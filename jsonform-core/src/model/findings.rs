//! What a form's lookups have answered. Asking is async, so it is done first, and checking and
//! drawing then read the answers from here.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Choice, LookupName, Shape};
use crate::document::{Document, Id, Json};

/// The answers of each lookup, by its path.
#[derive(Clone, Default)]
pub(crate) struct Findings(HashMap<String, Answers>);

#[derive(Clone, Default)]
pub(crate) struct Answers {
    /// The results of `Lookup::find`, by the text of each id.
    pub records: HashMap<String, Choice>,
    /// The results of `Lookup::search`, by the text that was searched for.
    pub searches: HashMap<String, Vec<Choice>>,
}

impl Findings {
    pub fn answers_mut(&mut self, path: &str) -> &mut Answers {
        self.0.entry(path.to_owned()).or_default()
    }

    /// The record whose id has this text.
    pub fn record(&self, lookup: &LookupName, id: &str) -> Option<&Choice> {
        self.0.get(&lookup.path)?.records.get(id)
    }

    /// The choice that a node holds: one of its shape's own, or a record of the shape's lookup.
    pub fn choice<'c>(
        &'c self,
        shape: &'c Shape,
        document: &Document<'_>,
        id: Id,
    ) -> Option<&'c Choice> {
        match shape.lookup() {
            Some(lookup) => self.record(lookup, &id_text(document, id)?),
            None => shape.choices.as_ref()?.find_title(document, id),
        }
    }

    /// The results of a search, if it has been run.
    #[cfg(feature = "html")]
    pub fn results(&self, lookup: &LookupName, text: &str) -> Option<&[Choice]> {
        self.0.get(&lookup.path)?.searches.get(text).map(Vec::as_slice)
    }
}

/// The text by which an id is matched with a record: the string itself, or an integer's digits.
pub(crate) fn id_text<'d>(document: &'d Document<'_>, id: Id) -> Option<Cow<'d, str>> {
    match document.get(id) {
        Json::Text(text) => Some(text.into()),
        Json::Number(number) => Some(number.to_string().into()),
        _ => None,
    }
}
