//! Who may see and set a field. The generator and the tests share this file.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Input,
    InputKey,
    ReadOnly,
    ReadOnlyKey,
    Output,
    OutputKey,
    WriteOnly,
    Removed,
    Skipped,
}
