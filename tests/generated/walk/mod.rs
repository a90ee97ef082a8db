//! A person wanders through a drawn edit form. Each step changes the page, and the Rust value that
//! the person means. In the end the form must save just that value.

mod enter;
mod tab;

use std::cell::{Cell, RefCell};

use jsonform::{Error, Errors};

use self::enter::{Spot, add_entry, enter, hidden_fields, pick, prepare, remake};
use self::tab::Tab;
use crate::access::Access;
use crate::case::{Case, Subject};
use crate::leaves::SECRET;
use crate::person::{choice, has_field};
use crate::specimen::{
    Child, Content, Dice, Field, Growth, Node, Open, Rows, for_each_child, in_entry, typed_text,
};

const WALKS: u64 = 4;
const STEPS: usize = 6;

pub fn saves_what_was_meant<T: Subject>(case: Case) {
    for round in 0..WALKS {
        let dice = &mut case.dice(round);
        let stored = T::make(dice);
        let (form, saved, must_fail) =
            (case.edit_form(&stored), RefCell::new(None), Cell::new(false));
        let server = |body: &str| {
            let errors = match form.read_urlencoded(body) {
                Ok(_) if must_fail.get() => Errors::from(Error::new("taken", "Try again")),
                Ok(value) => return saved.replace(Some(value)).and(None),
                Err(errors) => errors,
            };
            let page = form.redraw("", body, errors.clone()).to_string();
            assert!(!page.contains(SECRET), "{page}");
            Some((errors, page))
        };
        let mut tab = Tab::new(&form.html().to_string(), &server);
        let (mut meant, mut is_struct) = (stored.clone(), false);
        meant.visit(&mut |open| is_struct = matches!(open, Open::Struct(_)));
        let root = Spot::root(if is_struct { "" } else { "value" });
        for _ in 0..STEPS {
            // Not every value has something to change.
            (0..8).any(|_| Walker { tab: &mut tab, dice }.step(&mut meant, &root, false));
            if dice.one_in(5) {
                must_fail.set(true);
                tab.submit();
                must_fail.set(false);
            }
        }
        must_fail.set(true);
        tab.submit();
        must_fail.set(false);
        tab.retype_secrets();
        tab.submit();
        assert_eq!(saved.take(), Some(meant), "stored: {stored:?}\nsteps: {:#?}", tab.log);
    }
}

struct Walker<'w, 't> {
    tab: &'w mut Tab<'t>,
    dice: &'w mut Dice,
}

impl Walker<'_, '_> {
    /// Changes one thing in a value, and says whether it has. An optional list that loses its last
    /// row would be `None`, so it `keeps_a_row`.
    fn step(&mut self, node: &mut dyn Node, spot: &Spot, keeps_a_row: bool) -> bool {
        if typed_text(node).is_some() {
            return self.replace(node, spot, &|_| true);
        }
        match choice(node) {
            _ if spot.is_secret => return false,
            Some("" | "Some") if !spot.is_flattened() && self.dice.one_in(2) => {
                return self.renew_option(node, spot);
            }
            Some(variant) if !["", "Some"].contains(&variant) && self.dice.one_in(3) => {
                return self.switch_variant(node, spot, variant);
            }
            _ => {}
        }
        let mut has_changed = false;
        node.visit(&mut |open| {
            has_changed = match open {
                Open::Optional(Some(inner)) => self.step(inner, &spot.of_some(), true),
                Open::Tuple(mut items) => {
                    let index = self.dice.below(items.len());
                    self.step(&mut *items[index], &spot.below(index), false)
                }
                Open::Rows(rows, growth) => self.step_in_rows(rows, growth, spot, keeps_a_row),
                Open::Entries(rows) => self.step_in_entries(rows, spot, keeps_a_row),
                Open::Struct(fields) => self.step_in_fields(fields, &spot.of_fields()),
                Open::Variant(tagging, variant, Content::Fields(fields)) => {
                    self.step_in_fields(fields, &spot.of_variant(tagging, variant))
                }
                Open::Variant(tagging, variant, Content::Newtype(field)) => {
                    let mut spot = spot.of_variant(tagging, variant);
                    spot.is_secret = field.access == Access::WriteOnly;
                    self.step(field.value, &spot, false)
                }
                _ => false,
            }
        });
        has_changed
    }

