//! What only the compiler can tell: whether an attribute fits its field's type.
//!
//! Each assertion is a constant of its own, so that all that fail are reported.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::attrs::Site;
use super::{Params, as_form};
use crate::ast::{Container, Field, Record, Style, Tagging, Variant};
use crate::attr::{Arg, Attr};

/// These fit any type, unless it is flattened.
#[rustfmt::skip]
const FIT_ALL: &[&str] = &[
    "Label", "Description", "Help", "CustomField", "Class", "Disabled", "Group", "WriteOnly", "Reload",
    "Requires", "Equals", "Check", "Message", "NoColumn", "Ui", "Schema",
];

#[derive(Default)]
pub struct Assertions {
    pub now: Vec<TokenStream>,
    /// These depend on a generic parameter, so they wait for an instance.
    pub when_used: Vec<TokenStream>,
}

struct Writer<'a> {
    container: &'a Container,
    params: &'a Params,
    assertions: Assertions,
}

/// A record, and where the description has it.
#[derive(Clone, Copy)]
struct Fields<'a> {
    index: usize,
    variant: Option<&'a Variant>,
    record: &'a Record,
}

impl Assertions {
    pub fn new(container: &Container, params: &Params) -> Self {
        let mut writer = Writer { container, params, assertions: Self::default() };
        let own = quote!(__jsonform::own_attrs(<Self as __jsonform::JsonForm>::DESCRIPTION));
        writer.attrs(&Site::of_type(container), &container.attrs, &own);
        for (index, (variant, record)) in container.records().into_iter().enumerate() {
            let fields = Fields { index, variant, record };
            (0..record.fields.len()).for_each(|index| writer.field(fields, index));
        }
        writer.assertions
    }
}

impl Writer<'_> {
    fn assert(&mut self, span: Span, function: &str, arguments: TokenStream) {
        let function = syn::Ident::new(function, span);
        let (list, arguments) = if self.params.appear_in(&arguments) {
            (&mut self.assertions.when_used, arguments)
        } else {
            (&mut self.assertions.now, self.params.detach(&arguments))
        };
        list.push(quote_spanned!(span=> __jsonform::#function(#arguments)));
    }

    /// Asserts on each of `attrs`, which are the value of the expression `slice`.
    fn attrs(&mut self, site: &Site<'_>, attrs: &[Attr], slice: &TokenStream) {
        let description = description_of(&site.ty);
        let is_flattened = attrs.iter().any(|attr| attr.variant == "Flatten");
        for (index, attr) in attrs.iter().enumerate().filter(|(_, attr)| attr.key.is_some()) {
            if let Arg::Items(inner) = &attr.arg {
                let items = site.of_items(attr);
                // Without this, `items(label = ..)` on a string would pass unnoticed.
                self.assert(attr.span, "assert_described", description_of(&items.ty));
                self.attrs(&items, inner, &quote!(__jsonform::item_attrs(#slice)));
            } else if attr.variant == "Widget" {
                let collection = &site.collection;
                let items = quote!(__jsonform::Probe::<#collection>::ITEMS);
                self.assert(
                    attr.span,
                    "assert_widget_fits",
                    quote!(#slice, #index, #description, #items),
                );
            } else if is_flattened || !FIT_ALL.contains(&attr.variant) {
                self.assert(attr.span, "assert_fits", quote!(#slice, #index, #description));
            }
        }
    }

    fn field(&mut self, fields: Fields<'_>, index: usize) {
        let (record, field) = (fields.record, &fields.record.fields[index]);
        if field.is_output {
            return;
        }
        let slice = self.slice(fields, index);
        self.attrs(
            &Site::of_field(self.container, fields.variant, record, field),
            &field.attrs,
            &slice,
        );
        for (position, attr) in field.attrs.iter().enumerate() {
            let other = attr.siblings().first().and_then(|other| record.sibling(&other.ident));
            let Some((other_index, other)) = other else { continue };
            let (own, theirs) = (description_of(field.wire()), description_of(other.wire()));
            match &attr.arg {
                Arg::Sibling(_) => {
                    self.assert(attr.span, "assert_comparable", quote!(#own, #theirs))
                }
                Arg::When(_, values) => {
                    let their_attrs = self.slice(fields, other_index);
                    for (value, expr) in values.iter().enumerate() {
                        let arguments = quote!(#slice, #position, #value, #their_attrs, #theirs);
                        self.assert(expr.span, "assert_reachable", arguments);
                    }
                }
                _ => {}
            }
        }
        self.shared_keys(fields, index, field);
    }

    /// Asserts on a field whose keys stand beside others: a tag, or the fields of its struct.
    fn shared_keys(&mut self, fields: Fields<'_>, index: usize, field: &Field) {
        let (record, own) = (fields.record, description_of(field.wire()));
        let tag = match fields.variant.map(|variant| &variant.tagging) {
            Some(Tagging::Internal(tag)) => Some(tag),
            _ => None,
        };
        let is_content = tag.is_some() && record.style == Style::Newtype;
        let Some(span) = field.flatten.or(is_content.then(|| field.ty.span())) else { return };
        if is_content || record.deny_unknown {
            let in_closed_struct = !is_content;
            self.assert(span, "assert_mergeable", quote!(#own, #in_closed_struct));
        }
        let keyed = record.fields.iter().filter(|it| it.flatten.is_none() && !is_content);
        let keys = keyed.map(|it| &it.name.text).chain(tag);
        let earlier = record.fields[..index].iter().filter(|it| it.flatten.is_some());
        let earlier = earlier.map(|it| description_of(it.wire()));
        self.assert(span, "assert_keys_differ", quote!(#own, &[#(#keys),*], &[#(#earlier),*]));
    }

    /// An expression for a field's attributes.
    fn slice(&self, fields: Fields<'_>, index: usize) -> TokenStream {
        if self.params.is_generic() {
            // The description is out of reach without an instance.
            let field = &fields.record.fields[index];
            let site = Site::of_field(self.container, fields.variant, fields.record, field);
            return site.attrs(&field.attrs, self.params);
        }
        let record = fields.index;
        quote!(__jsonform::field_attrs(<Self as __jsonform::JsonForm>::DESCRIPTION, #record, #index))
    }
}

fn description_of(ty: &Type) -> TokenStream {
    let form = as_form(ty);
    quote!(#form::DESCRIPTION)
}
