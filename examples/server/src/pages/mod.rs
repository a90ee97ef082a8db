//! Forms that the server draws as HTML. What they save is kept in memory.

mod layout;
mod rental;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::{Path, Query, State};
use axum::middleware::map_response;
use axum::response::Redirect;
use axum::routing::{any, get};
use axum::{Extension, Router};
use gallery::dcat::{Catalog, Dataset, SAMPLE};
use gallery::{Example, Order, SignUp};
use jsonform::axum::{Page, PageError, Submission};
use jsonform::{Error, JsonForm};
use serde::Deserialize;
use serde_json::json;

use self::layout::{Look, receipt};
use crate::visitor::Visitor;

struct Site {
    examples: Vec<Example>,
    orders: Mutex<Vec<Order>>,
    dataset: Dataset,
}

type Shared = State<Arc<Site>>;

impl Site {
    fn orders(&self) -> MutexGuard<'_, Vec<Order>> {
        self.orders.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub fn routes() -> Result<Router, Box<dyn std::error::Error>> {
    let dataset = <Catalog>::from_json(SAMPLE)?.dataset.swap_remove(0);
    let site = Site { examples: gallery::examples()?, orders: Mutex::default(), dataset };
    let router = Router::new()
        .route("/", get(index))
        .route("/sign-up", any(sign_up))
        .route("/orders/new", any(order))
        .route("/orders/{id}", any(order))
        .route("/dataset", any(dataset_editor))
        .route("/gallery/{name}", any(example))
        .merge(rental::routes())
        .merge(layout::assets())
        .layer(layout::layout());
    Ok(router.layer(map_response(layout::with_strict_policy)).with_state(Arc::new(site)))
}

async fn index(State(site): Shared) -> Page {
    let names: Vec<_> = site.examples.iter().map(|it| it.name).collect();
    layout::index(site.orders().len(), &names)
}

async fn sign_up(
    Extension(visitor): Extension<Visitor>,
    body: Submission,
) -> Result<Page, PageError> {
    let is_free = |email: &str| match email {
        "taken@example.com" => Err(Error::new("taken", "Someone has signed up with this address")),
        _ => Ok(()),
    };
    let form = visitor.form::<SignUp>()?.check("email", is_free)?;
    let user = body.read_html(&form).await?;
    Ok(receipt(&json!({ "welcome": json!(user)["fullName"] })))
}

/// Shows a blank order or a stored one, and saves it.
async fn order(
    State(site): Shared,
    Extension(visitor): Extension<Visitor>,
    id: Option<Path<usize>>,
    body: Submission,
) -> Result<Redirect, PageError> {
    let mut form = visitor.form::<Order>()?;
    if let Some(Path(id)) = id {
        form = form.data(site.orders().get(id).ok_or_else(PageError::not_found)?)?;
    }
    let order = body.read_html(&form).await?;
    match id {
        Some(Path(id)) => site.orders()[id] = order,
        None => site.orders().push(order),
    }
    Ok(Redirect::to("/html"))
}

async fn dataset_editor(State(site): Shared, body: Submission) -> Result<Page, PageError> {
    let form = Dataset::form().instance(site.dataset.clone())?;
    let dataset = body.read_html(&form).await?;
    Ok(receipt(&json!({ "was": site.dataset, "is": dataset })))
}

#[derive(Deserialize)]
struct Editing {
    /// A submission in JSON, whose value the form is to edit.
    stored: Option<String>,
}

async fn example(
    State(site): Shared,
    Path(name): Path<String>,
    Query(look): Query<Look>,
    Query(Editing { stored }): Query<Editing>,
    body: Submission,
) -> Result<Page, PageError> {
    let example =
        site.examples.iter().find(|it| it.name == name).ok_or_else(PageError::not_found)?;
    let editing = stored
        .map(|it| example.form.editing(&it).map_err(|_| PageError::not_found()))
        .transpose()?;
    Ok(match editing.as_ref().unwrap_or(&example.form).read_html(&body).await {
        Ok(value) => receipt(&value),
        Err(form) => look.example(example, form),
    })
}
