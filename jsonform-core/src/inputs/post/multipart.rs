//! Parses `multipart/form-data` into a post. It takes the body piece by piece, and holds it to the
//! limits meanwhile.

use std::convert::Infallible;
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, Waker};

use futures_core::Stream;
use multer::{Field, Multipart};

use super::parameters::Parameters;
use super::{PairContent, Post};
use crate::document::Upload;
use crate::error::{Error, problem};

const MOST_PARTS: usize = 10_000;
const MOST_HEADER_BYTES: usize = 8 << 10;
/// multer gets this much at a time, so that it never buffers much more than a header.
const SLICE: usize = 4 << 10;

/// How far past its limit the post of a page is still received, although not kept. A browser shows
/// no answer until it has sent everything.
const MOST_DROPPED_BYTES: usize = 256 << 20;

/// Parses one multipart body while it arrives.
pub struct MultipartParser {
    parser: Multipart<'static>,
    inbox: Inbox,
    part: Option<OpenPart>,
    post: Post,
    most_bytes: usize,
    /// Whether the post of a drawn page loses its files, rather than fails, if it is too large.
    cuts_off_files: bool,
    /// The bytes of the files that were cut off.
    dropped_bytes: usize,
    /// The bytes that multer has got since it last gave anything.
    unanswered: usize,
    is_complete: bool,
}

struct OpenPart {
    field: Field<'static>,
    name: String,
    file_name: Option<String>,
    /// Whether its charset, if it names one, is one that can be read.
    may_be_text: bool,
    chunks: Vec<Vec<u8>>,
    is_cut_off: bool,
}

impl MultipartParser {
    /// `content_type` is the header, which has the boundary.
    pub fn new(content_type: &str, most_bytes: usize) -> Result<Self, Error> {
        let parameters = Parameters::of(content_type.as_bytes());
        let boundary =
            parameters.as_ref().and_then(|it| it.get("boundary")).filter(|it| !it.is_empty());
        let boundary = boundary.ok_or_else(|| problem::NO_BOUNDARY.error())?;
        let inbox = Inbox::default();
        let parser = Multipart::new(inbox.clone(), boundary);
        Ok(Self {
            parser,
            inbox,
            part: None,
            post: Post { is_multipart: true, ..Post::default() },
            most_bytes,
            cuts_off_files: false,
            dropped_bytes: 0,
            unanswered: 0,
            is_complete: false,
        })
    }

    /// Lets the post of a drawn page go past the limit. It then loses the files that do not fit, and
    /// keeps its texts, so that the page can be drawn again. No form reads such a post.
    #[must_use]
    pub fn cutting_off_files(self) -> Self {
        Self { cuts_off_files: true, ..self }
    }

    /// Parses a body that has arrived already.
    pub(crate) fn whole(content_type: &str, body: &[u8], most_bytes: usize) -> Result<Post, Error> {
        let mut parser = Self::new(content_type, most_bytes)?.cutting_off_files();
        parser.push(body)?;
        parser.finish()
    }

