//! A form as HTML, and the posts that come back from that page.

use std::sync::Arc;

use serde_json::Value;

use super::lookup::Questions;
use super::reader::{InputFormat, ReaderInput, are_equal, bad_token};
use super::reading::Prepared;
use super::state::State;
use super::{Body, Form};
use crate::document::{Id, Json};
use crate::error::text::postable;
use crate::error::{Cause, Error, Errors, Report, problem};
use crate::inputs::page_names::INTENT;
use crate::inputs::receive::{Received, receive};
use crate::inputs::show::{show_draft, show_initial};
use crate::inputs::submit::{Alone, Purpose, alone, submit};
use crate::inputs::{InputContext, InputValues, Post};
use crate::model::controls::{TOKEN, VERSION};
use crate::render::html::{self, Frame, Html, Intent, Markup, PagePlan};

/// The bytes that a redrawn page may have, beyond twice those of the post and of the form's own page.
const PAGE_ALLOWANCE: usize = 4 << 20;

/// The searches that one post may cause. Further search boxes keep their text for the next post.
const MOST_SEARCHES: usize = 8;

/// # Drawing HTML
///
/// These need the feature `html`.
impl<T> Form<T> {
    /// The form as HTML that needs no script, with its stored value or draft, and its errors.
    ///
    /// [`read`](Self::read) with [`Body::http`] reads what it posts.
    pub fn html(&self) -> Html {
        let state = &self.state;
        state.unposted(state.translated(state.page.errors.clone()))
    }

    /// The page to send back for a body that reading has refused with `errors`. It has what was
    /// typed, but no secret.
    ///
    /// If a button such as "Add" was pressed, the page has that change and no errors.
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

    /// Whether a query is this form's data, rather than a request for the form.
    #[doc(hidden)]
    pub fn __is_sent_in(&self, query: &Body<'_>) -> bool {
        self.state.page.method().eq_ignore_ascii_case("get")
            && query.post_of_page(&self.state.limits).is_some()
    }
}

/// The errors in a page's post that its document has no node for, such as a repeated key.
pub(super) struct PageErrors {
    errors: Errors,
    /// What the inputs hold, which gives the errors their order.
    values: InputValues,
}

