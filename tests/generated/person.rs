//! Someone at a form. Each step changes the form's data, and the Rust value that must come of it.

use serde_json::{Map, Value, json};

use crate::access::Access;
use crate::specimen::{
    Content, Dice, Field, Growth, Node, Open, Rows, Tagging, in_entry, typed_text,
};
use crate::wire::{self, is_blank};

pub struct Person<'d> {
    dice: &'d mut Dice,
    /// Whether a post can say all that was done. It has no way to add a blank, for one.
    pub can_post: bool,
    /// Whether a patch can. It cannot tell what is hidden in a map from what is gone.
    pub can_patch: bool,
    /// Whether a row could be taken for another if there were no markers.
    pub needs_markers: bool,
}

impl<'d> Person<'d> {
    pub fn new(dice: &'d mut Dice) -> Self {
        Self { dice, can_post: true, can_patch: true, needs_markers: false }
    }

    /// Changes some of what `data` shows of a stored value.
    pub fn edit(&mut self, node: &mut dyn Node, data: &mut Value) {
        let (mut is_replaced, was_blank) = (false, is_blank(&wire::without_own_marker(data)));
        node.visit(&mut |open| match open {
            Open::Leaf(_) | Open::Optional(None) => is_replaced = self.dice.one_in(3),
            Open::Optional(Some(inner)) => self.edit(inner, data),
            Open::Tuple(items) => {
                (0..).zip(items).for_each(|(at, it): (usize, _)| self.edit(it, &mut data[at]))
            }
            Open::Rows(rows, growth) => self.edit_rows(rows, growth, data.as_array_mut().unwrap()),
            Open::Entries(rows) => self.edit_entries(rows, data.as_object_mut().unwrap()),
            Open::Struct(fields) => self.edit_fields(fields, data),
            Open::Variant(tagging, name, content) => match content {
                Content::Unit => {}
                Content::Fields(fields) => self.edit_fields(fields, inside(tagging, name, data)),
                Content::Newtype(field) if field.access == Access::Input => {
                    self.edit(field.value, inside(tagging, name, data))
                }
                Content::Newtype(field) if self.dice.one_in(3) => {
                    self.retype(field.value, inside(tagging, name, data))
                }
                Content::Newtype(_) => {}
            },
        });
        // Nothing would be left to say that it is there, or which variant it is.
        self.can_post &= was_blank || !is_blank(&wire::unmarked(data)) || choice(node).is_none();
        if is_replaced {
            self.retype(node, data);
            // Like a row that is added, it could be taken for one that is gone.
            self.needs_markers |= has_field(node, &is_protected);
        }
    }

    fn retype(&mut self, node: &mut dyn Node, data: &mut Value) {
        node.remake(self.dice);
        *data = Value::Null;
        self.enter(node, data);
    }

    fn edit_fields(&mut self, fields: Vec<Field<'_>>, data: &mut Value) {
        let before = data.clone();
        for field in fields_to_fill(fields, data) {
            let shows = |data: &Value| field.shown_by.is_none_or(|switch| data[switch] == true);
            match field.access {
                _ if !shows(data) && shows(&before) => field.value.reset(),
                _ if !shows(data) => {}
                Access::Input if field.is_flattened => self.edit_flattened(field.value, data),
                Access::Input => self.edit_input(field, data),
                Access::WriteOnly if !field.is_flattened => self.edit_secret(field, data),
                // Whatever is sent for these must make no difference.
                Access::ReadOnly | Access::Output | Access::Removed | Access::Skipped
                    if self.dice.one_in(4) =>
                {
                    data.as_object_mut().unwrap().remove(field.name);
                    self.needs_markers = true;
                }
                _ => {}
            }
        }
    }

