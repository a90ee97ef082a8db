//! The derive's compile-time checks. `track_caller` makes each failure point at the attribute.

use crate::description::{
    Attr, Body, Data, Description, Facts, Named, each, misfit, misfit_condition, misfit_content,
    misfit_equals, misfit_keys,
};

#[track_caller]
const fn refuse(reason: Option<&str>) {
    if let Some(reason) = reason {
        panic!("{}", reason);
    }
}

pub const fn own_attrs(ty: &Description) -> &'static [Attr] {
    ty.attrs
}

pub const fn field_attrs(ty: &Description, variant: usize, field: usize) -> &'static [Attr] {
    match &ty.body {
        Body::Named(Named { data: Data::Struct(record), .. }) => record.members[field].attrs,
        Body::Named(Named { data: Data::Enum(all), .. }) => {
            all[variant].record.members[field].attrs
        }
        _ => &[],
    }
}

pub const fn item_attrs(attrs: &[Attr]) -> &'static [Attr] {
    each!(attr in attrs => if let Attr::Items(attrs) = attr {
        return attrs;
    });
    &[]
}

/// The compiler has done the work by finding the description.
pub const fn assert_described(_: &Description) {}

#[track_caller]
pub const fn assert_fits(attrs: &[Attr], index: usize, ty: &Description) {
    if let Some(reason) = misfit(&attrs[index], attrs, &ty.facts, None) {
        panic!("{}", reason);
    }
}

#[track_caller]
pub const fn assert_widget_fits(
    attrs: &[Attr],
    index: usize,
    ty: &Description,
    items: Option<Facts>,
) {
    let items = match items {
        Some(items) => Some(items.with(item_attrs(attrs))),
        None => None,
    };
    refuse(misfit(&attrs[index], attrs, &ty.facts, items.as_ref()));
}

/// The controlling field can have a value that the `when` at `index` waits for.
#[track_caller]
pub const fn assert_reachable(
    attrs: &[Attr],
    index: usize,
    value: usize,
    controller_attrs: &[Attr],
    controller: &Description,
) {
    if let Attr::When(_, values) = attrs[index] {
        refuse(misfit_condition(&values[value], controller_attrs, controller.facts));
    }
}

#[track_caller]
pub const fn assert_comparable(a: &Description, b: &Description) {
    refuse(misfit_equals(a.facts, b.facts));
}

#[track_caller]
pub const fn assert_mergeable(ty: &Description, in_closed_struct: bool) {
    refuse(misfit_content(ty.facts, in_closed_struct));
}

/// A flattened type has none of `keys`, and no key of the `others` that are flattened beside it.
#[track_caller]
pub const fn assert_keys_differ(ty: &Description, keys: &[&str], others: &[&Description]) {
    each!(key in keys => refuse(misfit_keys(&ty.facts, key)));
    each!(other in others => each!(member in other.facts.members => if !member.is_flattened() {
        refuse(misfit_keys(&ty.facts, member.name));
    }));
}
