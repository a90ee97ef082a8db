//! RFC 3986 URIs.

use super::AlphanumericOr;
use super::network::is_ipv6;

static SCHEME: AlphanumericOr = AlphanumericOr::new(b"+-.");
static HOST: AlphanumericOr = AlphanumericOr::new(b"-._~!$&'()*+,;=");
static USER_INFO: AlphanumericOr = AlphanumericOr::new(b"-._~!$&'()*+,;=:");
static PATH_OR_QUERY: AlphanumericOr = AlphanumericOr::new(b"-._~!$&'()*+,;=:@/?");

pub(super) fn is_uri(text: &str) -> bool {
    let ([b'a'..=b'z' | b'A'..=b'Z', ..], [b':', rest @ ..]) = SCHEME.split(text.as_bytes()) else {
        return false;
    };
    let path = match rest {
        [b'/', b'/', authority @ ..] => skip_authority(authority),
        // The RFC allows an empty path here, but the browser's validator does not.
        [] | [b'?' | b'#', ..] => None,
        path => Some(path),
    };
    path.is_some_and(|path| match skip_encoded(path, &PATH_OR_QUERY) {
        [b'#', fragment @ ..] => skip_encoded(fragment, &PATH_OR_QUERY).is_empty(),
        rest => rest.is_empty(),
    })
}

fn skip_authority(authority: &[u8]) -> Option<&[u8]> {
    let host = skip_encoded(authority, &USER_INFO).strip_prefix(b"@").unwrap_or(authority);
    let mut rest = match host {
        [b'[', literal @ ..] => skip_ip_literal(literal)?,
        name => skip_encoded(name, &HOST),
    };
    if let [b':', port @ ..] = rest {
        rest = &port[port.iter().take_while(|byte| byte.is_ascii_digit()).count()..];
    }
    matches!(rest, [] | [b'/' | b'?' | b'#', ..]).then_some(rest)
}

/// Skips an IPv6 address or one of a future version, and its closing bracket.
fn skip_ip_literal(literal: &[u8]) -> Option<&[u8]> {
    let (address, rest) = USER_INFO.split(literal);
    let is_valid = match address {
        [b'v' | b'V', future @ ..] => {
            let version_len = future.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            matches!(future.split_at(version_len), ([_, ..], [b'.', _, ..]))
        }
        _ => str::from_utf8(address).is_ok_and(is_ipv6),
    };
    rest.strip_prefix(b"]").filter(|_| is_valid)
}

/// Skips bytes that are `allowed` or percent-encoded.
fn skip_encoded<'a>(mut bytes: &'a [u8], allowed: &AlphanumericOr) -> &'a [u8] {
    loop {
        match allowed.split(bytes).1 {
            [b'%', high, low, rest @ ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                bytes = rest;
            }
            rest => return rest,
        }
    }
}

/// Percent-encodes what a browser's address bar shows but a URI cannot have: characters outside
/// ASCII, and `[` and the like in a path.
pub(crate) fn escaped(address: &str) -> String {
    let after_scheme = address.find("//").map_or(0, |at| at + 2);
    // The brackets of an IPv6 host stay.
    let path =
        address[after_scheme..].find(['/', '?', '#']).map_or(address.len(), |at| after_scheme + at);
    let escape = |(at, byte): (usize, u8)| match !byte.is_ascii()
        || (at >= path && b"[]{}|^`".contains(&byte))
    {
        true => format!("%{byte:02X}"),
        false => char::from(byte).to_string(),
    };
    address.bytes().enumerate().map(escape).collect()
}

pub(super) fn may_be_url(text: &str) -> bool {
    text.contains(':')
}
