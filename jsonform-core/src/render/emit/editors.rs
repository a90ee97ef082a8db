//! The schema for either editor. It has no rules: with them, an editor would not find the branch of a faulty value.

use serde_json::{Map, Value, json};

use crate::document::map_of;
use crate::error::text::plain;
use crate::inputs::editors::control::{
    CONTENT, Control, Editor, NO_VARIANT, Slot, VARIANT, inputs, is_multiple_choice, key_of,
    rest_of,
};
use crate::inputs::editors::shown;
use crate::model::{Access, Format, Kind, Model, Object, Property, Test, Text, Widget};

pub(crate) fn schema(model: &Model, editor: Editor) -> Value {
    let writer = Writer { model, editor };
    let mut root = writer.value(Slot::new(&model.root));
    for definition in &model.definitions {
        root["definitions"][&definition.name] = writer.input(Slot::new(&definition.shape));
    }
    root
}

#[derive(Clone, Copy)]
struct Writer<'m> {
    model: &'m Model,
    editor: Editor,
}

impl<'m> Writer<'m> {
    /// What to write for json-editor, and what for react-json-form.
    fn either<T>(self, first: T, second: T) -> T {
        if self.editor == Editor::JsonEditor { first } else { second }
    }

    fn value(self, slot: Slot<'m>) -> Value {
        let (look, mut schema) = (&slot.shape.look, self.input(slot));
        let is_single = matches!(schema["type"].as_str(), Some("string" | "boolean"));
        let is_locked = look.disabled || slot.field.is_some_and(|it| it.access == Access::ReadOnly);
        let explanation =
            if is_single { self.either("description", "helpText") } else { "description" };
        let is_text =
            schema["type"] == "string" && !matches!(slot.control(self.model), Control::Hidden);
        let has_default = (is_single || slot.initial(self.model).is_some())
            && (self.editor.prefills_texts() || !is_text);
        let others = [
            ("title", look.label.as_ref().map(Value::from)),
            (explanation, look.explanation().map(Value::from)),
            ("widget", look.own_widget().map(Value::from)),
            // A row or a variant that is added starts with these.
            ("default", has_default.then(|| shown(self.model, slot, None))),
        ];
        others
            .into_iter()
            .for_each(|(key, value)| value.into_iter().for_each(|it| schema[key] = it));
        if is_locked {
            lock(&mut schema);
        }
        schema
    }

    fn input(self, slot: Slot<'m>) -> Value {
        match (slot.control(self.model), &slot.shape.kind) {
            (Control::Hidden, _) => self.hidden(),
            (Control::Section(inner), _) => {
                let mut section = self.input(inner);
                section["title"] =
                    slot.shape.look.label.as_ref().unwrap_or(&self.model.words.value).into();
                section["not"] = json!({ "required": [VARIANT] });
                self.picker(slot, vec![section])
            }
            (_, Kind::Reference(index)) => {
                json!({ "$ref": format!("#/definitions/{}", self.model.definitions[*index].name) })
            }
            (Control::Checkbox, _) => self.either(
                json!({ "type": "boolean", "format": "checkbox" }),
                json!({ "type": "boolean" }),
            ),
            (Control::Select(choices), _) => self.select(&choices, true),
            (Control::Text | Control::Json, _) => self.text(slot),
            (Control::List(item), _)
                if is_multiple_choice(slot.shape)
                    && let Control::Select(choices) = item.control(self.model) =>
            {
                let mut items = self.select(&choices, false);
                items["widget"] = "multiselect".into();
                json!({ "type": "array", "uniqueItems": true, "format": "checkbox", "items": items })
            }
            (Control::List(item), _) => json!({ "type": "array", "items": self.value(item) }),
            (Control::Tuple(slots), _) => self.object(
                (0..)
                    .zip(slots)
                    .map(|(place, slot): (usize, _)| {
                        let mut item = self.value(slot);
                        item["title"] = item
                            .get("title")
                            .cloned()
                            .unwrap_or_else(|| (place + 1).to_string().into());
                        (place.to_string(), item)
                    })
                    .collect(),
                None,
            ),
            (Control::Map(entry), _) => self.object(Vec::new(), Some(entry)),
            (Control::Struct(object), _) => self.object(self.fields(object), rest_of(object)),
            (Control::Picker(union), _) => {
                let branches = union.variants.iter().enumerate().map(|(index, variant)| {
                    let (fields, rest) = match &variant.shape.kind {
                        Kind::Object(object) => (self.fields(object), rest_of(object)),
                        _ => (vec![(CONTENT.into(), self.value(Slot::new(&variant.shape)))], None),
                    };
                    let title =
                        variant.shape.look.label.as_ref().map_or(variant.name, Text::as_str);
                    self.branch(&index.to_string(), title, fields, rest)
                });
                self.picker(slot, branches.collect())
            }
        }
    }

