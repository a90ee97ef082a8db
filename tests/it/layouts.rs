//! An application with a `Layout`, in each framework.

use std::sync::{Arc, Mutex};

use jsonform::html::Theme;
use jsonform::testing::{self, Request};
use jsonform::{File, Language};

use crate::support::*;

#[derive(Clone, Debug, Deserialize, JsonForm)]
struct Member {
    name: String,
    photo: Option<File>,
    city: Option<String>,
}

#[derive(Deserialize, JsonForm)]
struct Paging {
    #[form(min = 1)]
    page: u8,
}

/// It has one member, and counts the saves.
type Database = Arc<Mutex<(Member, u32)>>;

fn load(database: &Database, id: u32) -> std::io::Result<Option<(Member, u32)>> {
    match id {
        500 => Err(std::io::Error::other("hidden_column")),
        _ => Ok((id == 1).then(|| database.lock().unwrap().clone())),
    }
}

struct Answer {
    status: u16,
    content_type: String,
    body: String,
}

impl Answer {
    #[track_caller]
    fn page(&self, status: u16) -> testing::Page {
        assert_eq!(
            (self.status, &*self.content_type),
            (status, "text/html; charset=utf-8"),
            "{}",
            self.body
        );
        assert!(
            self.body.starts_with("<title>") && !self.body.contains("hidden_column"),
            "{}",
            self.body
        );
        testing::Page::new(&self.body).at("/members/1")
    }
}

