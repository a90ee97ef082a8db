//! Misuse is a compile error. Each file in tests/ui has the mistakes of one topic.

mod every_key;

#[test]
fn mistakes_are_compile_errors() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
