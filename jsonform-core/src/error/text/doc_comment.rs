//! Turns a doc comment into plain text for a form. Doctests, sections such as "Examples" and links
//! to Rust items are dropped, since only programmers need them.

use super::links::{link_definition, without_links};

/// The headings of the sections that are dropped, in lowercase.
const SECTIONS_FOR_PROGRAMMERS: &[&str] = &["example", "examples", "errors", "panics", "safety"];

/// The words after a code fence that make rustdoc treat the block as Rust.
const DOCTEST_MARKERS: &[&str] =
    &["rust", "ignore", "no_run", "should_panic", "compile_fail", "edition", "test_harness"];

/// Converts a doc comment to plain text. `comments` has the text of each `#[doc]` attribute.
pub(super) fn plain_text(comments: &[&str]) -> String {
    let lines = dedented(comments.iter().flat_map(|it| without_stars(it)).collect());
    let links: Vec<_> = lines.iter().filter_map(|line| link_definition(line)).collect();
    let mut output = PlainText::default();
    let mut rest = &lines[..];
    while !rest.is_empty() {
        rest = output.take_block(rest);
    }
    let line = |line: &Line| match line {
        Line::Prose(text) => without_links(text, &links),
        Line::Verbatim(text) => (*text).to_owned(),
    };
    let paragraphs = output.paragraphs.iter().filter(|lines| !lines.is_empty());
    Vec::from_iter(paragraphs.map(|it| Vec::from_iter(it.iter().map(line)).join("\n"))).join("\n\n")
}

/// Joins the lines of each paragraph of a doc comment, and keeps all of its Markdown.
pub(super) fn unwrapped(comments: &[&str]) -> String {
    let text = comments.join("\n");
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    paragraphs.map(|lines| lines.join(" ")).collect::<Vec<_>>().join("\n\n")
}

/// A line of the output.
enum Line<'t> {
    /// Ordinary text, whose links are still to be replaced.
    Prose(String),
    /// A line of a code block, which is copied unchanged.
    Verbatim(&'t str),
}

/// Collects the paragraphs of the plain text while the Markdown is read line by line.
#[derive(Default)]
struct PlainText<'t> {
    paragraphs: Vec<Vec<Line<'t>>>,
    /// Whether the next line may continue the last paragraph.
    is_open: bool,
    is_in_list: bool,
    /// Whether the previous line ended with a Markdown hard line break.
    has_line_break: bool,
    /// The level of the heading whose section is being left out.
    skipped_section: Option<usize>,
}

