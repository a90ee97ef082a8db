use super::Format;

#[track_caller]
fn check(format: Format, accepted: &[&str], refused: &[&str]) {
    for text in accepted {
        assert!(format.accepts(text), "{format:?} refused {text:?}");
        assert!(!format.accepts(&format!("{text}\n")), "{format:?} took a newline after {text:?}");
    }
    for text in refused.iter().chain(&["", "é"]) {
        assert!(!format.accepts(text), "{format:?} accepted {text:?}");
    }
}

#[test]
fn names_round_trip() {
    for &format in Format::ALL.iter().filter(|it| !matches!(it, Format::AnyEmail | Format::AnyUri))
    {
        assert_eq!(Format::from_name(format.name()), Some(format));
    }
    assert_eq!(Format::from_name("date-time"), Some(Format::DateTime));
    assert_eq!(Format::from_name("Email"), None);
}

#[test]
fn email() {
    check(
        Format::Email,
        &["a@b.c", "sales.eu+tag@mail-1.example.com"],
        &["a@localhost", "a..b@c.d", "a.@c.d", "@c.d", "a@-c.d", "a@c.d.", "\"a\"@c.d", "é@c.d"],
    );
}

#[test]
fn uri() {
    check(
        Format::Uri,
        &["https://u:p@example.com:8/a%20b?c#d", "urn:a:b", "file:///a", "a://[::1]", "a://[v1.x]"],
        &[
            "/a",
            "a:",
            "a:?b",
            "1a:b",
            "a:b c",
            "a:%2",
            "a:b#c#d",
            "a://b:c",
            "a://b@c@d",
            "a:/[::]",
        ],
    );
}

#[test]
fn uuid() {
    let uuid = "3f2c9a1e-7b4d-4e08-9c55-0D6A81F4B2E7";
    check(
        Format::Uuid,
        &[uuid],
        &[&format!("urn:uuid:{uuid}"), &uuid.replace('-', "0"), &uuid.replace('f', "g")],
    );
}

#[test]
fn date() {
    check(
        Format::Date,
        &["2024-02-29", "2000-02-29", "0000-12-31"],
        &["1900-02-29", "2023-02-29", "2024-04-31", "2024-13-01", "2024-01-00", "2024-1-01"],
    );
}

#[test]
fn time() {
    check(
        Format::Time,
        &["09:30:00", "09:30:00.25z", "09:30:00-23:59", "23:59:60Z"],
        &["09:30", "24:00:00", "09:30:00.", "09:30:00+0100", "23:59:60+02:00", "00:59:60+01:00"],
    );
}

#[test]
fn date_time() {
    check(
        Format::DateTime,
        &["2024-02-29T09:30:00.000Z", "2024-02-29t09:30:00+01:00"],
        &["2024-02-29T09:30:00", "2024-02-29 09:30:00Z", "2023-02-29T09:30:00Z"],
    );
}

#[test]
fn hostname() {
    let longest = format!("{}a", "a.".repeat(126));
    check(
        Format::Hostname,
        &["localhost", "1.a-b.example", &"a".repeat(63), &longest],
        &["a.", "a..b", "a-.b", "a_b", &"a".repeat(64), &format!("{longest}a")],
    );
}

#[test]
fn ip_addresses() {
    check(
        Format::Ipv4,
        &["192.0.2.255", "192.0.2.001"],
        &["192.0.2", "192.0.2.1.1", "192.0.2.256", "192.0.2.+1", "192.0.2.0001"],
    );
    check(
        Format::Ipv6,
        &["::", "2001:DB8::1", "1:2:3:4:5:6:7::", "::ffff:192.0.2.1"],
        &["1::2::3", "::1%eth0", "::12345", "::192.0.2.01"],
    );
}

#[test]
fn color() {
    check(
        Format::Color,
        &["#f80", "FF8800", "teal", "rgb( 0,128 , 255)", "rgb(0%,05%,100%)"],
        &["#ff88", "Teal", "rgb(0,0,256)", "rgb(0,0,01)", "rgb(0,0,0%)", "rgb(0,0)"],
    );
}

#[test]
fn data_url() {
    check(
        Format::DataUrl,
        &["data:;base64,", "data:image/svg+xml;name=a;b.svg;base64,aGk="],
        &["data:,hi", "data:text;base64,", "data:text/plain;charset=utf-8;base64,aGk="],
    );
}
