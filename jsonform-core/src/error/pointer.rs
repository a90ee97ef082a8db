//! JSON Pointers.

use std::borrow::Cow;

/// Returns `pointer` with `segment` appended.
pub(crate) fn join(mut pointer: String, segment: &str) -> String {
    push(&mut pointer, segment);
    pointer
}

/// Appends `/segment` to `pointer`, escaping `~` as `~0` and `/` as `~1`.
#[inline]
pub(crate) fn push(pointer: &mut String, segment: &str) {
    pointer.push('/');
    if segment.bytes().any(|byte| matches!(byte, b'~' | b'/')) {
        pointer.push_str(&segment.replace('~', "~0").replace('/', "~1"));
    } else {
        pointer.push_str(segment);
    }
}

/// The unescaped segments of `pointer`: `/a~1b/0` gives `a/b` and `0`.
pub(crate) fn segments(pointer: &str) -> impl Iterator<Item = Cow<'_, str>> {
    pointer.split('/').skip(1).map(|segment| {
        if segment.contains('~') {
            segment.replace("~1", "/").replace("~0", "~").into()
        } else {
            segment.into()
        }
    })
}

/// The part of `pointer` after `outer`, if `pointer` is `outer` or points inside it. With the
/// `outer` `/a`, the pointer `/a/b` gives `/b`, and `/ab` gives `None`.
pub(crate) fn below<'p>(pointer: &'p str, outer: &str) -> Option<&'p str> {
    pointer.strip_prefix(outer).filter(|rest| rest.is_empty() || rest.starts_with('/'))
}
