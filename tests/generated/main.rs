//! Holds random types to the laws of edit forms. `generator` writes them when the tests are built.

mod access;
mod adopted;
mod case;
mod checks;
mod laws;
mod leaves;
mod mutation;
mod person;
mod secrets;
mod specimen;
mod walk;
mod wire;

/// The tests for one form.
macro_rules! laws {
    ($root:ty, $case:expr) => {
        laws!($root, $case, {
            keeps_the_laws: laws::hold,
            reveals_nothing: secrets::reveal_nothing,
            checks_what_it_accepts: checks::see_every_value,
            reopens_what_it_accepts: checks::reopen_what_is_accepted,
            saves_what_a_person_meant: walk::saves_what_was_meant
        });
    };
    ($root:ty, $case:expr, { $($name:ident: $module:ident::$law:ident),* }) => {$(
        #[test]
        fn $name() {
            crate::$module::$law::<$root>($case);
        }
    )*};
}

#[allow(clippy::all, unused_imports, reason = "no person wrote or reads this")]
mod types {
    use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
    use std::net::{Ipv6Addr, SocketAddr};
    use std::sync::Arc;

    use chrono::{DateTime, NaiveDate, Utc};
    use jsonform::JsonForm;
    use rust_decimal::Decimal;
    use serde::Deserialize;
    use serde_json::Value;
    use url::Url;
    use uuid::Uuid;

    use crate::access::Access;
    use crate::case::Case;
    use crate::leaves::*;
    use crate::specimen::{Content, Dice, Field, Open, Specimen, Tagging, Visit, usual};

    include!(concat!(env!("OUT_DIR"), "/types.rs"));
}
