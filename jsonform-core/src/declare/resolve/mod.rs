//! Resolves a type's constant description into its model, once per process.

mod adopted;
mod attrs;
mod cache;
mod enums;
mod records;

use std::collections::{HashMap, HashSet};

use self::adopted::adopt_rules;
pub(crate) use self::attrs::apply;
pub(crate) use self::cache::{entry_of, model_of};
use crate::error::text::{Text, join_id};
use crate::model::description::{
    Attr, Body, Class, Data, Description, Facts, Link, Member, Named, Style, has,
};
use crate::model::rules::Rule;
use crate::model::{Definition, Kind, Model, Reading, Shape, Trials, UserCode, Words};

/// Builds the model of a type. [`model_of`] caches the result.
pub(crate) fn resolve(description: &'static Description) -> Model {
    let mut resolver = Resolver::default();
    let mut root = resolver.shape(description);
    // Two types with one name need their module in their text ids. Such clashes are known only
    // after a first pass, so a second one is needed.
    let clashes: HashSet<_> =
        resolver.modules.iter().filter(|(_, all)| all.len() > 1).map(|(name, _)| *name).collect();
    if !clashes.is_empty() {
        resolver = Resolver { clashes, ..Resolver::default() };
        root = resolver.shape(description);
    }
    resolver.unroll(&mut root);
    Model {
        root,
        definitions: resolver.definitions,
        words: Words::ENGLISH,
        unrolled: 0,
        trials: resolver.trials.into(),
    }
}

/// Resolves a further type for an existing model, and adds any recursive types in it to the model's
/// `definitions`.
pub(crate) fn resolve_beside(
    description: &'static Description,
    definitions: &mut Vec<Definition>,
) -> Shape {
    let mut resolver = Resolver { definitions: std::mem::take(definitions), ..Resolver::default() };
    let shape = resolver.shape(description);
    *definitions = resolver.definitions;
    shape
}

/// The state of resolving one type and all the types inside it.
#[derive(Default)]
struct Resolver {
    /// The structs and enums met so far.
    types: HashMap<TypeIdentity, Progress>,
    /// The shapes of the recursive types, which `Kind::Reference` points to.
    definitions: Vec<Definition>,
    /// The definitions that are still being resolved, by their index in `definitions`.
    unfinished: HashMap<usize, &'static Description>,
    /// For each type name, the modules that have a type of that name.
    modules: HashMap<&'static str, HashSet<&'static str>>,
    /// The type names that occur in more than one module.
    clashes: HashSet<&'static str>,
    trials: Trials,
}

