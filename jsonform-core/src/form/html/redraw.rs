//! Makes the page that answers a post: after a refusal, a button, a step or a conflict.

use std::sync::Arc;

use serde_json::Value;

use super::post::step_of;
use crate::edit::stored::stable_hash;
use crate::error::problem::{self, Problem};
use crate::error::text::postable;
use crate::error::{Cause, Error, Errors};
use crate::form::Body;
use crate::form::state::State;
use crate::inputs::page_names::{BASE, HAS_SUMMARY};
use crate::inputs::rebase::{TheirChange, rebase};
use crate::inputs::receive::Received;
use crate::inputs::show::show_draft;
use crate::inputs::submit::{Purpose, submit};
use crate::inputs::{InputValues, Post};
use crate::model::Findings;
use crate::model::controls::VERSION;
use crate::model::rules::file::size_in_words;
use crate::render::html::{self, Conflict, Frame, Html, Intent, Markup, Verb};

/// The bytes that a redrawn page may have, beyond twice those of the post and of the form's own page.
const PAGE_ALLOWANCE: usize = 4 << 20;

impl State {
    /// The values that the page will have, if a button has settled a conflict. A handler chooses
    /// dependent choices by the draft, so the draft must have these.
    pub(super) fn after_conflict(&self, post: &Post, values: InputValues) -> InputValues {
        match self.button_of(post, &values).and_then(Intent::parse).map(|it| it.verb) {
            Some(Verb::DropMine) => InputValues::clone(&self.initial_values()),
            Some(Verb::KeepMine) => Answer { state: self, post, findings: &[] }.rebase(values).0,
            _ => values,
        }
    }

    /// A few bytes of a post can ask for a row with a long list of options, so the page is measured.
    pub(super) fn redraw(&self, body: &Body<'_>, errors: Errors) -> Html {
        let findings = Vec::from_iter(body.findings().into_iter().chain(self.titles.clone()));
        let frame = match body.post_of_page(&self.limits) {
            Some(post) => {
                Answer { state: self, post, findings: &findings }.page(errors).map_err(Errors::from)
            }
            None => self.sent_from_elsewhere(body, errors),
        };
        let frame = frame.unwrap_or_else(|errors| {
            self.unposted(self.reworded(
                self.translated(errors),
                &problem::BAD_TOKEN,
                problem::EXPIRED_PAGE.error(),
            ))
        });
        let with_titles = |frame| Html::new(Frame { findings: findings.clone(), ..frame });
        let page = with_titles(frame);
        let for_post = PAGE_ALLOWANCE + 2 * body.size().min(self.limits.bytes);
        let own_size =
            || Html::new(self.unposted(Errors::new())).size_within(usize::MAX).unwrap_or_default();
        let fits = page.size_within(for_post).is_some()
            || page.size_within(for_post + 2 * own_size()).is_some();
        if fits { page } else { with_titles(self.too_large()) }
    }

    /// The page for JSON, or for a post from a hand-written page.
    fn sent_from_elsewhere(&self, body: &Body<'_>, errors: Errors) -> Result<Frame, Errors> {
        let sent = self.reader().as_sent(body.prepare(self, Purpose::Draft)?.input)?;
        let typed = show_draft(self.page_context(), &sent);
        Ok(self.drafted(self.reader().draft_of(sent), typed, errors))
    }

    /// Gives each error of the kind `old` the message of `new`. Some messages tell a client to
    /// reload, which on a page would only post the same again.
    fn reworded(&self, errors: Errors, old: &Problem, new: Error) -> Errors {
        let message = || self.translated(new.clone().into()).iter().map(Error::message).collect();
        let reword = |mut error: Error| {
            if error.is(old) {
                error.set_message(message());
            }
            error
        };
        errors.into_iter().map(reword).collect()
    }
}

/// The answer to the post of a drawn page.
struct Answer<'a> {
    state: &'a State,
    post: &'a Post,
    findings: &'a [Arc<Findings>],
}

