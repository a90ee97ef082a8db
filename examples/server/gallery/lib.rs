//! Forms of every shape and widget, for the browser suite and the demo.

pub mod dcat;
mod example;
mod forms;

use jsonform::{FormError, JsonForm};

pub use self::example::{AnyForm, Example, GERMAN};
pub use self::forms::order::Order;
pub use self::forms::sign_up::SignUp;
use self::forms::*;

macro_rules! gallery {
    ($($module:ident: $form:expr, $about:literal;)*) => {
        vec![$(Example {
            name: stringify!($module),
            about: $about,
            source: include_str!(concat!("forms/", stringify!($module), ".rs")),
            form: Box::new($form),
        }),*]
    };
}

/// Every example, the simplest first.
pub fn examples() -> Result<Vec<Example>, FormError> {
    Ok(gallery! {
        sign_up: sign_up::SignUp::form(), "Passwords that must match, and terms to accept";
        order: order::Order::form(), "Groups, a nested struct and rows";
        widgets: widgets::Widgets::form(), "Dates, colors, sliders and choices";
        optional: optional::Optional::form(), "Values that may be left out";
        collections: collections::Collections::form(), "Lists, sets, tuples and maps";
        enums: enums::Enums::form(), "Each way to tag a variant";
        flattened: flattened::Flattened::form(), "One type's fields among another's";
        recursion: recursion::Recursion::form(), "Types that contain themselves";
        conditions: conditions::Conditions::form(), "Fields that depend on others";
        consent: consent::Membership::form(), "Questions with one right answer";
        other_crates: other_crates::OtherCrates::form(), "Times, decimals, URLs and UUIDs";
        files: files::Files::form(), "Uploads with limits on size and type";
        checks: checks::Checks::form(), "Rules that only the server knows";
        booking: booking::Booking::form(), "Bounds on dates and decimals";
        wizard: wizard::Permit::form(), "Groups that can become steps";
        secrets: secrets::Project::form(), "Values that are never sent back";
        existing: existing::Proxy::form(), "A type with the rules of validator";
        adjusted: adjusted::form()?, "A form that is changed at run time";
        translated: translated::form()?, "A form with a German catalog";
    })
}
