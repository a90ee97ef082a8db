//! Text that a person reads.

mod doc_comment;
mod links;
mod names;

use std::borrow::Cow;
use std::sync::Arc;

use serde_json::Value;

/// A label, title or message, with the id that translations know it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    id: Cow<'static, str>,
    written: Cow<'static, str>,
    /// For a text that is made from a name or a doc comment: a rawer spelling, which catalogs may have.
    raw: Option<Arc<String>>,
    /// A translation or a singular.
    pub(crate) instead: Option<Cow<'static, str>>,
}

impl Text {
    pub(crate) const fn built_in(id: &'static str, text: &'static str) -> Self {
        Self { id: Cow::Borrowed(id), written: Cow::Borrowed(text), raw: None, instead: None }
    }

    /// The text that plays `role` for the type, field or variant whose id is `owner`.
    pub(crate) fn new(owner: &str, role: &str, text: impl Into<Cow<'static, str>>) -> Self {
        Self { id: join_id(owner, role).into(), written: text.into(), raw: None, instead: None }
    }

    /// The label that a name in Rust gives.
    pub(crate) fn of_name(owner: &str, name: &str) -> Self {
        let words = names::in_words(name);
        Self::new(owner, "label", names::with_abbreviations(&words)).made_from(words)
    }

    /// The description that doc comments give, if anything in them is for a person at the form.
    pub(crate) fn of_docs(owner: &str, comments: &[&str], are_literals: bool) -> Option<Self> {
        let text = Some(doc_comment::plain_text(comments)).filter(|it| !it.is_empty())?;
        let raw = match are_literals {
            true => doc_comment::unwrapped(comments),
            false => comments.join("\n").trim_ascii().to_owned(),
        };
        Some(Self::new(owner, "description", text).made_from(raw))
    }

    fn made_from(self, raw: String) -> Self {
        Self { raw: (raw != self.written).then(|| raw.into()), ..self }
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

    /// The texts under which a catalog may have it.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        [self.written()].into_iter().chain(self.raw.as_deref().map(String::as_str))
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

/// Parses the JSON of a text, a number, a bool or `null`. A list could take any amount of memory.
#[cfg(feature = "html")]
pub(crate) fn single_value(json: &str) -> Option<Value> {
    if json.trim_start().starts_with(['[', '{']) { None } else { json.parse().ok() }
}

/// JSON for a text area. A large value is not indented, which could make it a hundred times larger.
pub(crate) fn readable_json(value: &Value) -> String {
    const MOST_INDENTED_BYTES: usize = 16 << 10;
    const MOST_GROWTH: usize = 8;
    let compact = value.to_string();
    let indented = (compact.len() <= MOST_INDENTED_BYTES).then(|| format!("{value:#}"));
    indented.filter(|it| it.len() <= MOST_GROWTH * compact.len()).unwrap_or(compact)
}

/// A text as a browser posts it back, which has one kind of line break and no NUL.
pub(crate) fn postable(text: &str) -> Cow<'_, str> {
    if !text.contains(['\r', '\0']) {
        return text.into();
    }
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{fffd}").into()
}
