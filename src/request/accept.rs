//! Tells from an `Accept` header whether a person or a program is asking.

/// What a client has named in its `Accept` header. `*/*` names neither.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Html,
    Json,
    Anything,
}

impl Wanted {
    pub fn by(accept: Option<&[u8]>) -> Self {
        let accept = String::from_utf8_lossy(accept.unwrap_or_default()).to_ascii_lowercase();
        let html = best_quality(&accept, |media_type| media_type == "text/html");
        let json = best_quality(&accept, |media_type| media_type.ends_with("json"));
        match (html > 0.0, json > 0.0) {
            (true, _) if html > json => Self::Html,
            (_, true) => Self::Json,
            _ => Self::Anything,
        }
    }
}

/// The highest `q` among the media types that fit, or 0 if there is none.
fn best_quality(accept: &str, fits: fn(&str) -> bool) -> f32 {
    let quality = |entry: &str| {
        let mut parts = entry.split(';').map(str::trim);
        parts.next().filter(|media_type| fits(media_type))?;
        parts.find_map(|part| part.strip_prefix("q=")).map_or(Some(1.0), |q| q.parse().ok())
    };
    accept.split(',').filter_map(quality).fold(0.0, f32::max)
}
