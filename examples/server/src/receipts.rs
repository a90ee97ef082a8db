//! Remembers each save by its `Idempotency-Key`, so that a retry after a lost answer saves nothing twice.

use axum::http::HeaderMap;
use jsonform::axum::Problem;

use crate::store::Store;

pub const TABLE: &str =
    "CREATE TABLE IF NOT EXISTS receipts (key TEXT PRIMARY KEY, id INTEGER, saved_at INTEGER)";

pub struct Receipt<'s> {
    store: &'s Store,
    /// `None` if the request has no key.
    key: Option<String>,
}

impl<'s> Receipt<'s> {
    /// A key only counts for the visitor who has sent it.
    pub fn of(store: &'s Store, visitor: &str, headers: &HeaderMap) -> Self {
        let key = headers.get("idempotency-key").and_then(|it| it.to_str().ok());
        Self { store, key: key.map(|key| format!("{visitor}/{key}")) }
    }

    /// The id that an earlier request with this key has saved.
    pub fn saved_id(&self) -> Result<Option<i64>, Problem> {
        self.store.one("SELECT id FROM receipts WHERE key = ?", [&self.key])
    }

    /// On more than one thread, this would belong in the transaction of the save.
    pub fn keep(&self, id: i64) -> Result<(), Problem> {
        let Some(key) = &self.key else { return Ok(()) };
        self.store.with(|db| {
            db.execute("DELETE FROM receipts WHERE saved_at < unixepoch('now', '-30 days')", [])?;
            db.execute("REPLACE INTO receipts VALUES (?, ?, unixepoch())", (key, id)).map(drop)
        })
    }
}
