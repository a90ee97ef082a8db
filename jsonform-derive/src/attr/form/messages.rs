//! The parameters in the texts of `messages(..)`.

use crate::attr::keys::messages;
use crate::attr::{Expr, Literal};
use crate::mistakes::Mistakes;

/// Gives a message in which a parameter that is named after its rule has its real name, and warns of
/// others that would be shown in braces.
pub fn with_known_parameters(key: &str, message: &Expr, mistakes: &mut Mistakes) -> Option<String> {
    let Some(Literal::Text(text)) = &message.literal else { return None };
    let (_, known) = messages().find(|(name, _)| *name == key)?;
    let names = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let is_name = |it: &&str| !it.is_empty() && it.chars().all(|c| c.is_alphanumeric() || c == '_');
    let mut mended = text.clone();
    for name in names.filter(is_name).filter(|name| !known.contains(name)) {
        let is_of_rule = key == name || key.split('_').any(|word| word == name) || name == "limit";
        let advice = match known {
            [first, ..] if is_of_rule => {
                mended = mended.replace(&format!("{{{name}}}"), &format!("{{{first}}}"));
                continue;
            }
            [] => "this message has no parameters".to_owned(),
            _ => format!("write `{{{}}}`", known.join("}` or `{")),
        };
        mistakes.warn(message.span, format!("`{{{name}}}` would be shown as it is; {advice}"));
    }
    Some(mended)
}
