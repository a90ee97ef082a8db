//! Receives lists, tuples and maps.

use super::single::has_picker;
use super::{Receipt, Receiver, partition};
use crate::error::{Error, problem};
use crate::inputs::InputValues;
use crate::inputs::page_names::HERE;
use crate::inputs::plan::{Control, Input};
use crate::inputs::post::Pair;
use crate::inputs::values::Presence;
use crate::model::{Kind, Shape};

/// The pairs of one row.
struct PostedRow<'p, 'r> {
    /// The row's number as it was posted, which is empty in `tags=a` and `tags[]=a`.
    number: &'r str,
    pairs: &'p mut [Pair],
}

impl PostedRow<'_, '_> {
    /// Makes two rows of `tags[0]=a&tags[0]=b`.
    fn split_repeats(self) -> impl Iterator<Item = Self> {
        let is_single = !self.pairs.iter().any(Pair::has_step);
        let rows = self.pairs.chunks_mut(if is_single { 1 } else { usize::MAX });
        rows.map(move |pairs| Self { number: self.number, pairs })
    }
}

/// Whether a step can be that of a row: a number, `[]`, or none at all.
pub(super) fn is_row_step(step: Option<&str>) -> bool {
    step.is_none_or(|step| step.bytes().all(|byte| byte.is_ascii_digit()))
}

impl<'r> Receiver<'r> {
    /// Numbers only order the rows, so a gap or a huge number costs nothing.
    pub(super) fn list(&mut self, list: &'r Input, row: &'r Input, pairs: &mut [Pair]) -> Receipt {
        let mut values = InputValues::default();
        let mut rows = self.rows_in(pairs, &mut values)?;
        if let Some(len) = self.places_of_array(list, row, &rows) {
            values.parts = self.items(std::iter::repeat_n(row, len), rows, None)?;
            return Ok(values);
        }
        let holds_one_text = matches!(self.plan.control(row), Control::Text(_) | Control::File)
            && !matches!(row.shape().kind, Kind::Any);
        if !self.is_page && holds_one_text {
            rows = rows.into_iter().flat_map(PostedRow::split_repeats).collect();
        }
        let unnumbered = rows.iter().take_while(|row| row.number.is_empty()).count();
        // A file that is picked for the whole list replaces the stored ones.
        let has_upload = rows[..unnumbered].iter().any(|row| row.pairs[0].is_filled());
        values.has_untouched_picker = !self.is_page
            && !has_upload
            && rows[..unnumbered].iter().any(|row| has_picker(row.pairs));
        if self.is_page {
            // The page's own rows keep their numbers, which its buttons name.
            rows.rotate_left(unnumbered);
        }
        rows.retain(|row| !row.number.is_empty() || row.pairs[0].is_filled());
        values.parts.reserve_exact(rows.len());
        for (index, posted) in rows.into_iter().enumerate() {
            let is_in_turn = posted.number.is_empty() || posted.number.parse() == Ok(index);
            let mut part = self.row(row, posted.pairs)?;
            if self.is_page {
                self.has_rows_in_turn &= is_in_turn;
            } else if !is_in_turn {
                part.extras_mut().sent_as = Some(posted.number.into());
            }
            values.parts.push(part);
        }
        Ok(values)
    }

    fn row(&mut self, row: &'r Input, pairs: &mut [Pair]) -> Receipt {
        let answers_before = self.answer_count;
        let mut values = self.value(row, pairs, None)?;
        let is_unused = |pairs: &[Pair]| {
            !pairs.iter().any(Pair::is_filled) || self.is_spare(row, pairs, answers_before)
        };
        if !self.is_page && (is_unused(pairs) || values.presence == Presence::Absent) {
            values.presence = Presence::Spare;
        }
        Ok(values)
    }

