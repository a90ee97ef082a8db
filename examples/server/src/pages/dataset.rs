//! One stored dataset with every field of DCAT-US. It is a copy, apart from the catalog under `/api`.

use axum::extract::State;
use gallery::dcat::{Catalog, Dataset, SAMPLE};
use jsonform::axum::{Page, PageError, Submission};
use jsonform::{Errors, JsonForm};
use serde_json::json;

use super::reader::Reader;
use super::receipt;
use super::records::{self, FIRST, Record};
use crate::store::Store;

impl Record for Dataset {
    const KIND: &str = "dataset";
}

pub fn sample() -> Result<Dataset, Errors> {
    Ok(<Catalog>::from_json(SAMPLE)?.dataset.swap_remove(0))
}

pub async fn edit(
    State(store): State<Store>,
    reader: Reader,
    body: Submission,
) -> Result<Page, PageError> {
    let (stored, version) = records::load::<Dataset>(&store, FIRST)?;
    let form = reader.visitor.form()?.instance(stored.clone())?.version(version.to_string())?;
    let dataset = body.read_html(&form).await?;
    if !records::update(&store, FIRST, version, &dataset)? {
        return Err(body.conflict(&form).into());
    }
    Ok(receipt::saved(&reader, form.detail(&dataset)?, json!({ "was": stored, "is": dataset })))
}
