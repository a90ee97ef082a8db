use serde_core::ser::{Serialize, Serializer};
use serde_json::{Value, json};

use super::state::State;
use crate::emit::{self, Node};
use crate::error::{Error, problem};
use crate::model::controls::{TOKEN, VERSION};
use crate::withhold;

/// All that a client needs to draw and submit a form.
///
/// It serializes as `{schema, uiSchema, formData, errors, wording, action, method}`, with `reloadUrl` and
/// `idPrefix` if they are set. `errors` is the tree for RJSF's `extraErrors`. With `wording`, the
/// package jsonform-react checks the data and says its errors as the server would.
#[derive(Clone, Debug, PartialEq)]
pub struct Envelope(Value);

impl Envelope {
    pub(super) fn of(state: &State) -> Self {
        let (page, Node { schema, ui }) = (&state.page, rjsf(state));
        let members = [
            ("schema", Some(schema.into())),
            ("uiSchema", Some(ui.into())),
            ("formData", form_data(state)),
            ("errors", Some(state.translated(page.errors.clone()).to_rjsf())),
            ("wording", Some(wording(state))),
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

fn form_data(state: &State) -> Option<Value> {
    let mut data = match (&state.page.draft, state.shown_value()) {
        (Some(draft), _) => state.reader().shown_draft(draft.clone()),
        (None, Some(stored)) => stored.data.clone(),
        (None, None) => withhold::blank(state.model())?,
    };
    if let Value::Object(members) = &mut data {
        members.extend(state.token.iter().map(|token| (TOKEN.into(), token.as_str().into())));
        let has_own = state.page.draft.is_some() && members.contains_key(VERSION);
        let version = state.version.iter().filter(|_| !has_own);
        members.extend(version.map(|version| (VERSION.into(), version.as_str().into())));
    }
    Some(data)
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
