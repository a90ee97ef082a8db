//! Every rule, each defined once. Attributes, `Field`, adjustment files, the check and the schemas
//! all read this table. An entry's doc comment is also that of its method on `Field`.
//!
//! | Part | Meaning |
//! |---|---|
//! | `key` | The name in `#[form(..)]`, in a file and on `Field`, with the method's argument type |
//! | `instead_of` | The rule that this one replaces on a decimal, a date or a time |
//! | `fits` | The types that can have the rule, as a `Fit` |
//! | `bound` | What the rule limits and from which side, as a `Measure` and a `Side` |
//! | `keywords` | The raw schema keys that turn into this rule |
//! | `holds` | A pattern for the JSON that the rule applies to, and the test. Other JSON passes. |
//! | `schema` | The keyword and the value in the JSON Schema |
//! | `error` | The error for a failure, with its parameters |
//! | `messages` | The code, the key in `messages(..)`, the text's id, the text and its singular |

/// Calls the macro `$then` with the table. The names in brackets are the variables that the entries
/// use, which macro hygiene requires to come from here.
macro_rules! with_rules {
    ($then:ident) => { $then! {
        [document, id, is_map]

        /// The value must be at least the limit.
        Min(limit: Number) {
            key: min(impl Into<Limit>), fits: Numbers, bound: Value AtLeast, keywords: ["minimum"],
            holds: Json::Number(number) => !number.is_below(*limit),
            schema: Some(("minimum", (*limit).into())),
            error: MIN.with_limit(*limit),
            messages: [MIN: "minimum", "min", "min", "Must be at least {limit}";]
        }

        /// The value must be at most the limit.
        Max(limit: Number) {
            key: max(impl Into<Limit>), fits: Numbers, bound: Value AtMost, keywords: ["maximum"],
            holds: Json::Number(number) => !limit.is_below(number),
            schema: Some(("maximum", (*limit).into())),
            error: MAX.with_limit(*limit),
            messages: [MAX: "maximum", "max", "max", "Must be at most {limit}";]
        }

        /// The value must be greater than the limit.
        ExclusiveMin(limit: Number) {
            key: exclusive_min(impl Into<Limit>), fits: Numbers, bound: Value Above, keywords: ["exclusiveMinimum"],
            holds: Json::Number(number) => limit.is_below(number),
            schema: Some(("exclusiveMinimum", (*limit).into())),
            error: EXCLUSIVE_MIN.with_limit(*limit),
            messages: [EXCLUSIVE_MIN: "exclusiveMinimum", "exclusive_min", "exclusive-min", "Must be greater than {limit}";]
        }

        /// The value must be less than the limit.
        ExclusiveMax(limit: Number) {
            key: exclusive_max(impl Into<Limit>), fits: Numbers, bound: Value Below, keywords: ["exclusiveMaximum"],
            holds: Json::Number(number) => number.is_below(*limit),
            schema: Some(("exclusiveMaximum", (*limit).into())),
            error: EXCLUSIVE_MAX.with_limit(*limit),
            messages: [EXCLUSIVE_MAX: "exclusiveMaximum", "exclusive_max", "exclusive-max", "Must be less than {limit}";]
        }

        /// The value must be a multiple of the step.
        MultipleOf(step: Number) {
            key: multiple_of(impl Into<Limit>), fits: Numbers, keywords: ["multipleOf"],
            holds: Json::Number(number) => is_multiple(number, *step),
            schema: Some(("multipleOf", (*step).into())),
            error: MULTIPLE_OF.with([("multipleOf", (*step).into())]),
            messages: [MULTIPLE_OF: "multipleOf", "multiple_of", "multiple-of", "Must be a multiple of {multipleOf}";]
        }

        /// A number must not be zero, as for a `NonZeroU32`.
        NonZero {
            fits: Numbers, keywords: [],
            holds: Json::Number(number) => number.as_f64() != 0.0,
            schema: Some(("not", json!({ "const": 0 }))),
            error: ZERO.error(),
            messages: [ZERO: "not", "invalid", "zero", "Must not be zero";]
        }

        /// A string must have at least this many code points.
        MinLength(limit: usize) {
            key: min_length(usize), fits: Texts, bound: Length AtLeast, keywords: ["minLength"],
            holds: Json::Text(text) => has_at_least(text, *limit),
            schema: Some(("minLength", (*limit).into())),
            error: MIN_LENGTH.with_limit(*limit),
            messages: [MIN_LENGTH: "minLength", "min_length", "min-length", "Must be at least {limit} characters", "Must be at least {limit} character";]
        }

        /// A string must have at most this many code points.
        MaxLength(limit: usize) {
            key: max_length(usize), fits: Texts, bound: Length AtMost, keywords: ["maxLength"],
            holds: Json::Text(text) => text.len() <= *limit || !has_at_least(text, limit + 1),
            schema: Some(("maxLength", (*limit).into())),
            error: MAX_LENGTH.with_limit(*limit),
            messages: [MAX_LENGTH: "maxLength", "max_length", "max-length", "Must be at most {limit} characters", "Must be at most {limit} character";]
        }

        /// A string must match this JavaScript regular expression. Without `^` and `$`, a part may.
        Pattern(pattern: Pattern) {
            key: pattern(impl Into<String>), fits: Texts, keywords: ["pattern"],
            holds: Json::Text(text) => pattern.is_match(text),
            schema: Some(("pattern", pattern.as_str().into())),
            error: PATTERN.with([("pattern", pattern.as_str().into())]),
            messages: [PATTERN: "pattern", "pattern", "pattern", "Is not in the expected format";]
        }

        /// A string must be in this [format](crate::model::Format), such as `email`.
        Format(format: Format) {
            key: format(impl Into<String>), fits: Texts, keywords: ["format"],
            holds: Json::Text(text) => format.accepts(text),
            schema: Some(format.pattern().map_or(("format", format.name().into()), |it| ("pattern", it.into()))),
            error: format.problem().with([("format", format.name().into())]),
            messages: []
        }

        /// A file must have at most this many bytes.
        MaxSize(limit: usize) {
            key: max_size(usize), fits: Files, bound: Size AtMost, keywords: [],
            holds: Json::Text(url) => document.upload(id).map_or_else(|| file::size(url), |it| it.content().len()) <= *limit,
            // The length of a data URL also depends on the file's name.
            schema: None,
            error: FILE_TOO_LARGE.with([("limit", (*limit).into()), ("size", file::size_in_words(*limit).into())]),
            messages: [FILE_TOO_LARGE: "limit", "max_size", "max-size", "The file must not be larger than {size}";]
        }

        /// A file must have one of these media types or extensions, such as `image/*` or `.csv`.
        Accept(kinds: Vec<String>) {
            key: accept(impl IntoIterator<Item = impl Into<String>>), fits: Files, keywords: [],
            holds: Json::Text(url) => file::is_among(url, kinds),
            schema: Some(("pattern", file::pattern(kinds).into())),
            error: FILE_TYPE.with([("accept", kinds.join(", ").into())]),
            messages: [FILE_TYPE: "pattern", "accept", "accept", "The file must be of type {accept}";]
        }

        /// A file's content must be a raster image. The limits on an image's size imply this rule.
        Image {
            key: image(), fits: Images, keywords: [],
            holds: Json::Text(url) => Image::in_file(document, id, url).is_some(),
            schema: None,
            error: NOT_IMAGE.error(),
            messages: [NOT_IMAGE: "image", "image", "image", "Must be an image, such as a JPEG or PNG file";]
        }

        /// An image must be at least this many pixels wide.
        MinWidth(limit: usize) {
            key: min_width(usize), fits: Images, bound: Width AtLeast, keywords: [],
            holds: Json::Text(url) => Image::in_file(document, id, url).is_none_or(|it| it.width >= *limit),
            schema: None,
            error: MIN_WIDTH.with_limit(*limit),
            messages: [MIN_WIDTH: "minWidth", "min_width", "min-width", "The image must be at least {limit} pixels wide";]
        }

        /// An image must be at most this many pixels wide.
        MaxWidth(limit: usize) {
            key: max_width(usize), fits: Images, bound: Width AtMost, keywords: [],
            holds: Json::Text(url) => Image::in_file(document, id, url).is_none_or(|it| it.width <= *limit),
            schema: None,
            error: MAX_WIDTH.with_limit(*limit),
            messages: [MAX_WIDTH: "maxWidth", "max_width", "max-width", "The image must be at most {limit} pixels wide";]
        }

        /// An image must be at least this many pixels high.
        MinHeight(limit: usize) {
            key: min_height(usize), fits: Images, bound: Height AtLeast, keywords: [],
            holds: Json::Text(url) => Image::in_file(document, id, url).is_none_or(|it| it.height >= *limit),
            schema: None,
            error: MIN_HEIGHT.with_limit(*limit),
            messages: [MIN_HEIGHT: "minHeight", "min_height", "min-height", "The image must be at least {limit} pixels high";]
        }

        /// An image must be at most this many pixels high.
        MaxHeight(limit: usize) {
            key: max_height(usize), fits: Images, bound: Height AtMost, keywords: [],
            holds: Json::Text(url) => Image::in_file(document, id, url).is_none_or(|it| it.height <= *limit),
            schema: None,
            error: MAX_HEIGHT.with_limit(*limit),
            messages: [MAX_HEIGHT: "maxHeight", "max_height", "max-height", "The image must be at most {limit} pixels high";]
        }

        /// An image's width times its height must be at most this many pixels.
        MaxPixels(limit: usize) {
            key: max_pixels(usize), fits: Images, bound: Pixels AtMost, keywords: [],
            holds: Json::Text(url) => Image::in_file(document, id, url).is_none_or(|it| it.pixels() <= *limit),
            schema: None,
            error: MAX_PIXELS.with_limit(*limit),
            messages: [MAX_PIXELS: "maxPixels", "max_pixels", "max-pixels", "The image must have at most {limit} pixels in all";]
        }

        /// A list or a map must have at least this many elements.
        MinItems(limit: usize) {
            key: min_items(usize), fits: Collections, bound: Length AtLeast, keywords: ["minItems", "minProperties"],
            holds: Json::List(_) | Json::Object => count(document, id) >= *limit,
            schema: Some((if is_map { "minProperties" } else { "minItems" }, (*limit).into())),
            error: if is_map { &MIN_ENTRIES } else { &MIN_ITEMS }.with_limit(*limit),
            messages: [
                MIN_ITEMS: "minItems", "min_items", "min-items", "Must have at least {limit} items", "Must have at least {limit} item";
                MIN_ENTRIES: "minProperties", "min_items", "min-entries", "Must have at least {limit} entries", "Must have at least {limit} entry";
            ]
        }

        /// A list or a map must have at most this many elements.
        MaxItems(limit: usize) {
            key: max_items(usize), fits: Collections, bound: Length AtMost, keywords: ["maxItems", "maxProperties"],
            holds: Json::List(_) | Json::Object => count(document, id) <= *limit,
            schema: Some((if is_map { "maxProperties" } else { "maxItems" }, (*limit).into())),
            error: if is_map { &MAX_ENTRIES } else { &MAX_ITEMS }.with_limit(*limit),
            messages: [
                MAX_ITEMS: "maxItems", "max_items", "max-items", "Must have at most {limit} items", "Must have at most {limit} item";
                MAX_ENTRIES: "maxProperties", "max_items", "max-entries", "Must have at most {limit} entries", "Must have at most {limit} entry";
            ]
        }

        /// No two elements of a list may be equal.
        UniqueItems {
            key: unique_items(), fits: Lists, keywords: ["uniqueItems"],
            holds: Json::List(_) => !document.has_equal_items(id),
            schema: Some(("uniqueItems", true.into())),
            error: UNIQUE_ITEMS.error(),
            messages: [UNIQUE_ITEMS: "uniqueItems", "unique_items", "unique-items", "Must not have the same item twice";]
        }

        /// The field must have exactly this value.
        Constant(value: Value) {
            key: constant(impl Into<Value>), fits: Anything, keywords: ["const"],
            holds: _ => document.equals_value(id, value),
            schema: Some(("const", value.clone())),
            error: CONSTANT.with([("allowedValue", value.clone())]),
            messages: [CONSTANT: "const", "constant", "constant", "Must be {allowedValue}";]
        }

        /// A `bool` must be true, as for a checkbox that accepts the terms.
        MustAccept {
            key: must_accept(), fits: Bools, keywords: [],
            holds: Json::Bool(is_ticked) => is_ticked,
            // A form arrives with a `const` filled in, which would tick the box.
            schema: Some(("enum", json!([true]))),
            error: MUST_ACCEPT.error(),
            messages: [MUST_ACCEPT: "enum", "must_accept", "must-accept", "Must be accepted";]
        }

        /// A string must have more than whitespace. It comes from `required`.
        NotBlank {
            fits: Texts, keywords: [],
            holds: Json::Text(text) => !text.chars().all(is_space),
            schema: Some(("pattern", r"\S".into())),
            error: problem::REQUIRED.error(),
            messages: []
        }

        /// Like `Min`, for a decimal, a date or a time.
        MinValue(limit: Threshold) {
            instead_of: Min, fits: Ordered, bound: Value AtLeast, keywords: ["formatMinimum"],
            holds: Json::Text(text) => limit.compare(text).is_none_or(Ordering::is_ge),
            schema: limit.for_ajv(Side::AtLeast).map(|it| ("formatMinimum", it.into())),
            error: if limit.is_decimal() { &MIN } else { &MIN_VALUE }.with_limit(limit.json()),
            messages: [MIN_VALUE: "formatMinimum", "min", "earliest", "Must not be before {limit}";]
        }

        /// Like `Max`, for a decimal, a date or a time.
        MaxValue(limit: Threshold) {
            instead_of: Max, fits: Ordered, bound: Value AtMost, keywords: ["formatMaximum"],
            holds: Json::Text(text) => limit.compare(text).is_none_or(Ordering::is_le),
            schema: limit.for_ajv(Side::AtMost).map(|it| ("formatMaximum", it.into())),
            error: if limit.is_decimal() { &MAX } else { &MAX_VALUE }.with_limit(limit.json()),
            messages: [MAX_VALUE: "formatMaximum", "max", "latest", "Must not be after {limit}";]
        }

        /// Like `ExclusiveMin`, for a decimal, a date or a time.
        ExclusiveMinValue(limit: Threshold) {
            instead_of: ExclusiveMin, fits: Ordered, bound: Value Above, keywords: ["formatExclusiveMinimum"],
            holds: Json::Text(text) => limit.compare(text).is_none_or(Ordering::is_gt),
            schema: limit.for_ajv(Side::Above).map(|it| ("formatExclusiveMinimum", it.into())),
            error: if limit.is_decimal() { &EXCLUSIVE_MIN } else { &EXCLUSIVE_MIN_VALUE }.with_limit(limit.json()),
            messages: [EXCLUSIVE_MIN_VALUE: "formatExclusiveMinimum", "exclusive_min", "later-than", "Must be after {limit}";]
        }

        /// Like `ExclusiveMax`, for a decimal, a date or a time.
        ExclusiveMaxValue(limit: Threshold) {
            instead_of: ExclusiveMax, fits: Ordered, bound: Value Below, keywords: ["formatExclusiveMaximum"],
            holds: Json::Text(text) => limit.compare(text).is_none_or(Ordering::is_lt),
            schema: limit.for_ajv(Side::Below).map(|it| ("formatExclusiveMaximum", it.into())),
            error: if limit.is_decimal() { &EXCLUSIVE_MAX } else { &EXCLUSIVE_MAX_VALUE }.with_limit(limit.json()),
            messages: [EXCLUSIVE_MAX_VALUE: "formatExclusiveMaximum", "exclusive_max", "earlier-than", "Must be before {limit}";]
        }

        /// Like `MultipleOf`, for a decimal.
        MultipleOfValue(step: Threshold) {
            instead_of: MultipleOf, fits: Decimals, keywords: [],
            holds: Json::Text(text) => decimal::is_multiple(text, step.as_str()),
            schema: None,
            error: MULTIPLE_OF.with([("multipleOf", step.json())]),
            messages: []
        }

        /// A decimal must have at most this many digits. As in Django, `decimal_places` reserves
        /// some of them for the fraction.
        MaxDigits(limit: usize) {
            key: max_digits(usize), fits: Decimals, bound: Digits AtMost, keywords: [],
            holds: Json::Text(text) => decimal::digits(text).iter().sum::<usize>() <= *limit,
            schema: None,
            error: MAX_DIGITS.with_limit(*limit),
            messages: [MAX_DIGITS: "maxDigits", "max_digits", "max-digits", "Must have at most {limit} digits", "Must have at most {limit} digit";]
        }

        /// A decimal must have at most this many digits after its point. Zeros at the end do not
        /// count.
        DecimalPlaces(limit: usize) {
            key: decimal_places(usize), fits: Decimals, bound: Places AtMost, keywords: [],
            holds: Json::Text(text) => decimal::digits(text)[1] <= *limit,
            schema: None,
            error: DECIMAL_PLACES.with_limit(*limit),
            messages: [DECIMAL_PLACES: "decimalPlaces", "decimal_places", "decimal-places", "Must have at most {limit} decimal places", "Must have at most {limit} decimal place";]
        }

        /// A decimal must have at most this many digits before its point: `MaxDigits` minus
        /// `DecimalPlaces`.
        WholeDigits(limit: usize) {
            fits: Decimals, keywords: [],
            holds: Json::Text(text) => decimal::digits(text)[0] <= *limit,
            schema: None,
            error: WHOLE_DIGITS.with_limit(*limit),
            messages: [WHOLE_DIGITS: "maxDigits", "max_digits", "whole-digits", "Must have at most {limit} digits before the point", "Must have at most {limit} digit before the point";]
        }

        /// A date must be before today, and a date with a time before now. An unchanged stored
        /// value passes.
        Past(clock: Clock) {
            key: past(), fits: Dates, keywords: [],
            holds: Json::Text(text) => document.has_note(id, Note::Unchanged) || clock.compare(text).is_none_or(Ordering::is_lt),
            schema: None,
            error: PAST.error(),
            messages: [PAST: "past", "past", "past", "Must be in the past";]
        }

        /// A date must be after today, and a date with a time after now. An unchanged stored value
        /// passes.
        Future(clock: Clock) {
            key: future(), fits: Dates, keywords: [],
            holds: Json::Text(text) => document.has_note(id, Note::Unchanged) || clock.compare(text).is_none_or(Ordering::is_gt),
            schema: None,
            error: FUTURE.error(),
            messages: [FUTURE: "future", "future", "future", "Must be in the future";]
        }
    } };
}

pub(crate) use with_rules;