    fn edit_input(&mut self, field: Field<'_>, data: &mut Value) {
        let (old, was) = (data[field.name].clone(), choice(field.value));
        if was.is_some() && self.dice.one_in(4) {
            // A post cannot take away what has no inputs.
            self.can_post &= !has_field(field.value, &is_protected);
            self.can_post &= !has_field(field.value, &|it| it.shown_by.is_some());
            // Another variant, or none, gets nothing of what was stored.
            if (0..8).any(|_| field.value.remake_if(self.dice, &|new| choice(new) != was)) {
                data[field.name] = Value::Null;
                self.can_post &= !is_blank(&old);
                self.enter(field.value, &mut data[field.name]);
                self.can_post &= !(field.has_default && is_blank(&data[field.name]));
                return;
            }
        }
        self.edit(field.value, &mut data[field.name]);
        self.can_post &= old == data[field.name]
            || !is_blank(&data[field.name])
            || (old.is_array() && was.is_none())
            || old.is_boolean();
        if field.has_alias && self.dice.one_in(2) {
            let value = data.as_object_mut().unwrap().remove(field.name).unwrap();
            data[format!("old_{}", field.name)] = value;
            self.can_patch = false;
        }
    }

    fn edit_secret(&mut self, field: Field<'_>, data: &mut Value) {
        let (mut is_single, mut is_optional) = (false, false);
        field.value.visit(&mut |open| match open {
            Open::Leaf(typed) => is_single = typed.is_string(),
            Open::Optional(Some(_)) => is_optional = true,
            _ => {}
        });
        if is_single && self.dice.one_in(3) {
            self.retype(field.value, &mut data[field.name]);
        } else if is_optional && self.dice.one_in(3) {
            while choice(field.value) != Some("") {
                field.value.remake(self.dice);
            }
            data[format!("_clear_stored_{}", field.name)] = true.into();
        }
    }

    fn edit_flattened(&mut self, node: &mut dyn Node, data: &mut Value) {
        let mut is_there = true;
        node.visit(&mut |open| is_there = !matches!(open, Open::Optional(None)));
        if is_there {
            self.edit(node, data);
            self.can_post &= choice(node)
                .is_none_or(|name| data.get(name).is_none_or(|it| !is_blank(&wire::unmarked(it))));
        }
    }

    fn edit_rows(&mut self, rows: &mut dyn Rows, growth: Growth, data: &mut Vec<Value>) {
        let before = data.clone();
        let looks: Vec<_> = data.iter().map(wire::unmarked).collect();
        self.needs_markers |= (1..looks.len()).any(|row| looks[..row].contains(&looks[row]));
        // Which row of a hash set is where cannot be told from outside once one has been opened.
        let can_edit = growth != Growth::Set || self.are_aligned(rows, data);
        let copied =
            (growth == Growth::List && !data.is_empty() && self.dice.one_in(5)).then_some(0);
        let has_conditions =
            (0..rows.count()).any(|row| has_field(rows.row(row), &|it| it.shown_by.is_some()));
        for row in (0..rows.count()).filter(|&row| can_edit && Some(row) != copied) {
            if self.dice.one_in(2) {
                self.edit(rows.row(row), &mut data[row]);
            }
        }
        // Only its marker keeps the hidden fields of a row that is both changed and moved.
        let (edited, is_edited) = (data.clone(), *data != before);
        if let Some(row) = copied {
            rows.copy(row);
            data.insert(row + 1, data[row].clone());
            self.enter_copy(rows.row(row + 1), &mut data[row + 1]);
        } else if data.len() > 1 && can_edit && self.dice.one_in(2) {
            let (a, b) = (self.dice.below(data.len()), self.dice.below(data.len()));
            rows.exchange(a, b);
            data.swap(a, b);
            self.needs_markers |= growth == Growth::Fixed;
        }
        if growth != Growth::Fixed
            && copied.is_none()
            && can_edit
            && !data.is_empty()
            && self.dice.one_in(3)
        {
            let row = self.dice.below(data.len());
            // A page need not post the marker of a row without protected values, so a blank one stays.
            self.can_post &=
                !is_blank(&wire::unmarked(&data[row])) || has_field(rows.row(row), &is_protected);
            rows.delete(row);
            data.remove(row);
        }
        if growth != Growth::Fixed && self.dice.one_in(3) {
            rows.add(self.dice);
            data.push(Value::Null);
            self.enter(rows.row(data.len() - 1), data.last_mut().unwrap());
            self.needs_markers = true;
        }
        let looks_like_another = |(row, edited): (usize, &Value)| {
            let look = wire::unmarked(edited);
            look != looks[row] && looks.contains(&look)
        };
        self.needs_markers |= edited.iter().enumerate().any(looks_like_another);
        self.needs_markers |= has_conditions && is_edited && *data != edited;
        // Inputs cannot tell an empty list or entry from none, so it may stay where its row was.
        self.can_post &= *data == edited || !before.iter().any(wire::has_empty_collection);
        // Only the stored value can give free JSON its types back, so its row must be known.
        let has_free_json = (0..rows.count()).any(|row| has_free_json(rows.row(row)));
        self.can_post &= *data == before || !(has_free_json || has_conditions);
        self.can_post &= *data == before || !data.iter().chain(&before).any(is_blank);
        // A variant with `None` and one with an empty list post the same: their tag.
        let is_only_a_tag = |row: &Value| {
            let mut members = row.as_object().into_iter().flatten();
            row.is_object() && members.all(|(key, it)| key.starts_with("tag") || is_blank(it))
        };
        self.can_post &= *data == before || !before.iter().any(is_only_a_tag);
        // A post has nothing for an entry without inputs, so it is kept in whichever row has its place.
        let has_kept_entries = (0..rows.count()).any(|row| has_output_in_map(rows.row(row)));
        self.can_post &= *data == before || !has_kept_entries;
        // The same goes for a blank row inside, which a post leaves out.
        self.can_post &= *data == before || !before.iter().any(wire::has_blank_row);
    }

