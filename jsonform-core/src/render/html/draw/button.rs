//! Draws the buttons that redraw the form rather than submit it.

use super::{Drawer, Value};
use crate::inputs::page_names::INTENT;
use crate::model::Blank;
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part};

impl<'d> Drawer<'d> {
    /// Draws a button for the value that the cursor is at. Its `aria-label` names that value too, as
    /// in "Remove: Line 2".
    #[inline]
    pub(super) fn button(&mut self, verb: Verb, value: &Value<'_>) {
        let start = self.out.len();
        let replaces_secret = verb == Verb::Open && value.input.field.blank == Blank::KeepsStored;
        let word = if replaces_secret && !value.is_new {
            &self.page.words.replace
        } else {
            self.word(verb)
        };
        let out =
            self.out.open("<button type=\"submit\"", self.classes.button).raw("\"").intent(verb);
        out.add(&self.cursor.name).raw("\" aria-label=\"").add(word).raw(": ");
        if let Some(row) = value.row_title.filter(|_| value.is_apart && value.input.is_field) {
            row.write(out).raw(", ");
        }
        value.title.write(out).raw("\">").add(word).raw("</button>");
        self.finish(Part::Button, start, value);
    }

    /// Draws a button for the whole page, whose value has `name` after its verb.
    pub(super) fn page_button(&mut self, verb: Verb, name: &str, class: &'static str) {
        let (start, word) = (self.out.len(), self.word(verb));
        let out = self.out.open("<button type=\"submit\"", class).raw("\"").intent(verb);
        out.escaped(name).raw("\">").add(word).raw("</button>");
        self.finish(Part::Button, start, &self.frame.root());
    }

    /// Draws those of the buttons that a person may use, with an element of `class` around them.
    #[inline]
    pub(super) fn buttons(
        &mut self,
        all: impl Iterator<Item = Verb>,
        class: &'static str,
        value: &Value<'_>,
    ) {
        let mut all = all.filter(|_| value.lock.is_none()).peekable();
        if all.peek().is_some() {
            self.out.open("<div", class).raw("\">");
            all.for_each(|verb| self.button(verb, value));
            self.out.raw("</div>");
        }
    }

    #[inline]
    fn word(&self, verb: Verb) -> &'d Markup {
        let words = &self.page.words;
        match verb {
            Verb::Add | Verb::Open => &words.add,
            Verb::Remove | Verb::Discard => &words.remove,
            Verb::Up => &words.move_up,
            Verb::Down => &words.move_down,
            Verb::Update | Verb::Check => &words.update,
            Verb::Search => &words.search,
            Verb::Back => &words.back,
            Verb::Next => &words.next,
            Verb::KeepMine => &words.keep_mine,
            Verb::DropMine => &words.drop_mine,
        }
    }
}

/// The buttons of the row at `index` of a list.
pub(super) fn row_verbs(list: &Value<'_>, index: usize) -> impl Iterator<Item = Verb> + use<> {
    let (rules, len) = (list.input.rows, list.values.parts.len());
    [Verb::Up, Verb::Down, Verb::Remove]
        .into_iter()
        .filter(move |it| it.is_allowed(rules, index, len))
}

impl Markup {
    /// Writes the attributes of a button that redraws the form, and leaves its `value` open for the
    /// input's name. Turbo would drop the answer, as that has the status 200.
    #[inline]
    pub(super) fn intent(&mut self, verb: Verb) -> &mut Self {
        self.raw(" formnovalidate data-turbo=\"false\" name=\"").raw(INTENT);
        self.raw("\" value=\"").raw(verb.prefix())
    }
}
