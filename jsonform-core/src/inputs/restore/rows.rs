//! Finds the row that was shown behind each row that was sent.
//!
//! This only decides what an untouched input stands for. `merge` finds the stored rows by itself.

use std::collections::HashMap;

use super::has_stored_file;
use crate::document::Json;
use crate::edit::stored::{marker_step, stable_hash};
use crate::inputs::plan::{Control, Input};
use crate::inputs::text::{is_number, plain_number, typed};
use crate::inputs::values::{InputContext, InputValues};
use crate::model::Role;
use crate::model::controls::{NEW_ROW, ROW_MARKER};

/// What was shown in the place of a value that was sent.
#[derive(Clone, Copy)]
pub(super) enum Counterpart<'v> {
    Same(&'v InputValues),
    /// The value is in a row that may be any of those that were shown, at best this one.
    Unclear(Option<&'v InputValues>),
    New,
}

impl<'v> Counterpart<'v> {
    pub fn likely(self) -> Option<&'v InputValues> {
        match self {
            Self::Same(values) => Some(values),
            Self::Unclear(values) => values,
            Self::New => None,
        }
    }

    /// The counterpart of a value inside this one, which is no more certain than this one.
    pub fn with(self, inner: Option<&'v InputValues>) -> Self {
        match (self, inner) {
            (Self::Unclear(_), _) => Self::Unclear(inner),
            (Self::Same(_), Some(inner)) => Self::Same(inner),
            _ => Self::New,
        }
    }

    pub fn part(self, index: usize) -> Self {
        self.with(self.likely().and_then(|values| values.parts.get(index)))
    }
}

/// The counterpart of each row that was `sent`. `list` is the counterpart of their list, which is
/// nested in `depth` other lists.
pub(super) fn pair<'v>(
    context: InputContext<'_>,
    row: &Input,
    sent: &[InputValues],
    list: Counterpart<'v>,
    depth: usize,
) -> Vec<Counterpart<'v>> {
    let shown = list.likely().map_or(&[][..], |it| &it.parts);
    let (sent_rows, shown_rows) =
        (RowSigns::all(context, row, sent, depth), RowSigns::all(context, row, shown, depth));
    let rows = ShownRows::new(&shown_rows);
    if context.plan.layout.is_editor() {
        let likely = rows.likely_origins(&sent_rows).into_iter();
        return likely.map(|index| list.with(index.map(|index| &shown[index]))).collect();
    }
    let unclear = if shown.iter().any(has_stored_file) {
        Counterpart::Unclear(None)
    } else {
        list.with(None)
    };
    let counterpart = |(index, (values, sent_row)): (usize, (&InputValues, &RowSigns<'_>))| {
        let number = values.extras().sent_as.as_ref().map_or(Some(index), |it| it.parse().ok());
        let agrees = |own: usize| agrees(context, row, values, &shown[own]);
        match rows.certain_origin(sent_row, number, &agrees) {
            RowOrigin::Row(own) => list.with(Some(&shown[own])),
            RowOrigin::New => list.with(None),
            RowOrigin::Unclear => unclear,
        }
    };
    sent.iter().zip(&sent_rows).enumerate().map(counterpart).collect()
}

/// What a row can be recognized by.
struct RowSigns<'v> {
    marker: Option<&'v str>,
    /// A hash of its `#[form(key)]` fields.
    key: Option<u64>,
    /// A hash of all its texts, but for files and secrets.
    look: Option<u64>,
}

impl<'v> RowSigns<'v> {
    fn all(
        context: InputContext<'_>,
        input: &Input,
        rows: &'v [InputValues],
        depth: usize,
    ) -> Vec<Self> {
        let step =
            |marker| if marker == NEW_ROW { Some(marker) } else { marker_step(marker, depth) };
        let describe = |values| Self {
            marker: marker_in(context, input, values).and_then(step),
            key: key_of(context, input, values),
            look: look_of(context, input, values),
        };
        rows.iter().map(describe).collect()
    }

    fn is_marked(&self) -> bool {
        self.marker.is_some_and(|marker| marker != NEW_ROW)
    }
}

enum RowOrigin {
    Row(usize),
    New,
    Unclear,
}

