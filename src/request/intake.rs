//! Receives the data of a request, and stops as soon as it is past a limit.

use std::sync::Arc;

#[cfg(feature = "multipart")]
use super::accept::Wanted;
#[cfg(feature = "multipart")]
use crate::__private::MultipartParser;
use crate::__private::{MediaType, encoded, patch_not_json, too_large, wrong_media_type};
use crate::{Body, Error};

/// What comes before the body.
pub(crate) struct Head<'r> {
    pub method: &'r str,
    pub query: &'r str,
    #[cfg_attr(not(feature = "multipart"), expect(dead_code))]
    pub accept: Option<&'r [u8]>,
    pub content_type: Option<&'r [u8]>,
    pub content_length: Option<&'r [u8]>,
    pub content_encodings: Vec<&'r [u8]>,
    pub if_match: Vec<&'r [u8]>,
}

#[derive(Clone)]
pub(crate) struct Received {
    pub body: Arc<Body<'static>>,
    /// The query of a request whose method is safe, such as GET, and so must not save its body.
    #[cfg_attr(not(feature = "html"), expect(dead_code))]
    pub safe_query: Option<String>,
}

impl Received {
    pub fn patch(&self) -> Result<Body<'_>, Error> {
        self.body.__as_patch().ok_or_else(patch_not_json)
    }
}

pub(crate) struct Intake {
    /// For a GET or a HEAD: what counts unless a body comes.
    query: Option<String>,
    safe_query: Option<String>,
    if_match: Option<String>,
    body: Result<Arriving, Error>,
    most_bytes: usize,
}

/// A body that is still arriving.
enum Arriving {
    Whole {
        is_json: bool,
        bytes: Vec<u8>,
    },
    #[cfg(feature = "multipart")]
    Multipart(Box<MultipartParser>),
}

impl Intake {
    pub fn new(head: &Head<'_>, most_bytes: usize) -> Result<Self, Error> {
        let query = matches!(head.method, "GET" | "HEAD").then(|| head.query.to_owned());
        let body = match Arriving::new(head, most_bytes) {
            Err(error) if query.is_none() => return Err(error),
            body => body,
        };
        let is_safe = matches!(head.method, "GET" | "HEAD" | "OPTIONS" | "TRACE");
        let tags: Vec<_> = head.if_match.iter().map(|line| String::from_utf8_lossy(line)).collect();
        let if_match = (!tags.is_empty()).then(|| tags.join(","));
        Ok(Self {
            query,
            safe_query: is_safe.then(|| head.query.to_owned()),
            if_match,
            body,
            most_bytes,
        })
    }

    pub fn push(&mut self, piece: &[u8]) -> Result<(), Error> {
        if piece.is_empty() {
            return Ok(());
        }
        self.query = None;
        match self.body.as_mut().map_err(|error| error.clone())? {
            Arriving::Whole { bytes, .. } if bytes.len() + piece.len() > self.most_bytes => {
                Err(too_large(self.most_bytes))
            }
            Arriving::Whole { bytes, .. } => {
                bytes.extend_from_slice(piece);
                Ok(())
            }
            #[cfg(feature = "multipart")]
            Arriving::Multipart(parser) => parser.push(piece),
        }
    }

    pub fn finish(self) -> Result<Received, Error> {
        let body = match self.query {
            Some(query) => Body::urlencoded(query),
            None => match self.body? {
                Arriving::Whole { is_json: true, bytes } => Body::json(bytes),
                Arriving::Whole { is_json: false, bytes } => Body::urlencoded(bytes),
                #[cfg(feature = "multipart")]
                Arriving::Multipart(parser) => Body::__parsed(parser.finish()?),
            },
        };
        let body = self.if_match.into_iter().fold(body, Body::if_match);
        Ok(Received { body: body.into(), safe_query: self.safe_query })
    }
}

impl Arriving {
    fn new(head: &Head<'_>, most_bytes: usize) -> Result<Self, Error> {
        let is_plain = |it: &&[u8]| {
            it.trim_ascii().is_empty() || it.trim_ascii().eq_ignore_ascii_case(b"identity")
        };
        if !head.content_encodings.iter().all(is_plain) {
            return Err(encoded());
        }
        let content_type = text(head.content_type).ok_or_else(wrong_media_type)?;
        let whole = |is_json| Self::Whole { is_json, bytes: Vec::new() };
        let body = match MediaType::of(content_type) {
            Some(MediaType::Urlencoded) => whole(false),
            // The handler says whether it takes a patch, by the method that it calls.
            Some(MediaType::Json | MediaType::MergePatch) => whole(true),
            #[cfg(feature = "multipart")]
            Some(MediaType::Multipart) => {
                let parser = MultipartParser::new(content_type, most_bytes)?;
                match Wanted::by(head.accept) {
                    // However long the body is said to be, a person gets back what they have typed.
                    Wanted::Html => return Ok(Self::Multipart(parser.cutting_off_files().into())),
                    Wanted::Anything => Self::Multipart(parser.cutting_off_files().into()),
                    Wanted::Json => Self::Multipart(parser.into()),
                }
            }
            _ => return Err(wrong_media_type()),
        };
        let announced = text(head.content_length).and_then(|it| it.parse::<u64>().ok());
        if announced.is_some_and(|length| length > most_bytes as u64) {
            return Err(too_large(most_bytes));
        }
        Ok(body)
    }
}

fn text(header: Option<&[u8]>) -> Option<&str> {
    str::from_utf8(header?).ok()
}
