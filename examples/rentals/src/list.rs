//! Searching, filtering, sorting and paging, for the list pages and the API.

use jsonform::JsonForm;
use jsonform::axum::Problem;
use serde::Deserialize;
use serde_json::json;

use crate::db::{Db, Stored};
use crate::models::Model;

const PAGE_SIZE: usize = 25;

#[derive(Clone, Deserialize, JsonForm)]
pub struct Search<Filter> {
    #[form(label = "Search", trim, max_length = 100)]
    pub text: Option<String>,
    #[form(label = "Show only", placeholder = "All")]
    pub filter: Option<Filter>,
    /// One of the list's columns. Without one, the newest record comes first.
    #[form(widget = "hidden")]
    pub sort: Option<String>,
    #[form(widget = "hidden")]
    pub descending: bool,
    #[form(widget = "hidden", min = 1, max = 1_000_000, default = 1)]
    pub page: u32,
}

/// One page of records, and whether another follows.
pub fn find<M: Model>(
    db: &Db,
    search: &Search<M::Filter>,
) -> Result<(Vec<Stored<M>>, bool), Problem> {
    // Only a known column gets into the query's text.
    let column = M::COLUMNS.into_iter().find(|column| search.sort.as_deref() == Some(column));
    let direction = if search.descending || column.is_none() { "DESC" } else { "ASC" };
    let sql = format!(
        "SELECT record FROM {}_list WHERE instr(lower(words), lower(?1)) AND filter = coalesce(?2, filter)
         ORDER BY {} {direction}, id LIMIT {PAGE_SIZE} + 1 OFFSET {PAGE_SIZE} * (?3 - 1)",
        M::TABLE,
        column.unwrap_or("id"),
    );
    let (text, filter) = (search.text.as_deref().unwrap_or_default(), json!(search.filter));
    let mut records = db.query(&sql, (text, filter.as_str(), search.page))?;
    let has_more = records.len() > PAGE_SIZE;
    records.truncate(PAGE_SIZE);
    Ok((records, has_more))
}
