//! `Table`: many values in HTML, one in each row.

use std::collections::HashMap;
use std::fmt;

use super::{Classes, Markup, Theme};
use crate::error::pointer;
use crate::model::{Model, Sort, Widget};
use crate::render::display::{Outline, Position};
use crate::render::emit::{ListedField, listed_fields};

/// A table of values, from [`Form::table`](crate::Form::table). `Display` writes it as HTML.
///
/// A column is named by the `key` that [`Form::columns`](crate::Form::columns) gives it, such as
/// `name` or `address.city`.
#[derive(Clone)]
#[must_use]
pub struct Table {
    /// What a screen reader calls the table.
    label: Markup,
    columns: Vec<Column>,
    rows: Vec<Row>,
    text_if_empty: String,
    theme: Theme,
}

#[derive(Clone, Default)]
struct Column {
    key: String,
    /// The JSON Pointer to the column's value in each row.
    path: String,
    title: Markup,
    is_number: bool,
    sort: Option<Sort>,
    link: Option<String>,
}

#[derive(Clone)]
struct Row {
    texts: Vec<String>,
    link: Option<String>,
}

impl Table {
    pub(crate) fn new(model: &Model) -> Self {
        let mut listed = listed_fields(model);
        listed.retain(|it| it.field.shape.widget() != Some(Widget::Hidden));
        // A billing and a shipping address must not both have a column "City".
        let title = |it: &ListedField<'_>| {
            let is_shared = listed.iter().filter(|other| other.title() == it.title()).count() > 1;
            match it.outer_label.filter(|_| is_shared) {
                Some(outer) => format!("{outer}, {}", it.title()),
                None => it.title().to_owned(),
            }
        };
        let columns = listed.iter().map(|it| Column {
            key: it.index(),
            path: it.keys.iter().fold(String::new(), |path, key| pointer::join(path, key)),
            title: Markup::text(&title(it)),
            is_number: it.field.shape.is_quantity(),
            ..Column::default()
        });
        Self {
            label: Markup::text(
                model.root.look.label.as_ref().unwrap_or(&model.words.value).as_str(),
            ),
            columns: columns.collect(),
            rows: Vec::new(),
            text_if_empty: model.words.nothing_found.as_str().into(),
            theme: Theme::default(),
        }
    }

    pub(crate) fn add_row(&mut self, value: &Outline) {
        let (mut by_path, mut open) = (HashMap::new(), vec![(String::new(), value)]);
        while let Some((outer, value)) = open.pop() {
            for part in value.visible_parts() {
                let path = format!("{outer}{}", part.step);
                by_path.extend(
                    part.text.as_deref().map(|text| (format!("{path}{}", part.tag_step), text)),
                );
                open.extend(part.is_struct.then_some((path, part)));
            }
        }
        let text = |column: &Column| by_path.get(&*column.path).copied().unwrap_or_default().into();
        self.rows.push(Row { texts: self.columns.iter().map(text).collect(), link: None });
    }

    /// The table for the rows of a list, if each is a struct with the same plain fields.
    pub(super) fn of_rows(list: &Outline, theme: Theme) -> Option<Self> {
        let first = list.parts.first()?;
        let labels = |row| Outline::visible_parts(row).map(|it| &it.label);
        let fits = |row| {
            Outline::visible_parts(row).all(|it| it.parts.is_empty())
                && labels(row).eq(labels(first))
        };
        if !list.parts.iter().all(|row| row.place == Position::Row && row.is_struct && fits(row)) {
            return None;
        }
        let titles = first.visible_parts().map(|it| Markup::text(&it.label));
        let texts = |row| {
            Outline::visible_parts(row).map(|it| it.text.clone().unwrap_or_default()).collect()
        };
        let mut table =
            Self::of_texts(Markup::text(&list.label), titles, list.parts.iter().map(texts));
        for (column, part) in table.columns.iter_mut().zip(first.visible_parts()) {
            column.is_number = part.is_number;
        }
        Some(table.theme(theme))
    }

    pub(super) fn of_texts(
        label: Markup,
        titles: impl Iterator<Item = Markup>,
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Self {
        Self {
            label,
            columns: titles.map(|title| Column { title, ..Column::default() }).collect(),
            rows: rows.map(|texts| Row { texts, link: None }).collect(),
            text_if_empty: String::new(),
            theme: Theme::default(),
        }
    }

    /// Sets which CSS classes the elements get, such as those of Bootstrap.
    pub fn theme(mut self, theme: Theme) -> Self {
        self.theme = theme;
        self
    }

    /// Makes the first cell of each row a link. `urls` has one for each value, in the same order.
    pub fn row_links(mut self, urls: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.rows.iter_mut().zip(urls).for_each(|(row, url)| row.link = Some(url.into()));
        self
    }

    /// Makes the titles of columns links, for sorting. `url` gets a column's key, and returns the
    /// link's URL, or `None` for no link.
    pub fn sort_links(mut self, mut url: impl FnMut(&str) -> Option<String>) -> Self {
        self.columns.iter_mut().for_each(|column| column.link = url(&column.key));
        self
    }

    /// Marks the column with this key as the one that the rows are sorted by. It does not sort
    /// them.
    pub fn sorted_by(mut self, key: &str, order: Sort) -> Self {
        self.columns.iter_mut().for_each(|it| it.sort = (it.key == key).then_some(order));
        self
    }

    pub(super) fn draw(&self, out: &mut Markup) {
        let classes = self.theme.classes();
        // A table may be wider than a phone, and what scrolls must be in the reach of a keyboard.
        out.open("<div", classes.table_frame).raw("\" role=\"group\" tabindex=\"0\"");
        out.raw(" aria-label=\"")
            .add(&self.label)
            .open("\"><table", classes.table)
            .raw("\"><thead><tr>");
        self.columns.iter().for_each(|column| column.draw_title(classes, out));
        out.raw("</tr></thead><tbody>");
        for row in &self.rows {
            out.raw("<tr>");
            for (index, (column, text)) in self.columns.iter().zip(&row.texts).enumerate() {
                column.open_cell("<td", classes, out).raw(">");
                match row.link.as_ref().filter(|_| index == 0) {
                    Some(url) => open_link(url, out)
                        .lines(if text.is_empty() { "…" } else { text })
                        .raw("</a>"),
                    None => out.lines(text),
                }
                .raw("</td>");
            }
            out.raw("</tr>");
        }
        if self.rows.is_empty() {
            out.raw("<tr><td colspan=\"").number(self.columns.len().max(1)).raw("\">");
            out.escaped(&self.text_if_empty).raw("</td></tr>");
        }
        out.raw("</tbody></table></div>");
    }
}

