//! Forms of every shape and widget, for the browser suite and the demo.

pub mod dcat;
mod example;
mod forms;

use jsonform::{FormError, JsonForm};

pub use self::example::{AnyForm, Example};
pub use self::forms::order::Order;
pub use self::forms::sign_up::SignUp;
use self::forms::*;

macro_rules! gallery {
    ($($module:ident: $form:expr,)*) => {
        vec![$(Example {
            name: stringify!($module),
            source: include_str!(concat!("forms/", stringify!($module), ".rs")),
            form: Box::new($form),
        }),*]
    };
}

/// Every example, the simplest first.
pub fn examples() -> Result<Vec<Example>, FormError> {
    Ok(gallery! {
        sign_up: sign_up::SignUp::form(),
        order: order::Order::form(),
        widgets: widgets::Widgets::form(),
        optional: optional::Optional::form(),
        collections: collections::Collections::form(),
        enums: enums::Enums::form(),
        flattened: flattened::Flattened::form(),
        recursion: recursion::Recursion::form(),
        conditions: conditions::Conditions::form(),
        consent: consent::Membership::form(),
        other_crates: other_crates::OtherCrates::form(),
        files: files::Files::form(),
        checks: checks::Checks::form(),
        booking: booking::Booking::form(),
        wizard: wizard::Permit::form(),
        secrets: secrets::Project::form(),
        existing: existing::Proxy::form(),
        adjusted: adjusted::form()?,
        translated: translated::form()?,
    })
}
