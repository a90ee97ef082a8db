//! The list, the form, its submission and its drafts. The id 0 stands for a new dataset.

use axum::extract::{FromRequestParts, Path, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, put};
use axum::{Extension, Json, RequestPartsExt, Router};
use jsonform::axum::{Problem, Show, Submission};
use jsonform::{Error, Errors, Form};
use serde_json::{Value, json};

use crate::entry::{self, Entry, Summary, with_places};
use crate::store::{Outcome, Store, Stored};
use crate::visitor::Visitor;

pub fn routes() -> Router<Store> {
    Router::new()
        .route("/datasets", get(list))
        .route("/datasets/{id}", put(save))
        .route("/datasets/{id}/form", get(show).post(reload))
        .route("/datasets/{id}/draft", get(load_draft).put(save_draft).delete(clear_draft))
}

/// One visitor at one dataset. The same form is sent and read, so what they are not shown cannot be submitted.
struct Editor {
    store: Store,
    token: String,
    id: i64,
    stored: Option<Stored>,
    form: Form<Entry>,
}

impl FromRequestParts<Store> for Editor {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, store: &Store) -> Result<Self, Response> {
        let (Path(id), Extension(visitor)) =
            parts.extract::<(Path<i64>, Extension<Visitor>)>().await?;
        let stored =
            (id != 0).then(|| store.entry(id)).transpose().map_err(Problem::into_response)?;
        let url = format!("/api/datasets/{id}");
        let form = entry::form(&visitor, stored.as_ref().map(|it| &it.entry))
            .and_then(|form| stored.iter().map(Stored::version).try_fold(form, Form::version))
            .map_err(|error| Problem::from(error).into_response())?;
        let form = form.method("PUT").reload_url(format!("{url}/form")).action(url);
        Ok(Self { store: store.clone(), token: visitor.token, id, stored, form })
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
    Ok(Show(with_places(editor.form, &json!(editor.stored.map(|it| it.entry)))?.envelope()))
}

async fn reload(editor: Editor, body: Submission) -> Result<Show, Problem> {
    let draft = body.draft(&editor.form)?;
    Ok(Show(with_places(editor.form, &draft)?.draft(draft).envelope()))
}

async fn save(editor: Editor, body: Submission) -> Result<Json<i64>, Problem> {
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
        Outcome::Saved(id) => Ok(Json(id)),
        Outcome::Changed => Err(Problem::conflict(&form)),
        // Someone else has taken it since the check.
        Outcome::Taken => {
            let mut errors = Errors::new();
            errors.add("/identifier", taken());
            Err(form.translate_errors(errors).into())
        }
    }
}

async fn load_draft(editor: Editor) -> Result<Response, Problem> {
    let version = editor.stored.as_ref().map(Stored::version);
    // A draft of an earlier version could never be saved.
    let is_current =
        |draft: &Value| draft["_version"].as_str().is_none_or(|it| Some(it) == version.as_deref());
    let draft = editor.store.draft(&editor.token, editor.id)?.filter(is_current);
    Ok(draft.map_or(StatusCode::NO_CONTENT.into_response(), |draft| Json(draft).into_response()))
}

async fn save_draft(editor: Editor, body: Submission) -> Result<(), Problem> {
    editor.store.set_draft(&editor.token, editor.id, Some(body.draft(&editor.form)?))
}

async fn clear_draft(editor: Editor, body: Submission) -> Result<(), Problem> {
    // Reading checks the CSRF token.
    body.draft(&editor.form)?;
    editor.store.set_draft(&editor.token, editor.id, None)
}
