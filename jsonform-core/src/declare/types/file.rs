//! The `File` type, for uploads.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_core::de::{self, Deserialize, Deserializer, Visitor};
use serde_core::{Serialize, Serializer};

use crate::declare::view::View;
use crate::document::data_url::{DataUrl, clean_media_type, clean_name};
use crate::document::{Upload, read};
use crate::form::json_form::JsonForm;
use crate::model::description::{Attr, Body, Class, Description, Facts};
use crate::model::rules::Format;

/// An uploaded file, held in memory. In JSON it is a base64 data URL, as the file widget of
/// react-jsonschema-form sends it.
///
/// It needs the feature `file`. Limit it with `#[form(max_size = .., accept = [..])]`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct File {
    name: String,
    media_type: String,
    bytes: Vec<u8>,
}

impl File {
    /// Makes a file, as for the stored value of an edit form. The [`name`](Self::name) is cleaned,
    /// and the media type loses its parameters. A malformed media type becomes
    /// `application/octet-stream`.
    pub fn new(name: &str, media_type: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: clean_name(name),
            media_type: clean_media_type(media_type),
            bytes: bytes.into(),
        }
    }

    /// The name, without folders, markup, control characters or leading dots. It has 1 to 255
    /// bytes.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The media type that the client claims, such as `image/png`. It is not checked against the
    /// content. Only in a field with `#[form(image)]` is it the content's real type.
    pub fn media_type(&self) -> &str {
        &self.media_type
    }

    /// The width and the height in pixels, if the content is a raster image. They are as the file
    /// stores them, before any rotation that its EXIF data asks for.
    ///
    /// It needs the feature `image`.
    #[cfg(feature = "image")]
    pub fn image_size(&self) -> Option<(u32, u32)> {
        let image = crate::model::rules::image::Image::of(&self.bytes)?;
        Some((image.width.try_into().ok()?, image.height.try_into().ok()?))
    }

    /// The content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The content, without a copy.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    fn to_data_url(&self) -> String {
        let base64 = &STANDARD.encode(&self.bytes);
        DataUrl { media_type: &self.media_type, name: self.name.clone(), base64 }.to_string()
    }
}

/// The description of a file's JSON, which is a data URL.
const URL: &Description =
    &Description::scalar(Facts::of(Class::File), &[Attr::format(Format::DataUrl)]);

impl JsonForm for File {
    const DESCRIPTION: &'static Description =
        &Description::new(Body::Converted { wire: || URL, read: read::<Self> }, URL.facts);

    fn view(&self) -> View<'_> {
        View::text(self.to_data_url())
    }
}

impl fmt::Debug for File {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "File({:?}, {}, {} bytes)", self.name, self.media_type, self.bytes.len())
    }
}

impl Serialize for File {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_data_url())
    }
}

impl<'de> Deserialize<'de> for File {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(FromDataUrl)
    }
}

/// Reads a `File` from a data URL, or from the framed bytes of a multipart upload.
struct FromDataUrl;

impl Visitor<'_> for FromDataUrl {
    type Value = File;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a file as a data URL")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<File, E> {
        let url = DataUrl::parse(text).ok_or_else(|| E::custom("not a base64 data URL"))?;
        let bytes = STANDARD.decode(url.base64).map_err(|_| E::custom("broken base64"))?;
        Ok(File::new(&url.name, url.media_type, bytes))
    }

    fn visit_bytes<E: de::Error>(self, framed: &[u8]) -> Result<File, E> {
        let (url, bytes) = Upload::unframe(framed).ok_or_else(|| E::custom("not an upload"))?;
        Ok(File::new(&url.name, url.media_type, bytes))
    }
}
