//! Attributes that fit their type, and yet change nothing. The derive warns of these.

use super::same_bytes;
use crate::description::{Attr, Class, Facts, each};

pub const fn has_effect(attr: &Attr, facts: &Facts) -> bool {
    match attr {
        Attr::Sort(_) | Attr::ColumnTitle(_) | Attr::Column(..) => has_column(facts),
        Attr::Message(key, _) => can_have_rule(key, facts),
        _ => true,
    }
}

const fn has_column(facts: &Facts) -> bool {
    let mut have_tags = true;
    each!(variant in facts.variants => have_tags &= variant.tagging.tag().is_some());
    match facts.class {
        Class::Union => have_tags,
        class => facts.is_number() || matches!(class, Class::Text | Class::Bool | Class::Enum),
    }
}

/// An adjustment may add the rule later, and a list passes its messages on to its items.
const fn can_have_rule(key: &str, facts: &Facts) -> bool {
    let class = facts.class;
    match key {
        _ if matches!(class, Class::List | Class::Map | Class::Any) => true,
        _ if is_among(key, &["min", "max", "exclusive_min", "exclusive_max", "multiple_of"]) => {
            facts.is_number()
        }
        _ if is_among(key, &["min_length", "max_length", "pattern", "format"]) => {
            matches!(class, Class::Text | Class::File)
        }
        _ if is_among(key, &["max_size", "accept"]) => matches!(class, Class::File),
        _ if is_among(key, &["min_items", "max_items", "unique_items"]) => {
            !matches!(class, Class::Text | Class::Bool) && !facts.is_number()
        }
        _ => true,
    }
}

const fn is_among(key: &str, keys: &[&str]) -> bool {
    let mut found = false;
    each!(known in keys => found |= same_bytes(key.as_bytes(), known.as_bytes()));
    found
}
