//! Labels, titles and messages, with their translation ids, and helpers that format text.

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
    /// The text before translation, as the source code gives it.
    written: Cow<'static, str>,
    /// For a text made from a Rust name or a doc comment: the text before it was tidied, such as
    /// "Chart url" for "Chart URL". Translation catalogs may use it as their key.
    raw: Option<Arc<String>>,
    /// The text to show in place of `written`: a translation, or the singular form of a message.
    pub(crate) instead: Option<Cow<'static, str>>,
}

impl Text {
    /// A text of jsonform's own, with a fixed id such as `jsonform-required`.
    pub(crate) const fn built_in(id: &'static str, text: &'static str) -> Self {
        Self { id: Cow::Borrowed(id), written: Cow::Borrowed(text), raw: None, instead: None }
    }

    /// A text with the id `{owner}-{role}`. `owner` is the id of a type, field or variant, and
    /// `role` says what the text is for, such as `label` or `help`.
    pub(crate) fn new(owner: &str, role: &str, text: impl Into<Cow<'static, str>>) -> Self {
        Self { id: join_id(owner, role).into(), written: text.into(), raw: None, instead: None }
    }

    /// A text that has no id, such as the title of a record in a database.
    pub(crate) fn untranslated(text: String) -> Self {
        Self { written: text.into(), ..Self::built_in("", "") }
    }

    /// The title of a group of fields or of choices, in the type or field whose id is `owner`.
    pub(crate) fn of_group(owner: &str, title: impl Into<Cow<'static, str>>) -> Self {
        let title = title.into();
        Self::new(owner, &format!("group-{title}"), title)
    }

    /// The default label for a Rust name: `chart_url` gives "Chart URL".
    pub(crate) fn of_name(owner: &str, name: &str) -> Self {
        let words = names::in_words(name);
        Self::new(owner, "label", names::with_abbreviations(&words)).made_from(words)
    }

    /// A description made from doc comments, or `None` if they hold only text for programmers.
    ///
    /// `comments` has the text of each `#[doc]` attribute. `are_literals` says that none of them
    /// came from a macro, such as `include_str!`.
    pub(crate) fn of_docs(owner: &str, comments: &[&str], are_literals: bool) -> Option<Self> {
        let text = Some(doc_comment::plain_text(comments)).filter(|it| !it.is_empty())?;
        let raw = match are_literals {
            true => doc_comment::unwrapped(comments),
            false => comments.join("\n").trim_ascii().to_owned(),
        };
        Some(Self::new(owner, "description", text).made_from(raw))
    }

    /// This text with other words. A catalog may still know it by the old ones.
    pub(crate) fn reworded(self, text: &'static str) -> Self {
        let old = self.written.clone().into_owned();
        Self { written: text.into(), ..self }.made_from(old)
    }

    /// Remembers the untidied text, if it differs from the written one.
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

    /// The text to show, as a `Cow`, so that a clone of a static text allocates nothing.
    pub(crate) fn shown(&self) -> &Cow<'static, str> {
        self.instead.as_ref().unwrap_or(&self.written)
    }

    /// The source texts that a translation catalog may use as the key for this text.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &str> {
        [self.written()].into_iter().chain(self.raw.as_deref().map(String::as_str))
    }

    /// The text before translation.
    pub(crate) fn written(&self) -> &str {
        &self.written
    }
}

impl From<&Text> for Value {
    fn from(text: &Text) -> Self {
        text.as_str().into()
    }
}

/// Appends `part` to the id `owner`, with a hyphen. A character that Fluent does not allow in an
/// identifier is replaced by its hex code: `a.b` becomes `a_2e_b`.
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

/// Replaces each `{name}` in `template` with the value that `params` gives for that name. Unknown
/// names stay, and inserted values are not searched for further placeholders.
///
/// Returns `None` if the template has no `{`.
pub(crate) fn fill<'v>(
    template: &str,
    params: &dyn Fn(&str) -> Option<&'v Value>,
) -> Option<String> {
    let find = |text: &str, wanted| text.bytes().position(|byte| byte == wanted);
    let mut next = Some(find(template, b'{')?);
    let mut filled = String::with_capacity(template.len() + 8);
    let mut rest = template;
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

/// Whether `c` is whitespace to JavaScript's `\s` and `trim`, which differ slightly from Rust's.
pub(crate) fn is_space(c: char) -> bool {
    c == '\u{feff}' || (c.is_whitespace() && c != '\u{85}')
}

/// Formats a JSON value for use in a sentence: a string has no quotes, and `2.0` is `2`.
pub(crate) fn plain(value: &Value) -> Cow<'_, str> {
    match value {
        Value::String(text) => text.into(),
        Value::Number(number) if number.is_f64() => {
            number.as_f64().unwrap_or_default().to_string().into()
        }
        other => other.to_string().into(),
    }
}

/// Parses the JSON of a string, a number, a bool or `null`. Arrays and objects give `None`, because
/// parsing them could take any amount of memory.
pub(crate) fn single_value(json: &str) -> Option<Value> {
    if json.trim_start().starts_with(['[', '{']) { None } else { json.parse().ok() }
}

/// Formats JSON for a text area, indented if it is small. Indenting a large or deeply nested value
/// could make it a hundred times larger.
pub(crate) fn readable_json(value: &Value) -> String {
    const MOST_INDENTED_BYTES: usize = 16 << 10;
    const MOST_GROWTH: usize = 8;
    let compact = value.to_string();
    let indented = (compact.len() <= MOST_INDENTED_BYTES).then(|| format!("{value:#}"));
    indented.filter(|it| it.len() <= MOST_GROWTH * compact.len()).unwrap_or(compact)
}

/// Returns `text` as it would come back from a browser's post: with one kind of line break (`\n`),
/// and with U+FFFD in place of NUL.
pub(crate) fn postable(text: &str) -> Cow<'_, str> {
    if !text.bytes().any(|byte| matches!(byte, b'\r' | b'\0')) {
        return text.into();
    }
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', "\u{fffd}").into()
}

/// What a lookup is asked to search for: `typed` without the spaces around it, and with a space
/// for each control character, which a database may refuse.
pub(crate) fn search_text(typed: &str) -> String {
    typed.replace(char::is_control, " ").trim_matches(is_space).to_owned()
}

/// The label of the item at `index`, such as "Line 2". An item without a label of its own has that
/// of its `list`, so "Grid 1.2" is the second item in the first row.
pub(crate) fn numbered_label(own: &str, list: &str, index: usize) -> String {
    let label = if own.is_empty() { list } else { own };
    let separator = match label.chars().last() {
        None => "",
        Some('0'..='9') if own.is_empty() => ".",
        Some(_) => " ",
    };
    format!("{label}{separator}{}", index + 1)
}

/// As much of a text's start as fits into `most` bytes, without cutting a character.
pub(crate) fn first_bytes(text: &str, most: usize) -> &str {
    (0..=most.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}