/// Identifies a struct or an enum: its `type_name`, and the line of its declaration.
type TypeIdentity = (&'static str, u32);

/// How far a struct or an enum has been resolved.
enum Progress {
    /// The type is being resolved, and has not been met inside itself.
    Started,
    /// The type contains itself, and has the definition at this index.
    Recursive(usize),
    Finished(Box<Shape>),
}

impl Resolver {
    fn link(&mut self, link: Link) -> Shape {
        self.shape(link())
    }

    /// The shape of a field's type. If serde does not call that type's `Deserialize`, as under
    /// `with`, `wire` or `skip_deserializing`, a mismatch with it is ignored.
    fn wire_of(&mut self, member: &Member) -> Shape {
        let before = self.trials.types.len();
        let shape = self.link(member.link);
        if has!(member.attrs, Attr::SkipDeserializing | Attr::With(_) | Attr::Wire(_)) {
            self.trials.types.truncate(before);
        }
        for attr in member.attrs {
            if let Attr::ReadGeneric(Some(read)) = *attr {
                self.trials.types.push(((member.link)(), read));
            }
        }
        shape
    }

    fn shape(&mut self, description: &'static Description) -> Shape {
        let facts = description.facts;
        let mut shape = match &description.body {
            Body::Scalar => scalar(description),
            Body::Optional(inner) => {
                let mut shape = self.link(*inner);
                shape.user_code.iter_mut().for_each(|code| code.skips_null = true);
                shape
            }
            Body::List { item, len, is_set } => {
                let kind = Kind::List { item: Box::new(self.link(*item)), is_set: *is_set };
                let length = len.iter().flat_map(|&len| [Rule::MinItems(len), Rule::MaxItems(len)]);
                with_type_rules(
                    Shape::new(kind, facts),
                    length.chain(is_set.then_some(Rule::UniqueItems)),
                )
            }
            Body::Map { key, value } => Shape::new(
                Kind::Map { key: Box::new(self.link(*key)), value: Box::new(self.link(*value)) },
                facts,
            ),
            Body::Tuple(items) => tuple(items.iter().map(|item| self.link(*item)).collect()),
            Body::Converted { wire, read } => {
                let mut shape = self.link(*wire);
                shape.user_code.push(UserCode::new(Some(*read), Reading::Conversion));
                shape
            }
            Body::Named(named) => self.named(description, named),
        };
        shape.nullable = facts.nullable;
        *shape.facts = facts;
        // The description cannot know that an enum is read from numbers; only probing finds that
        // out.
        if matches!(shape.kind, Kind::Integer) {
            shape.facts.class = Class::Integer;
        }
        shape
    }

    /// The shape of a struct or an enum: its structure, with its label and its own attributes.
    fn named(&mut self, description: &'static Description, named: &Named) -> Shape {
        self.trials.types.extend(named.read.map(|read| (description, read)));
        let mut shape = self.shared_body(description, named);
        let id = self.text_id(named);
        let is_wrapper = match named.data {
            Data::Struct(record) if record.style == Style::Newtype => {
                let outer: Vec<_> = record.members[0]
                    .attrs
                    .iter()
                    .filter(|attr| !reaches_inside(attr))
                    .copied()
                    .collect();
                self.apply(&mut shape, &outer, &id);
                true
            }
            Data::Converted(_) => true,
            _ => false,
        };
        if !is_wrapper || shape.look.type_name.is_some() {
            shape.look.type_name = Some(named.name);
            shape.look.rust_name = Some((named.instance)());
            shape.look.declaration = Some(description);
        }
        if !is_wrapper
            || !matches!(named.data, Data::Struct(record) if has_label(record.members[0].attrs))
        {
            shape.look.label = Some(Text::of_name(&id, named.name));
        }
        // A hand-written `Deserialize` is most often that of a newtype around a single value.
        let is_scalar = matches!(shape.kind, Kind::String | Kind::Integer | Kind::Number);
        let reading = match named.data {
            Data::Converted(_) => Reading::Conversion,
            _ if is_wrapper && is_scalar => Reading::Newtype,
            _ => Reading::Derived,
        };
        let is_generic = (named.instance)().ends_with('>');
        shape.user_code.push(UserCode { is_generic, ..UserCode::new(named.read, reading) });
        let outer: Vec<_> =
            description.attrs.iter().filter(|attr| !reaches_inside(attr)).copied().collect();
        self.apply(&mut shape, &outer, &id);
        shape
    }

    /// A type's structure, or a reference to it if the type contains itself.
    fn shared_body(&mut self, description: &'static Description, named: &Named) -> Shape {
        let identity = ((named.instance)(), named.line);
        let reference = |index| Shape::new(Kind::Reference(index), description.facts);
        match self.types.get(&identity) {
            Some(Progress::Finished(shape)) => return (**shape).clone(),
            Some(Progress::Recursive(index)) => return reference(*index),
            Some(Progress::Started) => {
                let index = self.define(description, named);
                self.types.insert(identity, Progress::Recursive(index));
                return reference(index);
            }
            None => {}
        }
        self.types.insert(identity, Progress::Started);
        let body = self.body(description, named);
        if let Some(&Progress::Recursive(index)) = self.types.get(&identity) {
            self.unfinished.remove(&index);
            self.definitions[index].shape = body;
            return reference(index);
        }
        self.types.insert(identity, Progress::Finished(Box::new(body.clone())));
        body
    }

    /// Resolves a struct's or an enum's structure, with only the attributes that reach inside it.
    fn body(&mut self, description: &'static Description, named: &Named) -> Shape {
        let id = self.text_id(named);
        let (mut shape, inner_attrs) = match named.data {
            Data::Converted(wire) => (self.link(wire), &[][..]),
            Data::Struct(record) if record.style == Style::Newtype => {
                let mut shape = self.wire_of(&record.members[0]);
                adopt_rules(&mut shape, &record.members[0], &id);
                shape.has_skipped_fields |= !record.skipped.is_empty();
                shape.is_newtype = true;
                (shape, record.members[0].attrs)
            }
            Data::Struct(record) => {
                let mut shape = self.record(&record, &id, true);
                for attr in description.attrs {
                    if let (Attr::StructTag(tag), Some(object)) = (attr, shape.object_mut()) {
                        object.written_tag = Some(tag);
                    }
                }
                (shape, &[][..])
            }
            Data::Enum(variants) => {
                (self.enumeration(named, variants, description.facts, &id), &[][..])
            }
        };
        let items: Vec<_> = inner_attrs
            .iter()
            .chain(description.attrs)
            .filter(|attr| reaches_inside(attr))
            .copied()
            .collect();
        self.apply(&mut shape, &items, &id);
        shape
    }

    /// Reserves a definition for a recursive type, under a name that is still free (`Node`, `Node2`
    /// and so on), and returns its index. The shape is filled in later.
    fn define(&mut self, description: &'static Description, named: &Named) -> usize {
        let base = join_id("", named.name);
        let numbered = (2..).map(|number| format!("{base}{number}"));
        let is_free =
            |name: &String| self.definitions.iter().all(|definition| definition.name != *name);
        let name = std::iter::once(base.clone()).chain(numbered).find(is_free).unwrap_or_default();
        let shape = Shape::new(Kind::Null, description.facts);
        self.definitions.push(Definition { name, shape, rust_name: (named.instance)() });
        self.unfinished.insert(self.definitions.len() - 1, description);
        self.definitions.len() - 1
    }

    /// If `shape` is a reference to a recursive type, replaces it with that type's structure.
    /// References deeper inside stay.
    fn unroll(&mut self, shape: &mut Shape) {
        let Kind::Reference(index) = shape.kind else { return };
        // Taking the entry out ends the unrolling of a type that flattens itself.
        let mut body = match self.unfinished.remove(&index) {
            Some(description @ Description { body: Body::Named(named), .. }) => {
                let body = self.body(description, named);
                self.unfinished.insert(index, description);
                body
            }
            _ => self.definitions[index].shape.clone(),
        };
        if !matches!(body.kind, Kind::Reference(same) if same == index) {
            self.unroll(&mut body);
            shape.inline(body);
        }
    }

    /// The prefix of a type's text ids: its name, after its module if another type has that name.
    fn text_id(&mut self, named: &Named) -> String {
        self.modules.entry(named.name).or_default().insert(named.module);
        if self.clashes.contains(named.name) {
            join_id(&join_id("", &named.module.replace("::", "-")), named.name)
        } else {
            join_id("", named.name)
        }
    }

    /// Applies attributes to `shape`, and those in `items(..)` to its items.
    fn apply(&mut self, shape: &mut Shape, attrs: &[Attr], id: &str) {
        for attr in attrs {
            if let Attr::Items(_) | Attr::EnumTitles(_) = attr {
                self.unroll(shape);
            }
            if let (Attr::Items(attrs), Some(items)) = (attr, shape.items_mut()) {
                self.apply(items, attrs, &join_id(id, "items"));
            }
        }
        apply(shape, attrs, id);
    }
}

/// Whether an attribute changes the values inside a type, as `trim` does. Such an attribute belongs
/// in the shared definition of a recursive type, not on each reference to it.
fn reaches_inside(attr: &Attr) -> bool {
    matches!(attr, Attr::Items(_) | Attr::Trim | Attr::Lowercase)
}

fn has_label(attrs: &[Attr]) -> bool {
    attrs.iter().any(|attr| matches!(attr, Attr::Label(_)))
}

fn scalar(description: &Description) -> Shape {
    let facts = description.facts;
    let kind = match facts.class {
        Class::Null => Kind::Null,
        Class::Bool => Kind::Boolean,
        Class::Integer => Kind::Integer,
        Class::Float => Kind::Number,
        Class::Text | Class::File => Kind::String,
        _ => Kind::Any,
    };
    let mut shape = Shape::new(kind, facts);
    apply(&mut shape, description.attrs, "");
    let mut rules = std::mem::take(&mut shape.rules);
    if facts.class == Class::Integer {
        rules.extend([Rule::Min(facts.range.0), Rule::Max(facts.range.1)]);
        rules.extend(facts.nonzero.then_some(Rule::NonZero));
    }
    with_type_rules(shape, rules)
}

fn tuple(items: Vec<Shape>) -> Shape {
    let length = [Rule::MinItems(items.len()), Rule::MaxItems(items.len())];
    with_type_rules(Shape::new(Kind::Tuple(items), Facts::of(Class::Tuple)), length)
}

/// Sets the rules that follow from the Rust type itself, such as 0 to 255 for a `u8`.
fn with_type_rules(mut shape: Shape, rules: impl IntoIterator<Item = Rule>) -> Shape {
    shape.type_rules = rules.into_iter().collect();
    shape.rules = shape.type_rules.clone();
    shape
}
