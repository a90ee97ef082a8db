//! From input to a Rust value, through the stages: parse, normalize, merge, check, and then serde.

mod hidden;
mod weight;

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use serde_core::de::DeserializeOwned;
use serde_json::Value;

#[cfg(feature = "html")]
pub(crate) use self::hidden::{are_equal, bad_token};
use crate::declare::carry::carry;
use crate::declare::resolve::model_of;
use crate::declare::view::{self, View};
use crate::document::{Document, Id, Marks, Path, Unreadable};
use crate::edit::merge::{ListMerge, Merged, Mode, has_nothing_to_do, merge};
use crate::edit::stored::{Inventory, Stored, StoredAs};
use crate::edit::withhold;
use crate::error::limits::Limits;
use crate::error::text::postable;
use crate::error::{Error, Errors, ReadError, Report, problem};
use crate::form::json_form::JsonForm;
use crate::model::controls::{self, CHANGES, VERSION};
use crate::model::{Findings, Kind, Model, RequestCheck, Shape};
use crate::read::check::{PendingChecks, Subject, check, check_keys, unreadable};
use crate::read::normalize::{Author, Normalizer, settle_blanks};
use crate::read::parse;

/// What the stages of reading start from.
pub(crate) enum ReaderInput<'a> {
    Json(&'a [u8]),
    Value(&'a Value),
    /// JSON with only what differs from the stored value.
    Patch(&'a [u8]),
    /// What the input layer has made of a post, or of another renderer's JSON.
    Document(Box<Document<'a>>, InputFormat),
}

/// How a submission was sent.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum InputFormat {
    Json,
    Patch,
    /// A post from a hand-written page, or a query string.
    PlainPost,
    /// A post from a page that `Form::html` drew.
    #[cfg_attr(not(feature = "html"), expect(dead_code))]
    Page,
}

impl ReaderInput<'_> {
    fn format(&self) -> InputFormat {
        match self {
            Self::Json(_) | Self::Value(_) => InputFormat::Json,
            Self::Patch(_) => InputFormat::Patch,
            Self::Document(_, format) => *format,
        }
    }
}

impl InputFormat {
    /// A hidden field's text as it comes back. A browser rewrites the line breaks in a post.
    fn as_sent_back(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Json | Self::Patch => text.into(),
            Self::PlainPost | Self::Page => postable(text),
        }
    }
}

/// Parses the JSON that another renderer has sent, which does not follow the model yet.
pub(crate) fn sent_document<'a>(
    input: ReaderInput<'a>,
    limits: &Limits,
) -> Result<Document<'a>, Errors> {
    let (model, mut document) = (model_of(Value::__describe()), Document::new());
    let limits = &limits.for_copies();
    Reader { limits, ..Reader::new(model) }.parse_into(&mut document, input, false)?;
    check_keys(model, &document, limits)?;
    // The parser has marked what is normal for free JSON, which says nothing about the form.
    document.nodes.iter_mut().for_each(|node| node.marks = Marks::NONE);
    Ok(document)
}

/// Runs the stages of reading, with one request's model, limits, stored value and checks.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'r> {
    pub model: &'r Model,
    pub limits: &'r Limits,
    pub stored: Option<&'r Stored>,
    /// With a stored value, this must be [`ListMerge::WITH_STORED_ROWS`].
    pub list_merge: ListMerge,
    pub token: Option<&'r str>,
    pub version: Option<&'r str>,
    /// Whether a header has named the right version, so that the body need not.
    pub is_version_known: bool,
    pub ignores_blanks: bool,
    /// The functions from `Form::check` and `Form::check_async`, which the model has indexes of.
    pub request_checks: &'r [Arc<RequestCheck>],
}

/// A document that has passed the check.
pub(crate) struct CheckedDocument<'r, 'a> {
    document: Document<'a>,
    merged: Merged<'r>,
}

/// A document that has been through the stages before the check.
pub(crate) struct UncheckedDocument<'r, 'a>(CheckedDocument<'r, 'a>);

impl<'a> UncheckedDocument<'_, 'a> {
    pub fn document(&self) -> &Document<'a> {
        &self.0.document
    }
}

impl CheckedDocument<'_, '_> {
    /// A document to be filled in place. Moving one takes a tenth of the time for a small form.
    fn empty() -> Self {
        Self { document: Document::over("", 0), merged: Merged::NOTHING }
    }
}

