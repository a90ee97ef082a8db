//! Email addresses, host names and IP addresses.

use std::net::Ipv6Addr;

use super::{AlphanumericOr, small_number};

static ATOM: AlphanumericOr = AlphanumericOr::new(b"!#$%&'*+-/=?^_`{|}~");
static LABEL: AlphanumericOr = AlphanumericOr::new(b"-");

pub(super) fn is_email(text: &str) -> bool {
    let mut rest = text.as_bytes();
    loop {
        match ATOM.split(rest) {
            ([_, ..], [b'.', tail @ ..]) => rest = tail,
            // RFC 5322 sets no limit on lengths.
            ([_, ..], [b'@', domain @ ..]) => return count_labels(domain, usize::MAX) >= Some(2),
            _ => return false,
        }
    }
}

pub(super) fn may_be_email(text: &str) -> bool {
    text.split_once('@').is_some_and(|(name, domain)| !name.is_empty() && !domain.is_empty())
}

pub(super) fn is_hostname(text: &str) -> bool {
    text.len() <= 253 && count_labels(text.as_bytes(), 63).is_some()
}

/// The number of labels in a domain, or `None` if one is malformed.
fn count_labels(mut domain: &[u8], max_label_len: usize) -> Option<usize> {
    let mut count = 1;
    loop {
        match LABEL.split(domain) {
            ([] | [b'-', ..] | [.., b'-'], _) => return None,
            (label, _) if label.len() > max_label_len => return None,
            (_, []) => return Some(count),
            (_, [b'.', rest @ ..]) => domain = rest,
            _ => return None,
        }
        count += 1;
    }
}

/// Unlike `Ipv4Addr`, RFC 2673 and the browser allow leading zeros.
pub(super) fn is_ipv4(text: &str) -> bool {
    let mut parts = text.as_bytes().split(|&byte| byte == b'.');
    (0..4).all(|_| matches!(parts.next().and_then(small_number), Some(0..=255)))
        && parts.next().is_none()
}

pub(super) fn is_ipv6(text: &str) -> bool {
    text.parse::<Ipv6Addr>().is_ok()
}
