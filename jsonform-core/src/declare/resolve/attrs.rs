//! Applies attributes to a shape. A type's attributes are applied before those of a field that uses
//! it. For labels, widgets and the like the later attribute wins, while rules add up.

use std::sync::Arc;

use serde_json::Value;

use crate::error::text::Text;
use crate::model::description::{
    Attr, Body, CheckAuthor, Class, Data, Datum, Description, Named, Style, has,
};
use crate::model::widget::Widget;
use crate::model::{Choice, Choices, CustomCheck, Initial, Kind, Reading, Shape, Tidy, UserCode};

/// Applies the attributes of the type, field or variant whose text ids start with `id`.
pub(crate) fn apply(shape: &mut Shape, attrs: &[Attr], id: &str) {
    let text = |role: &str, text: &'static str| {
        Some(Text::new(id, role, text)).filter(|_| !text.is_empty())
    };
    let mut checks = Vec::new();
    let offered = shape.choices.clone();
    let scale = shape.scale().or(shape.facts.with(attrs).scale);
    for attr in attrs {
        match *attr {
            Attr::Label(label) => shape.look.label = Some(Text::new(id, "label", label)),
            Attr::Description(description) => {
                shape.look.description = text("description", description)
            }
            Attr::Doc(comments, are_literals) => {
                let own = Text::of_docs(id, comments, are_literals);
                shape.look.description = own.or(shape.look.description.take());
            }
            Attr::Help(help) => shape.look.help = text("help", help),
            Attr::Placeholder(placeholder) => {
                shape.look.placeholder = text("placeholder", placeholder)
            }
            Attr::Widget(widget) => shape.set_widget(widget),
            Attr::CustomWidget(name) => shape.look.custom_widget = Some(name.to_owned()),
            Attr::CustomField(name) => shape.look.custom_field = Some(name.to_owned()),
            Attr::Rows(rows) => shape.look.rows = Some(rows),
            Attr::Autofocus => shape.look.autofocus = true,
            Attr::Class(class) => shape.look.class = Some(class.to_owned()),
            Attr::Disabled => shape.look.disabled = true,
            Attr::Choices(values) => {
                let choice = |value| {
                    let known = offered.as_ref().and_then(|it| it.find_value(&value));
                    known.cloned().unwrap_or_else(|| Choice::of(id, value, None))
                };
                let list = Datum::values(values).into_iter().map(choice).collect();
                shape.choices = Some(Arc::new(Choices::new(list)));
            }
            Attr::Default(default) => {
                let may_lack_json = !shape.facts.has_json || !shape.facts.variants.is_empty();
                let has_json = !may_lack_json || default.whole_value().is_some();
                shape.default = has_json.then_some(Initial::Declared(default));
            }
            Attr::WriteOnly => shape.write_only = true,
            Attr::OwnType(ty) => shape.write_only |= is_secret(ty(), &mut Vec::new()),
            Attr::Message(key, message) => {
                add_message(shape, key, Text::new(id, &format!("error-{key}"), message))
            }
            Attr::Ui(key, value) => drop(shape.look.ui.insert(key.to_owned(), value.value())),
            Attr::Codec(codec) => shape.codec = Some(codec),
            Attr::With(read) | Attr::Wire(read) => {
                shape.passes_text_on = shape.codec.is_some_and(|codec| codec.has_own_json);
                // The function decides what is read, so the wire type's `Deserialize` has no say.
                shape.user_code.iter_mut().for_each(|code| code.read = None);
                let is_function = matches!(attr, Attr::With(_));
                let reading = if is_function { Reading::Function } else { Reading::Conversion };
                shape.user_code.push(UserCode::new(read, reading));
            }
            Attr::Check(check) if check.author != CheckAuthor::User => {
                shape.user_code.push(UserCode { adopted: Some(check), ..UserCode::default() })
            }
            Attr::Check(check) => {
                let role = format!(
                    "error-{}",
                    check.code.map_or_else(|| (checks.len() + 1).to_string(), str::to_owned)
                );
                let message = check.message.and_then(|message| text(&role, message));
                checks.push(CustomCheck { check, message });
            }
            Attr::Autocomplete(tokens) => shape.look.autocomplete = Some(tokens.to_owned()),
            Attr::Trim => tidy_strings(shape, |tidy| tidy.trims = true),
            Attr::Lowercase => tidy_strings(shape, |tidy| tidy.lowercases = true),
            Attr::Rule(kind, argument) => {
                let rule = kind.for_scale(scale).to_rule(&argument.argument(), scale);
                shape.add_rule(rule.expect("the derive has checked the argument"));
            }
            _ => {}
        }
    }
    // These attributes build on the others, so they come last, in whatever order they were written.
    for attr in attrs {
        match *attr {
            Attr::EnumTitles(titles) => set_titles(shape, titles, id),
            Attr::Schema(key, value, parser) => {
                shape.set_raw_schema_with(key, value.value(), parser)
            }
            _ => {}
        }
    }
    if let Some(offered) = offered.filter(|_| has!(attrs, Attr::Choices(_))) {
        narrow_choices(shape, &offered);
    }
    if !checks.is_empty() {
        shape.user_code.push(UserCode { checks, ..UserCode::default() });
    }
}

