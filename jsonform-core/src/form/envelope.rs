use serde_core::ser::{Serialize, Serializer};
use serde_json::{Value, json};

use super::state::State;
use crate::emit::{self, Dialect, Node};
use crate::error::{Error, problem};

/// All that a client needs to draw and submit a form.
///
/// It serializes as `{schema, uiSchema, formData, errors, wording, action, method}`, with `reloadUrl` and
/// `idPrefix` if they are set. `errors` is the tree for RJSF's `extraErrors`. With `wording`, the
/// package jsonform-react checks the data and says its errors as the server would.
#[derive(Clone, Debug, PartialEq)]
pub struct Envelope(Value);

impl Envelope {
    pub(super) fn of(state: &State) -> Self {
        let page = &state.page;
        let (schema, ui, data) = match state.dialect {
            None => {
                let Node { schema, ui } = rjsf(state);
                (schema.into(), Some(ui.into()), state.form_data())
            }
            Some(dialect @ Dialect::JsonForms) => {
                let mut both = state.export(dialect);
                (both["schema"].take(), Some(both["uischema"].take()), state.export_data(dialect))
            }
            Some(dialect) => (state.export(dialect), None, state.export_data(dialect)),
        };
        let members = [
            ("schema", Some(schema)),
            ("uiSchema", ui),
            ("formData", data),
            ("errors", Some(state.export_errors(&state.translated(page.errors.clone())))),
            ("wording", state.dialect.is_none().then(|| wording(state))),
            ("action", Some(page.action.as_str().into())),
            ("method", Some(page.method().into())),
            ("reloadUrl", page.reload_url.as_deref().map(Value::from)),
            ("idPrefix", page.id_prefix.as_deref().map(Value::from)),
        ];
        Self(members.into_iter().filter_map(|(key, value)| Some((key, value?))).collect())
    }
}

pub(super) fn rjsf(state: &State) -> Node {
    let model = state.shown_model();
    let mut root = emit::rjsf(&model);
    let submit = model.words.submit.as_str();
    if submit != "Submit" {
        let options = root.ui.entry("ui:submitButtonOptions").or_insert_with(|| json!({}));
        options.as_object_mut().map(|options| options.insert("submitText".into(), submit.into()));
    }
    root.set_some_ui("ui:rootFieldId", state.page.id_prefix.as_deref());
    root
}

fn wording(state: &State) -> Value {
    let translate = |error: Error| {
        state.translated(error.into()).iter().map(Error::message).collect::<String>()
    };
    let (mut wording, bytes) = (emit::wording(state.model(), &translate), state.limits.bytes);
    let message = translate(problem::TOO_LARGE.with_limit(bytes));
    wording.insert("size".into(), json!({ "bytes": bytes, "message": message }));
    wording.into()
}

impl Serialize for Envelope {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl From<Envelope> for Value {
    fn from(envelope: Envelope) -> Self {
        envelope.0
    }
}
