//! `Detail`: one value in HTML, to be read and not edited.

use std::fmt;

use super::{Markup, Table, Theme};
use crate::render::display::Outline;

/// A value's labels and texts, from [`Form::detail`](crate::Form::detail). `Display` writes them as
/// a description list in HTML.
#[must_use]
pub struct Detail {
    outline: Outline,
    theme: Theme,
}

impl Detail {
    pub(crate) fn new(outline: Outline) -> Self {
        Self { outline, theme: Theme::default() }
    }

    /// Sets which CSS classes the elements get, such as those of Bootstrap.
    pub fn theme(mut self, theme: Theme) -> Self {
        self.theme = theme;
        self
    }

    /// Draws values, with those of one group together where its first one is.
    fn list(&self, values: &[&Outline], heeds_groups: bool, out: &mut Markup) {
        out.open("<dl", self.theme.classes().detail).raw("\">");
        let mut drawn_groups = Vec::new();
        for value in values {
            match value.group.as_ref().filter(|_| heeds_groups) {
                None => self.entry(&value.label, !value.parts.is_empty(), out, &|out| {
                    self.content(value, out)
                }),
                Some(title) if drawn_groups.contains(&title) => {}
                Some(title) => {
                    drawn_groups.push(title);
                    let members = values.iter().copied().filter(|it| it.group == value.group);
                    let members = Vec::from_iter(members);
                    self.entry(title, true, out, &|out| self.list(&members, false, out));
                }
            }
        }
        out.raw("</dl>");
    }

    /// A value with parts stands below its label, as it needs the whole width.
    fn entry(&self, label: &str, has_parts: bool, out: &mut Markup, content: &dyn Fn(&mut Markup)) {
        let classes = self.theme.classes();
        let [entry, term, description] = match has_parts {
            true => [classes.detail_section, classes.detail_title, classes.detail_parts],
            false => [classes.detail_entry, classes.detail_label, classes.detail_text],
        };
        out.open("<div", entry).open("\"><dt", term).raw("\">").escaped(label);
        content(out.open("</dt><dd", description).raw("\">"));
        out.raw("</dd></div>");
    }

    fn content(&self, value: &Outline, out: &mut Markup) {
        let (text, parts) =
            (value.text.as_deref().unwrap_or_default(), Vec::from_iter(value.visible_parts()));
        out.lines(text).raw_if(text.is_empty() && parts.is_empty(), "–");
        match Table::of_rows(value, self.theme) {
            _ if parts.is_empty() => {}
            Some(table) => table.draw(out),
            None => self.list(&parts, true, out),
        }
    }
}

impl fmt::Display for Detail {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (root, mut out) = (&self.outline, Markup::default());
        let values = match root.is_struct {
            true => Vec::from_iter(root.visible_parts()),
            false => Vec::from_iter(root.is_visible().then_some(root)),
        };
        self.list(&values, true, &mut out);
        formatter.write_str(out.as_str())
    }
}

/// Shows none of the data, which may be personal.
impl fmt::Debug for Detail {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Detail").finish_non_exhaustive()
    }
}
