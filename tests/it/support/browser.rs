//! What a browser without script posts for a page. `web/test/html.test.ts` has a real one.

use scraper::{ElementRef, Html, Selector};
use url::form_urlencoded::Serializer;

pub struct Browser {
    page: Html,
    pairs: Vec<(String, Posted)>,
}

enum Posted {
    Text(String),
    /// Its name and content. An untouched picker has neither.
    File(String, String),
}

impl Browser {
    pub fn new(markup: &str) -> Self {
        let mut browser = Self { page: Html::parse_document(markup), pairs: Vec::new() };
        let controls = browser.all("input[name], select[name], textarea[name]");
        let enabled = controls.into_iter().filter(|it| it.attr("disabled").is_none());
        let named = |control: ElementRef<'_>| {
            let name = control.attr("name").unwrap().to_owned();
            posted(control).into_iter().map(move |it| (name.clone(), it))
        };
        browser.pairs = enabled.flat_map(named).collect();
        browser
    }

    pub fn all(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.page.select(&Selector::parse(selector).unwrap()).collect()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.all(selector).iter().map(|it| it.text().collect()).collect()
    }

    #[track_caller]
    pub fn input(&self, name: &str) -> ElementRef<'_> {
        let found = self.visible_input(name);
        found.unwrap_or_else(|| panic!("there is no input {name} in {}", self.page.html()))
    }

    pub fn visible_input(&self, name: &str) -> Option<ElementRef<'_>> {
        self.all("[name]:not([type=hidden])").into_iter().find(|it| it.attr("name") == Some(name))
    }

    /// What would be posted under a name.
    pub fn value(&self, name: &str) -> String {
        let texts = self.pairs.iter().filter(|it| it.0 == name).filter_map(|it| match &it.1 {
            Posted::Text(text) => Some(text.as_str()),
            Posted::File(..) => None,
        });
        Vec::from_iter(texts).join(",")
    }

    /// Types into an input that can be seen, or picks an option.
    #[track_caller]
    pub fn fill(&mut self, name: &str, text: &str) {
        self.input(name);
        self.forge(name, &[text]);
    }

    /// Posts these texts under a name, whatever the page has.
    pub fn forge(&mut self, name: &str, texts: &[&str]) {
        self.pairs.retain(|it| it.0 != name);
        self.pairs.extend(texts.iter().map(|it| (name.into(), Posted::Text((*it).into()))));
    }

    #[track_caller]
    pub fn upload(&mut self, name: &str, file_name: &str, content: &str) {
        assert_eq!(self.input(name).attr("type"), Some("file"));
        self.pairs.retain(|it| {
            it.0 != name || !matches!(&it.1, Posted::File(name, _) if name.is_empty())
        });
        self.pairs.push((name.into(), Posted::File(file_name.into(), content.into())));
    }

    /// Adds what the one button with this accessible name posts.
    #[track_caller]
    pub fn press(&mut self, label: &str) {
        let buttons = self.all("button");
        let named: Vec<_> =
            buttons.iter().filter(|it| it.attr("aria-label") == Some(label)).collect();
        let [button] = named[..] else { panic!("not one {label} in {:?}", self.buttons()) };
        let [name, value] = ["name", "value"].map(|it| button.attr(it).unwrap().to_owned());
        self.pairs.push((name, Posted::Text(value)));
    }

    /// Whether a button has this value, such as `add:lines`.
    #[allow(dead_code, reason = "only the generated tests know buttons by value")]
    pub fn has_button(&self, value: &str) -> bool {
        self.all("button").iter().any(|it| it.attr("value") == Some(value))
    }

    pub fn buttons(&self) -> Vec<&str> {
        self.all("button").iter().filter_map(|it| it.attr("aria-label")).collect()
    }

    pub fn urlencoded(&self) -> String {
        let pairs = self.pairs.iter().map(|(name, posted)| match posted {
            Posted::Text(text) | Posted::File(text, _) => (name, with_cr_lf(text)),
        });
        Serializer::new(String::new()).extend_pairs(pairs).finish()
    }

    /// With the boundary `cut`.
    pub fn multipart(&self) -> String {
        let part = |(name, posted): &(String, Posted)| {
            let rest = match posted {
                Posted::Text(text) => format!("\r\n\r\n{}", with_cr_lf(text)),
                Posted::File(name, content) => {
                    format!("; filename=\"{name}\"\r\nContent-Type: text/plain\r\n\r\n{content}")
                }
            };
            format!("--cut\r\nContent-Disposition: form-data; name=\"{name}\"{rest}\r\n")
        };
        self.pairs.iter().map(part).collect::<String>() + "--cut--\r\n"
    }
}

fn posted(control: ElementRef<'_>) -> Vec<Posted> {
    let value = |it: ElementRef<'_>| it.attr("value").unwrap_or_default().to_owned();
    let texts = match (control.value().name(), control.attr("type")) {
        ("textarea", _) => vec![control.text().collect()],
        ("select", _) => {
            let options: Vec<_> = control.select(&Selector::parse("option").unwrap()).collect();
            let picked: Vec<_> =
                options.iter().filter(|it| it.attr("selected").is_some()).collect();
            let first =
                options.first().filter(|_| picked.is_empty() && control.attr("multiple").is_none());
            picked.into_iter().chain(first).map(|it| value(*it)).collect()
        }
        (_, Some("file")) => return vec![Posted::File(String::new(), String::new())],
        (_, Some("checkbox" | "radio")) => {
            Vec::from_iter(control.attr("checked").map(|_| value(control)))
        }
        (_, Some("hidden")) => vec![value(control)],
        _ => vec![value(control).replace(['\r', '\n'], "")],
    };
    texts.into_iter().map(Posted::Text).collect()
}

fn with_cr_lf(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n")
}
