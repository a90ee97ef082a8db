//! Finds out from its words which fields a rule of validator or garde may read.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::attr::expr::is_punct;

/// The word for a rule that hands a value to the user's code, which may read all that is inside.
/// The core has a constant of this name.
const ALL_IN_SIBLINGS: &str = "*";
/// The word for a rule that compares its own field with a sibling. The core has this constant too.
const ALL_IN_OWN_FIELD: &str = "=";

/// std's methods that lead to a part of a value, or count its items, and read no field themselves.
#[rustfmt::skip]
const PLAIN_CALLS: &[&str] = &[
    "and_then", "as_deref", "as_ref", "count", "expect", "first", "get", "is_empty", "is_none",
    "is_none_or", "is_some", "is_some_and", "iter", "keys", "last", "len", "map", "map_or",
    "map_or_else", "sum", "unwrap", "unwrap_or", "unwrap_or_default", "unwrap_or_else", "values",
    "Some",
];

/// The words in a list of rules that could name a field. A rule without arguments, such as `email`,
/// names none.
pub(super) fn collect_rule_words(rules: TokenStream, words: &mut Vec<String>) {
    let trees = Vec::from_iter(rules);
    for rule in trees.split(|it| is_punct(Some(it), ',')) {
        match rule {
            [TokenTree::Ident(_)] => {}
            [TokenTree::Ident(name), TokenTree::Group(rules)]
                if name == "inner" || name == "if" =>
            {
                collect_rule_words(rules.stream(), words);
            }
            [TokenTree::Ident(name), TokenTree::Group(arguments)] => {
                if name == "matches" || name == "must_match" {
                    words.extend([ALL_IN_SIBLINGS, ALL_IN_OWN_FIELD].map(str::to_owned));
                }
                collect_words(arguments.stream(), words);
            }
            _ => collect_words(rule.iter().cloned().collect(), words),
        }
    }
}

/// Keys and messages are left out, and so is `self` before a field.
fn collect_words(tokens: TokenStream, words: &mut Vec<String>) {
    let trees = Vec::from_iter(tokens);
    for (at, tree) in trees.iter().enumerate() {
        let is_call = |at| matches!(trees.get(at), Some(TokenTree::Group(it)) if it.delimiter() == Delimiter::Parenthesis);
        let is_key = matches!(trees.get(at + 1), Some(TokenTree::Punct(it)) if it.as_char() == '=' && it.spacing() == Spacing::Alone);
        let owns_a_field = is_punct(trees.get(at + 1), '.') && !is_call(at + 3);
        let is_wording = matches!(&trees[..at], [.., TokenTree::Ident(key), _] if key == "message" || key == "code");
        let word = tree.to_string().trim_matches('"').replace("r#", "");
        match tree {
            TokenTree::Group(group) => collect_words(group.stream(), words),
            TokenTree::Ident(_) if is_call(at + 1) => {
                words.extend((!PLAIN_CALLS.contains(&&*word)).then(|| ALL_IN_SIBLINGS.to_owned()));
            }
            TokenTree::Ident(it) if is_key || (it == "self" && owns_a_field) => {}
            TokenTree::Literal(_) if is_wording => {}
            // validator also takes an expression in quotes, as in `min = "self.floor"`.
            TokenTree::Literal(_) if word.contains("self.") => {
                collect_words(word.parse().unwrap_or_default(), words);
            }
            TokenTree::Punct(_) => {}
            _ if word.chars().all(|c| c.is_alphanumeric() || c == '_') => words.push(word),
            _ => {}
        }
    }
}
