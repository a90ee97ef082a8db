//! Bounds on the work that one submission may cause.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub bytes: usize,
    pub depth: usize,
    pub errors: usize,
    pub async_checks: usize,
    /// How many bytes the values of a body may be estimated to take, once they are read.
    pub memory: usize,
}

impl Limits {
    const DEFAULT_BYTES: usize = 16 << 20;

    /// This leaves room for the spare capacity of growing lists in a process with 1 GB.
    const MEMORY_FOR_EACH_BYTE: usize = 20;

    pub const DEFAULT: Self = Self {
        bytes: Self::DEFAULT_BYTES,
        depth: 128,
        errors: 100,
        async_checks: 256,
        memory: Self::DEFAULT_BYTES * Self::MEMORY_FOR_EACH_BYTE,
    };

    /// Documents address their text with 32 bits, and unescaped strings are stored after the body.
    pub const MOST_BYTES: usize = 1 << 30;

    /// For values that the program made, which only need to fit a document and the stack.
    pub const TRUSTED: Self = Self { bytes: Self::MOST_BYTES, memory: usize::MAX, ..Self::DEFAULT };

    pub fn set_bytes(&mut self, bytes: usize) {
        self.bytes = bytes.min(Self::MOST_BYTES);
        self.memory =
            self.bytes.max(Self::DEFAULT_BYTES).saturating_mul(Self::MEMORY_FOR_EACH_BYTE);
    }

    /// For work that holds the values several times over: edit forms, drafts and other renderers' data.
    pub fn for_copies(self) -> Self {
        Self { memory: self.memory / 3, ..self }
    }
}