impl Column {
    fn draw_title(&self, classes: &Classes, out: &mut Markup) {
        let (order, arrow) = match self.sort {
            Some(Sort::Ascend) => {
                (" aria-sort=\"ascending\"", "<span aria-hidden=\"true\"> ▲</span>")
            }
            Some(Sort::Descend) => {
                (" aria-sort=\"descending\"", "<span aria-hidden=\"true\"> ▼</span>")
            }
            None => ("", ""),
        };
        self.open_cell("<th scope=\"col\"", classes, out).raw(order).raw(">");
        match &self.link {
            Some(url) => open_link(url, out).add(&self.title).raw("</a>"),
            None => out.add(&self.title),
        };
        out.raw(arrow).raw("</th>");
    }

    fn open_cell<'o>(
        &self,
        tag: &'static str,
        classes: &Classes,
        out: &'o mut Markup,
    ) -> &'o mut Markup {
        if self.is_number { out.open(tag, classes.number).raw("\"") } else { out.raw(tag) }
    }
}

fn open_link<'o>(url: &str, out: &'o mut Markup) -> &'o mut Markup {
    out.raw("<a href=\"").add(&Markup::url(url)).raw("\">")
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Markup::default();
        self.draw(&mut out);
        formatter.write_str(out.as_str())
    }
}

/// Shows none of the data, which may be personal.
impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Table").field("rows", &self.rows.len()).finish_non_exhaustive()
    }
}
