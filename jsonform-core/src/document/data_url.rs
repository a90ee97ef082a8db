//! Files as data URLs, in the format of react-jsonschema-form's (RJSF's) file widget:
//! `data:text/plain;name=a%20b.txt;base64,aGk=`.

use std::fmt;

use crate::document::percent;
use crate::error::text::first_bytes;

/// The longest file name, in bytes.
const LONGEST_NAME: usize = 255;
/// The longest extension, in bytes with its dot, that is kept when a name is shortened.
const LONGEST_EXTENSION: usize = 16;

/// The parts of a file's data URL.
pub(crate) struct DataUrl<'a> {
    pub media_type: &'a str,
    /// The file name, already made safe by [`clean_name`].
    pub name: String,
    pub base64: &'a str,
}

impl<'a> DataUrl<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (header, base64) = text.strip_prefix("data:")?.rsplit_once(";base64,")?;
        let (media_type, name) = header.split_once(";name=").unwrap_or((header, ""));
        Some(Self { media_type, name: clean_name(&percent::decode(name)?), base64 })
    }
}

impl fmt::Display for DataUrl<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { media_type, name, base64 } = self;
        write!(f, "data:{media_type};name={};base64,{base64}", percent::encode(name))
    }
}

/// Lowercases a media type and drops its parameters: `Text/Plain; charset=utf-8` gives
/// `text/plain`. A malformed one becomes `application/octet-stream`.
pub(crate) fn clean_media_type(media_type: &str) -> String {
    let essence = media_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
    if is_media_type(&essence) { essence } else { "application/octet-stream".into() }
}

/// Whether `text` has the form `type/subtype`, without parameters.
pub(crate) fn is_media_type(text: &str) -> bool {
    text.split_once('/').is_some_and(|(kind, subtype)| {
        !kind.is_empty()
            && !subtype.is_empty()
            && kind.bytes().all(|byte| byte.is_ascii_lowercase())
            // Browsers name some types with capitals, as in `vnd.ms-excel.sheet.macroEnabled.12`.
            && subtype.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-._".contains(&byte))
    })
}

/// Makes a client's file name safe: `../a<b>.txt` gives `a_b_.txt`. The result names one ordinary
/// file on any operating system, and has no markup, which RJSF would render.
pub(crate) fn clean_name(name: &str) -> String {
    let last_step = name.rsplit(['/', '\\']).next().unwrap_or_default();
    let harmless = last_step.chars().filter_map(|c| match c {
        '<' | '>' | ':' | '"' | '|' | '?' | '*' | '`' => Some('_'),
        '[' => Some('('),
        ']' => Some(')'),
        // These reorder text, which can disguise an extension.
        '\u{200e}' | '\u{200f}' | '\u{61c}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            None
        }
        _ => (!c.is_control()).then_some(c),
    });
    let mut name = trimmed(&harmless.collect::<String>()).to_owned();
    if is_windows_device(&name) {
        name.insert(0, '_');
    }
    if name.len() > LONGEST_NAME {
        let dot = name.rfind('.').filter(|dot| name.len() - dot <= LONGEST_EXTENSION);
        let (stem, extension) = name.split_at(dot.unwrap_or(name.len()));
        let stem = first_bytes(stem, LONGEST_NAME - extension.len());
        name = format!("{}{extension}", trimmed(stem));
    }
    if name.is_empty() { "file".to_owned() } else { name }
}

fn trimmed(name: &str) -> &str {
    name.trim_matches(|c: char| c == '.' || c.is_whitespace())
}

/// Whether Windows takes the name for a device, as it does `NUL` and `com1.txt`.
fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    matches!(
        stem.as_bytes(),
        b"CON"
            | b"PRN"
            | b"AUX"
            | b"NUL"
            | [b'C', b'O', b'M', b'0'..=b'9']
            | [b'L', b'P', b'T', b'0'..=b'9']
    )
}
