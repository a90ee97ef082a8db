//! All of a form that does not depend on its Rust type, so that it is compiled once.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use serde_json::Value;

use crate::adjust::{Context, Hook, run_hook};
use crate::description::{Class, Facts};
use crate::error::{Errors, FormError};
use crate::limits::Limits;
use crate::model::{Initial, Kind, Model, Property, Shape, Widget};
use crate::read::{Input, Reader, TOKEN_KEY};
use crate::translate::{Translator, translate_errors, translate_model};

#[derive(Clone)]
pub(super) struct State {
    /// The type's own model is copied at the first adjustment.
    adjusted: Cow<'static, Model>,
    /// With the translation, the hooks and the stored value applied, whichever was set first.
    finished: OnceLock<Option<Arc<Model>>>,
    pub limits: Limits,
    pub ignores_blanks: bool,
    pub stored: Option<Arc<Value>>,
    pub translator: Option<Arc<dyn Translator>>,
    pub hooks: Vec<Arc<Hook>>,
    token: Option<String>,
    pub page: Page,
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
    pub fn new(model: &'static Model) -> Self {
        Self {
            adjusted: Cow::Borrowed(model),
            finished: OnceLock::new(),
            limits: Limits::DEFAULT,
            ignores_blanks: false,
            stored: None,
            translator: None,
            hooks: Vec::new(),
            token: None,
            page: Page::default(),
        }
    }

    /// For any change that the finished model depends on.
    pub fn reopen(&mut self) -> &mut Self {
        self.finished.take();
        self
    }

    pub fn adjust(&mut self) -> (&mut Model, Context) {
        let context = Context { has_stored: self.stored.is_some() };
        (self.reopen().adjusted.to_mut(), context)
    }

    pub fn set_token(&mut self, token: String) -> Result<(), FormError> {
        let reason = match &self.adjusted.root.kind {
            _ if token.is_empty() => "a CSRF token must not be empty",
            Kind::Object(object) if object.claims_by_name(TOKEN_KEY) => {
                "the type has a field of this name"
            }
            Kind::Object(_) => {
                self.token = Some(token);
                return Ok(());
            }
            _ => "only a struct has a place for a CSRF token",
        };
        Err(FormError::at(TOKEN_KEY, reason))
    }

    pub fn token(&self) -> Option<&str> {
        self.token.as_deref()
    }

    pub fn model(&self) -> &Model {
        self.finished
            .get_or_init(|| self.finish().map(Arc::new))
            .as_deref()
            .unwrap_or(&self.adjusted)
    }

    /// `None` if there is nothing to do.
    fn finish(&self) -> Option<Model> {
        let keeps_secrets =
            self.stored.is_some() && self.adjusted.has_field(&|it| it.shape.is_secret());
        if !keeps_secrets && self.translator.is_none() && self.hooks.is_empty() {
            return None;
        }
        let mut model = self.adjusted.clone().into_owned();
        if keeps_secrets {
            model.for_each_shape(&mut |shape| {
                let fields =
                    shape.object_mut().into_iter().flat_map(|object| &mut object.properties);
                fields.for_each(|field| field.kept = field.shape.is_secret());
            });
        }
        if let Some(translator) = &self.translator {
            translate_model(&mut model, &**translator);
        }
        self.hooks.iter().for_each(|hook| run_hook(&mut model, &**hook));
        Some(model)
    }

    /// The model as the client has it: with a field for the token, which the check never sees.
    pub fn shown_model(&self) -> Cow<'_, Model> {
        let mut model = Cow::Borrowed(self.model());
        if let Some(token) = self.token()
            && let Some(root) = model.to_mut().root.object_mut()
        {
            let mut shape = Shape::new(Kind::String, Facts::of(Class::Text));
            shape.default = Some(Initial::Given(token.into()));
            shape.set_widget(Widget::Hidden);
            root.properties.push(Property {
                demanded: true,
                ..Property::new(TOKEN_KEY, String::new(), shape)
            });
        }
        model
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader {
            model: self.model(),
            limits: &self.limits,
            stored: self.stored.as_deref(),
            token: self.token(),
            ignores_blanks: self.ignores_blanks,
        }
    }

    pub fn draft(&self, input: Input<'_>) -> Result<Value, Errors> {
        self.reader().draft(input).map_err(|errors| self.translated(errors))
    }

    pub fn translated(&self, mut errors: Errors) -> Errors {
        if let Some(translator) = &self.translator {
            translate_errors(&mut errors, &**translator);
        }
        errors
    }
}

impl Page {
    pub fn method(&self) -> &str {
        self.method.as_deref().unwrap_or("POST")
    }
}
