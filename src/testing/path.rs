//! Finds the name of the input that a path such as `lines[0].sku` means.

use super::inputs::{Input, Kind};

/// Whether `input` is the one at `path`. In a path, the name of a variant may be left out.
pub(super) fn is_at(input: &Input, path: &str, all: &[Input]) -> bool {
    let wanted = crate::__private::keys_of(path);
    let is_picker = |name: &str| {
        all.iter().any(|it| it.name == name && matches!(it.kind, Kind::Options { .. }))
    };
    let (mut wanted, mut outer) = (wanted.iter().peekable(), String::new());
    let steps = Vec::from_iter(input.name.split('[').map(|step| step.trim_end_matches(']')));
    for (index, step) in steps.iter().enumerate() {
        let is_flattened = step.ends_with("~in");
        let key = unescaped(step.trim_end_matches("~in"));
        let is_inner = index + 1 < steps.len();
        let may_be_left_out = is_inner && (is_flattened || is_picker(&outer));
        if wanted.next_if(|it| **it == key).is_none() && !may_be_left_out {
            return false;
        }
        outer += &if index == 0 { step.to_string() } else { format!("[{step}]") };
    }
    wanted.next().is_none()
}

/// A name has each unusual byte of a key as `~` and two hex digits.
fn unescaped(step: &str) -> String {
    let encoded = format!("key={}", step.replace('~', "%"));
    form_urlencoded::parse(encoded.as_bytes()).map(|(_, key)| key).collect()
}
