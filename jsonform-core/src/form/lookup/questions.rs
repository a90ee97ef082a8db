//! Collects what a form's lookups are to be asked, so that each gets one call of `find`.

use std::collections::{BTreeMap, HashSet};

use serde_json::Value;

use super::FormLookup;
use crate::document::{Document, Id, Marks};
use crate::error::Failure;
use crate::error::text::plain;
use crate::model::{Findings, Model, Part, Shape, id_text};
use crate::read::normalize::{Author, Normalizer};

/// The questions for each lookup, by its index.
#[derive(Default)]
pub(in crate::form) struct Questions(BTreeMap<usize, QuestionsForOne>);

#[derive(Default)]
struct QuestionsForOne {
    ids: Vec<Value>,
    id_texts: HashSet<String>,
    searches: Vec<String>,
}

impl Questions {
    /// Adds the id in a node, if its shape has a lookup. An id that breaks the field's rules gets
    /// their error, so the source is spared it.
    pub fn add_id(&mut self, shape: &Shape, document: &Document<'_>, id: Id) {
        let Some((lookup, text)) = shape.lookup().zip(id_text(document, id)) else { return };
        // PostgreSQL fails on a text with NUL, which would turn a bad id into a server error.
        if text.contains('\0')
            || !shape.accepts_type_of(document, id)
            || !shape.admits(document, id)
        {
            return;
        }
        let questions = self.0.entry(lookup.index).or_default();
        if questions.id_texts.insert(text.into_owned()) {
            questions.ids.push(document.to_value(id));
        }
    }

    /// Adds the ids in a normalized value, except in the fields that the client does not get.
    pub fn add_shown(&mut self, model: &Model, shape: &Shape, document: &Document<'_>) {
        if !shape.is_secret() {
            model.for_each_single(shape, document, Id::ROOT, Part::is_shown, &mut |shape, id| {
                self.add_id(shape, document, id)
            });
        }
    }

    /// Like `add_shown`, for a draft or a default.
    pub fn add_unfinished(&mut self, model: &Model, shape: &Shape, data: &Value) {
        let mut document = Document::new();
        document.set_value(Id::ROOT, data);
        Normalizer::new(model, Author::Draft).value(&mut document, shape, Id::ROOT);
        self.add_shown(model, shape, &document);
    }

    /// Adds the ids in a merged submission that the check is going to look at.
    pub fn add_submitted(&mut self, model: &Model, document: &Document<'_>) {
        let is_checked = |part: &Part<'_>| !document.is(part.id, Marks::SETTLED);
        model.for_each_single(&model.root, document, Id::ROOT, is_checked, &mut |shape, id| {
            self.add_id(shape, document, id)
        });
    }

    #[cfg(feature = "html")]
    pub fn add_search(&mut self, lookup: usize, text: &str) {
        let searches = &mut self.0.entry(lookup).or_default().searches;
        if !searches.iter().any(|known| known == text) {
            searches.push(text.to_owned());
        }
    }

    #[cfg(feature = "html")]
    pub fn search_count(&self) -> usize {
        self.0.values().map(|questions| questions.searches.len()).sum()
    }

    /// The ids for the lookup with this index, in the order in which they were added.
    pub fn ids(&self, lookup: usize) -> &[Value] {
        self.0.get(&lookup).map_or(&[], |questions| &questions.ids)
    }

    /// The number of ids that are not in `known`.
    pub fn count_ids_beyond(&self, known: &Self) -> usize {
        let count = |(index, own): (&usize, &QuestionsForOne)| match known.0.get(index) {
            Some(known) => own.id_texts.difference(&known.id_texts).count(),
            None => own.id_texts.len(),
        };
        self.0.iter().map(count).sum()
    }

    /// Asks the lookups one at a time, so that a request holds at most one database connection.
    pub async fn ask(
        &self,
        lookups: &[FormLookup],
        findings: &mut Findings,
    ) -> Result<(), Failure> {
        for (&index, questions) in &self.0 {
            let FormLookup { name, source } = &lookups[index];
            let answers = findings.answers_mut(&name.path);
            for record in source.find(&questions.ids).await? {
                answers.records.insert(plain(&record.value).into_owned(), record);
            }
            for text in &questions.searches {
                answers.searches.insert(text.clone(), source.search(text).await?);
            }
        }
        Ok(())
    }
}
