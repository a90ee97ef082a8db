//! Resolves structs, and the fields of enum variants.

use std::sync::Arc;

use super::adopted::{adopt_relations, adopt_rules};
use super::{Resolver, tuple};
use crate::error::text::{Text, join_id};
use crate::model::description::{Attr, Class, Datum, Facts, Member, Record, Style, has};
use crate::model::{
    Access, Comparison, Condition, Equals, FlattenedStruct, Initial, Kind, Object, Property,
    Required, Role, SerdeDefault, Shape, Test,
};

impl Resolver {
    /// The shape of a struct's or a variant's fields. `id` is the prefix of their text ids, and
    /// `is_struct` is false for a variant.
    pub(super) fn record(&mut self, record: &Record, id: &str, is_struct: bool) -> Shape {
        let mut shape = match record.style {
            Style::Unit => Shape::new(Kind::Null, Facts::of(Class::Null)),
            Style::Newtype => Shape { is_newtype: true, ..self.member(&record.members[0], id) },
            Style::Tuple => tuple(
                record
                    .members
                    .iter()
                    .map(|member| self.member(member, &join_id(id, member.ident)))
                    .collect(),
            ),
            Style::Named => {
                let has_flatten = record.members.iter().any(Member::is_flattened);
                let mut object = Object {
                    closed: record.deny_unknown,
                    serde_closed: record.deny_unknown,
                    reads_lists: is_struct && !has_flatten,
                    skipped: record.skipped.iter().map(|&field| (Vec::new(), field)).collect(),
                    ..Object::default()
                };
                for member in record.members {
                    let mut property = self.property(member, id);
                    adopt_relations(&mut property, member, record, id);
                    if property.flattened {
                        self.flatten(property, &mut object);
                    } else {
                        object.properties.push(property);
                    }
                }
                if let Some(mistake) = find_name_for_number(&object) {
                    self.trials.mismatch.get_or_init(|| Some(mistake));
                }
                inherit_conditions(&mut object);
                label_compared_fields(&mut object);
                object.hide_repeated_secrets();
                object_shape(object)
            }
        };
        shape.has_skipped_fields |= !record.skipped.is_empty();
        shape
    }

    /// The shape of a field's value: that of its type, with the field's attributes applied.
    fn member(&mut self, member: &Member, id: &str) -> Shape {
        let mut shape = self.wire_of(member);
        shape.facts.omittable &= !has!(member.attrs, Attr::With(_));
        self.apply(&mut shape, member.attrs, id);
        adopt_rules(&mut shape, member, id);
        shape
    }

    /// Resolves a named field, with the attributes that concern the field and not its value, such
    /// as `alias` and `when`. `owner` is the text id of its struct or variant.
    fn property(&mut self, member: &Member, owner: &str) -> Property {
        let id = join_id(owner, member.ident);
        let mut shape = self.member(member, &id);
        if !has!(member.attrs, Attr::Label(_)) {
            shape.look.label = Some(Text::of_name(&id, member.ident));
        }
        let mut property =
            Property { ident: member.ident, ..Property::new(member.name, id, shape) };
        for attr in member.attrs {
            match *attr {
                Attr::Alias(alias) => property.aliases.push(alias),
                Attr::SerdeDefault(default) => {
                    property.serde_default =
                        default.map_or(SerdeDefault::Implied, SerdeDefault::Known)
                }
                Attr::SkipDeserializing => {
                    (property.access, property.serde_default) =
                        (Access::Output, SerdeDefault::Implied)
                }
                Attr::Flatten => property.flattened = true,
                Attr::Label(_) => property.has_own_label = true,
                Attr::ReadOnly => property.access = Access::ReadOnly,
                Attr::Required => {
                    property.required = Required::Always;
                    property.shape.set_required(true);
                }
                Attr::After(other) | Attr::NotBefore(other) => {
                    property.comparisons.push(Comparison {
                        field: other.to_owned(),
                        label: Text::new(owner, other, other),
                        is_strict: matches!(attr, Attr::After(_)),
                    })
                }
                Attr::Key => property.role = Role::RowKey,
                Attr::Group(title) => property.group = Some(Text::of_group(owner, title)),
                Attr::Equals(other) => {
                    property.equals = Some(Equals {
                        field: other.to_owned(),
                        label: Text::new(owner, other, other),
                        is_left_to_library: false,
                    });
                }
                Attr::Requires(others) => {
                    property.requires.extend(others.iter().map(|&other| other.to_owned()))
                }
                Attr::When(field, values) => {
                    let test = if values.is_empty() {
                        Test::Set
                    } else {
                        Test::OneOf(Datum::values(values))
                    };
                    property.when.push(Condition { field: field.to_owned(), test });
                }
                Attr::Reload => property.reload = true,
                Attr::Sort(sort) => property.column.sort = Some(sort),
                Attr::NoColumn => property.column.hidden = true,
                Attr::ColumnTitle(title) => {
                    property.column.title = Some(Text::new(&property.id, "column", title))
                }
                Attr::Column(key, value) => {
                    drop(property.column.raw.insert(key.to_owned(), value.value()))
                }
                _ => {}
            }
        }
        property
    }

