//! All of a form that does not depend on its Rust type, so that it is compiled once.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use super::design::{Design, Keeps};
use super::schemas::{BLANK, Blanks, Schemas, Variation};
use super::shown;
use crate::declare::view::{self, LossFinder, View, Written};
use crate::document::{Id, Path};
use crate::edit::stored::{Given, Stored};
use crate::edit::withhold::{self, Shown};
use crate::error::limits::Limits;
use crate::error::{Error, Errors, FormError};
use crate::form::adjust::Context;
use crate::form::reader::{Input, Reader};
use crate::form::translate::translate_errors;
use crate::model::controls::{TOKEN, VERSION};
use crate::model::description::Description;
use crate::model::{Holds, Kind, Model};
use crate::render::emit::Dialect;

#[derive(Clone)]
pub(super) struct State {
    pub design: Arc<Design>,
    pub derived: Derived,
    pub limits: Limits,
    pub ignores_blanks: bool,
    pub dialect: Option<Dialect>,
    pub has_async_checks: bool,
    pub stored: Option<(Arc<Written>, Given)>,
    pub token: Option<String>,
    pub version: Option<String>,
    keeps_files: bool,
    pub page: Page,
}

/// What follows from the design and the stored value, in whichever order that was set. It is worked out on first use.
#[derive(Clone, Default)]
pub(super) struct Derived {
    stored: OnceLock<Option<Arc<Stored>>>,
    shown: OnceLock<Option<Arc<Shown>>>,
    #[cfg(feature = "html")]
    pub held: OnceLock<Arc<crate::render::html::InputValues>>,
}

/// What is only passed on to the client.
#[derive(Clone, Default)]
pub(super) struct Page {
    pub action: String,
    pub method: Option<String>,
    pub reload_url: Option<String>,
    pub id_prefix: Option<String>,
    pub schema_id: Option<String>,
    pub draft: Option<Value>,
    pub errors: Errors,
}

impl State {
    pub fn new(description: &'static Description) -> Self {
        Self {
            design: Design::of(description),
            derived: Derived::default(),
            limits: Limits::DEFAULT,
            ignores_blanks: false,
            dialect: None,
            has_async_checks: false,
            stored: None,
            token: None,
            version: None,
            keeps_files: false,
            page: Page::default(),
        }
    }

    /// For any change that the model or the stored value depends on.
    fn invalidated(&mut self) -> &mut Self {
        self.derived = Derived::default();
        self
    }

    pub fn redesign(&mut self) -> &mut Design {
        Design::edit(&mut self.invalidated().design)
    }

    pub fn adjust(&mut self) -> (&mut Model, Context) {
        let context = Context { has_stored: self.stored.is_some(), is_from_file: false };
        (self.redesign().adjusted.to_mut(), context)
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

    /// The state to read an input with.
    pub fn for_input(&self, input: Input<'_>) -> Cow<'_, Self> {
        let mut state = Cow::Borrowed(self);
        if matches!(input, Input::Multipart(_))
            && self.stored.is_some()
            && self.design.adjusted.holds(&self.design.adjusted.root, Holds::FILE)
        {
            state.to_mut().invalidated().keeps_files = true;
        }
        state
    }

    pub fn keeps(&self) -> Keeps {
        match &self.stored {
            _ if self.keeps_files => Keeps::SecretsAndFiles,
            Some(_) if self.design.has_secrets() => Keeps::Secrets,
            _ => Keeps::Nothing,
        }
    }

    pub fn model(&self) -> &Model {
        self.design.model(self.keeps())
    }

    pub fn normalized(&self) -> Option<&Stored> {
        let normalize = |(value, given): &(Arc<Written>, _)| {
            Arc::new(Stored::new(self.model(), (**value).clone(), *given))
        };
        self.derived.stored.get_or_init(|| self.stored.as_ref().map(normalize)).as_deref()
    }

    /// Sets the stored value, unless the form cannot show it.
    pub fn set_stored(&mut self, value: View<'_>, given: Given) -> Result<(), FormError> {
        let limits = Limits { depth: self.limits.depth, ..Limits::TRUSTED };
        let (written, _) = view::write(value, &limits).map_err(|error| FormError::at("", error))?;
        if !written.is_ordinary && view::may_have_loss(&written.document, Id::ROOT) {
            let model = &*self.design.adjusted;
            let document = &Stored::new(model, written.clone(), given).document;
            let finder = LossFinder { model, document, has_instance: given == Given::Instance };
            finder.find(&model.root, Id::ROOT, &Path::Root)?;
        }
        self.invalidated().stored = Some((Arc::new(written), given));
        Ok(())
    }

    /// The stored value as the client gets it.
    pub fn shown_value(&self) -> Option<&Shown> {
        let withheld = |stored| Arc::new(withhold::stored(self.model(), stored));
        self.derived.shown.get_or_init(|| self.normalized().map(withheld)).as_deref()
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

    /// The model as the client has it, with inputs that the check never sees.
    pub fn shown_model(&self) -> Cow<'_, Model> {
        self.model_with(self.token.as_deref(), self.version.as_deref())
    }

    fn model_with(&self, token: Option<&str>, version: Option<&str>) -> Cow<'_, Model> {
        let mut model = Cow::Borrowed(self.model());
        if self.keeps() == Keeps::Secrets {
            shown::add_clear_boxes(model.to_mut());
        }
        if let Some(stored) = self.marked() {
            shown::add_row_markers(model.to_mut(), stored);
        }
        for (key, value) in [(TOKEN, token), (VERSION, version)] {
            value.into_iter().for_each(|value| shown::add_hidden(model.to_mut(), key, value));
        }
        model
    }

    /// The stored value, if its rows have markers.
    fn marked(&self) -> Option<&Stored> {
        self.normalized().filter(|_| self.shown_value().is_some_and(|it| it.has_markers))
    }

    pub fn schemas(&self) -> Arc<Schemas> {
        let variation = Variation {
            markers: self.marked().map(|it| it.given),
            has_token: self.token.is_some(),
            has_version: self.version.is_some(),
            id_prefix: self.page.id_prefix.as_deref(),
            most_bytes: self.limits.bytes,
        };
        let translate =
            |error: Error| self.translated(error.into()).iter().map(Error::message).collect();
        self.design.finished(self.keeps()).schemas.get(self.model(), variation, || {
            let shown = self.model_with(
                variation.has_token.then_some(BLANK),
                variation.has_version.then_some(BLANK),
            );
            Schemas::new(self.model(), &shown, variation, &translate)
        })
    }

    pub fn blanks(&self) -> Blanks {
        Blanks { token: self.token.clone(), version: self.version.clone() }
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader {
            model: self.model(),
            limits: &self.limits,
            stored: self.normalized(),
            token: self.token.as_deref(),
            version: self.version.as_deref(),
            ignores_blanks: self.ignores_blanks,
            utc_offset: self.design.clock.offset,
        }
    }

    /// For a way to read that cannot wait.
    pub fn refuse_async_checks(&self) -> Result<(), Errors> {
        const MESSAGE: &str =
            "The form has an async check, so it must be read with an async method";
        if self.has_async_checks { Err(Error::of_program(MESSAGE).into()) } else { Ok(()) }
    }

    pub fn translated(&self, mut errors: Errors) -> Errors {
        if let Some(translator) = &self.design.translator {
            translate_errors(&mut errors, &**translator);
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
