//! Draws what surrounds the fields: the `form` tag, the error summary, the heading and the submit
//! button.

use super::Drawer;
use crate::inputs::page_names::{INTENT, METHOD, PAGE};
use crate::inputs::plan::{Control, Fields};
use crate::model::controls::{TOKEN, VERSION};
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part};

impl Drawer<'_> {
    /// Draws the opening tag, the form's own hidden inputs, the error summary and the heading.
    pub fn start(&mut self) {
        let (frame, classes) = (self.frame, self.classes);
        let method = frame.method.as_deref().unwrap_or("post");
        let is_get = frame.is_sent_by_get();
        let out = self.out.open("<form", classes.form).raw("\" id=\"").add(&self.cursor.id);
        out.raw(if is_get { "\" method=\"get\"" } else { "\" method=\"post\"" });
        if let Some(locale) = &self.plan.conventions.locale {
            out.attribute("lang", &locale.tag);
            out.attribute("dir", if locale.is_right_to_left { "rtl" } else { "ltr" });
        }
        if !frame.action.is_empty() {
            out.raw(" action=\"").add(&Markup::url(&frame.action)).raw("\"");
        }
        out.raw_if(self.page.has_files, " enctype=\"multipart/form-data\"")
            .raw(" accept-charset=\"utf-8\">");
        // The Enter key presses a form's first button, so put an invisible submit button before any
        // button that changes rows.
        if self.page.has_buttons {
            out.open("<button type=\"submit\"", classes.unseen)
                .raw("\" tabindex=\"-1\" aria-hidden=\"true\"");
            // A browser does not say in which input Enter was pressed, and in a search box it must
            // never save. A GET saves nothing.
            if self.page.has_search_boxes && !is_get {
                out.raw(" formnovalidate").attribute("name", INTENT);
                out.attribute("value", Verb::Search.prefix());
            }
            out.raw(">").add(self.frame.submit_text()).raw("</button>");
        }
        out.raw("<input type=\"hidden\" name=\"").raw(PAGE).raw("\" value=\"1\">");
        let other_method = Some(method).filter(|it| !is_get && !it.eq_ignore_ascii_case("post"));
        for (name, text) in [
            (METHOD, other_method),
            (TOKEN, frame.token.as_deref()),
            (VERSION, frame.version.as_deref()),
        ] {
            if let Some(text) = text {
                out.raw("<input type=\"hidden\" name=\"")
                    .raw(name)
                    .raw("\"")
                    .attribute("value", text)
                    .raw(">");
            }
        }
        if let Control::Struct(Fields { silent, .. }) = self.plan.control(&self.plan.root) {
            self.of_struct("", silent);
        }
        if !frame.errors.is_empty() {
            self.summary();
        }
        self.heading();
    }

    fn summary(&mut self) {
        let (classes, start) = (self.classes, self.out.len());
        let out = self.out.open("<div", classes.summary).raw("\" tabindex=\"-1\"");
        out.raw_if(self.frame.status >= 400, " autofocus").raw("><div role=\"alert\">");
        out.open("<h2", classes.summary_title)
            .raw("\">")
            .add(&self.page.words.problem)
            .raw("</h2>");
        out.open("<ul", classes.summary_list).raw("\">");
        for error in &self.frame.errors {
            let has_input = error.id != self.cursor.id;
            out.raw("<li>");
            if has_input {
                out.open("<a", classes.summary_link).raw("\" href=\"#").add(&error.id).raw("\">");
            }
            out.add(&error.trail).raw_if(!error.trail.is_empty(), ": ").add(&error.message);
            out.raw_if(has_input, "</a>").raw("</li>");
        }
        out.raw("</ul></div></div>");
        self.finish(Part::Summary, start, &self.frame.root());
    }

    /// Draws the label and the description of a root struct. Any other root has them at its input.
    fn heading(&mut self) {
        let (root, start) = (self.frame.root(), self.out.len());
        if !root.input.step.name.is_empty() {
            return;
        }
        if !root.title.is_empty() {
            self.out
                .open("<h2", self.classes.title)
                .raw("\">")
                .add(&root.markup.label)
                .raw("</h2>");
            self.finish(Part::Title, start, &root);
        }
        self.hint(&root);
        self.parts.clear();
    }

    /// Draws all fields that `Html::field` has not drawn.
    pub fn rest(&mut self) {
        let root = self.frame.root();
        match self.plan.control(root.input) {
            Control::Struct(Fields { inputs, .. }) if root.input.step.name.is_empty() => {
                self.fields(root, inputs)
            }
            _ => {
                let outer = self.cursor.enter(&root.input.step);
                self.value(root);
                self.cursor.leave(outer);
            }
        }
    }

    pub fn end(&mut self) {
        let start = self.out.len();
        self.out
            .open("<button type=\"submit\"", self.classes.submit)
            .raw("\">")
            .add(self.frame.submit_text())
            .raw("</button>");
        self.finish(Part::Submit, start, &self.frame.root());
        self.out.raw("</form>");
    }
}
