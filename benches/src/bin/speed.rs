//! Reading and emitting, as ratios to the peers.

use std::hint::black_box;

use benches::forms::{Dataset, Order, SignUp};
use benches::inputs::{self, Input};
use benches::race;
use jsonform::JsonForm;
use serde::de::DeserializeOwned;
use serde_json::Value;

fn main() {
    println!(
        "| Form | `from_json` | to garde | to validator | to jsonschema | the same, with errors | `json_schema()` to schemars |"
    );
    println!("|---|---|---|---|---|---|---|");
    row::<SignUp>("Sign-up", &inputs::sign_up());
    row::<Order>("Order, 3 lines", &inputs::order(3));
    row::<Order>("Order, 1,000 lines", &inputs::order(1000));
    row::<Dataset>("DCAT-US dataset", &inputs::dataset());
}

fn row<T>(name: &str, input: &Input)
where
    T: JsonForm
        + DeserializeOwned
        + garde::Validate<Context = ()>
        + validator::Validate
        + schemars::JsonSchema,
{
    let (valid, faulty) = (black_box(input.valid.as_bytes()), black_box(input.faulty.as_bytes()));
    let schema = jsonschema::draft7::options()
        .should_validate_formats(true)
        .build(&<T as JsonForm>::json_schema())
        .unwrap();
    let by_schema = |body| {
        let json: Value = serde_json::from_slice(body).unwrap();
        let errors: Vec<_> = schema
            .iter_errors(&json)
            .map(|it| (it.instance_path().to_string(), it.to_string()))
            .collect();
        if errors.is_empty() { Ok(serde_json::from_value::<T>(json).unwrap()) } else { Err(errors) }
    };
    let parsed = || serde_json::from_slice::<T>(valid).unwrap();

    let [ours, garde, validator, jsonschema] = race([
        &|| black_box(T::from_json(valid)).is_ok(),
        &|| garde::Validate::validate(&black_box(parsed())).is_ok(),
        &|| validator::Validate::validate(&black_box(parsed())).is_ok(),
        &|| black_box(by_schema(valid)).is_ok(),
    ]);
    let [our_errors, their_errors] =
        race([&|| black_box(T::from_json(faulty)).is_err_and(|errors| errors.len() >= 8), &|| {
            black_box(by_schema(faulty)).is_err()
        }]);
    let [our_schema, schemars] =
        race([&|| black_box(<T as JsonForm>::json_schema()).is_object(), &|| {
            black_box(schemars::schema_for!(T)).as_value().is_object()
        }]);
    println!(
        "| {name} | {:.2} µs | {:.2} | {:.2} | {:.2} | {:.2} | {:.2} |",
        ours * 1e6,
        ours / garde,
        ours / validator,
        ours / jsonschema,
        our_errors / their_errors,
        our_schema / schemars,
    );
}
