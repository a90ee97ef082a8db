//! What the pages save: JSON in SQLite, with a version that each save counts up.

use jsonform::axum::{PageError, Problem};
use rusqlite::OptionalExtension;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::store::Store;

pub const TABLE: &str = "CREATE TABLE IF NOT EXISTS page_records (
    kind TEXT NOT NULL, id INTEGER NOT NULL, version INTEGER NOT NULL, json TEXT NOT NULL,
    PRIMARY KEY (kind, id))";

pub trait Record: Serialize + DeserializeOwned {
    /// It is in the database, so it must outlast a renaming of the type.
    const KIND: &str;
}

/// The id of a kind's first record.
pub const FIRST: u32 = 0;

/// Saves the first record of a kind, unless an earlier start has.
pub fn seed<T: Record>(store: &Store, value: &T) -> Result<(), Problem> {
    let sql = "INSERT OR IGNORE INTO page_records VALUES (?, ?, 0, ?)";
    store.with(|db| db.execute(sql, (T::KIND, FIRST, json!(value)))).map(drop)
}

pub fn insert<T: Record>(store: &Store, value: &T) -> Result<(), Problem> {
    let sql = "INSERT INTO page_records
        SELECT ?1, coalesce(max(id) + 1, ?2), 0, ?3 FROM page_records WHERE kind = ?1";
    store.with(|db| db.execute(sql, (T::KIND, FIRST, json!(value)))).map(drop)
}

/// The record and its version, or a 404.
pub fn load<T: Record>(store: &Store, id: u32) -> Result<(T, u32), PageError> {
    let sql = "SELECT json, version FROM page_records WHERE kind = ? AND id = ?";
    let row = store.with(|db| db.query_one(sql, (T::KIND, id), |row| row.try_into()).optional())?;
    let (json, version) = row.ok_or_else(PageError::not_found)?;
    Ok((serde_json::from_value(json)?, version))
}

/// Each record with its id.
pub fn all<T: Record>(store: &Store) -> Result<Vec<(u32, T)>, PageError> {
    let sql = "SELECT id, json FROM page_records WHERE kind = ? ORDER BY id";
    let rows: Vec<_> =
        store.with(|db| db.prepare(sql)?.query_map([T::KIND], |row| row.try_into())?.collect())?;
    rows.into_iter().map(|(id, json)| Ok((id, serde_json::from_value(json)?))).collect()
}

/// Says whether the record still had this version. The form has checked that too, but another save
/// may come between its check and this write.
pub fn update<T: Record>(store: &Store, id: u32, version: u32, value: &T) -> Result<bool, Problem> {
    let sql = "UPDATE page_records SET json = ?, version = version + 1
        WHERE kind = ? AND id = ? AND version = ?";
    store.with(|db| db.execute(sql, (json!(value), T::KIND, id, version))).map(|rows| rows > 0)
}