    fn hidden(self) -> Value {
        self.either(
            json!({ "type": "string", "format": "hidden", "options": { "hidden": true } }),
            json!({ "type": "string", "widget": "hidden" }),
        )
    }

    fn select(self, choices: &[(Value, &Text)], has_blank: bool) -> Value {
        let blank =
            (has_blank && choices.iter().all(|(value, _)| value != "")).then_some(("".into(), " "));
        let choices = choices.iter().map(|(value, title)| (plain(value), title.as_str()));
        if self.editor == Editor::ReactJsonForm {
            let choices = choices.map(|(value, title)| json!({ "value": value, "title": title }));
            return json!({ "type": "string", "choices": Value::from_iter(choices) });
        }
        let (values, titles): (Vec<_>, Vec<_>) = blank.into_iter().chain(choices).unzip();
        json!({ "type": "string", "enum": values, "options": { "enum_titles": titles } })
    }

    /// The browser's inputs for times, colours and ranges change what they cannot show, so those are plain texts.
    fn text(self, slot: Slot<'m>) -> Value {
        let (shape, mut schema) = (slot.shape, json!({ "type": "string" }));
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

    fn picker(self, slot: Slot<'m>, branches: Vec<Value>) -> Value {
        let words = &self.model.words;
        let is_optional = slot.shape.nullable;
        let title = if slot.keeps_stored() {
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
        rest: Option<Slot<'m>>,
    ) -> Value {
        let mut name = self.hidden();
        (name["const"], name["default"]) = (number.into(), number.into());
        fields.push((VARIANT.into(), name));
        let mut branch = self.object(fields, rest);
        (branch["title"], branch["required"]) = (title.into(), json!([VARIANT]));
        branch
    }

    fn object(self, fields: Vec<(String, Value)>, rest: Option<Slot<'m>>) -> Value {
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

    fn fields(self, object: &'m Object) -> Vec<(String, Value)> {
        let field = |field: &'m Property| {
            let mut schema = self.value(Slot::of(field));
            let conditions = self.dependencies(object, field);
            if self.editor == Editor::JsonEditor && !conditions.is_empty() {
                schema["options"]["dependencies"] = conditions.into();
            }
            (key_of(field), schema)
        };
        inputs(object).map(field).collect()
    }

    /// For each controlling input, the texts that show the field, or `true` for any. In doubt the field is shown.
    fn dependencies(self, object: &'m Object, field: &Property) -> Map<String, Value> {
        let of_input = |input: &'m Property| {
            let slot = Slot::of(input);
            let tests: Vec<_> =
                field.when.iter().filter(|it| it.field == input.name).map(|it| &it.test).collect();
            let admits = |test: &&Test, value: &Value| match test {
                Test::OneOf(values) => values.contains(value),
                other => !other.blanks().contains(value),
            };
            let listed = tests
                .iter()
                .find_map(|it| if let Test::OneOf(values) = it { Some(values) } else { None });
            let values = listed
                .map(|all| all.iter().filter(|value| tests.iter().all(|test| admits(test, value))));
            let values: Option<Vec<_>> =
                values.map(|all| all.map(|it| shown(self.model, slot, Some(it))).collect());
            // Typed text may stand for a listed value without being spelt like it.
            let is_exact =
                matches!(slot.control(self.model), Control::Select(_) | Control::Checkbox);
            match values {
                _ if tests.is_empty()
                    || slot.keeps_stored()
                    || input.shape.default.is_some() && !is_exact =>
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
        let members = inputs(object)
            .filter(|it| it.shape.is_single())
            .filter_map(|it| Some((it.name.clone(), of_input(it)?)));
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
