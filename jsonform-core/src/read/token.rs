//! The CSRF token.

use std::hint::black_box;

use crate::document::{Document, Id, Json};
use crate::error::{Error, problem};
use crate::model::controls::TOKEN;
use crate::pointer;

/// Takes the token out of a submission, which must have it exactly once.
pub(super) fn take(document: &mut Document<'_>, expected: &str) -> Result<(), Error> {
    let is_object = matches!(document.get(Id::ROOT), Json::Object);
    let members = document.children(Id::ROOT).filter(|&id| is_object && document.key(id) == TOKEN);
    match members.take(2).collect::<Vec<_>>()[..] {
        [id] if document.text(id).is_some_and(|sent| are_equal(sent, expected)) => {
            document.retain(Id::ROOT, |_, member| member != id);
            Ok(())
        }
        _ => {
            let mut error = problem::BAD_TOKEN.error().below(pointer::join(String::new(), TOKEN));
            error.show_on_parent();
            Err(error)
        }
    }
}

/// Takes the same time wherever the two differ. Only the length is no secret.
fn are_equal(a: &str, b: &str) -> bool {
    let difference = a.bytes().zip(b.bytes()).fold(0, |bits, (a, b)| black_box(bits | (a ^ b)));
    a.len() == b.len() && difference == 0
}
