//! Reads adjustments from a JSON file. docs/forms.md describes the format. Files in that format
//! must stay readable by later releases.

use std::fmt;

use serde_json::{Map, Value};

use super::{Adjustment, Context, Field};
use crate::error::FormError;
use crate::error::pointer;
use crate::error::text::plain;
use crate::form::json_form::JsonForm;
use crate::model::rules::{Argument, Fit, RuleKind};
use crate::model::{Choice, Model};

const VERSION: usize = 1;
const LIST: &str = "adjustments";
const MOST_ADJUSTMENTS: usize = 2000;

/// Changes to a form that are read from a JSON file, for [`Form::apply`](crate::Form::apply). With
/// them, each tenant can add, change, remove and reorder fields without a new build.
///
/// ```
/// use jsonform::{Adjustments, JsonForm};
///
/// #[derive(Debug, serde::Deserialize, JsonForm)]
/// struct Profile {
///     bio: String,
///     fax: Option<String>,
/// }
///
/// let file = r#"{
///     "version": 1,
///     "adjustments": [{"change": "bio", "max_length": 5}, {"remove": "fax"}]
/// }"#;
/// let form = Profile::form().apply(&Adjustments::from_json(file).unwrap()).unwrap();
/// let errors = form.read_json(r#"{"bio": "Too long"}"#).unwrap_err();
/// assert_eq!(errors.to_string(), "/bio: Must be at most 5 characters");
/// ```
///
/// The manual's page `forms` describes the format.
#[derive(Clone, Default)]
pub struct Adjustments(Vec<Adjustment>);

impl Adjustments {
    /// Reads an adjustments file. Fails if the file is not in that format, and names the place of
    /// the mistake as a JSON Pointer.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self, FormError> {
        let file = Value::from_json(json).map_err(FormError::unreadable)?;
        let file = FileValue { value: &file, pointer: String::new() };
        let version = file.member("version")?;
        if version.count()? != VERSION {
            return Err(version.error(format!("this release reads only version {VERSION}")));
        }
        file.allow_only(&["version", LIST])?;
        let list = file.member(LIST)?;
        if list.value.as_array().is_some_and(|it| it.len() > MOST_ADJUSTMENTS) {
            return Err(
                list.error(format!("a file can have at most {MOST_ADJUSTMENTS} adjustments"))
            );
        }
        list.items()?.map(|entry| adjustment(&entry)).collect::<Result<_, _>>().map(Self)
    }

    pub(crate) fn apply(&self, model: &mut Model, context: Context) -> Result<(), FormError> {
        let context = Context { is_from_file: true, ..context };
        self.0.iter().enumerate().try_for_each(|(index, adjustment)| {
            adjustment
                .apply(model, context)
                .map_err(|error| FormError::at(&format!("/{LIST}/{index}"), error))
        })
    }
}

impl fmt::Debug for Adjustments {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Adjustments").field("len", &self.0.len()).finish_non_exhaustive()
    }
}

/// Reads one entry of the file's list.
fn adjustment(entry: &FileValue<'_>) -> Result<Adjustment, FormError> {
    let keys = entry.object()?;
    let actions = ["add", "change", "remove", "order"];
    let [action] = actions.into_iter().filter(|&it| keys.contains_key(it)).collect::<Vec<_>>()[..]
    else {
        return Err(entry.error(format!("must have exactly one of the keys {actions:?}")));
    };
    let path = entry.member(action)?.text()?;
    let changed = |field, own: &[&str]| {
        let mut changes = keys.keys().filter(|key| !own.contains(&key.as_str()));
        changes.try_fold(field, |field, key| change(field, key, &entry.member(key)?))
    };
    Ok(match action {
        "add" => {
            Adjustment::Add(changed(new_field(path, &entry.member("type")?)?, &["add", "type"])?)
        }
        "change" => Adjustment::Change(changed(Field::at(path), &["change"])?),
        "remove" => entry.allow_only(&["remove"]).map(|()| Adjustment::Remove(path.into()))?,
        _ => {
            entry.allow_only(&["order", "fields"])?;
            let names = entry.member("fields")?.items()?.map(|name| name.text().map(Into::into));
            Adjustment::Order(path.into(), names.collect::<Result<_, _>>()?)
        }
    })
}

/// The field for an `add` entry, from its `type`.
fn new_field(path: &str, ty: &FileValue<'_>) -> Result<Field, FormError> {
    Ok(match ty.text()? {
        "string" => Field::of::<Option<String>>(path),
        "integer" => Field::of::<Option<i64>>(path),
        "number" => Field::of::<Option<f64>>(path),
        "boolean" => Field::of::<bool>(path),
        "strings" => Field::of::<Option<Vec<String>>>(path),
        _ => return Err(ty.error("must be string, integer, number, boolean or strings")),
    })
}

