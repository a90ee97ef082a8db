//! Keys that another one in the same place makes idle.

use std::collections::HashSet;

use crate::attr::meta::{Content, Meta};
use crate::mistakes::Mistakes;

pub fn warn_of_overridden(entries: &[Meta], mistakes: &mut Mistakes) {
    let mut later = HashSet::new();
    for meta in entries.iter().rev().filter(|it| ["ui", "schema", "messages"].contains(&&*it.name))
    {
        let Content::List(list) = &meta.content else { continue };
        let key = |entry: &Meta| (meta.name.clone(), entry.name.clone());
        for entry in list.iter().filter(|entry| later.contains(&key(entry))) {
            let message = format!(
                "`{}` is given again in a later `{}(..)`; remove one",
                entry.name, meta.name
            );
            mistakes.warn(entry.span, message);
        }
        later.extend(list.iter().map(key));
    }
    let has_no_column =
        entries.iter().any(|it| it.name == "column" && matches!(it.content, Content::Value(_)));
    for sort in entries.iter().filter(|it| has_no_column && it.name == "sort") {
        mistakes.warn(sort.span, "`sort` has no effect beside `column = false`; remove one");
    }
}
