//! The schema for json-editor and react-json-form. It has no rules, because with them an editor
//! would not find the branch of a faulty value.

use serde_json::{Map, Value, json};

use crate::document::map_of;
use crate::error::limits::Limits;
use crate::inputs::editors::{
    CONTENT, NO_VARIANT, VARIANT, flattened_values, has_fields, key_of, option_text, to_json,
    value_of_entry,
};
use crate::inputs::plan::{Control, Input, Offers};
use crate::inputs::show::{fresh, initial_value, show_value};
use crate::inputs::{Conventions, Editor, InputContext, Layout, Plan};
use crate::model::{Access, Blank, Format, Kind, Model, Property, Shape, Test, Text, Widget};

pub(crate) fn schema(model: &Model, editor: Editor, conventions: Conventions) -> Value {
    let plan = &Plan::of(model, Layout::Editor(editor), conventions);
    let context =
        InputContext { model, plan, limits: &Limits::TRUSTED, stored: None, hidden_keys: &[] };
    let writer = SchemaWriter { context, editor };
    let mut root = writer.value(&plan.root);
    for (definition, input) in model.definitions.iter().zip(&plan.definitions) {
        root["definitions"][&definition.name] = writer.control(input);
    }
    root
}

#[derive(Clone, Copy)]
struct SchemaWriter<'m> {
    context: InputContext<'m>,
    editor: Editor,
}

impl<'m> SchemaWriter<'m> {
    /// What to write for json-editor, and what for react-json-form.
    fn either<T>(self, first: T, second: T) -> T {
        if self.editor == Editor::JsonEditor { first } else { second }
    }

    /// The schema of an input, with its texts and its default.
    fn value(self, input: &'m Input) -> Value {
        let (plan, look, mut schema) =
            (self.context.plan, &input.shape().look, self.control(input));
        let is_single = matches!(schema["type"].as_str(), Some("string" | "boolean"));
        let explanation =
            if is_single { self.either("description", "helpText") } else { "description" };
        let is_text =
            schema["type"] == "string" && !matches!(plan.control(input), Control::Hidden { .. });
        let has_default = (is_single || initial_value(self.context, input).is_some())
            && (self.editor.prefills_texts() || !is_text);
        let others = [
            ("title", look.label.as_ref().map(Value::from)),
            (explanation, plan.control(input).hint(self.context.model, look).map(Value::from)),
            ("widget", look.own_widget().map(Value::from)),
            // A row or a variant that is added starts with these.
            ("default", has_default.then(|| to_json(plan, input, &fresh(self.context, input)))),
        ];
        for (key, value) in others {
            if let Some(value) = value {
                schema[key] = value;
            }
        }
        if look.disabled || input.field.access == Access::ReadOnly {
            lock(&mut schema);
        }
        schema
    }

    fn control(self, input: &'m Input) -> Value {
        let (InputContext { model, plan, .. }, shape) = (self.context, input.shape());
        match (plan.control(input), &shape.kind) {
            (Control::Hidden { .. }, _) => self.hidden(),
            (Control::Section(inner), _) => {
                let mut section = self.control(inner);
                section["title"] = shape.look.label.as_ref().unwrap_or(&model.words.value).into();
                section["not"] = json!({ "required": [VARIANT] });
                self.picker(input, vec![section])
            }
            (_, Kind::Reference(index)) => {
                json!({ "$ref": format!("#/definitions/{}", model.definitions[*index].name) })
            }
            (Control::Checkbox, _) => self.either(
                json!({ "type": "boolean", "format": "checkbox" }),
                json!({ "type": "boolean" }),
            ),
            (Control::Choice(offers), _) => self.select(offers, true),
            (Control::Choices(offers), _) => {
                let mut items = self.select(offers, false);
                items["widget"] = "multiselect".into();
                json!({ "type": "array", "uniqueItems": true, "format": "checkbox", "items": items })
            }
            (Control::List(row), _) => json!({ "type": "array", "items": self.value(row) }),
            (Control::Tuple(items), _) => {
                let item = |(index, input): (usize, _)| {
                    let mut item = self.value(input);
                    if item.get("title").is_none() {
                        item["title"] = (index + 1).to_string().into();
                    }
                    (index.to_string(), item)
                };
                self.object(items.iter().enumerate().map(item).collect(), None)
            }
            (Control::Map(entry), _) => self.object(Vec::new(), Some(value_of_entry(plan, entry))),
            (Control::Struct(_), _) => self.object(self.fields(input), self.rest(input)),
            (Control::Variants(_, inputs), Kind::Union(union)) => {
                let branch = |(index, input): (usize, &'m Input)| {
                    let (fields, rest) = if has_fields(input) {
                        (self.fields(input), self.rest(input))
                    } else {
                        (vec![(CONTENT.into(), self.value(input))], None)
                    };
                    let label = input.shape().look.label.as_ref();
                    let title = label.map_or(union.variants[index].name, Text::as_str);
                    self.branch(&index.to_string(), title, fields, rest)
                };
                self.picker(input, inputs.iter().enumerate().map(branch).collect())
            }
            _ => self.text(shape),
        }
    }