impl<'r> Reader<'r> {
    pub fn new(model: &'r Model) -> Self {
        Self {
            model,
            limits: &Limits::DEFAULT,
            stored: None,
            list_merge: ListMerge::WITHOUT_STORED_ROWS,
            token: None,
            version: None,
            is_version_known: false,
            ignores_blanks: false,
            request_checks: &[],
        }
    }

    /// Reads without a stored value.
    ///
    /// The only part that is compiled for each type. `?` and `map_err` would each add a function to that.
    pub fn read<T: JsonForm + DeserializeOwned>(
        &self,
        input: ReaderInput<'_>,
    ) -> Result<T, Errors> {
        let mut checked = CheckedDocument::empty();
        match self.check_into(&mut checked, input) {
            Ok(()) => match T::deserialize(checked.document.source(Id::ROOT)) {
                Ok(value) => {
                    if const { T::__MAY_MERGE_ITEMS }
                        && !checked.merged.postconditions.is_empty()
                        && let Some(errors) = self.check_postconditions(&checked, value.view())
                    {
                        return Err(errors);
                    }
                    Ok(value)
                }
                Err(refusal) => Err(self.explain(&checked.document, &refusal)),
            },
            Err(errors) => Err(errors),
        }
    }

    /// Like `read`, for an edit form. `stored` is a clone of its instance, to carry over from.
    pub fn read_over<T: JsonForm + DeserializeOwned>(
        &self,
        input: ReaderInput<'_>,
        stored: Option<T>,
    ) -> Result<T, Errors> {
        let mut checked = CheckedDocument::empty();
        self.check_into(&mut checked, input)?;
        self.finish(&checked, stored)
    }

