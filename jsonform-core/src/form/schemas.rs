//! What RJSF is sent of a model. It is kept with the design, so the token and the version are blanks in it.

use std::sync::{Arc, OnceLock};

use serde_core::ser::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::edit::stored::Given;
use crate::error::{Error, problem};
use crate::model::Model;
use crate::model::controls::{TOKEN, VERSION};
use crate::render::emit::{self, Node};

/// The `default` of the token and of the version, until it is filled in.
pub(super) const BLANK: &str = "blank";

pub(super) struct Schemas {
    pub schema: Value,
    pub ui: Value,
    pub wording: Value,
    id_prefix: Option<String>,
    most_bytes: usize,
}

/// All of a form that its design does not say, and that changes what is emitted.
#[derive(Clone, Copy)]
pub(super) struct Variation<'v> {
    /// How the stored value was given, if its rows have markers.
    pub markers: Option<Given>,
    pub has_token: bool,
    pub has_version: bool,
    pub id_prefix: Option<&'v str>,
    pub most_bytes: usize,
}

/// A slot for each combination of markers, token and version.
#[derive(Default)]
pub(super) struct Cache([[[Slot; 2]; 2]; 3]);

/// `None` where a default is computed each time.
type Slot = OnceLock<Option<Arc<Schemas>>>;

impl Cache {
    pub fn get(
        &self,
        model: &Model,
        it: Variation<'_>,
        emit: impl Fn() -> Schemas,
    ) -> Arc<Schemas> {
        let markers = it.markers.map_or(0, |given| given as usize + 1);
        let slot = &self.0[markers][usize::from(it.has_token)][usize::from(it.has_version)];
        let kept = slot.get_or_init(|| (!model.has_computed_default()).then(|| emit().into()));
        let fits = |kept: &&Arc<Schemas>| {
            kept.id_prefix.as_deref() == it.id_prefix && kept.most_bytes == it.most_bytes
        };
        kept.as_ref().filter(fits).cloned().unwrap_or_else(|| emit().into())
    }
}

impl Schemas {
    /// `shown` is `model` with the inputs that the form adds for its own use.
    pub fn new(
        model: &Model,
        shown: &Model,
        it: Variation<'_>,
        translate: &dyn Fn(Error) -> String,
    ) -> Self {
        let Node { schema, ui } = rjsf(shown, it.id_prefix);
        let mut wording = emit::wording(model, translate);
        let message = translate(problem::TOO_LARGE.with_limit(it.most_bytes));
        wording.insert("size".into(), json!({ "bytes": it.most_bytes, "message": message }));
        Self {
            schema: schema.into(),
            ui: ui.into(),
            wording: wording.into(),
            id_prefix: it.id_prefix.map(Into::into),
            most_bytes: it.most_bytes,
        }
    }
}

fn rjsf(shown: &Model, id_prefix: Option<&str>) -> Node {
    let mut root = emit::rjsf(shown);
    let submit = shown.words.submit.as_str();
    if submit != "Submit" {
        let options = root.ui.entry("ui:submitButtonOptions").or_insert_with(|| json!({}));
        options.as_object_mut().map(|options| options.insert("submitText".into(), submit.into()));
    }
    root.set_some_ui("ui:rootFieldId", id_prefix);
    root
}

/// What goes into the blanks.
#[derive(Clone)]
pub(super) struct Blanks {
    pub token: Option<String>,
    pub version: Option<String>,
}

/// A part of the schema, on the way to the blanks. They are found by place, as a tenant's text may be anything.
enum Filled<'f> {
    Root(&'f Value, &'f Blanks),
    Properties(&'f Value, &'f Blanks),
    Field(&'f Value, &'f str),
    Text(&'f str),
    Other(&'f Value),
}

impl Blanks {
    /// It fills them in as it is written, without a copy of the schema.
    pub fn filled<'f>(&'f self, schema: &'f Value) -> impl Serialize {
        Filled::Root(schema, self)
    }

    pub fn fill(&self, schema: &Value) -> Value {
        json!(self.filled(schema))
    }

    fn text_for(&self, field: &str) -> Option<&str> {
        match field {
            TOKEN => self.token.as_deref(),
            VERSION => self.version.as_deref(),
            _ => None,
        }
    }
}

impl<'f> Filled<'f> {
    fn member(&self, key: &str, value: &'f Value) -> Self {
        match (self, key) {
            (Self::Root(_, blanks), "properties") => Self::Properties(value, blanks),
            (Self::Properties(_, blanks), _) if let Some(text) = blanks.text_for(key) => {
                Self::Field(value, text)
            }
            (Self::Field(_, text), "default") => Self::Text(text),
            _ => Self::Other(value),
        }
    }
}

impl Serialize for Filled<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let value = match *self {
            Self::Text(text) => return serializer.serialize_str(text),
            Self::Other(value) => return value.serialize(serializer),
            Self::Root(value, _) | Self::Properties(value, _) | Self::Field(value, _) => value,
        };
        let Value::Object(members) = value else { return value.serialize(serializer) };
        serializer.collect_map(members.iter().map(|(key, it)| (key, self.member(key, it))))
    }
}
