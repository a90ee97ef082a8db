//! Lists as tables, a theme and attributes of one's own, and what a custom widget is told.

use jsonform::html::{Classes, Markup, Part, Theme};

use super::*;

fn two_lines() -> Order {
    Order {
        customer: "xy".into(),
        express: false,
        phone: None,
        lines: vec![line("a", 1), line("b", 2)],
        address: None,
    }
}

#[test]
fn the_table_widget_has_a_column_for_each_field() {
    let form = Order::form()
        .instance(two_lines())
        .unwrap()
        .change("lines", |it| it.widget("table"))
        .unwrap();
    let mut visit = Visit::new(form);
    assert_eq!(visit.page.texts("th"), ["SKU", "Count", "Actions"]);
    visit.fill(&[("Line 2, Count", "0")]).refused();
    assert_eq!(visit.page.errors_at("lines[1].count"), ["Must be at least 1"]);
    visit.fill(&[("Line 2, Count", "3")]).press("Move up: Line 2");
    assert_eq!(visit.submit().lines, [line("b", 3), line("a", 1)]);
}

#[test]
fn a_template_draws_a_list_row_by_row_and_loses_nothing() {
    let form = Order::form().instance(two_lines()).unwrap();
    let html = form.html();
    let list = html.list("lines").unwrap();
    let row = |row: &jsonform::html::Row<'_>| {
        let [sku, buttons] =
            [&row.parts("sku").unwrap(), &row.piece].map(|it| it.part(Part::Control));
        format!("<tr{}><td>{sku}</td><td>{buttons}</td></tr>", row.attributes)
    };
    let rows: String = list.rows.iter().map(row).collect();
    let add = list.piece.part(Part::Control);
    let mut page = Page::new(format!(
        "{}<table{}>{rows}</table>{add}{}",
        html.start(),
        list.attributes,
        html.end()
    ));
    assert!(!page.shows("lines[0].count"));
    assert!(page.buttons().contains(&"Add: Lines".into()));
    let saved = form.read(&page.fill("Line 2, SKU", "c").submit().body()).unwrap();
    assert_eq!(saved.lines, [line("a", 1), line("c", 2)]);
}

#[test]
fn a_field_that_a_template_leaves_out_of_a_row_is_drawn_once_it_has_an_error() {
    let mut errors = Errors::new();
    errors.add("/lines/1/count", Error::new("few", "Too few"));
    let html = Order::form().instance(two_lines()).unwrap().errors(errors).html();
    html.list("lines").unwrap().rows.iter().for_each(|row| _ = row.parts("sku").unwrap());
    let page = Page::new(html.end());
    assert_eq!(["lines[0].count", "lines[1].count"].map(|it| page.shows(it)), [false, true]);
}

#[test]
fn a_blank_slider_shows_the_number_that_it_posts() {
    let form = One::<u8>::form().change("v", |it| it.min(2).max(9).widget("range")).unwrap();
    let page = Page::new(form.html());
    assert_eq!((page.value("v"), page.texts("output")), ("2".into(), vec!["2".into()]));
}

#[test]
fn a_theme_of_ones_own_has_only_its_classes() {
    const THEME: Theme = Theme::Custom(&{
        let mut classes = Classes::NONE;
        classes.input = "w-full border";
        classes
    });
    let page = Page::new(Order::form().html().theme(THEME));
    assert_eq!(page.select("input.w-full.border").len(), 3);
    assert!(page.select("[class*=jf-]").is_empty());
}

#[test]
fn inputs_get_further_attributes() {
    let html = || Order::form().instance(two_lines()).unwrap().html();
    let page = Page::new(html().attribute("lines[].sku", "data-scan", "\"<").unwrap());
    let found = page.select("input[data-scan]");
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.attribute("data-scan"))), [Some("\"<"); 2]);
    assert_mistake(
        html().attribute("nothing", "data-a", ""),
        "nothing: the form shows no such field",
    );
    assert_mistake(
        html().attribute("customer", "NAME", ""),
        r#"customer: "NAME" cannot be added as an attribute"#,
    );
    assert_mistake(
        html().attribute("customer", "a=b", ""),
        r#"customer: "a=b" cannot be added as an attribute"#,
    );
}

#[test]
fn a_custom_widget_is_told_all_that_it_needs() {
    let form = Order::form()
        .choices("customer", [("xy", "<X>"), ("zz", "Z")])
        .unwrap()
        .instance(two_lines());
    let html = form.unwrap().html().replace(Part::Control, |piece| {
        if piece.name.as_str() != "customer" {
            return piece.markup;
        }
        let picked = Vec::from_iter(
            piece.choices.iter().filter(|it| it.is_picked).map(|it| it.title.as_str()),
        );
        let facts =
            (piece.id.as_str(), piece.is_required, piece.is_read_only, piece.described_by.as_str());
        Markup::trusted(format!("<output>{picked:?} {facts:?}</output>"))
    });
    assert_eq!(
        Page::new(html).texts("output"),
        [r#"["<X>"] ("root-customer", true, false, "root-customer--hint")"#]
    );
}

#[test]
fn only_a_declared_button_is_told_to_the_handler() {
    let form = Order::form().instance(two_lines()).unwrap().button("again", "Save and add another");
    let mut page = Page::new(form.html());
    let again = page.press("Save and add another").body();
    assert_eq!((form.read(&again), form.pressed_button(&again)), (Ok(two_lines()), Some("again")));
    assert_eq!(form.pressed_button(&page.press("Submit").body()), None);
    assert_eq!(form.pressed_button(&page.forge("~save", &["other"]).submit().body()), None);
}

#[test]
fn a_default_is_not_saved_before_it_has_been_seen() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Gift {
        wrapped: bool,
        #[form(when(field = wrapped), default = "Red")]
        paper: Option<String>,
    }
    let mut visit = Visit::new(Gift::form());
    visit.page.tick("Wrapped", true);
    visit.refused();
    assert_eq!(
        visit.summary(),
        ["Paper: This has only now been shown; check it, and submit again"]
    );
    let saved = visit.submit();
    assert_eq!((saved.wrapped, saved.paper.as_deref()), (true, Some("Red")));
}