    /// Splits a list's pairs into rows, of which those without a number come first. Names that are
    /// no rows go into `list`, for the check to report.
    fn rows_in<'p>(
        &mut self,
        pairs: &'p mut [Pair],
        list: &mut InputValues,
    ) -> Result<Vec<PostedRow<'p, 'r>>, Error> {
        let post = self.post;
        pairs.iter_mut().for_each(|pair| post.split_at_dot(pair));
        let (pairs, others) = partition(pairs, &|pair| is_row_step(post.step(pair)));
        if let Some(members) = self.untyped_members(others)? {
            list.extras_mut().verbatim = Some(members);
        }
        let mut rows = Vec::new();
        for group in post.group_by_number(pairs) {
            let number = post.step(&group[0]);
            post.advance(group);
            let has_parts = group.iter().any(|pair| pair.has_step() && pair.is_filled());
            match number {
                Some("") if has_parts => self.refuse(group, &problem::NO_INDEX),
                Some(number) if !number.is_empty() => rows.push(PostedRow { number, pairs: group }),
                _ => {
                    // An empty `tags=` is no row, but an empty `pair[]=` holds a place in a tuple.
                    let is_row = |pair: &Pair| {
                        number.is_some() || pair.is_filled() || pair.is_untouched_picker()
                    };
                    let each = group.chunks_mut(1).filter(|pairs| is_row(&pairs[0]));
                    rows.extend(each.map(|pairs| PostedRow { number: "", pairs }));
                }
            }
            if rows.len() > self.context.most_values() {
                return Err(problem::TOO_MANY_VALUES.error());
            }
        }
        Ok(rows)
    }

    /// The length of an array on a hand-written page, if its rows keep their places. They do if
    /// a browser may post nothing for a row, as for an unticked checkbox, and the numbers fit.
    fn places_of_array(
        &self,
        list: &Input,
        row: &Input,
        rows: &[PostedRow<'_, '_>],
    ) -> Option<usize> {
        let len =
            list.shape().fixed_len().filter(|_| !self.is_page && can_be_blank(row.shape()))?;
        let has_gaps = rows.iter().any(|row| row.number.is_empty() && !row.pairs[0].is_filled());
        let fits = |row: &PostedRow<'_, '_>| match row.number.parse::<usize>() {
            Ok(number) => number < len || !row.pairs.iter().any(Pair::is_filled),
            Err(_) => has_gaps && row.number.is_empty(),
        };
        rows.iter().all(fits).then_some(len)
    }

    pub(super) fn tuple(
        &mut self,
        items: &'r [Input],
        pairs: &mut [Pair],
        shown: Option<&InputValues>,
    ) -> Receipt {
        let mut values = InputValues::default();
        let rows = self.rows_in(pairs, &mut values)?;
        values.parts = self.items(items.iter(), rows, shown)?;
        Ok(values)
    }

    /// The items of a tuple or an array, each of which keeps its place even if it is empty.
    fn items(
        &mut self,
        inputs: impl ExactSizeIterator<Item = &'r Input>,
        rows: Vec<PostedRow<'_, 'r>>,
        shown: Option<&InputValues>,
    ) -> Result<Vec<InputValues>, Error> {
        let mut places = vec![Vec::new(); inputs.len()];
        let mut has_surplus = false;
        for (turn, row) in rows.into_iter().enumerate() {
            let place = if row.number.is_empty() { Some(turn) } else { row.number.parse().ok() };
            match place.and_then(|place| places.get_mut(place)) {
                Some(pairs) => pairs.extend_from_slice(row.pairs),
                None => has_surplus |= row.pairs.iter().any(Pair::is_filled),
            }
        }
        let mut items = Vec::with_capacity(places.len());
        for (index, (input, mut pairs)) in inputs.zip(places).enumerate() {
            let mut item =
                self.value(input, &mut pairs, shown.and_then(|it| it.parts.get(index)))?;
            if item.presence == Presence::Spare {
                item.presence = Presence::Blank;
            }
            items.push(item);
        }
        if has_surplus {
            // One item too many, which `submit` writes as `null` for the check to count.
            items.push(InputValues::default());
        }
        Ok(items)
    }

    /// A drawn page has a row for each entry: `map[0][key]=a&map[0][value]=1`. Any page may also
    /// name an entry by its key: `map[a]=1`.
    pub(super) fn map(&mut self, entry: &'r Input, pairs: &mut [Pair]) -> Receipt {
        let (post, mut values) = (self.post, InputValues::default());
        let is_page = self.is_page;
        let is_in_row = |pair: &Pair| {
            let mut below = [*pair];
            post.advance(&mut below);
            post.step(pair).is_some_and(|step| step.parse::<usize>().is_ok())
                && matches!(post.step(&below[0]), Some("key" | "value" | HERE))
        };
        let (rows, named) = partition(pairs, &|pair| is_page && is_in_row(pair));
        for (index, row) in post.group_by_number(rows).into_iter().enumerate() {
            self.has_rows_in_turn &= post.step(&row[0]).is_some_and(|it| it.parse() == Ok(index));
            post.advance(row);
            values.parts.push(self.entry_of_page(entry, row)?);
        }
        let (texts, named) = partition(named, &|pair| !pair.has_step());
        if !values.parts.is_empty() || named.iter().any(Pair::is_filled) {
            self.refuse_text_beside_names(texts);
        } else if let Some(text) = self.untyped(texts)? {
            values.extras_mut().verbatim = Some(text);
        }
        let value = self.plan.inputs(entry).nth(1).map(Input::shape);
        if value.is_some_and(|it| matches!(self.context.model.kind_of(it), Kind::Object(_))) {
            named.iter_mut().for_each(|pair| post.split_at_dot(pair));
        }
        self.add_entries(entry, named, &mut values)?;
        Ok(values)
    }

    fn entry_of_page(&mut self, entry: &'r Input, mut pairs: &mut [Pair]) -> Receipt {
        let (post, mut values) = (self.post, InputValues::default());
        for input in self.plan.inputs(entry) {
            let own;
            (own, pairs) = partition(pairs, &|pair| post.step(pair) == Some(&input.step.name));
            post.advance(own);
            values.parts.push(self.value(input, own, None)?);
        }
        self.count_values(values.weight())?;
        Ok(values)
    }

    /// Adds an entry to `map` for each key that the pairs have as their current step.
    pub(super) fn add_entries(
        &mut self,
        entry: &'r Input,
        pairs: &mut [Pair],
        map: &mut InputValues,
    ) -> Result<(), Error> {
        let Control::Tuple(inputs) = self.plan.control(entry) else { return Ok(()) };
        for group in self.post.group_by_key(pairs) {
            let key = self.post.step(&group[0]).unwrap_or_default();
            self.post.advance(group);
            let group = self.without_stray_flags(&inputs[1], group);
            let is_filled = group.iter().any(Pair::is_filled);
            if !is_filled && (self.is_page || !has_picker(group)) {
                continue;
            }
            let key = InputValues::of_text(key);
            let mut values = InputValues::of_parts(vec![key, self.value(&inputs[1], group, None)?]);
            if !is_filled {
                values.presence = Presence::Spare;
            }
            self.count_values(values.size().min(3))?;
            map.parts.push(values);
            map.presence = Presence::Given;
            map.drop_original();
        }
        Ok(())
    }
}

/// Whether a browser may post nothing at all for a value.
fn can_be_blank(shape: &Shape) -> bool {
    let is_container = matches!(shape.kind, Kind::List { .. } | Kind::Map { .. } | Kind::Object(_));
    shape.nullable || shape.is_checkbox() || is_container
}