    fn replace(
        &mut self,
        node: &mut dyn Node,
        spot: &Spot,
        is_wanted: &dyn Fn(&mut dyn Node) -> bool,
    ) -> bool {
        let is_made = remake(node, self.dice, is_wanted);
        if is_made {
            enter(self.tab, node, spot);
        }
        is_made
    }

    /// Removes an optional section and adds it again, or fills in one that is `None`.
    fn renew_option(&mut self, node: &mut dyn Node, spot: &Spot) -> bool {
        let can_discard = self.tab.has_button(&format!("discard:{}", spot.name));
        let is_renewed = (can_discard || choice(node) == Some(""))
            && remake(node, self.dice, &|new| choice(new) == Some("Some"));
        if is_renewed {
            if can_discard {
                self.tab.press("discard", &spot.name);
            }
            self.tab.abandon(&spot.name);
            enter(self.tab, node, spot);
        }
        is_renewed
    }

    /// Fills in the other variant, or only looks at it and comes back.
    fn switch_variant(&mut self, node: &mut dyn Node, spot: &Spot, variant: &'static str) -> bool {
        let old = node.snapshot();
        let is_other = |new: &mut dyn Node| choice(new) != Some(variant);
        if !remake(node, self.dice, &is_other) {
            return false;
        }
        let other = choice(node).unwrap();
        // The page still has what was typed for a variant that it has shown before.
        let was_shown =
            !self.tab.page.select(&format!("[name^='{}']", spot.below(other).name)).is_empty();
        if was_shown || self.dice.one_in(3) {
            node.restore(&*old);
            pick(self.tab, spot, other);
            pick(self.tab, spot, variant);
        } else {
            self.tab.abandon(&spot.name);
            enter(self.tab, node, spot);
        }
        true
    }

    fn step_in_fields(&mut self, mut fields: Vec<Field<'_>>, spot: &Spot) -> bool {
        let hidden = hidden_fields(&mut fields);
        fields.retain(|field| {
            let is_input = matches!(field.access, Access::Input | Access::WriteOnly);
            is_input && !hidden.contains(&field.name) && !field.name.starts_with("switch")
        });
        if fields.is_empty() {
            return false;
        }
        let field = fields.swap_remove(self.dice.below(fields.len()));
        let spot = spot.of_field(&field);
        self.step(field.value, &spot, false)
    }

    fn step_in_rows(
        &mut self,
        rows: &mut dyn Rows,
        growth: Growth,
        list: &Spot,
        keeps_a_row: bool,
    ) -> bool {
        let count = rows.count();
        let row = self.dice.below(count.max(1));
        match (self.dice.below(6), growth) {
            (0, Growth::List | Growth::Set) => {
                let is_added = self.add(rows, &|new| choice(new) != Some(""));
                if is_added {
                    self.tab.press("add", &list.name);
                    enter(self.tab, rows.row(count), &list.below(count));
                }
                return is_added;
            }
            // The page and the value have the rows of a set in different orders.
            _ if count == 0 || growth == Growth::Set => return false,
            (1, Growth::List) if count > usize::from(keeps_a_row) => {
                rows.delete(row);
                self.remove(list, row);
            }
            (2, Growth::List) if row > 0 => {
                rows.exchange(row - 1, row);
                self.tab.press("up", &list.below(row).name);
                let swapped =
                    |it| if it == row { row - 1 } else { it + usize::from(it + 1 == row) };
                self.tab.renumber(&list.name, |it| Some(swapped(it)));
            }
            _ => return self.step(rows.row(row), &list.below(row), false),
        }
        true
    }

