//! Moves a type that a schema repeats into a definition, so that the schema grows with the number
//! of types and not with the number of their uses.
//!
//! The walk marks the schema of each named type. This module runs on the finished schema, so it
//! only moves parts of it. A type's "body" is its schema without the keys of one use, such as
//! `title`.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Value};

use crate::error::text::join_id;
use crate::model::{Kind, Model, Shape};

type SharedSchema = Map<String, Value>;

/// The key under which the walk records a type's Rust name. It cannot collide with a keyword.
pub(super) const MARK: &str = "\0type";

/// The keys that describe one use of a type, not the type. They may stand beside a `$ref` in any
/// draft.
const KEYS_OF_ONE_USE: &[&str] =
    &["title", "description", "default", "readOnly", "writeOnly", "options", "x-rules"];

/// A form that repeats fewer bytes than this stays as it is.
const MOST_REPEATED_BYTES: usize = 4096;
/// The smallest body to share. For a smaller one, a `$ref` would save little.
const LEAST_SHARED_BYTES: usize = 160;

/// The full Rust name of a struct or an enum.
pub(super) fn name_of(shape: &Shape) -> Option<&'static str> {
    let is_enum =
        shape.choices.as_ref().is_some_and(|it| it.list.len() == shape.facts.variants.len());
    let has_parts = matches!(shape.kind, Kind::Object(_) | Kind::Union(_));
    shape.look.rust_name.filter(|_| is_enum || has_parts)
}

/// Whether any struct or enum occurs twice. In most forms none does, and no marks are needed.
pub(super) fn repeats_a_type(model: &Model) -> bool {
    fn repeats(shape: &Shape, seen: &mut HashSet<&str>) -> bool {
        name_of(shape).is_some_and(|name| !seen.insert(name))
            || shape.children().into_iter().any(|child| repeats(child, seen))
    }
    let mut seen = HashSet::new();
    let definitions = model.definitions.iter().map(|it| &it.shape);
    [&model.root].into_iter().chain(definitions).any(|shape| repeats(shape, &mut seen))
}

/// Moves the types that are worth sharing into the definitions under `key`, and removes all marks.
pub(super) fn share_repeated(root: &mut SharedSchema, key: &str) {
    let mut uses = HashMap::new();
    count_uses(root, &mut uses);
    uses.retain(|body, count| *count > 1 && body.len() >= LEAST_SHARED_BYTES);
    if uses.iter().map(|(body, count)| body.len() * (count - 1)).sum::<usize>()
        <= MOST_REPEATED_BYTES
    {
        uses.clear();
    }
    let recursive = root.get(key).and_then(Value::as_object).into_iter().flat_map(Map::keys);
    let taken = recursive.cloned().collect();
    let mut sharer = Sharer {
        key,
        shared: &uses,
        names: HashMap::new(),
        taken,
        definitions: SharedSchema::new(),
    };
    sharer.visit(root);
    if !sharer.definitions.is_empty() {
        super::node::set_at(root, &[key], sharer.definitions);
    }
}

/// Counts the uses of each body. The types inside a repeated type count only once, since they will
/// be written only once.
fn count_uses(schema: &mut SharedSchema, uses: &mut HashMap<String, usize>) {
    let count =
        text_of_body(schema).map(|body| *uses.entry(body).and_modify(|it| *it += 1).or_insert(1));
    if count.is_none_or(|count| count == 1) {
        subschemas(schema).for_each(|inner| count_uses(inner, uses));
    }
}

/// Replaces repeated bodies with references, and collects their definitions.
struct Sharer<'s> {
    key: &'s str,
    /// The bodies to share, as JSON text, with their number of uses.
    shared: &'s HashMap<String, usize>,
    /// The name of the definition for each body that has one so far.
    names: HashMap<String, String>,
    taken: HashSet<String>,
    definitions: SharedSchema,
}

impl Sharer<'_> {
    fn visit(&mut self, schema: &mut SharedSchema) {
        let text = text_of_body(schema).filter(|it| self.shared.contains_key(it));
        let (Some(Value::String(ty)), Some(text)) = (take_mark(schema), text) else {
            return subschemas(schema).for_each(|inner| self.visit(inner));
        };
        let mut body = take_body(schema);
        if !self.names.contains_key(&text) {
            let name = free_name(&short_name(&ty), |name| self.taken.contains(name));
            self.taken.insert(name.clone());
            self.visit(&mut body);
            self.definitions.insert(name.clone(), body.into());
            self.names.insert(text.clone(), name);
        }
        schema.insert("$ref".into(), format!("#/{}/{}", self.key, self.names[&text]).into());
    }
}

/// A Rust type's name without module paths: `app::Page<app::User>` gives `Page_User`.
pub(crate) fn short_name(rust_name: &str) -> String {
    let paths = rust_name.split(|c: char| !c.is_alphanumeric() && !"_:{}".contains(c));
    let names = paths.filter_map(|path| path.rsplit("::").next()).filter(|it| !it.is_empty());
    join_id("", &Vec::from_iter(names).join("_"))
}

/// The first of `name`, `name2`, `name3` and so on that is not taken.
fn free_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{name}{number}"));
    [name.to_owned()].into_iter().chain(numbered).find(|it| !is_taken(it)).unwrap_or_default()
}

/// A marked schema's body as JSON text, which is equal for two uses that can share a definition.
fn text_of_body(schema: &SharedSchema) -> Option<String> {
    schema.get(MARK)?;
    let body = schema.iter().filter(|(key, _)| !KEYS_OF_ONE_USE.contains(&key.as_str()));
    serde_json::to_string(&Vec::from_iter(body)).ok()
}

/// Removes a schema's mark and returns it. Unlike `Map::remove`, this keeps the order of the other
/// keys under `preserve_order`.
pub(super) fn take_mark(schema: &mut SharedSchema) -> Option<Value> {
    let mark = schema.get_mut(MARK)?.take();
    schema.retain(|key, _| key != MARK);
    Some(mark)
}

/// Removes a schema's body and returns it, leaving only the keys of this use.
pub(super) fn take_body(schema: &mut SharedSchema) -> SharedSchema {
    let (own, body) = std::mem::take(schema)
        .into_iter()
        .partition(|(key, _)| KEYS_OF_ONE_USE.contains(&key.as_str()));
    *schema = own;
    body
}

/// The schemas directly inside a schema, under any keyword that the walk uses for them.
pub(crate) fn subschemas(schema: &mut SharedSchema) -> impl Iterator<Item = &mut SharedSchema> {
    fn inside<'v>((key, value): (&String, &'v mut Value)) -> Vec<&'v mut Value> {
        match (key.as_str(), value) {
            ("properties" | "definitions" | "$defs", Value::Object(all)) => {
                all.values_mut().collect()
            }
            ("items" | "prefixItems" | "allOf" | "anyOf" | "oneOf", Value::Array(all)) => {
                all.iter_mut().collect()
            }
            ("items" | "additionalProperties" | "unevaluatedProperties" | "then", one) => vec![one],
            _ => Vec::new(),
        }
    }
    schema.iter_mut().flat_map(inside).filter_map(Value::as_object_mut)
}
