//! Holds random types to the laws of edit forms. `generator` writes them when the tests are built.

mod access;
#[path = "../it/support/browser.rs"]
#[allow(dead_code, reason = "the other tests use the rest")]
mod browser;
mod laws;
mod leaves;
mod person;
mod specimen;
mod wire;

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
    use crate::laws;
    use crate::leaves::*;
    use crate::specimen::{Content, Dice, Field, Open, Specimen, Tagging, Visit, usual};

    include!(concat!(env!("OUT_DIR"), "/types.rs"));
}
