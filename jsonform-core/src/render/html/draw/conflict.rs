//! Draws what another person has saved in the meantime, and the ways to go on.

use super::Drawer;
use crate::inputs::rebase::TheirChange;
use crate::render::html::Table;
use crate::render::html::verb::Verb;

/// How far a person has got with a conflict.
#[derive(Clone)]
pub(crate) enum Conflict {
    /// The stored value has a new version, of which the button that keeps the edits has a hash.
    Found { changes: Vec<TheirChange>, version_hash: String },
    /// A stored row has changed, and the form has no version to say how.
    StaleRow,
    /// The edits have just been put on top of the stored value.
    Merged,
}

impl Drawer<'_> {
    pub(super) fn conflict(&mut self, conflict: &Conflict) {
        let (classes, words) = (self.classes, &self.page.words);
        self.out.open("<div", classes.message);
        if let Conflict::Merged = conflict {
            self.out
                .raw("\" role=\"status\" tabindex=\"-1\" autofocus>")
                .add(&words.merged)
                .raw("</div>");
            return;
        }
        self.out.raw("\">");
        if let Conflict::Found { changes, .. } = conflict
            && !changes.is_empty()
        {
            self.out
                .open("<h2", classes.summary_title)
                .raw("\">")
                .add(&words.their_changes)
                .raw("</h2>");
            self.their_changes(changes);
        }
        if matches!(conflict, Conflict::Found { .. }) && self.page.has_secrets {
            self.out.raw("<p>").add(&words.hidden_changes).raw("</p>");
        }
        self.out.open("<div", classes.buttons).raw("\">");
        if let Conflict::Found { version_hash, .. } = conflict {
            self.page_button(Verb::KeepMine, version_hash, classes.submit);
        }
        self.page_button(Verb::DropMine, "", classes.other_submit);
        self.out.raw("</div></div>");
    }

    /// A column that would be empty is left out.
    fn their_changes(&mut self, changes: &[TheirChange]) {
        type Cell = fn(&TheirChange) -> Option<&str>;
        let words = &self.page.words;
        let all: [(_, Cell); 4] = [
            (&words.field, |it| Some(&it.trail)),
            (&words.before, |it| it.before.as_deref()),
            (&words.saved_now, |it| Some(&it.theirs)),
            (&words.yours, |it| it.mine.as_deref()),
        ];
        let columns = Vec::from_iter(
            all.iter().filter(|(_, cell)| changes.iter().any(|it| cell(it).is_some())),
        );
        let text = |text: Option<&str>| {
            text.map_or("", |it| if it.is_empty() { "–" } else { it }).to_owned()
        };
        let rows = changes
            .iter()
            .map(|change| columns.iter().map(|(_, cell)| text(cell(change))).collect());
        let titles = columns.iter().map(|(title, _)| (*title).clone());
        Table::of_texts(words.their_changes.clone(), titles, rows)
            .theme(self.style.theme)
            .draw(&mut self.out);
    }
}
