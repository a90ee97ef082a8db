//! Addresses, ids, versions and decimals.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};

use super::coded::{Notation, coded, from_str};
use crate::error::problem;
use crate::model::description::Attr;
use crate::model::rules::{Format, format};

const IPV4: Notation = Notation::new(Attr::format(Format::Ipv4), &format::IPV4);
const IPV6: Notation = Notation::new(Attr::format(Format::Ipv6), &format::IPV6);
/// An IPv4 or IPv6 address. It is a pattern, because a choice between two formats would be drawn as
/// a picker.
const IP: Notation = Notation::new(
    Attr::pattern(r"^(\d{1,3}(\.\d{1,3}){3}|[0-9A-Fa-f]*:[0-9A-Fa-f:.]+)$"),
    &problem::IP,
);
const SOCKET: Notation = Notation::new(
    Attr::pattern(r"^(\d{1,3}(\.\d{1,3}){3}|\[[0-9A-Fa-f:.]+(%\d+)?\]):\d+$"),
    &problem::SOCKET,
);
const SOCKET_V4: Notation =
    Notation::new(Attr::pattern(r"^\d{1,3}(\.\d{1,3}){3}:\d+$"), &problem::SOCKET);
const SOCKET_V6: Notation =
    Notation::new(Attr::pattern(r"^\[[0-9A-Fa-f:.]+(%\d+)?\]:\d+$"), &problem::SOCKET_V6);
#[cfg(feature = "semver")]
const VERSION: Notation = Notation::new(
    Attr::pattern(r"^\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?(\+[0-9A-Za-z.-]+)?$"),
    &problem::VERSION,
);
#[cfg(feature = "semver")]
const VERSIONS: Notation = Notation::new(Attr::pattern(r"[0-9*xX]"), &problem::VERSIONS);
#[cfg(feature = "url")]
const URL: Notation = Notation::new(Attr::format(Format::Uri), &format::URI);
#[cfg(feature = "uuid")]
const UUID: Notation = Notation::new(Attr::format(Format::Uuid), &format::UUID);
/// A decimal is sent as a string, because a browser would round a JSON number.
#[cfg(feature = "rust_decimal")]
const DECIMAL: Notation = Notation::new(Attr::pattern(r"^-?\d+(\.\d+)?$"), &problem::DECIMAL)
    .on(crate::model::rules::Scale::Decimal);

coded! {
    has_own_json = false;
    Ipv4Addr: IPV4, from_str::<Ipv4Addr>, Self::to_string;
    Ipv6Addr: IPV6, from_str::<Ipv6Addr>, Self::to_string;
    IpAddr: IP, from_str::<IpAddr>, Self::to_string;
    SocketAddr: SOCKET, from_str::<SocketAddr>, Self::to_string;
    SocketAddrV4: SOCKET_V4, from_str::<SocketAddrV4>, Self::to_string;
    SocketAddrV6: SOCKET_V6, from_str::<SocketAddrV6>, Self::to_string;
    #[cfg(feature = "semver")]
    semver::Version: VERSION, from_str::<semver::Version>, Self::to_string;
    #[cfg(feature = "semver")]
    semver::VersionReq: VERSIONS, from_str::<semver::VersionReq>, Self::to_string;
    #[cfg(feature = "url")]
    url::Url: URL, from_str::<url::Url>, Self::to_string;
    #[cfg(feature = "uuid")]
    uuid::Uuid: UUID, from_str::<uuid::Uuid>, Self::to_string;
    #[cfg(feature = "rust_decimal")]
    rust_decimal::Decimal: DECIMAL, |text| Self::from_str_exact(text).ok(), Self::to_string,
        |decimal| decimal.normalize().to_string();
}
