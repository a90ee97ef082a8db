//! What becomes of a file when its page is drawn again.

use jsonform::File;

use super::*;

#[derive(Debug, Deserialize, JsonForm)]
struct Report {
    #[form(min_length = 2)]
    title: String,
    #[form(max_size = 1000)]
    photo: Option<File>,
}

#[test]
fn a_kept_file_is_named_and_saved() {
    let mut visit = Visit::new(Report::form());
    assert!(visit.markup.contains("Largest file: 1 kB"), "{}", visit.markup);
    visit.page.attach("Photo", "a.txt", "text/plain", "abc");
    visit.refused();
    assert!(visit.page.texts(".jf-hint").contains(&"Attached already: a.txt".into()));
    let saved = visit.fill(&[("Title", "xy")]).submit();
    assert_eq!((&*saved.title, saved.photo.unwrap().bytes()), ("xy", &b"abc"[..]));
}

#[test]
fn a_refused_file_is_not_carried() {
    for (limit, status) in [(1 << 20, 422), (10_000, 413)] {
        let mut visit = Visit::new(Report::form().max_bytes(limit));
        visit.page.fill("Title", "xy").attach("Photo", "a.txt", "text/plain", vec![b'x'; 50_000]);
        visit.refused();
        assert_eq!((visit.status, visit.page.errors_at("Photo").len()), (status, 1));
        assert_eq!(visit.page.texts(".jf-notice"), ["Not kept: a.txt"]);
        assert!(visit.markup.len() < 3000);
        assert_eq!(visit.submit().title, "xy");
    }
}

#[test]
fn a_file_past_the_bodys_limit_is_told_its_fields_own() {
    #[derive(Debug, Deserialize, JsonForm)]
    struct Avatar {
        #[form(max_size = 2_000)]
        photo: jsonform::File,
    }
    let form = Avatar::form().max_bytes(10_000);
    let mut page = Page::new(form.html());
    let request = page.attach("Photo", "a.png", "image/png", vec![0; 20_000]).press("Submit");
    let body = request.body();
    let answer = Page::new(form.html_from(&body, form.read(&body).unwrap_err()));
    assert_eq!(answer.errors(), ["Photo: This file is too large; choose one of less than 2 kB"]);
}
