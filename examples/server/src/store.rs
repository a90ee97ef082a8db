//! SQLite. Queries block, which a demo on one thread can afford.

use std::sync::{Arc, Mutex, PoisonError};

use axum::http::StatusCode;
use jsonform::axum::Problem;
use jsonform::{Error, JsonForm};
use rusqlite::types::FromSql;
use rusqlite::{Connection, ErrorCode, OptionalExtension, Params, params};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use uuid::Uuid;

use crate::entry::{Entry, Summary};
use gallery::dcat::{Catalog, SAMPLE};

const TABLES: &str = "
    CREATE TABLE IF NOT EXISTS datasets (id INTEGER PRIMARY KEY AUTOINCREMENT, identifier TEXT NOT NULL UNIQUE, json TEXT NOT NULL);
    CREATE TABLE IF NOT EXISTS keywords (title TEXT PRIMARY KEY);";

/// A dataset as it was read. A table with a counter for each row would need only that beside it.
pub struct Stored {
    pub entry: Entry,
    text: String,
}

impl Stored {
    pub fn version(&self) -> String {
        Uuid::new_v5(&Uuid::nil(), self.text.as_bytes()).to_string()
    }
}

pub enum Outcome {
    Saved(i64),
    /// Another dataset has the identifier.
    Taken,
    /// Someone else has saved this one since it was read.
    Changed,
}

#[derive(Clone)]
pub struct Store(Arc<Mutex<Connection>>);

impl Store {
    /// A new database gets the sample catalog.
    pub fn open(path: &str) -> Result<Self, Box<dyn std::error::Error>> {
        let store = Self(Arc::new(Mutex::new(Connection::open(path)?)));
        let is_new = !store.with(|db| db.table_exists(None, "datasets"))?;
        store.with(|db| db.execute_batch(TABLES))?;
        if is_new {
            for entry in Catalog::<Entry>::from_json(SAMPLE)?.dataset {
                store.save(0, &entry, None)?;
                entry.dataset.keyword.iter().try_for_each(|keyword| store.add_keyword(keyword))?;
            }
        }
        Ok(store)
    }

    pub fn summaries(&self) -> Result<Vec<(i64, Summary)>, Problem> {
        let rows: Vec<(i64, Value)> = self.with(|db| {
            db.prepare("SELECT id, json FROM datasets")?
                .query_map([], |row| row.try_into())?
                .collect()
        })?;
        rows.into_iter().map(|(id, json)| Ok((id, parsed(json)?))).collect()
    }

    pub fn entry(&self, id: i64) -> Result<Option<Stored>, Problem> {
        let text: Option<String> = self.one("SELECT json FROM datasets WHERE id = ?", [id])?;
        text.map(|text| Ok(Stored { entry: serde_json::from_str(&text).map_err(broken)?, text }))
            .transpose()
    }

    pub fn owner_of(&self, identifier: &str) -> Result<Option<i64>, Problem> {
        let sql = "SELECT id FROM datasets WHERE identifier = ?";
        self.with(|db| db.query_one(sql, [identifier], |row| row.get(0)).optional())
    }

    /// The write itself is conditional, as another may come between the form's check and this.
    pub fn save(&self, id: i64, entry: &Entry, old: Option<&Stored>) -> Result<Outcome, Problem> {
        let sql = match old {
            Some(_) => {
                "UPDATE datasets SET identifier = ?2, json = ?3 WHERE id = ?1 AND json = ?4 RETURNING id"
            }
            None => "INSERT INTO datasets SELECT NULL, ?2, ?3 WHERE ?4 IS NULL RETURNING id",
        };
        let values = params![id, entry.dataset.identifier, json!(entry), old.map(|it| &it.text)];
        self.with(|db| match db.query_one(sql, values, |row| row.get(0)).optional() {
            Err(error) if error.sqlite_error_code() == Some(ErrorCode::ConstraintViolation) => {
                Ok(Outcome::Taken)
            }
            saved => saved.map(|id| id.map_or(Outcome::Changed, Outcome::Saved)),
        })
    }

    /// Says whether the dataset was still as it had been read.
    pub fn delete(&self, id: i64, old: &Stored) -> Result<bool, Problem> {
        let sql = "DELETE FROM datasets WHERE id = ? AND json = ?";
        self.with(|db| db.execute(sql, (id, &old.text))).map(|rows| rows > 0)
    }

    pub fn keywords(&self, part: &str) -> Result<Vec<String>, Problem> {
        let sql =
            "SELECT title FROM keywords WHERE instr(lower(title), lower(?)) ORDER BY title LIMIT 8";
        self.with(|db| db.prepare(sql)?.query_map([part], |row| row.get(0))?.collect())
    }

    pub fn add_keyword(&self, title: &str) -> Result<(), Problem> {
        self.with(|db| db.execute("REPLACE INTO keywords VALUES (?)", [title])).map(drop)
    }

    pub fn one<T: FromSql>(&self, sql: &str, params: impl Params) -> Result<Option<T>, Problem> {
        self.with(|db| db.query_one(sql, params, |row| row.get(0)).optional())
    }

    pub fn with<T>(
        &self,
        work: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> Result<T, Problem> {
        work(&self.0.lock().unwrap_or_else(PoisonError::into_inner)).map_err(broken)
    }
}

fn parsed<T: DeserializeOwned>(json: Value) -> Result<T, Problem> {
    serde_json::from_value(json).map_err(broken)
}

fn broken(error: impl std::error::Error) -> Problem {
    eprintln!("database: {error}");
    Problem::new(
        StatusCode::INTERNAL_SERVER_ERROR,
        Error::new("database", "The database has failed"),
    )
}
