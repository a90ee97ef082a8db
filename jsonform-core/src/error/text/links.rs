//! Replaces the Markdown links in a doc comment with plain text. A link to a Rust item becomes its
//! words, and a link to the web becomes `words (address)`.

/// A Markdown link definition, `[label]: target`, as its label and its target.
pub(super) type LinkDefinition<'t> = (&'t str, &'t str);

/// Reads a line such as `[label]: target`.
pub(super) fn link_definition(line: &str) -> Option<LinkDefinition<'_>> {
    let (label, target) = line.trim().strip_prefix('[')?.split_once("]:")?;
    let target = target.trim();
    (!target.is_empty() && !target.contains(' ')).then_some((label, target))
}

/// Replaces each link in `text` with plain text. Code spans and indexing, as in `a[0]`, stay.
pub(super) fn without_links(text: &str, definitions: &[LinkDefinition<'_>]) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(['[', '`', '<']) {
        plain.push_str(&rest[..start]);
        rest = &rest[start..];
        let is_index = plain.ends_with(char::is_alphanumeric);
        let (shown, after) = match rest.as_bytes()[0] {
            b'`' => rest[1..].find('`').map(|len| (rest[..len + 2].to_owned(), &rest[len + 2..])),
            b'<' => enclosed(rest, '<', '>')
                .filter(|it| is_on_the_web(it.0))
                .map(|(it, after)| (it.to_owned(), after)),
            _ => link(rest, definitions).filter(|_| !is_index),
        }
        .unwrap_or_else(|| (rest[..1].to_owned(), &rest[1..]));
        plain.push_str(&shown);
        rest = after;
    }
    plain + rest
}

/// Parses the link at the start of `text`. Returns its plain text and the rest of `text`.
fn link<'t>(text: &'t str, definitions: &[LinkDefinition<'t>]) -> Option<(String, &'t str)> {
    let (words, after) = enclosed(text, '[', ']')?;
    let target_of = |label: &'t str| {
        let defined = definitions.iter().find(|(known, _)| known.eq_ignore_ascii_case(label));
        defined.map(|(_, target)| *target).or(names_an_item(label).then_some(label))
    };
    let (target, after) = match (enclosed(after, '(', ')'), enclosed(after, '[', ']')) {
        (Some(inline), _) => inline,
        (_, Some((label, after))) => {
            (target_of(if label.is_empty() { words } else { label })?, after)
        }
        _ => (target_of(words)?, after),
    };
    // rustdoc hides a disambiguator, such as the `struct@` in `[struct@Name]`.
    let is_own_target = target == words;
    let words =
        words.split_once('@').filter(|_| is_own_target).map_or(words, |it| it.1).replace('`', "");
    let has_address = is_on_the_web(target) && words != target;
    Some((if has_address { format!("{words} ({target})") } else { words }, after))
}

/// Splits `text`, which must start with `open`, into what is inside the brackets and what follows
/// them. Brackets may nest.
fn enclosed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inside = text.strip_prefix(open)?;
    let mut depth = 1;
    let len = inside.find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some((&inside[..len], &inside[len + 1..]))
}

/// Whether the text in square brackets looks like the name of a Rust item. Other brackets, such as
/// those of the range `[0, 1]` or the unit `[kg]`, are not links and must stay.
fn names_an_item(label: &str) -> bool {
    let is_code = label.len() > 2 && label.starts_with('`') && label.ends_with('`');
    let is_path = label.chars().all(|c| c.is_alphanumeric() || "_:()!@".contains(c));
    let is_type = label.starts_with(char::is_uppercase)
        && label.contains(|c: char| c.is_lowercase() || c == '_');
    is_code || (is_path && (is_type || label.contains("::") || label.ends_with("()")))
}

fn is_on_the_web(target: &str) -> bool {
    target.starts_with("https://") || target.starts_with("http://")
}
