//! Draws the rows of a list as a table, with a column for each field.

use super::button::row_verbs;
use super::{Drawer, Value};
use crate::inputs::plan::{Control, Fields, Input};

impl Drawer<'_> {
    pub(super) fn rows_as_table(&mut self, list: Value<'_>, row: &Input, fields: &Fields) {
        let (classes, plan) = (self.classes, self.plan);
        let is_column =
            |input: &Input| !matches!(plan.control(input), Control::Fixed | Control::Hidden { .. });
        let out = self.out.open("<div", classes.table_frame).open("\"><table", classes.table);
        out.raw("\"><thead><tr>");
        for input in fields.inputs.iter().filter(|it| is_column(it)) {
            out.open("<th scope=\"col\"", classes.column)
                .raw("\">")
                .add(&self.page.markup(input).label)
                .raw("</th>");
        }
        out.open("<th scope=\"col\"><span", classes.unseen)
            .raw("\">")
            .add(&self.page.words.actions);
        out.raw("</span></th></tr></thead><tbody>");
        for (index, values) in list.values.parts.iter().enumerate() {
            if self.is_full() {
                return;
            }
            let (outer, value) = (self.cursor.enter_row(index), list.row(row, values, index));
            let fields_of_row =
                fields.inputs.iter().zip(&values.parts).map(|(it, values)| value.part(it, values));
            self.out.raw("<tr");
            self.anchor();
            self.out.raw(">");
            fields_of_row
                .clone()
                .filter(|it| is_column(it.input))
                .for_each(|field| self.cell(field));
            self.out.open("<td", classes.cell).raw("\">");
            self.here(row);
            self.companions(values);
            self.of_struct(&values.text, &fields.silent);
            fields_of_row.filter(|it| !is_column(it.input)).for_each(|field| self.member(field));
            self.errors_of(&value);
            self.buttons(row_verbs(&list, index), classes.cell_buttons, &value);
            self.out.raw("</td></tr>");
            self.cursor.leave(outer);
        }
        self.out.raw("</tbody></table></div>");
    }

    fn errors_of(&mut self, value: &Value<'_>) {
        let has_errors = self.errors_here().next().is_some();
        self.errors(has_errors, value);
    }

    fn cell(&mut self, field: Value<'_>) {
        self.out.open("<td", self.classes.cell).also_class(&field.markup.class).raw("\">");
        let outer = self.cursor.enter(&field.input.step);
        let is_taken = self.is_taken_here();
        if !is_taken && self.plan.is_seen(field.input, field.values) {
            self.hint(&field);
            self.errors_of(&field);
        }
        self.cursor.leave(outer);
        if !is_taken {
            self.member_apart(field);
        }
        self.parts.clear();
        self.out.raw("</td>");
    }
}
