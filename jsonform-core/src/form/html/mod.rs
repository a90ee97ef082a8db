//! A form as HTML, and the posts that come back from that page.

mod post;
mod redraw;

use std::sync::Arc;

use serde_json::Value;

pub(super) use self::post::PageErrors;
use super::state::State;
use super::{Body, Form};
use crate::error::{Cause, Error, Errors, problem};
use crate::inputs::page_names::SAVE;
use crate::inputs::rebase::snapshot;
use crate::inputs::show::{show_draft, show_initial};
use crate::inputs::{InputContext, InputValues};
use crate::model::controls::VERSION;
use crate::render::html::{self, Frame, Html, Markup, PagePlan};

/// # Drawing HTML
///
/// These need the feature `html`.
impl<T> Form<T> {
    /// Draws the form as HTML that needs no script, with its stored value or draft, and its errors.
    /// [`Html`] has an example.
    ///
    /// To read what the browser posts, call [`read`](Self::read) with [`Body::http`].
    pub fn html(&self) -> Html {
        let state = &self.state;
        Html::new(state.unposted(state.translated(state.page.errors.clone())))
    }

    /// Draws the form again after reading has refused `body` with `errors`, like a bound form in
    /// Django. The inputs have what was typed, except for write-only values such as passwords.
    ///
    /// Reading also fails if a button such as "Add" was pressed. The form then has that button's
    /// change, and no errors.
    pub fn html_from(&self, body: &Body<'_>, errors: Errors) -> Html {
        self.state.redraw(body, errors)
    }

    /// Like [`html_from`](Self::html_from), for a request's bytes and its `Content-Type` header.
    pub fn redraw(&self, content_type: &str, body: impl AsRef<[u8]>, errors: Errors) -> Html {
        let bytes = body.as_ref();
        // Unlike `Body::http`, this takes any body that is neither JSON nor multipart for a post.
        let media_type =
            content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
        let body = if media_type.ends_with("/json") || media_type.ends_with("+json") {
            Body::json(bytes)
        } else if media_type.starts_with("multipart/") {
            Body::multipart(content_type, bytes)
        } else {
            Body::urlencoded(bytes)
        };
        self.html_from(&body, errors)
    }

    /// Makes the HTML form a wizard that shows one `#[form(group = "..")]` at a time, with "Back"
    /// and "Next". The fields without a group make one step too. Each field that contains a
    /// write-only value is on the last step.
    ///
    /// The earlier answers travel in hidden inputs, so a handler needs no session, and gets the
    /// value only from the last step. Any other kind of body, such as JSON, is read whole.
    pub fn steps(mut self) -> Self {
        self.state.page.has_steps = true;
        self
    }

    /// Adds a further button that submits, such as "Save and add another".
    /// [`pressed_button`](Self::pressed_button) then gives its `name`.
    pub fn button(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        self.state.page.buttons.push((name.into(), text.into()));
        self
    }

    /// The name of the [`button`](Self::button) that has sent a body. `None` for the usual submit
    /// button, and for a body that no button of this form has sent.
    pub fn pressed_button(&self, body: &Body<'_>) -> Option<&str> {
        let pressed = body.post_of_page(&self.state.limits)?.texts(SAVE).last()?;
        self.state.page.buttons.iter().map(|(name, _)| &**name).find(|name| *name == pressed)
    }

    /// Whether a query is this form's data, rather than a request for the form.
    #[doc(hidden)]
    pub fn __is_sent_in(&self, query: &Body<'_>) -> bool {
        self.state.page.method().eq_ignore_ascii_case("get")
            && query.post_of_page(&self.state.limits).is_some()
    }
}

impl State {
    fn page_plan(&self) -> &Arc<PagePlan> {
        let plan = || Arc::new(PagePlan::of(self.model(), self.design.conventions()));
        self.finished().page_plan.get_or_init(plan)
    }