impl<'t> PlainText<'t> {
    /// Consumes one line, or one whole code block, and returns the remaining lines.
    fn take_block<'l>(&mut self, lines: &'l [&'t str]) -> &'l [&'t str] {
        let (line, rest) = (lines[0], &lines[1..]);
        let text = line.trim();
        if let Some((fence, language)) = fence(text) {
            let len = rest.iter().position(|it| it.trim().starts_with(fence)).unwrap_or(rest.len());
            let is_rust = (language.is_empty() && looks_like_rust(&rest[..len]))
                || DOCTEST_MARKERS.iter().any(|it| language.contains(it));
            self.code(&rest[..len], is_rust);
            return rest.get(len + 1..).unwrap_or_default();
        }
        if is_indented_code(line) && !text.is_empty() && !self.is_open && !self.is_in_list {
            let (code, rest) =
                lines.split_at(lines.iter().take_while(|it| is_indented_code(it)).count());
            self.code(code, looks_like_rust(code));
            return rest;
        }
        match heading(text) {
            Some((level, title)) => self.heading(level, title),
            None if text.is_empty() => self.is_open = false,
            None if link_definition(text).is_some() || self.skipped_section.is_some() => {}
            None => self.prose(line),
        }
        rest
    }

    /// Adds a code block. A doctest is dropped, along with a line such as "Example:" before it.
    fn code(&mut self, lines: &[&'t str], is_doctest: bool) {
        self.is_open = false;
        if self.skipped_section.is_some() {
            return;
        }
        if !is_doctest {
            let len = lines.iter().rposition(|it| !it.trim().is_empty()).map_or(0, |last| last + 1);
            return self
                .paragraphs
                .push(lines[..len].iter().copied().map(Line::Verbatim).collect());
        }
        let only_announces_it = |lines: &mut Vec<Line<'_>>| matches!(&lines[..], [Line::Prose(text)] if is_for_programmers(text));
        self.paragraphs.pop_if(only_announces_it);
    }

    /// Adds a heading, or starts skipping its section if that is only for programmers.
    fn heading(&mut self, level: usize, title: &str) {
        (self.is_open, self.is_in_list) = (false, false);
        if self.skipped_section.is_some_and(|skipped| level > skipped) {
            return;
        }
        self.skipped_section = is_for_programmers(title).then_some(level);
        if self.skipped_section.is_none() {
            self.paragraphs.push(vec![Line::Prose(title.to_owned())]);
        }
    }

    /// Adds a line of prose. It is joined to the previous line, since comments are wrapped only to
    /// fit the source file. List items, table rows, quotes and hard line breaks start a new line.
    fn prose(&mut self, line: &str) {
        let text = line.trim();
        let is_item = is_item(text, self.is_in_list || !self.is_open);
        let stands_alone = is_item || text.starts_with(['|', '>']) || self.has_line_break;
        self.is_in_list = is_item || (self.is_in_list && (self.is_open || line.starts_with(' ')));
        self.has_line_break = line.ends_with("  ") || text.ends_with(" \\");
        let text = if is_item { line.trim_end() } else { text }.trim_end_matches(" \\");
        match self.paragraphs.last_mut().filter(|_| self.is_open) {
            Some(lines) => match lines.last_mut() {
                Some(Line::Prose(last)) if !stands_alone => last.extend([" ", text]),
                _ => lines.push(Line::Prose(text.to_owned())),
            },
            None => self.paragraphs.push(vec![Line::Prose(text.to_owned())]),
        }
        self.is_open = true;
    }
}

/// Splits one `#[doc]` attribute into lines, and removes the leading `*` that each line of a block
/// comment may have.
fn without_stars(comment: &str) -> Vec<&str> {
    let mut lines: Vec<_> = comment.split('\n').map(|it| it.trim_end_matches('\r')).collect();
    if lines[1..].iter().all(|it| {
        it.trim().is_empty() || it.starts_with([' ', '\t']) && it.trim_start().starts_with('*')
    }) {
        for line in &mut lines[1..] {
            *line = line.trim_start().strip_prefix('*').unwrap_or_default();
        }
    } else {
        // The first line starts after `/**`, and so says nothing of how the others are indented.
        let others = dedented(lines.split_off(1));
        lines = [lines[0].trim_start()].into_iter().chain(others).collect();
    }
    lines
}

/// Removes the indentation that all non-blank lines share.
fn dedented(lines: Vec<&str>) -> Vec<&str> {
    let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let least = lines.iter().filter(|it| !it.trim().is_empty()).map(indent).min().unwrap_or(0);
    lines.into_iter().map(|line| line.get(least..).unwrap_or_default()).collect()
}

/// Parses the first line of a fenced code block into the fence and the language after it.
fn fence(text: &str) -> Option<(&str, &str)> {
    let mark = text.chars().next().filter(|it| matches!(it, '`' | '~'))?;
    let (fence, language) = text.split_at(text.len() - text.trim_start_matches(mark).len());
    (fence.len() >= 3 && !language.contains('`')).then(|| (fence, language.trim()))
}

/// Parses a Markdown heading into its level and title: `## Usage` gives `(2, "Usage")`.
fn heading(text: &str) -> Option<(usize, &str)> {
    let title = text.trim_start_matches('#');
    let level = text.len() - title.len();
    ((1..=6).contains(&level) && title.starts_with(' ')).then(|| (level, title.trim()))
}

fn is_for_programmers(title: &str) -> bool {
    SECTIONS_FOR_PROGRAMMERS.iter().any(|it| it.eq_ignore_ascii_case(title.trim_end_matches(':')))
}

/// Guesses whether a code block without a language is Rust. rustdoc runs doctests only in
/// libraries, so in other crates people put any text in such a block.
fn looks_like_rust(lines: &[&str]) -> bool {
    const SIGNS: &[&str] = &["()", "!(", "let ", "fn ", "use "];
    lines
        .iter()
        .any(|line| line.trim_end().ends_with(';') || SIGNS.iter().any(|it| line.contains(it)))
}

fn is_indented_code(line: &str) -> bool {
    line.starts_with("    ") || line.trim().is_empty()
}

/// Whether a line starts a list item. Without `takes_any_number`, a numbered item must be number 1,
/// so that a wrapped sentence whose next line starts with "2024." stays a sentence.
fn is_item(text: &str, takes_any_number: bool) -> bool {
    let Some((mark, _)) = text.split_once(' ') else { return false };
    let number = mark.strip_suffix(['.', ')']).and_then(|it| it.parse::<u32>().ok());
    matches!(mark, "-" | "*" | "+") || number.is_some_and(|it| it == 1 || takes_any_number)
}
