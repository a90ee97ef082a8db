//! Patterns for a browser, from texts and from the `regex` crate's syntax.

/// A pattern that matches just this text.
pub fn escaped(text: &str) -> String {
    let escape = |c| r"\^$.*+?()[]{}|/".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}

/// The pattern with the same meaning, unless it has something that is not spelt out here.
pub fn from_rust(pattern: &str) -> Option<String> {
    const WORD: &str = r"\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}";
    let (mut translated, mut chars, mut is_in_class) =
        (String::new(), pattern.chars().peekable(), false);
    while let Some(c) = chars.next() {
        match (c, is_in_class) {
            // The `regex` crate's classes go by Unicode.
            ('\\', _) => match (chars.next()?, is_in_class) {
                ('d', _) => translated += r"\p{Nd}",
                ('D', _) => translated += r"\P{Nd}",
                ('s', _) => translated += r"\p{White_Space}",
                ('S', _) => translated += r"\P{White_Space}",
                ('w', true) => translated += WORD,
                ('w', false) => translated += &format!("[{WORD}]"),
                ('W', false) => translated += &format!("[^{WORD}]"),
                ('W' | 'b' | 'B', _) => return None,
                ('-', false) => translated.push('-'),
                (other, _) => translated.extend(['\\', other]),
            },
            ('.', false) => translated += r"[^\n]",
            // Nested classes, operations on classes, and a `]` that comes first in its class.
            ('[', true) => return None,
            ('&' | '-' | '~', true) if chars.peek() == Some(&c) => return None,
            (']', true) if translated.ends_with('[') || translated.ends_with("[^") => return None,
            _ => {
                is_in_class = c == '[' || (is_in_class && c != ']');
                translated.push(c);
            }
        }
    }
    jsonform_pattern::parse(&translated).is_ok().then_some(translated)
}
