//! TypeScript declarations for a form's data. They name no global type, so none can be shadowed.

use serde_json::Value;

use crate::error::text::join_id;
use crate::model::{Access, Kind, Model, Object, Property, Rule, Shape, Union};

/// The longest fixed-length array that is written as a tuple. A longer one becomes `T[]`.
const LONGEST_TUPLE: usize = 16;

pub(crate) fn typescript(model: &Model) -> String {
    let reserve = |name: &str| Declaration {
        preferred_name: identifier(name),
        name: identifier(name),
        text: String::new(),
    };
    let declarations =
        model.definitions.iter().map(|definition| reserve(&definition.name)).collect();
    let mut writer = TypeScriptWriter { declarations };
    for (index, definition) in model.definitions.iter().enumerate() {
        writer.declarations[index].text = writer.structure(&definition.shape);
    }
    let root = writer.structure(&model.root) + if model.root.nullable { " | null" } else { "" };
    let root = writer.declare(model.root.look.type_name.unwrap_or("Data"), root);

    // The root comes first, and what it uses after it.
    let position = writer.declarations.iter().position(|it| it.name == root);
    writer.declarations[..=position.unwrap_or_default()].rotate_right(1);
    let comment = comment(&model.root);
    let all =
        writer.declarations.iter().map(|it| format!("export type {} = {};\n", it.name, it.text));
    comment + &all.collect::<Vec<_>>().join("\n")
}

/// One `export type name = text;`.
struct Declaration {
    /// The preferred name. `name` has a number appended if another type has taken this one.
    preferred_name: String,
    name: String,
    text: String,
}

/// Writes types, and collects a declaration for each named one.
struct TypeScriptWriter {
    /// The recursive types come first, at the same indexes as in the model's `definitions`.
    declarations: Vec<Declaration>,
}

impl TypeScriptWriter {
    /// Declares a type, unless an equal declaration exists, and returns its name. One Rust type
    /// gets several names (`Page`, `Page2`) if it is generic, or was adjusted in only one place.
    fn declare(&mut self, preferred_name: &str, text: String) -> String {
        let preferred_name = identifier(preferred_name);
        if let Some(known) = self
            .declarations
            .iter()
            .find(|it| it.preferred_name == preferred_name && it.text == text)
        {
            return known.name.clone();
        }
        let mut names = std::iter::once(preferred_name.clone())
            .chain((2..).map(|number| format!("{preferred_name}{number}")));
        let name = names
            .find(|name| self.declarations.iter().all(|it| it.name != *name))
            .unwrap_or_default();
        self.declarations.push(Declaration { preferred_name, name: name.clone(), text });
        name
    }

    /// The type to write where a shape is used: its name if it has one, and `| null` if nullable.
    fn value(&mut self, shape: &Shape) -> String {
        let text = match (self.structure(shape), shape.look.type_name) {
            (text, Some(name)) if !matches!(shape.kind, Kind::Reference(_)) => {
                self.declare(name, text)
            }
            (text, _) => text,
        };
        if shape.nullable { text + " | null" } else { text }
    }

    /// A shape's type written out, without its own name and without `| null`.
    fn structure(&mut self, shape: &Shape) -> String {
        if let Some(fixed) = shape.fixed_value() {
            return literal(&fixed);
        }
        match (&shape.kind, &shape.choices) {
            (Kind::Boolean, _) if shape.has_rule(&Rule::MustAccept) => "true".into(),
            (Kind::Boolean, _) => "boolean".into(),
            (_, Some(choices)) => {
                either(choices.as_slice().iter().map(|choice| literal(&choice.value)))
            }
            (Kind::Any, _) => "unknown".into(),
            (Kind::Null, _) => "null".into(),
            (Kind::Integer | Kind::Number, _) => "number".into(),
            (Kind::String | Kind::Tag { .. }, _) => "string".into(),
            (Kind::List { item, .. }, _) => match (self.value(item), shape.fixed_len()) {
                (item, Some(len @ ..=LONGEST_TUPLE)) => format!("[{}]", vec![item; len].join(", ")),
                (item, _) if item.contains(['|', '&']) => format!("({item})[]"),
                (item, _) => item + "[]",
            },
            (Kind::Tuple(items), _) => {
                format!(
                    "[{}]",
                    items.iter().map(|item| self.value(item)).collect::<Vec<_>>().join(", ")
                )
            }
            (Kind::Map { key, value }, _) if key.choices.is_some() => {
                format!("{{ [key in {}]?: {} }}", self.value(key), self.value(value))
            }
            (Kind::Map { value, .. }, _) => format!("{{ [key: string]: {} }}", self.value(value)),
            (Kind::Object(object), _) => self.object(object),
            (Kind::Union(union), _) => self.union(union),
            (Kind::Reference(index), _) => self.declarations[*index].name.clone(),
        }
    }

