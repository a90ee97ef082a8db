//! Draws what surrounds the fields: the `form` tag, the error summary, the heading, the steps and the
//! submit button.

use super::Drawer;
use crate::inputs::page_names::{BASE, LAST_STEP, METHOD, PAGE, SAVE, STEP};
use crate::inputs::plan::{Control, Fields};
use crate::model::controls::{TOKEN, VERSION};
use crate::render::html::verb::Verb;
use crate::render::html::{Markup, Part, Placed, Progress};

impl Drawer<'_> {
    /// Draws the opening tag, the form's own hidden inputs, the error summary and the heading.
    pub fn start(&mut self) {
        let frame = self.frame;
        self.form_tag();
        let has_buttons =
            self.page.has_buttons || frame.conflict.is_some() || frame.progress.is_some();
        if has_buttons {
            self.default_button();
        }
        self.own_inputs();
        if self.style.has_htmx && frame.has_summary_for_htmx() {
            self.cursor.write_id_for_selector("--summary", self.out.raw("<div id=\"")).raw("\">");
            self.summary(frame.summary.as_ref().unwrap_or(&frame.errors));
            self.out.raw("</div>");
        } else {
            self.summary(&frame.errors);
        }
        if let Some(conflict) = &frame.conflict {
            self.conflict(conflict);
        }
        self.heading();
        if let Some(progress) = &frame.progress {
            self.steps(progress);
        }
        if has_buttons {
            self.templates_for_script();
        }
    }

    fn form_tag(&mut self) {
        let (frame, root) = (self.frame, self.frame.root());
        let is_struct = root.input.step.name.is_empty();
        let out = self.out.open("<form", self.classes.form);
        if is_struct {
            out.also_class(&root.markup.class);
        }
        out.raw("\" id=\"").add(&self.cursor.id);
        out.raw(if frame.is_sent_by_get() { "\" method=\"get\"" } else { "\" method=\"post\"" });
        if let Some(locale) = &self.plan.conventions.locale {
            out.attribute("lang", &locale.tag);
            out.attribute("dir", if locale.is_right_to_left { "rtl" } else { "ltr" });
        }
        if !frame.action.is_empty() {
            out.raw(" action=\"").add(&Markup::url(&frame.action)).raw("\"");
        } else if !frame.errors.is_empty() {
            // A link in the summary gives the page's address a fragment. Without an action, every
            // later page would keep that fragment, and jump to it.
            out.raw(" action=\"#\"");
        }
        out.raw_if(self.page.has_files, " enctype=\"multipart/form-data\"");
        out.raw_if(frame.is_answer, " data-jf-answer");
        if is_struct {
            self.own_attributes(root.input);
        }
        // With `hx-boost`, htmx 2 would never show a page that has errors.
        self.out.raw(" accept-charset=\"utf-8\" hx-boost=\"false\">");
    }

    /// The Enter key presses a form's first button, so an invisible one comes before any button that
    /// changes rows.
    fn default_button(&mut self) {
        self.out.open("<button type=\"submit\"", self.classes.unseen);
        self.out.raw("\" tabindex=\"-1\" aria-hidden=\"true\"");
        // A browser does not say in which input Enter was pressed, and in a search box it must never
        // save. A GET saves nothing.
        if self.page.has_search_boxes && !self.frame.is_sent_by_get() {
            self.out.intent(Verb::Search).raw("\">").add(&self.page.words.search).raw("</button>");
        } else {
            self.rest_of_submit_button();
        }
    }

    /// Ends the open tag of a button that submits, or that goes to the next step.
    fn rest_of_submit_button(&mut self) {
        if self.frame.has_next_step() {
            self.out.raw(" data-turbo=\"false\">").add(&self.page.words.next);
        } else {
            self.out.raw(">").add(self.frame.submit_text());
        }
        self.out.raw("</button>");
    }

    fn own_inputs(&mut self) {
        let frame = self.frame;
        let is_native =
            |method: &&str| ["get", "post"].iter().any(|it| method.eq_ignore_ascii_case(it));
        let step = frame.progress.as_ref().map(|it| it.visible[it.position].to_string());
        let all = [
            (PAGE, Some("1")),
            (METHOD, frame.method.as_deref().filter(|it| !is_native(it))),
            (TOKEN, frame.token.as_deref()),
            (VERSION, frame.version.as_deref()),
            (BASE, frame.base.as_deref()),
            (STEP, step.as_deref()),
            (LAST_STEP, frame.progress.as_ref().filter(|it| it.is_last()).map(|_| "1")),
        ];
        for (name, text) in all {
            if let Some(text) = text {
                self.out.raw("<input type=\"hidden\" name=\"").raw(name).raw("\"");
                self.out.attribute("value", text).raw(">");
            }
        }
        if let Control::Struct(Fields { silent, .. }) = self.plan.control(&self.plan.root) {
            self.of_struct("", silent);
        }
    }

    fn summary(&mut self, errors: &[Placed]) {
        if errors.is_empty() {
            return;
        }
        let (classes, start) = (self.classes, self.out.len());
        let out = self.out.open("<div", classes.summary).raw("\" tabindex=\"-1\"");
        out.raw_if(self.frame.status >= 400, " autofocus").raw("><div role=\"alert\">");
        out.open("<h2", classes.summary_title)
            .raw("\">")
            .add(&self.page.words.problem)
            .raw("</h2>");
        out.open("<ul", classes.summary_list).raw("\">");
        for error in errors {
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
            let (open, close) = if self.style.has_h1 { ("<h1", "</h1>") } else { ("<h2", "</h2>") };
            self.out.open(open, self.classes.title).raw("\">").add(&root.markup.label).raw(close);
            self.finish(Part::Title, start, &root);
        }
        self.hint(&root);
        self.parts.clear();
    }

    fn steps(&mut self, progress: &Progress) {
        let (classes, start) = (self.classes, self.out.len());
        let out = self
            .out
            .open("<ol", classes.steps)
            .raw("\" aria-label=\"")
            .add(&self.frame.step_in_words());
        // After "Next" or "Back", a screen reader starts here.
        let has_focus = self.frame.focus.as_ref() == Some(&self.cursor.id);
        out.raw("\"").raw_if(has_focus, " tabindex=\"-1\" autofocus").raw(">");
        for (position, &step) in progress.visible.iter().enumerate() {
            match position == progress.position {
                true => out.open("<li aria-current=\"step\"", classes.current_step),
                false => out.open("<li", classes.step),
            };
            out.raw("\">").add(self.page.steps.title(step)).raw("</li>");
        }
        out.raw("</ol>");
        self.finish(Part::Steps, start, &self.frame.root());
    }

    /// The markup that the script adds to the page: its message, and a lookup's suggestions.
    fn templates_for_script(&mut self) {
        let (classes, out) = (self.classes, &mut self.out);
        out.open("<template><p data-jf-failure role=\"alert\"", classes.message).raw("\">");
        out.add(&self.page.words.request_failed).raw("</p>");
        if self.page.has_search_boxes {
            out.open("<ul role=\"listbox\"", classes.suggestions);
            out.open("\"><li role=\"option\"", classes.suggestion);
            out.raw("\" data-jf-active=\"").raw(classes.active_suggestion).raw("\"></li></ul>");
        }
        out.raw("</template>");
    }

    /// Draws all fields that a template has not drawn.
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
        let (frame, classes) = (self.frame, self.classes);
        let has_back = frame.progress.as_ref().is_some_and(|it| it.position > 0);
        let others = if frame.has_next_step() { &[][..] } else { &frame.buttons };
        let has_several = has_back || !others.is_empty();
        if has_several {
            self.out.open("<div", classes.buttons).raw("\">");
        }
        if has_back {
            self.page_button(Verb::Back, "", classes.other_submit);
        }
        let start = self.out.len();
        self.out.open("<button type=\"submit\"", classes.submit).raw("\"");
        self.rest_of_submit_button();
        self.finish(Part::Submit, start, &frame.root());
        for (name, text) in others {
            let out = self.out.open("<button type=\"submit\"", classes.other_submit).raw("\"");
            out.attribute("name", SAVE)
                .attribute("value", name)
                .raw(">")
                .add(text)
                .raw("</button>");
        }
        self.out.raw_if(has_several, "</div>").raw("</form>");
    }
}
