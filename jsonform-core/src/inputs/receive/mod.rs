//! Puts the names and texts of a post into the inputs of a plan.
//!
//! A post has only names and texts, so the plan says what is a list, a row or a variant. Every
//! function here gets the pairs whose names have led to one value, with their cursors on the step
//! below that value.

mod fields;
mod hidden;
mod rows;
mod single;
mod untyped;
mod variants;

use self::hidden::HiddenInputs;
use super::page_names::OF_THE_PAGE;
use super::plan::{Control, Input, OnBlank};
use super::post::{Pair, Post};
use super::show::fresh;
use super::values::{InputContext, InputValues, Presence};
use super::{Layout, Plan};
use crate::error::Error;
use crate::error::problem::{self, Problem};
use crate::model::{Access, Kind, Property};

/// A page has no more inputs than this. Each costs far more to draw than the bytes that ask for it.
const MOST_PAGE_INPUTS: usize = 100_000;

/// The levels of inputs that one level of JSON may have: an enum, its variant, an enum that is
/// flattened into that, and its variant.
const INPUT_LEVELS_FOR_EACH: usize = 4;

/// A page that goes this far past the limit on depth is still received, so that it can be drawn
/// again with the error in its place. `submit` holds the document to the exact limit.
const SPARE_JSON_LEVELS: usize = 8;

/// What a post has put into the inputs.
pub(crate) struct Received {
    pub values: InputValues,
    /// Why the post cannot be read, if some name has no place, as in `lines[][sku]`. The other
    /// inputs have their texts all the same, so that a page can show them again.
    pub refusal: Option<&'static Problem>,
    /// If not, a script has changed the page, and a row's number does not say which row it is.
    pub has_rows_in_turn: bool,
}

/// `shown` is what a newly drawn page would hold. It has the last word on read-only values, and
/// fills the inputs that the posted page did not have yet. Fails only if a limit is exceeded.
pub(crate) fn receive(
    context: InputContext<'_>,
    post: &Post,
    shown: Option<&InputValues>,
) -> Result<Received, Error> {
    let mut receiver = Receiver {
        context,
        plan: context.plan,
        is_page: context.plan.layout.is_page(),
        post,
        depth: Depth::default(),
        input_count: 0,
        value_count: 0,
        answer_count: 0,
        binary_files: 0,
        refusal: None,
        has_rows_in_turn: true,
    };
    let values = receiver.root(shown)?;
    if post.is_multipart && receiver.binary_files < post.binary_parts() {
        receiver.refusal = Some(&problem::NOT_UTF8_PART);
    }
    Ok(Received { values, refusal: receiver.refusal, has_rows_in_turn: receiver.has_rows_in_turn })
}

struct Receiver<'r> {
    context: InputContext<'r>,
    plan: &'r Plan,
    is_page: bool,
    post: &'r Post,
    depth: Depth,
    input_count: usize,
    value_count: usize,
    /// How many inputs have been filled in so far. An unticked checkbox does not count.
    answer_count: usize,
    /// How many parts that are no text and have no file name have gone into file fields.
    binary_files: usize,
    refusal: Option<&'static Problem>,
    has_rows_in_turn: bool,
}

/// What is around the current value.
#[derive(Clone, Copy, Default)]
struct Depth {
    inputs: usize,
    /// The objects and lists in its JSON.
    json: usize,
}

type Receipt = Result<InputValues, Error>;

impl<'r> Receiver<'r> {
    fn root(&mut self, shown: Option<&InputValues>) -> Receipt {
        let (post, root) = (self.post, &self.plan.root);
        let mut pairs = post.pairs().to_vec();
        if !self.is_page {
            let root = match self.plan.control(root) {
                Control::Section(inner) => {
                    let inner = self.control(inner, &mut pairs, &HiddenInputs::default(), None)?;
                    InputValues::of_parts(vec![inner])
                }
                _ => self.control(root, &mut pairs, &HiddenInputs::default(), None)?,
            };
            self.count_values(root.weight())?;
            return Ok(root);
        }
        if pairs.len() > MOST_PAGE_INPUTS {
            return Err(problem::TOO_MANY_PARTS.with_limit(MOST_PAGE_INPUTS));
        }
        let is_for_frame = |step| OF_THE_PAGE.contains(&step);
        pairs.retain(|pair| !post.step(pair).is_some_and(is_for_frame));
        if !root.step.name.is_empty() {
            pairs.retain(|pair| post.step(pair) == Some(&root.step.name));
            post.advance(&mut pairs);
        }
        self.value(root, &mut pairs, shown)
    }

