//! SQLite. A record is one row of JSON, and `schema.sql` has the indexes and the foreign keys.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jsonform::axum::Problem;
use rusqlite::{Connection, OptionalExtension, Params, Row, ffi};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// These queries are short, so they block. A larger application would use a pool.
#[derive(Clone)]
pub struct Db(Arc<Mutex<Connection>>);

#[derive(Serialize, Deserialize)]
pub struct Stored<T> {
    pub id: i64,
    pub version: i64,
    pub data: T,
}

pub enum Written {
    Done(i64),
    /// Someone else has saved or deleted the record since it was loaded.
    Outdated,
    /// A unique index has refused it.
    Taken,
    /// A foreign key has refused it.
    Referenced,
}

impl Db {
    pub fn open(path: &str) -> rusqlite::Result<Self> {
        let connection = Connection::open(path)?;
        let is_new = !connection.table_exists(None, "customers")?;
        connection.execute_batch(include_str!("../schema.sql"))?;
        if is_new {
            connection.execute_batch(include_str!("../seed.sql"))?;
        }
        Ok(Self(Arc::new(Mutex::new(connection))))
    }

    fn lock(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs a query whose only column is JSON.
    pub fn query<T: DeserializeOwned>(
        &self,
        sql: &str,
        params: impl Params,
    ) -> Result<Vec<T>, Problem> {
        let rows = || -> rusqlite::Result<Vec<Value>> {
            self.lock().prepare_cached(sql)?.query_map(params, |row| row.get(0))?.collect()
        };
        serde_json::from_value(rows().map_err(Problem::failed)?.into()).map_err(Problem::failed)
    }

    pub fn load<T: DeserializeOwned>(&self, table: &str, id: i64) -> Result<Stored<T>, Problem> {
        let mut rows = self.query(&format!("SELECT record FROM {table} WHERE id = ?"), [id])?;
        rows.pop().ok_or_else(Problem::not_found)
    }

    /// Creates, updates or deletes a record, and adds that to its history.
    pub fn write<T: Serialize>(
        &self,
        table: &str,
        old: Option<&Stored<T>>,
        new: Option<&T>,
        author: &str,
    ) -> rusqlite::Result<Written> {
        let sql = match (old, new) {
            (None, _) => format!("INSERT INTO {table} (data) VALUES (?3)"),
            (_, Some(_)) => format!(
                "UPDATE {table} SET data = ?3, version = ?2 + 1 WHERE id = ?1 AND version = ?2"
            ),
            (_, None) => {
                format!("DELETE FROM {table} WHERE id = ?1 AND version = ?2 AND ?3 IS NULL")
            }
        };
        let (before, after) = (old.map(|old| json!(old.data)), new.map(|new| json!(new)));
        let params = (old.map(|old| old.id), old.map(|old| old.version), &after);
        let mut connection = self.lock();
        let transaction = connection.transaction()?;
        let id = |row: &Row<'_>| row.get(0);
        let id = match transaction.query_row(&(sql + " RETURNING id"), params, id).optional() {
            Ok(Some(id)) => id,
            Ok(None) => return Ok(Written::Outdated),
            Err(error) => {
                return match error.sqlite_extended_error_code() {
                    Some(ffi::SQLITE_CONSTRAINT_UNIQUE) => Ok(Written::Taken),
                    Some(ffi::SQLITE_CONSTRAINT_FOREIGNKEY) => Ok(Written::Referenced),
                    _ => Err(error),
                };
            }
        };
        let sql =
            "INSERT INTO history (kind, record, author, before, after) VALUES (?, ?, ?, ?, ?)";
        transaction.execute(sql, (table, id, author, before, after))?;
        transaction.commit().map(|()| Written::Done(id))
    }
}
