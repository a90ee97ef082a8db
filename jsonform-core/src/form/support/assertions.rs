//! The derive's compile-time checks. `track_caller` makes each failure point at the attribute.

use crate::model::description::{
    self, Attr, Body, Data, Description, Facts, KeySet, Keys, Named, each, misfit,
    misfit_condition, misfit_content, misfit_equals, misfit_order,
};
use crate::model::rules::{Scale, decimal};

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

#[track_caller]
pub const fn assert_has_items(items: Option<&Description>) {
    assert!(
        items.is_some(),
        "`items(..)` is for lists, sets and maps, and this is none of them; write the keys without it"
    );
}

#[track_caller]
pub const fn assert_item_fits(attrs: &[Attr], index: usize, item: Option<&Description>) {
    if let Some(item) = item {
        assert_fits(attrs, index, item);
    }
}

pub const fn has_effect(attrs: &[Attr], index: usize, ty: Option<&Description>) -> bool {
    match ty {
        Some(ty) => description::has_effect(&attrs[index], &ty.facts.with(attrs)),
        None => true,
    }
}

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
    items: Option<&Description>,
) {
    let items = match items {
        Some(items) => Some(items.facts.with(item_attrs(attrs))),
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
pub const fn assert_ordered(a: &Description, a_attrs: &[Attr], b: &Description, b_attrs: &[Attr]) {
    refuse(misfit_order(a.facts.with(a_attrs), b.facts.with(b_attrs)));
}

/// For a bound with more digits than a float has.
#[track_caller]
pub const fn assert_no_decimal(ty: Option<&Description>) {
    if let Some(Description { facts: Facts { scale: Some(Scale::Decimal), .. }, .. }) = ty {
        refuse(Some(decimal::TOO_LONG));
    }
}

#[track_caller]
pub const fn assert_mergeable(ty: &Description, in_closed_struct: bool) {
    refuse(misfit_content(ty.facts, in_closed_struct));
}

/// A flattened type has none of `keys`, and no key of the `others` that are flattened beside it.
#[track_caller]
pub const fn assert_keys_differ(own: &Keys, keys: &[&str], others: &[&Keys]) {
    let mut taken = KeySet::new();
    each!(key in keys => taken.add(key));
    each!(other in others => taken.add_all(other));
    assert!(
        !taken.has_any(own),
        "a field or tag in this type has the same name in JSON as a field or tag beside it; rename one"
    );
}
