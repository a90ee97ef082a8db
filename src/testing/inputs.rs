//! The inputs of a page, and what they hold.

use std::collections::HashMap;

use scraper::Html;

use super::element::{Element, select};

/// What is posted under a name.
#[derive(Clone, Debug)]
pub(super) enum Posted {
    Text(String),
    /// An untouched picker posts one that has no name and no content.
    File {
        name: String,
        media_type: String,
        content: Vec<u8>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Line,
    Lines,
    Hidden,
    File {
        is_multiple: bool,
    },
    /// A `select`, or the radio buttons or checkboxes that share a name.
    Options {
        is_multiple: bool,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Offer {
    pub title: String,
    pub value: String,
}

#[derive(Clone, Debug)]
pub(super) struct Input {
    /// The number of its `form` on the page.
    pub form: Option<usize>,
    /// Empty for a disabled input, which is not posted.
    pub name: String,
    pub kind: Kind,
    pub labels: Vec<String>,
    /// The ids of what describes it, or the group around it.
    pub descriptions: Vec<String>,
    pub is_locked: bool,
    pub offers: Vec<Offer>,
    pub posted: Vec<Posted>,
}

/// The inputs in the order of the page.
pub(super) fn inputs_of(document: &Html) -> Vec<Input> {
    let forms = select(document, "form");
    let labels = select(document, "label[for]");
    let labels: HashMap<_, _> = labels.into_iter().map(|it| (it.attribute("for"), it)).collect();
    let (mut inputs, mut option_groups) = (Vec::<Input>::new(), HashMap::new());
    for element in select(document, "input:not([type=submit], [type=button]), select, textarea") {
        let around = element.ancestors().find(|it| it.tag() == "label");
        let label = labels.get(&element.attribute("id")).copied().or(around);
        let input = Input::of(element, label, form_number(element, &forms));
        let is_box = element.tag() == "input" && matches!(input.kind, Kind::Options { .. });
        let index = match is_box && !input.name.is_empty() {
            true => *option_groups.entry((input.form, input.name.clone())).or_insert(inputs.len()),
            false => inputs.len(),
        };
        match inputs.get_mut(index) {
            Some(group) => group.join(input),
            None => inputs.push(input),
        }
    }
    inputs
}

pub(super) fn form_number(element: Element<'_>, forms: &[Element<'_>]) -> Option<usize> {
    match element.attribute("form") {
        Some(id) => forms.iter().position(|it| it.attribute("id") == Some(id)),
        None => element.form().and_then(|form| forms.iter().position(|it| it.0 == form.0)),
    }
}

impl Input {
    pub fn hidden(form: Option<usize>, name: String, posted: Vec<Posted>) -> Self {
        let (labels, descriptions, offers) = Default::default();
        Self {
            form,
            name,
            kind: Kind::Hidden,
            labels,
            descriptions,
            is_locked: false,
            offers,
            posted,
        }
    }

    fn of(element: Element<'_>, label: Option<Element<'_>>, form: Option<usize>) -> Self {
        let attribute = |name| element.attribute(name).unwrap_or_default();
        let mut input = Self {
            form,
            name: if element.has("disabled") { "" } else { attribute("name") }.into(),
            kind: if element.tag() == "textarea" { Kind::Lines } else { Kind::Line },
            labels: label.iter().flat_map(Element::label_texts).collect(),
            descriptions: Vec::new(),
            is_locked: element.has("disabled") || element.has("readonly"),
            offers: Vec::new(),
            posted: Vec::new(),
        };
        let (is_multiple, value) = (element.has("multiple"), attribute("value"));
        match (element.tag(), attribute("type")) {
            ("textarea", _) => input.posted.push(Posted::Text(element.text())),
            ("select", _) => input.read_select(element),
            (_, "checkbox" | "radio") => input.read_box(element),
            (_, "file") => input.kind = Kind::File { is_multiple },
            (_, "hidden") => {
                (input.kind, input.posted) = (Kind::Hidden, vec![Posted::Text(value.into())])
            }
            _ => input.posted.push(Posted::Text(value.replace(['\r', '\n'], ""))),
        }
        input.read_aria(element);
        input
    }

    fn read_aria(&mut self, element: Element<'_>) {
        self.labels.extend(element.attribute("aria-label").map(Into::into));
        let ids = element.attribute("aria-describedby").unwrap_or_default();
        self.descriptions.extend(ids.split_whitespace().map(Into::into));
    }

    fn read_select(&mut self, element: Element<'_>) {
        let (options, is_multiple) = (element.select("option"), element.has("multiple"));
        for option in &options {
            let value = option.attribute("value").map_or_else(|| option.words(), Into::into);
            self.posted.extend(option.has("selected").then(|| Posted::Text(value.clone())));
            self.offers.push(Offer { title: option.words(), value });
        }
        if self.posted.is_empty() && !is_multiple {
            self.posted.extend(self.offers.first().map(|it| Posted::Text(it.value.clone())));
        }
        self.kind = Kind::Options { is_multiple };
    }

    /// A lone checkbox is known by its own label. Radio buttons and a set of checkboxes are known by
    /// that of the group around them.
    fn read_box(&mut self, element: Element<'_>) {
        let value = element.attribute("value").unwrap_or("on").to_owned();
        let is_checkbox = element.attribute("type") == Some("checkbox");
        let title = self.labels.first().map(String::as_str).or(element.attribute("aria-label"));
        self.offers.push(Offer { title: title.unwrap_or_default().into(), value: value.clone() });
        self.posted.extend(element.has("checked").then_some(Posted::Text(value)));
        self.kind = Kind::Options { is_multiple: is_checkbox };
        if is_checkbox && element.attribute("value").is_none_or(|it| it == "true") {
            return;
        }
        self.labels.clear();
        let is_about_this = |group: &Element<'_>| {
            let others =
                group.select("input[name]:not([type=hidden], [type=search]), select, textarea");
            others.iter().all(|it| it.attribute("name") == element.attribute("name"))
        };
        let groups = element
            .ancestors()
            .filter(|it| it.tag() == "fieldset" || it.attribute("role") == Some("group"));
        for group in Vec::from_iter(groups.take_while(is_about_this)) {
            self.labels
                .extend(group.select(":scope > legend").iter().flat_map(Element::label_texts));
            self.read_aria(group);
        }
    }

    fn join(&mut self, further_box: Self) {
        self.offers.extend(further_box.offers);
        self.posted.extend(further_box.posted);
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.posted.iter().filter_map(|posted| match posted {
            Posted::Text(text) => Some(text.as_str()),
            Posted::File { .. } => None,
        })
    }

    /// The value of the option with this title, or else with this value.
    #[track_caller]
    pub fn option(&self, wanted: &str) -> String {
        let titled = Vec::from_iter(self.offers.iter().filter(|it| it.title == wanted));
        match (&titled[..], self.offers.iter().find(|it| it.value == wanted)) {
            (&[offer], _) | (_, Some(offer)) => offer.value.clone(),
            _ => {
                let titles = Vec::from_iter(self.offers.iter().map(|it| &it.title));
                panic!("{} has not one option {wanted:?}, but {titles:?}", self.name)
            }
        }
    }
}
