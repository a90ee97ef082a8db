//! Text that a person reads.

use std::borrow::Cow;

use serde_json::Value;

/// A label, title or message, with the id that translations know it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    id: Cow<'static, str>,
    written: Cow<'static, str>,
    /// A translation or a singular.
    pub(crate) instead: Option<Cow<'static, str>>,
}

impl Text {
    pub(crate) const fn built_in(id: &'static str, text: &'static str) -> Self {
        Self { id: Cow::Borrowed(id), written: Cow::Borrowed(text), instead: None }
    }

    /// The text that plays `role` for the type, field or variant whose id is `owner`.
    pub(crate) fn new(owner: &str, role: &str, text: impl Into<Cow<'static, str>>) -> Self {
        Self { id: join_id(owner, role).into(), written: text.into(), instead: None }
    }

    /// The stable id, such as `SignUp-full_name-label`. It is a valid Fluent identifier.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The text to show, which is translated if the form is.
    pub fn as_str(&self) -> &str {
        self.shown()
    }

    pub(crate) fn shown(&self) -> &Cow<'static, str> {
        self.instead.as_ref().unwrap_or(&self.written)
    }

    pub(crate) fn written(&self) -> &str {
        &self.written
    }
}

impl From<&Text> for Value {
    fn from(text: &Text) -> Self {
        text.as_str().into()
    }
}

/// Appends `part` to an id, spelling out what Fluent allows in no identifier.
pub(crate) fn join_id(owner: &str, part: &str) -> String {
    let mut id = String::with_capacity(owner.len() + part.len() + 1);
    if !owner.is_empty() {
        id.push_str(owner);
        id.push('-');
    } else if !part.starts_with(|c: char| c.is_ascii_alphabetic()) {
        id.push('x');
    }
    for c in part.chars() {
        if c.is_ascii_alphanumeric() || c == '_' || c == '-' {
            id.push(c);
        } else {
            id.push_str(&format!("_{:x}_", u32::from(c)));
        }
    }
    id
}

/// Replaces each `{name}` that `params` knows. What it inserts is not read again.
/// `None` if the template has no brace.
pub(crate) fn fill<'v>(
    template: &str,
    params: &dyn Fn(&str) -> Option<&'v Value>,
) -> Option<String> {
    let find = |text: &str, wanted| text.bytes().position(|byte| byte == wanted);
    let mut next = Some(find(template, b'{')?);
    let (mut filled, mut rest) = (String::with_capacity(template.len() + 8), template);
    while let Some(open) = next {
        filled.push_str(&rest[..open]);
        rest = &rest[open + 1..];
        let close = rest.find(['{', '}']).filter(|&at| rest[at..].starts_with('}'));
        match close.and_then(|close| Some((params(&rest[..close])?, close))) {
            Some((value, close)) => {
                match value.as_u64() {
                    Some(count) => filled.push_str(itoa::Buffer::new().format(count)),
                    None => filled.push_str(&plain(value)),
                }
                rest = &rest[close + 1..];
            }
            None => filled.push('{'),
        }
        next = find(rest, b'{');
    }
    Some(filled + rest)
}

/// What `\s` and `trim` take for a space in a browser.
pub(crate) fn is_space(c: char) -> bool {
    c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}')
}

/// A value as it reads in a sentence: no quotes, and no `.0`.
pub(crate) fn plain(value: &Value) -> Cow<'_, str> {
    match value {
        Value::String(text) => text.into(),
        Value::Number(number) if number.is_f64() => {
            number.as_f64().unwrap_or_default().to_string().into()
        }
        other => other.to_string().into(),
    }
}

/// A name in words: `first_name` and `FirstName` give "First name", and acronyms keep their case.
pub(crate) fn in_words(name: &str) -> String {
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
