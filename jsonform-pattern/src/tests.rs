use regex_syntax::hir::Hir;

use crate::parse;

#[track_caller]
fn assert_means(pattern: &str, rust_syntax: &str) {
    assert_eq!(parse(pattern).unwrap(), regex_syntax::parse(rust_syntax).unwrap(), "{pattern}");
}

#[track_caller]
fn assert_refused(pattern: &str, expected: &str) {
    let message = parse(pattern).unwrap_err().to_string();
    assert!(message.contains(expected), "{pattern}: {message}");
    assert_eq!(message.lines().count(), 1, "{message}");
}

#[test]
fn shorthands_have_their_javascript_meaning() {
    assert_means(r"^\d\w\b$", r"\A[0-9][0-9A-Za-z_](?-u:\b)\z");
    assert_means(r"\s", r"[\t-\r\p{Zs}\u2028\u2029\uFEFF]");
    assert_means(".", r"[^\n\r\u2028\u2029]");
}

#[test]
fn classes_have_no_set_operations() {
    assert_means("[a&&b~~[]", r"[ab\&\~\[]");
    assert_means("[+--]", r"[+,\-]");
    assert_means(r"[\w-]", r"[0-9A-Za-z_\-]");
    assert_means("[^]", "(?s:.)");
    assert_eq!(parse("[]"), Ok(Hir::fail()));
}

#[test]
fn escapes_name_characters() {
    assert_means(r"\cj\0\x41\u00e9\u{1F600}\/[\b]", "\n\0Aé😀/\u{8}");
}

#[test]
fn surrogates_match_only_in_pairs() {
    assert_means(r"\uD83D\uDE00", "😀");
    assert_means(r"[\uD800-\uE001]", r"[\uE000\uE001]");
    for nothing in [r"\uD83D", r"[\uD800-\uDFFF]", r"\p{Cs}", r"[^\0-\uD7FF\uE000-\u{10FFFF}]"] {
        assert_eq!(parse(nothing), Ok(Hir::fail()), "{nothing}");
    }
}

#[test]
fn groups_and_laziness_leave_no_trace() {
    assert_means("(?<année>ab)+?(c|de){2,3}?", "(?:ab)+(?:c|de){2,3}");
}

#[test]
fn properties_need_their_exact_names() {
    assert_means(r"\p{Lu}\P{gc=Nd}\p{sc=Grek}\p{Zl}", r"\p{Lu}\P{Nd}\p{Greek}\u2028");
    for name in ["lu", "IsL", "Script=greek", "Script=OldItalic", "gc=Alpha", "Hyphen"] {
        assert_refused(&format!(r"\p{{{name}}}"), "unknown Unicode property");
    }
    assert_refused(r"\p{Greek}", r"`\p{Script=Greek}`");
    assert_refused(r"\p{CWKCF}", "not supported");
}

#[test]
fn refusals_name_the_construct() {
    for (pattern, expected) in [
        ("(?=a)", "repeat `pattern`"),
        ("(?<!a)", "look-behind"),
        (r"(a)\1", "back-reference"),
        ("(?i)a", "inline flags"),
        ("(?P<n>a)", "`(?<name>...)`"),
        ("(?>a)", "`(?` group"),
        ("(?<1>a)", "identifier"),
        ("(?<n>a)(?<n>b)", "named `n`"),
        ("[[:alpha:]]", "POSIX"),
        (r"\A", "write `^`"),
        (r"\z", "write `$`"),
        (r"\-", "outside a class"),
        (r"\_", "remove the backslash"),
        ("\\\n", r"before '\n'"),
        ("\\", "ends in"),
        (r"\01", "octal"),
        (r"\c1", "ASCII letter"),
        (r"\x{41}", "two hex digits"),
        (r"\u{110000}", "four hex digits"),
        (r"\pL", "in braces"),
        ("(a", "unclosed `(`"),
        ("[a", "unclosed `[`"),
        ("a)", "lone `)`"),
        ("a]", "lone `]`"),
        ("a}", "lone `}`"),
        ("a{,2}", "must start a count"),
        ("a{2,1}", "smaller first"),
        ("a++", "nothing to repeat"),
        ("^*", "nothing to repeat"),
        ("[z-a]", "lower end first"),
        (r"[\w-.]", "end of a range"),
        (r"[\B]", "cannot be in a class"),
    ] {
        assert_refused(pattern, expected);
    }
}

#[test]
fn depth_is_bounded() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert_means(&nested(32), "a");
    assert_refused(&nested(33), "32 deep");
}

#[test]
fn size_is_bounded() {
    for pattern in [r"^\p{L}{2,100}$", r"^[\p{L} '-]{1,255}$", "^.{1,10000}$"] {
        assert!(parse(pattern).is_ok(), "{pattern}");
    }
    for pattern in [r"\p{L}{1000}", "((a{99}){99}){99}", "(){99999999999999999999}"] {
        assert_refused(pattern, "too large");
    }
}
