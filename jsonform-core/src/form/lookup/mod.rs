//! Foreign keys: checks their ids, loads their titles, and searches for their records.

mod questions;
mod source;

use std::any::type_name;
use std::sync::Arc;

use serde_json::{Value, json};

pub(super) use self::questions::Questions;
use self::source::AnyLookup;
pub use self::source::Lookup;
use super::adjust::{Adjustment, Field};
use super::design::RequestChange;
use super::json_form::JsonForm;
use super::state::State;
use super::{Body, Form};
use crate::declare::probe::asked_by;
use crate::document::{Document, map_of};
use crate::error::limits::MOST_SEARCH_CHARACTERS;
use crate::error::text::{plain, search_text};
use crate::error::{Error, Errors, FormError, ReadError, problem};
use crate::model::{Access, Choice, Findings, Kind, LookupName, Model, Rule, Shape};

/// One of a form's lookups.
#[derive(Clone)]
pub(super) struct FormLookup {
    name: LookupName,
    source: Arc<dyn AnyLookup>,
}

/// # Foreign keys
impl<T: JsonForm> Form<T> {
    /// Makes the field at `path` a foreign key into `source`, like Django's `ModelChoiceField`.
    /// [`Lookup`] has an example.
    ///
    /// The form must then be read with [`read_async`](Self::read_async), which checks all the ids
    /// with one call of [`Lookup::find`]. The HTML form gets a search box for the field.
    ///
    /// Fails unless the field is a string or an integer, an `Option` of one, or a list or a set of
    /// them. Also fails if the field has choices, or another JSON type than [`Lookup::Id`].
    pub fn lookup<L: Lookup>(mut self, path: &str, source: L) -> Result<Self, FormError> {
        let name = LookupName { index: self.state.lookups.len(), path: path.into() };
        let (index, id_type) = (name.index, type_name::<L::Id>());
        let change = RequestChange::Lookup { path: path.into(), index, id_type };
        self.state.adjust_for_request(change, &|| {
            Adjustment::Change(Field::at(path).looked_up(name.clone(), asked_by::<L::Id>()))
        })?;
        self.state.lookups.push(FormLookup { name, source: Arc::new(source) });
        Ok(self)
    }

    /// Loads the titles of the records that the [lookups](Self::lookup) in `values` refer to, and
    /// of those in the form's own stored value, draft and defaults. That takes one call of
    /// [`Lookup::find`] for each lookup, and fails if a call does.
    ///
    /// [`envelope`](Self::envelope), `html`, [`display`](Self::display) and
    /// [`changes`](Self::changes) then show the titles in place of the ids. For only the form's own
    /// data, write `load_titles([])`.
    pub fn load_titles<'v>(
        mut self,
        values: impl IntoIterator<Item = &'v T>,
    ) -> impl Future<Output = Result<Self, ReadError>>
    where
        T: 'v,
    {
        // The values are not held across an `await`, so that `T` need not be `Sync`.
        let questions = self.questions_about(values);
        async move {
            if let Some(questions) = questions? {
                let titles = Arc::make_mut(self.state.titles.get_or_insert_default());
                questions.ask(&self.state.lookups, titles).await.map_err(ReadError::Failed)?;
            }
            Ok(self)
        }
    }

    /// `None` if the form has no lookups.
    fn questions_about<'v>(
        &self,
        values: impl IntoIterator<Item = &'v T>,
    ) -> Result<Option<Questions>, Errors>
    where
        T: 'v,
    {
        if self.state.lookups.is_empty() {
            return Ok(None);
        }
        let (model, mut questions) = (self.state.model(), self.state.own_questions());
        for value in values {
            let value = self.state.written(value.view());
            let value = value.map_err(|error| Error::of_program(error.to_string()))?;
            questions.add_shown(model, &model.root, &value.document);
        }
        Ok(Some(questions))
    }

    /// Answers a client's search in the [`lookup`](Self::lookup) that was added for `path`, with up
    /// to ten choices.
    ///
    /// Both arguments may come straight from a request. Fails with [`ReadError::Invalid`] if no
    /// editable field has such a lookup, or if `text` has more than 200 characters. Fails with
    /// [`ReadError::Failed`] if [`Lookup::search`] does.
    pub async fn search(&self, path: &str, text: &str) -> Result<Vec<Choice>, ReadError> {
        let refuse = |error: Error| ReadError::Invalid(self.state.translated(error.into()));
        let lookup = self.state.lookups.iter().rfind(|it| it.name.path == path);
        let lookup = lookup.filter(|it| can_pick_from(self.model(), &it.name));
        let lookup = lookup.ok_or_else(|| refuse(problem::NO_LOOKUP.error()))?;
        if text.chars().nth(MOST_SEARCH_CHARACTERS).is_some() {
            return Err(refuse(Rule::MaxLength(MOST_SEARCH_CHARACTERS).error(false)));
        }
        lookup.source.search(&search_text(text)).await.map_err(ReadError::Failed)
    }

    /// Sets the URL at which a client searches the form's lookups. The envelope has it as
    /// `searchUrl`.
    pub fn search_url(mut self, url: impl Into<String>) -> Self {
        self.state.page.search_url = Some(url.into());
        self
    }

    /// Sets how many different ids one submission may have in its [lookups](Self::lookup), 1,000 by
    /// default. Stored ids do not count.
    pub fn max_lookup_ids(mut self, count: usize) -> Self {
        self.state.limits.lookup_ids = count;
        self
    }

    /// For an integration, which loads the titles by itself.
    #[doc(hidden)]
    pub fn __has_lookups(&self) -> bool {
        !self.state.lookups.is_empty()
    }
}

