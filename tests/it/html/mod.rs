//! A form as HTML, filled in as a browser without script would.

mod buttons;
mod conflicts;
mod editing;
mod layout;
mod limits;
mod lookups;
mod markup;
mod records;
mod refusals;
mod steps;
mod templates;
mod testing;
mod uploads;

use jsonform::html::Html;
use jsonform::testing::{Page, Request};
use serde::de::DeserializeOwned;

use crate::support::*;

fn urlencoded(page: &Page) -> Vec<u8> {
    page.submit().with_multipart(false).bytes()
}

/// Someone at a form, whose server draws it again until it takes it.
struct Visit<T> {
    form: Form<T>,
    page: Page,
    markup: String,
    status: u16,
}

impl<T: JsonForm + DeserializeOwned + Send + std::fmt::Debug> Visit<T> {
    fn new(form: Form<T>) -> Self {
        let markup = form.html().to_string();
        Self { form, page: Page::new(&markup), markup, status: 200 }
    }

    fn show(&mut self, html: &Html) {
        (self.markup, self.status) = (html.to_string(), html.status());
        self.page = Page::new(&self.markup);
    }

    #[track_caller]
    fn fill(&mut self, texts: &[(&str, &str)]) -> &mut Self {
        texts.iter().for_each(|(name, text)| _ = self.page.fill(name, text));
        self
    }

    /// Presses a button that only changes the page.
    #[track_caller]
    fn press(&mut self, button: &str) -> &mut Self {
        let errors = self.answer(self.page.press(button));
        assert!(errors.iter().any(|it| it.code() == "notSubmitted"), "{errors}");
        assert_eq!((self.status, self.summary()), (200, vec![]));
        self
    }

    #[track_caller]
    fn refused(&mut self) -> Errors {
        self.answer(self.page.submit())
    }

    /// Sends a request that saves nothing, and shows the page that comes back.
    #[track_caller]
    fn answer(&mut self, request: Request) -> Errors {
        let body = request.with_multipart(true).body();
        let errors = read_now(&self.form, &body).unwrap_err();
        self.show(&self.form.html_from(&body, errors.clone()));
        errors
    }

    #[track_caller]
    fn submit(&self) -> T {
        read_now(&self.form, &self.page.submit().with_multipart(true).body()).unwrap()
    }

    fn summary(&self) -> Vec<String> {
        self.page.errors()
    }

    #[track_caller]
    fn attribute(&self, name: &str, attribute: &str) -> Option<&str> {
        self.page.select(&format!("[name='{name}']:not([type=hidden])"))[0].attribute(attribute)
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Order {
    #[form(help = "Who orders", min_length = 2)]
    customer: String,
    express: bool,
    #[form(when(field = express), required)]
    phone: Option<String>,
    #[form(min_items = 1, max_items = 3)]
    lines: Vec<Line>,
    address: Option<Address>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Line {
    sku: String,
    #[form(min = 1, default = 1)]
    count: u8,
}

#[derive(Clone, Debug, PartialEq, Deserialize, JsonForm)]
struct Address {
    city: String,
}

fn line(sku: &str, count: u8) -> Line {
    Line { sku: sku.into(), count }
}
