//! From a model to its plan.

use super::blank::has_default;
use super::choices::offers_of;
use super::{Control, Input, Offer, Offers, OnBlank, Plan, Rows, TextBox, Words};
use crate::inputs::editors::is_multiple_choice;
use crate::model::controls::{CLEAR, ROW_MARKER};
use crate::model::{
    Access, Blank, Format, Holds, Kind, Model, Object, Property, Rule, Shape, Text, Union, Widget,
};
use crate::render::html::Markup;
use crate::render::html::names::{INTENT, Step};
use crate::render::html::verb::Verb;

/// A blank form has no more rows than this in a list, however many it needs.
const MOST_FIRST_ROWS: usize = 32;

impl Plan {
    pub(crate) fn of(model: &Model, utc_offset: Option<i16>) -> Self {
        let mut planner = Planner { model, utc_offset, is_recursive: false, has_buttons: false };
        let mut root = planner.input(anonymous_field(&model.root), Place::Item, Step::default());
        if !matches!(model.kind_of(&model.root), Kind::Object(_))
            || matches!(root.control, Control::Section(_))
        {
            root.step = Step::of("value");
            root.label = markup(model.root.look.label.as_ref().or(Some(&model.words.value)));
        }
        planner.is_recursive = true;
        let definitions =
            model.definitions.iter().map(|it| planner.control(&anonymous_field(&it.shape), false));
        Self {
            definitions: definitions.collect(),
            root,
            words: words(model),
            buttons: Verb::ALL.map(|verb| button(model, verb)),
            has_files: model.holds(&model.root, Holds::FILE),
            has_buttons: planner.has_buttons,
            has_computed_default: model.has_computed_default(),
            utc_offset,
        }
    }
}

struct Planner<'m> {
    model: &'m Model,
    utc_offset: Option<i16>,
    /// Whether this is inside a type that contains itself.
    is_recursive: bool,
    has_buttons: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Field,
    /// In a tuple, or the root.
    Item,
    /// A row or a variant, which is only drawn once it is asked for.
    OnDemand,
    /// The content of a section.
    Opened,
}