    fn hidden(self) -> Value {
        self.either(
            json!({ "type": "string", "format": "hidden", "options": { "hidden": true } }),
            json!({ "type": "string", "widget": "hidden" }),
        )
    }

    fn select(self, offers: &Offers, has_blank: bool) -> Value {
        let choices = offers.list.iter().filter(|offer| !offer.text.is_empty());
        let choices = choices.map(|offer| (option_text(&offer.text), offer.title.as_str()));
        let needs_blank = has_blank && choices.clone().all(|(text, _)| !text.is_empty());
        let blank = needs_blank.then_some((String::new(), " "));
        if self.editor == Editor::ReactJsonForm {
            let choices = choices.map(|(value, title)| json!({ "value": value, "title": title }));
            return json!({ "type": "string", "choices": Value::from_iter(choices) });
        }
        let (values, titles): (Vec<_>, Vec<_>) = blank.into_iter().chain(choices).unzip();
        json!({ "type": "string", "enum": values, "options": { "enum_titles": titles } })
    }

    /// The browser's inputs for times, colours and ranges change what they cannot show, so those
    /// are plain texts.
    fn text(self, shape: &Shape) -> Value {
        let mut schema = json!({ "type": "string" });
        match (shape.widget(), shape.format()) {
            _ if matches!(shape.kind, Kind::Any) => {
                schema[self.either("format", "widget")] = "textarea".into()
            }
            (Some(Widget::Textarea), _) => {
                schema[self.either("format", "widget")] = "textarea".into()
            }
            (Some(Widget::Password), _) => schema["format"] = "password".into(),
            (_, Some(Format::Date)) => schema["format"] = "date".into(),
            (_, Some(Format::DataUrl)) if self.editor == Editor::JsonEditor => {
                schema["media"] = json!({ "binaryEncoding": "base64" })
            }
            (_, Some(Format::DataUrl)) => schema["format"] = "data-url".into(),
            _ => {}
        }
        if let Some(text) = &shape.look.placeholder {
            schema["placeholder"] = text.into();
            schema["options"]["inputAttributes"]["placeholder"] = text.into();
        }
        schema
    }

    fn picker(self, input: &Input, branches: Vec<Value>) -> Value {
        let words = &self.context.model.words;
        let is_optional = input.shape().nullable;
        let title = if input.field.blank == Blank::KeepsStored {
            &words.keep
        } else if is_optional {
            &words.none
        } else {
            &words.choose
        };
        let none = self.branch(NO_VARIANT, title.as_str(), Vec::new(), None);
        json!({ "oneOf": Value::from_iter([none].into_iter().chain(branches)), "options": { "keep_oneof_values": false } })
    }

