//! Fills in the inputs for a new value, with the buttons that it takes.

use serde_json::Value;

use super::tab::Tab;
use crate::access::Access;
use crate::person::Person;
use crate::specimen::{Content, Dice, Field, Growth, Node, Open, Tagging, in_entry, typed_text};

/// Where a value's inputs are.
#[derive(Clone)]
pub struct Spot {
    pub name: String,
    pub is_secret: bool,
    /// For a flattened value: the name of the struct that it is flattened into.
    parent: Option<String>,
}

impl Spot {
    pub fn root(name: &str) -> Self {
        Self { name: name.into(), is_secret: false, parent: None }
    }

    pub fn is_flattened(&self) -> bool {
        self.parent.is_some()
    }

    pub fn below(&self, step: impl std::fmt::Display) -> Self {
        let name =
            if self.name.is_empty() { step.to_string() } else { format!("{}[{step}]", self.name) };
        Self { name, parent: None, ..*self }
    }

    /// Where the fields of a struct are. Those of a flattened one stand among its parent's.
    pub fn of_fields(&self) -> Self {
        Self { name: self.parent.clone().unwrap_or(self.name.clone()), parent: None, ..*self }
    }

    pub fn of_field(&self, field: &Field<'_>) -> Self {
        let own = match field.is_flattened {
            true => {
                Self { parent: Some(self.name.clone()), ..self.below(format!("{}~in", field.name)) }
            }
            false => self.below(field.name),
        };
        Self { is_secret: self.is_secret || field.access == Access::WriteOnly, ..own }
    }

    pub fn of_variant(&self, tagging: Tagging, variant: &str) -> Self {
        match tagging {
            Tagging::External => self.below(variant).below(variant),
            Tagging::Adjacent(_, content) => self.below(variant).below(content),
            Tagging::Internal(_) | Tagging::Untagged => self.below(variant),
        }
    }

    /// A flattened `Option` of a struct has a picker with one nameless variant.
    pub fn of_some(&self) -> Self {
        if self.is_flattened() { self.below(NAMELESS) } else { self.clone() }
    }
}

const NAMELESS: &str = "~blank";

/// Gives the fields that have no input their defaults, and says whether the rest can be typed.
pub fn prepare(node: &mut dyn Node, dice: &mut Dice) -> bool {
    let (mut person, mut data) = (Person::new(dice), Value::Null);
    person.enter(node, &mut data);
    person.can_post && !data.to_string().contains("\"data:")
}

/// Replaces a value by a new one that `is_wanted` and can be typed. Says whether it has found one.
pub fn remake(
    node: &mut dyn Node,
    dice: &mut Dice,
    is_wanted: &dyn Fn(&mut dyn Node) -> bool,
) -> bool {
    let old = node.snapshot();
    let is_found = (0..8).any(|_| node.remake_if(dice, is_wanted) && prepare(node, dice));
    if !is_found {
        node.restore(&*old);
    }
    is_found
}

pub fn enter(tab: &mut Tab<'_>, node: &mut dyn Node, spot: &Spot) {
    if let Some(text) = typed_text(node) {
        // JSON may have this alias, but a page offers the name.
        let text = if text == "S" { "Small".into() } else { text };
        return tab.fill(&spot.name, &text, spot.is_secret);
    }
    node.visit(&mut |open| {
        if !matches!(open, Open::Optional(_)) && tab.has_button(&format!("open:{}", spot.name)) {
            tab.press("open", &spot.name);
        }
        if matches!(open, Open::Optional(None) | Open::Entries(_) | Open::Rows(..)) {
            empty(tab, spot, matches!(open, Open::Optional(None)));
        }
        match open {
            Open::Leaf(_) | Open::Optional(None) => {}
            Open::Optional(Some(inner)) => {
                if spot.is_flattened() {
                    pick(tab, spot, NAMELESS);
                }
                enter(tab, inner, &spot.of_some());
            }
            Open::Tuple(items) => {
                (0..).zip(items).for_each(|(index, item)| enter(tab, item, &spot.below(index)))
            }
            Open::Rows(rows, growth) => {
                for index in 0..rows.count() {
                    if growth != Growth::Fixed {
                        tab.press("add", &spot.name);
                    }
                    enter(tab, rows.row(index), &spot.below(index));
                }
            }
            Open::Entries(rows) => {
                (0..rows.count()).for_each(|index| add_entry(tab, rows.row(index), spot, index))
            }
            Open::Struct(fields) => enter_fields(tab, fields, &spot.of_fields()),
            Open::Variant(tagging, variant, content) => {
                pick(tab, spot, variant);
                let spot = spot.of_variant(tagging, variant);
                match content {
                    Content::Unit => {}
                    Content::Fields(fields) => enter_fields(tab, fields, &spot),
                    Content::Newtype(field) => {
                        let is_secret = spot.is_secret || field.access == Access::WriteOnly;
                        enter(tab, field.value, &Spot { is_secret, ..spot });
                    }
                }
            }
        }
    });
}

/// Takes out what the default of a struct around the value has put there.
fn empty(tab: &mut Tab<'_>, spot: &Spot, is_none: bool) {
    let first_row = spot.below(0).name;
    while tab.has_button(&format!("remove:{first_row}")) {
        tab.press("remove", &first_row);
    }
    if is_none && tab.has_button(&format!("discard:{}", spot.name)) {
        tab.press("discard", &spot.name);
    } else if is_none && tab.is_filled(&spot.name) {
        tab.fill(&spot.name, "", false);
    }
}

pub fn add_entry(tab: &mut Tab<'_>, row: &mut dyn Node, map: &Spot, index: usize) {
    tab.press("add", &map.name);
    in_entry(row, &mut |key, value| {
        enter(tab, key, &map.below(index).below("key"));
        enter(tab, value, &map.below(index).below("value"));
    });
}

pub fn pick(tab: &mut Tab<'_>, spot: &Spot, variant: &str) {
    tab.fill(&spot.name, variant, false);
    tab.press("update", &spot.name);
}

fn enter_fields(tab: &mut Tab<'_>, mut fields: Vec<Field<'_>>, spot: &Spot) {
    let hidden = hidden_fields(&mut fields);
    fields.sort_by_key(|field| field.shown_by.is_some());
    for field in fields.into_iter().filter(|field| !hidden.contains(&field.name)) {
        if let Some(switch) = field.shown_by {
            tab.press("update", &spot.below(switch).name);
        }
        if matches!(field.access, Access::Input | Access::InputKey | Access::WriteOnly) {
            let spot = spot.of_field(&field);
            enter(tab, field.value, &spot);
        }
    }
}

/// The names of the fields whose switch is off.
pub fn hidden_fields(fields: &mut [Field<'_>]) -> Vec<&'static str> {
    let is_off = |field: &mut Field<'_>| typed_text(field.value).is_some_and(|it| it == "false");
    let off: Vec<_> = fields.iter_mut().filter_map(|it| is_off(it).then_some(it.name)).collect();
    let is_hidden = |field: &&Field<'_>| field.shown_by.is_some_and(|switch| off.contains(&switch));
    fields.iter().filter(is_hidden).map(|field| field.name).collect()
}
