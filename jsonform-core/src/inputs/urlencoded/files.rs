//! The files of a multipart post.

use std::num::NonZero;

use super::Builder;
use crate::document::{Id, Json};
use crate::error::problem;
use crate::model::description::Class;
use crate::model::{Kind, Reading, Shape};

/// `File` is one conversion itself. Any further one may want the data URL.
pub(crate) fn takes_upload(shape: &Shape) -> bool {
    let conversions = shape
        .user_code
        .iter()
        .filter(|it| matches!(it.reading, Reading::Conversion | Reading::Function));
    shape.facts.class == Class::File && conversions.count() == 1
}

impl Builder<'_> {
    pub(super) fn file(&mut self, shape: &Shape, id: Id, number: NonZero<u16>) {
        let upload = &self.uploads[usize::from(number.get()) - 1];
        self.answers += 1;
        if takes_upload(shape) && !self.setting.is_draft {
            self.document.set_upload(id, upload);
        } else if shape.is_files() || matches!(shape.kind, Kind::Any) {
            self.document.set(id, Json::Text(&upload.to_data_url()));
        } else {
            self.document.set_fault(id, &problem::UNEXPECTED_FILE);
        }
    }
}
