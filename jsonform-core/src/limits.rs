//! Bounds on the work that one submission may cause.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub bytes: usize,
    pub depth: usize,
    pub errors: usize,
    pub async_checks: usize,
}

impl Limits {
    pub const DEFAULT: Self = Self { bytes: 16 << 20, depth: 128, errors: 100, async_checks: 256 };

    /// Documents address their text with 32 bits, and unescaped strings are stored after the body.
    pub const MOST_BYTES: usize = 1 << 30;

    /// For values that the program made, which only need to fit a document and the stack.
    pub const TRUSTED: Self = Self { bytes: Self::MOST_BYTES, ..Self::DEFAULT };
}
