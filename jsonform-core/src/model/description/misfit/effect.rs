//! Finds attributes that fit their type but have no effect, so that the derive can warn of them.

use super::reason::same_bytes;
use super::rules::misfit_type;
use crate::model::description::{Attr, Class, Facts, each};
use crate::model::rules::RuleKind;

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

/// Whether a message for the rule `key` could ever be used. The rule need not be declared: an
/// adjustment may add it later, and a list passes its messages on to its items.
const fn can_have_rule(key: &str, facts: &Facts) -> bool {
    let is_open = matches!(facts.class, Class::List | Class::Map | Class::Any | Class::File);
    each!(kind in RuleKind::ALL => if same_bytes(kind.definition().key.as_bytes(), key.as_bytes()) {
        return is_open || misfit_type(*kind, facts).is_none();
    });
    true
}
