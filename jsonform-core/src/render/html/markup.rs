//! `Markup`, through which all HTML is written. Any text that is not a string literal in the
//! program is escaped.

use std::fmt;

use super::Classes;

/// The replacement for a byte that must be escaped in HTML.
#[inline(always)]
fn entity(byte: u8) -> Option<&'static str> {
    match byte {
        0 => Some("\u{fffd}"),
        b'"' => Some("&quot;"),
        b'&' => Some("&amp;"),
        b'\'' => Some("&#39;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        _ => None,
    }
}

/// HTML that is safe to put into a page as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Markup(String);

impl Markup {
    /// Escapes a text, for the content of an element or for an attribute in quotes.
    pub fn text(text: &str) -> Self {
        let mut markup = Self::with_capacity(text.len());
        markup.escaped(text);
        markup
    }

    /// HTML of your own, such as the output of a template. Nothing in it is escaped.
    pub fn trusted(html: impl Into<String>) -> Self {
        Self(html.into())
    }

    /// The HTML.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Escapes a URL for an attribute. A URL with a scheme other than `http` or `https`, such as
    /// `javascript:`, becomes `about:invalid`.
    pub(super) fn url(url: &str) -> Self {
        let start = url.split(['/', '?', '#']).next().unwrap_or_default();
        let is_web =
            |scheme: &str| ["http", "https"].iter().any(|it| scheme.eq_ignore_ascii_case(it));
        let is_safe = start.split_once(':').is_none_or(|(scheme, _)| is_web(scheme));
        Self::text(if is_safe { url } else { "about:invalid" })
    }

    pub(super) fn with_capacity(bytes: usize) -> Self {
        Self(String::with_capacity(bytes))
    }

    #[inline]
    pub(super) fn escaped(&mut self, text: &str) -> &mut Self {
        if text.bytes().fold(false, |has_one, byte| has_one | entity(byte).is_some()) {
            text.chars().for_each(|c| match u8::try_from(c).ok().and_then(entity) {
                Some(entity) => self.0.push_str(entity),
                None => self.0.push(c),
            });
        } else {
            self.0.push_str(text);
        }
        self
    }

    #[inline(always)]
    pub(super) fn raw(&mut self, literal: &'static str) -> &mut Self {
        self.0.push_str(literal);
        self
    }

    #[inline(always)]
    pub(super) fn add(&mut self, markup: &Self) -> &mut Self {
        if !markup.is_empty() {
            self.0.push_str(&markup.0);
        }
        self
    }

    #[inline]
    pub(super) fn number(&mut self, number: usize) -> &mut Self {
        match number {
            0..10 => self.0.push(char::from(b'0' + number as u8)),
            _ => self.0.push_str(itoa::Buffer::new().format(number)),
        }
        self
    }

    /// Writes ` name="text"`, with the text escaped.
    pub(super) fn attribute(&mut self, name: &'static str, text: &str) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").escaped(text).raw("\"")
    }

    #[inline(always)]
    pub(super) fn raw_if(&mut self, is_wanted: bool, literal: &'static str) -> &mut Self {
        if is_wanted { self.raw(literal) } else { self }
    }

    /// Writes `<tag class="class` and leaves the attribute open, for more classes or the closing
    /// quote.
    #[inline(always)]
    pub(super) fn open(&mut self, start: &'static str, class: &'static str) -> &mut Self {
        self.raw(start).raw(" class=\"").raw(class)
    }

    #[inline(always)]
    pub(super) fn also_class(&mut self, class: &Markup) -> &mut Self {
        self.raw_if(!class.is_empty(), " ").add(class)
    }

    #[inline(always)]
    pub(super) fn invalid_if(&mut self, has_errors: bool, classes: &Classes) -> &mut Self {
        if has_errors { self.raw(" ").raw(classes.invalid) } else { self }
    }

    /// Writes a text with a `br` for each line break.
    pub(super) fn lines(&mut self, text: &str) -> &mut Self {
        for (index, line) in text.lines().enumerate() {
            self.raw_if(index > 0, "<br>").escaped(line);
        }
        self
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Removes everything after the first `len` bytes.
    pub(super) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// A copy of everything after the first `len` bytes.
    pub(super) fn since(&self, len: usize) -> Self {
        Self(self.0[len..].to_owned())
    }
}

impl fmt::Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<Markup> for String {
    fn from(markup: Markup) -> Self {
        markup.0
    }
}
