//! All of a form that does not depend on its Rust type, so that it is compiled once.

use std::sync::{Arc, OnceLock};

use serde_json::Value;

use super::design::{Design, Finished, Keeps, RequestChange};
use super::dialects::Importer;
use super::localize::localize;
use super::lookup::FormLookup;
use crate::declare::view::{self, LossFinder, View, Written};
use crate::document::{Id, Path};
use crate::edit::merge::ListMerge;
use crate::edit::stored::{Stored, StoredAs};
use crate::edit::withhold::{self, Shown};
use crate::error::limits::Limits;
use crate::error::{Error, Errors, FormError};
use crate::form::adjust::{Adjustment, Context};
use crate::form::reader::Reader;
use crate::form::translate::{translate_errors, translate_text};
use crate::model::controls::{self, TOKEN, VERSION};
use crate::model::description::Description;
use crate::model::rules::Zone;
use crate::model::{Findings, Kind, Model, RequestCheck, Text};
use crate::render::emit::Dialect;

/// A shared design, and what one request adds to it.
#[derive(Clone)]
pub(super) struct State {
    pub design: Arc<Design>,
    pub stored_cache: StoredCache,
    pub limits: Limits,
    pub ignores_blanks: bool,
    pub dialect: Option<(Dialect, Importer)>,
    pub request_checks: Vec<Arc<RequestCheck>>,
    pub lookups: Vec<FormLookup>,
    /// What `Form::load_titles` has loaded. A submission is never checked against it.
    pub titles: Option<Arc<Findings>>,
    pub stored: Option<(Arc<Written>, StoredAs)>,
    /// Whether `Form::expect_instance` has promised a stored value.
    pub expects_stored: bool,
    pub token: Option<String>,
    pub version: Option<String>,
    pub page: Page,
}

/// What follows from the design and the stored value, in whichever order the two were set. Each
/// part is worked out on first use.
#[derive(Clone, Default)]
pub(super) struct StoredCache {
    normalized: OnceLock<Option<Arc<Stored>>>,
    /// For the model of `Keeps::SecretsAndFiles`.
    normalized_for_pickers: OnceLock<Option<Arc<Stored>>>,
    shown: OnceLock<Option<Arc<Shown>>>,
    /// What the inputs of a page hold.
    #[cfg(feature = "html")]
    pub page: OnceLock<Arc<crate::inputs::InputValues>>,
}

/// What is only passed on to the client.
#[derive(Clone, Default)]
pub(super) struct Page {
    pub action: String,
    pub method: Option<String>,
    pub reload_url: Option<String>,
    pub search_url: Option<String>,
    pub id_prefix: Option<String>,
    pub schema_id: Option<String>,
    pub submit_text: Option<String>,
    /// The name and the text of each button from `Form::button`.
    pub buttons: Vec<(String, String)>,
    #[cfg(feature = "html")]
    pub has_steps: bool,
    pub draft: Option<Value>,
    pub errors: Errors,
}

impl State {
    pub fn new(description: &'static Description) -> Self {
        Self::with_design(Design::of(description))
    }

    fn with_design(design: Arc<Design>) -> Self {
        Self {
            design,
            stored_cache: StoredCache::default(),
            limits: Limits::DEFAULT,
            ignores_blanks: false,
            dialect: None,
            request_checks: Vec::new(),
            lookups: Vec::new(),
            titles: None,
            stored: None,
            expects_stored: false,
            token: None,
            version: None,
            page: Page::default(),
        }
    }

    /// A state with only this design and these limits, and nothing of a request, such as a token.
    pub fn without_request(&self) -> Self {
        Self { limits: self.limits, ..Self::with_design(self.design.clone()) }
    }

    /// Gives the design to change.
    pub fn redesign(&mut self) -> &mut Design {
        self.stored_cache = StoredCache::default();
        Design::edit(&mut self.design)
    }

    /// Changes the design in a way that other requests are likely to repeat. See [`Design::change`].
    pub fn redesign_for_request(
        &mut self,
        change: RequestChange,
        apply: &dyn Fn(&mut Design) -> Result<(), FormError>,
    ) -> Result<(), FormError> {
        self.stored_cache = StoredCache::default();
        Design::change(&mut self.design, change, apply)
    }

