//! Translates a form and its errors into another language.

mod catalog;
mod texts;

use std::sync::Arc;

use serde_json::{Map, Value};

pub use self::catalog::Catalog;
pub use self::texts::Texts;
use crate::error::{Errors, problem};
use crate::model::{Model, Text};

/// A source of translations into one language, for [`Form::translate`](crate::Form::translate).
///
/// [`Catalog`] is one. Implement the trait to use a translation system of your own:
///
/// ```
/// use jsonform::{JsonForm, Translator};
/// use serde_json::{Map, Value};
///
/// #[derive(Clone)]
/// struct German;
///
/// impl Translator for German {
///     fn translate(&self, id: &str, _: &str, params: &Map<String, Value>) -> Option<String> {
///         (id == "jsonform-max").then(|| format!("Höchstens {}", params["limit"]))
///     }
/// }
///
/// let errors = u8::form().translate(&German).read_json("300").unwrap_err();
/// assert_eq!(errors.to_string(), "Höchstens 255");
/// ```
pub trait Translator: Send + Sync {
    /// The translation of the text with this stable `id`, or `None` to show `text` as it was
    /// written.
    ///
    /// An error's message comes with its `params`, which appear in `text` as `{name}`. The returned
    /// translation must have them filled in.
    fn translate(&self, id: &str, text: &str, params: &Map<String, Value>) -> Option<String>;
}

impl<T: Translator + ?Sized> Translator for Arc<T> {
    fn translate(&self, id: &str, text: &str, params: &Map<String, Value>) -> Option<String> {
        T::translate(self, id, text, params)
    }
}

/// `None` translates nothing, as for the language that the texts are written in.
impl<T: Translator> Translator for Option<T> {
    fn translate(&self, id: &str, text: &str, params: &Map<String, Value>) -> Option<String> {
        self.as_ref()?.translate(id, text, params)
    }
}

/// A pair of translators: the second is asked if the first has no translation.
impl<A: Translator, B: Translator> Translator for (A, B) {
    fn translate(&self, id: &str, text: &str, params: &Map<String, Value>) -> Option<String> {
        self.0.translate(id, text, params).or_else(|| self.1.translate(id, text, params))
    }
}

pub(crate) fn translate_model(model: &mut Model, translator: &dyn Translator) {
    model.for_each_text(&mut |text| translate_text(text, translator));
}

pub(crate) fn translate_text(text: &mut Text, translator: &dyn Translator) {
    if !text.written().is_empty() {
        let translation =
            text.spellings().find_map(|it| translator.translate(text.id(), it, &Map::new()));
        text.instead = translation.map(Into::into);
    }
}

pub(crate) fn translate_errors(errors: &mut Errors, translator: &dyn Translator) {
    for error in &mut errors.0 {
        let template = error.template();
        let own = translator.translate(template.id(), template.written(), error.params());
        let general = || {
            let problem = problem::more_general_than(error)?;
            translator.translate(problem.id, problem.message, error.params())
        };
        if let Some(message) = own.or_else(general) {
            error.set_message(message);
        }
    }
}