    fn step_in_entries(&mut self, rows: &mut dyn Rows, map: &Spot, keeps_a_row: bool) -> bool {
        let count = rows.count();
        let row = self.dice.below(count.max(1));
        match self.dice.below(6) {
            0 if self.add(rows, &|_| true) => add_entry(self.tab, rows.row(count), map, count),
            _ if count == 0 => return false,
            1 if count > usize::from(keeps_a_row) => self.remove_entry(rows, row, map),
            2 | 3 if count > 1 => return self.take_over_key(rows, row, map),
            _ => {
                let spot = map.below(self.number_on_page(rows.row(row), map)).below("value");
                let mut has_changed = false;
                in_entry(rows.row(row), &mut |_, value| {
                    has_changed = self.step(value, &spot, false)
                });
                return has_changed;
            }
        }
        true
    }

    /// Removes one entry, and gives its key to another. That one has none of the stored secrets then.
    fn take_over_key(&mut self, rows: &mut dyn Rows, row: usize, map: &Spot) -> bool {
        let heir = (row + 1) % rows.count();
        let needs_secret = |field: &mut Field<'_>| field.access == Access::WriteOnly;
        if has_field(rows.row(heir), &needs_secret) {
            return self.add_under_old_key(rows, row, map);
        }
        let mut freed = None;
        in_entry(rows.row(row), &mut |key, _| freed = Some(key.snapshot()));
        let key_input = map.below(self.number_on_page(rows.row(heir), map)).below("key");
        let number = self.number_on_page(rows.row(row), map);
        in_entry(rows.row(heir), &mut |key, value| {
            key.restore(&**freed.as_ref().unwrap());
            enter(self.tab, key, &key_input);
            reset_protected(value);
        });
        rows.delete(row);
        self.remove(map, number);
        true
    }

    fn add_under_old_key(&mut self, rows: &mut dyn Rows, row: usize, map: &Spot) -> bool {
        let mut is_made = false;
        in_entry(rows.row(row), &mut |_, value| is_made = remake(value, self.dice, &|_| true));
        if is_made {
            self.remove(map, self.number_on_page(rows.row(row), map));
            let last = rows.count() - 1;
            add_entry(self.tab, rows.row(row), map, last);
        }
        is_made
    }

    /// Adds a row to the value alone, if one is found that can be typed.
    fn add(&mut self, rows: &mut dyn Rows, is_wanted: &dyn Fn(&mut dyn Node) -> bool) -> bool {
        let last = rows.count();
        rows.add(self.dice);
        let is_typable = is_wanted(rows.row(last)) && prepare(rows.row(last), self.dice);
        if !is_typable {
            rows.delete(last);
        }
        is_typable
    }

    fn remove_entry(&mut self, rows: &mut dyn Rows, row: usize, map: &Spot) {
        self.remove(map, self.number_on_page(rows.row(row), map));
        rows.delete(row);
    }

    fn remove(&mut self, list: &Spot, row: usize) {
        self.tab.press("remove", &list.below(row).name);
        self.tab.renumber(&list.name, |it| (it != row).then(|| it - usize::from(it > row)));
    }

    fn number_on_page(&self, entry: &mut dyn Node, map: &Spot) -> usize {
        let mut text = String::new();
        in_entry(entry, &mut |key, _| text = typed_text(key).unwrap());
        let key_at = |row: usize| self.tab.page.value(&map.below(row).below("key").name);
        let found = (0..100).find(|&row| key_at(row).eq_ignore_ascii_case(&text));
        found.unwrap_or_else(|| panic!("{} has no key {text} after {:#?}", map.name, self.tab.log))
    }
}

/// What has no input starts anew in an entry with another key.
fn reset_protected(node: &mut dyn Node) {
    let mut hidden = Vec::new();
    node.visit(&mut |open| {
        if let Open::Struct(mut fields) | Open::Variant(.., Content::Fields(mut fields)) = open {
            hidden = hidden_fields(&mut fields);
        }
    });
    for_each_child(node, &mut |child| match child {
        Child::Field(field) if hidden.contains(&field.name) => field.value.reset(),
        Child::Field(Field { access: Access::Input | Access::InputKey, value, .. })
        | Child::Item(value) => reset_protected(value),
        Child::Field(field) => field.value.reset(),
    });
}
