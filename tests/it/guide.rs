//! The program that docs/guide.md builds does what the guide says.

#![allow(dead_code, reason = "each step has a `main`")]

include!(concat!(env!("OUT_DIR"), "/guide.rs"));

async fn send(app: &Router, path: &str, body: Option<&str>) -> (u16, String) {
    use http_body_util::BodyExt;
    use tower::ServiceExt;

    let request =
        axum::extract::Request::builder().uri(path).method(body.map_or("GET", |_| "POST"));
    let request = request.header("content-type", "application/x-www-form-urlencoded");
    let response = app
        .clone()
        .oneshot(request.body(body.unwrap_or_default().to_owned()).unwrap())
        .await
        .unwrap();
    let (head, body) = response.into_parts();
    (
        head.status.as_u16(),
        String::from_utf8_lossy(&body.collect().await.unwrap().to_bytes()).into(),
    )
}

#[tokio::test]
async fn a_talk_is_proposed_refused_and_edited() {
    let (app, post) =
        (routes(), |title| format!("~page=1&title={title}&summary=x&level=Expert&speakers[0]=a"));
    assert!(send(&app, "/", None).await.1.contains("What is it about?"));
    assert_eq!(send(&app, "/", Some(&post("Owls"))).await.0, 422);
    for title in ["Owls at night", "Larks by day"] {
        assert_eq!(send(&app, "/", Some(&post(title))).await.0, 303);
    }
    for path in ["/", "/talks/1"] {
        let (status, page) = send(&app, path, Some(&post("Owls at night"))).await;
        assert!(status == 422 && page.contains("Another talk has this title"), "{page}");
    }
    assert_eq!(
        send(&app, "/talks/0", Some(&(post("Owls at night") + "&status=Accepted"))).await.0,
        303
    );
    let page = send(&app, "/talks/0", None).await.1;
    assert!(
        page.contains(r#"value="Owls at night""#) && page.contains(r#"value="Proposed""#),
        "{page}"
    );
    assert_eq!(send(&app, "/talks/2", None).await.0, 404);
}