/// Reading the post of a page.
impl State {
    pub(super) fn prepare_post_of_page(
        &self,
        post: &Post,
        purpose: Purpose,
    ) -> Result<Prepared<'static>, Errors> {
        let Received { values, refusal, .. } = self.receive(post)?;
        let intent =
            pressed_button(post).filter(|_| purpose == Purpose::Submission).map(Intent::parse);
        if intent.as_ref().is_some_and(|it| !it.as_ref().is_some_and(Intent::is_check)) {
            return Err(problem::NOT_SUBMITTED.error().into());
        }
        if let Some(problem) = refusal {
            return Err(problem.error().into());
        }
        let (mut document, mut errors) = submit(self.page_context(), &values, purpose);
        errors.extend(intent.map(|_| problem::NOT_SUBMITTED.error()));
        for key in self.hidden_keys() {
            for text in post.texts(key) {
                let id = document.insert(Id::ROOT, None, key);
                document.set(id, Json::Text(text));
            }
        }
        Ok(Prepared {
            page_errors: (!errors.is_empty()).then(|| PageErrors { errors, values }.into()),
            ..Prepared::new(self, ReaderInput::Document(document.into(), InputFormat::Page))
        })
    }

    /// Nothing of a post is looked at before its token, so another site cannot fill the form in either.
    fn receive(&self, post: &Post) -> Result<Received, Error> {
        let sent: Vec<_> = post.texts(TOKEN).take(2).collect();
        let has_token = |own: &str| matches!(sent[..], [sent] if are_equal(sent, &postable(own)));
        if !self.token.as_deref().is_none_or(has_token) {
            return Err(bad_token());
        }
        receive(self.page_context(), post, Some(&self.initial_values()))
    }

    /// Adds what drawing a page again will need: the titles of its ids, and the results of its
    /// searches.
    pub(super) fn add_questions_of_page(&self, post: &Post, questions: &mut Questions) {
        let context = self.page_context();
        let Ok(Received { mut values, .. }) = self.receive(post) else { return };
        if let Some(intent) = pressed_button(post).and_then(Intent::parse) {
            // If the button cannot be applied, the page that is drawn says so.
            _ = intent.apply(context, &mut values, "");
        }
        let inputs = html::lookup_inputs(context.plan, &values, "");
        for it in inputs.iter().filter(|it| !it.is_secret) {
            let first_text = it.values.extras().original.iter().map(|original| &original.text);
            for text in first_text.chain([&it.values.text]) {
                if let Alone::Value(ids) = alone(context, it.input, &InputValues::of_text(text)) {
                    questions.add_unfinished(
                        context.model,
                        it.input.shape(),
                        &ids.to_value(Id::ROOT),
                    );
                }
            }
        }
        let searches = inputs.iter().filter(|it| !it.input.is_locked);
        let searches =
            searches.filter_map(|it| Some((it.lookup, it.values.extras().search.as_ref()?)));
        let (new, old): (Vec<_>, Vec<_>) = searches.partition(|(_, search)| search.is_new);
        for (lookup, search) in new.into_iter().chain(old) {
            if questions.search_count() < MOST_SEARCHES {
                questions.add_search(lookup, &search.text);
            }
        }
    }

    /// A page's own errors together with those that reading has `found`, in the order of the page.
    pub(super) fn with_page_errors(&self, page: &PageErrors, found: Option<Errors>) -> Errors {
        let found = found.unwrap_or_default();
        if found.iter().any(|error| error.cause() != Cause::Data) {
            return found;
        }
        let is_known = |error: &Error| page.errors.iter().any(|own| follows_from(error, own));
        let others = found.into_iter().filter(|it| !is_known(it));
        let (overflows, all): (Vec<_>, Vec<_>) =
            page.errors.iter().cloned().chain(others).partition(Report::is_overflow);
        let mut placed: Vec<_> =
            html::place(self.page_context(), &page.values, "", &all).into_iter().zip(all).collect();
        placed.sort_by(|a, b| a.0.order.cmp(&b.0.order));
        let mut report = Report::new(self.limits.errors);
        placed.into_iter().for_each(|(_, error)| report.add(|| error));
        report.overflowed |= !overflows.is_empty();
        report.finish().err().unwrap_or_default()
    }
}

