//! A file from a multipart post. The reading stages see a short data URL in its place, and only
//! serde gets the file's bytes.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, LazyLock};

use super::node::Index;
use super::{Content, Document, Id};
use crate::document::data_url::{DataUrl, clean_media_type, clean_name};

/// The first byte of a framed upload. It is never valid in UTF-8, so no type can mistake an upload
/// for a string.
const START: &[u8] = b"\xFF";

/// An uploaded file, with its name and media type.
pub(crate) struct Upload {
    /// A data URL with a hash in place of the content, so that two are equal if their files are.
    stand_in: String,
    /// The bytes that serde gets: `START`, the data URL up to its comma, and the file's content.
    framed: Vec<u8>,
    /// Where the file's content starts in `framed`.
    header_len: usize,
    /// Whether the content was dropped while it arrived, as it did not fit the limit. A post with
    /// such a file is never read, only drawn again.
    pub is_cut_off: bool,
}

impl Upload {
    pub fn new(name: &str, media_type: &str, chunks: &[&[u8]]) -> Self {
        static KEYS: LazyLock<RandomState> = LazyLock::new(RandomState::new);
        let media_type = &clean_media_type(media_type);
        let header = DataUrl { media_type, name: clean_name(name), base64: "" }.to_string();
        let pieces = [START, header.as_bytes()].into_iter().chain(chunks.iter().copied());
        let framed = Vec::from_iter(pieces).concat();
        let stand_in = format!("{header}#{:x}", KEYS.hash_one(&framed));
        Self { stand_in, header_len: START.len() + header.len(), framed, is_cut_off: false }
    }

    /// A copy of the file that claims another media type.
    #[cfg(feature = "file")]
    pub fn with_media_type(&self, media_type: &str) -> Self {
        Self::new(&self.name(), media_type, &[self.content()])
    }

    #[cfg(feature = "file")]
    pub fn name(&self) -> String {
        DataUrl::parse(&self.stand_in).map(|url| url.name).unwrap_or_default()
    }

    /// What is left of a file that was too large to be received.
    #[cfg(feature = "multipart")]
    pub fn cut_off(name: &str) -> Self {
        Self { is_cut_off: true, ..Self::new(name, "", &[]) }
    }

    /// The short data URL that the reading stages see in place of the file.
    pub fn stand_in(&self) -> &str {
        &self.stand_in
    }

    pub fn content(&self) -> &[u8] {
        &self.framed[self.header_len..]
    }

    /// The bytes that serde gets: a marker byte, the data URL up to its comma, and the content.
    #[cfg(feature = "file")]
    pub fn framed(&self) -> &[u8] {
        &self.framed
    }

    /// Splits the bytes that [`Self::framed`] returned into the data URL's header and the content.
    #[cfg(feature = "file")]
    pub fn unframe(framed: &[u8]) -> Option<(DataUrl<'_>, &[u8])> {
        let framed = framed.strip_prefix(START)?;
        let (header, content) = framed.split_at(framed.iter().position(|&byte| byte == b',')? + 1);
        Some((DataUrl::parse(str::from_utf8(header).ok()?)?, content))
    }

    /// The whole file as a base64 data URL, for a field whose type is not `File`, and for a draft.
    #[cfg(feature = "file")]
    pub fn to_data_url(&self) -> String {
        use base64::Engine;
        let header = String::from_utf8_lossy(&self.framed[START.len()..self.header_len]);
        header.into_owned() + &base64::engine::general_purpose::STANDARD.encode(self.content())
    }
}

impl Document<'_> {
    #[cfg(feature = "file")]
    pub fn set_upload(&mut self, id: Id, upload: &Arc<Upload>) {
        let content = self.store_upload(upload);
        self.set_content(id, content);
    }

    pub(super) fn store_upload(&mut self, upload: &Arc<Upload>) -> Content {
        self.uploads.push(upload.clone());
        Content::Upload(Index::new(self.uploads.len() - 1))
    }

    /// The uploaded file that the node holds, if any.
    pub fn upload(&self, id: Id) -> Option<&Upload> {
        if let Content::Upload(index) = self.content(id) {
            Some(&self.uploads[index.get()])
        } else {
            None
        }
    }
}
