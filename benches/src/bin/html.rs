//! Drawing a form, as a ratio to a hand-written askama template that gives the same markup.

use std::hint::black_box;

use askama::Template;
use benches::forms::Order;
use benches::{inputs, race};
use jsonform::JsonForm;

#[derive(Template)]
#[template(path = "order.html")]
struct ByHand<'o> {
    order: &'o Order,
    token: &'o str,
}

const TOKEN: &str = "0123456789abcdef0123456789abcdef";

fn main() {
    println!(
        "| Lines | Drawing | For each line | To askama | With `data` first, to askama |\n|---|---|---|---|---|"
    );
    for lines in [3, 10, 100, 1000] {
        let order = Order::from_json(inputs::order(lines).valid).unwrap();
        let edit_form = || Order::form().data(&order).unwrap().csrf_token(TOKEN).unwrap();
        let form = edit_form();
        let by_hand =
            || ByHand { order: black_box(&order), token: black_box(TOKEN) }.render().unwrap();
        assert_eq!(form.html().to_string(), by_hand());
        let [ours, with_data, askama] = race([
            &|| !black_box(form.html().to_string()).is_empty(),
            &|| !black_box(edit_form().html().to_string()).is_empty(),
            &|| !black_box(by_hand()).is_empty(),
        ]);
        let micros = ours * 1e6;
        println!(
            "| {lines} | {micros:.1} µs | {:.2} µs | {:.2} | {:.1} |",
            micros / lines as f64,
            ours / askama,
            with_data / askama
        );
    }
}