impl Planner<'_> {
    fn input(&mut self, field: Property, place: Place, step: Step) -> Input {
        let (shape, is_field) = (&field.shape, place == Place::Field);
        let on_blank = OnBlank::of(self.model, &field, is_field);
        let is_required = match place {
            Place::Field => field.is_required() && on_blank != OnBlank::Null,
            Place::Item | Place::OnDemand => on_blank != OnBlank::Null,
            Place::Opened => true,
        };
        let control = if self.is_section(&field, place) {
            Control::Section(Box::new(self.input(
                anonymous_field(shape),
                Place::Opened,
                Step::default(),
            )))
        } else {
            self.control(&field, is_required)
        };
        let is_locked = field.access != Access::Input || shape.look.disabled;
        let is_one_input =
            matches!(control, Control::Text(_) | Control::Choice(_) | Control::File { .. });
        let may_stay_blank =
            !is_required && on_blank != OnBlank::Missing && field.blank == Blank::IsNoValue;
        self.has_buttons |= field.reload || !field.when.is_empty() || has_buttons(&control);
        Input {
            step,
            on_blank,
            label: markup(shape.look.label.as_ref()),
            hint: Markup::text(&shape.look.explanation().unwrap_or_default()),
            class: Markup::text(shape.look.class.as_deref().unwrap_or_default()),
            group: field.group.as_ref().map(|it| Markup::text(it.as_str())),
            rows: rows(&field, self.model.kind_of(shape), is_required),
            clear_box: field.has_clear_box().then(|| Step::of(&format!("{CLEAR}{}", field.name))),
            is_field,
            is_numbered: !is_field,
            is_required,
            says_optional: is_field && is_one_input && may_stay_blank && !is_locked,
            is_locked,
            is_secret: shape.is_secret(),
            is_key: field.is_row_key() && field.is_editable(),
            has_dependants: field.reload,
            control,
            field,
        }
    }

    /// Whether a value of several inputs starts closed: it can be left out, or would be drawn without end.
    fn is_section(&self, field: &Property, place: Place) -> bool {
        let (shape, kind) = (&field.shape, self.model.kind_of(&field.shape));
        let is_array = matches!(kind, Kind::List { .. })
            && shape.fixed_len().is_some()
            && !is_multiple_choice(shape);
        let has_required_parts = match kind {
            Kind::Object(object) => object.properties.iter().any(Property::is_required),
            Kind::Tuple(items) => !items.is_empty(),
            _ if is_array => true,
            _ => return false,
        };
        let is_optional = place == Place::Field && !field.is_required() && shape.default.is_none();
        let recurses = self.is_recursive
            && matches!(shape.kind, Kind::Reference(_))
            && place != Place::OnDemand;
        place != Place::Opened
            && !is_hidden(field)
            && (shape.nullable
                || field.blank == Blank::KeepsStored
                || (is_optional && (has_required_parts || has_default(field)))
                || recurses)
    }

    fn control(&mut self, field: &Property, is_required: bool) -> Control {
        let (model, shape) = (self.model, &field.shape);
        match &shape.kind {
            Kind::Tag { .. } | Kind::Null => Control::Fixed,
            _ if is_hidden(field) => Control::Hidden { is_json: !shape.is_single() },
            Kind::Reference(index) => Control::Reference(*index),
            Kind::Boolean if shape.is_box() && field.blank == Blank::IsNoValue => Control::Checkbox,
            kind if shape.choices.is_some() || matches!(kind, Kind::Boolean) => {
                Control::Choice(Offers::one_of(model, field, offers_of(model, shape)))
            }
            Kind::List { item, .. } if is_multiple_choice(shape) => Control::Choices(Offers {
                list: offers_of(model, item),
                is_select: shape.widget() == Some(Widget::Select),
            }),
            Kind::Object(object) => self.object(object),
            Kind::Tuple(items) => {
                let item = |(index, item): (usize, _)| {
                    self.input(anonymous_field(item), Place::Item, Step::of(&index.to_string()))
                };
                Control::Tuple(items.iter().enumerate().map(item).collect())
            }
            Kind::List { item, .. } => {
                // An array has its rows from the start.
                let place = if shape.fixed_len().is_some() { Place::Item } else { Place::OnDemand };
                Control::List(Box::new(self.input(anonymous_field(item), place, Step::default())))
            }
            Kind::Map { key, value } => Control::Map(Box::new(self.entry(key, value))),
            Kind::Union(union) => self.variants(field, union),
            _ if shape.format() == Some(Format::DataUrl) => Control::File { accept: accept(shape) },
            _ => Control::Text(TextBox::new(field, is_required, self.utc_offset).into()),
        }
    }

    fn object(&mut self, object: &Object) -> Control {
        let controls = |field: &Property| {
            object.properties.iter().flat_map(|it| &it.when).any(|it| field.answers_to(&it.field))
        };
        let has_input = |field: &&Property| {
            field.is_shown() || (field.access == Access::Output && controls(field))
        };
        let mut inputs = Vec::<Input>::new();
        for field in object.properties.iter().filter(has_input) {
            let step =
                if field.flattened { Step::flattened(&field.name) } else { Step::of(&field.name) };
            let mut input = self.input(field.clone(), Place::Field, step);
            input.has_dependants |= controls(field);
            if field.flattened && input.label.is_empty() {
                input.label = markup(Some(&Text::of_name("", &field.name)));
            }
            // A group stands where its first field is.
            let last_of_group = input
                .group
                .as_ref()
                .and_then(|_| inputs.iter().rposition(|it| it.group == input.group));
            inputs.insert(last_of_group.map_or(inputs.len(), |it| it + 1), input);
        }
        let silent = inputs.iter().filter(|it| it.may_be_silent()).map(|it| it.step.name.as_str());
        let silent = Vec::from_iter(silent).join(" ");
        Control::Struct { inputs, takes_marker: !object.claims_by_name(ROW_MARKER), silent }
    }

    fn entry(&mut self, key: &Shape, value: &Shape) -> Input {
        let words = &self.model.words;
        let mut key_input = self.input(anonymous_field(key), Place::Item, Step::of("key"));
        let mut value_input =
            self.input(anonymous_field(value), Place::OnDemand, Step::of("value"));
        key_input.is_key = self.model.holds(value, Holds::PROTECTED | Holds::SKIPPED);
        for (input, word) in [(&mut key_input, &words.name), (&mut value_input, &words.value)] {
            input.is_numbered = false;
            if input.label.is_empty() {
                input.label = markup(Some(word));
            }
        }
        let mut pair = Shape::new(Kind::Tuple(Vec::new()), *key.facts);
        pair.nullable = false;
        Input {
            control: Control::Tuple(vec![key_input, value_input]),
            ..self.input(anonymous_field(&pair), Place::Opened, Step::default())
        }
    }

    fn variants(&mut self, field: &Property, union: &Union) -> Control {
        let (mut offers, mut inputs) = (Vec::new(), Vec::new());
        for variant in &union.variants {
            let input = self.input(
                anonymous_field(&variant.shape),
                Place::OnDemand,
                Step::of(variant.name),
            );
            let title = variant.shape.look.label.as_ref().map_or(variant.name, Text::as_str);
            let title = if title.is_empty() { self.model.words.yes.as_str() } else { title };
            offers.push(Offer::new(input.step.name.as_str(), title));
            inputs.push(input);
        }
        Control::Variants(Offers::one_of(self.model, field, offers), inputs)
    }
}

