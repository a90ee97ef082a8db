//! A second opinion: the `jsonschema` crate, set up to judge as RJSF's Ajv does.

use jsonform::JsonForm;
use jsonschema::{Keyword, ValidationError, Validator};
use serde_json::{Value, json};

/// The schema of `T`, which must be valid draft-07.
#[track_caller]
pub fn schema<T: JsonForm>() -> Value {
    let schema = T::json_schema();
    assert_eq!(schema["$schema"], "http://json-schema.org/draft-07/schema#");
    validator(&schema);
    schema
}

/// What a schema finds wrong with `json`.
#[track_caller]
pub fn objections(schema: &Value, json: &Value) -> Vec<String> {
    let validator = validator(schema);
    validator.iter_errors(json).map(|error| format!("{}: {error}", error.instance_path())).collect()
}

#[track_caller]
fn validator(schema: &Value) -> Validator {
    if let Err(error) = jsonschema::meta::validate(schema) {
        panic!("not valid in its draft: {error}\n{schema:#}");
    }
    let built = jsonschema::options()
        .should_validate_formats(true)
        .should_ignore_unknown_formats(false)
        .with_format(
            "uuid",
            matching(r"^(urn:uuid:)?[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$"),
        )
        .with_format(
            "color",
            matching(r"^(#?([0-9a-fA-F]{3}){1,2}|black|white|red|rgb\(\d+, ?\d+, ?\d+\))$"),
        )
        .with_format("data-url", matching(r"^data:([a-z]+/[a-z0-9+.-]+)?;(name=.*;)?base64,.*$"))
        .with_format("time", matching(&format!("^{TIME}$")))
        .with_keyword("multipleOf", |_, step, _| {
            Ok(Box::new(FloatMultiple(step.as_f64().unwrap())))
        })
        .build(schema);
    match built {
        Ok(validator) => validator,
        Err(error) => panic!("unusable schema: {error}\n{schema:#}"),
    }
}

/// Ajv needs no offset, and checks only the shape of one.
const TIME: &str = r"(([01]\d|2[0-3]):[0-5]\d:[0-5]\d|23:59:60)(\.\d+)?([Zz]|[+-]\d\d(:?\d\d)?)?";

fn matching(pattern: &str) -> impl Fn(&str) -> bool + use<> {
    // Most schemas use none of these formats, so a pattern is compiled only when it is needed.
    let schema = json!({"pattern": pattern});
    move |text| jsonschema::draft7::is_valid(&schema, &text.into())
}

/// Ajv divides floats, where `jsonschema` is exact.
struct FloatMultiple(f64);

impl<'i> Keyword<'i> for FloatMultiple {
    fn validate(&self, json: &'i Value) -> Result<(), ValidationError<'i>> {
        if self.is_valid(json) { Ok(()) } else { Err(ValidationError::custom("not a multiple")) }
    }

    fn is_valid(&self, json: &'i Value) -> bool {
        json.as_f64()
            .map(|number| number / self.0)
            .is_none_or(|quotient| (quotient.round() - quotient).abs() <= 1e-8)
    }
}
