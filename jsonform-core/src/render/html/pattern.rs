//! Converts a regular expression for HTML's `pattern` attribute, which must match the whole text
//! and is read with JavaScript's `v` flag.

use std::fmt::Write;

/// The attribute's value for `pattern`, or `None` if the browser might read it differently.
pub(super) fn for_attribute(pattern: &str) -> Option<String> {
    // With the `v` flag, `--` subtracts one character class from another.
    if pattern.contains("--") {
        return None;
    }
    let (mut out, mut chars) = (String::from(r"[\s\S]*(?:"), pattern.chars().peekable());
    let mut class: Option<ClassPosition> = None;
    while let Some(c) = chars.next() {
        let is_last = chars.peek() == Some(&']');
        class = match (c, class) {
            ('\\', _) => {
                let escaped = chars.next()?;
                out.extend([c, escaped]);
                if matches!(escaped, 'p' | 'P' | 'u') && chars.peek() == Some(&'{') {
                    out.extend(chars.by_ref().take_while(|&it| it != '}').chain(['}']));
                }
                // The digits of an escape such as `\x5a` are no characters of their own.
                let digits = match escaped {
                    'u' if !out.ends_with('}') => 4,
                    'x' => 2,
                    'c' => 1,
                    _ => 0,
                };
                out.extend(chars.by_ref().take(digits));
                class.map(ClassPosition::next)
            }
            ('[', None) => {
                out.extend([c].into_iter().chain(chars.next_if_eq(&'^')));
                Some(ClassPosition::Start)
            }
            (_, None) | (']', _) => {
                out.push(c);
                None
            }
            ('-', Some(ClassPosition::After)) if !is_last => {
                out.push(c);
                Some(ClassPosition::EndOfRange)
            }
            (_, Some(member)) => {
                _ = match c.is_ascii_punctuation() && c != '_' {
                    true => write!(out, r"\x{:02x}", u32::from(c)),
                    false => out.write_char(c),
                };
                Some(member.next())
            }
        };
    }
    (!out.contains(char::is_control)).then(|| out + r")[\s\S]*")
}

/// The position of the next character in a character class, which decides whether `-` makes a
/// range.
#[derive(Clone, Copy)]
enum ClassPosition {
    /// At the start of the class or just after a range, where `-` is a literal.
    Start,
    After,
    EndOfRange,
}

impl ClassPosition {
    fn next(self) -> Self {
        if matches!(self, Self::EndOfRange) { Self::Start } else { Self::After }
    }
}
