//! The links in a doc comment. One to a Rust item leaves its words, and one to the web also its address.

/// The label of a link, and its target.
pub(super) type Definition<'t> = (&'t str, &'t str);

/// Reads a line such as `[label]: target`.
pub(super) fn definition(line: &str) -> Option<Definition<'_>> {
    let (label, target) = line.trim().strip_prefix('[')?.split_once("]:")?;
    let target = target.trim();
    (!target.is_empty() && !target.contains(' ')).then_some((label, target))
}

pub(super) fn without_links(text: &str, definitions: &[Definition<'_>]) -> String {
    let (mut plain, mut rest) = (String::new(), text);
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

/// What to show for the link that `text` starts with, and the text after it.
fn link<'t>(text: &'t str, definitions: &[Definition<'t>]) -> Option<(String, &'t str)> {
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
    // As in `struct@Name`.
    let is_own_target = target == words;
    let words =
        words.split_once('@').filter(|_| is_own_target).map_or(words, |it| it.1).replace('`', "");
    let has_address = is_on_the_web(target) && words != target;
    Some((if has_address { format!("{words} ({target})") } else { words }, after))
}

/// What is inside the brackets that `text` starts with, and what comes after them.
fn enclosed(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.strip_prefix(open)?, 1);
    let len = inside.find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some((&inside[..len], &inside[len + 1..]))
}

/// Brackets also stand around ranges, units and remarks, which stay.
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
