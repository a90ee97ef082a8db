//! Sends a generic field that has no `Serialize` bound, if its type is one of std's simplest.

use castaway::cast;

use crate::declare::view::Part;

/// The value of a `skip_deserializing` field whose type is a parameter without a `Serialize` bound.
/// Generic code cannot ask whether a type has a trait, but it can ask whether it is a given type.
pub fn if_primitive<T>(value: &T) -> Part<'_> {
    macro_rules! first_of {
        ($($ty:ty),*) => {
            None$(
                .or_else(|| cast!(value, &$ty).ok().map(|it| Part::Typed(it)))
                .or_else(|| cast!(value, &Option<$ty>).ok().map(|it| Part::Typed(it)))
                .or_else(|| cast!(value, &Vec<$ty>).ok().map(|it| Part::Typed(it)))
            )*
        };
    }
    first_of!(
        String, bool, char, f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128,
        isize
    )
    .unwrap_or(Part::Serialized(None))
}
