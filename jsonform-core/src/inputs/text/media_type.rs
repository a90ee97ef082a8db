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
    ("application/x-pdf", "application/pdf"),
    ("application/x-rar-compressed", "application/vnd.rar"),
    ("application/x-zip", "application/zip"),
    ("application/x-zip-compressed", "application/zip"),
    ("audio/m4a", "audio/mp4"),
    ("audio/mp3", "audio/mpeg"),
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
    ("text/xml", "application/xml"),
    ("video/avi", "video/x-msvideo"),
];

/// Types that say no more than which program opens the file, so that its extension decides.
const VAGUE: &[&str] = &[
    "application/msword",
    "application/octet-stream",
    "application/vnd.ms-excel",
    "application/x-compressed",
];

/// A type for the file in `url` that the field's `accept` takes, if it refuses the one that was sent
/// only because of the browser.
pub(in crate::inputs) fn accepted_type(shape: &Shape, url: &str) -> Option<&'static str> {
    let kinds = shape.rules.iter().find_map(|rule| match rule {
        Rule::Accept(kinds) if !is_among(url, kinds) => Some(kinds),
        _ => None,
    })?;
    let DataUrl { media_type: sent, name, .. } = DataUrl::parse(url)?;
    let by_extension = mime_guess::from_path(name).iter_raw().filter(|_| VAGUE.contains(&sent));
    let mut candidates: Vec<_> = by_extension.collect();
    for &(alias, usual) in ALIASES {
        if alias == sent || candidates.contains(&alias) {
            candidates.push(usual);
        }
    }
    candidates.into_iter().find(|media_type| is_among(&format!("data:{media_type};"), kinds))
}
