//! Groups of choices, detail views and tables.

use jsonform::model::Sort;

use super::*;

fn rooms(widget: &str) -> Form<One<u8>> {
    let rooms = [
        Choice::new(1, "Hall").group("<Ground>"),
        Choice::new(2, "Attic").retired(),
        Choice::new(3, "Shed"),
        Choice::new(4, "Study").group("<Ground>"),
    ];
    One::form().choices("v", rooms).unwrap().change("v", |it| it.widget(widget)).unwrap()
}

#[test]
fn the_choices_of_a_group_stand_together() {
    let select = Visit::new(rooms("select"));
    assert_eq!(select.page.texts("option"), ["Choose…", "Hall", "Study", "Shed"]);
    assert_eq!(select.page.texts("optgroup[label='<Ground>'] option"), ["Hall", "Study"]);
    let radios = Visit::new(rooms("radio"));
    assert_eq!(
        radios.page.texts("fieldset fieldset :is(legend, label)"),
        ["<Ground>", "Hall", "Study"]
    );
}

#[test]
fn a_stored_retired_choice_has_its_title_and_is_kept() {
    let mut visit = Visit::new(rooms("select").instance(One { v: 2 }).unwrap());
    assert_eq!(visit.page.texts("option[selected]"), ["Attic (no longer available)"]);
    assert_eq!(visit.submit().v, 2);
    assert_eq!(visit.fill(&[("v", "4")]).submit().v, 4);
}

fn order() -> Order {
    let lines = vec![line("<b>", 1), line("c", 2)];
    Order { customer: "A\n<i>".into(), express: false, phone: None, lines, address: None }
}

#[test]
fn a_detail_view_has_labels_texts_and_rows_in_a_table() {
    let page = Page::new(Order::form().detail(&order()).unwrap().to_string());
    assert_eq!(page.texts("dt"), ["Customer", "Express", "Lines", "Address"]);
    assert_eq!(page.texts(".jf-entry-text"), ["A<i>", "No", "–"]);
    assert_eq!(page.texts("th, td"), ["SKU", "Count", "<b>", "1", "c", "2"]);
    assert!(page.select("b, i, input").is_empty());
}

#[test]
fn a_table_has_the_forms_columns_and_links() {
    let with_address = Order { address: Some(Address { city: "Bern".into() }), ..order() };
    let table = Order::form().table(&[order(), with_address]).unwrap();
    let table =
        table.row_links(["/1?a&b", "javascript:alert(1)"]).sorted_by("customer", Sort::Descend);
    let table = table.sort_links(|key| (key != "phone").then(|| format!("?sort={key}")));
    let page = Page::new(table.to_string());
    assert_eq!(page.texts("th[aria-sort=descending] a"), ["Customer"]);
    assert_eq!(page.texts("tbody tr:last-child td"), ["A<i>", "No", "", "Bern"]);
    let links: Vec<_> = page.select("a").iter().filter_map(|it| it.attribute("href")).collect();
    assert_eq!(
        links,
        ["?sort=customer", "?sort=express", "?sort=address.city", "/1?a&b", "about:invalid"]
    );
    let empty = Page::new(Order::form().table(&[]).unwrap().to_string());
    assert_eq!(empty.texts("td"), ["Nothing was found"]);
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_is_shown_with_all_its_places() {
    #[derive(Deserialize, JsonForm)]
    struct Price(#[form(decimal_places = 2)] rust_decimal::Decimal);
    let prices = Vec::<Price>::from_json(r#"["7.1", "3", "1.500"]"#).unwrap();
    let shown = prices.iter().map(|it| Price::form().display(it).unwrap()[0].text().to_owned());
    assert_eq!(Vec::from_iter(shown), ["7.10", "3.00", "1.50"]);
}
