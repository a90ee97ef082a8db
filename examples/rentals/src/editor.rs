//! One visitor at one record. The pages and the API read with the same form, so a role's limits
//! hold in both.

use axum::http::StatusCode;
use jsonform::axum::Problem;
use jsonform::{Error, Form};

use crate::db::{Db, Stored, Written};
use crate::models::Model;
use crate::visitor::Visitor;

pub struct Editor<M> {
    db: Db,
    pub visitor: Visitor,
    /// `None` for a new record.
    pub stored: Option<Stored<M>>,
    pub form: Form<M>,
}

impl<M: Model> Editor<M> {
    pub fn open(db: Db, visitor: Visitor, id: Option<i64>) -> Result<Self, Problem> {
        let stored = id.map(|id| db.load::<M>(M::TABLE, id)).transpose()?;
        let mut form = M::with_choices(visitor.form()?, &db, &visitor)?;
        if let Some(stored) = &stored {
            form = form.instance(stored.data.clone())?.version(stored.version.to_string())?;
        }
        if !visitor.is_manager() {
            form = M::for_clerk(form, &db, stored.as_ref().map(|stored| &stored.data))?;
        }
        if let Some(key) = M::UNIQUE {
            let sql = format!("SELECT json(id) FROM {} WHERE {key} = ? AND id IS NOT ?", M::TABLE);
            let db = db.clone();
            form = form.check_unique(key, async move |text: String| {
                db.query::<i64>(&sql, (text, id)).map(|others| !others.is_empty())
            })?;
        }
        Ok(Self { db, visitor, stored, form })
    }

    /// Saves a value, or deletes the record for `None`, and gives the id. The database has the
    /// last word, as another request may have come in since the form's checks.
    pub fn write(&self, value: Option<&M>) -> Result<i64, Problem> {
        let written = self.db.write(M::TABLE, self.stored.as_ref(), value, self.visitor.role);
        match written.map_err(Problem::failed)? {
            Written::Done(id) => Ok(id),
            Written::Taken => {
                Err(Problem::at(&format!("/{}", M::UNIQUE.unwrap_or_default()), Error::taken()))
            }
            Written::Referenced if value.is_none() => Err(Problem::new(
                StatusCode::CONFLICT,
                Error::new("rented", "A rental still refers to this"),
            )),
            Written::Outdated | Written::Referenced => Err(Problem::conflict(&self.form)),
        }
    }
}
