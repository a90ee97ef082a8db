//! A pattern, a line break, and a text to match.

#![no_main]

use jsonform::JsonForm;

libfuzzer_sys::fuzz_target!(|data: &str| {
    let (pattern, text) = data.split_once('\n').unwrap_or((data, ""));
    if let Ok(form) = String::form().change("", |field| field.pattern(pattern)) {
        _ = form.read_value(&text.into());
    }
});
