//! Reads the post of a drawn page.

use crate::document::{Id, Json};
use crate::error::text::postable;
use crate::error::{Cause, Error, Errors, Report, problem};
use crate::form::lookup::Questions;
use crate::form::reader::{InputFormat, ReaderInput, are_equal, bad_token};
use crate::form::reading::Prepared;
use crate::form::state::State;
use crate::inputs::page_names::{INTENT, LAST_STEP, STEP};
use crate::inputs::receive::{Received, receive};
use crate::inputs::submit::{Alone, Purpose, alone, submit};
use crate::inputs::{InputValues, Post};
use crate::model::controls::TOKEN;
use crate::render::html::{self, Intent, Verb};

/// The searches that one post may cause. Further search boxes keep their text for the next post.
const MOST_SEARCHES: usize = 8;

/// The errors in a page's post that its document has no node for, such as a repeated key.
pub(in crate::form) struct PageErrors {
    errors: Errors,
    /// What the inputs hold, which gives the errors their order.
    values: InputValues,
}

impl State {
    pub(in crate::form) fn prepare_post_of_page(
        &self,
        post: &Post,
        purpose: Purpose,
    ) -> Result<Prepared<'static>, Errors> {
        let Received { mut values, refusal, .. } = self.receive(post)?;
        if purpose == Purpose::Draft {
            values = self.after_conflict(post, values);
        }
        let button = self.button_of(post, &values).filter(|_| purpose == Purpose::Submission);
        let intent = button.map(Intent::parse);
        if intent.as_ref().is_some_and(|it| !it.as_ref().is_some_and(Intent::is_checked)) {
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

    /// The value of the button that was pressed, unless that button saves.
    ///
    /// "Next" has no value, so that Enter presses it too. And the button of what was drawn as the
    /// last step does not save if an answer there has revealed a further step.
    pub(super) fn button_of<'p>(&self, post: &'p Post, values: &InputValues) -> Option<&'p str> {
        let goes_on = || {
            let progress = self.progress(values, step_of(post)?)?;
            let saves = progress.is_last() && post.texts(LAST_STEP).next().is_some();
            (!saves).then_some(Verb::Next.prefix())
        };
        post.texts(INTENT).last().or_else(goes_on)
    }

    /// Nothing of a post is looked at before its token, so another site cannot fill the form in either.
    pub(super) fn receive(&self, post: &Post) -> Result<Received, Error> {
        let sent: Vec<_> = post.texts(TOKEN).take(2).collect();
        let has_token = |own: &str| matches!(sent[..], [sent] if are_equal(sent, &postable(own)));
        if !self.token.as_deref().is_none_or(has_token) {
            return Err(bad_token());
        }
        receive(self.page_context(), post, Some(&self.initial_values()))
    }

    /// Adds what drawing a page again will need: the titles of its ids, and the results of its
    /// searches.
    pub(in crate::form) fn add_questions_of_page(&self, post: &Post, questions: &mut Questions) {
        let context = self.page_context();
        let Ok(Received { mut values, .. }) = self.receive(post) else { return };
        if let Some(intent) = self.button_of(post, &values).and_then(Intent::parse) {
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
    pub(in crate::form) fn with_page_errors(
        &self,
        page: &PageErrors,
        found: Option<Errors>,
    ) -> Errors {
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

/// The step that the posted page has shown, if it had steps.
pub(super) fn step_of(post: &Post) -> Option<usize> {
    post.texts(STEP).last().map(|step| step.parse().unwrap_or(0))
}

/// Whether the check's error is only about what the document has, or lacks, in place of a faulty input.
fn follows_from(error: &Error, own: &Error) -> bool {
    let parent = own.path().rsplit_once('/').map(|(parent, _)| parent);
    let is_for_value = !matches!(own.code(), "notSubmitted" | "propertyNames");
    let is_inside = |outer: &str| {
        own.path().strip_prefix(outer).is_some_and(|it| it.is_empty() || it.starts_with('/'))
    };
    (error.is(&problem::NO_MATCH) && own.is(&problem::REQUIRED) && is_inside(error.path()))
        || (is_for_value && own.path() == error.path())
        || (error.code() == "minProperties" && parent == Some(error.path()))
}
