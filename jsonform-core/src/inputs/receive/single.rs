//! Receives the values that have one input.

use super::hidden::HiddenInputs;
use super::{Receipt, Receiver, partition};
use crate::document::Id;
use crate::error::problem;
use crate::error::text::readable_json;
use crate::inputs::InputValues;
use crate::inputs::files::name_in;
use crate::inputs::plan::{Control, Input};
use crate::inputs::post::Pair;
use crate::inputs::text::boolean;
use crate::inputs::text::is_blank;
use crate::inputs::values::TICKED;
use crate::model::Kind;

impl<'r> Receiver<'r> {
    pub(super) fn single(
        &mut self,
        input: &'r Input,
        control: &Control,
        mut pairs: &mut [Pair],
        hidden: &HiddenInputs<'_>,
        shown: Option<&InputValues>,
    ) -> Receipt {
        let shape = input.shape();
        let is_on_page = self.is_page && pairs.iter().any(|pair| !pair.has_step());
        if is_on_page && !matches!(shape.kind, Kind::Any) {
            // A template's own `password[confirm]` beside the page's `password` is no field's name.
            pairs = partition(pairs, &|pair| !pair.has_step()).0;
        }
        let mut filled = pairs.iter().filter(|pair| pair.is_filled());
        let (last, is_repeated) = (filled.next_back().copied(), filled.next().is_some());
        let has_parts = pairs.iter().any(|pair| pair.is_filled() && pair.has_step());
        if has_parts || (is_repeated && matches!(shape.kind, Kind::Any)) {
            return self.misfit_for_single(input, pairs);
        }
        let is_radio = matches!(control, Control::Choice(offers) if !offers.is_select);
        let always_posts = !is_radio && !matches!(control, Control::Checkbox | Control::File);
        if self.is_page && pairs.is_empty() && always_posts {
            return self.unseen(input, shown);
        }
        let mut values = InputValues::default();
        if matches!(control, Control::File) {
            values.text = hidden.file.to_owned();
            values.has_untouched_picker = last.is_none() && has_picker(pairs) && !self.is_page;
        }
        let Some(pair) = last else { return Ok(values) };
        let text = self.post.value(&pair);
        let ticked = matches!(shape.kind, Kind::Boolean).then(|| boolean(text.trim())).flatten();
        let mut upload = self.post.upload(&pair).cloned();
        if matches!(control, Control::File) {
            self.binary_files += pairs.iter().filter(|pair| pair.is_binary()).count();
            upload = upload.or_else(|| self.post.text_as_upload(&pair));
        }
        match (upload, ticked) {
            (Some(upload), _) => values.extras_mut().upload = Some(upload),
            (None, Some(is_ticked)) => {
                values.text = if is_ticked { TICKED } else { "false" }.into()
            }
            // A page that is sent without its files has their names here. Its stored file stays.
            _ if self.is_page && matches!(control, Control::File) && name_in(text).is_none() => {
                values.extras_mut().verbatim = self.untyped(pairs)?;
            }
            _ => {
                values.text = match control {
                    Control::Text(text_box) => text_box.with_chosen_offset(text, hidden.offset),
                    _ => text.to_owned(),
                }
            }
        }
        // A ticked checkbox may come after a hidden input that stands for the unticked one.
        if is_repeated && !matches!(shape.kind, Kind::Boolean) {
            values.extras_mut().fault = Some(&problem::DUPLICATE_KEY);
        }
        let is_unticked = ticked == Some(false) && shape.is_box();
        self.answer_count += usize::from(!is_unticked && !is_blank(shape, text));
        Ok(values)
    }

    /// For names that go on below one input, as in `name[x]=a`. Only free JSON can take them.
    fn misfit_for_single(&mut self, input: &Input, pairs: &mut [Pair]) -> Receipt {
        let mut values = InputValues::default();
        let json = self.untyped(pairs)?;
        if self.is_page && matches!(input.shape().kind, Kind::Any) {
            values.text = json.iter().map(|it| readable_json(&it.to_value(Id::ROOT))).collect();
        }
        values.extras_mut().verbatim = json;
        Ok(values)
    }

    /// Checkboxes, or a select that takes several options. Like any list, they may be numbered.
    pub(super) fn choices(&mut self, pairs: &mut [Pair]) -> Receipt {
        let mut options = Vec::new();
        for group in self.post.group_by_number(pairs) {
            options.extend(group.iter().filter(|it| it.is_filled()).map(|it| self.post.value(it)));
        }
        Ok(InputValues::of_text(options.join("\n")))
    }
}

pub(super) fn has_picker(pairs: &[Pair]) -> bool {
    pairs.iter().any(Pair::is_untouched_picker)
}
