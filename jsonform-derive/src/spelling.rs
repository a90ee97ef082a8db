//! The little that goes by how a type is spelt. It takes std's names to mean std's types.

use proc_macro2::{TokenStream, TokenTree};

#[rustfmt::skip]
const PLAIN: &[&str] = &[
    "Option", "Vec", "Box", "String", "str", "bool", "char", "f32", "f64",
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];

/// Whether it has no map, set or shared pointer. Not asking the compiler about these saves build time.
pub fn is_plain(ty: TokenStream) -> bool {
    ty.into_iter().all(|tree| match tree {
        TokenTree::Ident(name) => PLAIN.contains(&&*name.to_string()),
        TokenTree::Group(group) => is_plain(group.stream()),
        _ => true,
    })
}

/// Whether it has type arguments, and is none of std's wrappers and collections.
pub fn is_own_generic(ty: &syn::Type) -> bool {
    let syn::Type::Path(ty) = ty else { return false };
    ty.path.segments.last().is_some_and(|last| {
        let name = last.ident.to_string();
        let is_of_std = ["Option", "Vec", "Box", "Rc", "Arc", "VecDeque", "PhantomData"]
            .contains(&&*name)
            || ["BTree", "Hash", "Index"].iter().any(|start| name.starts_with(start));
        !last.arguments.is_none() && !is_of_std
    })
}

pub fn has_lifetime(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Punct(punct) => punct.as_char() == '\'',
        TokenTree::Group(group) => has_lifetime(group.stream()),
        _ => false,
    })
}
