//! Applies the changes that a `Field` has collected to one field of a model.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value;

use super::path::{AdjustTarget, find_field};
use super::structure::needs_no_input;
use super::suitability::{
    accepts, admits, bounds_leave_room, can_hold, fits, fitting_rule, have_one_order,
    in_form_spelling,
};
use super::{AdjustResult, Context};
use crate::declare::resolve::apply as apply_attrs;
use crate::document::Asked;
use crate::error::text::{join_id, plain};
use crate::model::description::Attr;
use crate::model::rules::{Argument, Fit, RuleKind};
use crate::model::{
    Access, Choice, Choices, Comparison, Fallback, Initial, Kind, Look, LookupName, Pattern,
    Property, Required, Role, Rule, Shape, Supply, Test, Text, UserCode, Widget,
};

/// One change to a field, as recorded by a method of `Field`.
#[derive(Clone)]
pub(super) enum FieldChange {
    /// A label, description, help or placeholder: which of these it is, an accessor for it in the
    /// `Look`, and the new text.
    Text(&'static str, fn(&mut Look) -> &mut Option<Text>, String),
    Group(String),
    Widget(String),
    CustomWidget(String),
    Autocomplete(String),
    Rule(RuleKind, Argument),
    /// A `pattern` set as a raw schema key. Unlike the rule `pattern`, it is allowed on any type.
    RawPattern(Pattern),
    /// `trim` or `lowercase`.
    Tidy(Attr),
    /// `after` (strict) or `not_before`, with the name of the other field.
    Comparison {
        other: String,
        is_strict: bool,
    },
    /// The index of one of the form's request checks.
    Check(usize),
    /// One of the form's lookups, and the JSON that its `Id` reads, if that is known.
    Lookup(LookupName, Option<Asked>),
    Choices(Vec<Choice>),
    Default(Value),
    Supply(Supply),
    Required(bool),
    ReadOnly,
    WriteOnly,
    Reload,
    Ui(String, Value),
    Schema(String, Value),
    /// An invalid argument, such as a malformed pattern or a value that cannot be JSON. Its message
    /// is reported when the change is applied.
    Mistake(String),
}

/// Applies changes to a field, then checks that its bounds and its default still make sense.
pub(super) fn apply(
    mut target: AdjustTarget<'_>,
    changes: &[FieldChange],
    context: Context,
) -> AdjustResult {
    let id = target.field().map_or_else(|_| "field".to_owned(), |field| field.id.clone());
    let is_protected = target.field().is_ok_and(|field| field.access != Access::Input);
    let sets_default = changes.iter().any(|it| matches!(it, FieldChange::Default(_)));
    if is_protected && context.is_from_file && sets_default {
        return Err("a file cannot set the default of a read-only or removed field".into());
    }
    let default = target.field().ok().and_then(|field| field.fallback_value());
    let had_valid_default = default.as_ref().is_some_and(|default| admits(target.shape(), default));
    let protected_default =
        target.shape().default.clone().filter(|_| is_protected && context.is_from_file);
    // These changes go last, because whether they are allowed depends on the others. For example,
    // `read_only` may need a default.
    let comes_last = |change: &&FieldChange| {
        matches!(
            change,
            FieldChange::Widget(_)
                | FieldChange::Required(_)
                | FieldChange::ReadOnly
                | FieldChange::Comparison { .. }
        ) || matches!(change, FieldChange::Rule(kind, _) if matches!(kind.definition().fits, Fit::Numbers | Fit::Dates))
    };
    for change in
        changes.iter().filter(|it| !comes_last(it)).chain(changes.iter().filter(comes_last))
    {
        change.apply(&mut target, &id, context)?;
    }
    if protected_default.is_some() {
        target.shape().default = protected_default;
    }
    if let (Ok(field), true) = (target.field(), had_valid_default && !sets_default) {
        require_if_default_is_refused(field);
    }
    let may_hide =
        changes.iter().any(|it| matches!(it, FieldChange::WriteOnly | FieldChange::Widget(_)));
    if let (AdjustTarget::Field(object, _), true) = (&mut target, may_hide) {
        object.hide_repeated_secrets();
    }
    let shape = target.shape();
    changes.iter().try_for_each(|change| match change {
        FieldChange::Rule(..) => bounds_leave_room(shape),
        FieldChange::Default(value) => accepts(shape, &in_form_spelling(shape, value))
            .map_err(|why| format!("the default does not fit: {why}")),
        _ => Ok(()),
    })
}

impl FieldChange {
    fn apply(&self, target: &mut AdjustTarget<'_>, id: &str, context: Context) -> AdjustResult {
        // A new text gets a new id, so that the translations of the old text do not apply to it.
        let is_added = target.field().is_ok_and(|field| field.role == Role::Added);
        let text_id = if is_added { id.to_owned() } else { join_id(id, "adjusted") };
        let shape = target.shape();
        match self {
            Self::Text(role, slot, text) => {
                let is_shown = !text.is_empty() || *role == "label";
                *slot(&mut shape.look) = is_shown.then(|| Text::new(&text_id, role, text.clone()));
            }
            Self::Group(title) => {
                target.field()?.group = Some(Text::new("group", title, title.clone()))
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
            Self::Comparison { other, is_strict } => compare(target, other, *is_strict)?,
            Self::Check(check) => {
                shape
                    .user_code
                    .push(UserCode { request_check: Some(*check), ..UserCode::default() });
            }
            Self::Lookup(name, id_type) => set_lookup(shape, name, *id_type)?,
            Self::Choices(choices) => set_choices(shape, choices, id)?,
            Self::Default(value) => {
                let value = in_form_spelling(shape, value);
                shape.default = Some(if context.is_from_file {
                    Initial::Suggested(value)
                } else {
                    Initial::Given(value)
                });
            }
            Self::Supply(supply) => set_supply(target, supply)?,
            Self::Required(is_required) => set_required(target.field()?, *is_required)?,
            Self::ReadOnly => {
                let field = target.field()?;
                needs_no_input(field, context)?;
                if field.access == Access::Input {
                    field.access = Access::ReadOnly;
                }
            }
            Self::WriteOnly => shape.write_only = true,
            Self::Reload => target.field()?.reload = true,
            Self::Ui(key, value) => drop(shape.look.ui.insert(key.clone(), value.clone())),
            Self::Schema(key, value) => shape.set_raw_schema(key, value.clone()),
            Self::Mistake(reason) => return Err(reason.clone()),
        }
        Ok(())
    }
}

/// Makes a field required if its rules or choices now refuse its default. Otherwise, leaving the
/// field out would be a way around them. A blank default is exempt, since it is no answer.
fn require_if_default_is_refused(field: &mut Property) {
    let is_refused = |default: Value| {
        !Test::Answered.blanks().contains(&default) && !admits(&field.shape, &default)
    };
    if field.access == Access::Input && field.fallback_value().is_some_and(is_refused) {
        field.required = Required::Always;
        field.shape.default = None;
    }
}

/// Adds the rule that a field comes after its sibling `other`, or may equal it unless `is_strict`.
fn compare(target: &mut AdjustTarget<'_>, other: &str, is_strict: bool) -> AdjustResult {
    let AdjustTarget::Field(object, index) = target else { return target.field().map(drop) };
    let found = find_field(object, other).filter(|it| it != index);
    let other = &object.properties
        [found.ok_or_else(|| format!("there is no other field `{other}` beside it"))?];
    have_one_order(&object.properties[*index].shape, &other.shape)?;
    // The result of the comparison would tell the client about a value that it must not know.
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

/// Locks a field, and says where its value comes from.
fn set_supply(target: &mut AdjustTarget<'_>, supply: &Supply) -> AdjustResult {
    let AdjustTarget::Field(object, index) = target else { return target.field().map(drop) };
    let is_function = matches!(supply, Supply::Function(_));
    let name = &object.properties[*index].name;
    let depends_on_it = |other: &&Property| other.when.iter().any(|it| it.field == *name);
    if let Some(other) = object.properties.iter().find(depends_on_it).filter(|_| is_function) {
        return Err(format!("it decides whether `{}` is shown, so use `supply`", other.name));
    }
    let field = &mut object.properties[*index];
    field.access = match field.access {
        Access::Output => {
            return Err("serde does not read a field with `skip_deserializing`".into());
        }
        _ if field.flattened || field.role == Role::Content => {
            return Err("this has no key of its own; supply the fields inside it".into());
        }
        _ if field.is_withheld() => Access::Removed,
        _ => Access::ReadOnly,
    };
    if is_function {
        field.shape.default = None;
    }
    field.supply = Some(supply.clone());
    Ok(())
}

fn set_required(field: &mut Property, is_required: bool) -> AdjustResult {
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

/// Replaces the choices of a field, or of a list's items. A default that is not among them is
/// dropped.
fn set_choices(shape: &mut Shape, given: &[Choice], id: &str) -> AdjustResult {
    if let Kind::List { item, .. } = &mut shape.kind {
        return set_choices(item, given, id);
    }
    if !matches!(shape.kind, Kind::String | Kind::Integer | Kind::Number) {
        return Err(
            "choices are for strings, numbers, enums without data, and lists of these".into()
        );
    }
    if shape.lookup().is_some() {
        return Err("the field has a lookup, which says what can be picked".into());
    }
    let mut seen = HashSet::new();
    let mut list = Vec::new();
    for choice in given {
        if let Some(mistake) = &choice.mistake {
            return Err(mistake.to_string());
        }
        let value = &in_form_spelling(shape, &choice.value);
        if !can_hold(shape, value) {
            return Err(format!("the field's type cannot hold the choice {value}"));
        }
        if !seen.insert(plain(value).into_owned()) {
            return Err(format!("the choice {value} is listed twice"));
        }
        let known = shape.choices.as_ref().and_then(|known| known.find_value(value));
        let own_group = choice.group.as_ref().map(|it| Text::of_group(id, it.as_str().to_owned()));
        list.push(Choice {
            aliases: known.map(|known| known.aliases.clone()).unwrap_or_default(),
            group: own_group.or_else(|| known?.group.clone()),
            is_retired: choice.is_retired,
            ..Choice::of(id, value.clone(), Some(choice.title.as_str().to_owned().into()))
        });
    }
    let mut choices = Choices::with_retired(list);
    // Only an enum's titles are kept. Those of an earlier list may be of records that this form is
    // not to show.
    if !shape.facts.variants.is_empty() {
        choices.former = shape.choices.as_ref().map(|it| it.former.as_ref().unwrap_or(it).clone());
    }
    if shape.default_value().is_some_and(|default| choices.find_value(&default).is_none()) {
        shape.default = None;
    }
    shape.choices = Some(Arc::new(choices));
    Ok(())
}

/// Makes a field, or a list's items, a foreign key. It replaces an earlier lookup.
fn set_lookup(shape: &mut Shape, name: &LookupName, id_type: Option<Asked>) -> AdjustResult {
    if let Kind::List { item, .. } = &mut shape.kind {
        return set_lookup(item, name, id_type);
    }
    match (&shape.kind, id_type) {
        _ if shape.choices.is_some() => {
            return Err("the field has choices, so it cannot have a lookup too".into());
        }
        (Kind::String, Some(Asked::Number)) => {
            return Err("the field is a string, but the lookup's `Id` is a number".into());
        }
        (Kind::Integer, Some(Asked::Text)) => {
            return Err("the field is an integer, but the lookup's `Id` is a string".into());
        }
        (Kind::String | Kind::Integer, _) if !shape.is_files() => {}
        _ => return Err("a lookup is for strings, integers, and lists of these".into()),
    }
    shape.user_code.retain(|code| code.lookup.is_none());
    // A check from `Form::check` can then count on a record that exists.
    let position = shape.user_code.iter().take_while(|it| it.request_check.is_none()).count();
    let code = UserCode { lookup: Some(name.clone()), ..UserCode::default() };
    shape.user_code.insert(position, code);
    Ok(())
}