    /// Brings the rows of a set into the order of `data`, going by the texts that they show.
    fn are_aligned(&mut self, rows: &mut dyn Rows, data: &[Value]) -> bool {
        (0..data.len()).all(|place| {
            let shown = data[place].to_string();
            let found = (place..rows.count())
                .find(|&row| first_name(rows.row(row)).is_some_and(|it| shown.contains(&it)));
            found.map(|row| rows.exchange(place, row)).is_some()
        })
    }

    fn edit_entries(&mut self, rows: &mut dyn Rows, data: &mut Map<String, Value>) {
        for row in (0..rows.count()).rev() {
            let key = entry(rows.row(row), &mut |_, _| {});
            let key = data.keys().find(|it| it.eq_ignore_ascii_case(&key)).unwrap().clone();
            let before = data[&key].clone();
            if self.dice.one_in(5) {
                // With its other fields hidden, an entry may be only unticked boxes.
                let may_be_blank = has_field(rows.row(row), &|it| it.shown_by.is_some());
                self.can_post &= !is_blank(&before) && !may_be_blank;
                self.can_post &= !has_field(rows.row(row), &is_protected);
                rows.delete(row);
                data.remove(&key);
            } else {
                entry(rows.row(row), &mut |_, value| self.edit(value, &mut data[&key]));
                self.can_post &= before == data[&key] || !is_blank(&data[&key]);
            }
        }
        if self.dice.one_in(3) {
            rows.add(self.dice);
            self.enter_entry(rows.row(rows.count() - 1), data);
        }
    }

    /// Fills in a copied row. It keeps its marker, and gets what it needs to be a row of its own.
    fn enter_copy(&mut self, node: &mut dyn Node, data: &mut Value) {
        let copied = std::mem::take(data);
        node.remake(self.dice);
        self.enter(node, data);
        if let (Some(marker), true) = (copied.get(wire::MARKER), data.is_object()) {
            data[wire::MARKER] = marker.clone();
        }
        self.needs_markers = true;
    }

