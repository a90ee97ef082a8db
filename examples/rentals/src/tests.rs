//! The handlers, used as a person and as an API client would.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::Request;
use jsonform::testing::{self, Page, assert_matches_serde};
use serde_json::{Value, json};
use tower::ServiceExt;

use crate::db::Db;
use crate::models::{Booking, Customer, Equipment, Rental};

/// One person's browser.
#[derive(Clone)]
struct Browser {
    app: Router,
    cookies: String,
}

struct Answer {
    status: u16,
    /// The header `Location`, or else `ETag`.
    header: String,
    text: String,
}

impl Browser {
    fn manager() -> Self {
        let app = crate::app(Db::open(":memory:").unwrap()).unwrap();
        Self { app, cookies: String::new() }.with("role=Manager; token=a")
    }

    fn with(&self, cookies: &str) -> Self {
        Self { app: self.app.clone(), cookies: cookies.into() }
    }

    async fn send(&self, mut request: Request) -> Answer {
        request.headers_mut().insert("cookie", self.cookies.parse().unwrap());
        let (head, body) = self.app.clone().oneshot(request).await.unwrap().into_parts();
        let header = head.headers.get("location").or(head.headers.get("etag"));
        Answer {
            status: head.status.as_u16(),
            header: header.map_or("", |it| it.to_str().unwrap()).into(),
            text: String::from_utf8_lossy(&to_bytes(body, 1 << 24).await.unwrap()).into(),
        }
    }

    async fn open(&self, url: &str) -> Page {
        let answer = self.send(Request::get(url).body(Body::empty()).unwrap()).await;
        assert_eq!(answer.status, 200, "{url}: {}", answer.text);
        Page::new(answer.text).at(url)
    }

    /// The next page, after any redirect.
    async fn post(&self, request: testing::Request) -> Page {
        let url = request.address();
        match self.send(request.to_axum()).await {
            Answer { status: 303, header, .. } => self.open(&header).await,
            answer => Page::new(answer.text).at(&url),
        }
    }

    async fn call(
        &self,
        method: &str,
        url: &str,
        etag: Option<&str>,
        body: Value,
    ) -> (Answer, Value) {
        let request =
            Request::builder().method(method).uri(url).header("content-type", "application/json");
        let request = etag.into_iter().fold(request, |it, etag| it.header("if-match", etag));
        let answer = self.send(request.body(body.to_string().into()).unwrap()).await;
        let json = serde_json::from_str(&answer.text).unwrap_or_default();
        (answer, json)
    }

    async fn stored(&self, path: &str) -> Value {
        self.call("GET", &format!("/api/{path}"), None, json!({})).await.1["data"].take()
    }
}

#[test]
fn the_models_match_their_forms() {
    assert_matches_serde::<(Customer, Equipment, Rental, Booking)>();
}

#[tokio::test]
async fn a_list_is_searched_filtered_sorted_and_paged() {
    let manager = Browser::manager();
    let mut page = manager.open("/customers?sort=name").await;
    let page = manager
        .post(page.fill("Search", "oak roofing").fill("Show only", "Private").press("Search"))
        .await;
    let names = page.texts("tbody a");
    assert_eq!((names.len(), &*names[0]), (25, "Oak Roofing 10360"));
    assert!(names.is_sorted(), "{names:?}");
    let next = manager.open(page.select("[rel=next]")[0].attribute("href").unwrap()).await;
    assert!(next.texts("tbody a")[0] > names[24]);
    assert!(
        next.texts("tbody tr")
            .iter()
            .all(|row| row.contains("Oak Roofing") && row.contains("Private"))
    );
}

#[tokio::test]
async fn a_rental_is_created_in_german_and_in_berlin_time() {
    let manager = Browser::manager().with("role=Manager; token=a; language=de");
    let mut page = manager.open("/rentals/new").await;
    let mut page =
        manager.post(page.fill("Suchen: Kunde", "Birch Gardens 78").press("Suchen: Kunde")).await;
    page.fill("Kunde", "Birch Gardens 78, Berlin")
        .fill("Abholung", "2031-07-01T09:00")
        .fill("Rückgabe bis", "2031-07-01T08:00");
    page.fill("lines[0].equipment", "Hammer drill").fill("lines[0].daily_price", "1.012,50");
    let mut page = manager.post(page.press("Speichern")).await;
    assert_eq!(page.errors(), ["Rückgabe bis: Muss nach „Abholung“ liegen"]);
    let page = manager.post(page.fill("Rückgabe bis", "2031-07-02T17:00").press("Speichern")).await;
    assert_eq!(page.texts(".history li"), ["Angelegt"]);
    let stored = manager.stored("rentals/61").await;
    assert_eq!(
        [&stored["pick_up"], &stored["lines"][0]["daily_price"]],
        ["2031-07-01T07:00:00Z", "1012.50"]
    );
}

#[tokio::test]
async fn two_editors_lose_nothing_and_a_clerk_sets_no_price() {
    let manager = Browser::manager();
    let clerk = manager.with("role=Clerk; token=b");
    let mut clerks_page = clerk.post(clerk.open("/rentals/1/edit").await.press("Add")).await;
    let mut page = manager.open("/rentals/1/edit").await;
    manager.post(page.fill("lines[0].daily_price", "8.00").press("Save")).await;

    clerks_page.fill("lines[2].equipment", "Wood chipper").forge("lines[2].daily_price", &["0"]);
    let conflict = clerk.post(clerks_page.press("Save")).await;
    let merged = clerk.post(conflict.press("Keep my edits on top of these")).await;
    let detail = clerk.post(merged.press("Save")).await;

    let stored = manager.stored("rentals/1").await;
    let prices = [0, 1, 2].map(|line| stored["lines"][line]["daily_price"].clone());
    assert_eq!(prices, ["8.00", "45.00", "72.50"]);
    let history = detail.texts(".history li");
    assert!(
        history[0].contains("Wood chipper") && history[1].ends_with("9.90 8.00"),
        "{history:?}"
    );
}

