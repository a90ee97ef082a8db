//! Form data as each kind of client sends it.

use std::borrow::Cow;

use jsonform::{File, JsonForm};
use serde_json::{Map, Value};

pub const MARKER: &str = "_row_marker";

/// JSON with the keys of each object in reverse.
pub fn backwards(data: &Value) -> String {
    let member =
        |(key, value): (&String, &Value)| format!("{}:{}", Value::from(&**key), backwards(value));
    match data {
        Value::Object(members) => {
            format!("{{{}}}", Vec::from_iter(members.iter().rev().map(member)).join(","))
        }
        Value::Array(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(backwards)).join(","))
        }
        single => single.to_string(),
    }
}

/// JSON as a browser writes it, which has only floats.
pub fn rounded(data: &Value) -> String {
    fn round(data: &mut Value) {
        match data {
            Value::Number(number) if number.is_i64() => {
                *data = number.as_f64().unwrap().to_string().parse::<i64>().unwrap().into();
            }
            Value::Array(items) => items.iter_mut().for_each(round),
            Value::Object(members) => members.values_mut().for_each(round),
            _ => {}
        }
    }
    let mut data = data.clone();
    round(&mut data);
    data.to_string()
}

/// The JSON merge patch from `old` to `new`.
pub fn patch(old: &Value, new: &Value) -> Value {
    let (Value::Object(old), Value::Object(new)) = (old, new) else { return new.clone() };
    let deleted =
        old.keys().filter(|key| !new.contains_key(*key)).map(|key| (key.clone(), Value::Null));
    let changed = new.iter().filter(|(key, value)| old.get(*key) != Some(value));
    let changed =
        changed.map(|(key, value)| (key.clone(), patch(old.get(key).unwrap_or_default(), value)));
    deleted.chain(changed).collect::<Map<_, _>>().into()
}

/// What a plain HTML form with these values posts.
pub fn post(data: &Value) -> String {
    fn pairs(name: &str, value: &Value, all: &mut Vec<String>) {
        let below = |step: &str| {
            if name.is_empty() { escaped(step) } else { format!("{name}[{}]", escaped(step)) }
        };
        match value {
            Value::Object(members) => {
                members.iter().for_each(|(key, it)| pairs(&below(key), it, all))
            }
            Value::Array(items) => (0..)
                .zip(items)
                .for_each(|(row, it): (u32, _)| pairs(&below(&row.to_string()), it, all)),
            Value::Null => all.push(format!("{name}=")),
            Value::String(text) => {
                all.push(format!("{name}={}", escaped(&text.replace('\n', "\r\n"))))
            }
            single => all.push(format!("{name}={}", escaped(&single.to_string()))),
        }
    }
    let mut all = Vec::new();
    pairs("", data, &mut all);
    all.join("&")
}

pub const MULTIPART: &str = "multipart/form-data; boundary=cut";

/// The same as [`post`], with each file as a part of its own. One that has stayed in its place in `shown`
/// is an untouched picker.
pub fn multipart(data: &Value, shown: &Value) -> String {
    let mut untouched = Vec::new();
    find_untouched(data, shown, &mut untouched);
    let part = |(name, value): (Cow<'_, str>, Cow<'_, str>)| {
        let name = name.replace('"', "%22").replace('\n', "%0A");
        let (more, content) = match File::from_value(&Value::from(&*value)) {
            Ok(_) if untouched.contains(&&*value) => ("; filename=\"\"".into(), String::new()),
            Ok(file) => (
                format!("; filename=\"{}\"\r\nContent-Type: {}", file.name(), file.media_type()),
                String::from_utf8(file.into_bytes()).unwrap(),
            ),
            Err(_) => (String::new(), value.into_owned()),
        };
        format!(
            "--cut\r\nContent-Disposition: form-data; name=\"{name}\"{more}\r\n\r\n{content}\r\n"
        )
    };
    url::form_urlencoded::parse(post(data).as_bytes()).map(part).collect::<String>() + "--cut--\r\n"
}

