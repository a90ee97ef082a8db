//! The first byte picks a form of the gallery or an edit form with files. The rest is a multipart body.

#![no_main]

use std::sync::LazyLock;

use gallery::AnyForm;

const CONTENT_TYPE: &str = "multipart/form-data; boundary=b";
const STORED: &str =
    r#"{"letter": "data:text/plain;base64,aGk=", "attachments": ["data:text/plain;base64,"]}"#;

static FORMS: LazyLock<Vec<Box<dyn AnyForm>>> = LazyLock::new(|| {
    let examples = gallery::examples().unwrap();
    let editing =
        examples.iter().find(|it| it.name == "files").unwrap().form.editing(STORED).unwrap();
    [editing].into_iter().chain(examples.into_iter().map(|it| it.form)).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [pick, body @ ..] = data else { return };
    let form = &FORMS[usize::from(*pick) % FORMS.len()];
    if let Err(errors) = form.read_multipart(CONTENT_TYPE, body) {
        errors.to_rjsf();
        form.redraw(CONTENT_TYPE, body, errors).to_string();
    }
});