/// The rows that were shown, by each thing that tells them apart. The maps have indexes.
struct ShownRows<'r> {
    rows: &'r [RowSigns<'r>],
    by_marker: HashMap<&'r str, usize>,
    /// `None` for a key that several rows have.
    by_key: HashMap<u64, Option<usize>>,
    /// The first row with each look.
    by_look: HashMap<Option<u64>, usize>,
}

impl<'r> ShownRows<'r> {
    fn new(rows: &'r [RowSigns<'r>]) -> Self {
        let (mut by_marker, mut by_key, mut by_look) =
            (HashMap::new(), HashMap::new(), HashMap::new());
        for (index, row) in rows.iter().enumerate() {
            by_marker.extend(row.marker.filter(|it| *it != NEW_ROW).map(|marker| (marker, index)));
            if let Some(key) = row.key {
                by_key.entry(key).and_modify(|owner| *owner = None).or_insert(Some(index));
            }
            by_look.entry(row.look).or_insert(index);
        }
        Self { rows, by_marker, by_key, by_look }
    }

    /// The origin that a row's marker or key names. `None` if it has neither.
    fn named_origin(&self, row: &RowSigns<'_>) -> Option<RowOrigin> {
        match (row.marker, row.key.map(|key| self.by_key.get(&key))) {
            (Some(marker), _) if marker != NEW_ROW => {
                Some(self.by_marker.get(marker).map_or(RowOrigin::New, |&own| RowOrigin::Row(own)))
            }
            (_, Some(Some(owner))) => Some(owner.map_or(RowOrigin::Unclear, RowOrigin::Row)),
            (Some(_), _) | (_, Some(None)) => Some(RowOrigin::New),
            (None, None) => None,
        }
    }

    /// For a stored file, which must never go to another row. Without a marker or a key, the
    /// `number` of a row names a shown row only while the row is unchanged.
    fn certain_origin(
        &self,
        row: &RowSigns<'_>,
        number: Option<usize>,
        agrees: &dyn Fn(usize) -> bool,
    ) -> RowOrigin {
        if let Some(origin) = self.named_origin(row) {
            return origin;
        }
        let looks_like_another = row.look.is_some() && self.by_look.contains_key(&row.look);
        match number.filter(|&number| number < self.rows.len()) {
            Some(own) if self.rows[own].look == row.look => RowOrigin::Row(own),
            _ if looks_like_another => RowOrigin::Unclear,
            Some(own) if agrees(own) => RowOrigin::Row(own),
            Some(_) => RowOrigin::Unclear,
            None => RowOrigin::New,
        }
    }

    /// For an editor's blanks, where a wrong guess only mistakes `None` for an empty text.
    fn likely_origins(&self, sent: &[RowSigns<'_>]) -> Vec<Option<usize>> {
        let recognized = |(index, row): (usize, &RowSigns<'_>)| match self.named_origin(row) {
            Some(RowOrigin::Row(own)) => Some(own),
            _ if self.rows.get(index).is_some_and(|own| own.look == row.look) => Some(index),
            _ => self.by_look.get(&row.look).copied(),
        };
        let mut origins: Vec<_> = sent.iter().enumerate().map(recognized).collect();
        let mut is_free = vec![true; self.rows.len()];
        origins.iter().flatten().for_each(|&own| is_free[own] = false);
        let free: Vec<_> = (0..self.rows.len()).filter(|&own| is_free[own]).collect();
        let open: Vec<_> = origins.iter_mut().filter(|origin| origin.is_none()).collect();
        // Unless a row is gone, the changed ones are in their old order, and new ones follow.
        if open.len() >= free.len() {
            open.into_iter().zip(free).for_each(|(origin, own)| *origin = Some(own));
        }
        // An editor gives the marker `new` to each row without one, but keeps any other marker.
        for (origin, row) in origins.iter_mut().zip(sent) {
            origin.take_if(|own| row.marker == Some(NEW_ROW) && self.rows[*own].is_marked());
        }
        origins
    }
}

/// The inputs of a value's parts, each with its values. Of an enum, only the chosen variant counts.
fn parts_of<'p, 'v>(
    context: InputContext<'p>,
    input: &'p Input,
    values: &'v InputValues,
) -> impl Iterator<Item = (usize, &'p Input, &'v InputValues)> {
    let is_enum = matches!(context.plan.control(input), Control::Variants(..));
    let parts = context.plan.inputs(input).zip(&values.parts).enumerate();
    let parts = parts.map(|(index, (input, part))| (index, input, part));
    parts.filter(move |(_, input, _)| !is_enum || input.step.name == values.text)
}