    /// Types a new value in full. What cannot be typed gets its default.
    pub fn enter(&mut self, node: &mut dyn Node, data: &mut Value) {
        // A post has only texts for it.
        self.can_post &= !node.is_free_json();
        let mut is_struct = false;
        node.visit(&mut |open| is_struct = matches!(open, Open::Struct(_) | Open::Variant(..)));
        node.visit(&mut |open| match open {
            Open::Leaf(typed) => *data = typed,
            Open::Optional(None) => {}
            Open::Optional(Some(inner)) => {
                self.enter(inner, data);
                self.can_post &= !is_blank(data);
            }
            Open::Tuple(items) => {
                *data = items.into_iter().map(|item| self.entered(item)).collect()
            }
            Open::Rows(rows, _) => {
                *data = (0..rows.count()).map(|row| self.entered(rows.row(row))).collect()
            }
            Open::Entries(rows) => {
                let entries = object(data);
                (0..rows.count()).for_each(|row| self.enter_entry(rows.row(row), entries));
            }
            Open::Struct(fields) => self.enter_fields(fields, data),
            Open::Variant(tagging, name, content) => {
                self.enter_variant(tagging, name, content, data)
            }
        });
        // A renderer fills in the default marker.
        if is_struct && data.is_object() {
            data[wire::MARKER] = "new".into();
        }
    }

    fn entered(&mut self, node: &mut dyn Node) -> Value {
        let mut data = Value::Null;
        self.enter(node, &mut data);
        self.can_post &= !is_blank(&data);
        data
    }

    fn enter_entry(&mut self, row: &mut dyn Node, data: &mut Map<String, Value>) {
        entry(row, &mut |key, value| drop(data.insert(key.to_owned(), self.entered(value))));
    }

    fn enter_variant(
        &mut self,
        tagging: Tagging,
        name: &'static str,
        content: Content<'_>,
        data: &mut Value,
    ) {
        if let Tagging::Internal(tag) | Tagging::Adjacent(tag, _) = tagging {
            data[tag] = name.into();
        }
        match (content, tagging) {
            (Content::Unit, Tagging::External) if data.is_object() => {
                data[name] = Value::Null;
                (self.can_post, self.can_patch) = (false, false);
            }
            (Content::Unit, Tagging::External) => *data = name.into(),
            (Content::Unit, _) => {}
            (Content::Fields(fields), _) => self.enter_fields(fields, inside(tagging, name, data)),
            (Content::Newtype(field), _) => self.enter(field.value, inside(tagging, name, data)),
        }
        self.can_post &= data.is_string() || !is_blank(inside(tagging, name, &mut data.clone()));
    }

    fn enter_fields(&mut self, fields: Vec<Field<'_>>, data: &mut Value) {
        object(data);
        for field in fields_to_fill(fields, data) {
            let is_shown = field.shown_by.is_none_or(|switch| data[switch] == true);
            match field.access {
                Access::Input | Access::InputKey | Access::WriteOnly
                    if is_shown && field.is_flattened =>
                {
                    self.enter(field.value, data);
                }
                Access::Input | Access::InputKey | Access::WriteOnly if is_shown => {
                    self.enter(field.value, &mut data[field.name]);
                    let is_secret = field.access == Access::WriteOnly;
                    self.can_post &=
                        !((field.has_default || is_secret) && is_blank(&data[field.name]));
                }
                _ => field.value.reset(),
            }
        }
    }
}

/// With `data` rather than `instance`, serde gives the fields that it skips their defaults.
pub fn forget_skipped(node: &mut dyn Node) {
    let forget = |field: Field<'_>| match field.access {
        Access::Skipped | Access::Output | Access::OutputKey => field.value.reset(),
        _ => forget_skipped(field.value),
    };
    node.visit(&mut |open| match open {
        Open::Optional(Some(inner)) => forget_skipped(inner),
        Open::Tuple(items) => items.into_iter().for_each(forget_skipped),
        Open::Rows(rows, _) | Open::Entries(rows) => {
            (0..rows.count()).for_each(|it| forget_skipped(rows.row(it)))
        }
        Open::Struct(fields) | Open::Variant(_, _, Content::Fields(fields)) => {
            fields.into_iter().for_each(forget)
        }
        Open::Variant(_, _, Content::Newtype(field)) => forget(field),
        _ => {}
    });
}

/// The name of a value's variant, which is empty for `None`.
pub fn choice(node: &mut dyn Node) -> Option<&'static str> {
    let mut choice = None;
    node.visit(&mut |open| {
        choice = match open {
            Open::Variant(_, name, _) => Some(name),
            Open::Optional(inner) => Some(if inner.is_some() { "Some" } else { "" }),
            _ => None,
        }
    });
    choice
}

