//! The datasets that another can be a part of, as a lookup.

use jsonform::axum::Problem;
use jsonform::{Choice, Lookup};

use crate::store::Store;

pub struct Collections(pub Store);

impl Lookup for Collections {
    type Id = String;
    type Error = Problem;

    async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Problem> {
        let sql = "SELECT identifier, json ->> 'title' AS title FROM datasets
                   WHERE instr(lower(title), lower(?)) ORDER BY title LIMIT ?";
        let choice = |row: &rusqlite::Row<'_>| {
            Ok(Choice::new(row.get::<_, String>(0)?, row.get::<_, String>(1)?))
        };
        self.0.with(|db| db.prepare(sql)?.query_map((text, limit as i64), choice)?.collect())
    }

    /// A dataset may be stored as a part of one that is deleted, or that is in another catalog.
    async fn find(&self, ids: &[String]) -> Result<Vec<Choice>, Problem> {
        let choice = |id: &String| {
            let sql = "SELECT json ->> 'title' FROM datasets WHERE identifier = ?";
            let title: Option<String> = self.0.one(sql, [id])?;
            Ok(title.map_or_else(|| Choice::new(id, id).retired(), |title| Choice::new(id, title)))
        };
        ids.iter().map(choice).collect()
    }
}
