//! The JSON that a client gets for a form.

use std::fmt;

use serde_core::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Value, json};

use super::schemas::RequestSchemas;
use super::state::State;
use crate::render::emit::Dialect;

/// Everything that a JavaScript client needs to draw and submit a form, from
/// [`Form::envelope`](crate::Form::envelope).
///
/// It serializes as an object with these keys:
///
/// | Key | Value |
/// |---|---|
/// | `schema`, `uiSchema` | The schemas for react-jsonschema-form |
/// | `formData` | The draft, or else the stored value, or else the defaults |
/// | `errors` | The tree for react-jsonschema-form's `extraErrors` |
/// | `wording` | The messages with which jsonform-react words its errors as the server does |
/// | `action`, `method` | Where and how to submit |
/// | `reloadUrl`, `searchUrl`, `locale`, `timeZone`, `idPrefix`, `lookups` | If the form has them |
///
/// With a [`dialect`](crate::Form::dialect), the schemas, data and errors have that dialect's
/// format, and there is no `wording`.
#[derive(Clone)]
pub struct Envelope {
    /// `None` for another dialect, whose schemas are among the `own` members.
    schemas: Option<RequestSchemas>,
    own: Vec<(&'static str, Value)>,
    etag: Option<String>,
}

impl Envelope {
    pub(super) fn of(state: &State) -> Self {
        let page = &state.page;
        let (schema, ui, data) = match state.dialect() {
            None => (None, None, state.form_data()),
            Some(dialect @ Dialect::JsonForms) => {
                let mut both = state.export(dialect);
                (Some(both["schema"].take()), Some(both["uischema"].take()), state.form_data())
            }
            Some(dialect) => (Some(state.export(dialect)), None, state.export_data(dialect)),
        };
        let members = [
            ("schema", schema),
            ("uiSchema", ui),
            ("formData", data),
            ("errors", Some(state.export_errors(&state.translated(page.errors.clone())))),
            ("action", Some(page.action.as_str().into())),
            ("method", Some(page.method().into())),
            ("reloadUrl", page.reload_url.as_deref().map(Value::from)),
            ("searchUrl", page.search_url.as_deref().map(Value::from)),
            ("lookups", state.current_records()),
            ("locale", state.design.locale.as_ref().map(|it| it.tag.as_str().into())),
            ("timeZone", state.design.clock.zone.and_then(|it| it.name()).map(Value::from)),
            ("idPrefix", page.id_prefix.as_deref().map(Value::from)),
        ];
        Self {
            schemas: state.dialect.is_none().then(|| state.schemas()),
            own: members.into_iter().filter_map(|(key, value)| Some((key, value?))).collect(),
            etag: state.version.as_deref().map(super::etag::etag_of),
        }
    }

    /// For an integration, which sends it as a header.
    #[doc(hidden)]
    pub fn __etag(&self) -> Option<&str> {
        self.etag.as_deref()
    }

    fn to_value(&self) -> Value {
        json!(self)
    }
}

impl Serialize for Envelope {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let len = self.own.len() + self.schemas.as_ref().map_or(0, |_| 3);
        let mut map = serializer.serialize_map(Some(len))?;
        if let Some(schemas) = &self.schemas {
            map.serialize_entry("schema", &schemas.schema())?;
            map.serialize_entry("uiSchema", &schemas.ui())?;
            map.serialize_entry("wording", &schemas.wording())?;
        }
        self.own.iter().try_for_each(|(key, value)| map.serialize_entry(key, value))?;
        map.end()
    }
}

impl From<Envelope> for Value {
    fn from(envelope: Envelope) -> Self {
        envelope.to_value()
    }
}

impl PartialEq for Envelope {
    fn eq(&self, other: &Self) -> bool {
        self.to_value() == other.to_value()
    }
}

impl fmt::Debug for Envelope {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Envelope").field(&self.to_value()).finish()
    }
}
