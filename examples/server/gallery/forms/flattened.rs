use std::collections::BTreeMap;

use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize, JsonForm)]
pub struct Flattened {
    name: String,
    #[serde(flatten)]
    endpoint: Endpoint,
    #[serde(flatten)]
    channel: Channel,
    #[serde(flatten)]
    retry: Option<Retry>,
    job: Job,
    labels: Labels,
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Endpoint {
    #[form(default = 443)]
    port: u16,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(tag = "channel")]
enum Channel {
    Log,
    Mail {
        #[form(format = "email")]
        to: String,
    },
    Chat {
        room: String,
        #[form(default = true)]
        ping: bool,
    },
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(tag = "retry")]
enum Retry {
    Forever,
    Limited { times: u8 },
    Scheduled { times: String },
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Job {
    id: u8,
    #[serde(flatten)]
    schedule: Schedule,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Schedule {
    Never,
    Daily(u8),
    Once(String),
}

#[derive(Serialize, Deserialize, JsonForm)]
struct Labels {
    owner: Option<String>,
    #[serde(flatten)]
    others: BTreeMap<String, String>,
}
