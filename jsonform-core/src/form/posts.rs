//! Takes a post or a query string through the input layer.

use super::design::Keeps;
use super::reader::{InputFormat, ReaderInput};
use super::reading::Prepared;
use super::state::State;
use crate::error::Errors;
use crate::inputs::receive::receive;
use crate::inputs::restore::restore;
use crate::inputs::show::show_initial;
use crate::inputs::submit::{Purpose, submit};
use crate::inputs::{InputContext, Layout, Plan, Post};
use crate::model::Holds;

pub(super) fn prepare_post(
    state: &State,
    post: &Post,
    purpose: Purpose,
) -> Result<Prepared<'static>, Errors> {
    #[cfg(feature = "html")]
    if post.is_from_page {
        return state.prepare_post_of_page(post, purpose);
    }
    let (design, is_edit) = (&*state.design, state.stored.is_some());
    let has_pickers =
        post.is_multipart && is_edit && design.adjusted.holds(&design.adjusted.root, Holds::FILE);
    let keeps = if has_pickers { Keeps::SecretsAndFiles } else { state.keeps() };
    let (model, layout) = (design.model(keeps), Layout::Plain { is_edit });
    let plan = design
        .finished(keeps)
        .plain_plans
        .get(layout, || Plan::of(model, layout, design.conventions()));
    let may_keep_files = has_pickers && post.has_untouched_picker();
    let context = InputContext {
        model,
        plan: &plan,
        limits: &state.limits,
        stored: may_keep_files.then(|| state.shown_value()).flatten().map(|shown| &shown.data),
        hidden_keys: state.hidden_keys(),
    };

    let mut received = receive(context, post, None)?;
    if let Some(problem) = received.refusal {
        return Err(problem.error().into());
    }
    if may_keep_files {
        restore(context, &mut received.values, &show_initial(context));
    }
    let (document, errors) = submit(context, &received.values, purpose);
    errors.into_result()?;
    let input = ReaderInput::Document(document.into(), InputFormat::PlainPost);
    Ok(Prepared { keeps, ..Prepared::new(state, input) })
}
