//! Bodies that are not plain UTF-8 JSON.

use std::collections::BTreeMap;

use crate::support::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
struct Note {
    text: String,
}

#[track_caller]
fn syntax_error(body: impl AsRef<[u8]>) -> Error {
    let errors = Note::from_json(body).unwrap_err();
    assert_eq!(faults(&errors), [("", "syntax")]);
    errors.into_iter().next().unwrap()
}

#[test]
fn broken_json_gives_the_line_and_the_column_in_characters() {
    let error = syntax_error("{\r\n  \"text\": \"ééé\" x\n}");
    assert_eq!(
        error.message(),
        "The data is not valid JSON: expected `,` or `}` at line 2, column 17"
    );
    assert_has(&json!(error.params()), json!({"line": 2, "column": 17}));
}

#[test]
fn nothing_but_json_is_read() {
    for body in [
        r#"{"text": "a",}"#,
        r#"{"text": "a"} {}"#,
        r#"{"text": "a"} // note"#,
        r#"{"text": "\ud800"}"#,
        r#"{"text": "a", "n": NaN}"#,
        r#"{"text": "a", "n": 01}"#,
        "{\"text\": \"a\nb\"}",
        "{'text': 'a'}",
        "text=a",
    ] {
        assert!(syntax_error(body).message().starts_with("The data is not valid JSON: "), "{body}");
    }
}

#[test]
fn a_body_cut_off_anywhere_is_a_syntax_error() {
    let body = r#"{"text": "é\u00e9😀", "more": [1.5e3, true, null, {}]}"#;
    assert_eq!(accepts::<Note>(body).text, "éé😀");
    for end in 0..body.len() {
        syntax_error(&body.as_bytes()[..end]);
    }
}

#[test]
fn an_empty_body_is_named_as_such() {
    for body in ["", " \r\n", "\u{feff}"] {
        assert_eq!(syntax_error(body).message(), "No data was sent");
    }
}

#[test]
fn a_utf8_byte_order_mark_is_skipped() {
    assert_eq!(Note::from_json("\u{feff}{\"text\": \"é\"}"), Ok(Note { text: "é".into() }));
}

#[test]
fn wide_encodings_are_named() {
    for text in [r#"{"text": "é"}"#, "\u{feff}{\"text\": \"é\"}"] {
        let bodies: [(&str, Vec<u8>); 4] = [
            ("UTF-16", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            ("UTF-16", text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
            ("UTF-32", text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect()),
            ("UTF-32", text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect()),
        ];
        for (encoding, body) in bodies {
            assert_eq!(
                syntax_error(body).message(),
                format!("The data is encoded as {encoding}; it must be UTF-8")
            );
        }
    }
}

#[test]
fn a_legacy_encoding_is_suspected_at_its_first_byte() {
    assert_eq!(
        syntax_error(b"{\n\"text\": \"caf\xE9\"}").message(),
        "The data is not UTF-8 at line 2, column 13; it may use a legacy encoding such as Windows-1252"
    );
}

#[test]
fn a_duplicate_key_is_refused_wherever_its_value_would_be_lost() {
    let errors = Difference::DuplicateKey
        .refuses::<Note>(r#"{"text": "a", "t\u0065xt": "b"}"#, &[("/text", "syntax")]);
    assert_eq!(messages(&errors), ["This field was sent more than once"]);
    Difference::DuplicateKey
        .refuses::<BTreeMap<String, u8>>(r#"{"a": 1, "b": 1, "a": 1}"#, &[("/a", "syntax")]);
    Difference::DuplicateKey
        .refuses::<Value>(r#"[{"a": {"b": 1, "b": 2}}]"#, &[("/0/a/b", "syntax")]);
}

#[test]
fn any_text_is_read_as_serde_json_reads_it() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "[", "]", "{", "}", ",", ":", "\"", "\"k\":", "\"a longer text\"", " ", "\n", "\u{1}", "é", "\\", "\\n", "\\ud83d", "\\ude00",
        "true", "nul", "null", "-", "+", ".", "e", "0", "0", "7", "19.99", "123456789", "18446744073709551615", "e400",
    ];
    let (mut seed, mut accepted) = (1_u64, 0);
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % limit
    };
    for _ in 0..40_000 {
        let inner: String = (0..=below(4)).map(|_| PIECES[below(PIECES.len())]).collect();
        let text = ["@", "[@]", "[\"@\", 1]", "{\"a\": @}", "{@}"][below(5)].replace('@', &inner);
        let ours = Value::from_json(&text).ok();
        assert_eq!(ours, serde_json::from_str(&text).ok(), "{text:?}");
        accepted += usize::from(ours.is_some());
    }
    assert!(accepted > 4000, "only {accepted} texts were JSON");
}

#[test]
fn what_other_formats_allow_is_named() {
    for (text, reason) in [
        ("{\"a\": 1,\r\n}", "trailing comma at line 2, column 1"),
        ("[1, ]", "trailing comma at line 1, column 5"),
        ("{\"a\": 1 // one\n}", "a comment at line 1, column 9"),
        ("```json\n{}\n```", "a Markdown code fence at line 1, column 1"),
        ("{'a': 1}", "a text in single quotes at line 1, column 2"),
        ("[NaN]", "a number that is not finite at line 1, column 2"),
    ] {
        assert_eq!(
            Value::from_json(text).unwrap_err().to_string(),
            format!("The data is not valid JSON: {reason}")
        );
    }
}

#[test]
fn the_order_of_keys_changes_neither_the_value_nor_the_errors() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Line {
        #[form(min_length = 2)]
        sku: String,
        #[serde(alias = "amount")]
        count: u8,
        note: Option<String>,
        price: f64,
    }
    let read = |members: [&str; 4]| {
        let orders = (0..256).map(|it| [it & 3, it >> 2 & 3, it >> 4 & 3, it >> 6]);
        let all = orders.filter(|it| (0..4).all(|index| it.contains(&index)));
        let mut results = Vec::from_iter(
            all.map(|it| Line::from_json(format!("{{{}}}", it.map(|at| members[at]).join(",")))),
        );
        results.dedup();
        assert_eq!(results.len(), 1, "{results:?}");
        results.remove(0)
    };
    let line = |note| Ok(Line { sku: "ab".into(), count: 2, note, price: 1.5 });
    let (sku, price) = (r#""sku":"ab""#, r#""price":1.5"#);
    assert_eq!(read([sku, r#""count":2"#, r#""note":"n""#, price]), line(Some("n".into())));
    assert_eq!(read([sku, r#""\u0061mount":2"#, r#""other":{}"#, price]), line(None));
    let errors =
        read([r#""sku":"😀""#, r#""count":256"#, r#""note":1"#, r#""other":1"#]).unwrap_err();
    assert_eq!(
        faults(&errors),
        [("/sku", "minLength"), ("/count", "maximum"), ("/note", "type"), ("/price", "required")]
    );
    assert!(read([sku, r#""count":2"#, price, sku]).is_err());
}
