//! Submits the values that have one input.

use std::sync::Arc;

use serde_json::Value;

use super::{Purpose, Submitter, Within};
use crate::declare::resolve::model_of;
use crate::document::{Id, Json, Upload};
use crate::error::limits::Limits;
use crate::error::problem;
use crate::form::json_form::JsonForm;
use crate::inputs::files::{is_reference, stored_files};
use crate::inputs::plan::{Control, InputType, choice_of};
use crate::inputs::text::Writer;
use crate::model::rules::Scale;
use crate::model::{Kind, Shape};
use crate::read::parse;

impl Submitter<'_> {
    /// For an input whose text is not blank.
    pub(super) fn text(
        &mut self,
        shape: &Shape,
        control: &Control,
        text: &str,
        id: Id,
        within: Within,
    ) {
        match control {
            Control::Hidden { is_json: true } => self.json(shape, text, id, within),
            Control::Text(it) if it.input_type == InputType::Json => {
                self.json(shape, text, id, within)
            }
            Control::Choice(_) => self.option(shape, text, id),
            Control::Choices(_) => self.options(shape, text, id),
            Control::File if is_reference(text) && self.purpose != Purpose::Inspect => {
                self.stored_file(shape, text, id, within);
            }
            Control::Text(text_box) => self.typed(shape, text, text_box.writer, id),
            _ => self.typed(shape, text, Writer::Program, id),
        }
    }

    fn typed(&mut self, shape: &Shape, text: &str, writer: Writer, id: Id) {
        let conventions = &self.context.plan.conventions;
        let passes_for_json = || {
            Scale::Decimal.position(text).is_some()
                && (shape.scale() == Some(Scale::Decimal) || conventions.locale.is_some())
        };
        match conventions.set_typed(&mut self.document, id, shape, text, writer) {
            Ok(()) => {}
            // A draft keeps what was typed. An ambiguous `1.200` gets a space, which its input ignores.
            Err(_) if self.purpose == Purpose::Draft && passes_for_json() => {
                self.document.set(id, Json::Text(&format!("{text} ")));
            }
            Err(_) if self.purpose == Purpose::Draft => self.document.set(id, Json::Text(text)),
            Err(fault) => self.set_fault(id, fault),
        }
    }

    fn option(&mut self, shape: &Shape, text: &str, id: Id) {
        match choice_of(text) {
            Some(value) => self.document.set_value(id, &value),
            None => self.typed(shape, text, Writer::Program, id),
        }
    }

    fn options(&mut self, shape: &Shape, texts: &str, id: Id) {
        let Kind::List { item, .. } = &shape.kind else { return };
        self.document.set(id, Json::List(0));
        let mut last = None;
        for text in texts.split('\n') {
            let node = *last.insert(self.document.insert(id, last, ""));
            self.option(item, text, node);
        }
    }

    pub(super) fn json(&mut self, shape: &Shape, text: &str, id: Id, within: Within) {
        let depth = self.context.limits.depth.saturating_sub(within.depth);
        let limits = Limits { depth, ..*self.context.limits };
        match parse::json(model_of(Value::__describe()), text.as_bytes(), &limits) {
            Ok(json) => self.document.copy(id, &json, Id::ROOT),
            Err(error) if error.code() == "limit" => self.too_deep(shape, within),
            Err(_) => self.set_fault(id, &problem::NOT_JSON),
        }
    }

    #[cfg(feature = "file")]
    pub(super) fn upload(&mut self, shape: &Shape, upload: &Arc<Upload>, id: Id) {
        let upload = &with_right_type(shape, upload);
        if crate::inputs::files::takes_upload(shape) && self.purpose != Purpose::Draft {
            self.document.set_upload(id, upload);
        } else if shape.is_files() || matches!(shape.kind, Kind::Any) {
            self.document.set(id, Json::Text(&upload.to_data_url()));
        } else {
            self.set_fault(id, &problem::UNEXPECTED_FILE);
        }
    }

    /// Without the feature `file`, no post has an upload.
    #[cfg(not(feature = "file"))]
    pub(super) fn upload(&mut self, _: &Shape, _: &Arc<Upload>, id: Id) {
        self.set_fault(id, &problem::UNEXPECTED_FILE);
    }

    fn stored_file(&mut self, shape: &Shape, reference: &str, id: Id, within: Within) {
        let files = self.stored_files.get_or_init(|| stored_files(self.context.stored));
        let Some(&url) = files.get(reference) else {
            return self.set_fault(id, &problem::CANNOT_KEEP);
        };
        if !self.used_files.insert(url) {
            self.copied_bytes += url.len();
        }
        let limit = self.context.limits.bytes;
        if self.copied_bytes > limit {
            return self.fail(shape, problem::TOO_LARGE.with_limit(limit), within);
        }
        self.document.set(id, Json::Text(url));
    }
}

/// An upload with the media type that its content has, if the field is for images. Otherwise it has
/// the usual name of the type that the browser has sent, if `accept` needs that.
#[cfg(feature = "file")]
fn with_right_type(shape: &Shape, upload: &Arc<Upload>) -> Arc<Upload> {
    use crate::inputs::text::media_type::accepted_type;
    use crate::model::rules::image::Image;

    let real = shape.tidy.is_image.then(|| Image::of(upload.content())).flatten();
    let media_type =
        real.map(|it| it.media_type).or_else(|| accepted_type(shape, upload.stand_in()));
    match media_type.filter(|it| !upload.stand_in().starts_with(&format!("data:{it};"))) {
        Some(media_type) => upload.with_media_type(media_type).into(),
        None => upload.clone(),
    }
}
