//! One method for each format of [`Body`]. Programs call these, so they stay, but the docs leave
//! them out.

use serde_core::de::DeserializeOwned;
use serde_json::Value;

use super::json_form::JsonForm;
use super::{Body, Form};
use crate::error::{Errors, ReadError};

impl<T: JsonForm + DeserializeOwned> Form<T> {
    #[doc(hidden)]
    pub fn read_value(&self, json: &Value) -> Result<T, Errors> {
        self.read(&Body::value(json))
    }

    #[doc(hidden)]
    pub fn read_urlencoded(&self, body: impl AsRef<[u8]>) -> Result<T, Errors> {
        self.read(&Body::urlencoded(body.as_ref()))
    }

    #[cfg(feature = "multipart")]
    #[doc(hidden)]
    pub fn read_multipart(&self, content_type: &str, body: impl AsRef<[u8]>) -> Result<T, Errors> {
        self.read(&Body::multipart(content_type, body.as_ref()))
    }

    #[doc(hidden)]
    pub fn read_patch(&self, body: impl AsRef<[u8]>) -> Result<T, Errors> {
        self.read(&Body::merge_patch(body.as_ref()))
    }

    #[doc(hidden)]
    pub async fn read_json_async(&self, body: impl AsRef<[u8]>) -> Result<T, ReadError> {
        self.read_async(&Body::json(body.as_ref())).await
    }

    #[doc(hidden)]
    pub async fn read_value_async(&self, json: &Value) -> Result<T, ReadError> {
        self.read_async(&Body::value(json)).await
    }

    #[doc(hidden)]
    pub async fn read_urlencoded_async(&self, body: impl AsRef<[u8]>) -> Result<T, ReadError> {
        self.read_async(&Body::urlencoded(body.as_ref())).await
    }

    #[doc(hidden)]
    pub async fn read_patch_async(&self, body: impl AsRef<[u8]>) -> Result<T, ReadError> {
        self.read_async(&Body::merge_patch(body.as_ref())).await
    }
}

impl<T: JsonForm> Form<T> {
    #[doc(hidden)]
    pub fn read_draft(&self, body: impl AsRef<[u8]>) -> Result<Value, Errors> {
        self.draft_from(&Body::json(body.as_ref()))
    }

    #[doc(hidden)]
    pub fn read_urlencoded_draft(&self, body: impl AsRef<[u8]>) -> Result<Value, Errors> {
        self.draft_from(&Body::urlencoded(body.as_ref()))
    }
}
