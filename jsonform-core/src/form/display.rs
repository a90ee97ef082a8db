//! A value as a person reads it, what has changed in it, and a link to it.

use serde_core::de::DeserializeOwned;

use super::state::State;
use super::{Body, Form};
use crate::declare::view::View;
use crate::document::{Document, Equality, Hasher, Id};
use crate::edit::stored::{FingerprintScope, Fingerprinter, Stored};
use crate::error::FormError;
use crate::form::json_form::JsonForm;
use crate::inputs::query::query_string;
use crate::inputs::submit::Purpose;
use crate::model::Findings;
use crate::render::display::{self, Cell, Change, Outline, Outliner};
#[cfg(feature = "html")]
use crate::render::html::{Detail, Table};

/// # Showing a value
///
/// These methods use the form's fields, language, locale and time zone. For a form with lookups,
/// first call [`load_titles`](Self::load_titles). It is an error if a value cannot be written as
/// JSON.
impl<T: JsonForm> Form<T> {
    /// Each value in `value` with its label, as a person reads it, for a detail page. A choice is
    /// shown by its title, a `bool` as "Yes" or "No", and a file by its name and size.
    ///
    /// Write-only, removed and hidden fields are left out. Fails if the value cannot be written as
    /// JSON.
    ///
    /// ```
    /// use jsonform::JsonForm;
    ///
    /// #[derive(JsonForm)]
    /// struct Member {
    ///     is_active: bool,
    /// }
    ///
    /// let cells = Member::form().display(&Member { is_active: true }).unwrap();
    /// assert_eq!((cells[0].label(), cells[0].text()), ("Is active", "Yes"));
    /// ```
    pub fn display(&self, value: &T) -> Result<Vec<Cell>, FormError> {
        Ok(display::cells(&self.state.outline_of(value.view())?))
    }

    /// What differs between the stored value and `new`, as for an audit log.
    ///
    /// Rows are paired by their `#[form(key)]`, and a row that has only moved is no change. A
    /// write-only field is listed without its texts, and a removed field is not listed. It is an
    /// error if the form has no stored value.
    pub fn changes(&self, new: &T) -> Result<Vec<Change>, FormError> {
        self.state.changes(&self.state.written(new.view())?)
    }

    /// Draws a value as a read-only list of labels and texts in HTML. It needs the feature `html`.
    ///
    /// Fails if the value cannot be written as JSON.
    #[cfg(feature = "html")]
    pub fn detail(&self, value: &T) -> Result<Detail, FormError> {
        Ok(Detail::new(self.state.outline_of(value.view())?))
    }

    /// Draws values as a table in HTML, with the form's [`columns`](Self::columns). It needs the
    /// feature `html`.
    ///
    /// Fails if a value cannot be written as JSON.
    #[cfg(feature = "html")]
    pub fn table<'v>(&self, values: impl IntoIterator<Item = &'v T>) -> Result<Table, FormError>
    where
        T: 'v,
    {
        let mut table = Table::new(self.model());
        for value in values {
            table.add_row(&self.state.outline_of(value.view())?);
        }
        Ok(table)
    }

    /// Writes a value as a query string without its `?`, for a link that filters, sorts or pages.
    /// This form reads the query string back as `value`.
    ///
    /// A field that has its default is left out, and so is every write-only field. As in any post,
    /// an empty text stands for no value. Fails if no query string can express the value, such as
    /// `None` in a field whose default is `Some`, or a value that needs its write-only field.
    ///
    /// ```
    /// use jsonform::JsonForm;
    ///
    /// #[derive(serde::Deserialize, JsonForm)]
    /// struct Filter {
    ///     text: Option<String>,
    ///     #[form(default = 1)]
    ///     page: u32,
    /// }
    ///
    /// let next = Filter { text: Some("a&b".into()), page: 2 };
    /// assert_eq!(Filter::form().query_string(&next).unwrap(), "text=a%26b&page=2");
    /// ```
    pub fn query_string(&self, value: &T) -> Result<String, FormError>
    where
        T: DeserializeOwned,
    {
        // A link has no token and no version, and is read without a stored value.
        let state = &self.state.without_request();
        let written = state.written(value.view())?;
        let query = query_string(state.model(), &state.design.conventions(), &written.document);
        let read = {
            let body = Body::urlencoded(&query);
            let input = body.prepare(state, Purpose::Submission).map(|it| it.input);
            let document = input.and_then(|input| state.reader().unchecked(input));
            document.ok().and_then(|it| T::deserialize(it.document().source(Id::ROOT)).ok())
        };
        let read = read.ok_or_else(|| not_for_query(""))?;
        state.refuse_difference(&written, &state.written(read.view())?).map(|()| query)
    }
}

impl State {
    fn outline_of(&self, value: View<'_>) -> Result<Outline, FormError> {
        Ok(self.outline(&self.written(value)?.document, &Hasher::new(Equality::Meaning)))
    }

    fn outline(&self, document: &Document<'_>, hasher: &Hasher) -> Outline {
        let no_titles = Findings::default();
        let titles = self.titles.as_deref().unwrap_or(&no_titles);
        let conventions = &self.design.conventions();
        Outliner { model: self.model(), document, conventions, titles, hasher }.root()
    }

    fn changes(&self, new: &Stored) -> Result<Vec<Change>, FormError> {
        let old = self.normalized(self.keeps()).ok_or_else(|| {
            FormError::at("", "there is nothing to compare with; call `instance` or `data` first")
        })?;
        let hasher = &Hasher::new(Equality::Meaning);
        let [old, new] = [old, new].map(|it| self.outline(&it.document, hasher));
        Ok(display::changes(&old, &new))
    }

    /// Fails if a query string was read back as another value than it was written for.
    fn refuse_difference(&self, written: &Stored, read: &Stored) -> Result<(), FormError> {
        let model = self.model();
        let [one, other] = [written, read].map(|it| {
            Fingerprinter::new(model, &it.document, FingerprintScope::Editable)
                .of(&model.root, Id::ROOT)
        });
        if one == other {
            return Ok(());
        }
        let hasher = &Hasher::new(Equality::Meaning);
        let [written, read] = [written, read].map(|it| self.outline(&it.document, hasher));
        let changes = display::changes(&written, &read);
        Err(not_for_query(changes.first().map_or("", Change::path)))
    }
}

fn not_for_query(path: &str) -> FormError {
    FormError::at(path, "no query string would be read back as this value")
}