    /// Like `redesign_for_request`, for an adjustment of the model.
    pub fn adjust_for_request(
        &mut self,
        change: RequestChange,
        adjustment: &dyn Fn() -> Adjustment,
    ) -> Result<(), FormError> {
        let context = self.adjust_context();
        self.redesign_for_request(change, &|design| {
            adjustment().apply(design.adjusted.to_mut(), context)
        })
    }

    pub fn set_zone(&mut self, zone: Zone) -> Result<(), FormError> {
        self.redesign_for_request(RequestChange::Zone(zone), &|design| {
            design.clock.zone = Some(zone);
            Ok(())
        })
    }

    /// Gives the model to adjust.
    pub fn adjust(&mut self) -> (&mut Model, Context) {
        let context = self.adjust_context();
        (self.redesign().adjusted.to_mut(), context)
    }

    pub fn adjust_context(&self) -> Context {
        Context { has_stored: self.stored.is_some() || self.expects_stored, is_from_file: false }
    }

    /// Checks the value of a hidden field, and that the form has a place for it.
    pub fn hidden_value(&self, key: &str, what: &str, value: String) -> Result<String, FormError> {
        let reason = match &self.design.adjusted.root.kind {
            _ if value.is_empty() => format!("a {what} must not be empty"),
            Kind::Object(object) if object.claims_by_name(key) => {
                "the type has a field of this name".into()
            }
            Kind::Object(_) => return Ok(value),
            _ => format!("only a struct has a place for a {what}"),
        };
        Err(FormError::at(key, reason))
    }

