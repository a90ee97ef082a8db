//! Slugs, phone numbers, IBANs and card numbers.

use super::codes::{is_country, is_digits};

pub(super) fn is_slug(text: &str) -> bool {
    !text.is_empty()
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
}

pub(super) fn is_phone(text: &str) -> bool {
    text.strip_prefix('+').is_some_and(|digits| {
        (7..=15).contains(&digits.len()) && !digits.starts_with('0') && is_digits(digits)
    })
}

/// The check of ISO 13616: move the first four characters to the end, and read each letter as a
/// number from 10 to 35. The result must be 1 modulo 97.
pub(super) fn is_iban(text: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_digit() || byte.is_ascii_uppercase();
    if !(15..=34).contains(&text.len()) || !text.bytes().all(is_plain) {
        return false;
    }
    let (head, account) = text.split_at(4);
    let values = account.chars().chain(head.chars()).filter_map(|c| c.to_digit(36));
    let rest =
        values.fold(0, |rest, value| (rest * if value < 10 { 10 } else { 100 } + value) % 97);
    // Kosovo has IBANs, but no code in ISO 3166.
    let has_country = is_country(&head[..2]) || head.starts_with("XK");
    // 00, 01 and 99 leave the same remainders as 97, 98 and 02, but are never issued.
    let has_check_digits = is_digits(&head[2..]) && ("02"..="98").contains(&&head[2..]);
    has_country && has_check_digits && rest == 1
}

/// ISO/IEC 7812, with Luhn's check digit.
pub(super) fn is_card(text: &str) -> bool {
    let weighted = |(place, digit): (usize, u32)| {
        if place % 2 == 0 { digit } else { digit * 2 % 10 + digit / 5 }
    };
    let digits = text.chars().rev().filter_map(|c| c.to_digit(10));
    (12..=19).contains(&text.len())
        && is_digits(text)
        && digits.enumerate().map(weighted).sum::<u32>() % 10 == 0
}