    /// Adds a `#[serde(flatten)]` field to `parent`. A struct's fields become fields of `parent`. A
    /// map, an enum or an optional struct stays one property, which is marked as flattened.
    pub(super) fn flatten(&mut self, mut property: Property, parent: &mut Object) {
        let shape = &mut property.shape;
        self.unroll(shape);
        match &shape.kind {
            Kind::Null => return,
            Kind::Object(object) if !shape.facts.nullable => {
                let names = object.properties.iter().map(|inner| inner.name.clone()).collect();
                // The content of a variant is flattened too, and has no name in Rust.
                let rust_path = Vec::from_iter(Some(property.ident).filter(|it| !it.is_empty()));
                let below = |inner: &[&'static str]| [&rust_path, inner].concat();
                for inner in &object.flattened_structs {
                    let rust_path = below(&inner.rust_path);
                    parent.flattened_structs.push(FlattenedStruct { rust_path, ..inner.clone() });
                }
                parent.flattened_structs.push(FlattenedStruct {
                    name: property.name.clone(),
                    rust_path: rust_path.clone(),
                    names,
                    shape: Shape { kind: Kind::Any, ..shape.clone() },
                });
                let skipped = object.skipped.iter().map(|(path, field)| (below(path), *field));
                parent.skipped.extend(skipped);
                for mut inner in object.properties.iter().cloned() {
                    inner.flattened_from = below(&inner.flattened_from);
                    inner.group = inner.group.or_else(|| property.group.clone());
                    inner.shape.write_only |= shape.write_only;
                    if let (Some(Initial::Declared(default)), false) =
                        (&shape.default, inner.flattened)
                    {
                        inner.shape.default = Some(Initial::Member(*default, inner.name.clone()));
                    }
                    parent.properties.push(inner);
                }
                return;
            }
            Kind::Any => {
                let key = Box::new(Shape::new(Kind::String, Facts::of(Class::Text)));
                shape.kind = Kind::Map {
                    key,
                    value: Box::new(Shape::new(Kind::Any, Facts::of(Class::Any))),
                };
            }
            Kind::Map { .. } => {}
            _ => self.make_flat_union(shape),
        }
        pass_on_to_variants(&mut property);
        let shape = &property.shape;
        property.flattened = true;
        let needs_keys = matches!(shape.kind, Kind::Union(_)) && !shape.facts.nullable;
        property.serde_default =
            if needs_keys { SerdeDefault::None } else { SerdeDefault::Implied };
        parent.properties.push(property);
    }
}

/// Copies `group` and `reload` from a flattened enum without a tag to the fields of its variants,
/// because the enum has no input of its own.
fn pass_on_to_variants(property: &mut Property) {
    let Kind::Union(union) = &mut property.shape.kind else { return };
    if union.tag().is_some() || (property.group.is_none() && !property.reload) {
        return;
    }
    let objects = Arc::make_mut(union).variants.iter_mut().filter_map(|it| it.shape.object_mut());
    for inner in objects.flat_map(|object| &mut object.properties) {
        inner.group = inner.group.take().or_else(|| property.group.clone());
        inner.reload |= property.reload;
    }
}

pub(super) fn object_shape(object: Object) -> Shape {
    Shape::new(Kind::Object(Arc::new(object)), Facts::of(Class::Struct))
}

/// Finds a `when` that compares a numeric field with a variant's name, and returns the error
/// message. The derive cannot catch this, as it cannot know that an enum is read from numbers.
fn find_name_for_number(object: &Object) -> Option<String> {
    object.properties.iter().flat_map(|field| &field.when).find_map(|Condition { field, test }| {
        let (Kind::Integer, Test::OneOf(values)) = (&object.property(field)?.shape.kind, test) else { return None };
        let name = values.iter().find(|it| it.is_string())?;
        Some(format!("`when` waits for {name}, but `{field}` is sent as a number; write the variant as a Rust path"))
    })
}

/// Adds to each field the `when` conditions of the fields that it depends on, so that a field is
/// hidden whenever its controlling field is. The derive has ruled out cycles.
fn inherit_conditions(object: &mut Object) {
    for index in 0..object.properties.len() {
        let mut when = object.properties[index].when.clone();
        let mut next = 0;
        while let Some(condition) = when.get(next) {
            let inherited =
                object.property(&condition.field).map_or(&[][..], |controller| &controller.when);
            for condition in inherited {
                if !when.contains(condition) {
                    when.push(condition.clone());
                }
            }
            next += 1;
        }
        object.properties[index].when = when;
    }
}

/// Gives each `equals`, `after` and `not_before` the label of the other field, so that its error
/// message names that field as the form does.
fn label_compared_fields(object: &mut Object) {
    for index in 0..object.properties.len() {
        let field = &object.properties[index];
        let (mut equals, mut comparisons) = (field.equals.clone(), field.comparisons.clone());
        let others = equals.iter_mut().map(|it| (&it.field, &mut it.label));
        for (name, label) in
            others.chain(comparisons.iter_mut().map(|it| (&it.field, &mut it.label)))
        {
            if let Some(own) = object.property(name).and_then(|it| it.shape.look.label.as_ref()) {
                label.clone_from(own);
            }
        }
        (object.properties[index].equals, object.properties[index].comparisons) =
            (equals, comparisons);
    }
}
