//! What RJSF is sent of a model. It is kept with the design, so the token and the version are blanks in it.

use std::sync::{Arc, OnceLock};

use serde_core::ser::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::emit::{self, Node};
use crate::error::{Error, problem};
use crate::model::Model;
use crate::stored::Given;

/// Each stands as a `default` in the schema.
pub(super) const BLANK_TOKEN: &str = "\0token";
pub(super) const BLANK_VERSION: &str = "\0version";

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

struct Filled<'f>(&'f Value, &'f Blanks);

impl Blanks {
    /// It fills them in as it is written, without a copy of the schema.
    pub fn filled<'f>(&'f self, schema: &'f Value) -> impl Serialize {
        Filled(schema, self)
    }

    pub fn fill(&self, schema: &Value) -> Value {
        match schema {
            Value::String(text) => self.text_for(text).into(),
            Value::Array(items) => items.iter().map(|it| self.fill(it)).collect(),
            Value::Object(members) => {
                members.iter().map(|(key, it)| (key, self.fill(it))).collect()
            }
            other => other.clone(),
        }
    }

    fn text_for<'t>(&'t self, text: &'t str) -> &'t str {
        match text {
            BLANK_TOKEN => self.token.as_deref().unwrap_or(text),
            BLANK_VERSION => self.version.as_deref().unwrap_or(text),
            _ => text,
        }
    }
}

impl Serialize for Filled<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(value, blanks) = *self;
        match value {
            Value::String(text) => serializer.serialize_str(blanks.text_for(text)),
            Value::Array(items) => serializer.collect_seq(items.iter().map(|it| Self(it, blanks))),
            Value::Object(members) => {
                serializer.collect_map(members.iter().map(|(key, it)| (key, Self(it, blanks))))
            }
            other => other.serialize(serializer),
        }
    }
}
