//! Puts a post back into the inputs that it came from.

use super::Markup;
use super::conditions::hide_unmet;
use super::held::{InputValues, MOST_VALUES, Original, Setting, TICKED, chosen};
use super::names::{Cursor, FILE, FIRST_KEY, FORGOTTEN, HAS, HERE, ORIGINAL, Step};
use super::plan::{Control, Input};
use super::post::{MOST_INPUTS, Post};
use super::show::fresh;
use crate::error::{Error, problem};
use crate::inputs::boolean;
use crate::model::Access;
use crate::model::controls::ROW_MARKER;

/// A level of JSON may have a variant's picker and a section around it.
const LEVELS_FOR_EACH: usize = 3;

pub(crate) struct Received {
    pub held: InputValues,
    /// If not, a script has changed the page, and a row's number does not say which one it is.
    pub has_rows_in_turn: bool,
}

/// `own` is what a new page would hold. It has the last word on read-only values.
pub(crate) fn receive(
    setting: Setting<'_>,
    post: &Post,
    own: &InputValues,
) -> Result<Received, Error> {
    let mut receiver = Receiver {
        setting,
        post,
        cursor: Cursor::default(),
        inputs: 0,
        values: 0,
        depth: 0,
        has_rows_in_turn: true,
    };
    let held = receiver.part(&setting.plan.root, Some(own))?;
    Ok(Received { held, has_rows_in_turn: receiver.has_rows_in_turn })
}

struct Receiver<'r> {
    setting: Setting<'r>,
    post: &'r Post,
    cursor: Cursor,
    inputs: usize,
    values: usize,
    depth: usize,
    has_rows_in_turn: bool,
}

impl<'r> Receiver<'r> {
    fn part(&mut self, input: &Input, own: Option<&InputValues>) -> Result<InputValues, Error> {
        let limit = self.setting.limits.depth;
        if self.depth > limit.saturating_mul(LEVELS_FOR_EACH) {
            return Err(problem::TOO_DEEP.with_limit(limit));
        }
        let outer = self.cursor.enter(&input.step);
        self.depth += 1;
        let held = match own.filter(|_| input.field.access != Access::Input) {
            Some(own) => own.clone(),
            None => self.value(input, own)?,
        };
        self.depth -= 1;
        self.cursor.leave(outer);
        self.count(input, &held)?;
        Ok(held)
    }

    /// Holds the page to its limits. A few bytes can ask for a row of any number of inputs.
    fn count(&mut self, input: &Input, held: &InputValues) -> Result<(), Error> {
        let first_text = held.original.as_ref().map_or("", |original| &original.text);
        self.values += held.parts.len();
        self.inputs += match self.setting.plan.control(input) {
            Control::Text(_)
            | Control::Checkbox
            | Control::File { .. }
            | Control::Hidden { .. } => 1,
            // Each line of these is drawn as an option.
            Control::Choice(_) | Control::Choices(_) | Control::Variants(..) => {
                held.text.lines().count().max(first_text.lines().count()).max(1)
            }
            _ => 0,
        };
        match () {
            () if self.inputs > MOST_INPUTS => Err(problem::TOO_MANY_PARTS.with_limit(MOST_INPUTS)),
            () if self.values > MOST_VALUES => Err(problem::TOO_MANY_VALUES.error()),
            () => Ok(()),
        }
    }

    fn value(&mut self, input: &Input, own: Option<&InputValues>) -> Result<InputValues, Error> {
        let (post, name) = (self.post, self.cursor.name.as_str());
        let mut held = match self.setting.plan.control(input) {
            Control::Fixed | Control::Reference(_) => InputValues::default(),
            Control::Checkbox => InputValues::of_text(if self.is_ticked() { TICKED } else { "" }),
            Control::Choices(_) => InputValues::of_text(post.texts(name).join("\n")),
            Control::Choice(offers) if !offers.is_select => {
                InputValues::of_text(self.text()?.unwrap_or_default())
            }
            Control::Hidden { .. } | Control::Text(_) | Control::Choice(_) => match self.text()? {
                Some(text) => InputValues::of_text(text),
                None => self.unseen(input, own),
            },
            Control::File { .. } => self.file()?,
            Control::Struct { inputs, .. } => self.fields(inputs, own)?,
            Control::Tuple(inputs) => {
                let item = |(index, input): (usize, _)| {
                    self.part(input, own.and_then(|it| it.parts.get(index)))
                };
                InputValues::of_parts(
                    inputs.iter().enumerate().map(item).collect::<Result<_, _>>()?,
                )
            }
            Control::List(row) | Control::Map(row) => self.rows(row)?,
            Control::Section(inner) if self.is_open() => {
                return Ok(InputValues::of_parts(vec![
                    self.part(inner, own.and_then(|it| it.parts.first()))?,
                ]));
            }
            Control::Section(_) => InputValues::default(),
            Control::Variants(_, variants) => self.variants(variants, own)?,
        };
        if !self.cursor.name.is_empty() {
            let original = self.hidden(ORIGINAL).and_then(Original::from_json).map(Box::new);
            held.original = original.or(held.original);
            held.first_key = self.hidden(FIRST_KEY).filter(|_| input.is_key).map(Into::into);
            held.is_forgotten = held.upload.is_none()
                && self.hidden(FORGOTTEN).is_some_and(|it| it == held.digest());
        }
        Ok(held)
    }

