//! jsonform's built-in error messages. Those of rules such as `min_length` are with the rules.

use serde_json::Value;

use super::{Cause, Error, Params};
use crate::error::text::Text;

/// A kind of built-in error: the constant data from which an [`Error`] is made.
pub(crate) struct Problem {
    /// The value of [`Error::code`].
    pub code: &'static str,
    /// The key under which `#[form(messages(..))]` can replace the message. Empty if there is none.
    pub key: &'static str,
    /// The id of the message in translations, such as `jsonform-required`.
    pub id: &'static str,
    /// The English message, with a `{name}` placeholder for each parameter.
    pub message: &'static str,
    /// The message when `{limit}` is 1.
    pub singular: Option<&'static str>,
}

impl Problem {
    /// Makes the error, without parameters.
    pub fn error(&self) -> Error {
        self.with([])
    }

    /// Makes the error, with the parameter `limit`.
    pub fn with_limit(&self, limit: impl Into<Value>) -> Error {
        self.with([("limit", limit.into())])
    }

    /// Makes the error, with these parameters.
    pub fn with<const N: usize>(&self, params: [(&'static str, Value); N]) -> Error {
        self.with_params(Params::new(params.into_iter().map(|(name, value)| (name.into(), value))))
    }

    #[inline]
    fn with_params(&self, params: Params) -> Error {
        let singular =
            self.singular.filter(|_| params.get("limit").is_some_and(|limit| limit == 1));
        let mut template = Text::built_in(self.id, self.message);
        template.instead = singular.map(Into::into);
        Error::from_template(self.code.into(), self.key, template, params).caused_by(self.cause())
    }

    /// The category that decides the HTTP status.
    fn cause(&self) -> Cause {
        let is_about_size = || {
            [
                &TOO_LARGE,
                &TOO_LARGE_FOR_SERVER,
                &FILE_TOO_LARGE,
                &TOO_MANY_VALUES,
                &PAGE_TOO_LARGE,
                &TOO_MANY_PARTS,
                &HEADER_TOO_LARGE,
            ]
            .iter()
            .any(|it| it.id == self.id)
        };
        match self.code {
            _ if !self.key.is_empty() => Cause::Data,
            "syntax" => Cause::Syntax,
            "mediaType" => Cause::MediaType,
            "csrf" => Cause::Token,
            "conflict" if self.id == OTHER_ETAG.id => Cause::Precondition,
            "conflict" => Cause::Conflict,
            "limit" if is_about_size() => Cause::TooLarge,
            _ => Cause::Data,
        }
    }
}

/// The error for a value that is not among the choices. It lists the allowed `values` if they are
/// few.
#[cold]
pub(crate) fn not_offered(values: impl Iterator<Item = Value>) -> Error {
    /// A longer list of choices is not repeated in every error.
    const MOST_LISTED: usize = 50;
    let values: Vec<_> = values.take(MOST_LISTED + 1).collect();
    if values.len() > MOST_LISTED {
        return CHOICES.error();
    }
    CHOICES.with([("allowedValues", values.into())])
}

/// The more general problem whose translation serves if a translator has none for an error's own.
pub(crate) fn more_general_than(error: &Error) -> Option<&'static Problem> {
    let pairs = [
        (&MALFORMED_INTEGER, &NOT_INTEGER),
        (&MALFORMED_NUMBER, &NOT_NUMBER),
        (&MALFORMED_DECIMAL, &DECIMAL),
        (&AMBIGUOUS_NUMBER, &NOT_NUMBER),
        (&AMBIGUOUS_DECIMAL, &DECIMAL),
    ];
    let is_own =
        |problem: &Problem| problem.id == error.template().id() && problem.code == error.code();
    pairs.into_iter().find(|(own, _)| is_own(own)).map(|(_, general)| general)
}

/// Defines a static `Problem` for each line, and `ALL`, which lists them. A line reads
/// `NAME: code, key, id, message;`, and may have a singular message after the message.
macro_rules! problems {
    (@singular) => { None };
    (@singular $singular:literal) => { Some($singular) };
    ($($name:ident: $code:literal, $key:literal, $id:literal, $message:literal $(, $singular:literal)?;)*) => {
        $(pub(crate) static $name: Problem = Problem {
            code: $code,
            key: $key,
            id: concat!("jsonform-", $id),
            message: $message,
            singular: problems!(@singular $($singular)?),
        };)*

        pub(crate) static ALL: &[&Problem] = &[$(&$name),*];
    };
}

pub(crate) use problems;

problems! {
    REQUIRED: "required", "required", "required", "This field is required";
    LEFT_EMPTY: "type", "type", "required", "This field is required";
    NOT_TEXT: "type", "type", "type-string", "Must be text";
    NOT_INTEGER: "type", "type", "type-integer", "Must be a whole number";
    NOT_NUMBER: "type", "type", "type-number", "Must be a number";
    NOT_BOOLEAN: "type", "type", "type-boolean", "Must be true or false";
    NOT_LIST: "type", "type", "type-array", "Must be a list";
    NOT_OBJECT: "type", "type", "type-object", "Must be a group of fields";
    NOT_NULL: "type", "type", "type-null", "Must be empty";
    NOT_CHOSEN: "type", "type", "not-chosen", "Must be one of the offered choices";
    OUT_OF_RANGE: "type", "type", "out-of-range", "This number is too large";
    MALFORMED_INTEGER: "type", "type", "malformed-integer", "Must be a whole number, such as {example}";
    MALFORMED_NUMBER: "type", "type", "malformed-number", "Must be a number, such as {example}";
    MALFORMED_DECIMAL: "pattern", "format", "malformed-number", "Must be a number, such as {example}";
    AMBIGUOUS_NUMBER: "type", "type", "ambiguous-number", "This could mean two different numbers; write it like {example}";
    AMBIGUOUS_DECIMAL: "pattern", "format", "ambiguous-number", "This could mean two different numbers; write it like {example}";
    UNREADABLE: "type", "invalid", "invalid", "This value is not valid";
    UNREADABLE_TEXT: "format", "invalid", "invalid-text", "This value is not valid";

    LOCAL_TIME: "pattern", "format", "format-local-time", "Must be a time, written as HH:MM";
    LOCAL_DATE_TIME: "pattern", "format", "format-local-date-time",
        "Must be a date and time, written as YYYY-MM-DDTHH:MM";
    LOST_PLUS: "format", "format", "lost-plus", "The + before the offset has become a space; in a URL, write it as %2B";
    SKIPPED_TIME: "format", "", "skipped-time", "This time does not exist on that day, as the clocks go forward";
    REPEATED_TIME: "format", "", "repeated-time",
        "This time occurs twice on that day, as the clocks go back; say which is meant: {example}";
    ZONED: "pattern", "format", "format-zoned",
        "Must be a date and time in a time zone, such as 2030-01-31T09:30[Europe/Paris]";
    DECIMAL: "pattern", "format", "format-decimal",
        "Must be a number of at most 28 digits, such as 1234.50";
    IP: "pattern", "format", "format-ip", "Must be an IP address";
    SOCKET: "pattern", "format", "format-socket", "Must be an IP address with a port, such as 192.0.2.1:80";
    SOCKET_V6: "pattern", "format", "format-socket-v6", "Must be an IPv6 address with a port, such as [::1]:80";
    VERSION: "pattern", "format", "format-version", "Must be a version, such as 1.2.3";
    VERSIONS: "pattern", "format", "format-versions", "Must be a range of versions, such as >=1.2, <2";

    UNEXPECTED_FILE: "type", "type", "unexpected-file", "Must not be a file";
    BAD_KEY: "propertyNames", "invalid", "bad-key", "This name is not allowed here";

    CHOICES: "enum", "choices", "choices", "Must be one of the offered choices";
    RETIRED: "enum", "choices", "retired", "This is no longer available; choose another";
    NOT_FOUND: "enum", "choices", "not-found", "This could not be found; choose another";
    NOT_PICKED: "enum", "", "not-picked", "Choose one of the results, or empty the search box";
    NO_LOOKUP: "unknownField", "", "no-lookup", "This field cannot be searched";
    NOT_ACCEPTED: "required", "must_accept", "not-accepted", "Must be accepted";

    NO_VARIANT: "oneOf", "choices", "no-variant", "Choose one of the options";
    NO_MATCH: "anyOf", "choices", "no-match", "Does not match any of the options";
    AMBIGUOUS: "anyOf", "choices", "ambiguous", "Cannot be told apart from another of the options";
    TAKEN: "taken", "", "taken", "Is already in use";
    EQUALS: "const", "equals", "equals", "Must be the same as \"{label}\"";
    NOT_AFTER: "after", "after", "after", "Must be after \"{label}\"";
    NOT_GREATER: "after", "after", "greater", "Must be greater than \"{label}\"";
    BEFORE: "notBefore", "not_before", "not-before", "Must not be before \"{label}\"";
    LESS: "notBefore", "not_before", "not-less", "Must not be less than \"{label}\"";
    CANNOT_ADD: "required", "", "cannot-add", "This cannot be added with this form";

    UNCLEAR_ROWS: "items", "", "unclear-rows",
        "Cannot tell which rows were changed; save changes and the removal or moving of rows in two steps";
    STALE_ROW: "items", "", "stale-row",
        "A row has been changed or removed since this form was loaded; reload the page and try again";
    COPIED_ROW: "items", "", "copied-row",
        "Cannot tell a row from its copy, as both were changed; save the changes to each in a step of its own";
    SAME_KEY: "uniqueItems", "unique_items", "same-key", "Another row has this value already";
    SAME_NAME: "propertyNames", "invalid", "same-name", "Must not have the same name twice";
    ENDLESS_DEFAULT: "limit", "", "endless-default", "The default of this field contains itself";
    CANNOT_KEEP: "required", "", "cannot-keep", "The stored value cannot be kept as it is; enter it again";
    NEEDED_AGAIN: "required", "", "needed-again", "Enter this again, as it is needed to check what you have changed";
    CANNOT_CHANGE: "type", "", "cannot-change", "This cannot be changed with this form";
    CANNOT_VALIDATE: "invalid", "", "cannot-change", "This cannot be changed with this form";
    SET_AND_CLEARED: "const", "", "set-and-cleared", "Enter a new value or remove the stored one, but not both";
    NOT_SUBMITTED: "notSubmitted", "", "not-submitted", "The form has not been submitted yet";
    RETYPE: "required", "", "retype", "Enter this again, as it could not be kept";
    NOT_JSON: "format", "invalid", "not-json", "Must be JSON, such as \"text\" or [1, 2]";
    BAD_TOKEN: "csrf", "", "bad-token", "This form has expired; reload the page and try again";
    UNKNOWN_FIELD: "unknownField", "", "unknown-field", "This field is not part of the form";
    MISSPELT_FIELD: "unknownField", "", "misspelt-field", "This field is not part of the form; did you mean \"{expected}\"?";
    DUPLICATE_KEY: "syntax", "", "duplicate-key", "This field was sent more than once";
    NO_DATA: "syntax", "", "no-data", "No data was sent";
    SYNTAX: "syntax", "", "syntax", "The data is not valid JSON: {reason} at line {line}, column {column}";
    WIDE_ENCODING: "syntax", "", "wide-encoding", "The data is encoded as {encoding}; it must be UTF-8";
    NOT_UTF8: "syntax", "", "not-utf8",
        "The data is not UTF-8 at line {line}, column {column}; it may use a legacy encoding such as Windows-1252";
    NOT_UTF8_POST: "syntax", "", "not-utf8-post",
        "The data has percent escapes that are not UTF-8; the page may use a legacy encoding such as Windows-1252";
    NO_INDEX: "syntax", "", "no-index", "The fields of a row need its number, as in lines[0][name]";
    STRAY_BRACKET: "syntax", "", "stray-bracket", "The name of an input has a bracket without its partner";
    NO_BOUNDARY: "syntax", "", "no-boundary", "The content type must name the boundary between the parts";
    NO_LAST_BOUNDARY: "syntax", "", "no-last-boundary", "The data ends before its last boundary";
    MALFORMED_PART: "syntax", "", "malformed-part", "A part has a malformed header, no readable name, or a transfer encoding";
    NOT_UTF8_PART: "syntax", "", "not-utf8-part", "A text is not UTF-8; the page may use a legacy encoding such as Windows-1252";
    CUT_OFF: "syntax", "", "cut-off", "The data did not arrive whole";
    MEDIA_TYPE: "mediaType", "", "media-type",
        "The data must be sent as {types} or application/x-www-form-urlencoded, in UTF-8";
    ENCODED: "mediaType", "", "encoded", "The data must not be compressed";
    PATCH_NOT_JSON: "mediaType", "", "patch-not-json", "A partial update must be sent as JSON";
    INTERNAL: "form", "", "internal", "Something has gone wrong on the server";
    CONFLICT: "conflict", "", "conflict", "This has been changed since the form was loaded; reload the page and try again";
    OTHER_ETAG: "conflict", "", "other-etag", "This has been changed since it was loaded; load it again";
    CONFLICT_ON_PAGE: "conflict", "", "conflict-on-page",
        "Someone else has saved this since you opened it, so your edits have not been saved yet";
    LOST_RACE: "conflict", "", "lost-race",
        "Someone else has saved this at the same moment, so your edits have not been saved; submit again to see theirs";
    STALE_ROW_ON_PAGE: "items", "", "stale-row-on-page",
        "Someone else has changed or removed a row since you opened this; remove that row and add it again, or drop your edits";
    EXPIRED_PAGE: "csrf", "", "expired-page", "The form had expired, so nothing was saved; fill it in again";
    NOT_SEEN: "required", "", "not-seen", "This has only now been shown; check it, and submit again";
    FILE_TOO_LARGE: "limit", "", "file-too-large", "This file is too large; choose one of less than {size}";
    NO_SUCH_PAGE: "notFound", "", "no-such-page", "There is no such page";
    REFUSED: "refused", "", "refused", "This request could not be answered";
    TOO_LARGE_FOR_SERVER: "limit", "", "too-large-for-server", "The data is too large";
    TOO_MANY_VALUES: "limit", "", "too-many-values", "The data has too many values; send fewer at a time";
    PAGE_TOO_LARGE: "limit", "", "page-too-large",
        "The form cannot be shown with this much data, so nothing was saved; go back and send fewer rows at a time";
    TOO_MANY_PARTS: "limit", "", "too-many-parts", "The data has more than {limit} parts";
    HEADER_TOO_LARGE: "limit", "", "header-too-large", "The header of a part is larger than {limit} bytes";
    TOO_LARGE: "limit", "", "too-large", "The data is larger than {limit} bytes";
    TOO_DEEP: "limit", "", "too-deep", "The data is nested more than {limit} levels deep";
    TOO_COSTLY: "limit", "", "too-costly", "The data nests too many alternatives";
    TOO_MANY_CHECKS: "limit", "", "too-many-checks", "More than {limit} values would have to be looked up; send fewer at a time";
    TOO_MANY_ERRORS: "limit", "", "too-many-errors", "There are more errors than the {limit} shown";
}
