//! Posts with files.

use std::collections::BTreeMap;

use jsonform::File;

use crate::support::*;

pub const MULTIPART: &str = "multipart/form-data; boundary=cut";

/// Each part is `name=text`, `name@file name=content`, or `name@=` for an untouched picker.
pub fn body(parts: &[&str]) -> String {
    let part = |part: &&str| {
        let (name, content) = part.split_once('=').unwrap();
        let header = match name.split_once('@') {
            Some((name, file)) => {
                format!("name=\"{name}\"; filename=\"{file}\"\r\nContent-Type: text/plain")
            }
            None => format!("name=\"{name}\""),
        };
        format!("--cut\r\nContent-Disposition: form-data; {header}\r\n\r\n{content}\r\n")
    };
    parts.iter().map(part).collect::<String>() + "--cut--\r\n"
}

fn read<T: Submittable>(form: &Form<T>, parts: &[&str]) -> Result<T, Errors> {
    form.read_multipart(MULTIPART, body(parts))
}

fn file(name: &str, content: &str) -> File {
    File::new(name, "text/plain", content)
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonForm)]
struct Album {
    title: String,
    #[form(max_size = 9, accept = [".txt"])]
    cover: Option<File>,
    #[form(unique_items)]
    photos: Vec<File>,
    pages: Vec<Page>,
    #[serde(flatten)]
    notes: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Page {
    caption: String,
    scan: Option<File>,
}

fn page(caption: &str, scan: &str) -> Page {
    Page { caption: caption.into(), scan: Some(file(scan, scan)) }
}

#[test]
fn files_reach_fields_lists_and_rows() {
    let parts = [
        "title=a\r\nb",
        "cover@../%22c%22.txt=x\r\n--cu",
        "photos@p=1",
        "photos@p=2",
        "photos@=",
        "pages[3].caption=one",
        "pages[3].scan@s=s",
        "pages[4][caption]=",
        "pages[4][scan]@=",
        "a%22=b",
    ];
    let album = Album {
        title: "a\nb".into(),
        cover: Some(file("_c_.txt", "x\r\n--cu")),
        photos: vec![file("p", "1"), file("p", "2")],
        pages: vec![page("one", "s")],
        notes: [("a\"".into(), "b".into())].into(),
    };
    assert_eq!(read(&Album::form(), &parts), Ok(album));
}

#[test]
fn files_keep_their_rules_and_their_place() {
    let parts = ["title@t.txt=text", "cover@c.png=0123456789", "photos@p=1", "photos@p=1"];
    let expected = [
        ("/title", "type"),
        ("/cover", "limit"),
        ("/cover", "pattern"),
        ("/photos", "uniqueItems"),
    ];
    assert_eq!(faults(&read(&Album::form(), &parts).unwrap_err()), expected);
    let twice = read(&Album::form(), &["title=t", "cover@a.txt=", "cover@b.txt="]);
    assert_eq!(faults(&twice.unwrap_err()), [("/cover", "syntax")]);
}

#[test]
fn a_string_with_a_files_format_gets_a_data_url() {
    #[derive(Debug, PartialEq, Deserialize, JsonForm)]
    struct Letter {
        #[form(format = "data-url")]
        url: String,
    }
    assert_eq!(
        read(&Letter::form(), &["url@a=hi"]).unwrap().url,
        "data:text/plain;name=a;base64,aGk="
    );
}

#[test]
fn an_untouched_picker_keeps_the_stored_file() {
    let stored = Album {
        title: "t".into(),
        cover: Some(file("c.txt", "c")),
        photos: vec![file("p", "p")],
        pages: vec![page("one", "1"), page("two", "2")],
        ..Album::default()
    };
    for form in [Album::form().data(&stored), Album::form().instance(stored.clone())] {
        let form = form.unwrap();
        let post = |more: &[&str], captions: &[&str]| {
            let row =
                |(at, it)| [format!("pages[{at}][caption]={it}"), format!("pages[{at}][scan]@=")];
            let rows: Vec<_> = captions.iter().enumerate().flat_map(row).collect();
            let rows = rows.iter().map(String::as_str);
            read(
                &form,
                &Vec::from_iter(["title=t", "cover@="].iter().chain(more).copied().chain(rows)),
            )
        };
        assert_eq!(post(&["photos@="], &["one", "two"]).as_ref(), Ok(&stored));
        let edited = post(&["photos@n=n", "_clear_stored_cover=on"], &["one", "two"]).unwrap();
        assert_eq!((edited.cover, edited.photos), (None, vec![file("n", "n")]));
        // Either the rows or their captions were swapped.
        assert_eq!(faults(&post(&[], &["two", "one"]).unwrap_err()), [("/pages", "items")]);
        assert_eq!(
            post(&["photos@=", "_clear_stored_photos=on"], &["one", "two"]).unwrap().photos,
            []
        );
        assert_eq!(post(&[], &["one", "second"]).unwrap().pages[1], page("second", "2"));
        assert_eq!(faults(&post(&[], &["second"]).unwrap_err()), [("/pages", "items")]);
        let mixed = post(&["photos[0]@=", "photos[1]@n=n"], &["one", "two"]);
        assert_eq!(mixed.unwrap().photos, [file("p", "p"), file("n", "n")]);
    }
}

#[test]
fn a_marker_takes_its_rows_file_along() {
    let stored = Album { pages: vec![page("", "1"), page("", "2")], ..Album::default() };
    let form = Album::form().instance(stored.clone()).unwrap();
    let marker = |at: usize, own: usize| {
        let shown = envelope(&form)["formData"]["pages"][own]["_row_marker"].take();
        format!("pages[{at}][_row_marker]={}", shown.as_str().unwrap())
    };
    let moved = [
        "pages[0][caption]=a",
        "pages[0][scan]@=",
        &marker(0, 1),
        "pages[1][caption]=b",
        "pages[1][scan]@=",
        &marker(1, 0),
    ];
    assert_eq!(read(&form, &moved).unwrap().pages, [page("a", "2"), page("b", "1")]);

    let row = |at| [format!("pages[{at}][caption]="), format!("pages[{at}][scan]@=")];
    let with_a_spare_row = [row(0), row(1), row(2)].concat();
    assert_eq!(
        read(&form, &Vec::from_iter(with_a_spare_row.iter().map(String::as_str))),
        Ok(stored)
    );
    let unmarked = read(
        &form,
        &["pages[1][caption]=", "pages[1][scan]@=", "pages[2][caption]=n", "pages[2][scan]@n=n"],
    );
    assert_eq!(faults(&unmarked.unwrap_err())[0], ("/pages", "items"));
}

#[test]
fn a_stored_file_is_kept_in_any_place() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Places {
        untagged: Option<Either>,
        tagged: Source,
        pair: (String, File),
        none: Option<Page>,
        #[serde(flatten)]
        others: BTreeMap<String, File>,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(untagged)]
    enum Either {
        Upload(File),
        Link(String),
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    enum Source {
        Upload(File),
        Link(String),
    }
    let stored = Places {
        untagged: Some(Either::Upload(file("1", "1"))),
        tagged: Source::Upload(file("2", "2")),
        pair: ("t".into(), file("3", "3")),
        none: None,
        others: [("a.txt".into(), file("4", "4"))].into(),
    };
    let untouched = [
        "untagged@=",
        "tagged[Upload]@=",
        "pair[0]=t",
        "pair[1]@=",
        "none[caption]=",
        "none[scan]@=",
        "a.txt@=",
    ];
    assert_eq!(read(&Places::form().instance(stored.clone()).unwrap(), &untouched), Ok(stored));
}

#[test]
fn free_json_gets_each_file_as_a_data_url() {
    let read = read(&Form::<BTreeMap<String, Value>>::new(), &["v[a]@a=hi"]).unwrap();
    assert_eq!(read["v"], json!({"a": "data:text/plain;name=a;base64,aGk="}));
}

#[test]
fn names_are_read_as_other_clients_write_them() {
    for (header, name) in [
        (r#"filename="x; name=g.txt"; name="cover""#, "x; name=g.txt"),
        (r#"Name=cover; FileName="a.txt""#, "a.txt"),
        (r#"name="cover"; filename="?"; filename*=utf-8''%C3%BC.txt"#, "ü.txt"),
        (r#"name="cover"; filename="a\"b.txt""#, "a_b.txt"),
    ] {
        let body =
            body(&["title=t", "cover@x=hi"]).replace(r#"name="cover"; filename="x""#, header);
        let album = Album::form().read_multipart("multipart/form-data ; boundary=\"cut\"", body);
        assert_eq!(album.unwrap().cover.unwrap().name(), name);
    }
}

#[test]
fn a_faulty_body_gets_an_error_that_names_the_cause() {
    let good = body(&["title=t"]);
    let said = |content_type, body: &[u8]| {
        Album::form().read_multipart(content_type, body).unwrap_err().to_string()
    };
    let with = |old, new: &str| said(MULTIPART, good.replace(old, new).as_bytes());
    for end in 0..good.len() - "\r\n".len() {
        assert_eq!(
            said(MULTIPART, &good.as_bytes()[..end]),
            "The data ends before its last boundary"
        );
    }
    assert!(said("multipart/form-data", good.as_bytes()).contains("must name the boundary"));
    assert!(with("name=", "nom=").contains("no readable name"));
    assert!(
        with("\r\n\r\n", "\r\nContent-Transfer-Encoding: base64\r\n\r\n")
            .contains("transfer encoding")
    );
    assert!(
        with("\r\n\r\n", "\r\nContent-Type: text/plain; charset=utf-16le\r\n\r\n")
            .contains("not UTF-8")
    );
    assert!(with("title", &"x".repeat(9000)).contains("header of a part is larger than 8192"));
    assert!(said(MULTIPART, body(&["x="; 10_001]).as_bytes()).contains("more than 10000 parts"));
    let latin = good
        .replace("\r\nt\r\n", "\r\n~\r\n")
        .bytes()
        .map(|it| if it == b'~' { 0xFC } else { it })
        .collect::<Vec<_>>();
    assert!(said(MULTIPART, &latin).contains("not UTF-8"));
}

#[test]
fn a_picker_is_followed_through_keys_aliases_and_variants() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Shelf {
        #[form(key)]
        id: u8,
        #[serde(alias = "pics")]
        files: Vec<File>,
        lists: BTreeMap<String, Vec<File>>,
        slot: Slot,
    }
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    #[serde(tag = "kind")]
    enum Slot {
        A { file: Option<File> },
        B { file: Option<File> },
    }
    let [f1, f2, n] = ["1", "2", "n"].map(|it| file(it, it));
    let stored = Shelf {
        id: 7,
        files: vec![f1.clone(), f2.clone()],
        lists: ["a", "a.", "gone"]
            .into_iter()
            .map(String::from)
            .zip([&f1, &f2, &f1].map(|it| vec![it.clone()]))
            .collect(),
        slot: Slot::A { file: Some(f1.clone()) },
    };
    let form = Form::<BTreeMap<String, Vec<Shelf>>>::new()
        .instance([("r".into(), vec![stored])].into())
        .unwrap();
    let parts = [
        "[id]=7",
        "[pics][1]@=",
        "[pics][2]@n=n",
        "[lists][a]@=",
        "[lists][a.]@=",
        "[slot][kind]=B",
        "[slot][file]@=",
    ];
    let parts = parts.map(|it| format!("r[5]{it}"));
    let expected = Shelf {
        id: 7,
        files: vec![f2.clone(), n],
        lists: [("a".into(), vec![f1]), ("a.".into(), vec![f2])].into(),
        slot: Slot::B { file: None },
    };
    assert_eq!(read(&form, &parts.each_ref().map(String::as_str)).unwrap()["r"], [expected]);
}

#[test]
fn a_tuple_row_keeps_its_file_only_while_it_is_unchanged() {
    type Rows = BTreeMap<String, Vec<(String, Option<File>)>>;
    let stored =
        Rows::from([("r".into(), ["a", "b"].map(|it| (it.into(), Some(file(it, it)))).into())]);
    let form = Rows::form().instance(stored.clone()).unwrap();
    assert_eq!(read(&form, &["r[0][0]=a", "r[0][1]@=", "r[1][0]=b", "r[1][1]@="]), Ok(stored));
    let moved = read(&form, &["r[0][0]=b", "r[0][1]@="]).unwrap_err();
    assert_eq!(faults(&moved), [("/r/0/1", "required")]);
}

#[test]
fn many_rows_that_name_one_stored_row_do_not_each_copy_its_files() {
    #[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
    struct Folder {
        #[form(key)]
        name: String,
        files: Vec<File>,
    }
    let files = (0..1000).map(|number| file(&format!("{number}.txt"), "x")).collect();
    let form = One::form().instance(One { v: vec![Folder { name: "a".into(), files }] }).unwrap();
    let row = |index| [format!("v[{index}][name]=a"), format!("v[{index}][files]@=")];
    let parts: Vec<_> = (0..1000).flat_map(row).collect();
    let errors = read(&form, &Vec::from_iter(parts.iter().map(String::as_str))).unwrap_err();
    // A copy for each row would run into the limit on size before the keys were compared.
    assert!(errors.to_string().contains("/v/50/name: Another row has this value"), "{errors}");
    assert!(!errors.to_string().contains("larger than"), "{errors}");
}
