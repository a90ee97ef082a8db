//! The table of drafts. Each belongs to one visitor at one tenant, and is kept for thirty days.

use jsonform::axum::Problem;
use rusqlite::Connection;
use serde_json::Value;

use crate::store::Store;

/// Brings the table of any earlier release up to date. Its drafts have no tenant, and open under each.
pub fn migrate(db: &Connection) -> rusqlite::Result<()> {
    db.execute_batch("CREATE TABLE IF NOT EXISTS drafts (visitor TEXT, id INTEGER, json TEXT, PRIMARY KEY (visitor, id))")?;
    if db.column_exists(None, "drafts", "saved_at")? {
        return Ok(());
    }
    db.execute_batch(
        "BEGIN;
         ALTER TABLE drafts ADD saved_at INTEGER;
         DELETE FROM drafts WHERE json IS NULL;
         UPDATE drafts SET saved_at = unixepoch();
         COMMIT",
    )
}

pub struct Drafts {
    pub store: Store,
    pub visitor: String,
    pub tenant: &'static str,
}

impl Drafts {
    pub fn load(&self, id: i64) -> Result<Option<Value>, Problem> {
        let sql = "DELETE FROM drafts WHERE saved_at < unixepoch('now', '-30 days')";
        self.store.with(|db| db.execute(sql, []))?;
        let sql = "SELECT json FROM drafts WHERE visitor IN (?, ?) AND id = ? ORDER BY visitor DESC LIMIT 1";
        self.store.one(sql, (self.owner(), &self.visitor, id))
    }

    pub fn save(&self, id: i64, draft: Value) -> Result<(), Problem> {
        let sql = "REPLACE INTO drafts VALUES (?, ?, ?, unixepoch())";
        self.store.with(|db| db.execute(sql, (self.owner(), id, draft))).map(drop)
    }

    pub fn clear(&self, id: i64) -> Result<(), Problem> {
        let sql = "DELETE FROM drafts WHERE visitor IN (?, ?) AND id = ?";
        self.store.with(|db| db.execute(sql, (self.owner(), &self.visitor, id))).map(drop)
    }

    fn owner(&self) -> String {
        format!("{}/{}", self.visitor, self.tenant)
    }
}
