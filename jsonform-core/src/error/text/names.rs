//! Turns Rust names into default labels.

#[rustfmt::skip]
const ABBREVIATIONS: &[&str] = &[
    "ID", "IDs", "UUID", "UUIDs", "GUID", "URL", "URLs", "URI", "URIs", "API", "APIs", "UI", "FAQ",
    "HTTP", "HTTPS", "HTML", "CSS", "JSON", "XML", "YAML", "TOML", "CSV", "PDF", "PNG", "JPEG", "SVG",
    "IP", "IPs", "IPv4", "IPv6", "TCP", "UDP", "DNS", "TLS", "SSL", "SSH", "FTP", "SMTP", "IMAP", "CORS",
    "JWT", "OAuth", "OAuth2", "OIDC", "SSO", "LDAP", "OTP", "TOTP", "MFA", "SQL", "DB", "CPU", "GPU",
    "TTL", "UTC", "RSS", "SMS", "GPS", "IBAN", "BIC", "VAT", "SKU", "ISBN",
];

/// `first_name` and `FirstName` give "First name", and acronyms keep their case.
pub(super) fn in_words(name: &str) -> String {
    let chars: Vec<char> = name.chars().collect();
    let mut words = vec![String::new()];
    for (index, &c) in chars.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| chars[index]);
        let ends_acronym = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
        let starts_word =
            c.is_uppercase() && before.is_some_and(|before| before.is_lowercase() || ends_acronym);
        let separates = matches!(c, '_' | '-' | ' ');
        if starts_word || separates {
            words.push(String::new());
        }
        if let (Some(word), false) = (words.last_mut(), separates) {
            word.push(c);
        }
    }
    words.retain(|word| !word.is_empty());
    for word in words.iter_mut().filter(|word| word.chars().any(char::is_lowercase)) {
        *word = word.to_lowercase();
    }
    let sentence = words.join(" ");
    let mut letters = sentence.chars();
    letters
        .next()
        .map_or_else(|| name.to_owned(), |first| first.to_uppercase().chain(letters).collect())
}

/// Gives known abbreviations their usual case: "Chart url" becomes "Chart URL".
pub(super) fn with_abbreviations(words: &str) -> String {
    let usual = |word| ABBREVIATIONS.iter().copied().find(|it| it.eq_ignore_ascii_case(word));
    Vec::from_iter(words.split(' ').map(|word| usual(word).unwrap_or(word))).join(" ")
}
