//! Translations in Project Fluent's format.

use std::fmt;
use std::sync::Arc;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::types::{FluentNumber, FluentNumberStyle};
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use serde_json::{Map, Value};

use crate::__private::{EXACT_FLOAT_LIMIT, form_error, text_of};
use crate::{FormError, Translator};

/// A [`Translator`] that reads a Project Fluent file, and uses the language's own plural rules.
/// Each message is under a text's id. [`Texts::to_ftl`](crate::Texts::to_ftl) gives a file to start
/// from.
///
/// It needs the feature `fluent`. Clones share their messages.
#[derive(Clone)]
pub struct Fluent(Arc<FluentBundle<FluentResource>>);

impl Fluent {
    /// Reads an `.ftl` file for a language tag such as `pl` or `pt-BR`. Fails if the tag or the
    /// file is malformed, or if the file has an id twice.
    pub fn new(language: &str, ftl: impl AsRef<[u8]>) -> Result<Self, FormError> {
        let locale =
            language.parse().map_err(|_| form_error(language, "this is no language tag"))?;
        let source = text_of(ftl.as_ref())?;
        let resource = FluentResource::try_new(source.to_owned()).map_err(|(_, errors)| {
            let line =
                source.bytes().take(errors[0].pos.start).filter(|&byte| byte == b'\n').count() + 1;
            form_error(&format!("line {line}"), &errors[0].to_string())
        })?;
        let mut bundle = FluentBundle::new_concurrent(vec![locale]);
        // The marks around each parameter would end up in JSON and in logs.
        bundle.set_use_isolating(false);
        bundle.set_formatter(Some(|value, _| {
            if let FluentValue::Number(it) = value { Some(digits(it)) } else { None }
        }));
        bundle.add_builtins().map_err(|error| form_error("", &error.to_string()))?;
        bundle.add_resource(resource).map_err(|errors| form_error("", &errors[0].to_string()))?;
        Ok(Self(Arc::new(bundle)))
    }
}

impl Translator for Fluent {
    fn translate(&self, id: &str, _: &str, params: &Map<String, Value>) -> Option<String> {
        let pattern = self.0.get_message(id)?.value()?;
        let args: FluentArgs<'_> =
            params.iter().map(|(name, value)| (name.as_str(), argument(value))).collect();
        let mut errors = Vec::new();
        let message = self.0.format_pattern(pattern, Some(&args), &mut errors);
        // The written text is better than one with a hole in it.
        errors.is_empty().then(|| message.into_owned())
    }
}

/// The crate itself heeds only `minimumFractionDigits`.
fn digits(FluentNumber { value, options }: &FluentNumber) -> String {
    let is_percent = options.style == FluentNumberStyle::Percent;
    let value = if is_percent { value * 100.0 } else { *value };
    let most = options.maximum_fraction_digits.or(is_percent.then_some(0));
    let most = most.map(|it| it.max(options.minimum_fraction_digits.unwrap_or(0)).min(15));
    let rounded =
        most.map(|it| 10_f64.powi(it as i32)).map_or(value, |it| (value * it).round() / it);
    let number = FluentNumber::new(rounded, options.clone());
    format!("{}{}", number.as_string(), if is_percent { "%" } else { "" })
}

fn argument(value: &Value) -> FluentValue<'_> {
    // Fluent's numbers are floats, which would round the bounds of wide integers.
    match (value.as_str(), value.as_f64()) {
        (Some(text), _) => text.into(),
        (_, Some(number)) if number.abs() < EXACT_FLOAT_LIMIT => number.into(),
        _ => value.to_string().into(),
    }
}

impl fmt::Debug for Fluent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Fluent").field(&self.0.locales).finish()
    }
}
