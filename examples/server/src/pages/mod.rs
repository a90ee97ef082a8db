//! Forms that the server draws as HTML. What they save is kept in memory.

mod layout;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use axum::middleware::map_response;
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::{any, get};
use axum::{Extension, Router};
use gallery::dcat::{Catalog, Dataset, SAMPLE};
use gallery::{Example, Order, SignUp};
use jsonform::axum::{Page, Problem, Submission};
use jsonform::{Error, JsonForm};
use serde::Deserialize;
use serde_json::json;

use self::layout::Look;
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
        .merge(layout::assets());
    Ok(router.layer(map_response(layout::with_strict_policy)).with_state(Arc::new(site)))
}

async fn index(State(site): Shared) -> Html<String> {
    let names: Vec<_> = site.examples.iter().map(|it| it.name).collect();
    Html(layout::index(site.orders().len(), &names))
}

async fn sign_up(
    Extension(visitor): Extension<Visitor>,
    Query(look): Query<Look>,
    body: Submission,
) -> Result<Html<String>, Page> {
    let is_free = |email: &str| match email {
        "taken@example.com" => Err(Error::new("taken", "Someone has signed up with this address")),
        _ => Ok(()),
    };
    let form = visitor.form::<SignUp>()?.check("email", is_free)?;
    let user = body.read_html(&form).await.map_err(|it| look.form(it))?;
    Ok(look.receipt(&json!({ "welcome": json!(user)["fullName"] })))
}

/// Shows a blank order or a stored one, and saves it.
async fn order(
    State(site): Shared,
    Extension(visitor): Extension<Visitor>,
    id: Option<Path<usize>>,
    body: Submission,
) -> Result<Redirect, Page> {
    let mut form = visitor.form::<Order>()?;
    if let Some(Path(id)) = id {
        form = form.data(site.orders().get(id).ok_or_else(missing)?)?;
    }
    let order = body.read_html(&form).await.map_err(|it| Look::default().form(it))?;
    match id {
        Some(Path(id)) => site.orders()[id] = order,
        None => site.orders().push(order),
    }
    Ok(Redirect::to("/html"))
}

async fn dataset_editor(
    State(site): Shared,
    Query(look): Query<Look>,
    body: Submission,
) -> Result<Html<String>, Page> {
    let form = Dataset::form().instance(site.dataset.clone())?;
    let dataset = body.read_html(&form).await.map_err(|it| look.form(it))?;
    Ok(look.receipt(&json!({ "was": site.dataset, "is": dataset })))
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
) -> Result<Response, Page> {
    let example = site.examples.iter().find(|it| it.name == name).ok_or_else(missing)?;
    let editing = stored.map(|it| example.form.editing(&it).map_err(|_| missing())).transpose()?;
    Ok(match editing.as_ref().unwrap_or(&example.form).read_html(&body).await {
        Ok(value) => look.receipt(&value).into_response(),
        Err(form) => look.example(example, form).into_response(),
    })
}

fn missing() -> Problem {
    Problem::new(StatusCode::NOT_FOUND, Error::new("missing", "There is no such page"))
}