    fn page_context(&self) -> InputContext<'_> {
        InputContext {
            model: self.model(),
            plan: &self.page_plan().inputs,
            limits: &self.limits,
            stored: self.shown_value().map(|shown| &shown.data),
            hidden_keys: self.hidden_keys(),
        }
    }

    /// What the inputs hold before anything is typed.
    fn initial_values(&self) -> Arc<InputValues> {
        let (finished, show) = (self.finished(), || Arc::new(show_initial(self.page_context())));
        match &self.stored {
            _ if finished.has_computed_default => show(),
            Some(_) => self.stored_cache.page.get_or_init(show).clone(),
            None => finished.blank_page.get_or_init(show).clone(),
        }
    }

    /// What a page of this version carries, so that a conflict can be resolved. A base that would
    /// crowd the inputs out of the post is left out.
    fn base(&self) -> Option<String> {
        self.version.as_ref().and(self.stored.as_ref())?;
        let plan = &self.page_plan().inputs;
        let base = snapshot(plan, &plan.root, &self.initial_values()).to_string();
        Some(base).filter(|base| base.len() <= self.most_base_bytes())
    }

    /// In a urlencoded post, one byte can take three.
    fn most_base_bytes(&self) -> usize {
        self.limits.bytes / 16
    }

    /// The page for the form's own data.
    fn unposted(&self, errors: Errors) -> Frame {
        match &self.page.draft {
            Some(draft) => self.drafted(draft.clone(), None, errors),
            None => self.first_page(self.initial_values(), errors),
        }
    }

    /// `typed` is the submission that the draft was made of, with its secrets.
    fn drafted(&self, draft: Value, typed: Option<InputValues>, errors: Errors) -> Frame {
        let data = self.reader().shown_draft(draft);
        let Some(mut values) = show_draft(self.page_context(), &data) else {
            return self.too_large();
        };
        if let Some(typed) = typed {
            html::flag_lost_secrets(self.page_context(), &mut values, &typed);
        }
        let mut frame = self.first_page(values.into(), errors);
        if let Some((version, own)) = frame.version.as_mut().zip(data[VERSION].as_str())
            && version != own
        {
            own.clone_into(version);
            frame.base = None;
        }
        frame
    }

    fn too_large(&self) -> Frame {
        self.first_page(
            self.initial_values(),
            self.translated(problem::PAGE_TOO_LARGE.error().into()),
        )
    }

    /// A page that does not follow from another. It starts at the first step that has an error.
    fn first_page(&self, values: Arc<InputValues>, errors: Errors) -> Frame {
        let mut frame = Frame { base: self.base(), ..self.frame(&values, errors) };
        frame.progress = self.progress(&values, 0);
        frame.values = values;
        frame.go_to_first_error();
        frame.hide_other_steps();
        frame
    }

    /// `None` if the form is drawn whole.
    fn progress(&self, values: &InputValues, step: usize) -> Option<html::Progress> {
        let plan = self.page_plan();
        self.page.has_steps.then(|| plan.steps.progress(&plan.inputs, values, step))?
    }

    /// A page that has no values yet. Its errors are placed by the values that were `sent`.
    fn frame(&self, sent: &InputValues, mut errors: Errors) -> Frame {
        let cause = errors.iter().map(Error::cause).min();
        if cause == Some(Cause::Program) {
            errors = self.translated(problem::INTERNAL.error().into());
        }
        let mut placed = html::place(self.page_context(), sent, self.page.id_prefix(), &errors.0);
        placed.sort_by(|a, b| a.order.cmp(&b.order));
        let text_of = |written: &str| Markup::text(self.button_text(written).as_str());
        Frame {
            plan: self.page_plan().clone(),
            values: Arc::default(),
            findings: Vec::from_iter(self.titles.clone()),
            action: self.page.action.clone(),
            method: self.page.method.clone(),
            id_prefix: self.page.id_prefix.clone(),
            submit_text: self.page.submit_text.as_deref().map(text_of),
            buttons: self
                .page
                .buttons
                .iter()
                .map(|(name, text)| (name.clone(), text_of(text)))
                .collect(),
            token: self.token.clone(),
            version: self.version.clone(),
            base: None,
            conflict: None,
            progress: None,
            max_bytes: self.limits.bytes,
            summary: None,
            errors: placed,
            focus: cause.map(|_| Markup::default()),
            is_answer: false,
            status: cause.map_or(200, Cause::status),
        }
    }
}
