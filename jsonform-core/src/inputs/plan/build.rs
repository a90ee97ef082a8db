//! Makes the plan for a model.

use std::collections::BTreeMap;

use super::blank::{has_default, shows_serde_default};
use super::choices::offers_of;
use super::{Control, Fields, Input, NameTarget, Offer, Offers, OnBlank, Plan, Rows, TextBox};
use crate::inputs::page_names::NameStep;
use crate::inputs::{Conventions, Layout};
use crate::model::controls::{CLEAR, ROW_MARKER};
use crate::model::description::{Class, Facts};
use crate::model::{
    Access, Blank, Fallback, Format, Holds, Kind, Model, Object, Property, Rule, Shape, Text,
    Union, Widget,
};

/// A blank page has no more rows than this in a list, however many it needs.
const MOST_FIRST_ROWS: usize = 32;

impl Plan {
    pub fn of(model: &Model, layout: Layout, conventions: Conventions) -> Self {
        let mut planner =
            Planner { model, layout, conventions: &conventions, is_recursive: false, count: 0 };
        let mut root = planner.anonymous(&model.root, InputPlace::Item, NameStep::default());
        let is_struct = matches!(model.kind_of(&model.root), Kind::Object(_))
            && !matches!(root.control, Control::Section(_));
        if layout.is_page() && !is_struct {
            root.step = NameStep::of("value");
            root.label = text_of(model.root.look.label.as_ref().or(Some(&model.words.value)));
        }
        planner.is_recursive = true;
        let definitions = (model.definitions.iter())
            .map(|it| planner.anonymous(&it.shape, InputPlace::Opened, NameStep::default()))
            .collect();
        Self { layout, root, definitions, conventions }
    }
}

struct Planner<'m> {
    model: &'m Model,
    layout: Layout,
    conventions: &'m Conventions,
    /// Whether the planner is inside a type that contains itself.
    is_recursive: bool,
    /// The number of inputs so far.
    count: usize,
}

/// Where a value stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum InputPlace {
    Field,
    /// In a tuple or an array, or the root.
    Item,
    /// A row, a map's value or a variant, which only has inputs once it is asked for.
    OnDemand,
    /// The content of a section.
    Opened,
}