impl Answer<'_> {
    fn page(&self, errors: Errors) -> Result<Frame, Error> {
        let state = self.state;
        let Received { mut values, has_rows_in_turn, .. } = state.receive(self.post)?;
        let button = state.button_of(self.post, &values);
        // An error about the request itself comes before whatever a button asks for.
        let is_refused = errors.iter().any(|error| error.cause() != Cause::Data);
        let intent = button.filter(|_| !is_refused).map(Intent::parse);
        let mut frame = match intent {
            None => self.refused(&values, errors),
            Some(Some(Intent { verb: Verb::DropMine, .. })) => {
                let stored = state.first_page(state.initial_values(), Errors::new());
                return Ok(Frame { is_answer: true, ..stored });
            }
            Some(Some(Intent { verb: Verb::KeepMine, name, .. })) => self.merged(&mut values, name),
            Some(Some(Intent { verb: verb @ (Verb::Back | Verb::Next), .. })) => {
                self.stepped(&values, verb, errors)
            }
            Some(intent) => self.changed(&mut values, intent.filter(|_| has_rows_in_turn), errors),
        };
        // Only a page that is refused has told the person about a lost secret.
        let told = if frame.status >= 400 { &frame.errors[..] } else { &[] };
        html::forget(state.page_context(), &mut values, told, state.page.id_prefix());
        frame.values = values.into();
        frame.is_answer = true;
        frame.hide_other_steps();
        Ok(frame)
    }

    /// The page that was posted, at its step, with these errors. It stays one of the version that it
    /// was first drawn for.
    fn frame(&self, values: &InputValues, errors: Errors) -> Frame {
        let state = self.state;
        Frame {
            version: state.version.as_ref().map(|_| self.post.texts(VERSION).collect()),
            base: self.base().map(str::to_owned),
            progress: state.progress(values, step_of(self.post).unwrap_or(0)),
            ..state.frame(values, errors)
        }
    }

    /// The page after "Submit".
    fn refused(&self, values: &InputValues, mut errors: Errors) -> Frame {
        let state = self.state;
        let has = |problem| errors.iter().any(|error| error.is(problem));
        let conflict = match self.current_version_hash() {
            Some(version_hash) if has(&problem::CONFLICT) && self.is_of_old_version() => {
                Some(Conflict::Found { changes: self.rebase(values.clone()).1, version_hash })
            }
            _ => has(&problem::STALE_ROW).then_some(Conflict::StaleRow),
        };
        if has(&problem::TOO_LARGE) {
            errors = self.errors_at_large_files(values).unwrap_or(errors);
        }
        let message =
            if conflict.is_some() { &problem::CONFLICT_ON_PAGE } else { &problem::LOST_RACE };
        errors = state.reworded(errors, &problem::CONFLICT, message.error());
        errors = state.reworded(errors, &problem::STALE_ROW, problem::STALE_ROW_ON_PAGE.error());
        let mut frame = Frame { conflict, ..self.frame(values, errors) };
        frame.go_to_first_error();
        frame
    }

    /// `None` if it is not the files that make the post too large.
    fn errors_at_large_files(&self, values: &InputValues) -> Option<Errors> {
        let (_, errors) = submit(self.state.page_context(), values, Purpose::Submission);
        let errors: Errors =
            errors.into_iter().filter(|it| it.is(&problem::FILE_TOO_LARGE)).collect();
        (!errors.is_empty()).then(|| self.state.translated(errors))
    }

    /// A file that the page cannot carry would never reach the last step.
    fn errors_at_uncarried_files(&self, values: &InputValues) -> Errors {
        let (context, mut carried) = (self.state.page_context(), values.clone());
        html::forget(context, &mut carried, &[], "");
        let (_, errors) = submit(context, &carried, Purpose::Submission);
        let lost = errors.into_iter().filter(|it| it.is(&problem::RETYPE)).collect();
        let size = size_in_words(html::largest_carried_file(context.limits.bytes));
        self.state.reworded(
            lost,
            &problem::RETYPE,
            problem::FILE_TOO_LARGE.with([("size", size.into())]),
        )
    }

    /// The page after a button such as "Add", or after a check by htmx.
    fn changed(
        &self,
        values: &mut InputValues,
        intent: Option<Intent<'_>>,
        errors: Errors,
    ) -> Frame {
        let state = self.state;
        let apply =
            |it: &Intent<'_>| it.apply(state.page_context(), values, state.page.id_prefix());
        let target = match intent.as_ref().map_or(Err(problem::CANNOT_CHANGE.error()), apply) {
            Ok(target) => target,
            Err(error) => return self.frame(values, state.translated(error.into())),
        };
        let Some(check) = intent.filter(|it| it.verb == Verb::Check) else {
            return Frame { focus: Some(target), ..self.frame(values, Errors::new()) };
        };
        let mut frame = Frame { status: 200, ..self.frame(values, without_not_submitted(errors)) };
        frame.keep_errors_of_step();
        if !check.name.is_empty() {
            frame.summary = self.post.texts(HAS_SUMMARY).next().map(|_| frame.errors.clone());
            frame.errors.retain(|it| it.id == target);
        }
        frame.focus = Some(Markup::default());
        frame
    }

    /// The page after "Back" or "Next". `errors` are those of the whole form.
    fn stepped(&self, values: &InputValues, verb: Verb, errors: Errors) -> Frame {
        let mut frame = self.frame(values, without_not_submitted(errors));
        frame.keep_errors_of_step();
        if frame.errors.is_empty() && verb == Verb::Next {
            frame = self.frame(values, self.errors_at_uncarried_files(values));
            frame.keep_errors_of_step();
        }
        if frame.errors.is_empty() {
            frame.status = 200;
            frame.focus_on_steps();
            if let Some(progress) = &mut frame.progress {
                let position = progress.position();
                progress.go_to(if verb == Verb::Next {
                    position + 1
                } else {
                    position.saturating_sub(1)
                });
            }
        }
        frame
    }

    /// The page after "Keep my edits". If yet another version has been saved since the person saw the
    /// changes, they see the changes again.
    fn merged(&self, values: &mut InputValues, seen_version_hash: &str) -> Frame {
        let state = self.state;
        if self.current_version_hash().as_deref() != Some(seen_version_hash) {
            return self.refused(values, state.translated(problem::CONFLICT.error().into()));
        }
        *values = self.rebase(std::mem::take(values)).0;
        Frame {
            version: state.version.clone(),
            base: state.base(),
            conflict: Some(Conflict::Merged),
            // Their changes may be on any step, so the person goes through all of them again.
            progress: state.progress(values, 0),
            focus: Some(Markup::default()),
            ..self.frame(values, Errors::new())
        }
    }

    fn rebase(&self, mine: InputValues) -> (InputValues, Vec<TheirChange>) {
        let base = self.base().and_then(|base| base.parse::<Value>().ok());
        let findings = Vec::from_iter(self.findings.iter().map(|it| &**it));
        rebase(
            self.state.page_context(),
            &findings,
            base.as_ref(),
            mine,
            &self.state.initial_values(),
        )
    }

    fn base(&self) -> Option<&str> {
        self.post.texts(BASE).last().filter(|base| base.len() <= self.state.most_base_bytes())
    }

    fn is_of_old_version(&self) -> bool {
        let posted: String = self.post.texts(VERSION).collect();
        self.state.version.as_ref().is_some_and(|version| postable(version) != posted)
    }

    fn current_version_hash(&self) -> Option<String> {
        self.state.version.as_ref().map(|version| format!("{:x}", stable_hash(version)))
    }
}

fn without_not_submitted(errors: Errors) -> Errors {
    errors.into_iter().filter(|error| !error.is(&problem::NOT_SUBMITTED)).collect()
}
