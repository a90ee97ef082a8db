//! Puts a type that a schema has several times into a definition, so that it grows with the types and not with their uses.
//!
//! The walk marks each value of a named type. This runs on the finished schema, so it changes
//! nothing but where things stand.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Value};

use crate::error::text::join_id;
use crate::model::{Kind, Model, Shape};

type Schema = Map<String, Value>;

/// The key of the type's name. No keyword can be mistaken for it.
pub(super) const MARK: &str = "\0type";

/// These are about one use of a type, and may stand beside a `$ref` in any draft.
const OF_THE_USE: &[&str] =
    &["title", "description", "default", "readOnly", "writeOnly", "options"];

/// A form that repeats fewer bytes than this stays as it is.
const MOST_REPEATED_BYTES: usize = 4096;
/// For a smaller type, a reference would save little.
const LEAST_SHARED_BYTES: usize = 160;

/// The full Rust name of a struct or an enum.
pub(super) fn name_of(shape: &Shape) -> Option<&'static str> {
    let is_enum =
        shape.choices.as_ref().is_some_and(|it| it.list.len() == shape.facts.variants.len());
    let has_parts = matches!(shape.kind, Kind::Object(_) | Kind::Union(_));
    shape.look.rust_name.filter(|_| is_enum || has_parts)
}

/// Most forms have each type once, and can do without marks.
pub(super) fn repeats_a_type(model: &Model) -> bool {
    fn repeats(shape: &Shape, seen: &mut HashSet<&str>) -> bool {
        name_of(shape).is_some_and(|name| !seen.insert(name))
            || shape.children().into_iter().any(|child| repeats(child, seen))
    }
    let (mut seen, definitions) = (HashSet::new(), model.definitions.iter().map(|it| &it.shape));
    [&model.root].into_iter().chain(definitions).any(|shape| repeats(shape, &mut seen))
}

/// Shares what is worth it, among the definitions under `key`, and takes all marks out.
pub(super) fn share_repeated(root: &mut Schema, key: &str) {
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
    let mut sharer =
        Sharer { key, shared: &uses, names: HashMap::new(), taken, definitions: Schema::new() };
    sharer.visit(root);
    if !sharer.definitions.is_empty() {
        super::node::set_at(root, &[key], sharer.definitions);
    }
}

/// What is inside a type counts once, however often the type is used.
fn count_uses(schema: &mut Schema, uses: &mut HashMap<String, usize>) {
    let count =
        text_of_body(schema).map(|body| *uses.entry(body).and_modify(|it| *it += 1).or_insert(1));
    if count.is_none_or(|count| count == 1) {
        subschemas(schema).for_each(|inner| count_uses(inner, uses));
    }
}

struct Sharer<'s> {
    key: &'s str,
    shared: &'s HashMap<String, usize>,
    names: HashMap<String, String>,
    taken: HashSet<String>,
    definitions: Schema,
}

impl Sharer<'_> {
    fn visit(&mut self, schema: &mut Schema) {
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

/// `app::Page<app::User>` gives `Page_User`.
pub(super) fn short_name(rust_name: &str) -> String {
    let paths = rust_name.split(|c: char| !c.is_alphanumeric() && !"_:{}".contains(c));
    let names = paths.filter_map(|path| path.rsplit("::").next()).filter(|it| !it.is_empty());
    join_id("", &Vec::from_iter(names).join("_"))
}

pub(super) fn free_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{name}{number}"));
    [name.to_owned()].into_iter().chain(numbered).find(|it| !is_taken(it)).unwrap_or_default()
}

/// The same for two uses that can share a definition.
fn text_of_body(schema: &Schema) -> Option<String> {
    schema.get(MARK)?;
    let body = schema.iter().filter(|(key, _)| !OF_THE_USE.contains(&key.as_str()));
    serde_json::to_string(&Vec::from_iter(body)).ok()
}

/// Unlike `remove`, this keeps the order of the other keys under `preserve_order`.
pub(super) fn take_mark(schema: &mut Schema) -> Option<Value> {
    let mark = schema.get_mut(MARK)?.take();
    schema.retain(|key, _| key != MARK);
    Some(mark)
}

pub(super) fn take_body(schema: &mut Schema) -> Schema {
    let (own, body) =
        std::mem::take(schema).into_iter().partition(|(key, _)| OF_THE_USE.contains(&key.as_str()));
    *schema = own;
    body
}

/// The schemas directly inside one, wherever the walk may put them.
pub(crate) fn subschemas(schema: &mut Schema) -> impl Iterator<Item = &mut Schema> {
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
