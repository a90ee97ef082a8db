//! The first byte picks a form of the gallery, and the rest is its JSON.

#![no_main]

use std::sync::LazyLock;

use gallery::Example;
use jsonform::JsonForm;
use serde_json::Value;

static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| gallery::examples().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [pick, body @ ..] = data else { return };
    agrees_with_serde_json(body);
    let Ok(body) = str::from_utf8(body) else { return };
    let form = &EXAMPLES[usize::from(*pick) % EXAMPLES.len()].form;
    match form.read(body) {
        Ok(_) => {
            let editing = form.editing(body).unwrap();
            _ = editing.read(&editing.envelope()["formData"].to_string());
        }
        Err(errors) => _ = errors.to_rjsf(),
    }
});

fn agrees_with_serde_json(body: &[u8]) {
    let theirs =
        serde_json::from_slice::<Value>(body.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(body));
    match (Value::form().max_depth(127).read_json(body), theirs) {
        (Ok(ours), theirs) => assert_eq!(ours, theirs.unwrap()),
        (Err(errors), Ok(_)) => {
            let is_about_a_key = |it: &jsonform::Error| {
                it.message().contains("more than once")
                    || it.path().contains("$serde_json::private::")
            };
            assert!(errors.iter().any(is_about_a_key), "{errors}");
        }
        (Err(errors), Err(_)) => assert!(!errors.to_string().contains("a fault"), "{errors}"),
    }
}
