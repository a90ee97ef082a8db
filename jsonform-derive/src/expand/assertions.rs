//! What only the compiler can tell: whether an attribute fits its field's type.
//!
//! Each assertion is a constant of its own, so that all that fail are reported.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::attrs::Site;
use super::evident::fits_evidently;
use super::generics::Params;
use super::tokens::as_form;
use crate::ast::{Container, Field, Record, Style, Tagging, Variant};
use crate::attr::{Arg, Attr};
use crate::mistakes::warning_unless;

/// These fit any type, unless it is flattened.
#[rustfmt::skip]
const FIT_ALL: &[&str] = &[
    "Label", "Description", "Help", "CustomField", "Class", "Disabled", "Group", "WriteOnly", "Reload",
    "Requires", "Equals", "After", "NotBefore", "Check", "Message", "NoColumn", "Ui", "Schema",
];

#[derive(Default)]
pub struct Assertions {
    pub now: Vec<TokenStream>,
    /// These depend on a generic parameter, so they wait for an instance.
    pub when_used: Vec<TokenStream>,
    pub warnings: Vec<TokenStream>,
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
        writer.attrs(&Site::of_type(container), &container.attrs, &own, None);
        for (index, (variant, record)) in container.records().into_iter().enumerate() {
            let fields = Fields { index, variant, record };
            (0..record.fields.len()).for_each(|index| writer.field(fields, index));
        }
        writer.map_keys();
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
    ///
    /// Inside `items(..)`, `item` is an expression for the description, as the type may be behind a
    /// newtype.
    fn attrs(
        &mut self,
        site: &Site<'_>,
        attrs: &[Attr],
        slice: &TokenStream,
        item: Option<&TokenStream>,
    ) {
        let (description, form) = (description_of(&site.ty), as_form(&site.ty));
        let is_flattened = attrs.iter().any(|attr| attr.variant == "Flatten");
        for (index, attr) in attrs.iter().enumerate().filter(|(_, attr)| attr.key.is_some()) {
            let has_long_float = matches!(&attr.arg, Arg::Number(limit) if limit.is_long_float());
            if !has_long_float && fits_evidently(attr, attrs, &site.ty) {
                continue;
            }
            let picks_items = matches!(&attr.arg, Arg::Name(it) if ["Select", "Checkboxes", "Files", "Table"].iter().any(|name| it == name));
            let (function, arguments) = match (&attr.arg, item) {
                (Arg::Items(inner), _) => {
                    let item = quote!(#form::__ITEM);
                    self.attrs(
                        &site.of_items(attr),
                        inner,
                        &quote!(__jsonform::item_attrs(#slice)),
                        Some(&item),
                    );
                    ("assert_has_items", item)
                }
                _ if picks_items => {
                    ("assert_widget_fits", quote!(#slice, #index, #description, #form::__ITEM))
                }
                _ if !is_flattened && FIT_ALL.contains(&attr.variant) => ("", TokenStream::new()),
                (_, Some(item)) => ("assert_item_fits", quote!(#slice, #index, #item)),
                (_, None) => ("assert_fits", quote!(#slice, #index, #description)),
            };
            if !function.is_empty() {
                self.assert(attr.span, function, arguments);
            }
            let described = item.cloned().unwrap_or_else(|| quote!(__jsonform::Some(#description)));
            if has_long_float {
                self.assert(attr.span, "assert_no_decimal", described.clone());
            }
            self.warn_if_idle(attr, quote!(#slice, #index, #described));
        }
    }

    fn warn_if_idle(&mut self, attr: &Attr, arguments: TokenStream) {
        let message = match attr.key {
            _ if attr.variant == "NoColumn" => return,
            Some("sort" | "column") => {
                "this has no effect, as a value of this type makes no column; remove it"
            }
            Some("messages") => {
                "this message is never shown, as a value of this type cannot have its rule; remove it"
            }
            _ => return,
        };
        if !self.params.appear_in(&arguments) {
            let arguments = self.params.detach(&arguments);
            let has_effect = quote!(__jsonform::has_effect(#arguments));
            self.assertions.warnings.push(warning_unless(&has_effect, attr.span, message));
        }
    }

    fn map_keys(&mut self) {
        let fields = self.container.records().into_iter().flat_map(|(_, record)| &record.fields);
        let types = fields.filter(|field| !field.is_output && !field.is_plain).map(Field::wire);
        let converted = self.container.inner().filter(|_| self.container.records().is_empty());
        for ty in types.chain(converted) {
            let form = as_form(ty);
            self.assert(ty.span(), "assert_map_keys", quote!(#form::__HAS_UNFIT_KEYS));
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
            None,
        );
        for (position, attr) in field.attrs.iter().enumerate() {
            let other = attr.siblings().first().and_then(|other| record.sibling(&other.ident));
            let Some((other_index, other)) = other else { continue };
            let (own, theirs) = (description_of(field.wire()), description_of(other.wire()));
            match &attr.arg {
                Arg::Sibling(_) if attr.variant != "Equals" => {
                    let their_attrs = self.slice(fields, other_index);
                    self.assert(
                        attr.span,
                        "assert_ordered",
                        quote!(#own, #slice, #theirs, #their_attrs),
                    );
                }
                Arg::Sibling(_) => {
                    self.assert(attr.span, "assert_comparable", quote!(#own, #theirs))
                }
                Arg::When(_, values) => {
                    let their_attrs = self.slice(fields, other_index);
                    for (value, expr) in values.exprs().iter().enumerate() {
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
        let names = keyed.flat_map(|it| std::iter::once(&it.name).chain(&it.aliases));
        let keys = names.map(|name| &name.text).chain(tag);
        let earlier = record.fields[..index].iter().filter(|it| it.flatten.is_some());
        let (own, earlier) = (as_form(field.wire()), earlier.map(|it| as_form(it.wire())));
        let arguments = quote!(#own::__KEYS, &[#(#keys),*], &[#(#earlier::__KEYS),*]);
        self.assert(span, "assert_keys_differ", arguments);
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