    fn branch(
        self,
        number: &str,
        title: &str,
        mut fields: Vec<(String, Value)>,
        rest: Option<&'m Input>,
    ) -> Value {
        let mut name = self.hidden();
        (name["const"], name["default"]) = (number.into(), number.into());
        fields.push((VARIANT.into(), name));
        let mut branch = self.object(fields, rest);
        (branch["title"], branch["required"]) = (title.into(), json!([VARIANT]));
        branch
    }

    fn object(self, fields: Vec<(String, Value)>, rest: Option<&'m Input>) -> Value {
        let ordered = fields.into_iter().zip(1..).map(|((key, mut schema), place): (_, usize)| {
            schema["propertyOrder"] = place.into();
            (key, schema)
        });
        let options = json!({ "disable_edit_json": true, "disable_properties": rest.is_none() });
        let mut schema =
            json!({ "type": "object", "properties": map_of(ordered), "options": options });
        rest.into_iter().for_each(|entry| schema["additionalProperties"] = self.value(entry));
        schema
    }

    /// The input for the values of a struct's flattened map.
    fn rest(self, parent: &'m Input) -> Option<&'m Input> {
        let plan = self.context.plan;
        plan.inputs(parent).find_map(|input| flattened_values(plan, input))
    }

    fn fields(self, parent: &'m Input) -> Vec<(String, Value)> {
        let plan = self.context.plan;
        let field = |input: &'m Input| {
            let mut schema = self.value(input);
            let conditions = self.dependencies(parent, &input.field);
            if self.editor == Editor::JsonEditor && !conditions.is_empty() {
                schema["options"]["dependencies"] = conditions.into();
            }
            (key_of(input), schema)
        };
        plan.inputs(parent).filter(|it| flattened_values(plan, it).is_none()).map(field).collect()
    }

    /// For each controlling input, the texts that show the field, or `true` for any. In doubt the
    /// field is shown.
    fn dependencies(self, parent: &'m Input, field: &Property) -> Map<String, Value> {
        let plan = self.context.plan;
        let of_input = |input: &'m Input| {
            let tests: Vec<_> = field
                .when
                .iter()
                .filter(|it| it.field == input.field.name)
                .map(|it| &it.test)
                .collect();
            let admits = |test: &&Test, value: &Value| match test {
                Test::OneOf(values) => values.contains(value),
                other => !other.blanks().contains(value),
            };
            let listed = tests
                .iter()
                .find_map(|it| if let Test::OneOf(values) = it { Some(values) } else { None });
            let values = listed
                .map(|all| all.iter().filter(|value| tests.iter().all(|test| admits(test, value))));
            let values: Option<Vec<_>> = values.map(|all| {
                all.map(|it| to_json(plan, input, &show_value(self.context, input, Some(it))))
                    .collect()
            });
            // Typed text may stand for a listed value without being spelt like it.
            let is_exact = matches!(plan.control(input), Control::Choice(_) | Control::Checkbox);
            match values {
                _ if tests.is_empty()
                    || input.field.blank == Blank::KeepsStored
                    || input.shape().default.is_some() && !is_exact =>
                {
                    None
                }
                None => Some(true.into()),
                Some(_) if !is_exact => None,
                // json-editor forgets the other conditions once it meets a list.
                Some(mut values) if values.len() == 1 => values.pop(),
                Some(values) => Some(values.into()),
            }
        };
        let members = plan
            .inputs(parent)
            .filter(|it| it.shape().is_single())
            .filter_map(|it| Some((it.field.name.clone(), of_input(it)?)));
        map_of(members)
    }
}

/// json-editor does not pass `readOnly` on to the inputs inside a value.
fn lock(schema: &mut Value) {
    schema["readOnly"] = true.into();
    for (keyword, inner) in schema.as_object_mut().into_iter().flatten() {
        match (keyword.as_str(), inner) {
            ("properties", Value::Object(fields)) => fields.values_mut().for_each(lock),
            ("oneOf", Value::Array(branches)) => branches.iter_mut().for_each(lock),
            ("items" | "additionalProperties", item) => lock(item),
            _ => {}
        }
    }
}
