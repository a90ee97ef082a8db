//! The first byte picks a form of the gallery, and the rest is a plain HTML post, or that of the
//! form's page.

#![no_main]

use std::sync::LazyLock;

use gallery::Example;

static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| gallery::examples().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [pick, body @ ..] = data else { return };
    let form = &EXAMPLES[usize::from(*pick) % EXAMPLES.len()].form;
    if let Err(errors) = form.read_post(body) {
        errors.to_rjsf();
        form.redraw("", body, errors).to_string();
    }
});
