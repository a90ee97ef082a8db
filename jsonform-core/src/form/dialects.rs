//! What a form does differently for the renderer that `Form::dialect` names.

use std::sync::Arc;

use serde_json::Value;

use super::reader::{InputFormat, ReaderInput, sent_document};
use super::state::State;
use crate::document::Id;
use crate::error::Errors;
use crate::inputs::json_forms::settle_cleared;
use crate::inputs::restore::restore;
use crate::inputs::show::show_value;
use crate::inputs::submit::{Purpose, submit};
use crate::inputs::{Editor, InputContext, InputValues, Layout, Plan, editors};
use crate::model::Model;
use crate::render::emit::{self, Dialect, FormUrls};

/// Turns the JSON that a dialect's renderer has sent into the form's own.
pub(super) type Importer =
    for<'a> fn(&State, Dialect, ReaderInput<'a>, Purpose) -> Result<ReaderInput<'a>, Errors>;

/// The inputs that an editor has.
pub(super) struct EditorPlan {
    /// The model with the form's hidden fields, which an editor takes for ordinary ones.
    model: Model,
    plan: Plan,
}

impl State {
    pub fn export(&self, dialect: Dialect) -> Value {
        let page = &self.page;
        let target =
            FormUrls { id: page.schema_id.as_deref(), method: page.method(), action: &page.action };
        emit::export(&self.shown_model(), dialect, &target, self.design.conventions())
    }

    pub fn export_data(&self, dialect: Dialect) -> Option<Value> {
        let Some(editor) = dialect.editor() else { return self.form_data() };
        let inputs = self.editor_plan(editor);
        Some(editors::to_json(&inputs.plan, &inputs.plan.root, &self.shown_in_editor(&inputs)))
    }

    pub fn export_errors(&self, errors: &Errors) -> Value {
        let Some(dialect) = self.dialect() else { return errors.to_rjsf() };
        match dialect.editor() {
            Some(editor) => editors::placed(&self.editor_plan(editor).plan, errors).export(dialect),
            None => errors.export(dialect),
        }
    }

    fn editor_plan(&self, editor: Editor) -> Arc<EditorPlan> {
        let plan = || {
            let model = self.shared_shown_model().into_owned();
            let plan = Plan::of(&model, Layout::Editor(editor), self.design.conventions());
            EditorPlan { model, plan }
        };
        if self.has_retired_choice() {
            return Arc::new(plan());
        }
        self.finished().editor_plans.get((editor, self.hidden_fields()), plan)
    }

    fn editor_context<'c>(
        &'c self,
        EditorPlan { model, plan }: &'c EditorPlan,
    ) -> InputContext<'c> {
        InputContext { model, plan, limits: &self.limits, stored: None, hidden_keys: &[] }
    }

    /// What an editor's inputs hold before anything is typed.
    fn shown_in_editor(&self, inputs: &EditorPlan) -> InputValues {
        show_value(self.editor_context(inputs), &inputs.plan.root, self.form_data().as_ref())
    }
}

/// The one [`Importer`]. `Form::dialect` hands it to the form, so that other programs do not link it.
pub(super) fn import<'a>(
    state: &State,
    dialect: Dialect,
    input: ReaderInput<'a>,
    purpose: Purpose,
) -> Result<ReaderInput<'a>, Errors> {
    let document = match dialect.editor() {
        Some(editor) => {
            let inputs = state.editor_plan(editor);
            let context = state.editor_context(&inputs);
            let mut values = editors::from_json(context, &sent_document(input, &state.limits)?)?;
            restore(context, &mut values, &state.shown_in_editor(&inputs));
            let (document, errors) = submit(context, &values, purpose);
            errors.into_result()?;
            document
        }
        None if dialect == Dialect::JsonForms => {
            let mut document = sent_document(input, &state.limits)?;
            let (model, shown) = (state.shown_model(), state.form_data().unwrap_or_default());
            settle_cleared(&model, &model.root, &mut document, Id::ROOT, &shown);
            document
        }
        None => return Ok(input),
    };
    Ok(ReaderInput::Document(document.into(), InputFormat::Json))
}
