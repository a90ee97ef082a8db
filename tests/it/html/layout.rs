//! An application's own layout and markup.

use jsonform::html::{Markup, Part, Theme};

use super::*;

#[derive(Debug, PartialEq, Deserialize, JsonForm)]
#[serde(rename_all = "camelCase")]
struct Letter {
    #[form(custom_widget = "Stars", default = "A")]
    full_name: String,
    #[form(group = "More", default = true)]
    urgent: bool,
    to: Address,
    rows: Vec<Line>,
}

fn names(markup: &str) -> Vec<String> {
    let page = Page::new(markup);
    page.select("input:not([type=hidden])")
        .iter()
        .map(|it| it.attribute("name").unwrap().into())
        .collect()
}

#[test]
fn the_end_draws_whatever_was_not_drawn_alone() {
    let html = Letter::form().html();
    let twice = |path: &str| format!("{path}: another piece has drawn this field already");
    for _ in 0..2 {
        let [city, name] = ["to.city", "full_name"].map(|it| html.field(it).unwrap());
        let markup = format!("{}{city}{name}{}", html.start(), html.end());
        assert_eq!(names(&markup), ["to[city]", "fullName", "urgent"]);
    }
    assert_eq!(html.field("/urgent").unwrap_err().to_string(), twice("/urgent"));
    assert_eq!(
        html.field("nothing").unwrap_err().to_string(),
        "nothing: the form shows no such field"
    );
    assert!(html.field("rows.sku").is_err());

    let html = Letter::form().html();
    assert_eq!(format!("{}{}{}", html.start(), html.rest(), html.end()), html.to_string());
}

#[test]
fn pieces_are_replaced() {
    let html = Letter::form().html().theme(Theme::Bootstrap);
    let html = html.replace(Part::Control, |piece| match piece.widget.as_str() {
        "Stars" => Markup::trusted(format!(
            r#"<input class="stars" name="{}" value="{}">"#,
            piece.name, piece.value
        )),
        _ => piece.markup,
    });
    let html = html.replace(Part::Field, |piece| {
        Markup::trusted(format!(
            "<p class=own>{}{}</p>",
            piece.part(Part::Control),
            piece.part(Part::Hint)
        ))
    });
    let mut page = Page::new(html.to_string());
    assert_eq!(
        (page.select(".own > .stars").len(), page.select(".own > .form-control").len()),
        (1, 1)
    );
    page.fill("to[city]", "Ulm");
    let expected = Letter {
        full_name: "A".into(),
        urgent: true,
        to: Address { city: "Ulm".into() },
        rows: vec![],
    };
    assert_eq!(Letter::from_urlencoded(urlencoded(&page)), Ok(expected));
}
