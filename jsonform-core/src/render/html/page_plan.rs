//! The plan of a page: its inputs, and the markup that does not depend on any data. The plan is
//! computed once for each form.

use super::Markup;
use super::attributes::TextAttributes;
use super::verb::Verb;
use crate::inputs::page_names::INTENT;
use crate::inputs::plan::{Control, Input, OnBlank};
use crate::inputs::{Conventions, Layout, Plan};
use crate::model::{Blank, Holds, Model, Rule, Text};

pub(crate) struct PagePlan {
    pub inputs: Plan,
    /// The markup of each input, indexed by `Input::number`.
    markup: Vec<InputMarkup>,
    pub(super) words: PageWords,
    /// For each verb, the button's markup in three pieces. The input's name goes after the first
    /// piece, and the input's title after the second.
    pub(super) buttons: [[Markup; 3]; Verb::ALL.len()],
    pub(super) has_files: bool,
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
}

pub(super) struct PageWords {
    pub submit: Markup,
    pub add: Markup,
    pub clear: Markup,
    pub keep: Markup,
    pub optional: Markup,
    pub error: Markup,
    pub problem: Markup,
    pub retype: Markup,
    pub which_time: [Markup; 3],
    pub search: Markup,
    pub nothing_found: Markup,
    pub more_results: Markup,
}

impl PagePlan {
    pub fn of(model: &Model, conventions: Conventions) -> Self {
        let plan = Plan::of(model, Layout::Page, conventions);
        let all = plan.all_inputs();
        Self {
            markup: all.iter().map(|input| InputMarkup::of(model, &plan, input)).collect(),
            words: PageWords::of(model),
            buttons: Verb::ALL.map(|verb| button(model, verb)),
            has_files: model.holds(&model.root, Holds::FILE),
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
            hint: Markup::text(&control.hint(model, look).unwrap_or_default()),
            class: Markup::text(look.class.as_deref().unwrap_or_default()),
            group: field.group.as_ref().map(markup_of),
            text_attributes: match control {
                Control::Text(text_box) => TextAttributes::of(field, text_box),
                _ => TextAttributes::default(),
            },
            accept,
            says_optional: input.is_field && is_one_input && may_stay_blank && !input.is_locked,
        }
    }
}

impl PageWords {
    fn of(model: &Model) -> Self {
        let words = &model.words;
        Self {
            submit: markup_of(&words.submit),
            add: markup_of(&words.add),
            clear: markup_of(&words.clear),
            keep: markup_of(&words.keep),
            optional: markup_of(&words.optional),
            error: markup_of(&words.error),
            problem: markup_of(&words.problem),
            retype: markup_of(&words.retype),
            which_time: words.which_time.each_ref().map(markup_of),
            search: markup_of(&words.search),
            nothing_found: markup_of(&words.nothing_found),
            more_results: markup_of(&words.more_results),
        }
    }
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

/// The markup of a button, as in `PagePlan::buttons`. The `aria-label` also names the value that
/// the button is for, as in "Remove: Line 2".
fn button(model: &Model, verb: Verb) -> [Markup; 3] {
    let words = &model.words;
    let word = match verb {
        Verb::Add | Verb::Open => &words.add,
        Verb::Remove | Verb::Discard => &words.remove,
        Verb::Up => &words.move_up,
        Verb::Down => &words.move_down,
        Verb::Update | Verb::Check => &words.update,
        Verb::Search => &words.search,
    };
    let mut pieces = <[Markup; 3]>::default();
    pieces[0].raw("\" formnovalidate").attribute("name", INTENT);
    pieces[0].raw(" value=\"").raw(verb.prefix());
    pieces[1].raw("\" aria-label=\"").escaped(word.as_str()).raw(": ");
    pieces[2].raw("\">").escaped(word.as_str()).raw("</button>");
    pieces
}