/// The JSON of a text that only this row has.
fn first_name(node: &mut dyn Node) -> Option<String> {
    let mut name = None;
    node.visit(&mut |open| {
        name = match open {
            Open::Leaf(typed) => typed.is_string().then(|| typed.to_string()),
            Open::Struct(fields) | Open::Variant(_, _, Content::Fields(fields)) => fields
                .into_iter()
                .find(|it| it.name.starts_with("name"))
                .and_then(|it| first_name(it.value)),
            _ => None,
        }
    });
    name
}

/// Visits the value of a map's entry with its key as text, and gives that key.
fn entry(row: &mut dyn Node, visit: &mut dyn FnMut(&str, &mut dyn Node)) -> String {
    let mut text = String::new();
    in_entry(row, &mut |key, value| {
        text = typed_text(key).expect("a key is a single value");
        visit(&text, value);
    });
    text
}

/// Where the content of a variant is.
fn inside<'v>(tagging: Tagging, name: &str, data: &'v mut Value) -> &'v mut Value {
    match tagging {
        Tagging::External => &mut data[name],
        Tagging::Adjacent(_, content) => &mut data[content],
        Tagging::Internal(_) | Tagging::Untagged => data,
    }
}

fn object(data: &mut Value) -> &mut Map<String, Value> {
    if data.is_null() {
        *data = json!({});
    }
    data.as_object_mut().unwrap()
}

fn is_protected(field: &mut Field<'_>) -> bool {
    field.access != Access::Input
}

/// Whether a field anywhere in a value is `wanted`.
pub fn has_field(node: &mut dyn Node, wanted: &dyn Fn(&mut Field<'_>) -> bool) -> bool {
    let is_or_has = |mut it: Field<'_>| wanted(&mut it) || has_field(it.value, wanted);
    let mut found = false;
    node.visit(&mut |open| {
        found = match open {
            Open::Struct(fields) | Open::Variant(.., Content::Fields(fields)) => {
                fields.into_iter().any(is_or_has)
            }
            Open::Variant(.., Content::Newtype(field)) => is_or_has(field),
            other => any_item(other, &|item| has_field(item, wanted)),
        }
    });
    found
}

fn has_free_json(node: &mut dyn Node) -> bool {
    let mut found = node.is_free_json() || has_field(node, &|it| has_free_json(it.value));
    node.visit(&mut |open| found |= any_item(open, &has_free_json));
    found
}

fn has_output_in_map(node: &mut dyn Node) -> bool {
    let is_output = |it: &mut Field<'_>| matches!(it.access, Access::Output | Access::OutputKey);
    let mut found = has_field(node, &|it| has_output_in_map(it.value));
    node.visit(&mut |open| match open {
        Open::Entries(_) => found |= any_item(open, &|entry| has_field(entry, &is_output)),
        other => found |= any_item(other, &has_output_in_map),
    });
    found
}

fn any_item(open: Open<'_>, test: &dyn Fn(&mut dyn Node) -> bool) -> bool {
    match open {
        Open::Optional(Some(inner)) => test(inner),
        Open::Tuple(items) => items.into_iter().any(test),
        Open::Rows(rows, _) | Open::Entries(rows) => (0..rows.count()).any(|it| test(rows.row(it))),
        _ => false,
    }
}

/// The fields that a person fills in, each switch before the fields that it shows.
fn fields_to_fill<'v>(mut fields: Vec<Field<'v>>, data: &Value) -> Vec<Field<'v>> {
    fields.sort_by_key(|field| field.shown_by.is_some());
    // Hiding such a value mixes its default with what is protected, which a plain test covers.
    let switches_to_leave: Vec<_> = (fields.iter_mut())
        .filter_map(|it| it.shown_by.filter(|_| has_field(it.value, &is_protected)))
        .collect();
    fields.retain(|it| !(switches_to_leave.contains(&it.name) && data[it.name] == true));
    fields
}
