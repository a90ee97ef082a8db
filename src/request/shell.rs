//! The items that each framework's module has. They differ only in the type of a status.

/// Defines the extractors and the error type for one framework, whose `StatusCode` must be in scope.
/// The arguments are that framework's doc examples for the extractors.
macro_rules! shell {
    ($(#[$valid:meta])* Valid; $(#[$query:meta])* Query; $(#[$submission:meta])* Submission;) => {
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

        /// An extractor that parses and validates a `T` from JSON, from the post of an HTML form,
        /// or from the query of a GET or HEAD. It rejects an invalid request with a [`Problem`].
        ///
        /// If middleware has put an `Arc<dyn Translator>` among the request's extensions, the
        /// errors are in that language.
        ///
        $(#[$valid])*
        #[derive(Clone, Copy, Debug)]
        pub struct Valid<T>(pub T);

        /// An extractor that parses and validates a `T` from the query string of any request, and
        /// leaves the body alone. It rejects an invalid query with a [`Problem`].
        ///
        /// If middleware has put an `Arc<dyn Translator>` among the request's extensions, the
        /// errors are in that language.
        ///
        $(#[$query])*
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

        /// An extractor for a request's data that is not validated yet. Use it in place of
        /// [`Valid`] if the handler first adjusts the [`Form`], as with a stored value or a check.
        ///
        /// The extractor takes up to 16 MiB. For a form with another [limit](Form::max_bytes), use
        /// [`receive`](Self::receive).
        ///
        $(#[$submission])*
        #[derive(Clone)]
        pub struct Submission(Received);

        impl Submission {
            /// Parses and validates the data, as [`Form::read`] does. Fails with a [`Problem`] that
            /// has all errors.
            pub fn read<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, Problem> {
                form.read(&self.0.body).map_err(|errors| Problem(Refusal::of(form, errors)))
            }

            /// Reads the data as a [partial update](crate::Body::merge_patch), and gives the form's
            /// stored value with that update. Fails if the body is not JSON, or if the update is
            /// invalid.
            pub fn patch<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, Problem> {
                let patch = self.0.patch().map_err(|error| form.translate_errors(error.into()))?;
                form.read(&patch).map_err(|errors| Problem(Refusal::of(form, errors)))
            }

            /// Like [`read`](Self::read), for a form with async checks or lookups. With `?`, the
            /// error becomes a [`Problem`].
            pub async fn read_async<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, ReadError> {
                form.read_async(&self.0.body).await
            }

            /// Like [`patch`](Self::patch), for a form with async checks or lookups.
            pub async fn patch_async<T: JsonForm + DeserializeOwned>(
                &self,
                form: &Form<T>,
            ) -> Result<T, ReadError> {
                let patch = self.0.patch().map_err(|error| form.translate_errors(error.into()))?;
                form.read_async(&patch).await
            }

            /// Answers a search in one of the form's lookups, and fails as [`Form::search`] does.
            /// The request has the lookup's path in the parameter `lookup`, and what was typed in
            /// `text`.
            pub async fn search<T: JsonForm>(&self, form: &Form<T>) -> Result<Found, Problem> {
                let query = BTreeMap::<String, String>::form().read(&self.0.body);
                let query = query.map_err(|errors| form.translate_errors(errors))?;
                let [lookup, text] = ["lookup", "text"].map(|key| query.get(key).map_or("", |it| it));
                Ok(Found(form.search(lookup, text).await?))
            }

            /// Reads unfinished data without validating it, and fails as [`Form::draft_from`] does.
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

        /// A response with a form's [`Envelope`] as JSON, for a client that draws the form itself.
        ///
        /// Its headers forbid caching, as a form may have personal data and a CSRF token. If the
        /// form has a [version](Form::version), that is the `ETag`.
        #[derive(Clone, Debug)]
        pub struct Show(pub Envelope);

        impl Show {
            fn reply(&self) -> Reply {
                let body = serde_json::to_string(&self.0);
                let reply = Reply::form(body.expect("all keys of an envelope are strings"));
                Reply { etag: self.0.__etag().map(str::to_owned), ..reply }
            }
        }

        /// A response with the results of [`Submission::search`], as `{"choices": [..]}`.
        #[derive(Clone, Debug)]
        pub struct Found(pub Vec<Choice>);

        impl Found {
            fn reply(&self) -> Reply {
                Reply::form(serde_json::json!({ "choices": self.0 }).to_string())
            }
        }

        /// An error response, as RFC 9457 `application/problem+json`.
        ///
        /// Beside `type`, `title`, `status` and `detail`, the body has the list of errors as
        /// `errors`, and their tree for react-jsonschema-form as `extraErrors`.
        ///
        /// With `?`, [`Errors`] get the status for their cause, such as 422 for invalid data or 400
        /// for malformed JSON. A [`FormError`] or a check that could not run is a 500, whose reason
        /// goes to the log and to `Display`, and not into the body.
        #[derive(Clone, Debug)]
        pub struct Problem(Refusal);

        impl Problem {
            /// An error response with a status of your choice.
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

            /// A 409 with the code `conflict`, as a wrong [`Form::version`] gives. Use it if the
            /// write to the database finds that someone else has just changed the record.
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
