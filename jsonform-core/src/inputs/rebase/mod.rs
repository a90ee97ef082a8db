//! Puts one person's edits on top of what another has saved in the meantime, like `git rebase`.
//!
//! There are three versions of the inputs. The *base* is a [`snapshot`] of the page when it was first
//! drawn, which the page carries. *Mine* is what the page has posted, and *theirs* is what a newly
//! drawn page would hold. Where both have changed a value, mine wins, and the person is told first.

mod describe;
mod rows;
mod snapshot;

use serde_json::Value;

use self::describe::Describer;
use self::snapshot::content;
pub(crate) use self::snapshot::snapshot;
use super::conditions::hide_unmet;
use super::files::is_reference;
use super::plan::{Control, Fields, Input};
use super::show::fresh;
use super::{InputContext, InputValues, Plan};
use crate::model::Findings;
use crate::model::controls::ADDED;

/// A value that the other person has changed, in words.
#[derive(Clone)]
pub(crate) struct TheirChange {
    /// The labels on the way to the value.
    pub trail: String,
    /// `None` if the page has no base.
    pub before: Option<String>,
    pub theirs: String,
    /// What would replace their value, if both have changed it.
    pub mine: Option<String>,
}

/// Gives the merged inputs, and what the other person has changed. Without a base, nobody knows who
/// has changed what, so each difference counts as a change by both.
pub(crate) fn rebase(
    context: InputContext<'_>,
    findings: &[&Findings],
    base: Option<&Value>,
    mine: InputValues,
    theirs: &InputValues,
) -> (InputValues, Vec<TheirChange>) {
    let root = &context.plan.root;
    let mut rebaser = Rebaser {
        context,
        describer: Describer { context, findings },
        has_base: base.is_some(),
        changes: Vec::new(),
    };
    let base = base.cloned().unwrap_or_else(|| snapshot(context.plan, root, theirs));
    let trail = if root.step.name.is_empty() { "" } else { &root.label };
    (rebaser.value(root, trail, &base, mine, theirs), rebaser.changes)
}

struct Rebaser<'r> {
    context: InputContext<'r>,
    describer: Describer<'r>,
    has_base: bool,
    changes: Vec<TheirChange>,
}

