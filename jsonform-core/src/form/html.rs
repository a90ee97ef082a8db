//! A form as HTML, and the posts that come back from that.

use std::sync::Arc;

use serde_json::Value;

use super::Form;
use super::state::State;
use crate::document::{Id, Json};
use crate::error::text::postable;
use crate::error::{Cause, Error, Errors, Report, problem};
use crate::form::reader::{Filled, Input, are_equal, bad_token};
use crate::inputs::Receiver;
use crate::model::controls::{TOKEN, VERSION};
use crate::render::html::{
    self, Frame, Html, InputValues, Intent, Markup, Plan, Post, Received, Setting,
};

/// The bytes that a redrawn page may have, beyond twice those of the post and of the form's own page.
const PAGE_ALLOWANCE: usize = 4 << 20;

/// As HTML. These need the feature `html`.
impl<T> Form<T> {
    /// The form as HTML that needs no script, with its stored value or draft, and its errors.
    ///
    /// [`read`](Self::read) with [`Body::http`](crate::Body::http) reads what it posts.
    pub fn html(&self) -> Html {
        let state = &self.state;
        state.unposted(state.translated(state.page.errors.clone()))
    }

    /// The page to send back for a post that reading has refused with `errors`. It has what was typed, but no secret.
    ///
    /// If a button such as "Add" was pressed, the page has that change and no errors. `content_type` is the request's header.
    pub fn redraw(&self, content_type: &str, body: impl AsRef<[u8]>, errors: Errors) -> Html {
        let body = body.as_ref();
        let media_type =
            content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
        if media_type.ends_with("/json") || media_type.ends_with("+json") {
            return self.state.redraw(Input::Json(body), errors);
        }
        if !media_type.starts_with("multipart/") {
            return self.state.redraw(Input::Urlencoded(body), errors);
        }
        match Receiver::whole(content_type, body, self.state.limits.bytes) {
            Ok(entries) => self.state.redraw(Input::Multipart(&entries), errors),
            Err(error) => self.state.unposted(self.state.translated(error.into())),
        }
    }

    #[doc(hidden)]
    pub fn __redraw(&self, input: Input<'_>, errors: Errors) -> Html {
        self.state.redraw(input, errors)
    }

    /// Whether a query is this form's data, rather than a request for the form.
    #[doc(hidden)]
    pub fn __is_sent_in(&self, query: &[u8]) -> bool {
        self.state.page.method().eq_ignore_ascii_case("get") && html::is_page(query)
    }
}

/// A post of the page, ready for the stages of reading.
pub(super) struct Submitted {
    pub filled: Filled,
    /// What the stages cannot find, as the document has no way to hold it.
    errors: Errors,
    held: InputValues,
}

impl State {
    fn plan(&self) -> &Arc<Plan> {
        let plan = || Arc::new(Plan::of(self.model(), self.design.clock.offset));
        self.design.finished(self.keeps()).plan.get_or_init(plan)
    }