impl Planner<'_> {
    /// The input for a row, an item, a variant or the root, each of which gets a nameless field.
    fn anonymous(&mut self, shape: &Shape, place: InputPlace, step: NameStep) -> Input {
        self.input(Property::new("", String::new(), shape.clone()), place, step)
    }

    fn input(&mut self, field: Property, place: InputPlace, step: NameStep) -> Input {
        let (shape, is_field) = (&field.shape, place == InputPlace::Field);
        let on_blank = OnBlank::when_empty(self.model, self.layout, &field, place);
        let is_required = match place {
            InputPlace::Field => field.is_required() && on_blank != OnBlank::Null,
            InputPlace::Item | InputPlace::OnDemand => on_blank != OnBlank::Null,
            InputPlace::Opened => true,
        };
        let control = if self.is_section(&field, place) {
            Control::Section(self.anonymous(shape, InputPlace::Opened, NameStep::default()).into())
        } else {
            self.control(&field, is_required)
        };
        // An editor's model has these checkboxes as fields.
        let has_clear_box = field.has_clear_box() && !self.layout.is_editor();
        self.count += 1;
        Input {
            number: self.count - 1,
            step,
            on_blank,
            on_absent: if is_field { OnBlank::when_absent(self.layout, &field) } else { on_blank },
            label: text_of(shape.look.label.as_ref()),
            rows: self.rows(&field, is_required),
            clear_box: has_clear_box.then(|| NameStep::of(&format!("{CLEAR}{}", field.name))),
            is_field,
            is_numbered: !is_field,
            is_required,
            is_locked: field.access != Access::Input || shape.look.disabled,
            is_secret: shape.is_secret(),
            is_key: self.layout.is_page() && field.is_row_key() && field.is_editable(),
            can_open: matches!(control, Control::Section(_))
                && (shape.is_secret() || self.can_make_part_of(shape)),
            has_dependants: field.reload,
            control,
            field,
        }
    }

    /// Whether a value of several inputs starts closed: it can be left out, or would be drawn
    /// without end.
    fn is_section(&self, field: &Property, place: InputPlace) -> bool {
        let (shape, kind) = (&field.shape, self.model.kind_of(&field.shape));
        let is_array = self.layout.is_page() && is_array(kind, shape);
        let has_required_parts = match kind {
            _ if place == InputPlace::Opened || self.is_hidden(field) => return false,
            Kind::Object(object) => object.properties.iter().any(Property::is_required),
            Kind::Tuple(items) => !items.is_empty(),
            _ if is_array => true,
            _ => return false,
        };
        let is_reference = matches!(shape.kind, Kind::Reference(_));
        let can_be_left_out = match self.layout {
            Layout::Page => {
                let is_optional =
                    place == InputPlace::Field && !field.is_required() && shape.default.is_none();
                let recurses = self.is_recursive && is_reference && place != InputPlace::OnDemand;
                // Unless its default is unknown, what is no `Option` is open and shows that default.
                let needs_answers =
                    is_optional && has_required_parts && !shows_serde_default(field);
                needs_answers || recurses || (is_optional && is_reference && has_default(field))
            }
            // Any other struct is there even if nothing is posted for it, as its checkboxes and
            // lists may all be empty.
            Layout::Plain { .. } if place == InputPlace::Field => {
                let is_optional = !field.is_required() && has_required_parts;
                let is_input = field.access == Access::Input;
                let is_struct = matches!(shape.kind, Kind::Object(_));
                is_optional || !is_input || !is_struct || shape.facts.nullable
            }
            Layout::Plain { .. } | Layout::Editor(_) => false,
        };
        shape.nullable || field.blank == Blank::KeepsStored || can_be_left_out
    }

    fn control(&mut self, field: &Property, is_required: bool) -> Control {
        let (model, shape, layout) = (self.model, &field.shape, self.layout);
        // A hand-written page may use any element, and its texts are all that matters.
        let heeds_widgets = !layout.is_plain();
        let is_checkbox = shape.is_box() && field.blank == Blank::IsNoValue;
        match &shape.kind {
            Kind::Tag { .. } | Kind::Null if layout.is_page() => Control::Fixed,
            Kind::Null if layout.is_editor() => Control::Hidden { is_json: true },
            _ if self.is_hidden(field) => Control::Hidden { is_json: self.is_hidden_json(shape) },
            Kind::Reference(index) => Control::Reference(*index),
            Kind::Boolean if is_checkbox || !heeds_widgets => Control::Checkbox,
            kind if heeds_widgets && (shape.choices.is_some() || matches!(kind, Kind::Boolean)) => {
                Control::Choice(Offers::one_of(model, field, offers_of(model, shape)))
            }
            Kind::List { item, .. } if heeds_widgets && is_multiple_choice(shape) => {
                let is_select = shape.widget() == Some(Widget::Select);
                Control::Choices(Offers::any_of(model, item, is_select))
            }
            _ if layout.is_page() && shape.lookup().is_some() => {
                Control::Choice(Offers::one_record(model, field, is_required))
            }
            Kind::List { item, .. } if layout.is_page() && is_set_of_records(shape) => {
                Control::Choices(Offers::any_of(model, item, false))
            }
            Kind::Object(object) => Control::Struct(self.fields(object)),
            Kind::Tuple(items) => self.tuple(&mut items.iter()),
            Kind::List { item, .. } => self.list(field, item),
            Kind::Map { key, value } => Control::Map(self.entry(key, value).into()),
            Kind::Union(union) => self.variants(field, union),
            _ if shape.format() == Some(Format::DataUrl) && !layout.is_editor() => Control::File,
            _ => Control::Text(TextBox::new(field, is_required, layout, self.conventions).into()),
        }
    }

    /// An output field is a hidden input too. It only has one if a condition asks for its value.
    fn is_hidden(&self, field: &Property) -> bool {
        let is_hidden_widget = field.shape.widget() == Some(Widget::Hidden);
        !self.layout.is_plain() && (is_hidden_widget || field.access == Access::Output)
    }

    /// Whether a hidden input holds its value's JSON, rather than its text.
    fn is_hidden_json(&self, shape: &Shape) -> bool {
        let is_text = matches!(shape.kind, Kind::String | Kind::Tag { .. }) && !shape.nullable;
        if self.layout.is_editor() { !is_text } else { !shape.is_single() }
    }

    fn fields(&mut self, object: &Object) -> Fields {
        let is_named_by_condition = |field: &Property| {
            object.properties.iter().flat_map(|it| &it.when).any(|it| field.answers_to(&it.field))
        };
        let layout = self.layout;
        let has_input = |field: &&Property| match layout {
            Layout::Page if field.access == Access::Output => is_named_by_condition(field),
            Layout::Page | Layout::Editor(_) => field.is_shown(),
            // A hand-written page may post any field, and `merge` ignores the protected ones.
            Layout::Plain { .. } => true,
        };
        let mut inputs = Vec::<Input>::new();
        for field in object.properties.iter().filter(has_input) {
            let step = if field.flattened {
                NameStep::flattened(&field.name)
            } else {
                NameStep::of_field(&field.name)
            };
            let mut input = self.input(field.clone(), InputPlace::Field, step);
            let mut position = inputs.len();
            if layout.is_page() {
                input.has_dependants |= is_named_by_condition(field);
                if field.flattened && input.label.is_empty() {
                    input.label = text_of(Some(&Text::of_name("", &field.name)));
                }
                position = end_of_group(&inputs, field).unwrap_or(position);
            }
            inputs.insert(position, input);
        }
        let silent = inputs.iter().filter(|it| it.may_be_silent()).map(|it| it.step.name.as_str());
        Fields {
            silent: Vec::from_iter(silent).join(" "),
            by_name: self.names_of(&inputs),
            takes_marker: !layout.is_editor() && !object.claims_by_name(ROW_MARKER),
            inputs,
        }
    }

    fn names_of(&self, inputs: &[Input]) -> BTreeMap<String, NameTarget> {
        let mut names = BTreeMap::new();
        for (index, input) in inputs.iter().enumerate().rev() {
            let field = &input.field;
            if input.clear_box.is_some() {
                names.insert(format!("{CLEAR}{}", field.name), NameTarget::ClearBox(index));
            }
            let keys = field.aliases.iter().copied().chain([field.name.as_str()]);
            for key in keys.filter(|_| !field.flattened) {
                names.insert(key.to_owned(), NameTarget::Input(index));
            }
        }
        // A page's own spelling wins over a key that happens to look like it.
        for (index, input) in inputs.iter().enumerate().filter(|_| self.layout.is_page()) {
            names.insert(input.step.name.clone(), NameTarget::Input(index));
            if let Some(step) = &input.clear_box {
                names.insert(step.name.clone(), NameTarget::ClearBox(index));
            }
        }
        names
    }

    fn tuple(&mut self, items: &mut dyn Iterator<Item = &Shape>) -> Control {
        let input = |(index, item): (usize, _)| {
            self.anonymous(item, InputPlace::Item, NameStep::of(&index.to_string()))
        };
        Control::Tuple(items.enumerate().map(input).collect())
    }

    fn list(&mut self, field: &Property, item: &Shape) -> Control {
        let is_optional = field.shape.nullable || field.blank == Blank::KeepsStored;
        match field.shape.fixed_len() {
            // An editor would let a person add to an array.
            Some(len) if self.layout.is_editor() && !is_optional => {
                self.tuple(&mut std::iter::repeat_n(item, len))
            }
            Some(_) => {
                Control::List(self.anonymous(item, InputPlace::Item, NameStep::default()).into())
            }
            None => {
                let row = self.anonymous(item, InputPlace::OnDemand, NameStep::default());
                let label = if self.layout.is_page() { item.look.row_label() } else { &row.label };
                Control::List(Input { label: label.into(), ..row }.into())
            }
        }
    }

    /// A map's entry, as a tuple of its key and its value.
    fn entry(&mut self, key: &Shape, value: &Shape) -> Input {
        // Only a page has an input for the key. Elsewhere the key is a name, which may be any text.
        let any_text = Shape::new(Kind::String, Facts::of(Class::Text));
        let key_shape = if self.layout.is_page() { key } else { &any_text };
        let mut key_input = self.anonymous(key_shape, InputPlace::Item, NameStep::of("key"));
        let mut value_input = self.anonymous(value, InputPlace::OnDemand, NameStep::of("value"));
        let may_be_kept = Holds::PROTECTED | Holds::SKIPPED | Holds::CONDITION;
        key_input.is_key = self.layout.is_page() && self.model.holds(value, may_be_kept);
        let words = &self.model.words;
        for (input, word) in [(&mut key_input, &words.name), (&mut value_input, &words.value)] {
            input.is_numbered = false;
            if input.label.is_empty() {
                input.label = text_of(Some(word));
            }
        }
        let mut pair = Shape::new(Kind::Tuple(Vec::new()), *key.facts);
        pair.nullable = false;
        Input {
            control: Control::Tuple(vec![key_input, value_input]),
            ..self.anonymous(&pair, InputPlace::Opened, NameStep::default())
        }
    }

    fn variants(&mut self, field: &Property, union: &Union) -> Control {
        let (mut offers, mut inputs) = (Vec::new(), Vec::new());
        for variant in &union.variants {
            let input =
                self.anonymous(&variant.shape, InputPlace::OnDemand, NameStep::of(variant.name));
            let title = variant.shape.look.label.as_ref().map_or(variant.name, Text::as_str);
            let title = if title.is_empty() { self.model.words.yes.as_str() } else { title };
            let group = variant.shape.look.choice_group.as_ref();
            offers.push(Offer::new(&input.step.name, title).in_group(group));
            inputs.push(input);
        }
        Control::Variants(Offers::one_of(self.model, field, offers), inputs)
    }

    /// Whether a new row, or the content of a new section, could be saved. It cannot if it has a
    /// field that neither a person nor a default can fill in.
    fn can_make_part_of(&self, shape: &Shape) -> bool {
        let part = match self.model.kind_of(shape) {
            Kind::List { item, .. } | Kind::Map { value: item, .. } if item.nullable => {
                return true;
            }
            Kind::List { item, .. } | Kind::Map { value: item, .. } => item,
            _ => shape,
        };
        let Kind::Object(object) = self.model.kind_of(part) else { return true };
        object.properties.iter().all(|field| match (field.access, &field.shape.kind) {
            (Access::Input, Kind::Object(_)) if field.is_required() => {
                self.can_make_part_of(&field.shape)
            }
            (Access::Input | Access::Output, _) => true,
            _ => field.fallback() != Fallback::Nowhere,
        })
    }

    fn rows(&self, field: &Property, is_needed: bool) -> Rows {
        let (shape, kind) = (&field.shape, self.model.kind_of(&field.shape));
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
        let has_order =
            matches!(kind, Kind::List { is_set, .. } if !is_set || shape.facts.keeps_order);
        // A picker takes any number of files, and a recursive row would bring more of its kind.
        let starts_with_rows = self.layout.is_page()
            && (least == most || (is_needed && !shape.refers() && !shape.is_files()));
        Rows {
            first: if starts_with_rows { least.min(MOST_FIRST_ROWS) } else { 0 },
            least,
            most,
            can_add: allows("addable") && (!self.layout.is_page() || self.can_make_part_of(shape)),
            can_remove: allows("removable"),
            can_move: allows("orderable") && has_order && least != most,
        }
    }
}

