//! Any model as a JSON API, with its part of the OpenAPI document.

use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use axum::response::IntoResponse;
use axum::routing::get;
use axum::{Json, Router};
use jsonform::axum::{Problem, Query, Submission};
use utoipa::openapi::{OpenApi, Paths};
use utoipa::{IntoParams, PartialSchema, ToSchema};

use crate::db::{Db, Stored};
use crate::editor::Editor;
use crate::list::{Search, find};
use crate::models::Model;
use crate::visitor::{Staff, only_managers};

pub fn routes<M: Model>(document: &mut OpenApi) -> Result<Router<Db>, Problem> {
    describe::<M>(document)?;
    let url = format!("/api/{}", M::TABLE);
    Ok(Router::new()
        .route(&url, get(list::<M>).post(create::<M>))
        .route(&format!("{url}/{{id}}"), get(show::<M>).patch(update::<M>).delete(delete::<M>)))
}

fn describe<M: Model>(document: &mut OpenApi) -> Result<(), Problem> {
    M::form().add_to_openapi(document, M::TITLE)?;
    M::form().version("any")?.add_to_openapi(document, &format!("{}Edit", M::TITLE))?;
    let mut schemas = vec![("Problem".into(), Problem::schema())];
    Problem::schemas(&mut schemas);
    document.components.get_or_insert_default().schemas.extend(schemas);
    let paths = include_str!("../paths.json").replace("TABLE", M::TABLE).replace("TITLE", M::TITLE);
    let mut paths: Paths = serde_json::from_str(&paths).map_err(Problem::failed)?;
    if let Some(list) = paths.paths.values_mut().next().and_then(|path| path.get.as_mut()) {
        let parameters = Query::<Search<M::Filter>>::into_params(|| None);
        list.parameters = Some(parameters.into_iter().map(Into::into).collect());
    }
    document.paths.merge(paths);
    Ok(())
}

async fn list<M: Model>(
    State(db): State<Db>,
    _: Staff,
    Query(search): Query<Search<M::Filter>>,
) -> Result<Json<Vec<Stored<M>>>, Problem> {
    Ok(Json(find(&db, &search)?.0))
}

async fn show<M: Model>(
    State(db): State<Db>,
    Staff(visitor): Staff,
    Path(id): Path<i64>,
) -> Result<impl IntoResponse, Problem> {
    let editor = Editor::<M>::open(db, visitor, Some(id))?;
    Ok(([("etag", editor.form.etag().unwrap_or_default())], Json(editor.stored)))
}

async fn create<M: Model>(
    db: State<Db>,
    Staff(visitor): Staff,
    body: Submission,
) -> Result<impl IntoResponse, Problem> {
    let editor = Editor::<M>::open(db.0.clone(), visitor, None)?;
    let id = editor.write(Some(&body.read_async(&editor.form).await?))?;
    Ok((StatusCode::CREATED, show::<M>(db, Staff(editor.visitor), Path(id)).await?))
}

async fn update<M: Model>(
    db: State<Db>,
    Staff(visitor): Staff,
    Path(id): Path<i64>,
    body: Submission,
) -> Result<impl IntoResponse, Problem> {
    let editor = Editor::<M>::open(db.0.clone(), visitor, Some(id))?;
    editor.write(Some(&body.patch_async(&editor.form).await?))?;
    show::<M>(db, Staff(editor.visitor), Path(id)).await
}

async fn delete<M: Model>(
    State(db): State<Db>,
    Staff(visitor): Staff,
    Path(id): Path<i64>,
    headers: HeaderMap,
) -> Result<StatusCode, Problem> {
    let editor = Editor::<M>::open(db, visitor, Some(id))?;
    match headers.get("if-match").zip(editor.form.etag()) {
        _ if !editor.visitor.is_manager() => Err(only_managers()),
        Some((seen, current)) if *seen != current => Ok(StatusCode::PRECONDITION_FAILED),
        _ => editor.write(None).map(|_| StatusCode::NO_CONTENT),
    }
}
