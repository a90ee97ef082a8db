//! The items that each framework's module has. They differ only in the type of a status.

/// It needs `StatusCode` in scope.
macro_rules! shell {
    () => {
        use std::collections::BTreeMap;
        use std::fmt;
        use std::sync::Arc;

        use serde_json::Value;
        use $crate::__private::DeserializeOwned;
        use $crate::request::{Received, Refusal, Reply};
        use $crate::{Choice, Envelope, Error, Errors, Form, FormError, JsonForm, ReadError, Translator};

        fn status_code(status: u16) -> StatusCode {
            StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
        }

        /// Extracts a valid `T` from JSON, from a plain HTML post, or from the query of a GET or HEAD.
        ///
        /// If middleware has put an `Arc<dyn Translator>` among the request's extensions, a refusal is
        /// in that language. That holds for [`Query`] too.
        #[derive(Clone, Copy, Debug)]
        pub struct Valid<T>(pub T);

        /// Extracts a valid `T` from the query of any request, and leaves the body alone.
        #[derive(Clone, Copy, Debug)]
        pub struct Query<T>(pub T);

        impl<T: JsonForm + DeserializeOwned> Query<T> {
            fn read(query: &str, form: &Form<T>) -> Result<Self, Problem> {
                let read = form.read(&$crate::Body::urlencoded(query));
                read.map(Self).map_err(|errors| Problem(Refusal::of(form, errors)))
            }
        }

        /// The form of an extractor, in the language that middleware has chosen.
        fn form_in<T: JsonForm>(translator: Option<&Arc<dyn Translator>>) -> Form<T> {
            translator.into_iter().fold(T::form(), Form::translate)
        }

        /// What [`Valid`] reads, to read against a [`Form`] that the handler has adjusted.
        ///
        /// As an extractor it takes up to 16 MiB. For a form with another limit, use [`receive`](Self::receive).
        #[derive(Clone)]
        pub struct Submission(Received);

        impl Submission {
            /// The value, as [`Form::read_json`] and its like read it.
            pub fn read<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, Problem> {
                form.read(&self.0.body).map_err(|errors| Problem(Refusal::of(form, errors)))
            }

            /// The value after a partial update, as for [`Body::merge_patch`](crate::Body::merge_patch). It must be JSON.
            pub fn patch<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, Problem> {
                let patch = self.0.patch().map_err(|error| form.translate_errors(error.into()))?;
                form.read(&patch).map_err(|errors| Problem(Refusal::of(form, errors)))
            }

            /// Like [`read`](Self::read), for a form with async checks. With `?`, the error becomes a [`Problem`].
            pub async fn read_async<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, ReadError> {
                form.read_async(&self.0.body).await
            }

            /// Like [`patch`](Self::patch), for a form with async checks.
            pub async fn patch_async<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, ReadError> {
                let patch = self.0.patch().map_err(|error| form.translate_errors(error.into()))?;
                form.read_async(&patch).await
            }

            /// Answers a search in one of the form's lookups, as [`Form::search`] does. The request
            /// has the lookup's path as `lookup`, and what was typed as `text`.
            pub async fn search<T: JsonForm>(&self, form: &Form<T>) -> Result<Found, Problem> {
                let query = BTreeMap::<String, String>::form().read(&self.0.body);
                let query = query.map_err(|errors| form.translate_errors(errors))?;
                let [lookup, text] = ["lookup", "text"].map(|key| query.get(key).map_or("", |it| it));
                Ok(Found(form.search(lookup, text).await?))
            }

            /// Unfinished data, as [`Form::draft_from`] reads it.
            pub fn draft<T: JsonForm>(&self, form: &Form<T>) -> Result<Value, Problem> {
                Ok(form.draft_from(&self.0.body)?)
            }
        }

        /// Shows none of the data, which may hold a password.
        impl fmt::Debug for Submission {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Submission").finish_non_exhaustive()
            }
        }

        /// Responds with a form as JSON. It must not be cached, as it may have personal data and a CSRF token.
        /// The form's version is its `ETag`.
        #[derive(Clone, Debug)]
        pub struct Show(pub Envelope);

        impl Show {
            fn reply(&self) -> Reply {
                let body = serde_json::to_string(&self.0);
                let reply = Reply::form(body.expect("all keys of an envelope are strings"));
                Reply { etag: self.0.__etag().map(str::to_owned), ..reply }
            }
        }

        /// Responds with the results of a search, as `{"choices": [..]}`.
        #[derive(Clone, Debug)]
        pub struct Found(pub Vec<Choice>);

        impl Found {
            fn reply(&self) -> Reply {
                Reply::form(serde_json::json!({ "choices": self.0 }).to_string())
            }
        }

        /// A refusal, as RFC 9457 `application/problem+json`.
        ///
        /// Beside `type`, `title`, `status` and `detail`, the body has the list as `errors`, and RJSF's tree
        /// as `extraErrors`. With `?`, [`Errors`] get the status for their cause. A [`FormError`] or a failed
        /// check is a 500, whose reason goes to the log and to `Display`, and not into the body.
        #[derive(Clone, Debug)]
        pub struct Problem(Refusal);

        impl Problem {
            /// A refusal with a status of your choice.
            pub fn new(status: StatusCode, errors: impl Into<Errors>) -> Self {
                Self(Refusal::new(status.as_u16(), errors.into()))
            }

            /// A handler's own error about the field at the JSON Pointer `path`, with status 422.
            pub fn at(path: &str, error: Error) -> Self {
                let mut errors = Errors::new();
                errors.add(path, error);
                Self::new(StatusCode::UNPROCESSABLE_ENTITY, errors)
            }

            /// A 404, as in `row.ok_or_else(Problem::not_found)?`.
            pub fn not_found() -> Self {
                Self::new(StatusCode::NOT_FOUND, $crate::__private::no_such_page())
            }

            /// A 500, as in `query.await.map_err(Problem::failed)?`. The error goes to the log, and
            /// not to the visitor.
            pub fn failed(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
                Self(Refusal::failed(&*error.into()))
            }

            /// The refusal that [`Form::version`] gives, for a write that finds the value changed after all.
            pub fn conflict<T: JsonForm>(form: &Form<T>) -> Self {
                Self(Refusal::from($crate::__private::conflict()).translated(form))
            }

            /// The HTTP status.
            pub fn status(&self) -> StatusCode {
                status_code(self.0.status)
            }

            /// The errors, for a response of your own.
            pub fn errors(&self) -> &Errors {
                &self.0.errors
            }

            fn reply(&self) -> Reply {
                self.0.log();
                Reply::problem(&self.0, self.status().canonical_reason())
            }
        }

        impl From<Errors> for Problem {
            fn from(errors: Errors) -> Self {
                Self(errors.into())
            }
        }

        impl From<FormError> for Problem {
            fn from(error: FormError) -> Self {
                Self(Refusal::internal(error))
            }
        }

        impl From<ReadError> for Problem {
            fn from(error: ReadError) -> Self {
                Self(error.into())
            }
        }

        impl fmt::Display for Problem {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}: {}", self.status(), self.0)
            }
        }

        impl std::error::Error for Problem {}

        #[cfg(feature = "schemars")]
        const _: () = {
            use $crate::__private::openapi::schemars::implement;
            use $crate::__private::openapi::{of, of_problem};
    implement!([<T: JsonForm>] Valid<T> [] of::<T>());
    implement!([] Problem [] of_problem());
        };

        #[cfg(feature = "utoipa")]
        const _: () = {
            use $crate::__private::openapi::of_problem;
            use $crate::__private::openapi::utoipa::{
                IntoParams, Parameter, ParameterIn, implement, query_parameters, reference_to,
            };

            impl<T: JsonForm> IntoParams for Query<T> {
                fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
                    query_parameters::<T>()
                }
            }

    implement!([<T: JsonForm>] Valid<T> [] reference_to::<T>(), "Valid");
    implement!([] Problem [] of_problem());
        };
    };
}

pub(crate) use shell;
