//! jsonform's own texts in other languages, and Fluent.

use std::collections::BTreeSet;

use jsonform::{Catalog, Fluent, Language, Translator};
use serde_json::Map;

use crate::support::*;

fn placeholders(text: &str) -> BTreeSet<&str> {
    text.split('{').skip(1).filter_map(|it| Some(it.split_once('}')?.0)).collect()
}

#[test]
fn each_language_has_each_text_with_its_placeholders() {
    let texts = <()>::form().texts();
    for language in &Language::ALL[1..] {
        let path =
            format!("{}/../src/language/{}.json", env!("CARGO_MANIFEST_DIR"), language.tag());
        let file: Map<_, _> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
        assert_eq!(
            BTreeSet::from_iter(file.keys().map(String::as_str)),
            texts.iter().map(|it| it.0).collect()
        );
        for (id, english) in texts.iter() {
            let forms =
                file[id].as_object().map_or_else(|| vec![&file[id]], |it| it.values().collect());
            for form in forms {
                assert_eq!(
                    placeholders(form.as_str().unwrap()),
                    placeholders(english),
                    "{language:?} {id}"
                );
            }
            assert!(language.translate(id, english, &Map::new()).is_some(), "{language:?} {id}");
        }
    }
}

#[test]
fn plurals_follow_the_language() {
    let last_word = |language, limit| {
        let form =
            String::form().change("", |it| it.max_length(limit)).unwrap().translate(&language);
        let message = form.validate(&"x".repeat(200)).unwrap_err().to_string();
        message.rsplit(' ').next().unwrap().to_owned()
    };
    let russian = [1, 2, 5, 11, 21, 112].map(|limit| last_word(Language::Russian, limit));
    assert_eq!(russian, ["символ", "символа", "символов", "символов", "символ", "символов"]);
    assert_eq!([0, 2].map(|limit| last_word(Language::French, limit)), ["caractère", "caractères"]);
    assert_eq!([0, 1].map(|limit| last_word(Language::Spanish, limit)), ["caracteres", "carácter"]);
    assert_eq!(last_word(Language::English, 1), "character");
}

#[test]
fn an_applications_own_texts_come_first() {
    let own = Catalog::from_json(r#"{"jsonform-min": "Zu wenig"}"#).unwrap();
    let form = <[u8; 2]>::form().translate(&(own, Language::German));
    assert_eq!(
        messages(&form.read_json("[-1, 256]").unwrap_err()),
        ["Zu wenig", "Darf höchstens 255 sein"]
    );
}

#[test]
fn the_language_comes_from_the_header() {
    use Language::{English, French, German, Portuguese};
    for (header, expected) in [
        ("de-AT,de;q=0.9,en;q=0.8", Some(German)),
        ("nl, en;q=0.3, FR;q=0.7", Some(French)),
        ("pt-BR, de", Some(Portuguese)),
        ("en;q=0, *;q=0.1", Some(German)),
        ("de;q=NaN, fr;q=0, nl", None),
        ("*", Some(English)),
        ("", None),
    ] {
        assert_eq!(Language::negotiate(header, Language::ALL), expected, "{header}");
    }
}

#[test]
fn fluent_has_its_number_function() {
    let german =
        Fluent::new("de", "jsonform-min = Ab { NUMBER($limit, minimumFractionDigits: 1) }")
            .unwrap();
    assert_eq!(u8::form().translate(&german).read_json("-1").unwrap_err().to_string(), "Ab 0.0");
    let ftl = r#"a = { NUMBER($n, maximumFractionDigits: 1) } { NUMBER($n, style: "percent") }"#;
    let params = Map::from_iter([("n".into(), 0.256.into())]);
    assert_eq!(Fluent::new("en", ftl).unwrap().translate("a", "", &params).unwrap(), "0.3 26%");
}

#[test]
fn any_text_survives_a_fluent_file() {
    let mut random = fastrand::Rng::with_seed(1);
    let letters: Vec<_> = "a {}\n\r\t\"\\[*.#$é😀\u{2028}".chars().collect();
    for len in (1..60).chain([500]) {
        let text: String = (0..len).map(|_| letters[random.usize(..letters.len())]).collect();
        let texts = String::form().change("", |it| it.description(&text)).unwrap().texts();
        let (id, _) = texts.iter().next().unwrap();
        let fluent = Fluent::new("en", texts.to_ftl()).unwrap();
        assert_eq!(fluent.translate(id, "", &Map::new()), Some(text));
    }
}