    /// For an input that the page did not have yet, as when `reload` has brought it in.
    fn unseen(&mut self, input: &Input, own: Option<&InputValues>) -> InputValues {
        let held = own.cloned().unwrap_or_else(|| fresh(self.setting, input));
        self.values += held.size();
        held
    }

    fn has_anything(&self) -> bool {
        self.post.has(self.cursor.name.as_str())
    }

    /// A closed section may still be a row, and have an original.
    fn is_open(&self) -> bool {
        let mut steps = self.post.below(self.cursor.name.as_str());
        steps.any(|it| !it.starts_with(HERE) && !it.starts_with(ORIGINAL))
    }

    fn text(&self) -> Result<Option<&'r str>, Error> {
        match self.post.get(self.cursor.name.as_str()).map(|it| (&it.texts[..], it.files.len())) {
            None => Ok(None),
            Some(([text], 0)) => Ok(Some(text)),
            Some((_, 0)) => Err(problem::DUPLICATE_KEY.error()),
            Some(_) => Err(problem::UNEXPECTED_FILE.error()),
        }
    }

    fn is_ticked(&self) -> bool {
        self.post
            .texts(self.cursor.name.as_str())
            .last()
            .is_some_and(|it| boolean(it) == Some(true))
    }

    fn hidden(&self, step: &'static str) -> Option<&'r str> {
        self.post
            .texts(self.cursor.write_below(step, &mut Markup::default()).as_str())
            .last()
            .map(String::as_str)
    }

    fn file(&self) -> Result<InputValues, Error> {
        let upload = match self.post.get(self.cursor.name.as_str()).map_or(&[][..], |it| &it.files)
        {
            [_, _, ..] => return Err(problem::DUPLICATE_KEY.error()),
            files => files.first().cloned(),
        };
        Ok(InputValues { upload, ..InputValues::of_text(self.hidden(FILE).unwrap_or_default()) })
    }

    fn fields(
        &mut self,
        inputs: &[Input],
        own: Option<&InputValues>,
    ) -> Result<InputValues, Error> {
        let mut held = InputValues::of_text(self.hidden(ROW_MARKER).unwrap_or_default());
        let had = self.hidden(HAS).unwrap_or_default();
        for (index, input) in inputs.iter().enumerate() {
            let own = own.and_then(|it| it.parts.get(index));
            let is_new_to_page = input.may_be_silent()
                && !had.split(' ').any(|it| it == input.step.name.as_str())
                && !self.at(&input.step, Self::has_anything);
            let mut part =
                if is_new_to_page { self.unseen(input, own) } else { self.part(input, own)? };
            part.is_cleared =
                input.clear_box.as_ref().is_some_and(|it| self.at(it, Self::is_ticked));
            held.parts.push(part);
        }
        hide_unmet(self.setting, inputs, &mut held.parts);
        Ok(held)
    }

    fn rows(&mut self, row: &Input) -> Result<InputValues, Error> {
        let mut held = InputValues::default();
        for (index, number) in self.post.rows(self.cursor.name.as_str()).into_iter().enumerate() {
            self.has_rows_in_turn &= index == number;
            let outer = self.cursor.enter_row(number);
            held.parts.push(self.part(row, None)?);
            self.cursor.leave(outer);
        }
        // A list of files has one picker for all that are added.
        let picked = self.post.get(self.cursor.name.as_str()).into_iter().flat_map(|it| &it.files);
        for upload in picked {
            if !matches!(self.setting.plan.control(row), Control::File { .. }) {
                return Err(problem::UNEXPECTED_FILE.error());
            }
            held.parts.push(InputValues { upload: Some(upload.clone()), ..InputValues::default() });
        }
        Ok(held)
    }

    fn variants(
        &mut self,
        variants: &[Input],
        own: Option<&InputValues>,
    ) -> Result<InputValues, Error> {
        let mut held = InputValues::of_text(self.text()?.unwrap_or_default());
        let chosen = chosen(variants, &held);
        for (index, variant) in variants.iter().enumerate() {
            let own = own.and_then(|it| it.parts.get(index)).filter(|it| it.is_known);
            held.parts.push(match self.at(&variant.step, Self::has_anything) {
                true => InputValues { is_known: true, ..self.part(variant, own)? },
                false if chosen == Some(index) => {
                    InputValues { is_known: true, ..self.unseen(variant, None) }
                }
                false => InputValues::default(),
            });
        }
        Ok(held)
    }

    fn at(&mut self, step: &Step, test: impl Fn(&Self) -> bool) -> bool {
        let outer = self.cursor.enter(step);
        let holds = test(self);
        self.cursor.leave(outer);
        holds
    }
}