/// Drawing a page.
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

    /// The page for the form's own data.
    fn unposted(&self, errors: Errors) -> Html {
        match &self.page.draft {
            Some(draft) => self.drafted(draft.clone(), None, errors),
            None => Html::new(self.frame(self.initial_values(), errors)),
        }
    }

    /// `typed` is the submission that the draft was made of, with its secrets.
    fn drafted(&self, draft: Value, typed: Option<InputValues>, errors: Errors) -> Html {
        let data = self.reader().shown_draft(draft);
        let Some(mut values) = show_draft(self.page_context(), &data) else {
            return self.too_large();
        };
        if let Some(typed) = typed {
            html::flag_lost_secrets(self.page_context(), &mut values, &typed);
        }
        let mut frame = self.frame(values.into(), errors);
        if let Some((version, own)) = frame.version.as_mut().zip(data[VERSION].as_str()) {
            own.clone_into(version);
        }
        Html::new(frame)
    }

    /// A few bytes of a post can ask for a row with a long list of options, so the page is measured.
    fn redraw(&self, body: &Body<'_>, errors: Errors) -> Html {
        let page = match body.post_of_page(&self.limits) {
            Some(post) => self.posted(post, errors).map_err(Errors::from),
            None => self.sent_from_elsewhere(body, errors),
        };
        let page = page.unwrap_or_else(|errors| self.unposted(self.translated(errors)));
        let page = page.with_findings(body.findings());
        let for_post = PAGE_ALLOWANCE + 2 * body.size();
        let own_size = || self.unposted(Errors::new()).size_within(usize::MAX).unwrap_or_default();
        let fits = page.size_within(for_post).is_some()
            || page.size_within(for_post + 2 * own_size()).is_some();
        if fits { page } else { self.too_large().with_findings(body.findings()) }
    }

    fn too_large(&self) -> Html {
        let errors = self.translated(problem::PAGE_TOO_LARGE.error().into());
        Html::new(self.frame(self.initial_values(), errors))
    }

    /// The page for JSON, or for a post from a hand-written page.
    fn sent_from_elsewhere(&self, body: &Body<'_>, errors: Errors) -> Result<Html, Errors> {
        let sent = self.reader().as_sent(body.prepare(self, Purpose::Draft)?.input)?;
        let typed = show_draft(self.page_context(), &sent);
        Ok(self.drafted(self.reader().draft_of(sent), typed, errors))
    }

    /// The page for its own post.
    fn posted(&self, post: &Post, errors: Errors) -> Result<Html, Error> {
        let (context, id_prefix) = (self.page_context(), self.page.id_prefix());
        let Received { mut values, has_rows_in_turn, .. } = self.receive(post)?;
        let button = pressed_button(post);
        let intent = button.map(|it| Intent::parse(it).filter(|_| has_rows_in_turn));
        let change = |values: &mut InputValues| match &intent {
            Some(Some(intent)) => intent.apply(context, values, id_prefix).map(Some),
            Some(None) => Err(problem::CANNOT_CHANGE.error()),
            None => Ok(None),
        };
        let (target, errors) = match change(&mut values) {
            Ok(target) => (target, errors),
            Err(error) => (None, self.translated(error.into())),
        };
        let is_check = intent.flatten().is_some_and(|it| it.is_check());
        let errors = if target.is_none() || is_check { errors } else { Errors::new() };
        // A map's entry is found by its key, which may be a secret.
        let mut frame = self.frame_over(&values, Arc::default(), errors);
        let told = if button.is_none() { &frame.errors[..] } else { &[] };
        html::forget(context, &mut values, told, id_prefix);
        frame.values = values.into();
        // A page stays one of the version that it was first drawn for.
        frame.version = frame.version.map(|_| post.texts(VERSION).collect());
        if let Some(target) = target {
            frame.errors.retain(|it| it.id == target);
            frame.focus = Some(if is_check { Markup::default() } else { target });
            frame.status = 200;
        }
        Ok(Html::new(frame))
    }

    fn frame(&self, values: Arc<InputValues>, errors: Errors) -> Frame {
        self.frame_over(&values, values.clone(), errors)
    }

    /// The errors are placed by the values that were `sent`, and the page shows `values`.
    fn frame_over(
        &self,
        sent: &InputValues,
        values: Arc<InputValues>,
        mut errors: Errors,
    ) -> Frame {
        let cause = errors.iter().map(Error::cause).min();
        if cause == Some(Cause::Program) {
            errors = self.translated(problem::INTERNAL.error().into());
        }
        let mut placed = html::place(self.page_context(), sent, self.page.id_prefix(), &errors.0);
        placed.sort_by(|a, b| a.order.cmp(&b.order));
        Frame {
            plan: self.page_plan().clone(),
            values,
            findings: Vec::from_iter(self.titles.clone()),
            action: self.page.action.clone(),
            method: self.page.method.clone(),
            id_prefix: self.page.id_prefix.clone(),
            submit_text: self.own_submit_text().map(|text| Markup::text(text.as_str())),
            token: self.token.clone(),
            version: self.version.clone(),
            errors: placed,
            focus: cause.map(|_| Markup::default()),
            status: cause.map_or(200, Cause::status),
        }
    }
}

/// The value of the button that was pressed, unless that button submits.
fn pressed_button(post: &Post) -> Option<&str> {
    post.texts(INTENT).last()
}

/// Whether the check's error is only about what the document has, or lacks, in place of a faulty input.
fn follows_from(error: &Error, own: &Error) -> bool {
    let parent = own.path().rsplit_once('/').map(|(parent, _)| parent);
    let is_for_value = !matches!(own.code(), "notSubmitted" | "propertyNames");
    (is_for_value && own.path() == error.path())
        || (error.code() == "minProperties" && parent == Some(error.path()))
}
