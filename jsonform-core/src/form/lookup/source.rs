//! The trait that an application implements for a table, and the form's handle on one.

use std::any::type_name;
use std::pin::Pin;

use serde_core::de::DeserializeOwned;
use serde_core::{Deserialize, Serialize};
use serde_json::Value;

use crate::document::{Document, Id};
use crate::error::Failure;
use crate::error::limits::MOST_SEARCH_RESULTS;
use crate::model::Choice;

/// The records that a foreign key can refer to, for [`Form::lookup`](crate::Form::lookup). It is
/// like the `queryset` of Django's `ModelChoiceField`.
///
/// ```
/// use jsonform::{Body, Choice, JsonForm, Lookup};
///
/// struct Customers(Vec<(u32, String)>);
///
/// impl Lookup for Customers {
///     type Id = u32;
///     type Error = std::convert::Infallible;
///
///     async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Self::Error> {
///         let matches = self.0.iter().filter(|(_, name)| name.contains(text));
///         Ok(matches.take(limit).map(|(id, name)| Choice::new(id, name)).collect())
///     }
///
///     async fn find(&self, ids: &[u32]) -> Result<Vec<Choice>, Self::Error> {
///         let found = self.0.iter().filter(|(id, _)| ids.contains(id));
///         Ok(found.map(|(id, name)| Choice::new(id, name)).collect())
///     }
/// }
///
/// #[derive(serde::Deserialize, JsonForm)]
/// struct Order {
///     customer: u32,
/// }
///
/// # let test = async {
/// let form = Order::form().lookup("customer", Customers(vec![(7, "Ada".into())])).unwrap();
/// assert!(form.read_async(&Body::json(r#"{"customer": 7}"#)).await.is_ok());
/// assert!(form.read_async(&Body::json(r#"{"customer": 8}"#)).await.is_err());
/// # };
/// # let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
/// # assert!(std::pin::pin!(test).poll(context).is_ready());
/// ```
pub trait Lookup: Send + Sync + 'static {
    /// The primary key. Its JSON must be that of the field: a string or an integer.
    type Id: Serialize + DeserializeOwned + Send + Sync;
    /// Why the records could not be loaded, such as the database's error. No visitor sees it.
    type Error: Into<Box<dyn std::error::Error + Send + Sync>>;

    /// The best matches for what a person has typed, at most `limit` of them.
    ///
    /// `text` is trimmed, may be empty, and has at most 200 characters.
    fn search(
        &self,
        text: &str,
        limit: usize,
    ) -> impl Future<Output = Result<Vec<Choice>, Self::Error>> + Send;

    /// The records among `ids` that exist and that this user may pick, in any order. The form calls
    /// it to validate a submission, and to load titles.
    ///
    /// `ids` is never empty, and has each id once. Give an archived record as a
    /// [retired](Choice::retired) choice, so that it stays valid where it is stored.
    fn find(
        &self,
        ids: &[Self::Id],
    ) -> impl Future<Output = Result<Vec<Choice>, Self::Error>> + Send;
}

type Answer<'a> = Pin<Box<dyn Future<Output = Result<Vec<Choice>, Failure>> + Send + 'a>>;

/// A [`Lookup`] without its types, so that a form can hold any.
pub(in crate::form) trait AnyLookup: Send + Sync {
    /// The results that can be picked, which leaves out the retired ones.
    fn search<'a>(&'a self, text: &'a str) -> Answer<'a>;

    /// A value that is no `Id` names no record, so the source is not asked for it.
    fn find<'a>(&'a self, ids: &'a [Value]) -> Answer<'a>;
}

impl<L: Lookup> AnyLookup for L {
    fn search<'a>(&'a self, text: &'a str) -> Answer<'a> {
        Box::pin(async move {
            let answer = Lookup::search(self, text, MOST_SEARCH_RESULTS).await;
            let mut results = well_formed(type_name::<L>(), answer.map_err(Into::into)?)?;
            results.retain(|choice| !choice.is_retired());
            results.truncate(MOST_SEARCH_RESULTS);
            Ok(results)
        })
    }

    fn find<'a>(&'a self, ids: &'a [Value]) -> Answer<'a> {
        let typed = |id: &Value| {
            let mut document = Document::new();
            document.set_value(Id::ROOT, id);
            L::Id::deserialize(document.source(Id::ROOT)).ok()
        };
        let ids: Vec<_> = ids.iter().filter_map(typed).collect();
        Box::pin(async move {
            if ids.is_empty() {
                return Ok(Vec::new());
            }
            let answer = Lookup::find(self, &ids).await;
            well_formed(type_name::<L>(), answer.map_err(Into::into)?)
        })
    }
}

/// Fails if a choice's value could not be an id, as every id would then seem to be missing.
fn well_formed(source: &str, choices: Vec<Choice>) -> Result<Vec<Choice>, Failure> {
    let is_id = |value: &Value| value.is_string() || (value.is_number() && !value.is_f64());
    if choices.iter().all(|choice| is_id(&choice.value)) {
        return Ok(choices);
    }
    Err(format!("`{source}` has given a choice whose value is neither a string nor an integer")
        .into())
}
