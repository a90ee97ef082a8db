//! The single values, each with what a person types for it.

use std::net::{Ipv6Addr, SocketAddr};

use chrono::{DateTime, Days, NaiveDate, SecondsFormat, Utc};
use jsonform::{File, JsonForm};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use time::format_description::well_known::Rfc3339;
use url::Url;
use uuid::Uuid;

use crate::specimen::{Dice, Open, Specimen, Visit};

/// Each text that must not leave the server has this in it.
pub const SECRET: &str = "withheld";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, JsonForm)]
pub enum Size {
    #[serde(alias = "S")]
    Small,
    Large,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonForm)]
#[serde(try_from = "u32")]
pub struct Even(u32);

impl TryFrom<u32> for Even {
    type Error = &'static str;

    fn try_from(number: u32) -> Result<Self, Self::Error> {
        if number.is_multiple_of(2) { Ok(Self(number)) } else { Err("odd") }
    }
}

/// It has no way back to JSON, and reading it twice would spoil it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, JsonForm)]
#[serde(from = "String")]
pub struct Hashed(String);

impl From<String> for Hashed {
    fn from(password: String) -> Self {
        Self(format!("#{password}"))
    }
}

macro_rules! with_rules {
    ($($name:ident($ty:ty): $rules:tt;)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, JsonForm)]
        #[form $rules]
        pub struct $name($ty);
    )*};
}

with_rules! {
    Price(Decimal): (exclusive_min = 0, multiple_of = "0.05", max_digits = 8, decimal_places = 2);
    Birthday(NaiveDate): (min = "1970-01-01", past);
    Handle(String): (trim, lowercase, format = "slug");
    Phone(String): (format = "phone");
    Iban(String): (format = "iban");
    Card(String): (format = "card");
    Country(String): (format = "country");
    Currency(String): (format = "currency");
    Language(String): (format = "language");
    Deadline(NaiveDate): (future, exclusive_max = "9000-01-01");
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
#[form(accept = [".csv"])]
pub struct Sheet(File);

#[derive(
    Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, JsonForm, garde::Validate,
)]
#[form(rules_from = "garde")]
pub struct Nickname(#[garde(length(min = 5), prefix("nick"))] String);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, JsonForm)]
pub struct Tagline(#[form(wire = String)] Foreign);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
struct Foreign(String);

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde_repr::Deserialize_repr, JsonForm,
)]
#[repr(u8)]
pub enum Level {
    Low = 1,
    High = 5,
}

/// A German IBAN with its check digits. `DE00` counts as 131400.
fn iban(account: u32) -> String {
    let check = 98 - (u64::from(account) * 1_000_000 + 131_400) % 97;
    format!("DE{check:02}{account:018}")
}

/// A card number that ends in its Luhn digit.
fn card(account: u32) -> String {
    let start = format!("4{account:014}");
    let weigh = |(place, digit): (usize, u8)| {
        let product = u32::from(digit - b'0') * if place % 2 == 0 { 2 } else { 1 };
        product / 10 + product % 10
    };
    let sum: u32 = start.bytes().enumerate().map(weigh).sum();
    format!("{start}{}", (10 - sum % 10) % 10)
}

fn printed(number: &str) -> String {
    format!("{} {}", &number[..4], &number[4..])
}

fn text(dice: &mut Dice) -> String {
    let stem = if dice.is_secret { SECRET } else { ["text", "a & b=ü", "\"q\"\n"][dice.below(3)] };
    format!("{stem}{}", dice.serial())
}

macro_rules! leaves {
    ($($ty:ty: |$dice:ident| $make:expr, |$value:ident| $typed:expr;)*) => {$(
        impl Specimen for $ty {
            fn make($dice: &mut Dice) -> Self {
                $make
            }

            fn open(&mut self, visit: Visit<'_>) {
                let $value = &*self;
                visit(Open::Leaf(json!($typed)));
            }
        }
    )*};
}

leaves! {
    String: |dice| text(dice), |it| it;
    Hashed: |dice| text(dice).into(), |it| it.0[1..];
    bool: |dice| dice.one_in(2), |it| it;
    Size: |dice| if dice.one_in(2) { Self::Small } else { Self::Large }, |it| if *it == Self::Small { "S" } else { "Large" };
    Even: |dice| Self(dice.serial() * 2), |it| it.0;
    i64: |dice| Self::from(dice.serial()) * [1, -1, (1 << 44) + 1][dice.below(3)], |it| it;
    f64: |dice| Self::from(dice.serial()) + dice.fraction(), |it| it;
    f32: |dice| dice.serial() as Self + dice.fraction() as Self / 2.0, |it| it.to_string().parse::<f64>().unwrap();
    Value: |dice| [json!(dice.serial()), json!([true, text(dice)]), json!({"a": {"b": 0.5}})][dice.below(3)].take(), |it| it;
    Uuid: |dice| Self::from_u128(u128::from(dice.serial()) * 0xabcdef), |it| it.to_string().to_uppercase();
    Url: |dice| format!("https://example.com/{}", dice.serial()).parse().unwrap(), |it| it.as_str().replace(".com/", ".com/a/../");
    Decimal: |dice| Self::new(i64::from(dice.serial()) * 10, 2), |it| it.to_string();
    Price: |dice| Self(Decimal::new(i64::from(dice.serial()) * 5, 2)), |it| it.0.to_string();
    Birthday: |dice| Self(NaiveDate::make(dice)), |it| it.0.to_string();
    Handle: |dice| Self(format!("handle{}", dice.serial())), |it| format!(" {} ", it.0.to_uppercase());
    Phone: |dice| Self(format!("+4420{:06}", dice.serial())), |it| it.0.replace("+44", "+44 ");
    Iban: |dice| Self(iban(dice.serial())), |it| printed(&it.0);
    Card: |dice| Self(card(dice.serial())), |it| printed(&it.0);
    Country: |dice| Self(["DE", "BR", "JP"][dice.below(3)].into()), |it| it.0;
    Currency: |dice| Self(["EUR", "BRL", "JPY"][dice.below(3)].into()), |it| it.0;
    Language: |dice| Self(["de", "pt-BR", "ja"][dice.below(3)].into()), |it| it.0;
    Deadline: |dice| Self(NaiveDate::make(dice) + Days::new(500_000)), |it| it.0.to_string();
    Sheet: |dice| Self(File::new(&format!("{}.csv", dice.serial()), "application/vnd.ms-excel", "a,b")), |it| it.0;
    Nickname: |dice| Self(format!("nick{}", dice.serial())), |it| it.0;
    Tagline: |dice| Self(Foreign(text(dice))), |it| it.0.0;
    Level: |dice| if dice.one_in(2) { Self::Low } else { Self::High }, |it| *it as u8;
    SocketAddr: |dice| (Ipv6Addr::make(dice), 80).into(), |it| it.to_string().to_uppercase();
    Ipv6Addr: |dice| Self::from(u128::from(dice.serial()) << 32 | 0xa), |it| it.to_string().to_uppercase();
    NaiveDate: |dice| Self::default() + Days::new(dice.serial().into()), |it| it.to_string();
    DateTime<Utc>: |dice| Self::from_timestamp(dice.serial().into(), 123_456_789).unwrap(), |it| it.to_rfc3339_opts(SecondsFormat::Nanos, false);
    time::OffsetDateTime: |dice| Self::from_unix_timestamp(dice.serial().into()).unwrap(), |it| it.format(&Rfc3339).unwrap();
}
