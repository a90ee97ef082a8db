//! A plain HTML form with files, served by axum and by actix-web. It prints the address of each.
//!
//! `cargo run --package jsonform-demo --features actix --bin uploads`

use std::net::{Ipv4Addr, TcpListener};

use actix_web::{App, HttpResponse, HttpServer, web};
use axum::response::Html;
use jsonform::{File, JsonForm};
use serde::Deserialize;

const PAGE: &str = r#"<!doctype html>
<meta charset="utf-8"><title>Album</title><link rel="icon" href="data:,">
<form method="post" enctype="multipart/form-data">
  <p><label>Title <input name="title"></label>
  <p><label>Cover <input name="cover" type="file"></label>
  <p><label>Photos <input name="photos" type="file" multiple></label>
  <p><label>Caption <input name="pages[0][caption]"></label>
     <label>Scan <input name="pages[0][scan]" type="file"></label>
  <p><button>Send</button>
</form>"#;

#[derive(Debug, Deserialize, JsonForm)]
struct Album {
    title: String,
    cover: Option<File>,
    #[form(items(accept = ["image/*"], max_size = 5_000_000))]
    photos: Vec<File>,
    pages: Vec<Page>,
}

#[derive(Debug, Deserialize, JsonForm)]
struct Page {
    caption: String,
    scan: File,
}

/// Each file comes with the sum of its bytes.
fn receipt(album: &Album) -> String {
    let scans = album.pages.iter().map(|page| (page.caption.as_str(), &page.scan));
    let files = album.cover.iter().chain(&album.photos).map(|file| (album.title.as_str(), file));
    let line = |(place, file): (&str, &File)| {
        format!("{place}: {file:?} {}\n", file.bytes().iter().map(|&it| u64::from(it)).sum::<u64>())
    };
    files.chain(scans).map(line).collect()
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    let for_axum = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let for_actix = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    println!("http://{} http://{}", for_axum.local_addr()?, for_actix.local_addr()?);

    let read = async |jsonform::axum::Valid(album)| receipt(&album);
    let router = axum::Router::new().route("/", axum::routing::get(Html(PAGE)).post(read));
    let actix = HttpServer::new(|| {
        let show = async || HttpResponse::Ok().content_type("text/html").body(PAGE);
        let read = async |jsonform::actix::Valid(album)| receipt(&album);
        App::new().service(web::resource("/").get(show).post(read))
    });
    tokio::spawn(axum::serve(for_axum, router).into_future());
    actix.workers(1).listen(for_actix)?.run().await
}
