//! The rules for strings.

use crate::support::*;

#[test]
fn lengths_count_code_points() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(min_length = 2, max_length = 2)]
    struct Two(String);

    assert_has(&schema::<Two>(), json!({"minLength": 2, "maxLength": 2}));
    accepts::<Two>(json!("😀😀"));
    accepts::<Two>(json!("e\u{301}"));
    let short = refuses::<Two>(json!("😀"), &[("", "minLength")]);
    assert_eq!(messages(&short), ["Must be at least 2 characters"]);
    let long = refuses::<Two>(json!("e\u{301}\u{301}"), &[("", "maxLength")]);
    assert_eq!(messages(&long), ["Must be at most 2 characters"]);
}

#[test]
fn a_pattern_means_what_it_means_in_a_browser() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(pattern = r"^\d+\w.$")]
    struct Code(String);

    assert_eq!(schema::<Code>()["pattern"], r"^\d+\w.$");
    accepts::<Code>(json!("12a😀"));
    for text in ["٣a!", "1é!", "1a\n", "1a!\n"] {
        refuses::<Code>(json!(text), &[("", "pattern")]);
    }
}

#[test]
fn every_pattern_must_match_somewhere() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(pattern = "[a-z]", pattern = r"\d")]
    struct Mixed(Option<String>);

    accepts::<Mixed>(json!("-1-a-"));
    accepts::<Mixed>(json!(null));
    refuses::<Mixed>(json!("abc"), &[("", "pattern")]);
    refuses::<Mixed>(json!("123"), &[("", "pattern")]);
    refuses::<Mixed>(json!("-"), &[("", "pattern"), ("", "pattern")]);
}

macro_rules! formats {
    ($($test:ident: $format:literal, $good:expr, $bad:expr, $message:literal;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Debug, PartialEq, Deserialize, JsonForm)]
            #[form(format = $format)]
            struct Text(String);

            assert_eq!(schema::<Text>()["format"], $format);
            for text in $good {
                assert_eq!(accepts::<Text>(json!(text)).0, text);
            }
            for text in $bad {
                assert_eq!(messages(&refuses::<Text>(json!(text), &[("", "format")])), [$message]);
            }
        }
    )*};
}

formats! {
    email: "email", ["a.b+c@mail.example.com"], ["", "a", "a@", "a b@example.com", "a..b@example.com"],
        "Must be an email address";
    uri: "uri", ["https://example.com/a?b=%20#c", "urn:isbn:1"], ["example.com", "/a", "https://example.com/ü"],
        "Must be a full address, such as https://example.com";
    uuid: "uuid", ["3f2c9a1e-7b4d-4e08-9C55-0D6A81F4B2E7"], ["3f2c9a1e7b4d4e089c550d6a81f4b2e7"], "Must be a UUID";
    date: "date", ["2024-02-29", "2000-02-29"], ["2023-02-29", "1900-02-29", "2024-2-9", "29.02.2024"],
        "Must be a date, written as YYYY-MM-DD";
    time: "time", ["12:30:00", "23:59:59.5+01:00"], ["12:30", "24:00:00"], "Must be a time, written as HH:MM:SS";
    date_time: "date-time", ["2024-07-01T10:30:00.000Z"], ["2024-07-01", "2024-06-31T10:30:00Z"],
        "Must be a date and time with a time zone, written as YYYY-MM-DDTHH:MM:SSZ";
    hostname: "hostname", ["localhost", "a-1.example.com"], ["-a.example", "a_b.example", "a..b"], "Must be a host name";
    ipv4: "ipv4", ["192.0.2.1"], ["192.0.2", "192.0.2.256"], "Must be an IPv4 address";
    ipv6: "ipv6", ["2001:db8::1"], ["[2001:db8::1]", "2001:db8::1%eth0"], "Must be an IPv6 address";
    color: "color", ["#ff00AA", "#f0a", "red"], ["#ff00a", "reddish"], "Must be a color, written as #RRGGBB";
    data_url: "data-url", ["data:text/plain;name=a%20b.txt;base64,aGk="], ["aGk=", "data:text/plain,hi"], "Must be a file";
}

#[test]
fn the_server_keeps_to_the_rfc_where_the_browser_is_lax() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    #[form(format = "time")]
    struct Time(String);

    Difference::FormatRfc.refuses::<Time>(json!("12:30:00+99:99"), &[("", "format")]);
}