/// The files that are where they were. A row with a marker takes its place along.
fn find_untouched<'d>(data: &'d Value, shown: &Value, found: &mut Vec<&'d str>) {
    match (data, shown) {
        (Value::Object(members), _) => {
            members.iter().for_each(|(key, it)| find_untouched(it, &shown[key], found))
        }
        (Value::Array(items), Value::Array(old)) if items.iter().chain(old).all(has_no_object) => {
            let is_tuple =
                |it: &Value| it.as_array().is_some_and(|it| it.iter().any(|it| !it.is_array()));
            let stay = items.iter().zip(old).filter(|(it, old)| it == old || !is_tuple(it));
            stay.for_each(|(it, old)| find_untouched(it, old, found))
        }
        (Value::Array(rows), Value::Array(old)) => {
            for row in rows.iter().filter(|row| row.get(MARKER).is_some()) {
                let own = old.iter().filter(|it| it.get(MARKER) == row.get(MARKER));
                own.for_each(|own| find_untouched(row, own, found));
            }
        }
        _ => found.extend(data.as_str().filter(|it| data == shown && it.starts_with("data:"))),
    }
}

fn has_no_object(value: &Value) -> bool {
    !value.is_object() && value.as_array().is_none_or(|items| items.iter().all(has_no_object))
}

/// Whether each file in `old` is still somewhere in `new`.
pub fn keeps_files(old: &Value, new: &Value) -> bool {
    let (old, new) = (old.to_string(), new.to_string());
    old.split('"').filter(|it| it.starts_with("data:")).all(|file| new.contains(file))
}

fn escaped(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}

/// Whether a post has nothing but empty inputs and unticked boxes for a value.
pub fn is_blank(data: &Value) -> bool {
    match data {
        Value::Object(members) => members.values().all(is_blank),
        Value::Array(items) => items.iter().all(is_blank),
        single => single.is_null() || single == false,
    }
}

/// Whether there is an empty list or map anywhere in a value.
pub fn has_empty_collection(data: &Value) -> bool {
    match data {
        Value::Object(members) => members.is_empty() || members.values().any(has_empty_collection),
        Value::Array(items) => items.is_empty() || items.iter().any(has_empty_collection),
        _ => false,
    }
}

/// Whether `data` has a new struct in which nothing is filled in.
pub fn adds_blank_struct(shown: &Value, data: &Value) -> bool {
    match data {
        _ if shown == data => false,
        Value::Object(_) if is_blank(&unmarked(data)) => true,
        Value::Object(members) => {
            members.iter().any(|(key, it)| adds_blank_struct(&shown[key], it))
        }
        Value::Array(items) => items.iter().any(|it| adds_blank_struct(&Value::Null, it)),
        _ => false,
    }
}

pub fn has_blank_row(data: &Value) -> bool {
    match data {
        Value::Object(members) => members.values().any(has_blank_row),
        Value::Array(items) => items.iter().any(|it| is_blank(it) || has_blank_row(it)),
        _ => false,
    }
}

/// A patch from this has the marker of the root, which says that the client keeps those of the rows.
pub fn without_own_marker(data: &Value) -> Value {
    let mut data = data.clone();
    data.as_object_mut().map(|members| members.remove(MARKER));
    data
}

/// The data as a client sends it that knows nothing of markers.
pub fn unmarked(data: &Value) -> Value {
    match data {
        Value::Object(members) => members
            .iter()
            .filter(|(key, _)| *key != MARKER)
            .map(|(key, it)| (key, unmarked(it)))
            .collect(),
        Value::Array(items) => items.iter().map(unmarked).collect(),
        single => single.clone(),
    }
}

/// What a browser posts for a drawn page, whatever its `enctype`.
pub fn urlencoded(page: &jsonform::testing::Page) -> String {
    String::from_utf8(page.submit().with_multipart(false).bytes()).unwrap()
}