impl Rebaser<'_> {
    fn value(
        &mut self,
        input: &Input,
        trail: &str,
        base: &Value,
        mut mine: InputValues,
        theirs: &InputValues,
    ) -> InputValues {
        let control = self.context.plan.control(input);
        let has_same_parts = mine.parts.len() == theirs.parts.len();
        match control {
            _ if input.is_secret => {}
            Control::Struct(Fields { inputs, .. }) | Control::Tuple(inputs)
                if has_same_parts
                    && base.is_object()
                    && (mine.text != ADDED || theirs.text == ADDED) =>
            {
                self.fields(inputs, trail, base, &mut mine, theirs);
            }
            Control::Section(inner) if has_same_parts && !mine.parts.is_empty() => {
                match base.get(0) {
                    Some(base) => {
                        self.part(inner, trail, base, &mut mine.parts[0], &theirs.parts[0])
                    }
                    None => return self.whole(input, trail, base, mine, theirs),
                }
            }
            Control::Variants(_, variants) => {
                if let Some(index) = mine.chosen(variants)
                    && theirs.chosen(variants) == Some(index)
                    && let Some(base) = base.get(&variants[index].step.name)
                {
                    self.part(
                        &variants[index],
                        trail,
                        base,
                        &mut mine.parts[index],
                        &theirs.parts[index],
                    );
                } else {
                    return self.whole(input, trail, base, mine, theirs);
                }
            }
            Control::List(_) | Control::Map(_) => {
                return match base {
                    Value::Array(rows) => self.rows(input, trail, rows, mine, theirs),
                    _ => self.whole(input, trail, base, mine, theirs),
                };
            }
            _ => return self.whole(input, trail, base, mine, theirs),
        }
        mine
    }

    fn fields(
        &mut self,
        inputs: &[Input],
        trail: &str,
        base: &Value,
        mine: &mut InputValues,
        theirs: &InputValues,
    ) {
        let mut changes_of_fields = Vec::new();
        for ((input, mine), theirs) in inputs.iter().zip(&mut mine.parts).zip(&theirs.parts) {
            let start = self.changes.len();
            // A field that the base lacks was not on the page.
            if let Some(base) = base.get(&input.step.name) {
                self.part(input, &below(trail, &input.label), base, mine, theirs);
            }
            changes_of_fields.push(start..self.changes.len());
        }
        // Their marker is the one that names the row as it is stored now.
        mine.text.clone_from(&theirs.text);
        hide_unmet(self.context, inputs, &mut mine.parts);
        // What `when` hides now is not saved. That drops their change if they still see it, and
        // else mine.
        for ((range, merged), theirs) in
            changes_of_fields.into_iter().zip(&mine.parts).zip(&theirs.parts)
        {
            for change in self.changes[range].iter_mut().filter(|_| merged.is_hidden) {
                change.mine = (!theirs.is_hidden).then(String::new);
            }
        }
    }

    /// Like `value`, for a part whose parent has set flags on it.
    fn part(
        &mut self,
        input: &Input,
        trail: &str,
        base: &Value,
        mine: &mut InputValues,
        theirs: &InputValues,
    ) {
        let merged = self.value(input, trail, base, mine.take_content(), theirs);
        mine.replace_content(merged);
    }

    /// Takes all of one version.
    fn whole(
        &mut self,
        input: &Input,
        trail: &str,
        base: &Value,
        mut mine: InputValues,
        theirs: &InputValues,
    ) -> InputValues {
        let [my_snapshot, their_snapshot] =
            [&mine, theirs].map(|it| snapshot(self.context.plan, input, it));
        let [before, my_content, their_content] =
            [base, &my_snapshot, &their_snapshot].map(content);
        let have_they_changed =
            if self.has_base { their_content != before } else { their_content != my_content };
        if !have_they_changed {
            return mine;
        }
        let have_i_changed =
            my_content != before || has_new_secret(self.context.plan, input, &mine);
        let is_clash = have_i_changed && my_content != their_content;
        self.note(input, trail, [base, &their_snapshot], is_clash.then_some(&my_snapshot));
        if !is_clash {
            let mut merged = theirs.clone();
            move_secrets(self.context.plan, input, mine, &mut merged);
            return merged;
        }
        if self.has_base {
            mark_as_added(self.context, input, &mut mine);
        }
        mine
    }

    fn note(
        &mut self,
        input: &Input,
        trail: &str,
        [base, theirs]: [&Value; 2],
        mine: Option<&Value>,
    ) {
        if matches!(self.context.plan.control(input), Control::Hidden { .. }) {
            return;
        }
        let describe = |snapshot| self.describer.text(input, snapshot);
        self.changes.push(TheirChange {
            trail: trail.into(),
            before: self.has_base.then(|| describe(base)),
            theirs: describe(theirs),
            mine: mine.map(describe),
        });
    }
}

/// Whether the person has entered a write-only value, which no snapshot shows.
fn has_new_secret(plan: &Plan, input: &Input, values: &InputValues) -> bool {
    if input.is_secret {
        return values.is_forgotten || values.is_cleared || values.has_text();
    }
    plan.inputs(input).zip(&values.parts).any(|(input, part)| has_new_secret(plan, input, part))
}

/// Gives their version of a value the secrets that I have entered or cleared in mine, which has the
/// same content otherwise.
fn move_secrets(plan: &Plan, input: &Input, mine: InputValues, theirs: &mut InputValues) {
    if input.is_secret && has_new_secret(plan, input, &mine) {
        *theirs = mine;
    } else if !input.is_secret && !input.is_locked {
        for ((input, mine), theirs) in plan.inputs(input).zip(mine.parts).zip(&mut theirs.parts) {
            move_secrets(plan, input, mine, theirs);
        }
    }
}

/// Makes every struct in a value a new one. The stored value that it stood for is gone, so it must
/// not get the protected values of whatever has taken that place, nor go on showing its own.
fn mark_as_added(context: InputContext<'_>, input: &Input, values: &mut InputValues) {
    let control = context.plan.control(input);
    let is_stored_file = matches!(control, Control::File) && is_reference(&values.text);
    if input.is_locked || is_stored_file {
        let upload = values.take_upload();
        values.replace_content(fresh(context, input));
        values.is_forgotten = is_stored_file && !input.is_locked && upload.is_none();
        if upload.is_some() {
            values.extras_mut().upload = upload;
        }
        return;
    }
    if matches!(control, Control::Struct(_)) {
        ADDED.clone_into(&mut values.text);
    }
    for (input, part) in context.plan.inputs(input).zip(&mut values.parts) {
        mark_as_added(context, input, part);
    }
}

fn below(trail: &str, label: &str) -> String {
    if trail.is_empty() || label.is_empty() {
        [trail, label].concat()
    } else {
        format!("{trail}, {label}")
    }
}