/// What both frameworks have. Each gives `Site::new`, `get` and `send`.
macro_rules! application {
    ($framework:ident, $request:ty, $headers:expr, $test:meta) => {
        use jsonform::$framework::{Layout, Page, PageError, Query, Submission};

        fn layout() -> Layout {
            let layout = Layout::new(|_, content| {
                let content = content.map_form(|form| form.theme(Theme::Bootstrap));
                format!("<title>{}</title><main>{content}</main>", content.title())
            });
            layout.translator(|request: &$request| match $headers(request) {
                true => Language::German,
                false => Language::English,
            })
        }

        async fn edit(database: &Database, id: u32, body: Submission) -> Result<String, PageError> {
            let (member, version) = load(database, id)?.ok_or_else(PageError::not_found)?;
            let form = Member::form()
                .instance(member)?
                .version(version.to_string())?
                .button("more", "Save and go on");
            let member = body.read_html(&form).await?;
            match &*member.name {
                "Taken" => {
                    return Err(body.refuse(&form, "/name", Error::new("taken", "Is taken")).into())
                }
                "Raced" => return Err(body.conflict(&form).into()),
                _ => *database.lock().unwrap() = (member, version + 1),
            }
            Ok(format!("{:?}", body.button(&form)))
        }

        async fn list(Query(paging): Query<Paging>) -> Page {
            Page::titled("<List>", format!("<p>{}</p>", paging.page))
        }

        async fn whole() -> Page {
            Page::new(&Member::form().html(), "own")
        }

        fn database() -> Database {
            Arc::new(Mutex::new((Member { name: "A".into(), photo: None, city: None }, 1)))
        }

        #[$test]
        async fn every_page_is_in_the_layout() {
            let site = Site(database());
            let form = site.get("/members/1", "text/html").await.page(200);
            assert_eq!(
                (form.texts("title"), form.select(".form-control").len()),
                (vec!["Member".into()], 3)
            );
            assert_eq!(
                site.get("/list?page=2", "*/*").await.page(200).texts("title, p"),
                ["<List>", "2"]
            );
            assert_eq!(site.get("/whole", "text/html").await.body, "own");
            let refusals = [
                ("/members/2", 404, "There is no such page"),
                ("/nothing", 404, "There is no such page"),
                ("/members/500", 500, "Something has gone wrong on the server"),
                ("/members/500?german", 500, "Auf dem Server ist etwas schiefgegangen"),
                ("/list?page=0", 422, "This request could not be answeredpage: Must be at least 1"),
            ];
            for (address, status, text) in refusals {
                assert_eq!(
                    site.get(address, "text/html,*/*;q=0.8").await.page(status).texts("main"),
                    [text]
                );
            }
        }

        #[$test]
        async fn a_program_still_gets_json() {
            let site = Site(database());
            for accept in
                ["*/*", "application/json", "text/html;q=0.5, application/json", "text/html;q=0"]
            {
                let answer = site.get("/list?page=0", accept).await;
                assert_eq!(
                    (answer.status, &*answer.content_type),
                    (422, "application/problem+json")
                );
                assert_eq!(site.get("/nothing", accept).await.body, "");
            }
            let german: Value = site.get("/list?page=0&german", "*/*").await.body.parse().unwrap();
            assert_eq!(german["errors"][0]["message"], "Muss mindestens 1 sein");
        }

        #[$test]
        async fn what_only_the_write_finds_out_gives_the_form_back() {
            let site = Site(database());
            let mut page = site.get("/members/1", "text/html").await.page(200);
            let mut page =
                site.send(page.fill("Name", "Taken").fill("City", "Ulm").submit()).await.page(422);
            assert_eq!(
                (page.errors_at("Name"), page.value("City")),
                (vec!["Is taken".into()], "Ulm".into())
            );
            let mut page = site.send(page.fill("Name", "Raced").submit()).await.page(409);
            assert!(page.errors()[0].ends_with("submit again to see theirs"));
            let saved = site.send(page.fill("Name", "B").press("Save and go on")).await;
            assert_eq!(saved.body, r#"Some("more")"#);
        }

        #[$test]
        async fn an_upload_past_the_limit_gives_the_form_back() {
            let site = Site(database());
            let mut page = site.get("/members/1", "text/html").await.page(200);
            page.fill("Name", "Before").fill("City", "After").attach(
                "Photo",
                "a.png",
                "image/png",
                vec![0; 17 << 20],
            );
            let answer = site.send(page.submit()).await;
            let page = answer.page(413);
            assert_eq!([page.value("Name"), page.value("City")], ["Before", "After"]);
            assert!(page.errors_at("Photo")[0].starts_with("This file is too large"));
            assert!(answer.body.len() < 10_000);
            assert_eq!(site.send(page.submit()).await.body, "None");
        }
    };
}

fn header_text(bytes: Option<&[u8]>) -> String {
    String::from_utf8_lossy(bytes.unwrap_or_default()).into()
}

mod in_axum {
    use axum::extract::{Path, State};
    use axum::http::request::Parts;
    use axum::routing::{any, get};
    use http_body_util::BodyExt;
    use tower::ServiceExt;

    use super::*;

    application!(axum, Parts, |it: &Parts| it.uri.to_string().ends_with("german"), tokio::test);

    struct Site(Database);

    impl Site {
        async fn get(&self, address: &str, accept: &str) -> Answer {
            let request = axum::extract::Request::get(address).header("accept", accept);
            self.call(request.body(Default::default()).unwrap()).await
        }

        async fn send(&self, request: Request) -> Answer {
            self.call(request.to_axum()).await
        }

        async fn call(&self, request: axum::extract::Request) -> Answer {
            let member = async |State(database), Path(id), body| edit(&database, id, body).await;
            let router = axum::Router::new().route("/members/{id}", any(member));
            let router =
                router.route("/list", get(list)).route("/whole", get(whole)).layer(layout());
            let (head, body) =
                router.with_state(self.0.clone()).oneshot(request).await.unwrap().into_parts();
            Answer {
                status: head.status.as_u16(),
                content_type: header_text(head.headers.get("content-type").map(|it| it.as_bytes())),
                body: String::from_utf8(body.collect().await.unwrap().to_bytes().into()).unwrap(),
            }
        }
    }
}

mod in_actix {
    use actix_web::test::{TestRequest, call_service, init_service, read_body};
    use actix_web::{App, HttpRequest, web};

    use super::*;

    application!(
        actix,
        HttpRequest,
        |it: &HttpRequest| it.query_string().ends_with("german"),
        tokio::test
    );

    struct Site(Database);

    impl Site {
        async fn get(&self, address: &str, accept: &str) -> Answer {
            self.call(TestRequest::get().uri(address).insert_header(("accept", accept))).await
        }

        async fn send(&self, request: Request) -> Answer {
            self.call(request.to_actix()).await
        }

        async fn call(&self, request: TestRequest) -> Answer {
            async fn member(
                database: web::Data<Database>,
                id: web::Path<u32>,
                body: Submission,
            ) -> Result<String, PageError> {
                edit(&database, *id, body).await
            }
            let app = App::new().app_data(web::Data::new(self.0.clone())).wrap(layout());
            let app = app.route("/members/{id}", web::to(member)).route("/list", web::to(list));
            let app = init_service(app.route("/whole", web::to(whole))).await;
            let response = call_service(&app, request.to_request()).await;
            Answer {
                status: response.status().as_u16(),
                content_type: header_text(
                    response.headers().get("content-type").map(|it| it.as_bytes()),
                ),
                body: String::from_utf8(read_body(response).await.into()).unwrap(),
            }
        }
    }
}