    fn setting(&self) -> Setting<'_> {
        Setting {
            model: self.model(),
            plan: self.plan(),
            limits: &self.limits,
            stored: self.shown_value().map(|it| &it.data),
            hidden_keys: self.reader().hidden_keys(),
        }
    }

    /// What the inputs hold before anything is typed.
    fn own(&self) -> Arc<InputValues> {
        let show = || Arc::new(html::show_own(self.setting()));
        match (&self.stored, self.plan().has_computed_default) {
            (_, true) => show(),
            (Some(_), _) => self.derived.held.get_or_init(show).clone(),
            (None, _) => self.design.finished(self.keeps()).blank.get_or_init(show).clone(),
        }
    }

    /// The page for the form's own data.
    fn unposted(&self, errors: Errors) -> Html {
        match &self.page.draft {
            Some(draft) => self.drafted(draft.clone(), None, errors),
            None => Html::new(self.frame(self.own(), errors)),
        }
    }

    /// `typed` is the submission that the draft was made of, with its secrets.
    fn drafted(&self, draft: Value, typed: Option<InputValues>, errors: Errors) -> Html {
        let data = self.reader().shown_draft(draft);
        let Some(mut held) = html::show_draft(self.setting(), &data) else {
            return self.too_large();
        };
        if let Some(typed) = typed {
            html::flag_lost_secrets(self.setting(), &mut held, &typed);
        }
        let mut frame = self.frame(held.into(), errors);
        if let Some((version, own)) = frame.version.as_mut().zip(data[VERSION].as_str()) {
            own.clone_into(version);
        }
        Html::new(frame)
    }

    /// A few bytes of a post can ask for a row with a long list of options, so the page is measured.
    fn redraw(&self, input: Input<'_>, errors: Errors) -> Html {
        let page = self.with_typed_values(input, errors);
        let for_post = PAGE_ALLOWANCE + 2 * input.size();
        let own_size = || self.unposted(Errors::new()).size_within(usize::MAX).unwrap_or_default();
        let fits = page.size_within(for_post).is_some()
            || page.size_within(for_post + 2 * own_size()).is_some();
        if fits { page } else { self.too_large() }
    }

    fn too_large(&self) -> Html {
        let errors = self.translated(problem::PAGE_TOO_LARGE.error().into());
        Html::new(self.frame(self.own(), errors))
    }

    fn with_typed_values(&self, input: Input<'_>, errors: Errors) -> Html {
        match self.post_in(input) {
            Ok(Some(post)) => self
                .posted(&post, errors)
                .unwrap_or_else(|it| self.unposted(self.translated(it.into()))),
            Ok(None) => match self.draft(input) {
                Ok(draft) => {
                    let sent = self.reader().as_sent(input).ok();
                    let typed = sent.and_then(|it| html::show_draft(self.setting(), &it));
                    self.drafted(draft, typed, errors)
                }
                Err(errors) => self.unposted(errors),
            },
            Err(error) => self.unposted(self.translated(error.into())),
        }
    }

    fn post_in(&self, input: Input<'_>) -> Result<Option<Post>, Error> {
        match input {
            Input::Urlencoded(body) => {
                Post::of(crate::inputs::Post::Urlencoded(body), &self.limits)
            }
            Input::Multipart(entries) => {
                Post::of(crate::inputs::Post::Multipart(entries), &self.limits)
            }
            _ => Ok(None),
        }
    }

    fn posted(&self, post: &Post, errors: Errors) -> Result<Html, Error> {
        let (setting, id_prefix) = (self.setting(), self.page.id_prefix());
        let Received { mut held, has_rows_in_turn } = self.receive(post)?;
        let intent = post.intent().map(|it| Intent::parse(it).filter(|_| has_rows_in_turn));
        let change = |held: &mut InputValues| match &intent {
            Some(Some(intent)) => intent.apply(setting, held, id_prefix).map(Some),
            Some(None) => Err(problem::CANNOT_CHANGE.error()),
            None => Ok(None),
        };
        let (target, errors) = match change(&mut held) {
            Ok(target) => (target, errors),
            Err(error) => (None, self.translated(error.into())),
        };
        let is_check = intent.flatten().is_some_and(|it| it.is_check());
        let errors = if target.is_none() || is_check { errors } else { Errors::new() };
        // A map's entry is found by its key, which may be a secret.
        let mut frame = self.frame_over(&held, Arc::default(), errors);
        let told = if post.intent().is_none() { &frame.errors[..] } else { &[] };
        html::forget(setting, &mut held, told, id_prefix);
        frame.held = held.into();
        // A page stays one of the version that it was first drawn for.
        frame.version = frame.version.map(|_| post.texts(VERSION).concat());
        if let Some(target) = target {
            frame.errors.retain(|it| it.id == target);
            (frame.focus, frame.status) =
                (Some(if is_check { Markup::default() } else { target }), 200);
        }
        Ok(Html::new(frame))
    }

    fn frame(&self, held: Arc<InputValues>, errors: Errors) -> Frame {
        self.frame_over(&held, held.clone(), errors)
    }

    fn frame_over(&self, sent: &InputValues, held: Arc<InputValues>, mut errors: Errors) -> Frame {
        let cause = errors.iter().map(Error::cause).min();
        if cause == Some(Cause::Program) {
            errors = self.translated(problem::INTERNAL.error().into());
        }
        let mut placed = html::place(self.setting(), sent, self.page.id_prefix(), &errors.0);
        placed.sort_by(|a, b| a.order.cmp(&b.order));
        Frame {
            plan: self.plan().clone(),
            held,
            action: self.page.action.clone(),
            method: self.page.method.clone(),
            id_prefix: self.page.id_prefix.clone(),
            token: self.token.clone(),
            version: self.version.clone(),
            errors: placed,
            focus: cause.map(|_| Markup::default()),
            status: cause.map_or(200, Cause::status),
        }
    }

    /// Nothing of a post is looked at before its token, so another site cannot fill the form in either.
    fn receive(&self, post: &Post) -> Result<Received, Error> {
        let has_token =
            |own: &str| matches!(post.texts(TOKEN), [sent] if are_equal(sent, &postable(own)));
        if !self.token.as_deref().is_none_or(has_token) {
            return Err(bad_token());
        }
        html::receive(self.setting(), post, &self.own())
    }

    /// `None` for an input that does not come from the page.
    pub(super) fn submitted(
        &self,
        input: Input<'_>,
        is_draft: bool,
    ) -> Result<Option<Submitted>, Error> {
        let Some(post) = self.post_in(input)? else { return Ok(None) };
        let held = self.receive(&post)?.held;
        let intent = post.intent().filter(|_| !is_draft).map(Intent::parse);
        if intent.as_ref().is_some_and(|it| !it.as_ref().is_some_and(Intent::is_check)) {
            return Err(problem::NOT_SUBMITTED.error());
        }
        let (mut document, mut errors) = html::submit(self.setting(), &held, is_draft);
        errors.extend(intent.map(|_| problem::NOT_SUBMITTED.error()));
        for (key, own) in [(TOKEN, &self.token), (VERSION, &self.version)] {
            for text in post.texts(key).iter().filter(|_| own.is_some()) {
                let id = document.insert(Id::ROOT, None, key);
                document.set(id, Json::Text(text));
            }
        }
        Ok(Some(Submitted { filled: Filled(document), errors, held }))
    }

    /// Adds a page's own errors to what reading has found.
    pub(super) fn with_errors_of<T>(
        &self,
        page: &Submitted,
        read: Result<T, Errors>,
    ) -> Result<T, Errors> {
        let is_unread = |errors: &Errors| errors.iter().any(|it| it.cause() != Cause::Data);
        if page.errors.is_empty() || read.as_ref().is_err_and(is_unread) {
            return read;
        }
        let is_known = |error: &Error| page.errors.iter().any(|own| follows_from(error, own));
        let others = read.err().into_iter().flatten().filter(|it| !is_known(it));
        let (overflows, all): (Vec<_>, Vec<_>) =
            page.errors.iter().cloned().chain(others).partition(Report::is_overflow);
        let mut placed: Vec<_> =
            html::place(self.setting(), &page.held, "", &all).into_iter().zip(all).collect();
        placed.sort_by(|a, b| a.0.order.cmp(&b.0.order));
        let mut report = Report::new(self.limits.errors);
        placed.into_iter().for_each(|(_, error)| report.add(|| error));
        report.overflowed |= !overflows.is_empty();
        Err(report.finish().err().unwrap_or_default())
    }
}

/// Whether the check's error is only about what the document has, or lacks, in place of a faulty input.
fn follows_from(error: &Error, own: &Error) -> bool {
    let parent = own.path().rsplit_once('/').map(|(parent, _)| parent);
    let is_for_value = !matches!(own.code(), "notSubmitted" | "propertyNames");
    (is_for_value && own.path() == error.path())
        || (error.code() == "minProperties" && parent == Some(error.path()))
}