    pub fn hidden_keys(&self) -> &'static [&'static str] {
        controls::hidden_keys(self.token.is_some(), self.version.is_some())
    }

    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect.map(|(dialect, _)| dialect)
    }

    pub fn keeps(&self) -> Keeps {
        if self.stored.is_some() && self.design.has_secrets() {
            Keeps::Secrets
        } else {
            Keeps::Nothing
        }
    }

    pub fn finished(&self) -> &Finished {
        self.design.finished(self.keeps())
    }

    pub fn model(&self) -> &Model {
        self.design.model(self.keeps())
    }

    /// The stored value, normalized for the model of `keeps`.
    pub fn normalized(&self, keeps: Keeps) -> Option<&Stored> {
        let normalize = |(value, given): &(Arc<Written>, _)| {
            Arc::new(Stored::new(self.design.model(keeps), (**value).clone(), *given))
        };
        let cache = match keeps {
            Keeps::SecretsAndFiles => &self.stored_cache.normalized_for_pickers,
            Keeps::Nothing | Keeps::Secrets => &self.stored_cache.normalized,
        };
        cache.get_or_init(|| self.stored.as_ref().map(normalize)).as_deref()
    }

    /// Sets the stored value, unless the form cannot show it.
    pub fn set_stored(&mut self, value: View<'_>, given: StoredAs) -> Result<(), FormError> {
        let written = self.write(value)?;
        let may_have_loss =
            !written.is_ordinary && view::may_have_loss(&written.document, Id::ROOT);
        if may_have_loss || written.has_serialized_part {
            let model = &*self.design.adjusted;
            let document = &Stored::new(model, written.clone(), given).document;
            let has_instance = given == StoredAs::Instance;
            let finder = LossFinder { model, document, has_instance, is_serialized: false };
            finder.find(&model.root, Id::ROOT, &Path::Root)?;
        }
        self.stored_cache = StoredCache::default();
        self.stored = Some((Arc::new(written), given));
        Ok(())
    }

    fn write(&self, value: View<'_>) -> Result<Written, FormError> {
        let limits = Limits { depth: self.limits.depth, ..Limits::TRUSTED };
        Ok(view::write(value, &limits).map_err(|error| FormError::at("", error))?.0)
    }

    /// A Rust value as a normalized document, like the stored value.
    pub fn written(&self, value: View<'_>) -> Result<Stored, FormError> {
        Ok(Stored::new(self.model(), self.write(value)?, StoredAs::Data))
    }

    /// The stored value as the client gets it.
    pub fn shown_value(&self) -> Option<&Shown> {
        let withheld = |stored| Arc::new(withhold::stored(self.model(), stored));
        self.stored_cache
            .shown
            .get_or_init(|| self.normalized(self.keeps()).map(withheld))
            .as_deref()
    }

    /// What the client starts with, as the form's own JSON.
    pub fn form_data(&self) -> Option<Value> {
        let mut data = match (&self.page.draft, self.shown_value()) {
            (Some(draft), _) => self.reader().shown_draft(draft.clone()),
            (None, Some(stored)) => stored.data.clone(),
            (None, None) => withhold::blank(self.model())?,
        };
        if let Value::Object(members) = &mut data {
            members.extend(self.token.iter().map(|token| (TOKEN.into(), token.as_str().into())));
            let has_own = self.page.draft.is_some() && members.contains_key(VERSION);
            let version = self.version.iter().filter(|_| !has_own);
            members.extend(version.map(|version| (VERSION.into(), version.as_str().into())));
        }
        Some(data)
    }

    /// The text from `Form::submit_text`, in the form's language.
    pub fn own_submit_text(&self) -> Option<Text> {
        self.page.submit_text.as_deref().map(|written| self.button_text(written))
    }

    /// The text of a button that submits, in the form's language.
    pub fn button_text(&self, written: &str) -> Text {
        let mut text = Text::new("submit", written, written.to_owned());
        if let Some(translator) = &self.design.translator {
            translate_text(&mut text, &**translator);
        }
        text
    }

    pub fn reader(&self) -> Reader<'_> {
        self.reader_for(self.keeps())
    }

    pub fn reader_for(&self, keeps: Keeps) -> Reader<'_> {
        Reader {
            model: self.design.model(keeps),
            limits: &self.limits,
            stored: self.normalized(keeps),
            list_merge: ListMerge::WITH_STORED_ROWS,
            token: self.token.as_deref(),
            version: self.version.as_deref(),
            is_version_known: false,
            ignores_blanks: self.ignores_blanks,
            request_checks: &self.request_checks,
        }
    }

    /// For a way to read that cannot wait.
    pub fn refuse_async_checks(&self) -> Result<(), Errors> {
        const MESSAGE: &str =
            "The form has an async check, so it must be read with an async method";
        const FOR_LOOKUP: &str = "The form has a lookup, so it must be read with an async method";
        if !self.lookups.is_empty() {
            return Err(Error::of_program(FOR_LOOKUP).into());
        }
        let has_async_checks = self.request_checks.iter().any(|check| check.is_async);
        if has_async_checks { Err(Error::of_program(MESSAGE).into()) } else { Ok(()) }
    }

    pub fn refuse_missing_instance(&self) -> Result<(), Errors> {
        const MESSAGE: &str =
            "The form expects an instance, so call `instance` or `data` before reading";
        let is_missing = self.expects_stored && self.stored.is_none();
        if is_missing { Err(Error::of_program(MESSAGE).into()) } else { Ok(()) }
    }

    /// Errors in the form's language, with its numbers and dates.
    pub fn translated(&self, mut errors: Errors) -> Errors {
        if let Some(translator) = &self.design.translator {
            translate_errors(&mut errors, &**translator);
        }
        let has_conventions = self.design.locale.is_some() || self.design.clock.zone.is_some();
        if cfg!(any(feature = "locale", feature = "time-zones")) && has_conventions {
            let conventions = self.design.conventions();
            errors.0.iter_mut().for_each(|error| localize(error, &conventions));
        }
        errors
    }
}

impl Page {
    #[cfg(feature = "html")]
    pub fn id_prefix(&self) -> &str {
        self.id_prefix.as_deref().unwrap_or(crate::render::html::ID_PREFIX)
    }

    pub fn method(&self) -> &str {
        self.method.as_deref().unwrap_or("POST")
    }
}