/// Records the change that one key of an entry asks for, such as `"label": "Name"`.
fn change(field: Field, key: &str, node: &FileValue<'_>) -> Result<Field, FormError> {
    let raw = |field, set: fn(Field, String, Value) -> Field| {
        Ok(node
            .object()?
            .clone()
            .into_iter()
            .fold(field, |field, (key, value)| set(field, key, value)))
    };
    Ok(match key {
        "label" => field.label(node.text()?),
        "description" => field.description(node.text()?),
        "help" => field.help(node.text()?),
        "placeholder" => field.placeholder(node.text()?),
        "widget" => field.widget(node.text()?),
        "custom_widget" => field.custom_widget(node.text()?),
        "group" => field.group(node.text()?),
        "autocomplete" => field.autocomplete(node.text()?),
        "after" => field.after(node.text()?),
        "not_before" => field.not_before(node.text()?),
        "trim" => node.require_true().map(|()| field.trim())?,
        "lowercase" => node.require_true().map(|()| field.lowercase())?,
        "choices" => field
            .choices(node.clone().items()?.map(|it| choice(&it)).collect::<Result<Vec<_>, _>>()?),
        "default" => field.default(node.value),
        "required" if node.flag()? => field.required(),
        "required" => field.optional(),
        "read_only" => node.require_true().map(|()| field.read_only())?,
        "write_only" => node.require_true().map(|()| field.write_only())?,
        "reload" => node.require_true().map(|()| field.reload())?,
        "ui" => raw(field, Field::ui)?,
        "schema" => raw(field, Field::schema)?,
        _ => {
            let unknown =
                || node.error("unknown key; the keys are those of `#[form]`, such as `min_length`");
            let kind = RuleKind::of_key(key).ok_or_else(unknown)?;
            field.rule(kind, node.argument(kind)?)
        }
    })
}

/// Reads a choice, which is a bare value or `{"value", "title", "group", "retired"}`.
fn choice(node: &FileValue<'_>) -> Result<Choice, FormError> {
    let Some(keys) = node.value.as_object() else {
        return Ok(Choice::new(node.value, plain(node.value)));
    };
    node.allow_only(&["value", "title", "group", "retired"])?;
    let mut choice = Choice::new(node.member("value")?.value, node.member("title")?.text()?);
    if keys.contains_key("group") {
        choice = choice.group(node.member("group")?.text()?);
    }
    if keys.contains_key("retired") && node.member("retired")?.flag()? {
        choice = choice.retired();
    }
    Ok(choice)
}

/// A value in the file, with its JSON Pointer for error messages.
#[derive(Clone)]
struct FileValue<'v> {
    value: &'v Value,
    pointer: String,
}

impl<'v> FileValue<'v> {
    fn error(&self, reason: impl fmt::Display) -> FormError {
        FormError::at(&self.pointer, reason)
    }

    fn child(&self, step: &str, value: &'v Value) -> Self {
        Self { value, pointer: pointer::join(self.pointer.clone(), step) }
    }

    fn object(&self) -> Result<&'v Map<String, Value>, FormError> {
        self.value.as_object().ok_or_else(|| self.error("must be a JSON object"))
    }

    fn member(&self, key: &str) -> Result<Self, FormError> {
        let value = self
            .object()?
            .get(key)
            .ok_or_else(|| self.error(format!("the key {key:?} is missing")))?;
        Ok(self.child(key, value))
    }

    fn allow_only(&self, keys: &[&str]) -> Result<(), FormError> {
        match self.object()?.iter().find(|(key, _)| !keys.contains(&key.as_str())) {
            Some((key, value)) => {
                Err(self.child(key, value).error(format!("unknown key; expected {keys:?}")))
            }
            None => Ok(()),
        }
    }

    fn items(self) -> Result<impl Iterator<Item = Self>, FormError> {
        let items = self.value.as_array().ok_or_else(|| self.error("must be a list"))?;
        Ok(items.iter().enumerate().map(move |(index, item)| self.child(&index.to_string(), item)))
    }

    fn text(&self) -> Result<&'v str, FormError> {
        self.value.as_str().ok_or_else(|| self.error("must be a string"))
    }

    /// Reads a rule's argument, and checks it as far as is possible without knowing the field's
    /// type.
    fn argument(&self, kind: RuleKind) -> Result<Argument, FormError> {
        let argument = Argument::Json(self.value.clone());
        let has_digits = |text: &str| text.contains(|c: char| c.is_ascii_digit());
        match (kind, self.value.as_str()) {
            (RuleKind::Pattern | RuleKind::Format, Some(_)) => {}
            (_, Some(text)) if kind.definition().fits == Fit::Numbers && has_digits(text) => {}
            _ => drop(kind.to_rule(&argument, None).map_err(|reason| self.error(reason))?),
        }
        Ok(argument)
    }

    fn count(&self) -> Result<usize, FormError> {
        usize::from_value(self.value)
            .map_err(|_| self.error("must be a whole number that is not negative"))
    }

    fn flag(&self) -> Result<bool, FormError> {
        self.value.as_bool().ok_or_else(|| self.error("must be true or false"))
    }

    /// Requires the value `true`. A file may turn on a protection such as `read_only`, but not turn
    /// it off.
    fn require_true(&self) -> Result<(), FormError> {
        if self.flag()? { Ok(()) } else { Err(self.error("can only be true; leave it out")) }
    }
}
