//! The hidden fields that a submission must bring back: the CSRF token and the version.

use std::hint::black_box;

use crate::document::{Document, Id, Json};
use crate::error::Error;
use crate::error::pointer;
use crate::error::problem::{self, Problem};
use crate::model::controls::{TOKEN, VERSION};

/// Takes the token out of a submission, which must have it exactly once.
pub(super) fn take_token(document: &mut Document<'_>, expected: &str) -> Result<(), Error> {
    take_hidden(document, TOKEN, |sent| are_equal(sent, expected), &problem::BAD_TOKEN)
}

/// Without a version, nobody knows what a submission would overwrite.
pub(super) fn take_version(document: &mut Document<'_>, expected: &str) -> Result<(), Error> {
    take_hidden(document, VERSION, |sent| sent == expected, &problem::CONFLICT)
}

fn take_hidden(
    document: &mut Document<'_>,
    key: &str,
    is_right: impl Fn(&str) -> bool,
    problem: &Problem,
) -> Result<(), Error> {
    let is_object = matches!(document.get(Id::ROOT), Json::Object);
    let members = document.children(Id::ROOT).filter(|&id| is_object && document.key(id) == key);
    match members.take(2).collect::<Vec<_>>()[..] {
        [id] if document.text(id).is_some_and(is_right) => {
            document.retain(Id::ROOT, |_, member| member != id);
            Ok(())
        }
        _ => Err(refusal(key, problem)),
    }
}

#[cfg(feature = "html")]
pub(crate) fn bad_token() -> Error {
    refusal(TOKEN, &problem::BAD_TOKEN)
}

fn refusal(key: &str, problem: &Problem) -> Error {
    let mut error = problem.error().below(pointer::join(String::new(), key));
    error.show_on_parent();
    error
}

/// Takes the same time wherever the two differ. Only the length is no secret.
pub(crate) fn are_equal(a: &str, b: &str) -> bool {
    let difference = a.bytes().zip(b.bytes()).fold(0, |bits, (a, b)| black_box(bits | (a ^ b)));
    a.len() == b.len() && difference == 0
}
