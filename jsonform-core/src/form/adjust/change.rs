//! Changes one field.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use super::path::{Place, find_field};
use super::structure::needs_no_input;
use super::suitability::{
    accepts, admits, as_form_has_it, bounds_leave_room, can_hold, fits, fitting_rule,
    have_one_order,
};
use super::{Context, Outcome};
use crate::declare::resolve::apply as apply_attrs;
use crate::error::text::{join_id, plain};
use crate::model::description::Attr;
use crate::model::rules::{Argument, Fit, RuleKind};
use crate::model::{
    Access, Choice, Choices, Comparison, Fallback, Initial, Kind, Look, Pattern, Property,
    RequestCheck, Required, Role, Rule, Shape, Test, Text, UserCode, Widget,
};

#[derive(Clone)]
pub(super) enum Change {
    /// Its role, its place in the look, and the text.
    Text(&'static str, fn(&mut Look) -> &mut Option<Text>, String),
    Group(String),
    Widget(String),
    CustomWidget(String),
    Autocomplete(String),
    Rule(RuleKind, Argument),
    /// Unlike the rule, it may stand on any type.
    RawPattern(Pattern),
    /// `trim` or `lowercase`.
    Tidy(Attr),
    Comparison {
        other: String,
        is_strict: bool,
    },
    Check(Arc<RequestCheck>),
    Choices(Vec<(Value, String)>),
    Default(Value),
    Required(bool),
    ReadOnly,
    WriteOnly,
    Reload,
    Ui(String, Value),
    Schema(String, Value),
    /// An argument that had no JSON form.
    Mistake(String),
}

pub(super) fn apply(mut place: Place<'_>, changes: &[Change], context: Context) -> Outcome {
    let id = place.field().map_or_else(|_| "field".to_owned(), |field| field.id.clone());
    let is_protected = place.field().is_ok_and(|field| field.access != Access::Input);
    let sets_default = changes.iter().any(|it| matches!(it, Change::Default(_)));
    if is_protected && context.is_from_file && sets_default {
        return Err("a file cannot set the default of a read-only or removed field".into());
    }
    let default = place.field().ok().and_then(|field| field.fallback_value());
    let had_valid_default = default.as_ref().is_some_and(|default| admits(place.shape(), default));
    let protected_default =
        place.shape().default.clone().filter(|_| is_protected && context.is_from_file);
    // Whether these fit depends on the others.
    let comes_last = |change: &&Change| {
        matches!(
            change,
            Change::Widget(_) | Change::Required(_) | Change::ReadOnly | Change::Comparison { .. }
        ) || matches!(change, Change::Rule(kind, _) if matches!(kind.definition().fits, Fit::Numbers | Fit::Dates))
    };
    for change in
        changes.iter().filter(|it| !comes_last(it)).chain(changes.iter().filter(comes_last))
    {
        change.apply(&mut place, &id, context)?;
    }
    if protected_default.is_some() {
        place.shape().default = protected_default;
    }
    if let (Ok(field), true) = (place.field(), had_valid_default && !sets_default) {
        require_if_default_is_refused(field);
    }
    let may_hide = changes.iter().any(|it| matches!(it, Change::WriteOnly | Change::Widget(_)));
    if let (Place::Field(object, _), true) = (&mut place, may_hide) {
        object.hide_repeated_secrets();
    }
    let shape = place.shape();
    changes.iter().try_for_each(|change| match change {
        Change::Rule(..) => bounds_leave_room(shape),
        Change::Default(value) => accepts(shape, &as_form_has_it(shape, value))
            .map_err(|why| format!("the default does not fit: {why}")),
        _ => Ok(()),
    })
}

impl Change {
    fn apply(&self, place: &mut Place<'_>, id: &str, context: Context) -> Outcome {
        // The translations of the text that is replaced must not apply to the new one.
        let is_added = place.field().is_ok_and(|field| field.role == Role::Added);
        let text_id = if is_added { id.to_owned() } else { join_id(id, "adjusted") };
        let shape = place.shape();
        match self {
            Self::Text(role, slot, text) => {
                let is_shown = !text.is_empty() || *role == "label";
                *slot(&mut shape.look) = is_shown.then(|| Text::new(&text_id, role, text.clone()));
            }
            Self::Group(title) => {
                place.field()?.group = Some(Text::new("group", title, title.clone()))
            }
            Self::Widget(name) => {
                let widget = Widget::from_name(name).ok_or_else(|| {
                    format!("`{name}` is no built-in widget; use `custom_widget` for your own")
                })?;
                fits(&Attr::Widget(widget), shape)?;
                shape.set_widget(widget);
            }
            Self::CustomWidget(name) => {
                fits(&Attr::CustomWidget(""), shape)?;
                shape.look.custom_widget = Some(name.clone());
            }
            Self::Autocomplete(tokens) => {
                fits(&Attr::Autocomplete(""), shape)?;
                shape.look.autocomplete = Some(tokens.clone());
            }
            Self::Rule(kind, argument) => shape.replace_rule(fitting_rule(*kind, argument, shape)?),
            Self::RawPattern(pattern) => shape.replace_rule(Rule::Pattern(pattern.clone())),
            Self::Tidy(attr) => {
                fits(attr, shape)?;
                apply_attrs(shape, &[*attr], id);
            }
            Self::Comparison { other, is_strict } => compare(place, other, *is_strict)?,
            Self::Check(check) => {
                shape
                    .user_code
                    .push(UserCode { request_check: Some(check.clone()), ..UserCode::default() });
            }
            Self::Choices(pairs) => set_choices(shape, pairs, id)?,
            Self::Default(value) => {
                let value = as_form_has_it(shape, value);
                shape.default = Some(if context.is_from_file {
                    Initial::Suggested(value)
                } else {
                    Initial::Given(value)
                });
            }
            Self::Required(is_required) => set_required(place.field()?, *is_required)?,
            Self::ReadOnly => {
                let field = place.field()?;
                needs_no_input(field, context)?;
                if field.access == Access::Input {
                    field.access = Access::ReadOnly;
                }
            }
            Self::WriteOnly => shape.write_only = true,
            Self::Reload => place.field()?.reload = true,
            Self::Ui(key, value) => drop(shape.look.ui.insert(key.clone(), value.clone())),
            Self::Schema(key, value) => shape.set_raw_schema(key, value.clone()),
            Self::Mistake(reason) => return Err(reason.clone()),
        }
        Ok(())
    }
}

/// Leaving a field out must not be a way around the form's own rules and choices. A blank is no answer at all.
fn require_if_default_is_refused(field: &mut Property) {
    let is_refused = |default: Value| {
        !Test::Answered.blanks().contains(&default) && !admits(&field.shape, &default)
    };
    if field.access == Access::Input && field.fallback_value().is_some_and(is_refused) {
        (field.required, field.shape.default) = (Required::Always, None);
    }
}

fn compare(place: &mut Place<'_>, other: &str, is_strict: bool) -> Outcome {
    let Place::Field(object, index) = place else { return place.field().map(drop) };
    let found = find_field(object, other).filter(|it| it != index);
    let other = &object.properties
        [found.ok_or_else(|| format!("there is no other field `{other}` beside it"))?];
    have_one_order(&object.properties[*index].shape, &other.shape)?;
    // The outcome would tell the client about a value that it must not know.
    if other.is_withheld() {
        return Err(format!("`{}` is not shown, so nothing can be compared with it", other.name));
    }
    let label = other
        .shape
        .look
        .label
        .clone()
        .unwrap_or_else(|| Text::new("", "label", other.name.clone()));
    let comparison = Comparison { field: other.name.clone(), label, is_strict };
    object.properties[*index].comparisons.push(comparison);
    Ok(())
}

fn set_required(field: &mut Property, is_required: bool) -> Outcome {
    if is_required && field.shape.is_checkbox() {
        return Err("a checkbox always has a value, so it cannot be made required".into());
    }
    if !is_required && field.fallback() == Fallback::Nowhere {
        return Err("the field would be left with no value; give it a default".into());
    }
    field.required = if is_required { Required::Always } else { Required::UnlessDefaulted };
    field.shape.set_required(is_required);
    Ok(())
}

fn set_choices(shape: &mut Shape, pairs: &[(Value, String)], id: &str) -> Outcome {
    if let Kind::List { item, .. } = &mut shape.kind {
        return set_choices(item, pairs, id);
    }
    if !matches!(shape.kind, Kind::String | Kind::Integer | Kind::Number) {
        return Err(
            "choices are for strings, numbers, enums without data, and lists of these".into()
        );
    }
    let (mut seen, mut list) = (HashSet::new(), Vec::new());
    for (value, title) in pairs {
        let value = &as_form_has_it(shape, value);
        if !can_hold(shape, value) {
            return Err(format!("the field's type cannot hold the choice {value}"));
        }
        if !seen.insert(plain(value).into_owned()) {
            return Err(format!("the choice {value} is listed twice"));
        }
        let known = shape.choices.as_ref().and_then(|known| known.find_value(value));
        let aliases = known.map(|known| known.aliases.clone()).unwrap_or_default();
        list.push(Choice { aliases, ..Choice::new(id, value.clone(), Some(title.clone().into())) });
    }
    let choices = Choices::new(list);
    if shape.default_value().is_some_and(|default| choices.find_value(&default).is_none()) {
        shape.default = None;
    }
    shape.choices = Some(Arc::new(choices));
    Ok(())
}
