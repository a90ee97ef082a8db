//! One stored rental: a lookup, a table of lines, a condition, a photo, a secret and a version.

use std::convert::Infallible;
use std::sync::{Arc, Mutex, PoisonError};

use axum::extract::{Query, State};
use axum::routing::any;
use axum::{Extension, Router};
use jsonform::axum::{Page, PageError, Submission};
use jsonform::{Choice, File, JsonForm, Lookup};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::layout::receipt;
use crate::visitor::Visitor;

#[derive(Clone, Deserialize, Serialize, JsonForm)]
struct Rental {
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
struct Customers;

fn customer(id: u32) -> Choice {
    Choice::new(id, format!("Customer {id}"))
}

impl Lookup for Customers {
    type Id = u32;
    type Error = Infallible;

    async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Infallible> {
        let text = text.to_lowercase();
        let found = (1..=20_000).filter(|id| format!("customer {id}").contains(&text));
        Ok(found.take(limit).map(customer).collect())
    }

    async fn find(&self, ids: &[u32]) -> Result<Vec<Choice>, Infallible> {
        Ok(ids.iter().copied().filter(|id| (1..=20_000).contains(id)).map(customer).collect())
    }
}

/// The rental, and how often it has been saved.
type Stored = Arc<Mutex<(Rental, u32)>>;

pub fn routes<S>() -> Router<S> {
    let lines = ["Drill", "Ladder", "Saw"].map(|item| Line { item: item.into(), days: 1 }).into();
    let rental = Rental {
        customer: 1,
        photo: None,
        is_delivered: false,
        city: None,
        lines,
        code: "0000".into(),
    };
    Router::new().route("/rental", any(edit)).with_state(Arc::new(Mutex::new((rental, 0))))
}

#[derive(Deserialize)]
struct Options {
    #[serde(default)]
    steps: bool,
}

async fn edit(
    State(stored): State<Stored>,
    Extension(visitor): Extension<Visitor>,
    Query(options): Query<Options>,
    body: Submission,
) -> Result<Page, PageError> {
    let lock = || stored.lock().unwrap_or_else(PoisonError::into_inner);
    let (rental, version) = lock().clone();
    let form = visitor.form::<Rental>()?.lookup("customer", Customers)?;
    let form = form.instance(rental)?.version(version.to_string())?;
    let form = if options.steps { form.steps() } else { form };
    let rental = body.read_html(&form).await?;
    let mut stored = lock();
    if stored.1 != version {
        return Err(body.conflict(&form).into());
    }
    *stored = (rental, version + 1);
    Ok(receipt(&json!({ "rental": stored.0, "version": stored.1 })))
}
