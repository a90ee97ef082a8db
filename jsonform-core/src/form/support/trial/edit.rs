//! Tests that an untouched edit form gives a value back.

use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::{Trial, normalized, read};
use crate::declare::view::write;
use crate::document::{Id, Path};
use crate::error::limits::Limits;
use crate::form::Form;
use crate::form::json_form::JsonForm;

impl Trial {
    /// A write-only value is not sent back, so it may change, as a password does when it is hashed.
    fn without_secrets(&self, mut json: Value) -> Value {
        let document = normalized(self.model, &self.model.root, &json);
        let mut open = vec![(&self.model.root, Id::ROOT)];
        while let Some((shape, id)) = open.pop() {
            if !shape.is_secret() {
                let parts = self.model.parts(shape, &document, id);
                open.extend(parts.into_iter().map(|part| (part.shape, part.id)));
            } else if let Some(pointer) = document.find_pointer(Id::ROOT, &Path::Root, id)
                && let Some(secret) = json.pointer_mut(&pointer)
            {
                secret.take();
            }
        }
        json
    }

    /// Puts the value of a sample into an edit form, and reads back what that form shows.
    pub(super) fn edit<T: JsonForm + DeserializeOwned>(&mut self, sample: &Value) {
        let Some(value) = read::<T>(self.model, sample) else { return };
        // A value without a way back to JSON is fine for a form that only creates.
        let Some(shown) = json_of(&value) else { return };
        if let Err(error) = Form::<T>::new().data(&value) {
            return self.report(error.to_string());
        }
        let Some(again) = read::<T>(self.model, &shown) else {
            let mismatch = format!(
                "serde cannot read {shown}, which an edit form shows; make `Serialize` write what `Deserialize` reads"
            );
            return self.report_at("", &mismatch);
        };
        let Some(again) = json_of(&again) else { return };
        let [before, after] = [shown, again].map(|json| self.without_secrets(json));
        if let Some(pointer) = first_difference(&before, &after) {
            let mismatch = "saving an untouched edit form changes this value; make `Serialize` or `serialize_with` write what is read";
            self.report_at(&pointer, mismatch);
        }
    }
}

fn json_of(value: &impl JsonForm) -> Option<Value> {
    let (written, _) = write(value.view(), &Limits::TRUSTED).ok()?;
    written.is_whole.then(|| written.document.to_value(Id::ROOT))
}

/// The JSON Pointer of a value that differs. The order of a list does not count, as a set has none.
fn first_difference(a: &Value, b: &Value) -> Option<String> {
    let below = |key: String, a, b| first_difference(a, b).map(|rest| format!("/{key}{rest}"));
    match (a, b) {
        (Value::Object(a), Value::Object(b)) if a.len() == b.len() => a
            .iter()
            .find_map(|(key, it)| below(key.clone(), it, b.get(key).unwrap_or(&Value::Null))),
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            let index = a.iter().position(|item| !b.contains(item))?;
            below(index.to_string(), &a[index], &b[index])
        }
        _ => (a != b).then(String::new),
    }
}
