//! What a form does differently for the renderer that `Form::dialect` names, and for a page with file pickers.

use serde_json::Value;

use super::pickers;
use super::state::State;
use crate::error::Errors;
use crate::form::reader::{Input, sent_json};
use crate::inputs::Entries;
use crate::inputs::editors;
use crate::inputs::settle_cleared;
use crate::render::emit::{self, Dialect, Target};

pub(super) enum Prepared {
    AsSent,
    Json(Value),
    Entries(Entries),
    #[cfg(feature = "html")]
    Page(Box<super::html::Submitted>),
}

impl Prepared {
    pub fn or<'a>(&'a self, sent: Input<'a>) -> Input<'a> {
        match self {
            Self::AsSent => sent,
            Self::Json(value) => Input::Value(value),
            Self::Entries(entries) => Input::Multipart(entries),
            #[cfg(feature = "html")]
            Self::Page(page) => Input::Page(&page.filled),
        }
    }
}

impl State {
    pub fn export(&self, dialect: Dialect) -> Value {
        let page = &self.page;
        let target =
            Target { id: page.schema_id.as_deref(), method: page.method(), action: &page.action };
        emit::export(&self.shown_model(), dialect, &target)
    }

    pub fn export_data(&self, dialect: Dialect) -> Option<Value> {
        let data = self.form_data();
        if dialect.editor().is_some() {
            Some(editors::show(&self.shown_model(), data.as_ref()))
        } else {
            data
        }
    }

    pub fn draft(&self, input: Input<'_>) -> Result<Value, Errors> {
        self.reader()
            .draft(self.prepared(input, true)?.or(input))
            .map_err(|errors| self.translated(errors))
    }

    pub fn export_errors(&self, errors: &Errors) -> Value {
        match self.dialect {
            Some(dialect) if dialect.editor().is_some() => {
                editors::placed(&self.shown_model(), errors).export(dialect)
            }
            Some(dialect) => errors.export(dialect),
            None => errors.to_rjsf(),
        }
    }

    /// What to read in place of an input that is not the form's own JSON or post yet.
    #[cfg_attr(not(feature = "html"), expect(unused_variables))]
    pub fn prepared(&self, input: Input<'_>, is_draft: bool) -> Result<Prepared, Errors> {
        #[cfg(feature = "html")]
        if let Some(page) =
            self.submitted(input, is_draft).map_err(|it| self.translated(it.into()))?
        {
            return Ok(Prepared::Page(Box::new(page)));
        }
        Ok(match (input, self.normalized()) {
            (Input::Multipart(entries), Some(stored)) => {
                Prepared::Entries(pickers::resolved(entries, self.model(), stored))
            }
            _ => self
                .imported(input)
                .map_err(|it| self.translated(it))?
                .map_or(Prepared::AsSent, Prepared::Json),
        })
    }

    /// The outcome of reading what was prepared, with all its errors in the form's language.
    pub fn concluded<T>(&self, prepared: &Prepared, read: Result<T, Errors>) -> Result<T, Errors> {
        let read = match prepared {
            #[cfg(feature = "html")]
            Prepared::Page(page) => self.with_errors_of(page, read),
            _ => read,
        };
        read.map_err(|errors| self.translated(errors))
    }

    fn imported(&self, input: Input<'_>) -> Result<Option<Value>, Errors> {
        let Some(dialect) =
            self.dialect.filter(|it| it.editor().is_some() || *it == Dialect::JsonForms)
        else {
            return Ok(None);
        };
        if !matches!(input, Input::Json(_) | Input::Value(_)) {
            return Ok(None);
        }
        let mut sent = sent_json(input, &self.limits)?;
        let (model, own) = (self.shown_model(), self.form_data());
        if let Some(editor) = dialect.editor() {
            return editors::read(&model, editor, &sent, own.as_ref()).map(Some);
        }
        settle_cleared(&model, &model.root, &mut sent, &own.unwrap_or_default());
        Ok(Some(sent))
    }
}
