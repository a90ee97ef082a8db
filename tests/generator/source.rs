//! Writes a type's declaration, and its impl of the tests' own `Specimen`.

use crate::access::Access;
use crate::compose::Type;

pub struct Field {
    pub name: String,
    pub ty: Type,
    pub access: Access,
    pub is_flattened: bool,
    pub has_alias: bool,
    pub has_default: bool,
    /// The checkbox that must be ticked for it to be shown.
    pub shown_by: Option<String>,
    /// A rule between this field and another, such as `after = start`.
    pub relation: Option<String>,
}

#[derive(Debug)]
pub enum Tagging {
    External,
    Internal(String),
    Adjacent(String, String),
    Untagged,
}

pub struct Variant {
    pub name: String,
    pub content: Content,
}

pub enum Content {
    Unit,
    Newtype(Field),
    Fields(Vec<Field>),
}

impl Field {
    pub fn plain(name: &str, ty: Type) -> Self {
        let (name, access) = (name.to_owned(), Access::Input);
        Self {
            name,
            ty,
            access,
            is_flattened: false,
            has_alias: false,
            has_default: false,
            shown_by: None,
            relation: None,
        }
    }

    pub fn tells_values_apart(&self) -> bool {
        matches!(self.access, Access::Input | Access::InputKey)
            && self.ty.is_distinct
            && self.shown_by.is_none()
    }

    fn attributes(&self) -> String {
        let (own, needs_default) = match self.access {
            Access::Input => ("", self.has_default),
            Access::InputKey => ("#[form(key)]", false),
            Access::ReadOnly => ("#[form(read_only)]", true),
            Access::ReadOnlyKey => ("#[form(read_only, key)]", true),
            Access::Output => ("#[serde(skip_deserializing)]", true),
            Access::OutputKey => ("#[serde(skip_deserializing)] #[form(key)]", true),
            Access::WriteOnly => ("#[form(write_only)]", false),
            Access::Removed => ("", true),
            Access::Skipped => ("#[serde(skip)]", true),
        };
        let others = [
            needs_default.then(|| r#"#[serde(default = "usual")]"#.to_owned()),
            self.is_flattened.then(|| "#[serde(flatten)]".to_owned()),
            self.has_alias.then(|| format!(r#"#[serde(alias = "old_{}")]"#, self.name)),
            self.shown_by.as_ref().map(|switch| format!("#[form(when(field = {switch}))]")),
            self.relation.as_ref().map(|relation| format!("#[form({relation})]")),
        ];
        others.into_iter().flatten().fold(own.to_owned(), |all, one| all + &one)
    }

    fn binding(&self) -> String {
        format!("_{}", self.name)
    }

    fn opened(&self) -> String {
        let Self { name, access, is_flattened, has_alias, has_default, shown_by, .. } = self;
        format!(
            "Field {{ name: {name:?}, access: Access::{access:?}, is_flattened: {is_flattened}, \
             has_alias: {has_alias}, has_default: {has_default}, shown_by: {shown_by:?}, value: {} }}",
            self.binding()
        )
    }
}

impl Variant {
    pub fn fields(&self) -> &[Field] {
        match &self.content {
            Content::Unit => &[],
            Content::Newtype(field) => std::slice::from_ref(field),
            Content::Fields(fields) => fields,
        }
    }
}

/// `related` has the fields that a rule of another field reads.
pub fn module(
    index: usize,
    root: &str,
    declarations: &str,
    removed: &[String],
    related: &[String],
) -> String {
    format!(
        "mod form{index} {{ use super::*;\n{declarations}\
         laws!({root}, Case {{ seed: SEED, removed: &{removed:?}, related: &{related:?} }});\n}}\n"
    )
}

pub fn structure(ty: &Type, fields: &[Field], is_closed: bool) -> String {
    let closed = if is_closed { "#[serde(deny_unknown_fields)]" } else { "" };
    let declaration = format!("{closed} struct {} {}", ty.text, declared(fields));
    let open = format!("Self {} => Open::Struct({}),", pattern(fields), opened(fields));
    specimen(ty, &declaration, &format!("Self {}", made(fields)), &open)
}

pub fn enumeration(ty: &Type, tagging: &Tagging, variants: &[Variant]) -> String {
    let attribute = match tagging {
        Tagging::External => String::new(),
        Tagging::Internal(tag) => format!("#[serde(tag = {tag:?})]"),
        Tagging::Adjacent(tag, content) => {
            format!("#[serde(tag = {tag:?}, content = {content:?})]")
        }
        Tagging::Untagged => "#[serde(untagged)]".to_owned(),
    };
    let (mut list, mut make, mut open) = (String::new(), String::new(), String::new());
    for (index, variant @ Variant { name, content }) in variants.iter().enumerate() {
        let fields = variant.fields();
        let (body, content) = match content {
            Content::Unit => (String::new(), "Content::Unit".to_owned()),
            Content::Newtype(it) => (
                format!("({} {})", it.attributes(), it.ty.text),
                format!("Content::Newtype({})", it.opened()),
            ),
            Content::Fields(_) => {
                (declared(fields), format!("Content::Fields({})", opened(fields)))
            }
        };
        list += &format!("{name}{body}, ");
        let arm = if index + 1 == variants.len() { "_".to_owned() } else { index.to_string() };
        make += &format!("{arm} => Self::{name} {},", made(fields));
        open += &format!(
            "Self::{name} {} => Open::Variant(Tagging::{tagging:?}, {name:?}, {content}),",
            pattern(fields)
        );
    }
    let make = format!("match dice.below({}) {{ {make} }}", variants.len());
    specimen(ty, &format!("{attribute} enum {} {{ {list} }}", ty.text), &make, &open)
}

fn specimen(ty: &Type, declaration: &str, make: &str, open: &str) -> String {
    let ordered = if ty.is_ordered { ", Eq, PartialOrd, Ord, Hash" } else { "" };
    format!(
        "#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm{ordered})]\n{declaration}\n\
         impl Specimen for {} {{ fn make(dice: &mut Dice) -> Self {{ {make} }} \
         fn open(&mut self, visit: Visit<'_>) {{ visit(match self {{ {open} }}) }} }}\n",
        ty.text
    )
}

fn each(fields: &[Field], write: impl Fn(&Field) -> String) -> String {
    fields.iter().map(write).collect::<Vec<_>>().join(", ")
}

fn declared(fields: &[Field]) -> String {
    format!(
        "{{ {} }}",
        each(fields, |it| format!("{} {}: {}", it.attributes(), it.name, it.ty.text))
    )
}

fn made(fields: &[Field]) -> String {
    format!(
        "{{ {} }}",
        each(fields, |it| format!("{}: dice.make(Access::{:?})", it.name, it.access))
    )
}

fn pattern(fields: &[Field]) -> String {
    format!("{{ {} }}", each(fields, |it| format!("{}: {}", it.name, it.binding())))
}

fn opened(fields: &[Field]) -> String {
    format!("vec![{}]", each(fields, Field::opened))
}
