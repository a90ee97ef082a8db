//! Bounds on the work that one submission may cause.

/// The most characters that a lookup is asked to search for.
pub(crate) const MOST_SEARCH_CHARACTERS: usize = 200;
/// The most results that a lookup is asked for.
pub(crate) const MOST_SEARCH_RESULTS: usize = 10;

/// The limits on reading one submission.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    /// The largest size of a body.
    pub bytes: usize,
    /// How many levels deep lists and objects may nest.
    pub depth: usize,
    /// How many errors are reported.
    pub errors: usize,
    /// How many async checks may run.
    pub async_checks: usize,
    /// How many different ids the lookups may be asked for, beyond those that are stored.
    pub lookup_ids: usize,
    /// The limit on the estimated memory, in bytes, that the parsed values of a body take.
    pub memory: usize,
}

impl Limits {
    const DEFAULT_BYTES: usize = 16 << 20;

    /// The bytes of memory allowed for each byte of the body limit. With the default limit, this
    /// leaves room for the spare capacity of growing lists in a process with 1 GB.
    const MEMORY_FOR_EACH_BYTE: usize = 20;

    pub const DEFAULT: Self = Self {
        bytes: Self::DEFAULT_BYTES,
        depth: 128,
        errors: 100,
        async_checks: 256,
        lookup_ids: 1000,
        memory: Self::DEFAULT_BYTES * Self::MEMORY_FOR_EACH_BYTE,
    };

    /// The highest body limit that can be set. A `Document` addresses its text with 32 bits, and
    /// needs room after the body for the strings that it has unescaped.
    pub const MOST_BYTES: usize = 1 << 30;

    /// The limits for values that the program made, which only need to fit a `Document` and the
    /// stack.
    pub const TRUSTED: Self = Self { bytes: Self::MOST_BYTES, memory: usize::MAX, ..Self::DEFAULT };

    /// Sets the body limit. The memory limit grows with it, but never falls below its default.
    pub fn set_bytes(&mut self, bytes: usize) {
        self.bytes = bytes.min(Self::MOST_BYTES);
        self.memory =
            self.bytes.max(Self::DEFAULT_BYTES).saturating_mul(Self::MEMORY_FOR_EACH_BYTE);
    }

    /// These limits with a third of the memory, for work that holds several copies of the values:
    /// edit forms, drafts and other renderers' data.
    pub fn for_copies(self) -> Self {
        Self { memory: self.memory / 3, ..self }
    }
}
