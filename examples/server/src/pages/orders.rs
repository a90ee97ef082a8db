//! Orders: their table, and one handler that creates and edits them.

use axum::extract::{Path, State};
use axum::response::Redirect;
use gallery::Order;
use jsonform::axum::{PageError, Submission};

use super::reader::Reader;
use super::records::{self, Record};
use crate::store::Store;

impl Record for Order {
    const KIND: &str = "order";
}

pub fn table(store: &Store, reader: &Reader) -> Result<String, PageError> {
    let (ids, orders): (Vec<_>, Vec<Order>) = records::all(store)?.into_iter().unzip();
    if orders.is_empty() {
        return Ok(format!("<p>{}</p>", reader.say("There are no orders yet.")));
    }
    let form = reader.form()?.expect_instance().only(["customer", "shipping", "gift"])?;
    let links = ids.iter().map(|id| format!("/html/orders/{id}"));
    Ok(form.table(&orders)?.row_links(links).theme(reader.look.theme()).to_string())
}

pub async fn edit(
    State(store): State<Store>,
    reader: Reader,
    id: Option<Path<u32>>,
    body: Submission,
) -> Result<Redirect, PageError> {
    let form = reader.form::<Order>()?;
    if let Some(Path(id)) = id {
        let (stored, version) = records::load(&store, id)?;
        let form = form.data(&stored)?.version(version.to_string())?;
        if !records::update(&store, id, version, &body.read_html(&form).await?)? {
            return Err(body.conflict(&form).into());
        }
    } else {
        records::insert(&store, &body.read_html(&form).await?)?;
    }
    Ok(Redirect::to("/html"))
}
