//! What differs from the stored value.

use crate::support::*;

#[derive(Clone, JsonForm)]
struct Order {
    customer: u8,
    note: Option<String>,
    #[form(write_only)]
    pin: Option<String>,
    cost: u8,
    lines: Vec<Line>,
    payment: Payment,
}

#[derive(Clone, JsonForm)]
struct Line {
    #[form(key)]
    sku: String,
    count: u8,
}

#[derive(Clone, JsonForm)]
#[serde(tag = "by")]
enum Payment {
    Card { number: String },
    Invoice { days: u8 },
}

fn line(sku: &str, count: u8) -> Line {
    Line { sku: sku.into(), count }
}

fn order() -> Order {
    let (lines, payment) = (vec![line("a", 1), line("b", 1)], Payment::Invoice { days: 30 });
    Order { customer: 1, note: None, pin: None, cost: 1, lines, payment }
}

#[track_caller]
fn lines<T: JsonForm>(form: Form<T>, old: &T, new: &T) -> Vec<String> {
    let line = |it: &jsonform::Change| {
        let [old, new] = [it.old_text(), it.new_text()].map(|text| text.unwrap_or("-"));
        format!("{:?} {} {}: {old} > {new}", it.kind(), it.path(), it.trail())
    };
    form.data(old).unwrap().changes(new).unwrap().iter().map(line).collect()
}

#[test]
fn fields_variants_and_secrets_are_compared() {
    let form = Order::form().expect_instance().remove("cost").unwrap();
    let form = form.choices("customer", [(1, "Meier"), (2, "Meier")]).unwrap();
    assert_eq!(lines(form.clone(), &order(), &order()), [""; 0]);
    let new = Order {
        customer: 2,
        note: Some("Ring".into()),
        pin: Some("1234".into()),
        cost: 2,
        payment: Payment::Card { number: "9".into() },
        ..order()
    };
    assert_eq!(
        lines(form, &order(), &new),
        [
            "Changed /customer Customer: Meier > Meier",
            "Added /note Note: - > Ring",
            "Changed /pin Pin: - > -",
            "Changed /payment Payment: Invoice > Card",
            "Removed /payment/days Payment, Days: 30 > -",
            "Added /payment/number Payment, Number: - > 9",
        ]
    );
}

#[test]
fn rows_are_paired_by_their_key() {
    let new = Order { lines: vec![line("b", 2), line("c", 1)], ..order() };
    assert_eq!(
        lines(Order::form(), &order(), &new),
        [
            "Removed /lines/0 Line 1: SKU: a, Count: 1 > -",
            "Changed /lines/0/count Line 1, Count: 1 > 2",
            "Added /lines/1 Line 2: - > SKU: c, Count: 1",
        ]
    );
}

#[test]
fn rows_without_a_key_are_paired_by_content_and_then_by_place() {
    #[derive(JsonForm)]
    struct Stop {
        town: &'static str,
    }
    let route = |towns: &[&'static str]| Vec::from_iter(towns.iter().map(|&town| Stop { town }));
    let old = route(&["Bern", "Chur", "Thun"]);
    let changes = |new| lines(Vec::<Stop>::form(), &old, &route(new));
    assert_eq!(changes(&["Chur", "Thun"]), ["Removed /0 Stop 1: Town: Bern > -"]);
    assert_eq!(changes(&["Bern", "Sion", "Thun"]), ["Changed /1/town Stop 2, Town: Chur > Sion"]);
    // Nobody knows whether Sion was Bern or Chur.
    assert_eq!(changes(&["Sion", "Thun"]).len(), 3);
}

#[test]
fn a_change_can_be_logged_and_needs_a_stored_value() {
    let new = Order { lines: vec![line("a", 1), line("b", 3)], ..order() };
    assert_eq!(
        json!(Order::form().data(&order()).unwrap().changes(&new).unwrap()),
        json!([{
            "kind": "changed", "path": "/lines/1/count", "label": "Count", "trail": "Line 2, Count",
            "old": "1", "new": "3",
        }])
    );
    assert_mistake(Order::form().changes(&new), "there is nothing to compare with");
}

#[test]
fn a_trail_tells_two_lists_of_one_type_apart_and_an_empty_list_is_a_change() {
    #[derive(JsonForm)]
    struct Delivery {
        lines: Vec<Line>,
        returned: Option<Vec<Line>>,
    }
    let delivery = |count, returned| Delivery { lines: vec![line("a", count)], returned };
    assert_eq!(
        lines(
            Delivery::form(),
            &delivery(1, Some(vec![line("a", 1)])),
            &delivery(2, Some(vec![line("a", 2)]))
        ),
        [
            "Changed /lines/0/count Line 1, Count: 1 > 2",
            "Changed /returned/0/count Returned, Line 1, Count: 1 > 2"
        ]
    );
    assert_eq!(
        lines(Delivery::form(), &delivery(1, None), &delivery(1, Some(vec![]))),
        ["Added /returned Returned: - > "]
    );
}
