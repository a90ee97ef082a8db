//! Forms of every shape and widget, for the browser suite and the demo.

mod example;
mod forms;

pub use self::example::{Example, Reading};

macro_rules! gallery {
    ($($module:ident::$ty:ident,)*) => {
        /// Every example, the simplest first.
        pub fn examples() -> Vec<Example> {
            vec![$(Example::new::<forms::$module::$ty>(
                stringify!($module),
                include_str!(concat!("forms/", stringify!($module), ".rs")),
            )),*]
        }
    };
}

gallery! {
    sign_up::SignUp,
    order::Order,
    widgets::Widgets,
    optional::Optional,
    collections::Collections,
    enums::Enums,
    flattened::Flattened,
    recursion::Recursion,
    conditions::Conditions,
    other_crates::OtherCrates,
    files::Files,
    checks::Checks,
}
