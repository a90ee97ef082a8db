//! One stored rental: a lookup, a table of lines, a condition, a photo, a secret and a version.

use std::convert::Infallible;

use axum::extract::{Query, State};
use jsonform::axum::{Page, PageError, Submission};
use jsonform::{Choice, File, JsonForm, Lookup};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::reader::Reader;
use super::receipt;
use super::records::{self, FIRST, Record};
use crate::store::Store;

#[derive(Clone, Deserialize, Serialize, JsonForm)]
pub struct Rental {
    #[form(group = "Customer")]
    customer: u32,
    #[form(group = "Customer", max_size = 1_000_000)]
    photo: Option<File>,
    #[form(group = "Customer")]
    is_delivered: bool,
    #[form(group = "Delivery", when(field = is_delivered), required)]
    city: Option<String>,
    #[form(group = "Equipment", widget = "table", min_items = 1)]
    lines: Vec<Line>,
    #[form(group = "Equipment", label = "Door code", widget = "password", write_only)]
    code: String,
}

#[derive(Clone, Deserialize, Serialize, JsonForm)]
struct Line {
    item: String,
    #[form(min = 1, default = 1)]
    days: u8,
}

/// Stands in for a table, whose rows are called "Customer 1" to "Customer 20000".
struct Customers {
    /// "Customer" in the reader's language.
    word: String,
}

impl Customers {
    fn title(&self, id: u32) -> String {
        format!("{} {id}", self.word)
    }

    fn choice(&self, id: u32) -> Choice {
        Choice::new(id, self.title(id))
    }
}

impl Lookup for Customers {
    type Id = u32;
    type Error = Infallible;

    async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Infallible> {
        let text = text.to_lowercase();
        let found = (1..=20_000).filter(|id| self.title(*id).to_lowercase().contains(&text));
        Ok(found.take(limit).map(|id| self.choice(id)).collect())
    }

    async fn find(&self, ids: &[u32]) -> Result<Vec<Choice>, Infallible> {
        let found = ids.iter().filter(|id| (1..=20_000).contains(*id));
        Ok(found.map(|id| self.choice(*id)).collect())
    }
}

impl Record for Rental {
    const KIND: &str = "rental";
}

pub fn sample() -> Rental {
    let lines = ["Drill", "Ladder", "Saw"].map(|item| Line { item: item.into(), days: 1 }).into();
    Rental { customer: 1, photo: None, is_delivered: false, city: None, lines, code: "0000".into() }
}

#[derive(Deserialize)]
pub struct Options {
    #[serde(default)]
    steps: bool,
}

pub async fn edit(
    State(store): State<Store>,
    Query(options): Query<Options>,
    reader: Reader,
    body: Submission,
) -> Result<Page, PageError> {
    let (stored, version) = records::load::<Rental>(&store, FIRST)?;
    let form = reader.form()?.lookup("customer", Customers { word: reader.text("Customer") })?;
    let form = form.instance(stored)?.version(version.to_string())?;
    let form = if options.steps { form.steps() } else { form };
    let rental = body.read_html(&form).await?;
    if !records::update(&store, FIRST, version, &rental)? {
        return Err(body.conflict(&form).into());
    }
    let detail = form.load_titles([&rental]).await?.detail(&rental)?;
    Ok(receipt::saved(&reader, detail, json!({ "rental": rental, "version": version + 1 })))
}