    fn value(
        &mut self,
        input: &'r Input,
        pairs: &mut [Pair],
        shown: Option<&InputValues>,
    ) -> Receipt {
        let pairs = self.without_stray_flags(input, pairs);
        let outer = self.depth;
        self.depth = self.depth_inside(input)?;
        let received = match shown {
            Some(shown) if input.field.access != Access::Input => Ok(shown.clone()),
            _ if self.is_page => self.page_value(input, pairs, shown),
            _ => self.plain_value(input, pairs),
        };
        self.depth = outer;
        if let Ok(values) = &received {
            self.count_values(values.weight())?;
            if self.is_page {
                self.count_page_inputs(input, values)?;
            }
        }
        received
    }

    /// The depth of an input's parts. Fails before the stack could overflow.
    fn depth_inside(&self, input: &Input) -> Result<Depth, Error> {
        let (Depth { inputs, json }, limit) = (self.depth, self.context.limits.depth);
        let most_inputs = limit.saturating_mul(INPUT_LEVELS_FOR_EACH);
        if inputs > most_inputs || json > limit.saturating_add(SPARE_JSON_LEVELS) {
            return Err(problem::TOO_DEEP.with_limit(limit));
        }
        let json = match self.plan.control(input) {
            // The variant's fields stand among those of the struct around it.
            Control::Variants(..) if input.field.flattened => json.saturating_sub(1),
            Control::Map(_) if input.field.flattened => json,
            Control::Struct(_) | Control::Tuple(_) | Control::List(_) | Control::Map(_) => json + 1,
            _ => json,
        };
        Ok(Depth { inputs: inputs + 1, json })
    }