    fn union(&mut self, union: &Union) -> String {
        either(union.variants.iter().map(|variant| self.value(&variant.shape)))
    }

    fn object(&mut self, object: &Object) -> String {
        let mut members = String::new();
        let mut types = Vec::new();
        let mut unions = String::new();
        for field in object.properties.iter().filter(|field| field.access != Access::Removed) {
            match &field.shape.kind {
                _ if !field.flattened => {
                    let ty = self.value(&field.shape);
                    members += &format!("{}{}: {ty};\n", comment(&field.shape), key(field));
                    types.push(ty);
                }
                Kind::Union(union) => {
                    let none = field.shape.nullable.then(|| without_keys(union));
                    unions +=
                        &format!(" & ({})", either([self.union(union)].into_iter().chain(none)));
                    types.push("unknown".into());
                }
                _ => {}
            }
        }
        // An index signature also covers the named fields, so it must allow their types.
        if let Some(Kind::Map { value, .. }) =
            object.rest().filter(|it| it.is_shown()).map(|it| &it.shape.kind)
        {
            types.extend([self.value(value), "undefined".into()]);
            let is_open = types.iter().any(|ty| ty == "unknown");
            let distinct =
                types.iter().enumerate().filter(|(index, ty)| !types[..*index].contains(ty));
            let ty =
                if is_open { "unknown".into() } else { either(distinct.map(|(_, ty)| ty.clone())) };
            members += &format!("[key: string]: {ty};\n");
        } else if members.is_empty() && unions.is_empty() {
            return "{ [key: string]: unknown }".into();
        }
        let indented: String = members.lines().map(|line| format!("  {line}\n")).collect();
        format!("{{\n{indented}}}{unions}")
    }
}

/// Joins types with `|`. No types give `never`.
fn either(types: impl Iterator<Item = String>) -> String {
    types.reduce(|all, ty| format!("{all} | {ty}")).unwrap_or_else(|| "never".into())
}

/// The type of an optional flattened enum that is absent: `{ key?: never; }` for each of its keys.
fn without_keys(union: &Union) -> String {
    let members: String =
        union.keys().into_iter().map(|key| format!("{}?: never; ", quoted(&key))).collect();
    format!("{{ {members}}}")
}

/// A field's key with its modifiers, such as `readonly id?`.
fn key(field: &Property) -> String {
    let fixed = if field.access == Access::Input { "" } else { "readonly " };
    let optional = if field.is_required() && field.when.is_empty() { "" } else { "?" };
    format!("{fixed}{}{optional}", quoted(&field.name))
}

fn quoted(key: &str) -> String {
    let is_plain = key.starts_with(|c: char| !c.is_ascii_digit())
        && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain { key.to_owned() } else { literal(&key.into()) }
}

fn literal(value: &Value) -> String {
    value.to_string().replace('\u{2028}', r"\u2028").replace('\u{2029}', r"\u2029")
}

/// Turns a name into an identifier. One that starts in lowercase gets a trailing `_`, since it
/// could be a TypeScript keyword.
fn identifier(name: &str) -> String {
    let name = join_id("", name).replace('-', "_");
    if name.starts_with(char::is_lowercase) { name + "_" } else { name }
}

/// A shape's explanation as a JSDoc comment, escaped so that it can neither end the comment nor be
/// read as a tag such as `@ts-ignore`.
fn comment(shape: &Shape) -> String {
    let Some(text) = shape.look.explanation() else { return String::new() };
    let text = text.replace("*/", r"*\/").replace('@', r"\@");
    match text.split(['\n', '\r', '\u{2028}', '\u{2029}']).collect::<Vec<_>>()[..] {
        [line] => format!("/** {line} */\n"),
        ref lines => format!("/**\n * {}\n */\n", lines.join("\n * ")),
    }
}
