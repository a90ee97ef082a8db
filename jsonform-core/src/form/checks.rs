//! Checks for one request.

use std::any::type_name;
use std::sync::Arc;

use serde_core::Deserialize;
use serde_core::de::DeserializeOwned;

use super::Form;
use super::adjust::{Adjustment, Field};
use super::design::RequestChange;
use crate::document::Source;
use crate::error::{Error, Failure, FormError, Verdict};
use crate::form::json_form::JsonForm;
use crate::model::{CheckOutcome, RequestCheck};

/// What a check can take a reference to: any type that can be deserialized, `str`, or a slice.
pub trait Checkable {
    type Owned: DeserializeOwned + std::borrow::Borrow<Self>;
}

impl<T: DeserializeOwned> Checkable for T {
    type Owned = T;
}

impl Checkable for str {
    type Owned = String;
}

impl<T: DeserializeOwned> Checkable for [T] {
    type Owned = Vec<T>;
}

/// # Checks that need a database or other context
impl<T: JsonForm> Form<T> {
    /// Adds a check for the field at `path`, like a `clean_<field>` method in Django. With an empty
    /// path, the check gets the whole value.
    ///
    /// The check runs when that value is otherwise valid, even if other fields are not. It returns
    /// `bool`, `Result<(), Error>` or `Result<(), Errors>`, and may take what is inside an
    /// `Option`. Fails if `path` names no field.
    ///
    /// ```
    /// use jsonform::{Error, JsonForm};
    ///
    /// #[derive(Debug, serde::Deserialize, JsonForm)]
    /// struct Account {
    ///     name: String,
    /// }
    ///
    /// let reserved = ["admin", "root"];
    /// let is_allowed = move |name: &str| match reserved.contains(&name) {
    ///     true => Err(Error::new("reserved", "This name is reserved")),
    ///     false => Ok(()),
    /// };
    /// let form = Account::form().check("name", is_allowed).unwrap();
    /// let errors = form.read_json(r#"{"name": "root"}"#).unwrap_err();
    /// assert_eq!(errors.to_string(), "/name: This name is reserved");
    /// ```
    pub fn check<V: Checkable + ?Sized, R: Verdict>(
        self,
        path: &str,
        check: impl Fn(&V) -> R + Send + Sync + 'static,
    ) -> Result<Self, FormError> {
        let run = move |source: Source<'_>| {
            let value = V::Owned::deserialize(source).ok()?;
            Some(CheckOutcome::Ready(check(std::borrow::Borrow::borrow(&value)).into_result()))
        };
        self.add_check(
            path,
            RequestCheck { run: Box::new(run), argument: type_name::<V>(), is_async: false },
        )
    }

    /// Like [`check`](Self::check), for a check that has to wait, as for a database.
    ///
    /// The future gives `Ok` with the check's result. If the check could not run, the future gives
    /// `Err`, and reading ends with [`ReadError::Failed`](crate::ReadError::Failed).
    ///
    /// The form must then be read with [`read_async`](Self::read_async); `read` gives an error with
    /// the code `form`.
    pub fn check_async<V, R, E, F>(
        self,
        path: &str,
        check: impl Fn(V) -> F + Send + Sync + 'static,
    ) -> Result<Self, FormError>
    where
        V: DeserializeOwned,
        R: Verdict,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
        F: Future<Output = Result<R, E>> + Send + 'static,
    {
        let run = move |source: Source<'_>| {
            let future = check(V::deserialize(source).ok()?);
            Some(CheckOutcome::Pending(Box::pin(async {
                future.await.map(R::into_result).map_err(Into::<Failure>::into)
            })))
        };
        self.add_check(
            path,
            RequestCheck { run: Box::new(run), argument: type_name::<V>(), is_async: true },
        )
    }

    /// Refuses a value that another record has, as Django's `unique=True` does. The error is
    /// [`Error::taken`].
    ///
    /// `is_taken` asks the database, and must ignore the record that is being edited. It is cloned
    /// for each call, so an `async move` closure can own a pool. This is an [async
    /// check](Self::check_async).
    ///
    /// ```
    /// use jsonform::{Form, FormError, JsonForm};
    ///
    /// #[derive(JsonForm)]
    /// struct Account {
    ///     email: String,
    /// }
    ///
    /// fn form(pool: Pool) -> Result<Form<Account>, FormError> {
    ///     let is_taken = async move |email: String| pool.has_account(&email).await;
    ///     Account::form().check_unique("email", is_taken)
    /// }
    /// # #[derive(Clone)]
    /// # struct Pool;
    /// # impl Pool {
    /// #     async fn has_account(&self, _: &str) -> std::io::Result<bool> { Ok(false) }
    /// # }
    /// ```
    pub fn check_unique<V, E, F>(
        self,
        path: &str,
        is_taken: impl FnOnce(V) -> F + Clone + Send + Sync + 'static,
    ) -> Result<Self, FormError>
    where
        V: DeserializeOwned,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
        F: Future<Output = Result<bool, E>> + Send + 'static,
    {
        self.check_async(path, move |value| {
            let answer = is_taken.clone()(value);
            async {
                answer.await.map(|is_taken| if is_taken { Err(Error::taken()) } else { Ok(()) })
            }
        })
    }

    /// Sets how many calls of async checks one submission may cause, 256 by default.
    pub fn max_async_checks(mut self, calls: usize) -> Self {
        self.state.limits.async_checks = calls;
        self
    }

    fn add_check(mut self, path: &str, check: RequestCheck) -> Result<Self, FormError> {
        let index = self.state.request_checks.len();
        let adjustment = || Adjustment::Change(Field::at(path).checked_by(index));
        self.state
            .adjust_for_request(RequestChange::Check { path: path.into(), index }, &adjustment)?;
        self.state.request_checks.push(Arc::new(check));
        Ok(self)
    }
}