#[tokio::test]
async fn a_line_that_a_clerk_adds_again_keeps_its_price() {
    let manager = Browser::manager();
    let mut page = manager.open("/rentals/1/edit").await;
    manager.post(page.fill("lines[0].daily_price", "500").press("Save")).await;
    let clerk = manager.with("role=Clerk; token=b");
    let page = clerk.post(clerk.open("/rentals/1/edit").await.press("Remove: Line 1")).await;
    let mut page = clerk.post(page.press("Add")).await;
    let detail = clerk.post(page.fill("lines[1].equipment", "Angle grinder").press("Save")).await;
    assert_eq!(detail.texts(".jf-detail td").last().unwrap(), "500.00");
}

#[tokio::test]
async fn a_unique_index_gives_an_error_at_its_field() {
    let manager = Browser::manager();
    let mut page = manager.open("/customers/1/edit").await;
    let page = manager
        .post(page.fill("Email", "Office2@example.com").fill("City", " ").press("Save"))
        .await;
    assert_eq!(page.errors(), ["Email: Is already in use", "City: This field is required"]);

    // Another request may take the address between the check and the write.
    let db = Db::open(":memory:").unwrap();
    let twin = db.load::<Customer>("customers", 2).unwrap().data;
    let visitor = crate::visitor::Visitor::of(&Request::new(()).into_parts().0);
    let problem =
        crate::editor::Editor::open(db, visitor, Some(1)).unwrap().write(Some(&twin)).unwrap_err();
    assert_eq!(problem.errors().to_string(), "/email: Is already in use");
}

#[tokio::test]
async fn only_a_manager_deletes_and_only_what_no_rental_has() {
    let manager = Browser::manager();
    let clerk = manager.with("role=Clerk; token=b");
    for (method, url) in
        [("GET", "/customers/1/delete"), ("DELETE", "/api/customers/1"), ("GET", "/equipment/new")]
    {
        assert_eq!(clerk.call(method, url, None, json!({})).await.0.status, 403, "{url}");
    }
    assert_eq!(
        manager.call("DELETE", "/api/customers/1", Some("\"7\""), json!({})).await.0.status,
        412
    );
    let rented = vec!["A rental still refers to this"];
    for (record, errors) in
        [("customers/13", &rented), ("equipment/1", &rented), ("customers/1", &vec![])]
    {
        let question = manager.open(&format!("/{record}/delete")).await;
        assert_eq!(manager.post(question.press("Delete")).await.errors(), *errors);
    }
    assert_eq!(manager.call("GET", "/api/customers/1", None, json!({})).await.0.status, 404);
}

#[tokio::test]
async fn anyone_books_in_three_steps() {
    let manager = Browser::manager();
    let public = manager.with("");
    let mut page = public.open("/book").await;
    page.fill("Category", "Garden").fill("Pick-up", "2099-05-01T10:00").fill("Days", "2");
    let mut page = public.post(page.press("Next")).await;
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x02\0\0\0";
    let mut page = public
        .post(page.attach("Photo of the site", "site.png", "image/png", &png[..]).press("Next"))
        .await;
    let thanks = public
        .post(page.fill("Name", "Test").fill("Email", "test@example.com").press("Submit"))
        .await;
    assert_eq!(thanks.texts("h1"), ["Thank you. We will be in touch."]);
    assert!(
        manager.open("/bookings/1").await.texts("dd").iter().any(|it| it.starts_with("site.png"))
    );
    assert_eq!(public.call("GET", "/bookings/1/photo", None, json!({})).await.0.header, "/sign-in");
    assert_eq!(public.call("GET", "/api/bookings", None, json!({})).await.0.status, 401);
}

#[tokio::test]
async fn the_api_patches_with_an_etag_and_keeps_a_roles_limits() {
    let clerk = Browser::manager().with("role=Clerk");
    let etag = clerk.call("GET", "/api/equipment/1", None, json!({})).await.0.header;
    let patch = json!({"name": "Drill", "daily_price": "1"});
    let (_, record) = clerk.call("PATCH", "/api/equipment/1", Some(&etag), patch.clone()).await;
    assert_eq!([&record["data"]["name"], &record["data"]["daily_price"]], ["Drill", "14.50"]);
    assert_eq!(clerk.call("PATCH", "/api/equipment/1", Some(&etag), patch).await.0.status, 412);

    let rental = json!({"customer": 97, "pick_up": "2031-01-01T08:00:00Z", "return_by": "2031-01-02T08:00:00Z", "lines": [{"equipment": 1}]});
    let (_, problem) = clerk.call("POST", "/api/rentals", None, rental).await;
    assert_eq!(problem["errors"][0]["path"], "/customer", "{problem}");

    let (_, document) = clerk.call("GET", "/api/openapi.json", None, json!({})).await;
    let schema = &document["paths"]["/api/rentals/{id}"]["patch"]["requestBody"]["content"]["application/merge-patch+json"]
        ["schema"];
    let schema = document.pointer(&schema["$ref"].as_str().unwrap()[1..]).unwrap();
    assert_eq!(schema["required"], json!(["_version"]));
    assert_eq!(document["paths"]["/api/rentals"]["get"]["parameters"][1]["name"], "filter");
}
