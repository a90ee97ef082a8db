//! Uploaded files.

use jsonform::File;

use crate::support::*;

#[derive(Debug, PartialEq, Serialize, Deserialize, JsonForm)]
struct Upload {
    #[form(max_size = 3, accept = ["image/*", "text/plain"])]
    file: File,
}

#[test]
fn a_data_url_gives_the_name_the_type_and_the_bytes() {
    let Upload { file } =
        accepts(json!({"file": "data:text/plain;name=a%20%C3%BC.txt;base64,aGk="}));
    assert_eq!(
        (file.name(), file.media_type(), file.bytes()),
        ("a ü.txt", "text/plain", &b"hi"[..])
    );
    round_trips(Upload { file: File::new("a;b,c%.png", "Image/PNG; x=1", [0, 255, 7]) });
    assert_eq!(accepts::<File>(json!("data:;base64,")).media_type(), "application/octet-stream");
}

#[test]
fn size_type_and_content_are_checked() {
    assert_eq!(ui::<Upload>()["file"]["ui:options"]["accept"], "image/*,text/plain");
    let errors = Difference::CustomCheck.refuses::<Upload>(
        json!({"file": "data:image/png;base64,AAAAAA=="}),
        &[("/file", "limit")],
    );
    assert_eq!(messages(&errors), ["The file must not be larger than 3 B"]);
    refuses::<Upload>(
        json!({"file": "data:text/html;name=image/png;base64,"}),
        &[("/file", "pattern")],
    );
    for broken in ["data:image/png;base64,!", "data:image/png;name=%FF;base64,"] {
        Difference::RustType.refuses::<Upload>(json!({"file": broken}), &[("/file", "format")]);
    }
}

#[test]
fn a_name_is_one_plain_file_and_no_markup() {
    let long = format!("{}.tar", "é".repeat(200));
    for (sent, cleaned) in [
        ("../../notes.txt", "notes.txt"),
        (r"C:\docs\a.txt", "a.txt"),
        ("<u>a.txt", "_u_a.txt"),
        ("![a](b).txt", "!(a)(b).txt"),
        (" .hidden. ", "hidden"),
        ("a\0\n\u{202e}b", "ab"),
        ("nul.txt", "_nul.txt"),
        ("..", "file"),
        (&long, &format!("{}.tar", "é".repeat(125))),
    ] {
        assert_eq!(File::new(sent, "text/plain", []).name(), cleaned);
    }
}

#[test]
fn accept_takes_extensions_and_knows_what_windows_calls_a_csv_file() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Import(#[form(accept = [".tsv", "text/csv"])] File);
    let file = |media_type, name| json!(format!("data:{media_type};name={name};base64,aGk="));
    accepts::<Import>(file("application/octet-stream", "a.TSV"));
    accepts::<Import>(file("application/vnd.ms-excel", "a.csv"));
    refuses::<Import>(file("application/vnd.ms-excel", "a.xls"), &[("", "pattern")]);
    refuses::<Import>(file("text/plain", "a.tsv.exe"), &[("", "pattern")]);
}
