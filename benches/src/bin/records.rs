//! How showing and comparing a value grow with its rows, and a lookup's page with its table.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};

use benches::race;
use jsonform::{Body, Choice, Form, JsonForm, Lookup};

#[derive(Clone, serde::Deserialize, JsonForm)]
struct Rental<L> {
    customer: u32,
    lines: Vec<L>,
}

#[derive(Clone, serde::Deserialize, JsonForm)]
struct KeyedLine {
    #[form(key)]
    article: usize,
    quantity: u8,
}

#[derive(Clone, serde::Deserialize, JsonForm)]
struct PlainLine {
    article: usize,
    quantity: u8,
}

/// A table with an index on the id and one on the name, as a database would have.
#[derive(Clone)]
struct Customers(Arc<(BTreeMap<u32, String>, BTreeMap<String, u32>)>);

impl Customers {
    fn new(count: u32) -> Self {
        let rows = (0..count).map(|id| (id, format!("Customer {id:06}")));
        Self(Arc::new((rows.clone().collect(), rows.map(|(id, name)| (name, id)).collect())))
    }
}

impl Lookup for Customers {
    type Id = u32;
    type Error = Infallible;

    async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Infallible> {
        let from_text = self.0.1.range(text.to_owned()..).take(limit);
        Ok(from_text.map(|(name, id)| Choice::new(id, name)).collect())
    }

    async fn find(&self, ids: &[u32]) -> Result<Vec<Choice>, Infallible> {
        Ok(ids.iter().filter_map(|id| Some(Choice::new(id, self.0.0.get(id)?))).collect())
    }
}

/// The outcome of a future that has nothing to wait for.
fn now<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => outcome,
        Poll::Pending => unreachable!("the table is in memory"),
    }
}

/// Prints the time for 20,000 rows over that for 2,000. Every tenth row of the new value is changed,
/// and its rows are in reverse order.
fn growth<L: JsonForm>(
    name: &str,
    line: fn(usize, u8) -> L,
    work: fn(&Rental<L>, &Rental<L>) -> bool,
) where
    Rental<L>: JsonForm,
{
    let [small, large] = [2000, 20_000].map(|rows| {
        let old = (0..rows).map(|row| line(row, 1)).collect();
        let new = (0..rows).rev().map(|row| line(row, 1 + u8::from(row % 10 == 0))).collect();
        [old, new].map(|lines| Rental { customer: 1, lines })
    });
    let [small, large] = race([&|| work(&small[0], &small[1]), &|| work(&large[0], &large[1])]);
    println!("| {name} | {:.1} |", large / small);
}

fn has_cells<T: JsonForm>(value: &T, _: &T) -> bool {
    !T::form().display(value).unwrap().is_empty()
}

fn has_changes<T: JsonForm>(old: &T, new: &T) -> bool {
    !T::form().data(old).unwrap().changes(new).unwrap().is_empty()
}

/// Draws an edit form, and then the answer to a search on it. Gives the bytes of both.
fn visit(customers: &Customers) -> usize {
    let stored = Rental::<PlainLine> { customer: 7, lines: Vec::new() };
    let form = Form::new().lookup("customer", customers.clone()).unwrap().data(&stored).unwrap();
    let first_page = now(form.clone().load_titles([])).unwrap().html().to_string();
    let post = Body::urlencoded("~page=1&customer=7&customer[~search]=Customer+0001&~do=search:");
    assert!(now(form.read_async(&post)).is_err());
    let second_page = form.html_from(&post, Default::default()).to_string();
    assert!(second_page.contains("Customer 000109"));
    first_page.len() + second_page.len()
}

fn main() {
    println!("| Work | Time for ten times the rows |\n|---|---|");
    let keyed = |article, quantity| KeyedLine { article, quantity };
    growth("`display`", keyed, has_cells);
    growth("`changes`, rows with a key", keyed, has_changes);
    growth(
        "`changes`, rows without",
        |article, quantity| PlainLine { article, quantity },
        has_changes,
    );

    let [few, many] = [200, 200_000].map(Customers::new);
    let [few_time, many_time] = race([&|| visit(&few) > 0, &|| visit(&many) > 0]);
    println!("\nA lookup in 200,000 records, to one in 200: time {:.2}", many_time / few_time);
    println!("Bytes: {} and {}", visit(&many), visit(&few));
}
