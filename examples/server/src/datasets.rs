//! The list, the form, its submission and its drafts. The id 0 stands for a new dataset.

use axum::extract::{FromRequestParts, Path, State};
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, put};
use axum::{Extension, Json, RequestPartsExt, Router};
use jsonform::axum::{Found, Problem, Show, Submission};
use jsonform::{Error, Errors, Form};
use serde_json::{Value, json};

use crate::collections::Collections;
use crate::drafts::Drafts;
use crate::entry::{self, Entry, Summary, with_places};
use crate::receipts::Receipt;
use crate::store::{Outcome, Store, Stored};
use crate::visitor::{Role, Visitor};

pub fn routes() -> Router<Store> {
    Router::new()
        .route("/datasets", get(list))
        .route("/datasets/{id}", put(save).delete(delete))
        .route("/datasets/{id}/form", get(show).post(reload))
        .route("/datasets/{id}/search", get(search))
        .route("/datasets/{id}/draft", get(load_draft).put(save_draft).delete(clear_draft))
}

/// One visitor at one dataset. The same form is sent and read, so what they are not shown cannot be
/// submitted.
struct Editor {
    store: Store,
    drafts: Drafts,
    role: Role,
    id: i64,
    stored: Option<Stored>,
    form: Form<Entry>,
}

impl FromRequestParts<Store> for Editor {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, store: &Store) -> Result<Self, Response> {
        let (Path(id), Extension(visitor)) =
            parts.extract::<(Path<i64>, Extension<Visitor>)>().await?;
        let stored = store.entry(id).map_err(Problem::into_response)?;
        // The draft of a deleted dataset stays in reach, so that it can become a new one.
        if stored.is_none() && id != 0 && !parts.uri.path().ends_with("/draft") {
            let missing = Error::new("missing", "There is no such dataset");
            return Err(
                Problem::new(StatusCode::NOT_FOUND, visitor.translated(missing)).into_response()
            );
        }
        let url = format!("/api/datasets/{id}");
        let form = entry::form(&visitor, stored.as_ref().map(|it| &it.entry))
            .and_then(|form| form.lookup("isPartOf", Collections(store.clone())))
            .and_then(|form| stored.iter().map(Stored::version).try_fold(form, Form::version))
            .map_err(|error| Problem::from(error).into_response())?;
        let form = form.reload_url(format!("{url}/form")).search_url(format!("{url}/search"));
        let (form, role) = (form.method("PUT").action(url), visitor.role);
        let drafts =
            Drafts { store: store.clone(), visitor: visitor.token, tenant: visitor.tenant };
        Ok(Self { store: store.clone(), drafts, role, id, stored, form })
    }
}

async fn list(
    State(store): State<Store>,
    Extension(visitor): Extension<Visitor>,
) -> Result<Json<Value>, Problem> {
    let form = visitor.form::<Summary>()?.change("publisher.name", |it| it.label("Publisher"))?;
    let rows: Vec<_> =
        store.summaries()?.into_iter().map(|(id, row)| json!({"id": id, "data": row})).collect();
    Ok(Json(json!({"columns": form.columns(), "rows": rows})))
}

async fn show(editor: Editor) -> Result<Show, Problem> {
    let form = with_places(editor.form, &json!(editor.stored.map(|it| it.entry)))?;
    Ok(Show(form.load_titles([]).await?.envelope()))
}

async fn reload(editor: Editor, body: Submission) -> Result<Show, Problem> {
    let draft = body.draft(&editor.form)?;
    let form = with_places(editor.form, &draft)?.draft(draft);
    Ok(Show(form.load_titles([]).await?.envelope()))
}

async fn search(editor: Editor, query: Submission) -> Result<Found, Problem> {
    query.search(&editor.form).await
}

async fn save(editor: Editor, headers: HeaderMap, body: Submission) -> Result<Response, Problem> {
    let receipt = Receipt::of(&editor.store, &editor.drafts.visitor, &headers);
    if let Some(id) = receipt.saved_id()? {
        return Ok(([("idempotent-replayed", "true")], Json(id)).into_response());
    }
    let draft = body.draft(&editor.form)?;
    let taken = || Error::new("taken", "Another dataset has this identifier");
    let (store, id) = (editor.store.clone(), editor.id);
    let form = with_places(editor.form, &draft)?.check_async(
        "identifier",
        move |identifier: String| {
            let store = store.clone();
            async move {
                store.owner_of(&identifier).map(|owner| {
                    if owner.is_some_and(|it| it != id) { Err(taken()) } else { Ok(()) }
                })
            }
        },
    )?;
    match editor.store.save(id, &body.read_async(&form).await?, editor.stored.as_ref())? {
        Outcome::Saved(saved) => {
            receipt.keep(saved)?;
            // The browser may be gone before it can remove the draft.
            editor.drafts.clear(id).map(|()| Json(saved).into_response())
        }
        Outcome::Changed => Err(Problem::conflict(&form)),
        // Someone else has taken it since the check.
        Outcome::Taken => {
            let mut errors = Errors::new();
            errors.add("/identifier", taken());
            Err(form.translate_errors(errors).into())
        }
    }
}

async fn delete(editor: Editor, body: Submission) -> Result<StatusCode, Problem> {
    if editor.role != Role::Editor {
        let errors =
            editor.form.translate_errors(Error::new("role", "Only an editor may delete").into());
        return Err(Problem::new(StatusCode::FORBIDDEN, errors));
    }
    let sent = body.draft(&editor.form)?;
    let seen = editor.stored.filter(|it| sent["_version"] == it.version());
    match seen.map(|it| editor.store.delete(editor.id, &it)).transpose()? {
        Some(true) => editor.drafts.clear(editor.id).map(|()| StatusCode::NO_CONTENT),
        _ => Err(Problem::conflict(&editor.form)),
    }
}

async fn load_draft(editor: Editor) -> Result<Response, Problem> {
    let draft = editor.drafts.load(editor.id)?;
    Ok(draft.map_or(StatusCode::NO_CONTENT.into_response(), |draft| Json(draft).into_response()))
}

async fn save_draft(editor: Editor, body: Submission) -> Result<(), Problem> {
    editor.drafts.save(editor.id, body.draft(&editor.form)?)
}

async fn clear_draft(editor: Editor, body: Submission) -> Result<(), Problem> {
    // Reading checks the CSRF token.
    body.draft(&editor.form)?;
    editor.drafts.clear(editor.id)
}
