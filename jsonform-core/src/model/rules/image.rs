//! The real type and size of an image, from its header. No pixel is decoded.

use crate::document::data_url::DataUrl;
use crate::document::{Document, Id};

/// What the header of a raster image says.
#[derive(Clone, Copy)]
pub(crate) struct Image {
    pub media_type: &'static str,
    pub width: usize,
    pub height: usize,
}

impl Image {
    /// Reads the header of the file at `id`, from its multipart upload or else from its data URL
    /// `url`. `None` if the file is no raster image.
    pub fn in_file(document: &Document<'_>, id: Id, url: &str) -> Option<Self> {
        match document.upload(id) {
            Some(upload) => Self::of(upload.content()),
            None => Self::in_data_url(&DataUrl::parse(url)?),
        }
    }

    pub fn pixels(self) -> usize {
        self.width.saturating_mul(self.height)
    }
}

/// Corrects the media type in an image's data URL. `None` if the type is right already, or if the
/// content is no image.
pub(crate) fn with_real_type(url: &str) -> Option<String> {
    let url = DataUrl::parse(url)?;
    let media_type = Image::in_data_url(&url)?.media_type;
    (media_type != url.media_type).then(|| DataUrl { media_type, ..url }.to_string())
}

#[cfg(feature = "image")]
impl Image {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        use imagesize::{Compression, ImageType};

        let media_type = match imagesize::image_type(bytes).ok()? {
            ImageType::Bmp if has_bitmap_header(bytes) => "image/bmp",
            ImageType::Gif if matches!(bytes.get(4..6), Some(b"7a" | b"9a")) => "image/gif",
            ImageType::Heif(Compression::Av1) => "image/avif",
            ImageType::Heif(Compression::Hevc) => "image/heic",
            ImageType::Heif(_) => "image/heif",
            ImageType::Jpeg => "image/jpeg",
            ImageType::Jxl => "image/jxl",
            ImageType::Png if bytes.get(12..16) == Some(b"IHDR") => "image/png",
            ImageType::Tiff => "image/tiff",
            ImageType::Webp => "image/webp",
            _ => return None,
        };
        let size = imagesize::blob_size(bytes).ok().filter(|it| it.width > 0 && it.height > 0)?;
        let height = match media_type {
            // A bitmap that is stored from the top down has a negative height.
            "image/bmp" => (size.height as u32 as i32).unsigned_abs() as usize,
            _ => size.height,
        };
        Some(Self { media_type, width: size.width, height })
    }

    fn in_data_url(url: &DataUrl<'_>) -> Option<Self> {
        use base64::Engine;

        Self::of(&base64::engine::general_purpose::STANDARD.decode(url.base64).ok()?)
    }
}

/// Any text may start with "BM". A bitmap also has the size of a known header after that.
#[cfg(feature = "image")]
fn has_bitmap_header(bytes: &[u8]) -> bool {
    matches!(bytes.get(14..18), Some([40 | 52 | 56 | 108 | 124, 0, 0, 0]))
}

/// Without the feature, the rules for images are refused where they are declared.
#[cfg(not(feature = "image"))]
impl Image {
    pub fn of(_: &[u8]) -> Option<Self> {
        None
    }

    fn in_data_url(_: &DataUrl<'_>) -> Option<Self> {
        None
    }
}
