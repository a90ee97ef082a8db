//! Draws a form in pieces, for a template that lays it out.

use std::sync::{MutexGuard, PoisonError};

use super::draw::{Drawer, Taken, Value};
use super::{Html, Markup, Piece};
use crate::error::{FormError, pointer};
use crate::inputs::plan::{Control, Fields};

/// Records which pieces have been drawn, so that no field appears twice. Pieces may be requested in
/// any order, and again for a second page.
#[derive(Default)]
pub(super) struct Drawn {
    taken: Taken,
    /// Which of `Html::rest` and `Html::end` was called first, and so draws the remaining fields.
    rest: Option<Last>,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    Rest,
    End,
}

/// A list that a template draws row by row, from [`Html::list`].
#[derive(Debug)]
#[non_exhaustive]
pub struct List<'h> {
    /// The list's label, hint and errors. Its [control](super::Part::Control) is the button that
    /// adds a row.
    pub piece: Piece,
    /// The attributes for the element around the list, such as its `id`. They start with a space.
    pub attributes: Markup,
    /// The rows. There are none while `when` hides the list, or while it is on another step.
    pub rows: Vec<Row<'h>>,
}

/// One row of a [`List`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Row<'h> {
    /// The row's label and its own errors. Its [control](super::Part::Control) has the buttons that
    /// move and remove it.
    pub piece: Piece,
    /// The attributes for the element around the row. With them, "Add" gives the new row the focus.
    pub attributes: Markup,
    /// The JSON Pointer to the row, such as `/lines/0`. Append a field's key to get a path for
    /// [`Html::parts`] or [`Html::field`].
    pub path: String,
    html: &'h Html,
}

impl Row<'_> {
    /// Calls [`Html::parts`] for the field `key` of this row, and fails as that does. For a row
    /// that is a single input, `key` is empty.
    pub fn parts(&self, key: &str) -> Result<Piece, FormError> {
        let keys = keys_of(key).into_iter();
        self.html.parts(&keys.fold(self.path.clone(), |path, key| pointer::join(path, &key)))
    }
}

/// A value that a path has led to.
struct Located<'h> {
    value: Value<'h>,
    /// Whether a value around it is not shown.
    is_hidden: bool,
    name: Markup,
}

