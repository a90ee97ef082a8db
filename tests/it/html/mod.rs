//! A form as HTML, filled in as a browser without script would.

#[path = "../support/browser.rs"]
mod browser;
mod buttons;
mod editing;
mod layout;
mod limits;
mod lookups;
mod markup;
mod records;
mod refusals;

use jsonform::html::Html;
use serde::de::DeserializeOwned;

use self::browser::Browser;
use crate::support::*;

const MULTIPART: &str = "multipart/form-data; boundary=cut";

/// Someone at a form, whose server draws it again until it takes it.
struct Visit<T> {
    form: Form<T>,
    page: Browser,
    markup: String,
    status: u16,
}

impl<T: JsonForm + DeserializeOwned + Send + std::fmt::Debug> Visit<T> {
    fn new(form: Form<T>) -> Self {
        let markup = form.html().to_string();
        Self { form, page: Browser::new(&markup), markup, status: 200 }
    }

    fn show(&mut self, html: &Html) {
        (self.markup, self.status) = (html.to_string(), html.status());
        self.page = Browser::new(&self.markup);
    }

    #[track_caller]
    fn fill(&mut self, texts: &[(&str, &str)]) -> &mut Self {
        texts.iter().for_each(|(name, text)| self.page.fill(name, text));
        self
    }

    #[track_caller]
    fn press(&mut self, button: &str) -> &mut Self {
        self.page.press(button);
        assert_eq!(self.refused().iter().next().unwrap().code(), "notSubmitted");
        assert_eq!((self.status, self.summary()), (200, vec![]));
        self
    }

    #[track_caller]
    fn refused(&mut self) -> Errors {
        let body = Body::http(MULTIPART, self.page.multipart());
        let errors = read_now(&self.form, &body).unwrap_err();
        self.show(&self.form.html_from(&body, errors.clone()));
        errors
    }

    #[track_caller]
    fn submit(&self) -> T {
        read_now(&self.form, &Body::http(MULTIPART, self.page.multipart())).unwrap()
    }

    fn summary(&self) -> Vec<String> {
        self.page.texts("[role=alert] li")
    }

    #[track_caller]
    fn attribute(&self, name: &str, attribute: &str) -> Option<&str> {
        self.page.input(name).attr(attribute)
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
