//! The texts that are made from names and doc comments.

use jsonform::{Catalog, JsonForm};
use serde::Deserialize;

macro_rules! description {
    ($(#[$doc:meta])*) => {{
        $(#[$doc])*
        #[derive(JsonForm)]
        struct Documented {}
        Documented::json_schema()["description"].as_str().unwrap_or("none").to_owned()
    }};
}

#[test]
fn lists_and_paragraphs_stay() {
    let text = description! {
        /// Since the spring of
        /// 2024. Bring:
        /// - a towel, which
        ///   must be dry
        ///   * and large
        /// - a lock
        ///
        /// 1. Pay
        /// 2. Swim
    };
    let list = "- a towel, which must be dry\n  * and large\n- a lock";
    assert_eq!(text, format!("Since the spring of 2024. Bring:\n{list}\n\n1. Pay\n2. Swim"));
}

#[test]
fn what_is_for_programmers_goes() {
    let text = description! {
        /// Book a lane.
        ///
        /// Example:
        /// ```ignore
        /// # use pool::Swim;
        /// ```
        /// # Examples
        /// Call it.
        /// ## In a test
        /// Twice.
        /// # Prices
        /// ```
        /// Day   5
        /// Week 20
        /// ```
    };
    assert_eq!(text, "Book a lane.\n\nPrices\n\nDay   5\nWeek 20");
    assert_eq!(description!(#[doc = concat!("# Panics\n", "Never.")]), "none");
}

#[test]
fn a_link_leaves_its_words() {
    let text = description! {
        /// See [`Pool::open`], [Lane], [the hours](crate::hours()), [rules] and [a map][map].
        ///
        /// [rules]: crate::RULES
        /// [map]: https://example.com/map
    };
    assert_eq!(text, "See Pool::open, Lane, the hours, rules and a map (https://example.com/map).");
    let text =
        description!(#[doc = "In [0, 1] [kg], as `[Lane]`, list[Index] or [a-z][0-9] < 5 ["]);
    assert_eq!(text, "In [0, 1] [kg], as `[Lane]`, list[Index] or [a-z][0-9] < 5 [");
}

#[test]
fn a_block_comment_loses_its_stars_and_a_list_does_not() {
    assert_eq!(
        description!(#[doc = "\n     * One\n     * line.\n     *\n     * * Item\n     "]),
        "One line.\n\n* Item"
    );
    assert_eq!(description!(#[doc = " One\n        line.\n\n        Two. "]), "One line.\n\nTwo.");
    assert_eq!(description!(#[doc = " * a"] #[doc = " * b"]), "* a\n* b");
}

#[derive(Deserialize, JsonForm)]
struct Feed {
    /// Like [`Chart`].
    chart_url: String,
    user_ids: Vec<u8>,
    identity: String,
}

#[test]
fn abbreviations_are_written_as_people_write_them() {
    let title = |key: &str| Feed::json_schema()["properties"][key]["title"].clone();
    assert_eq!(
        ["chart_url", "user_ids", "identity"].map(title),
        ["Chart URL", "User IDs", "Identity"]
    );
}

#[test]
fn a_catalog_may_have_the_rawer_text() {
    let catalog =
        r#"{"Chart url": "Diagramm", "Like [`Chart`].": "Ein Bild", "User IDs": "Konten"}"#;
    let schema = Feed::form().translate(&Catalog::from_json(catalog).unwrap()).json_schema();
    let [chart, users] = ["chart_url", "user_ids"].map(|key| &schema["properties"][key]);
    assert_eq!(
        [&chart["title"], &chart["description"], &users["title"]],
        ["Diagramm", "Ein Bild", "Konten"]
    );
}