/// The marker of the outermost struct in a row. In an editor, the marker is a field like any other.
fn marker_in<'v>(
    context: InputContext<'_>,
    input: &Input,
    values: &'v InputValues,
) -> Option<&'v str> {
    let mut parts = parts_of(context, input, values);
    if let Control::Struct(_) = context.plan.control(input) {
        let field = parts.find(|(_, input, _)| {
            input.field.name == ROW_MARKER && context.plan.layout.is_editor()
        });
        return Some(&*field.map_or(values, |(.., field)| field).text).filter(|it| !it.is_empty());
    }
    // A row that was shown may contain new rows, so any other marker wins over `NEW_ROW`.
    let markers = parts.filter_map(|(_, input, part)| marker_in(context, input, part));
    markers.min_by_key(|marker| *marker == NEW_ROW)
}

fn key_of(context: InputContext<'_>, input: &Input, values: &InputValues) -> Option<u64> {
    let control = context.plan.control(input);
    let of_part = |(index, input, part): (usize, &Input, _)| match input.field.role {
        Role::RowKey => Some(at_index(index, look_of(context, input, part)?)),
        Role::Content => key_of(context, input, part),
        _ if input.field.flattened || !input.is_field => key_of(context, input, part),
        _ => None,
    };
    let is_one_row =
        matches!(control, Control::Struct(_) | Control::Variants(..) | Control::Section(_));
    parts_of(context, input, values)
        .filter(|_| is_one_row)
        .filter_map(of_part)
        .reduce(u64::wrapping_add)
}

/// A hash of the texts in a value's inputs, or `None` if all are empty.
fn look_of(context: InputContext<'_>, input: &Input, values: &InputValues) -> Option<u64> {
    let control = context.plan.control(input);
    if input.is_secret || input.field.name == ROW_MARKER || matches!(control, Control::File) {
        return None;
    }
    if values.parts.is_empty() && !matches!(control, Control::Struct(_)) {
        return of_text(context, input, &values.text);
    }
    let has_order = !matches!(control, Control::Map(_));
    let of_part = |(index, input, part)| {
        let look = look_of(context, input, part)?;
        Some(at_index(if has_order { index } else { 0 }, look))
    };
    parts_of(context, input, values).filter_map(of_part).reduce(u64::wrapping_add)
}

/// A hash that is the same for a text as it was shown and as a browser sends it back.
fn of_text(context: InputContext<'_>, input: &Input, text: &str) -> Option<u64> {
    let number = match context.plan.control(input) {
        Control::Text(text_box) if is_number(input.shape()) => plain_number(
            input.shape(),
            text,
            context.plan.conventions.locale.as_deref(),
            text_box.writer,
        )
        .ok(),
        _ => None,
    };
    let text = number.as_deref().unwrap_or(text);
    let text = match typed(&input.shape().kind, text) {
        _ if text.is_empty() => return None,
        Some(Json::Bool(false)) if input.shape().is_box() => return None,
        Some(Json::Bool(value)) => value.to_string(),
        Some(Json::Number(number)) => number.whole().unwrap_or(number).to_string(),
        _ => text.replace(['\r', '\n'], ""),
    };
    Some(stable_hash(&text))
}

fn at_index(index: usize, hash: u64) -> u64 {
    stable_hash(&format!("{index} {hash}"))
}

/// Whether each text that was `sent` is the one that was `shown`. A hand-written page need not have
/// an input for every field.
fn agrees(
    context: InputContext<'_>,
    input: &Input,
    sent: &InputValues,
    shown: &InputValues,
) -> bool {
    if sent.parts.is_empty() || matches!(context.plan.control(input), Control::Map(_)) {
        let look = look_of(context, input, sent);
        return look.is_none() || look == look_of(context, input, shown);
    }
    parts_of(context, input, sent).all(|(index, input, part)| match shown.parts.get(index) {
        Some(shown) => agrees(context, input, part, shown),
        None => look_of(context, input, part).is_none(),
    })
}
