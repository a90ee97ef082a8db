//! The parameters of a header, such as `form-data; name="a"; filename*=utf-8''b`.

use crate::document::percent;

pub(super) struct Parameters(Vec<(String, String)>);

impl Parameters {
    /// `None` if it is not UTF-8, or a quote is not closed.
    pub fn of(header: &[u8]) -> Option<Self> {
        let (mut all, mut rest) = (Vec::new(), str::from_utf8(header).ok()?);
        while let Some((name, value)) = rest.split_once(';').and_then(|it| it.1.split_once('=')) {
            let (text, after) = match value.trim_start().strip_prefix('"') {
                Some(quoted) => unquoted(quoted)?,
                None => {
                    let (text, after) = value.split_at(value.find(';').unwrap_or(value.len()));
                    (text.trim().to_owned(), after)
                }
            };
            // What stands before it has no value.
            let name = name.rsplit(';').next().unwrap_or(name);
            all.push((name.trim().to_ascii_lowercase(), text));
            rest = after;
        }
        Some(Self(all))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// A name of a field or a file. Browsers escape only three characters, and leave any other `%`
    /// as it is.
    pub fn name(&self, key: &str) -> Option<String> {
        let extended = self.get(&format!("{key}*")).and_then(|text| {
            let (charset, rest) = text.split_once('\'')?;
            charset.eq_ignore_ascii_case("utf-8").then_some(())?;
            Some(percent::decode(rest.split_once('\'')?.1)?.into_owned())
        });
        let unescaped =
            |it: &str| it.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
        extended.or_else(|| self.get(key).map(unescaped))
    }
}

/// The text up to the closing quote, and the rest. Browsers do not escape a backslash, and others
/// escape a quote.
fn unquoted(text: &str) -> Option<(String, &str)> {
    let is_last = |at: usize| text[at + 1..].trim_start().chars().next().is_none_or(|it| it == ';');
    let end = text.match_indices('"').map(|(at, _)| at).find(|&at| is_last(at))?;
    Some((text[..end].replace("\\\"", "\""), &text[end + 1..]))
}
