//! Decides which responses become a page in the application's layout.

use std::sync::Arc;

use super::accept::Wanted;
use super::{Content, Refusal, Reply};
use crate::__private::{internal, no_such_page, refused, translate_remaining};
use crate::{Errors, Translator};

/// What a response was made of.
#[derive(Clone)]
pub(crate) enum Source {
    Content(Content),
    /// The errors of a handler that answers with pages.
    Errors {
        status: u16,
        errors: Errors,
    },
    /// A refusal that is JSON unless a browser has asked. `title` is the name of its status.
    Problem {
        refusal: Refusal,
        title: Option<&'static str>,
    },
}

impl Source {
    pub fn status(&self) -> u16 {
        match self {
            Self::Content(content) => content.status,
            Self::Errors { status, .. } => *status,
            Self::Problem { refusal, .. } => refusal.status,
        }
    }

    /// The response as it is without a layout.
    pub fn into_reply(self) -> Reply {
        let body = match &self {
            Self::Content(content) => content.markup.clone(),
            _ => self.clone().into_content(&|errors| errors).markup,
        };
        Reply::page(self.status(), body, Some(self))
    }

    fn into_content(self, translate: &dyn Fn(Errors) -> Errors) -> Content {
        match self {
            Self::Content(content) => content,
            Self::Errors { status, errors }
            | Self::Problem { refusal: Refusal { status, errors, .. }, .. } => {
                Content::of_errors(status, &errors, translate)
            }
        }
    }
}

/// What a layout needs to know of a response, and the `Accept` header of its request.
pub(crate) struct ResponseHead<'r> {
    pub accept: Option<&'r [u8]>,
    pub status: u16,
    pub content_type: Option<&'r [u8]>,
    pub source: Option<Source>,
}

impl ResponseHead<'_> {
    /// The errors for a response that tells a person nothing: a status alone, or the text of a
    /// router or of an extractor such as `Path`.
    fn errors_for_bare_status(&self) -> Option<Source> {
        let is_bare = match self.content_type {
            None => self.status >= 400,
            Some(text) => text.starts_with(b"text/plain") && matches!(self.status, 400 | 404 | 405),
        };
        let error = match self.status {
            _ if !is_bare => return None,
            404 => no_such_page(),
            500.. => internal(),
            _ => refused(),
        };
        Some(Source::Errors { status: self.status, errors: error.into() })
    }
}

type Draw<R> = dyn Fn(&R, Content) -> String + Send + Sync;
type TranslatorFor<R> = dyn Fn(&R) -> Box<dyn Translator> + Send + Sync;

/// An application's layout. `R` is the framework's type of a request.
pub(crate) struct LayoutFunctions<R> {
    pub draw: Arc<Draw<R>>,
    pub translator: Option<Arc<TranslatorFor<R>>>,
}

impl<R> Clone for LayoutFunctions<R> {
    fn clone(&self) -> Self {
        Self { draw: self.draw.clone(), translator: self.translator.clone() }
    }
}

impl<R> LayoutFunctions<R> {
    /// The body and the headers that replace those of the response, or `None` to leave it as it is.
    pub fn apply(&self, request: &R, response: ResponseHead<'_>) -> Option<Reply> {
        let wants_html = Wanted::by(response.accept) == Wanted::Html;
        let translate = |errors| match &self.translator {
            Some(translator) => translate_remaining(errors, &*translator(request)),
            None => errors,
        };
        let source = match response.source {
            Some(Source::Problem { mut refusal, title }) if !wants_html => {
                self.translator.as_ref()?;
                refusal.errors = translate(refusal.errors);
                return Some(Reply::problem(&refusal, title));
            }
            Some(source) => source,
            None => response.errors_for_bare_status().filter(|_| wants_html)?,
        };
        let mut content = source.into_content(&translate);
        // A handler may have given the response another status, as with `(StatusCode::GONE, page)`.
        content.status = response.status;
        Some(Reply::page(response.status, (self.draw)(request, content), None))
    }
}

/// Makes `Layout` for a framework whose type of a request is `$request`.
macro_rules! layout {
    ($request:ty, $how_to_add:literal) => {
        pub use $crate::request::Content;

        /// Middleware that wraps each page in your layout. It needs the feature `html`.
        ///
        #[doc = $how_to_add]
        ///
        /// It wraps each [`PageError`], and each [`Page`] except from [`Page::new`]. If the request
        /// asks for HTML, it also makes a page of a [`Problem`], of an error status without a body,
        /// and of the plain text of a 400, 404 or 405.
        #[derive(Clone)]
        pub struct Layout($crate::request::LayoutFunctions<$request>);

        impl Layout {
            /// Makes a layout from a function that gets the request and the [`Content`], and
            /// returns the complete HTML document.
            pub fn new(
                draw: impl Fn(&$request, Content) -> String + Send + Sync + 'static,
            ) -> Self {
                Self($crate::request::LayoutFunctions {
                    draw: std::sync::Arc::new(draw),
                    translator: None,
                })
            }

            /// Sets a function that picks a request's translator for the errors that no form has
            /// translated: a 404, a 500, and the errors of [`Valid`] and [`Query`]. It also
            /// translates a [`Problem`] that is sent as JSON.
            #[must_use]
            pub fn translator<T: $crate::Translator + 'static>(
                mut self,
                translator: impl Fn(&$request) -> T + Send + Sync + 'static,
            ) -> Self {
                self.0.translator =
                    Some(std::sync::Arc::new(move |request| Box::new(translator(request))));
                self
            }
        }

        impl fmt::Debug for Layout {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Layout").finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use layout;
