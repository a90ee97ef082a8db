//! A picker cannot show a stored file. So one that is left alone stands for the file that is stored in its place.

mod finder;
mod names;

use std::collections::HashSet;

use self::finder::{Finder, Found};
use self::names::{Name, Texts};
use crate::document::Id;
use crate::edit::stored::Stored;
use crate::inputs::{Entries, Entry};
use crate::model::Model;

/// The same entries, with each untouched picker as its stored files, or as a blank if there are none.
///
/// One in a row that cannot be told stays as it is. `merge` may yet keep its field, and otherwise it is an error.
pub(super) fn resolved(entries: &Entries, model: &Model, stored: &Stored) -> Entries {
    let mut finder = Finder::new(model, stored, Texts::of(entries));
    let is_upload = |(_, entry): &&(String, Entry)| matches!(entry, Entry::File(_));
    let uploaded: HashSet<_> =
        entries.list.iter().filter(is_upload).map(|(name, _)| name).collect();
    let (mut list, mut bytes) = (Vec::new(), entries.bytes);
    let (mut seen, mut used) = (HashSet::new(), HashSet::new());
    for (name, entry) in &entries.list {
        if !matches!(entry, Entry::UntouchedPicker) {
            list.push((name.clone(), entry.clone()));
            continue;
        }
        // Whatever is picked under a name replaces all that is stored under it.
        let is_spare = uploaded.contains(name) || !seen.insert(name);
        let found = if is_spare {
            Found::Nothing
        } else {
            finder.find(&model.root, Id::ROOT, Name::new(name))
        };
        let files = match found {
            Found::Unsure => {
                list.push((name.clone(), entry.clone()));
                continue;
            }
            Found::Nothing => Vec::new(),
            Found::Value(shape, id) => finder.files(shape, id),
        };
        list.extend(files.is_empty().then(|| (name.clone(), Entry::Text(String::new()))));
        for url in files {
            // A copy of a row costs the client nothing, so copies count against the limit.
            bytes += if used.insert(url.as_ptr()) { 0 } else { url.len() };
            if bytes <= entries.most_bytes {
                list.push((name.clone(), Entry::Text(url.to_owned())));
            }
        }
    }
    Entries { list, bytes, ..*entries }
}
