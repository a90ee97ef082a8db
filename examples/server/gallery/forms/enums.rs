use jsonform::JsonForm;
use serde::{Deserialize, Serialize};

/// Each of serde's ways to tag a variant.
#[derive(Serialize, Deserialize, JsonForm)]
pub struct Enums {
    external: External,
    internal: Internal,
    adjacent: Adjacent,
    untagged: Untagged,
    mixed: Mixed,
    optional: Option<Internal>,
}

#[derive(Serialize, Deserialize, JsonForm)]
enum External {
    Unit,
    Text(String),
    Pair(u8, u8),
    List(Vec<u8>),
    Record {
        name: String,
        #[form(default = 1)]
        rank: u8,
    },
    Loose {
        hint: Option<String>,
    },
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(tag = "type")]
enum Internal {
    Unit,
    Card(Card),
    Record {
        name: String,
        #[form(default = 1)]
        rank: u8,
    },
    Loose {
        hint: Option<String>,
    },
    #[serde(other)]
    Unknown,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(deny_unknown_fields)]
struct Card {
    name: u32,
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(tag = "type", content = "value")]
enum Adjacent {
    Unit,
    Text(String),
    Pair(u8, u8),
    List(Vec<u8>),
    Record {
        name: String,
        #[form(default = 1)]
        rank: u8,
    },
    Loose {
        hint: Option<String>,
    },
}

#[derive(Serialize, Deserialize, JsonForm)]
#[serde(untagged)]
enum Untagged {
    Count(u8),
    Text(String),
    List(Vec<u8>),
    Record { name: String },
    Range { from: u8, to: u8 },
}

#[derive(Serialize, Deserialize, JsonForm)]
enum Mixed {
    Unit,
    Record {
        name: String,
    },
    #[serde(untagged)]
    Count(u8),
}
