//! Corrects the media type that a browser has given a file.
//!
//! A browser takes the type from the operating system. Windows has names of its own for some types,
//! and a type that the system does not know is `application/octet-stream`.

use crate::document::data_url::DataUrl;
use crate::model::rules::file::is_among;
use crate::model::{Rule, Shape};

/// Other names for a type, each with the usual name.
const ALIASES: &[(&str, &str)] = &[
    ("application/x-gzip", "application/gzip"),
    ("application/x-javascript", "text/javascript"),
    ("application/x-pdf", "application/pdf"),
    ("application/x-rar-compressed", "application/vnd.rar"),
    ("application/x-yaml", "application/yaml"),
    ("application/x-zip", "application/zip"),
    ("application/x-zip-compressed", "application/zip"),
    ("audio/m4a", "audio/mp4"),
    ("audio/mp3", "audio/mpeg"),
    ("audio/vnd.dlna.adts", "audio/aac"),
    ("audio/wave", "audio/wav"),
    ("audio/x-flac", "audio/flac"),
    ("audio/x-m4a", "audio/mp4"),
    ("audio/x-wav", "audio/wav"),
    ("image/jpg", "image/jpeg"),
    ("image/pjpeg", "image/jpeg"),
    ("image/x-icon", "image/vnd.microsoft.icon"),
    ("image/x-ms-bmp", "image/bmp"),
    ("image/x-png", "image/png"),
    ("text/rtf", "application/rtf"),
    ("text/x-yaml", "application/yaml"),
    ("text/xml", "application/xml"),
    ("video/avi", "video/x-msvideo"),
];

/// Windows names these files after the program that opens them. Each row has the type that is sent,
/// the extension, and the file's own type.
const BY_PROGRAM: &[(&str, &str, &str)] = &[
    ("application/msword", "rtf", "application/rtf"),
    ("application/vnd.ms-excel", "tsv", "text/tab-separated-values"),
    ("application/x-compressed", "7z", "application/x-7z-compressed"),
    ("application/x-compressed", "rar", "application/vnd.rar"),
    ("application/x-compressed", "tgz", "application/gzip"),
    ("application/x-compressed", "zip", "application/zip"),
];

/// What a browser sends for a type that it does not know.
const UNKNOWN: &str = "application/octet-stream";

/// A type for the file in `url` that the field's `accept` takes, if it refuses the one that was sent
/// only because of the browser.
pub(in crate::inputs) fn accepted_type(shape: &Shape, url: &str) -> Option<&'static str> {
    let kinds = shape.rules.iter().find_map(|rule| match rule {
        Rule::Accept(kinds) if !is_among(url, kinds) => Some(kinds),
        _ => None,
    })?;
    let DataUrl { media_type: sent, name, .. } = DataUrl::parse(url)?;
    let extension = name.rsplit_once('.').unwrap_or_default().1.to_ascii_lowercase();
    let by_extension = mime_guess::from_ext(&extension).iter_raw().filter(|_| sent == UNKNOWN);
    let by_program = BY_PROGRAM.iter().filter(|it| (it.0, it.1) == (sent, &extension));
    let mut candidates: Vec<_> = by_extension.chain(by_program.map(|it| it.2)).collect();
    let usual_names: Vec<_> = candidates.iter().chain([&sent]).map(|it| usual_name(it)).collect();
    for &(alias, usual) in ALIASES.iter().filter(|(_, usual)| usual_names.contains(usual)) {
        candidates.extend([usual, alias]);
    }
    candidates.into_iter().find(|media_type| is_among(&format!("data:{media_type};"), kinds))
}

fn usual_name(media_type: &str) -> &str {
    ALIASES.iter().find(|(alias, _)| *alias == media_type).map_or(media_type, |(_, usual)| usual)
}