impl State {
    /// The ids that the form shows before anything is submitted.
    fn own_questions(&self) -> Questions {
        fn add_defaults(model: &Model, shape: &Shape, questions: &mut Questions) {
            if shape.is_secret() {
                return;
            }
            if let Some(default) = shape.default_value() {
                questions.add_unfinished(model, shape, &default);
            }
            for child in shown_children(shape) {
                add_defaults(model, child, questions);
            }
        }
        let (model, mut questions) = (self.model(), Questions::default());
        if let Some(stored) = self.normalized(self.keeps()) {
            questions.add_shown(model, &model.root, &stored.document);
        }
        if let Some(draft) = &self.page.draft {
            questions.add_unfinished(model, &model.root, draft);
        }
        model.top_shapes().for_each(|shape| add_defaults(model, shape, &mut questions));
        questions
    }

    /// Asks the lookups for all that checking a body and drawing it again will need, and leaves
    /// their answers with the body. `submitted` is the merged document and its model, if the body
    /// got that far.
    pub(super) async fn look_up(
        &self,
        body: &Body<'_>,
        submitted: Option<(&Model, &Document<'_>)>,
    ) -> Result<Arc<Findings>, ReadError> {
        let mut questions = Questions::default();
        #[cfg(feature = "html")]
        if let Some(post) = body.post_of_page(&self.limits) {
            questions = self.own_questions();
            self.add_questions_of_page(post, &mut questions);
        }
        if let Some((model, document)) = submitted {
            questions.add_submitted(model, document);
        }
        let limit = self.limits.lookup_ids;
        let is_beyond_limit = |known: &Questions| questions.count_ids_beyond(known) > limit;
        if is_beyond_limit(&Questions::default()) && is_beyond_limit(&self.own_questions()) {
            return Err(Errors::from(problem::TOO_MANY_CHECKS.with_limit(limit)).into());
        }
        let mut findings = Findings::default();
        questions.ask(&self.lookups, &mut findings).await.map_err(ReadError::Failed)?;
        let findings = Arc::new(findings);
        body.keep_findings(findings.clone());
        Ok(findings)
    }

    /// For the envelope: the loaded records for the ids in the form's data, by the path of each
    /// lookup.
    pub(super) fn current_records(&self) -> Option<Value> {
        self.lookups.first()?;
        let questions = self.own_questions();
        let records = |FormLookup { name, .. }: &FormLookup| {
            let record = |id| self.titles.as_ref()?.record(name, &plain(id));
            let records: Vec<_> = questions.ids(name.index).iter().filter_map(record).collect();
            (name.path.clone(), json!(records))
        };
        let is_shown = |it: &&FormLookup| has_lookup(self.model(), &it.name, &shown_children);
        Some(map_of(self.lookups.iter().filter(is_shown).map(records)).into())
    }
}

/// Whether a lookup belongs to a field that a person can change.
fn can_pick_from(model: &Model, name: &LookupName) -> bool {
    has_lookup(model, name, &|shape| children_with(shape, &|access| access == Access::Input))
}

/// Whether a shape with the lookup can be reached by way of `children`.
fn has_lookup(model: &Model, name: &LookupName, children: &dyn Fn(&Shape) -> Vec<&Shape>) -> bool {
    let (mut open, mut entered) = (vec![&model.root], Vec::new());
    while let Some(shape) = open.pop() {
        if shape.lookup().is_some_and(|own| own.index == name.index) {
            return true;
        }
        if let Kind::Reference(index) = shape.kind
            && !entered.contains(&index)
        {
            entered.push(index);
            open.push(&model.definitions[index].shape);
        }
        open.extend(children(shape));
    }
    false
}

fn shown_children(shape: &Shape) -> Vec<&Shape> {
    children_with(shape, &|access| access != Access::Removed)
}

/// The shapes directly inside one, without the fields whose access `is_wanted` refuses.
fn children_with<'s>(shape: &'s Shape, is_wanted: &dyn Fn(Access) -> bool) -> Vec<&'s Shape> {
    match &shape.kind {
        Kind::Object(object) => {
            object.properties.iter().filter(|it| is_wanted(it.access)).map(|it| &it.shape).collect()
        }
        _ => shape.children(),
    }
}
