//! Addresses, ids and decimals.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::coded::{Notation, coded, from_str};
use crate::description::Attr;
use crate::error::problem;
use crate::rules::{Format, format};

const IPV4: Notation = Notation::new(Attr::format(Format::Ipv4), &format::IPV4);
const IPV6: Notation = Notation::new(Attr::format(Format::Ipv6), &format::IPV6);
/// A choice of two formats would be drawn as a picker.
const IP: Notation = Notation::new(
    Attr::pattern(r"^(\d{1,3}(\.\d{1,3}){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)$"),
    &problem::IP,
);
#[cfg(feature = "url")]
const URL: Notation = Notation::new(Attr::format(Format::Uri), &format::URI);
#[cfg(feature = "uuid")]
const UUID: Notation = Notation::new(Attr::format(Format::Uuid), &format::UUID);
/// As a number, a browser would round it.
#[cfg(feature = "rust_decimal")]
const DECIMAL: Notation = Notation::new(Attr::pattern(r"^-?\d+(\.\d+)?$"), &problem::DECIMAL)
    .on(crate::rules::Scale::Decimal);

coded! {
    is_private = false;
    Ipv4Addr: IPV4, from_str::<Ipv4Addr>, Self::to_string;
    Ipv6Addr: IPV6, from_str::<Ipv6Addr>, Self::to_string;
    IpAddr: IP, from_str::<IpAddr>, Self::to_string;
    #[cfg(feature = "url")]
    url::Url: URL, from_str::<url::Url>, Self::to_string;
    #[cfg(feature = "uuid")]
    uuid::Uuid: UUID, from_str::<uuid::Uuid>, Self::to_string;
    #[cfg(feature = "rust_decimal")]
    rust_decimal::Decimal: DECIMAL, |text| Self::from_str_exact(text).ok(), Self::to_string,
        |decimal| decimal.normalize().to_string();
}