    /// Takes the next piece of the body.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let total = self.post.bytes + bytes.len();
        let spare = if self.cuts_off_files { MOST_DROPPED_BYTES } else { 0 };
        if total > self.most_bytes + spare {
            return Err(self.too_large());
        }
        for slice in bytes.chunks(SLICE) {
            self.post.bytes += slice.len();
            // What follows the last boundary means nothing.
            if self.is_complete {
                self.make_room()?;
                continue;
            }
            self.inbox.put(slice);
            self.unanswered += slice.len();
            self.parse()?;
            self.make_room()?;
            if self.part.is_none() && self.unanswered > MOST_HEADER_BYTES + SLICE {
                return Err(header_too_large());
            }
        }
        Ok(())
    }

    /// Cuts files off, the one that is arriving first, until what is kept fits the limit.
    fn make_room(&mut self) -> Result<(), Error> {
        while self.post.bytes - self.dropped_bytes > self.most_bytes {
            let is_arriving = |part: &&mut OpenPart| part.file_name.is_some() && !part.is_cut_off;
            let largest = self.post.uploads.iter_mut().max_by_key(|it| it.content().len());
            let freed = match (self.part.as_mut().filter(is_arriving), largest) {
                _ if !self.post.is_from_page => return Err(self.too_large()),
                (Some(part), _) => {
                    part.is_cut_off = true;
                    std::mem::take(&mut part.chunks).iter().map(Vec::len).sum()
                }
                (None, Some(upload)) if !upload.content().is_empty() => {
                    let cut_off = Upload::cut_off(&upload.name()).into();
                    std::mem::replace(upload, cut_off).content().len()
                }
                _ => return Err(self.too_large()),
            };
            self.dropped_bytes += freed;
        }
        Ok(())
    }

    fn too_large(&self) -> Error {
        problem::TOO_LARGE.with_limit(self.most_bytes)
    }

    /// The post, if the body has come to its last boundary.
    pub fn finish(mut self) -> Result<Post, Error> {
        self.post.exceeded_limit = (self.post.bytes > self.most_bytes).then_some(self.most_bytes);
        if self.is_complete { Ok(self.post) } else { Err(problem::NO_LAST_BOUNDARY.error()) }
    }

    /// Goes on until the parser needs more.
    fn parse(&mut self) -> Result<(), Error> {
        let context = &mut Context::from_waker(Waker::noop());
        let malformed = |_| problem::MALFORMED_PART.error();
        while !self.is_complete {
            if let Some(OpenPart { field, chunks, is_cut_off, .. }) = &mut self.part {
                let Poll::Ready(chunk) = Pin::new(field).poll_next(context) else { break };
                match chunk.transpose().map_err(malformed)? {
                    Some(chunk) if *is_cut_off => self.dropped_bytes += chunk.len(),
                    Some(chunk) => append(chunks, &chunk),
                    None => self.end_part(),
                }
            } else {
                let Poll::Ready(field) = self.parser.poll_next_field(context) else { break };
                match field.map_err(malformed)? {
                    Some(field) => self.start_part(field)?,
                    None => self.is_complete = true,
                }
            }
            self.unanswered = 0;
        }
        Ok(())
    }

    fn start_part(&mut self, field: Field<'static>) -> Result<(), Error> {
        let headers = field.headers();
        if headers.iter().map(|(name, value)| name.as_str().len() + value.len()).sum::<usize>()
            > MOST_HEADER_BYTES
        {
            return Err(header_too_large());
        }
        if self.post.pairs.len() == MOST_PARTS {
            return Err(problem::TOO_MANY_PARTS.with_limit(MOST_PARTS));
        }
        let parameters = |name| Parameters::of(headers.get(name)?.as_bytes());
        let is_encoded = headers.get("content-transfer-encoding").is_some_and(|it| {
            ![&b"binary"[..], b"8bit", b"7bit"].contains(&&*it.as_bytes().to_ascii_lowercase())
        });
        let disposition = parameters("content-disposition").filter(|_| !is_encoded);
        let malformed = || problem::MALFORMED_PART.error();
        let disposition = disposition.ok_or_else(malformed)?;
        let (name, file_name) =
            (disposition.name("name").ok_or_else(malformed)?, disposition.name("filename"));
        // Such a file would be taken for a text.
        if file_name.is_none() && disposition.get("filename*").is_some() {
            return Err(malformed());
        }
        let charset =
            parameters("content-type").and_then(|it| Some(it.get("charset")?.to_lowercase()));
        // Many clients call every text Latin-1, which is harmless as long as it is UTF-8 too.
        let is_readable = |it: String| ["utf-8", "utf8", "us-ascii", "iso-8859-1"].contains(&&*it);
        let may_be_text = charset.is_none_or(is_readable);
        self.part = Some(OpenPart {
            field,
            name,
            file_name,
            may_be_text,
            chunks: Vec::new(),
            is_cut_off: false,
        });
        Ok(())
    }

    fn end_part(&mut self) {
        let Some(OpenPart { field, name, file_name, may_be_text, chunks, is_cut_off }) =
            self.part.take()
        else {
            return;
        };
        let (post, media_type) = (&mut self.post, field.content_type().map(|it| it.essence_str()));
        let chunks: Vec<_> = chunks.iter().map(Vec::as_slice).collect();
        let is_empty = !is_cut_off && chunks.iter().all(|chunk| chunk.is_empty());
        let text = match file_name.as_deref() {
            Some("") if is_empty => return post.add(&name, "", PairContent::UntouchedPicker),
            None if may_be_text || is_empty => String::from_utf8(chunks.concat()).ok(),
            _ => None,
        };
        // A text loses its media type and its carriage returns, which a file would need.
        let is_whole = |text: &&String| is_empty || (media_type.is_none() && !text.contains('\r'));
        if let Some(text) = text.as_ref().filter(is_whole) {
            return post.add(&name, text, PairContent::Text);
        }
        let media_type = media_type.unwrap_or(if text.is_some() { "text/plain" } else { "" });
        let upload = match (file_name.as_deref().unwrap_or_default(), is_cut_off) {
            (name, true) => Upload::cut_off(name),
            (name, false) => Upload::new(name, media_type, &chunks),
        };
        // `MOST_PARTS` keeps the index within 16 bits.
        let index = post.uploads.len() as u16;
        match (&text, file_name) {
            (Some(text), _) => post.add(&name, text, PairContent::Unnamed(index)),
            (None, Some(_)) => post.add(&name, upload.stand_in(), PairContent::File(index)),
            (None, None) => post.add(&name, upload.stand_in(), PairContent::Binary(index)),
        }
        post.uploads.push(Arc::new(upload));
    }
}

/// Adds bytes to a part's content. A client decides how small its chunks are, so small ones are
/// joined. One growing buffer would take up to twice the size of the file.
fn append(chunks: &mut Vec<Vec<u8>>, bytes: &[u8]) {
    match chunks.last_mut() {
        Some(last) if last.len() + bytes.len() <= SLICE => last.extend_from_slice(bytes),
        _ => chunks.push(bytes.to_vec()),
    }
}

fn header_too_large() -> Error {
    problem::HEADER_TOO_LARGE.with_limit(MOST_HEADER_BYTES)
}

/// The stream that multer reads. It never ends, as the parser knows better when the body has.
#[derive(Clone, Default)]
struct Inbox(Arc<Mutex<Option<Vec<u8>>>>);

impl Inbox {
    fn put(&self, bytes: &[u8]) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default().extend(bytes);
    }
}

impl Stream for Inbox {
    type Item = Result<Vec<u8>, Infallible>;

    fn poll_next(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let bytes = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        bytes.map_or(Poll::Pending, |bytes| Poll::Ready(Some(Ok(bytes))))
    }
}

impl Post {
    fn add(&mut self, name: &str, value: &str, content: PairContent) {
        let mut text = std::mem::take(&mut self.text);
        let [start, value_start] = [name, value].map(|piece| {
            let start = text.len();
            // A browser counts a line break as one character, and posts it as two.
            match piece.contains('\r') {
                true => text.push_str(&piece.replace("\r\n", "\n")),
                false => text.push_str(piece),
            }
            start
        });
        self.add_pair(text.as_bytes(), start, value_start, content);
        self.text = text;
    }
}
