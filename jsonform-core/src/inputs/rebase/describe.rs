//! Puts a snapshot into words.

use serde_json::Value;

use super::snapshot::ROW;
use crate::inputs::InputContext;
use crate::inputs::files::name_in;
use crate::inputs::plan::{Control, Fields, Input, Offers, value_text_of};
use crate::inputs::values::TICKED;
use crate::model::Findings;

pub(super) struct Describer<'d> {
    pub context: InputContext<'d>,
    pub findings: &'d [&'d Findings],
}

impl Describer<'_> {
    /// A snapshot may come from a client, so it need not fit its input. It is then blank.
    pub fn text(&self, input: &Input, snapshot: &Value) -> String {
        let (words, text) = (&self.context.model.words, snapshot.as_str().unwrap_or_default());
        let items = || snapshot.as_array().into_iter().flatten();
        match self.context.plan.control(input) {
            _ if snapshot.is_null() => String::new(),
            Control::Fixed | Control::Hidden { .. } | Control::Reference(_) => String::new(),
            Control::Text(_) => text.into(),
            Control::Checkbox => {
                if text == TICKED { &words.yes } else { &words.no }.as_str().into()
            }
            Control::File => name_in(text).unwrap_or_default(),
            Control::Choice(offers) | Control::Choices(offers) => {
                joined(text.lines().map(|option| self.title(offers, option)), ", ")
            }
            Control::Struct(Fields { inputs, .. }) | Control::Tuple(inputs) => {
                let labelled = |input: &Input| match self.text(input, &snapshot[&input.step.name]) {
                    text if text.is_empty() || input.label.is_empty() => text,
                    text => format!("{}: {text}", input.label),
                };
                joined(inputs.iter().map(labelled), ", ")
            }
            Control::Variants(offers, variants) => {
                let chosen =
                    variants.iter().find_map(|it| Some((it, snapshot.get(&it.step.name)?)));
                let texts = chosen
                    .map(|(it, inner)| [self.title(offers, &it.step.name), self.text(it, inner)]);
                joined(texts.into_iter().flatten(), ", ")
            }
            Control::Section(inner) => joined(items().map(|it| self.text(inner, it)), ""),
            Control::List(row) | Control::Map(row) => {
                joined(items().map(|it| self.text(row, &it[ROW])), "\n")
            }
        }
    }

    fn title(&self, offers: &Offers, option: &str) -> String {
        let value = value_text_of(option);
        let title = match &offers.lookup {
            Some(lookup) => self
                .findings
                .iter()
                .find_map(|it| it.record(lookup, &value))
                .map(|it| it.title.as_str()),
            None => offers.list.iter().find(|offer| offer.text == option).map(|it| &*it.title),
        };
        title.map_or(value.clone(), str::to_owned)
    }
}

fn joined(texts: impl Iterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(texts.filter(|text| !text.is_empty())).join(separator)
}
