//! The schemas for RJSF. They are emitted once for a design, and each request lays its own few
//! values over them while they are written.

use std::sync::Arc;

use serde_core::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Map, Value, json};

use super::state::State;
use crate::document::map_of;
use crate::error::{Error, problem};
use crate::model::controls::{TOKEN, VERSION};
use crate::render::emit;

const SUBMIT_OPTIONS: &str = "ui:submitButtonOptions";

/// What the forms of one design share.
pub(super) struct Schemas {
    schema: Value,
    ui: Map<String, Value>,
    wording: Map<String, Value>,
}

/// The shared schemas, with what one request adds to them.
#[derive(Clone)]
pub(super) struct RequestSchemas {
    shared: Arc<Schemas>,
    hidden_values: HiddenValues,
    /// Members that replace those of the uiSchema.
    ui: Map<String, Value>,
    /// The limit on the size of a body, and the message for it.
    size: (usize, String),
}

impl State {
    pub fn schemas(&self) -> RequestSchemas {
        let translate =
            |error: Error| self.translated(error.into()).iter().map(Error::message).collect();
        let emit = || {
            let root = emit::rjsf(&self.shared_shown_model());
            let mut wording = emit::wording(&self.model_with_retired_choices(), &translate);
            if self.design.translator.is_some() {
                wording.insert("texts".into(), emit::client_texts(&translate));
            }
            Schemas { schema: root.schema.into(), ui: root.ui, wording }
        };
        let shared = if self.finished().has_computed_default || self.has_retired_choice() {
            Arc::new(emit())
        } else {
            self.finished().schemas.get(self.hidden_fields(), emit)
        };
        RequestSchemas {
            hidden_values: HiddenValues {
                token: self.token.clone(),
                version: self.version.clone(),
            },
            ui: self.own_ui(&shared.ui),
            size: (self.limits.bytes, translate(problem::TOO_LARGE.with_limit(self.limits.bytes))),
            shared,
        }
    }

    fn own_ui(&self, shared: &Map<String, Value>) -> Map<String, Value> {
        let mut ui = Map::new();
        let own_text = self.own_submit_text();
        let submit_text = own_text.as_ref().unwrap_or(&self.model().words.submit).as_str();
        if submit_text != "Submit" {
            let mut options = shared.get(SUBMIT_OPTIONS).cloned().unwrap_or_else(|| json!({}));
            if let Value::Object(options) = &mut options {
                options.insert("submitText".into(), submit_text.into());
            }
            ui.insert(SUBMIT_OPTIONS.into(), options);
        }
        if let Some(prefix) = &self.page.id_prefix {
            ui.insert("ui:rootFieldId".into(), prefix.as_str().into());
        }
        ui
    }
}

/// Each of these is written without a copy of what is shared.
impl RequestSchemas {
    pub fn schema(&self) -> impl Serialize {
        Filled::Root(&self.shared.schema, &self.hidden_values)
    }

    pub fn ui(&self) -> impl Serialize {
        Overlaid { shared: &self.shared.ui, own: self.ui.clone() }
    }

    pub fn wording(&self) -> impl Serialize {
        let (bytes, message) = &self.size;
        let own = map_of([("size", json!({ "bytes": bytes, "message": message }))]);
        Overlaid { shared: &self.shared.wording, own }
    }
}

/// An object with the members of both maps. Those of `own` win.
struct Overlaid<'o> {
    shared: &'o Map<String, Value>,
    own: Map<String, Value>,
}

impl Serialize for Overlaid<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_kept = |(key, _): &(&String, _)| !self.own.contains_key(*key);
        let len = self.shared.iter().filter(is_kept).count() + self.own.len();
        let mut map = serializer.serialize_map(Some(len))?;
        for (key, value) in self.shared.iter().filter(is_kept).chain(&self.own) {
            map.serialize_entry(key, value)?;
        }
        map.end()
    }
}

/// What replaces the placeholders in the schema.
#[derive(Clone)]
struct HiddenValues {
    token: Option<String>,
    version: Option<String>,
}

/// A part of the schema, on the way to the placeholders. Those are found by their place, as a
/// tenant's text may be anything.
enum Filled<'f> {
    Root(&'f Value, &'f HiddenValues),
    Properties(&'f Value, &'f HiddenValues),
    Field(&'f Value, &'f str),
    Text(&'f str),
    Other(&'f Value),
}

impl HiddenValues {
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
            (Self::Root(_, hidden), "properties") => Self::Properties(value, hidden),
            (Self::Properties(_, hidden), _) => {
                hidden.text_for(key).map_or(Self::Other(value), |text| Self::Field(value, text))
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
