//! The list, detail, create, edit and delete pages of any model.

use askama::Template;
use axum::Router;
use axum::extract::{Path, State};
use axum::response::Redirect;
use axum::routing::{any, get};
use jiff::Timestamp;
use jsonform::axum::{Page, PageError, Query, Submission};
use jsonform::model::Sort;
use jsonform::{Change, JsonForm};
use serde::Deserialize;

use crate::db::Db;
use crate::editor::Editor;
use crate::list::{Search, find};
use crate::models::Model;
use crate::visitor::{Staff, Visitor, only_managers};

pub fn routes<M: Model>() -> Router<Db> {
    let routes = Router::new()
        .route("/", get(list::<M>))
        .route("/new", any(edit::<M>))
        .route("/{id}", get(detail::<M>))
        .route("/{id}/edit", any(edit::<M>))
        .route("/{id}/delete", any(delete::<M>));
    Router::new().nest(&format!("/{}", M::TABLE), routes)
}

#[derive(Template)]
#[template(path = "list.html")]
struct ListPage<'p> {
    visitor: &'p Visitor,
    title: &'p str,
    url: &'p str,
    filter: jsonform::html::Html,
    table: jsonform::html::Table,
    previous: Option<String>,
    next: Option<String>,
}

async fn list<M: Model>(
    State(db): State<Db>,
    Staff(visitor): Staff,
    Query(search): Query<Search<M::Filter>>,
) -> Result<Page, PageError> {
    let (records, has_more) = find::<M>(&db, &search)?;
    let (title, url) = (&visitor.text(M::TITLE), &format!("/{}", M::TABLE));
    let filter = visitor.form::<Search<M::Filter>>()?.method("GET").submit_text("Search");
    let link = |page, sort: Option<&str>, descending| {
        let search = Search { page, sort: sort.map(Into::into), descending, ..search.clone() };
        filter.query_string(&search).ok().map(|query| format!("{url}?{query}"))
    };
    let (sort, descending) = (search.sort.as_deref(), search.descending);
    let form =
        M::with_choices(visitor.form::<M>()?, &db, &visitor)?.expect_instance().only(M::COLUMNS)?;
    let values = || records.iter().map(|record| &record.data);
    let table = (form.order("", M::COLUMNS)?.load_titles(values()).await?.table(values())?)
        .row_links(records.iter().map(|record| format!("{url}/{}", record.id)))
        .sort_links(|column| link(1, Some(column), sort == Some(column) && !descending))
        .sorted_by(sort.unwrap_or_default(), if descending { Sort::Descend } else { Sort::Ascend });
    let previous = link(search.page - 1, sort, descending).filter(|_| search.page > 1);
    let next = link(search.page + 1, sort, descending).filter(|_| has_more);
    let filter = filter.data(&Search { page: 1, ..search })?.html();
    let page = ListPage { visitor: &visitor, title, url, filter, table, previous, next };
    Ok(Page::titled(title, page.render()?))
}

#[derive(Template)]
#[template(path = "detail.html")]
struct DetailPage<'p> {
    visitor: &'p Visitor,
    title: &'p str,
    url: String,
    detail: jsonform::html::Detail,
    /// The time, the author and the changes. A new record has `None` for those.
    history: Vec<(String, String, Option<Vec<Change>>)>,
}

async fn detail<M: Model>(
    State(db): State<Db>,
    Staff(visitor): Staff,
    Path(id): Path<i64>,
) -> Result<Page, PageError> {
    let stored = db.load::<M>(M::TABLE, id)?.data;
    let sql = "SELECT json_array(at, author, json(before), json(after)) FROM history
               WHERE kind = ? AND record = ? ORDER BY rowid DESC";
    let saves = db.query::<(Timestamp, String, Option<M>, M)>(sql, (M::TABLE, id))?;
    let values = saves.iter().filter_map(|(.., before, _)| before.as_ref()).chain([&stored]);
    let form = M::with_choices(visitor.form()?, &db, &visitor)?
        .load_titles(Vec::from_iter(values))
        .await?;
    let (times, mut history) = (visitor.form::<Timestamp>()?, Vec::new());
    for (at, author, before, after) in saves {
        let changes = before.map(|before| form.clone().instance(before)?.changes(&after));
        history.push((times.display(&at)?[0].text().to_owned(), author, changes.transpose()?));
    }
    let (title, url) =
        (&format!("{} › {id}", visitor.text(M::TITLE)), format!("/{}/{id}", M::TABLE));
    let page = DetailPage { visitor: &visitor, title, url, detail: form.detail(&stored)?, history };
    Ok(Page::titled(title, page.render()?))
}

async fn edit<M: Model>(
    State(db): State<Db>,
    Staff(visitor): Staff,
    id: Option<Path<i64>>,
    body: Submission,
) -> Result<Redirect, PageError> {
    let editor = Editor::<M>::open(db, visitor, id.map(|Path(id)| id))?;
    let form = editor.form.clone().csrf_token(&editor.visitor.csrf_token)?.submit_text("Save");
    match editor.write(Some(&body.read_html(&form).await?)) {
        Ok(id) => Ok(Redirect::to(&format!("/{}/{id}", M::TABLE))),
        Err(problem) if problem.status().is_server_error() => Err(body.failed(&form, problem))?,
        Err(problem) => Err(body.redraw(&form, problem.errors().clone()))?,
    }
}

/// This cannot be undone.
#[derive(Deserialize, JsonForm)]
#[form(label = "Delete this record?")]
struct Deletion {}

async fn delete<M: Model>(
    State(db): State<Db>,
    Staff(visitor): Staff,
    Path(id): Path<i64>,
    body: Submission,
) -> Result<Redirect, PageError> {
    if !visitor.is_manager() {
        return Err(only_managers().into());
    }
    let form = visitor.form::<Deletion>()?.csrf_token(&visitor.csrf_token)?.submit_text("Delete");
    let editor = Editor::<M>::open(db, visitor, Some(id))?;
    body.read_html(&form).await?;
    editor.write(None).map_err(|problem| body.redraw(&form, problem.errors().clone()))?;
    Ok(Redirect::to(&format!("/{}", M::TABLE)))
}