/// Whether a type is write-only, or is only a wrapper or a collection of a write-only type. `seen`
/// has the newtypes already entered, which ends the search in a recursive type.
fn is_secret(ty: &'static Description, seen: &mut Vec<&'static str>) -> bool {
    let hides = |attrs: &[Attr]| has!(attrs, Attr::WriteOnly | Attr::Widget(Widget::Password));
    hides(ty.attrs)
        || match ty.body {
            Body::Optional(inner)
            | Body::List { item: inner, .. }
            | Body::Map { value: inner, .. } => is_secret(inner(), seen),
            Body::Named(Named { data: Data::Struct(record), instance, .. })
                if record.style == Style::Newtype && !seen.contains(&instance()) =>
            {
                seen.push(instance());
                hides(record.members[0].attrs) || is_secret((record.members[0].link)(), seen)
            }
            _ => false,
        }
}

/// Drops the choices of `shape` that are not in `offered`, which are those of its type. A field's
/// `choices` can narrow its type's, but cannot add to them.
fn narrow_choices(shape: &mut Shape, offered: &Choices) {
    let is_offered = |choice: &&Choice| {
        let meaning = shape
            .codec
            .zip(choice.value.as_str())
            .and_then(|(codec, text)| Some((codec, (codec.read)(text)?)));
        offered.find_value(&choice.value).is_some()
            || meaning
                .is_some_and(|(codec, it)| offered.find_meaning(codec, it.meaning()).is_some())
    };
    let list = shape.choices.iter().flat_map(|it| &it.list).filter(is_offered).cloned().collect();
    shape.choices = Some(Arc::new(Choices::new(list)));
}

/// Adds a custom message to `shape`. On a collection, a message for a rule that only items can
/// break, such as `min_length`, also goes to the items, unless they have their own.
fn add_message(shape: &mut Shape, key: &'static str, message: Text) {
    const OF_A_LIST: [&str; 8] = [
        "required",
        "type",
        "invalid",
        "min_items",
        "max_items",
        "unique_items",
        "constant",
        "equals",
    ];
    if let Some(items) = shape.items_mut().filter(|_| !OF_A_LIST.contains(&key))
        && items.messages.iter().all(|(own, _)| *own != key)
    {
        add_message(items, key, message.clone());
    }
    shape.messages.push((key, message));
}

/// Applies `trim` or `lowercase` to `shape` if it is a string, and otherwise to each string inside
/// it that is not write-only.
fn tidy_strings(shape: &mut Shape, change: fn(&mut Tidy)) {
    if matches!(shape.kind, Kind::String) && shape.facts.class == Class::Text {
        change(&mut shape.tidy);
    }
    // A map's keys are skipped, since tidying could turn two keys into one.
    let keys = usize::from(matches!(shape.kind, Kind::Map { .. }));
    for inner in shape.children_mut().into_iter().skip(keys).filter(|it| !it.write_only) {
        tidy_strings(inner, change);
    }
}

/// Applies `enum_titles`: gives titles, in order, to an enum's variants, to the choices, or
/// else to `true` and `false`.
fn set_titles(shape: &mut Shape, titles: &[&'static str], id: &str) {
    let title =
        |value: &Value, title: &'static str| Choice::of(id, value.clone(), Some(title.into()));
    match (&mut shape.kind, &mut shape.choices) {
        (Kind::Union(union), _) => {
            for (variant, text) in Arc::make_mut(union).variants.iter_mut().zip(titles) {
                variant.shape.look.label = Some(title(&variant.name.into(), text).title);
            }
        }
        (_, Some(choices)) => {
            for (choice, text) in Arc::make_mut(choices).list.iter_mut().zip(titles) {
                choice.title = title(&choice.value, text).title;
            }
        }
        (_, choices) => {
            let list = [true, false]
                .into_iter()
                .zip(titles)
                .map(|(value, text)| title(&value.into(), text));
            *choices = Some(Arc::new(Choices::new(list.collect())));
        }
    }
}
