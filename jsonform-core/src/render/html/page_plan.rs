//! The plan of a page: its inputs, and the markup that does not depend on any data. The plan is
//! computed once for each form.

use super::Markup;
use super::attributes::TextAttributes;
use super::steps::Steps;
use crate::inputs::plan::{Control, Input, OnBlank};
use crate::inputs::{Conventions, Layout, Plan};
use crate::model::{Blank, Holds, Model, Rule, Text, Words};

pub(crate) struct PagePlan {
    pub inputs: Plan,
    /// The markup of each input, indexed by `Input::number`.
    markup: Vec<InputMarkup>,
    pub(super) words: Words<Markup>,
    /// What follows the title of an option that is no longer on offer, before it is escaped.
    pub(super) unavailable: String,
    pub steps: Steps,
    pub(super) has_files: bool,
    pub(super) has_secrets: bool,
    /// Whether the page may have other buttons before the submit button.
    pub(super) has_buttons: bool,
    pub(super) has_search_boxes: bool,
}

/// The texts and attributes of one input, escaped.
pub(super) struct InputMarkup {
    pub label: Markup,
    pub hint: Markup,
    pub class: Markup,
    /// The title of the group that the input stands in.
    pub group: Option<Markup>,
    pub text_attributes: TextAttributes,
    /// The `accept` attribute of a file picker.
    pub accept: Markup,
    /// Whether the label says that the input is optional.
    pub says_optional: bool,
    /// Whether the label says that a blank keeps the stored value.
    pub says_blank_keeps: bool,
    /// The limit from `max_size`.
    pub max_size: Option<usize>,
}

impl PagePlan {
    pub fn of(model: &Model, conventions: Conventions) -> Self {
        let plan = Plan::of(model, Layout::Page, conventions);
        let all = plan.all_inputs();
        Self {
            markup: all.iter().map(|input| InputMarkup::of(model, &plan, input)).collect(),
            words: model.words.map(markup_of),
            unavailable: model.words.unavailable.as_str().into(),
            steps: Steps::of(model, &plan),
            has_files: model.holds(&model.root, Holds::FILE),
            has_secrets: model.holds(&model.root, Holds::SECRET),
            has_buttons: all.iter().any(|input| has_button(&plan, input)),
            has_search_boxes: all.iter().any(|input| has_search_box(&plan, input)),
            inputs: plan,
        }
    }

    #[inline]
    pub(super) fn markup(&self, input: &Input) -> &InputMarkup {
        &self.markup[input.number]
    }
}

impl InputMarkup {
    fn of(model: &Model, plan: &Plan, input: &Input) -> Self {
        let (field, look, control) = (&input.field, &input.shape().look, plan.control(input));
        let is_one_input = matches!(control, Control::Text(_) | Control::Choice(_) | Control::File);
        let may_stay_blank = !input.is_required
            && input.on_blank != OnBlank::RequiredError
            && field.blank == Blank::IsNoValue;
        let mut accept = Markup::default();
        for rule in &input.shape().rules {
            if let (Rule::Accept(kinds), true) = (rule, accept.is_empty()) {
                accept.attribute("accept", &kinds.join(","));
            }
        }
        if accept.is_empty() && input.shape().has_rule(&Rule::Image) {
            accept.attribute("accept", "image/*");
        }
        Self {
            label: Markup::text(&input.label),
            hint: with_code(&control.hint(model, look).unwrap_or_default()),
            class: Markup::text(look.class.as_deref().unwrap_or_default()),
            group: field.group.as_ref().map(markup_of),
            text_attributes: match control {
                Control::Text(text_box) => TextAttributes::of(field, text_box),
                _ => TextAttributes::default(),
            },
            accept,
            says_blank_keeps: field.blank == Blank::KeepsStored
                && matches!(control, Control::Text(_) | Control::File)
                && !input.is_locked,
            max_size: input.shape().max_size(),
            says_optional: input.is_field && is_one_input && may_stay_blank && !input.is_locked,
        }
    }
}

/// Escapes a text, and writes what is between backticks as code, as rustdoc would.
fn with_code(text: &str) -> Markup {
    let (mut markup, mut rest) = (Markup::default(), text);
    while let Some((before, (code, after))) =
        rest.split_once('`').and_then(|(before, it)| Some((before, it.split_once('`')?)))
    {
        markup.escaped(before).raw("<code>").escaped(code).raw("</code>");
        rest = after;
    }
    markup.escaped(rest);
    markup
}

fn markup_of(text: &Text) -> Markup {
    Markup::text(text.as_str())
}

fn has_button(plan: &Plan, input: &Input) -> bool {
    use Control::{File, List, Map, Section, Variants};
    input.field.reload
        || !input.field.when.is_empty()
        || has_search_box(plan, input)
        || matches!(plan.control(input), File | List(_) | Map(_) | Section(_) | Variants(..))
}

fn has_search_box(plan: &Plan, input: &Input) -> bool {
    plan.control(input).lookup().is_some() && !input.is_locked
}