    /// A name without `=` is true for a bool, and means nothing to any other value.
    fn without_stray_flags<'p>(&self, input: &Input, pairs: &'p mut [Pair]) -> &'p mut [Pair] {
        if !self.post.has_flags || matches!(input.shape().kind, Kind::Boolean) {
            return pairs;
        }
        partition(pairs, &|pair| !pair.is_flag() || pair.has_step()).0
    }

    /// A value on a drawn page, whose hidden inputs say what is there.
    fn page_value(
        &mut self,
        input: &'r Input,
        pairs: &mut [Pair],
        shown: Option<&InputValues>,
    ) -> Receipt {
        if let Control::Section(inner) = self.plan.control(input)
            && hidden::opens_section(self.post, pairs)
        {
            let is_unseen = hidden::says_unseen(self.post, pairs);
            let mut values = self.open_section(inner, pairs, shown)?;
            values.is_unseen = is_unseen;
            values.parts[0].is_unseen = false;
            return Ok(values);
        }
        let (hidden, pairs) = HiddenInputs::take_from(self.post, pairs);
        let mut values = match self.plan.control(input) {
            Control::Section(_) => InputValues::default(),
            _ => self.control(input, pairs, &hidden, shown)?,
        };
        hidden.apply_to(input, &mut values);
        if let Some(search) = self.plan.control(input).lookup().and_then(|_| hidden.search(&values))
        {
            values.extras_mut().search = Some(search.into());
        }
        Ok(values)
    }

    /// A value on a hand-written page, which is only there if something in it is filled in.
    fn plain_value(&mut self, input: &'r Input, pairs: &mut [Pair]) -> Receipt {
        let control = self.plan.control(input);
        let is_array = matches!(control, Control::List(_)) && input.rows.least == input.rows.most;
        let is_always_there = matches!(control, Control::Struct(_))
            || (is_array && input.on_absent == OnBlank::Empty);
        let is_given = is_always_there || pairs.iter().any(Pair::is_filled);
        // An untouched picker may yet turn out to stand for a stored file.
        if !is_given && !pairs.iter().any(Pair::is_untouched_picker) {
            let presence = if pairs.is_empty() { Presence::Absent } else { Presence::Blank };
            return Ok(InputValues::with_presence(presence));
        }
        let answers_before = self.answer_count;
        let mut values = self.control(input, pairs, &HiddenInputs::default(), None)?;
        if !is_given {
            values.presence = Presence::Blank;
        } else if input.shape().nullable && self.is_spare(input, pairs, answers_before) {
            values.presence = Presence::Spare;
        }
        Ok(values)
    }

    fn control(
        &mut self,
        input: &'r Input,
        pairs: &mut [Pair],
        hidden: &HiddenInputs<'_>,
        shown: Option<&InputValues>,
    ) -> Receipt {
        match self.plan.control(input) {
            Control::Fixed | Control::Reference(_) => Ok(InputValues::default()),
            Control::Struct(fields) => self.fields(input, fields, pairs, hidden, shown),
            Control::Tuple(items) => self.tuple(items, pairs, shown),
            Control::List(row) => self.list(input, row, pairs),
            Control::Map(entry) => self.map(entry, pairs),
            Control::Section(inner) => self.open_section(inner, pairs, None),
            Control::Variants(..) => self.variants(input, pairs, shown),
            Control::Choices(_) => self.choices(pairs),
            control => self.single(input, control, pairs, hidden, shown),
        }
    }

    fn open_section(
        &mut self,
        inner: &'r Input,
        pairs: &mut [Pair],
        shown: Option<&InputValues>,
    ) -> Receipt {
        let inner = self.value(inner, pairs, shown.and_then(|it| it.parts.first()))?;
        Ok(InputValues::of_parts(vec![inner]))
    }

    /// Whether a struct has an empty input, and otherwise only unticked checkboxes. On a
    /// hand-written page, such a row or optional struct was on offer and has not been used.
    fn is_spare(&self, input: &Input, pairs: &[Pair], answers_before: usize) -> bool {
        let Kind::Object(object) = self.context.model.kind_of(input.shape()) else { return false };
        // On an edit form, a struct that is valid as it is may be a stored one.
        let may_be_stored = self.plan.layout == Layout::Plain { is_edit: true }
            && !object.properties.iter().any(Property::is_required);
        let is_empty = |pair| self.post.value(pair).trim().is_empty();
        self.answer_count == answers_before && !may_be_stored && pairs.iter().any(is_empty)
    }

    /// The values for inputs that the posted page did not have yet, as when `reload` has brought
    /// them in.
    fn unseen(&mut self, input: &Input, shown: Option<&InputValues>) -> Receipt {
        let values = shown.cloned().unwrap_or_else(|| fresh(self.context, input));
        self.count_values(values.size())?;
        Ok(values)
    }

    /// Notes that the post cannot be read because of these pairs, unless all of them are empty.
    fn refuse(&mut self, pairs: &[Pair], problem: &'static Problem) {
        if pairs.iter().any(Pair::is_filled) {
            self.refusal.get_or_insert(problem);
        }
    }

    /// For `a=1` beside `a[b]=2`. On a drawn page it is a template's own input, and is ignored.
    fn refuse_text_beside_names(&mut self, texts: &[Pair]) {
        if !self.is_page {
            self.refuse(texts, &problem::DUPLICATE_KEY);
        }
    }

    /// A few bytes can ask for a row with any number of values.
    fn count_values(&mut self, count: usize) -> Result<(), Error> {
        self.value_count += count;
        if self.value_count > self.context.most_values() {
            return Err(problem::TOO_MANY_VALUES.error());
        }
        Ok(())
    }

    fn count_page_inputs(&mut self, input: &Input, values: &InputValues) -> Result<(), Error> {
        let first_text = values.extras().original.as_ref().map_or("", |original| &original.text);
        self.input_count += match self.plan.control(input) {
            Control::Text(_) | Control::Checkbox | Control::File | Control::Hidden { .. } => 1,
            // Each line of these is drawn as an option.
            Control::Choice(_) | Control::Choices(_) | Control::Variants(..) => {
                values.text.lines().count().max(first_text.lines().count()).max(1)
            }
            _ => 0,
        };
        if self.input_count > MOST_PAGE_INPUTS {
            return Err(problem::TOO_MANY_PARTS.with_limit(MOST_PAGE_INPUTS));
        }
        Ok(())
    }
}

/// Splits pairs into those for which `is_first` holds and the others. Both keep their order.
fn partition<'p>(
    pairs: &'p mut [Pair],
    is_first: &dyn Fn(&Pair) -> bool,
) -> (&'p mut [Pair], &'p mut [Pair]) {
    let mut count = 0;
    for pair in &mut *pairs {
        let is_first = is_first(pair);
        pair.sort_key = u32::from(!is_first);
        count += usize::from(is_first);
    }
    sort_by_keys(pairs);
    pairs.split_at_mut(count)
}

/// Sorts pairs by their `sort_key`, and then in the order in which they were sent.
fn sort_by_keys(pairs: &mut [Pair]) {
    if !pairs.is_sorted_by_key(|pair| pair.sort_key) {
        pairs.sort_unstable_by_key(|pair| (pair.sort_key, pair.position()));
    }
}

/// Takes the pairs with this `sort_key` off the front of sorted ones.
fn take_group<'p>(pairs: &mut &'p mut [Pair], sort_key: usize) -> &'p mut [Pair] {
    let len = pairs.iter().take_while(|pair| pair.sort_key as usize == sort_key).count();
    pairs.split_off_mut(..len).unwrap_or_default()
}