/// The position after the last input in a field's group. A group stands where its first field is.
fn end_of_group(inputs: &[Input], field: &Property) -> Option<usize> {
    let group = field.group.as_ref()?.as_str();
    let is_in_group = |input: &Input| input.field.group.as_ref().map(Text::as_str) == Some(group);
    inputs.iter().rposition(is_in_group).map(|last| last + 1)
}

/// Whether it is a list with a fixed number of rows.
fn is_array(kind: &Kind, shape: &Shape) -> bool {
    matches!(kind, Kind::List { .. }) && shape.fixed_len().is_some() && !is_multiple_choice(shape)
}

/// Whether a list is drawn as checkboxes, or as a select that takes several options.
fn is_multiple_choice(shape: &Shape) -> bool {
    matches!(shape.widget(), Some(Widget::Checkboxes | Widget::Select))
        && matches!(&shape.kind, Kind::List { item, .. } if item.choices.is_some())
}

/// Whether a list has each record of a lookup at most once, so that it can be drawn as checkboxes.
fn is_set_of_records(shape: &Shape) -> bool {
    let is_record = |item: &Shape| item.lookup().is_some() && !item.nullable;
    matches!(&shape.kind, Kind::List { item, .. } if is_record(item))
        && shape.has_rule(&Rule::UniqueItems)
        && shape.fixed_len().is_none()
}

fn text_of(text: Option<&Text>) -> String {
    text.map_or("", Text::as_str).to_owned()
}