    /// Takes an input through the stages before the check.
    pub fn unchecked<'a>(
        &self,
        input: ReaderInput<'a>,
    ) -> Result<UncheckedDocument<'r, 'a>, Errors> {
        let mut merged = CheckedDocument::empty();
        self.merge_into(&mut merged, input)?;
        Ok(UncheckedDocument(merged))
    }

    /// Checks a document again and again, until its async checks have no more questions.
    /// `findings` has the records for its ids.
    pub async fn checked_async<'a>(
        &self,
        UncheckedDocument(checked): UncheckedDocument<'r, 'a>,
        findings: Option<Arc<Findings>>,
    ) -> Result<CheckedDocument<'r, 'a>, ReadError> {
        let mut pending_checks = PendingChecks::new(self.limits.async_checks, findings);
        loop {
            let verdict = self.check(&checked.document, Subject::Input, Some(&mut pending_checks));
            pending_checks.refusal().map_or(Ok(()), |error| Err(Errors::from(error)))?;
            if !pending_checks.is_open() {
                return Ok(verdict.map(|()| checked)?);
            }
            pending_checks.wait().await.map_err(ReadError::Failed)?;
        }
    }

    pub fn finish<T: JsonForm + DeserializeOwned>(
        &self,
        checked: &CheckedDocument<'_, '_>,
        mut stored: Option<T>,
    ) -> Result<T, Errors> {
        let CheckedDocument { document, merged } = checked;
        if let Some(stored) = stored.take_if(|_| merged.change.is_none()) {
            return Ok(stored);
        }
        let mut value =
            T::deserialize(document.source(Id::ROOT)).map_err(|it| self.explain(document, &it))?;
        if stored.is_some_and(|stored| {
            !carry(&mut value, stored, &merged.change, merged.has_stand_ins, document)
        }) {
            return Err(problem::CANNOT_CHANGE.error().into());
        }
        self.check_postconditions(checked, value.view()).map_or(Ok(()), Err)?;
        if merged.has_waiting_checks {
            self.check_value(value.view(), |checks| Subject::FinishedValue(checks))?;
        }
        Ok(value)
    }

    pub fn accepts(&self, input: ReaderInput<'_>) -> Result<(), Errors> {
        self.check_into(&mut CheckedDocument::empty(), input)
    }

    /// Any JSON within the limits, without what must not be kept.
    pub fn draft(&self, input: ReaderInput<'_>) -> Result<Value, Errors> {
        self.as_sent(input).map(|sent| self.draft_of(sent))
    }

    /// Any JSON within the limits, secrets included.
    pub fn as_sent(&self, input: ReaderInput<'_>) -> Result<Value, Errors> {
        let mut document = Document::new();
        self.parse_into(&mut document, input, true)?;
        Ok(document.to_value(Id::ROOT))
    }

    /// Takes out of what was `sent` all that must not be kept.
    pub fn draft_of(&self, mut sent: Value) -> Value {
        if let (Some(_), Value::Object(members)) = (self.version, &mut sent) {
            // No form has an empty version, so a draft that names none cannot pass for the newest.
            let version = members.entry(VERSION).or_insert(Value::Null);
            *version = version.as_str().unwrap_or_default().into();
        }
        let changes = self.take_changes(&mut sent);
        let mut draft = self
            .keeping_version(sent, |sent| withhold::unfinished(self.model, &self.model.root, sent));
        if let Value::Object(members) = &mut draft {
            members.extend(changes);
        }
        draft
    }

    /// A draft stays one of the version that it was made from, or else it would overwrite a later one.
    fn keeping_version(&self, mut draft: Value, change: impl FnOnce(Value) -> Value) -> Value {
        let version = self.version.and_then(|_| draft.as_object_mut()?.remove(VERSION));
        let mut draft = change(draft);
        if let (Some(version @ Value::String(_)), Value::Object(members)) = (version, &mut draft) {
            members.insert(VERSION.into(), version);
        }
        draft
    }

    /// A draft as the form shows it: with the stored values in the fields that a person cannot change.
    pub fn shown_draft(&self, mut draft: Value) -> Value {
        self.take_changes(&mut draft);
        self.keeping_version(draft, |draft| self.with_stored_values(draft))
    }

    /// Takes the client's note out of a draft, unless the form has a field of that name.
    fn take_changes(&self, draft: &mut Value) -> Option<(String, Value)> {
        let is_field =
            matches!(&self.model.root.kind, Kind::Object(it) if it.claims_by_name(CHANGES));
        let members = draft.as_object_mut().filter(|_| !is_field)?;
        members.get(CHANGES).is_some_and(Value::is_string).then(|| members.remove_entry(CHANGES))?
    }

    fn with_stored_values(&self, draft: Value) -> Value {
        let (model, mut document) = (self.model, Document::new());
        document.set_value(Id::ROOT, &withhold::unfinished(model, &model.root, draft));
        self.merged(&mut document, Normalizer::new(model, Author::Draft), Mode::Draft);
        let mut draft = withhold::merged_draft(&document, Id::ROOT);
        withhold::drop_stale_choices(model, self.stored, &mut draft);
        withhold::clean_file_names(model, &mut draft);
        withhold::unfinished(model, &model.root, draft)
    }

    fn hidden_keys(&self) -> &'static [&'static str] {
        controls::hidden_keys(self.token.is_some(), self.version.is_some())
    }

    pub fn validate(&self, value: View<'_>) -> Result<(), Errors> {
        self.check_value(value, |checks| Subject::Value(checks))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parse_into<'a>(
        &self,
        document: &mut Document<'a>,
        input: ReaderInput<'a>,
        is_draft: bool,
    ) -> Result<(), Errors> {
        let format = input.format();
        *document = match input {
            ReaderInput::Json(body) | ReaderInput::Patch(body) => {
                parse::json(self.model, body, self.limits)?
            }
            ReaderInput::Value(value) => Document::from_value(value, self.limits)?,
            ReaderInput::Document(document, _) => *document,
        };
        if let Some(expected) = self.token {
            hidden::take_token(document, &format.as_sent_back(expected))?;
        }
        let has_copies = is_draft || self.stored.is_some();
        let memory = if has_copies { self.limits.for_copies().memory } else { self.limits.memory };
        weight::limit_memory(self.model, Some(&self.model.root), document, memory)?;
        if is_draft {
            weight::limit_memory(self.model, None, document, memory)?;
        }
        if self.ignores_blanks && matches!(format, InputFormat::Json | InputFormat::PlainPost) {
            let is_stored = |shape: &Shape, document: &Document<'_>, id| {
                self.stored.is_some_and(|stored| stored.has(self.model, shape, document, id))
            };
            settle_blanks(self.model, document, &self.model.root, Id::ROOT, &is_stored);
        }
        Ok(())
    }

    #[inline]
    fn merged(
        &self,
        document: &mut Document<'_>,
        mut normalizer: Normalizer<'r>,
        mode: Mode,
    ) -> Merged<'r> {
        normalizer.value(document, &self.model.root, Id::ROOT);
        merge(
            self.model,
            document,
            normalizer,
            self.stored,
            self.list_merge,
            mode,
            self.hidden_keys(),
        )
    }

    #[inline]
    fn check(
        &self,
        document: &Document<'_>,
        subject: Subject<'_>,
        pending_checks: Option<&mut PendingChecks>,
    ) -> Result<(), Errors> {
        check(self.model, document, subject, self.limits, self.request_checks, pending_checks)
    }

    fn check_into<'a>(
        &self,
        checked: &mut CheckedDocument<'r, 'a>,
        input: ReaderInput<'a>,
    ) -> Result<(), Errors> {
        self.merge_into(checked, input)?;
        self.check(&checked.document, Subject::Input, None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge_into<'a>(
        &self,
        checked: &mut CheckedDocument<'r, 'a>,
        input: ReaderInput<'a>,
    ) -> Result<(), Errors> {
        if let Some(reason) = crate::declare::probe::first_mismatch(&self.model.trials) {
            return Err(Error::of_program(reason.to_owned()).into());
        }
        let format = input.format();
        let (author, mode) = match (format, self.stored) {
            (_, None) => (Author::Client, Mode::Whole),
            (InputFormat::Patch, _) => (Author::EditForm, Mode::Patch),
            (InputFormat::PlainPost, _) => (Author::EditForm, Mode::PlainPost),
            (InputFormat::Page, _) => (Author::EditForm, Mode::Page),
            (InputFormat::Json, _) => (Author::EditForm, Mode::Whole),
        };
        let document = &mut checked.document;
        self.parse_into(document, input, false)?;
        let is_version_due = !self.is_version_known || document.member(Id::ROOT, VERSION).is_some();
        if let Some(expected) = self.version.filter(|_| is_version_due) {
            hidden::take_version(document, &format.as_sent_back(expected))?;
        }
        if !self.is_plain(document) {
            checked.merged = self.merged(document, Normalizer::new(self.model, author), mode);
        }
        Ok(())
    }

    /// Whether the parser has found that `normalize` and `merge` have nothing to do.
    #[inline]
    fn is_plain(&self, document: &Document<'_>) -> bool {
        self.stored.is_none()
            && document.is(Id::ROOT, Marks::NORMAL)
            && has_nothing_to_do(self.model, document)
    }

    fn check_value(
        &self,
        value: View<'_>,
        subject: for<'c> fn(&'c view::TypedChecks<'c>) -> Subject<'c>,
    ) -> Result<(), Errors> {
        let (view::Written { mut document, known_variants, .. }, checks) =
            view::write(value, self.limits)?;
        self.merged(
            &mut document,
            Normalizer::knowing(self.model, known_variants),
            Mode::RustValue,
        );
        self.check(&document, subject(&checks), None)
    }

    /// The errors for the postconditions that the value has not kept.
    fn check_postconditions(
        &self,
        checked: &CheckedDocument<'_, '_>,
        value: View<'_>,
    ) -> Option<Errors> {
        let CheckedDocument { document, merged } = checked;
        merged.postconditions.first()?;
        let limits = Limits { depth: self.limits.depth.saturating_mul(2), ..Limits::TRUSTED };
        let read = match view::write(value, &limits) {
            Ok((written, _)) => Stored::new(self.model, written, StoredAs::Data),
            Err(error) => return Some(error.into()),
        };
        let shapes: HashSet<_> =
            merged.postconditions.iter().map(|postcondition| postcondition.entry.shape).collect();
        let hasher = &self.stored.unwrap_or(&read).hasher;
        let mut inventory =
            Inventory::of(self.model, &read.document, hasher, &|it| shapes.contains(&it));
        let mut report = Report::new(self.limits.errors);
        for broken in merged
            .postconditions
            .iter()
            .filter(|postcondition| !inventory.take(postcondition.entry))
        {
            let pointer = || document.find_pointer(Id::ROOT, &Path::Root, broken.node);
            report.add(|| broken.problem.error().below(pointer().unwrap_or_default()));
        }
        report.finish().err()
    }

    /// serde stops at the first refusal, and loses its place in buffered values, so check once more.
    #[cold]
    fn explain(&self, document: &Document<'_>, refusal: &Unreadable) -> Errors {
        let found = self.check(document, Subject::Suspect, None);
        found.err().unwrap_or_else(|| unreadable(document, Id::ROOT, refusal).into())
    }
}
