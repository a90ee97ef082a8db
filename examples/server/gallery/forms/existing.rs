use std::net::SocketAddr;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use validator::Validate;

/// A type that was there before its form.
///
/// Its rules are those of:
/// - validator, for the [`Upstream`]s
/// - serde, for the rest
#[derive(Deserialize, Serialize, Validate, jsonform::JsonForm)]
#[form(rules_from = "validator")]
pub struct Proxy {
    #[validate(length(min = 2, max = 20))]
    site_id: String,
    timeout: Option<Duration>,
    #[validate(nested)]
    api: Upstream,
    // A type that a large form repeats is written once, under `definitions`.
    images: Option<Upstream>,
    videos: Option<Upstream>,
    search: Option<Upstream>,
    mail: Option<Upstream>,
    chat: Option<Upstream>,
    payments: Option<Upstream>,
    #[serde(default)]
    others: Vec<Upstream>,
}

#[derive(Deserialize, Serialize, Validate, jsonform::JsonForm)]
#[form(rules_from = "validator")]
struct Upstream {
    #[validate(length(min = 1))]
    name: String,
    address: Option<SocketAddr>,
    /// Its share of the requests, among the servers of the same name.
    #[validate(range(min = 1, max = 100))]
    weight: Option<u8>,
    #[serde(default)]
    use_tls: bool,
    #[form(when(field = use_tls), required)]
    tls_host: Option<String>,
    #[form(widget = "password")]
    token: Option<String>,
}