/// # Laying the form out
impl Html {
    /// Draws the opening tag, the hidden inputs, the summary of errors, and the form's label and
    /// description.
    pub fn start(&self) -> Markup {
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, None);
        drawer.start();
        drawer.out
    }

    /// Draws one field with its label, hint and errors. `path` is a JSON Pointer, or the keys or
    /// Rust names of fields joined by dots, as in `address.city` or `lines[0].sku`.
    ///
    /// Fails if the form shows no such field, or if the field has been drawn as part of something
    /// else, such as its struct or [`rest`](Self::rest). Also fails for a field inside a map, an
    /// enum's variant or an optional struct, which are only drawn whole.
    pub fn field(&self, path: &str) -> Result<Markup, FormError> {
        let mut drawn = self.drawn();
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, Some(&drawn.taken));
        let Located { value, is_hidden, name } = self.locate(path, &drawn, &mut drawer)?;
        if is_hidden {
            drawer.carry_member(value.input, value.values)
        } else {
            drawer.member(value)
        }
        let markup = drawer.out;
        drawn.taken.fields.insert(name);
        Ok(markup)
    }

    /// Like [`field`](Self::field), but gives the label, the hint, the errors and the control
    /// separately. Get each with [`Piece::part`].
    ///
    /// Your template must write the control, which has all of the field's inputs and buttons. The
    /// control names itself to a screen reader, so the label may be left out, as in a table.
    pub fn parts(&self, path: &str) -> Result<Piece, FormError> {
        let mut drawn = self.drawn();
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, Some(&drawn.taken));
        let Located { value, is_hidden, name } = self.locate(path, &drawn, &mut drawer)?;
        let piece = if is_hidden {
            drawer.carry_member(value.input, value.values);
            Piece::of_hidden_inputs(drawer.out)
        } else {
            drawer.piece_apart(value)
        };
        drawn.taken.fields.insert(name);
        Ok(piece)
    }

    /// Gives the list at `path`, for a template to draw row by row. Whatever the template leaves
    /// out of a row is still posted, as [`rest`](Self::rest) writes it in hidden inputs.
    ///
    /// Fails as [`field`](Self::field) does, or if the field is not drawn as a list of rows.
    pub fn list(&self, path: &str) -> Result<List<'_>, FormError> {
        let (plan, mut drawn) = (&self.0.frame.plan.inputs, self.drawn());
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, None);
        let Located { value: list, is_hidden, name } = self.locate(path, &drawn, &mut drawer)?;
        let Control::List(row) = plan.control(list.input) else {
            return Err(FormError::at(path, "this is not drawn as a list of rows"));
        };
        drawn.taken.lists.insert(name);
        if is_hidden || !plan.is_seen(list.input, list.values) {
            let attributes = Markup::trusted(" hidden");
            return Ok(List { piece: Piece::default(), attributes, rows: Vec::new() });
        }
        drawer.cursor.enter(&list.input.step);
        let path = keys_of(path).iter().fold(String::new(), |path, key| pointer::join(path, key));
        let mut rows = Vec::new();
        for (index, values) in list.values.parts.iter().enumerate() {
            let outer = drawer.cursor.enter_row(index);
            // The input of a row that has only one takes the row's id itself.
            let is_struct = matches!(plan.control(row), Control::Struct(_));
            rows.push(Row {
                piece: drawer.row_apart(list, list.row(row, values, index), index),
                attributes: if is_struct { drawer.anchor_apart() } else { Markup::default() },
                path: format!("{path}/{index}"),
                html: self,
            });
            drawer.cursor.leave(outer);
        }
        Ok(List { piece: drawer.list_apart(list, row), attributes: drawer.anchor_apart(), rows })
    }

    /// Draws all fields that have not been drawn yet by [`field`](Self::field),
    /// [`parts`](Self::parts) or [`list`](Self::list).
    pub fn rest(&self) -> Markup {
        self.last(Last::Rest)
    }

    /// Draws the submit button and the closing tag. If [`rest`](Self::rest) has not been called,
    /// the remaining fields come first, so that no field can be forgotten.
    pub fn end(&self) -> Markup {
        self.last(Last::End)
    }

    /// Follows a path, and leaves the drawer's cursor at the struct that has the value, or at its row.
    fn locate<'h>(
        &'h self,
        path: &str,
        drawn: &Drawn,
        drawer: &mut Drawer<'_>,
    ) -> Result<Located<'h>, FormError> {
        let (frame, plan) = (&self.0.frame, &self.0.frame.plan.inputs);
        let refuse = |reason| FormError::at(path, reason);
        let twice = || refuse("another piece has drawn this field already");
        let (mut value, mut is_hidden) = (frame.root(), false);
        for key in keys_of(path) {
            is_hidden |= !plan.is_seen(value.input, value.values);
            drawer.cursor.enter(&value.input.step);
            if drawn.taken.fields.contains(&drawer.cursor.name) {
                return Err(twice());
            }
            value = match plan.control(value.input) {
                Control::Struct(Fields { inputs, .. }) => {
                    let index = inputs.iter().position(|it| it.field.name == key);
                    let index =
                        index.or_else(|| inputs.iter().position(|it| it.field.ident == key));
                    let index = index.ok_or_else(|| refuse("the form shows no such field"))?;
                    value.part(&inputs[index], &value.values.parts[index])
                }
                Control::List(row) => {
                    let index = key.parse().ok().filter(|&it| it < value.values.parts.len());
                    let index =
                        index.ok_or_else(|| refuse("the list has no row with this number"))?;
                    drawer.cursor.enter_row(index);
                    value.row(row, &value.values.parts[index], index)
                }
                _ => {
                    return Err(refuse(
                        "a map, a variant or an optional section is only drawn whole",
                    ));
                }
            };
        }
        let mut cursor = drawer.cursor.clone();
        cursor.enter(&value.input.step);
        let was_drawn_alone =
            drawn.taken.fields.contains(&cursor.name) || drawn.taken.lists.contains(&cursor.name);
        if cursor.name.is_empty() {
            return Err(refuse("this needs the path to a field"));
        }
        if drawn.rest.is_some() && !was_drawn_alone {
            return Err(twice());
        }
        Ok(Located { value, is_hidden, name: cursor.name })
    }

    fn last(&self, piece: Last) -> Markup {
        let mut drawn = self.drawn();
        let has_rest = *drawn.rest.get_or_insert(piece) == piece;
        let mut drawer = Drawer::new(&self.0.frame, &self.0.style, Some(&drawn.taken));
        if has_rest {
            drawer.rest();
        }
        if piece == Last::End {
            drawer.end();
        }
        drawer.out
    }

    fn drawn(&self) -> MutexGuard<'_, Drawn> {
        self.0.drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The keys and row numbers in a path: `lines[0].sku` has `lines`, `0` and `sku`. `[]` gives an
/// empty key.
pub(crate) fn keys_of(path: &str) -> Vec<String> {
    if path.is_empty() || path.starts_with('/') {
        return pointer::segments(path).map(Into::into).collect();
    }
    let mut keys = Vec::new();
    for mut step in path.split('.') {
        let position = keys.len();
        while let Some((outer, number)) = step.strip_suffix(']').and_then(|it| it.rsplit_once('['))
            && number.bytes().all(|byte| byte.is_ascii_digit())
        {
            keys.insert(position, number.into());
            step = outer;
        }
        if !step.is_empty() {
            keys.insert(position, step.into());
        }
    }
    keys
}
