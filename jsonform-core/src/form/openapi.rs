//! An adjusted form in an OpenAPI document.

use utoipa::openapi::OpenApi;

use super::Form;
use super::json_form::JsonForm;
use crate::error::FormError;
use crate::model::controls::{TOKEN, VERSION};
use crate::render::openapi::utoipa::adjusted;

/// # OpenAPI
impl<T: JsonForm> Form<T> {
    /// Adds two schemas to the components of an OpenAPI document. With the `name` `UserEdit`, these
    /// are `UserEdit` for what this form reads, and `UserEditPatch` for a partial update. It needs
    /// the feature `utoipa`.
    ///
    /// Both have the form's adjustments, and require `_version` and `_token` if the form has those.
    /// No stored value, version or token gets into the document.
    ///
    /// Fails, and changes nothing, if the document has another schema under one of the names.
    pub fn add_to_openapi(&self, document: &mut OpenApi, name: &str) -> Result<(), FormError> {
        let mut model = self.state.shared_shown_model().into_owned();
        for field in model.root.object_mut().into_iter().flat_map(|root| &mut root.properties) {
            let description = match field.name.as_str() {
                VERSION => {
                    "The version that was loaded. The header `If-Match` may stand in for it."
                }
                TOKEN => "The CSRF token.",
                _ => continue,
            };
            field.shape.default = None;
            field.shape.look.schema.insert("description".into(), description.into());
        }
        let (known, added) =
            (&mut document.components.get_or_insert_default().schemas, adjusted(&model, name));
        let is_taken =
            |(name, schema): &&(String, _)| known.get(name).is_some_and(|it| it != schema);
        if let Some((name, _)) = added.iter().find(is_taken) {
            let reason =
                "the document has another schema of this name; choose a name for this form";
            return Err(FormError::at(name, reason));
        }
        known.extend(added);
        Ok(())
    }
}
