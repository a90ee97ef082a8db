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
    let page = Browser::new(markup);
    page.all("input:not([type=hidden])").iter().map(|it| it.attr("name").unwrap().into()).collect()
}

#[test]
fn the_end_draws_whatever_was_not_drawn_alone() {
    let html = Letter::form().html();
    for _ in 0..2 {
        let pieces =
            [html.start(), html.field("to.city").unwrap(), html.field("full_name").unwrap()];
        assert_eq!(
            html.field("/fullName").unwrap_err().to_string(),
            "/fullName: this field has been drawn already"
        );
        let markup = pieces.map(String::from).concat() + html.end().as_str();
        assert_eq!(names(&markup), ["to[city]", "fullName", "urgent"]);
    }
    let _ = html.start();
    assert_eq!(names(html.rest().as_str()).len(), 3);
    assert_eq!(names(html.end().as_str()).len(), 0);
    assert_eq!(
        html.field("nothing").unwrap_err().to_string(),
        "nothing: the form shows no such field"
    );
    assert!(html.field("rows.sku").is_err());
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
    let mut page = Browser::new(&html.to_string());
    assert_eq!((page.all(".own > .stars").len(), page.all(".own > .form-control").len()), (1, 1));
    page.fill("to[city]", "Ulm");
    let expected = Letter {
        full_name: "A".into(),
        urgent: true,
        to: Address { city: "Ulm".into() },
        rows: vec![],
    };
    assert_eq!(Letter::from_urlencoded(page.urlencoded()), Ok(expected));
}
