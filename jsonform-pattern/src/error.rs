use std::fmt;

/// Both this parser and the engine's compiler recurse into groups.
pub(crate) const MAX_DEPTH: usize = 32;

/// Why a pattern was refused. It displays as one line that names the construct and what to
/// write instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Problem);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    LookAhead,
    LookBehind,
    BackReference,
    InlineFlags,
    PythonGroup,
    UnknownGroup,
    GroupName,
    DuplicateGroupName(String),
    UnclosedGroup,
    UnclosedClass,
    Unescaped(char),
    NothingToRepeat(char),
    BadCount,
    ReversedCount,
    ReversedRange,
    ClassInRange,
    PosixClass,
    TrailingBackslash,
    UnknownEscape(char),
    BoundaryInClass,
    OctalEscape,
    ControlEscape,
    HexEscape,
    UnicodeEscape,
    PropertySyntax,
    UnknownProperty(String),
    UnsupportedProperty(String),
    BareScript(String),
    TooDeep,
    TooLarge,
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Error(problem)
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = match &self.0 {
            Problem::LookAhead => {
                "look-ahead (`(?=`, `(?!`) needs backtracking; repeat `pattern` once for each \
                 condition, or use `validate`"
            }
            Problem::LookBehind => {
                "look-behind (`(?<=`, `(?<!`) needs backtracking; match the text before it too, \
                 or use `validate`"
            }
            Problem::BackReference => {
                r"a back-reference (`\1`, `\k<name>`) needs backtracking; use `validate`"
            }
            Problem::InlineFlags => {
                "inline flags such as `(?i)` are not portable JavaScript; spell out what they \
                 allow, as in `[a-zA-Z]`"
            }
            Problem::PythonGroup => "`(?P` is not JavaScript; name a group with `(?<name>...)`",
            Problem::UnknownGroup => {
                "this `(?` group is not JavaScript; write `(...)`, `(?:...)` or `(?<name>...)`"
            }
            Problem::GroupName => "a group name must be an identifier, as in `(?<year>...)`",
            Problem::DuplicateGroupName(name) => {
                return write!(f, "two groups are named `{name}`; rename one");
            }
            Problem::UnclosedGroup => r"unclosed `(`; add `)`, or write `\(` for the character",
            Problem::UnclosedClass => r"unclosed `[`; add `]`, or write `\[` for the character",
            Problem::Unescaped(c) => {
                return write!(f, r"lone `{c}`; write `\{c}` for the character");
            }
            Problem::NothingToRepeat(c) => {
                return write!(
                    f,
                    "`{c}` has nothing to repeat; put it after a character, class or group, or \
                     write `\\{c}` for the character"
                );
            }
            Problem::BadCount => {
                r"`{` must start a count such as `{2}`, `{2,}` or `{0,5}`; write `\{` for the character"
            }
            Problem::ReversedCount => "a count `{min,max}` is out of order; put the smaller first",
            Problem::ReversedRange => {
                r"a class range is out of order; put the lower end first, or write `\-` for a hyphen"
            }
            Problem::ClassInRange => {
                r"a class such as `\w` cannot be the end of a range; write `\-` for a hyphen"
            }
            Problem::PosixClass => {
                "POSIX classes such as `[[:alpha:]]` are not JavaScript; write `[a-zA-Z]` or \
                 `\\p{L}`"
            }
            Problem::TrailingBackslash => r"the pattern ends in `\`; write `\\` for a backslash",
            Problem::UnknownEscape(c) => return unknown_escape(*c, f),
            Problem::BoundaryInClass => r"`\B` cannot be in a class; move it out of the brackets",
            Problem::OctalEscape => r"octal escapes such as `\01` are not allowed; write `\x01`",
            Problem::ControlEscape => r"`\c` needs an ASCII letter, as in `\cJ`",
            Problem::HexEscape => {
                r"`\x` needs two hex digits, as in `\xE9`; write `\u{1F600}` for more"
            }
            Problem::UnicodeEscape => {
                r"`\u` needs four hex digits, as in `\u00E9`, or braces, up to `\u{10FFFF}`"
            }
            Problem::PropertySyntax => {
                r"`\p` needs a name in braces, as in `\p{L}`, `\P{L}` or `\p{Script=Greek}`"
            }
            Problem::UnknownProperty(name) => {
                return write!(
                    f,
                    "unknown Unicode property `{name}`; names are case-sensitive, as in \
                     `\\p{{Lu}}`, `\\p{{Alphabetic}}` or `\\p{{Script=Greek}}`"
                );
            }
            Problem::UnsupportedProperty(name) => {
                return write!(
                    f,
                    "the Unicode property `{name}` is not supported; list the characters, or use \
                     `validate`"
                );
            }
            Problem::BareScript(name) => {
                return write!(f, r"`{name}` is a script; write `\p{{Script={name}}}`");
            }
            Problem::TooDeep => {
                return write!(f, "groups nest more than {MAX_DEPTH} deep; flatten them");
            }
            Problem::TooLarge => {
                "the pattern is too large once its counts are expanded; use `+` or `*` with \
                 `min_length` and `max_length`"
            }
        };
        f.write_str(message)
    }
}

fn unknown_escape(c: char, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let advice = match c {
        'A' => "write `^` for the start of the text",
        'z' | 'Z' => "write `$` for the end of the text",
        '-' => "outside a class, write `-` alone",
        '<' | '>' => r"remove the backslash, or write `\b` for a word boundary",
        _ if c.is_ascii_alphanumeric() => r"remove the backslash, or write `\\` for a backslash",
        _ => "remove the backslash",
    };
    if c == ' ' || c.is_ascii_graphic() {
        write!(f, r"`\{c}` is not a JavaScript escape; {advice}")
    } else {
        write!(f, r"`\` before {c:?} is not a JavaScript escape; {advice}")
    }
}