/// A field for a value that is none.
fn anonymous_field(shape: &Shape) -> Property {
    Property::new("", String::new(), shape.clone())
}

/// An output only has an input if a condition asks for its value.
fn is_hidden(field: &Property) -> bool {
    field.shape.widget() == Some(Widget::Hidden) || field.access == Access::Output
}

fn has_buttons(control: &Control) -> bool {
    use Control::{File, List, Map, Section, Variants};
    matches!(control, File { .. } | List(_) | Map(_) | Section(_) | Variants(..))
}

fn rows(field: &Property, kind: &Kind, is_needed: bool) -> Rows {
    let shape = &field.shape;
    let (mut least, mut most) = (0, usize::MAX);
    for rule in &shape.rules {
        match *rule {
            Rule::MinItems(limit) => least = limit,
            Rule::MaxItems(limit) => most = limit,
            _ => {}
        }
    }
    let allows =
        |option| !shape.look.own_options().any(|(key, value)| key == option && value == false);
    let has_order = matches!(kind, Kind::List { is_set, .. } if !is_set || shape.facts.keeps_order);
    // A picker takes any number of files, and a recursive row would bring more of its kind.
    let starts_with_rows = least == most || (is_needed && !shape.refers() && !shape.is_files());
    Rows {
        first: if starts_with_rows { least.min(MOST_FIRST_ROWS) } else { 0 },
        least,
        most,
        can_add: allows("addable"),
        can_remove: allows("removable"),
        can_move: allows("orderable") && has_order && least != most,
    }
}

fn accept(shape: &Shape) -> Markup {
    let mut out = Markup::default();
    if let Some(Rule::Accept(kinds)) = shape.rules.iter().find(|it| matches!(it, Rule::Accept(_))) {
        out.attribute("accept", &kinds.join(","));
    }
    out
}

fn markup(text: Option<&Text>) -> Markup {
    Markup::text(text.map_or("", Text::as_str))
}

/// Its name for a screen reader also says what it is for.
fn button(model: &Model, verb: Verb) -> [Markup; 3] {
    let words = &model.words;
    let word = match verb {
        Verb::Add | Verb::Open => &words.add,
        Verb::Remove | Verb::Discard => &words.remove,
        Verb::Up => &words.move_up,
        Verb::Down => &words.move_down,
        Verb::Update | Verb::Check => &words.update,
    };
    let mut pieces = <[Markup; 3]>::default();
    pieces[0]
        .raw("\" formnovalidate")
        .attribute("name", INTENT)
        .raw(" value=\"")
        .raw(verb.prefix());
    pieces[1].raw("\" aria-label=\"").escaped(word.as_str()).raw(": ");
    pieces[2].raw("\">").escaped(word.as_str()).raw("</button>");
    pieces
}

fn words(model: &Model) -> Words {
    let (words, word) = (&model.words, |text| markup(Some(text)));
    Words {
        submit: word(&words.submit),
        add: word(&words.add),

        clear: word(&words.clear),
        keep: word(&words.keep),
        optional: word(&words.optional),
        error: word(&words.error),
        problem: word(&words.problem),
        retype: word(&words.retype),
    }
}
