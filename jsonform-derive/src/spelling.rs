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

/// Whether it is one of std's wrappers and collections.
pub fn is_of_std(ty: &syn::Type) -> bool {
    #[rustfmt::skip]
    const OF_STD: &[&str] = &[
        "Option", "Vec", "Box", "Rc", "Arc", "VecDeque", "PhantomData",
        "BTreeMap", "BTreeSet", "HashMap", "HashSet", "IndexMap", "IndexSet",
    ];
    last_segment(ty).is_some_and(|last| OF_STD.iter().any(|name| last.ident == name))
}

/// Whether it has type arguments, and is not of std.
pub fn is_own_generic(ty: &syn::Type) -> bool {
    last_segment(ty).is_some_and(|last| !last.arguments.is_none()) && !is_of_std(ty)
}

pub fn last_segment(ty: &syn::Type) -> Option<&syn::PathSegment> {
    match ty {
        syn::Type::Group(from_macro) => last_segment(&from_macro.elem),
        syn::Type::Path(ty) => ty.path.segments.last(),
        _ => None,
    }
}

pub fn has_lifetime(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Punct(punct) => punct.as_char() == '\'',
        TokenTree::Group(group) => has_lifetime(group.stream()),
        _ => false,
    })
}
