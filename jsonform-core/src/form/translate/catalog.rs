//! A translator that reads its translations from a JSON file.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::Translator;
use crate::error::FormError;
use crate::error::text::{fill, plain};
use crate::form::json_form::JsonForm;

/// The plural categories of the Unicode CLDR.
const CATEGORIES: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

/// A [`Translator`] that reads its translations from a JSON object. Each key is a text's id, or the
/// text as it was written. [`Form::texts`](crate::Form::texts) gives a file to start from.
///
/// A translation is a string, or an object of plural forms such as `{"one": .., "other": ..}`.
/// `null` and `""` mean that there is no translation yet. Clones share their entries.
///
/// ```
/// use jsonform::{Catalog, JsonForm};
///
/// #[derive(Debug, serde::Deserialize, JsonForm)]
/// struct Address {
///     city: String,
/// }
///
/// let file = r#"{"City": "Stadt", "jsonform-required": "Pflichtfeld"}"#;
/// let form = Address::form().translate(&Catalog::from_json(file).unwrap());
/// assert_eq!(form.json_schema()["properties"]["city"]["title"], "Stadt");
/// assert_eq!(form.read_json("{}").unwrap_err().to_string(), "/city: Pflichtfeld");
/// ```
#[derive(Clone)]
pub struct Catalog {
    entries: Arc<HashMap<String, Value>>,
    plural_rule: fn(f64) -> &'static str,
}

impl Catalog {
    /// Reads a catalog file. Fails if it is not a JSON object of translations, or if an object of
    /// plural forms has an unknown form or lacks `other`.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, FormError> {
        let Value::Object(entries) = Value::from_json(json).map_err(FormError::unreadable)? else {
            return Err(FormError::at("", "a catalog must be a JSON object"));
        };
        for (key, entry) in &entries {
            check(entry).map_err(|reason| FormError::at(&format!("{key:?}"), reason))?;
        }
        let plural_rule = |count| if count == 1.0 { "one" } else { "other" };
        Ok(Self { entries: Arc::new(entries.into_iter().collect()), plural_rule })
    }

    /// Sets the function that gives a number's CLDR plural category. By default 1 is `one`, and
    /// every other number is `other`.
    #[must_use]
    pub fn plural_rule(self, plural_rule: fn(f64) -> &'static str) -> Self {
        Self { plural_rule, ..self }
    }

    /// The translation under `key`. A plural form is chosen by the parameter `count` or `limit`:
    /// first the exact number, then its category, then `other`.
    fn template(&self, key: &str, params: &Map<String, Value>) -> Option<&str> {
        let template = match self.entries.get(key)? {
            Value::Object(forms) => {
                let for_count = |count: &Value| {
                    let category = (self.plural_rule)(count.as_f64()?);
                    forms.get(&*plain(count)).or_else(|| forms.get(category))
                };
                params
                    .get("count")
                    .or(params.get("limit"))
                    .and_then(for_count)
                    .or(forms.get("other"))?
            }
            single => single,
        };
        template.as_str().filter(|template| !template.is_empty())
    }
}

/// Checks that a catalog's entry is a string, `null`, or an object of plural forms with `other`.
fn check(entry: &Value) -> Result<(), String> {
    let forms = match entry {
        Value::Null | Value::String(_) => return Ok(()),
        Value::Object(forms) => forms,
        _ => return Err("a translation must be a string, or an object of plural forms".into()),
    };
    for (form, text) in forms {
        if !CATEGORIES.contains(&form.as_str()) && form.parse::<u64>().is_err() {
            return Err(format!(
                "{form:?} is no plural form; use a number or one of {CATEGORIES:?}"
            ));
        }
        text.as_str().ok_or_else(|| format!("the form {form:?} must be a string"))?;
    }
    forms.get("other").map(drop).ok_or_else(|| "the plural form \"other\" is missing".into())
}

impl Translator for Catalog {
    fn translate(&self, id: &str, text: &str, params: &Map<String, Value>) -> Option<String> {
        let template = self.template(id, params).or_else(|| self.template(text, params))?;
        fill(template, &|name| params.get(name)).or_else(|| Some(template.to_owned()))
    }
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Catalog").field("entries", &self.entries.len()).finish_non_exhaustive()
    }
}
