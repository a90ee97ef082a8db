//! A page that a test fills in.

use std::fmt;

use scraper::Html;

use super::element::{Element, select};
use super::inputs::{Input, Kind, Posted, form_number, inputs_of};
use super::path;
use super::request::Request;

/// An HTML page whose form a test fills in and submits, as a browser without script would.
///
/// ```
/// use jsonform::JsonForm;
/// use jsonform::testing::Page;
///
/// #[derive(Debug, serde::Deserialize, JsonForm)]
/// struct SignUp {
///     #[form(min_length = 2)]
///     name: String,
/// }
///
/// let form = SignUp::form();
/// let request = Page::new(form.html()).fill("Name", "A").press("Submit");
/// let errors = form.read(&request.body()).unwrap_err();
///
/// let answer = Page::new(form.html_from(&request.body(), errors));
/// assert_eq!(answer.errors(), ["Name: Must be at least 2 characters"]);
/// ```
///
/// The argument `field` is an input's label, such as `Name`, or its path, such as `lines[0].sku` or
/// `/lines/0/sku`. A label must belong to only one input.
///
/// The methods panic if an input, an option or a button is not there, and list what the page has.
#[derive(Clone)]
pub struct Page {
    document: Html,
    address: String,
    inputs: Vec<Input>,
}

/// # Filling in
impl Page {
    /// Parses a response's body, or an [`Html`](crate::html::Html).
    pub fn new(html: impl fmt::Display) -> Self {
        let document = Html::parse_document(&html.to_string());
        Self { inputs: inputs_of(&document), document, address: "/".into() }
    }

    /// Sets the page's own URL, which a form without an `action` posts to. By default it is `/`.
    #[must_use]
    pub fn at(self, address: &str) -> Self {
        Self { address: address.into(), ..self }
    }

    /// Types a text into an input, or picks the option that has this text as its title or value.
    #[track_caller]
    pub fn fill(&mut self, field: &str, text: &str) -> &mut Self {
        let input = self.open_input(field);
        input.posted = vec![Posted::Text(match input.kind {
            Kind::Options { .. } => input.option(text),
            Kind::File { .. } => panic!("{field} takes a file, so use `attach`"),
            Kind::Line if text.contains(['\r', '\n']) => panic!("{field} has only one line"),
            Kind::Line | Kind::Lines | Kind::Hidden => text.into(),
        })];
        self
    }

    /// Selects exactly these options, by their titles or values, in a field that takes several.
    #[track_caller]
    pub fn pick(&mut self, field: &str, options: &[&str]) -> &mut Self {
        let input = self.open_input(field);
        assert!(
            input.kind == Kind::Options { is_multiple: true },
            "{field} does not take several options"
        );
        input.posted.clear();
        for option in options {
            input.posted.push(Posted::Text(input.option(option)));
        }
        self
    }

    /// Ticks a checkbox, or unticks it.
    #[track_caller]
    pub fn tick(&mut self, field: &str, is_ticked: bool) -> &mut Self {
        let input = self.open_input(field);
        let (Kind::Options { is_multiple: true }, [only]) = (input.kind, &input.offers[..]) else {
            panic!("{field} is not one checkbox");
        };
        input.posted = Vec::from_iter(is_ticked.then(|| Posted::Text(only.value.clone())));
        self
    }

    /// Picks a file. For a list of files, each call adds one.
    #[track_caller]
    pub fn attach(
        &mut self,
        field: &str,
        name: &str,
        media_type: &str,
        content: impl Into<Vec<u8>>,
    ) -> &mut Self {
        let input = self.open_input(field);
        match input.kind {
            Kind::File { is_multiple: true } => {}
            Kind::File { is_multiple: false } => input.posted.clear(),
            _ => panic!("{field} does not take a file"),
        }
        input.posted.push(Posted::File {
            name: name.into(),
            media_type: media_type.into(),
            content: content.into(),
        });
        self
    }

    /// Posts these texts for a path or under any other name, even if the page has no such input or
    /// option. Use it to test that the server does not trust the page.
    pub fn forge(&mut self, field: &str, texts: &[&str]) -> &mut Self {
        let found =
            self.named(field, |_| true).first().map(|&index| self.inputs[index].name.clone());
        let name = found.unwrap_or_else(|| field.into());
        let posted = texts.iter().map(|text| Posted::Text((*text).into())).collect();
        let mut of_name = self.inputs.iter_mut().filter(|it| it.name == name);
        if let Some(first) = of_name.next() {
            first.posted = posted;
            of_name.for_each(|other| other.posted.clear());
        } else {
            self.inputs.push(Input::hidden(self.drawn_form(), name, posted));
        }
        self
    }

    /// The request that pressing a button sends. `button` is its text, or the name that a screen
    /// reader gives it, such as `Remove: Line 2`.
    #[track_caller]
    pub fn press(&self, button: &str) -> Request {
        let buttons = self.select(BUTTONS);
        let mut found = Vec::from_iter(buttons.iter().filter(|it| name_of_button(it) == button));
        if found.is_empty() {
            found.extend(buttons.iter().filter(|it| it.words() == button));
        }
        let [found] = found[..] else {
            panic!("there is not one button {button:?}, but {:?}", self.buttons())
        };
        self.request(form_number(*found, &self.select("form")), Some(*found))
    }

    /// The request that the submit button of jsonform's form sends. In a form with steps, that may
    /// be the button "Next".
    #[track_caller]
    pub fn submit(&self) -> Request {
        self.request(self.drawn_form(), None)
    }
}

/// # Reading
impl Page {
    /// The lines of the summary of errors, such as `Name: This field is required`.
    pub fn errors(&self) -> Vec<String> {
        self.select("form [role=alert] li").iter().map(Element::words).collect()
    }

    /// The error messages beside one input.
    #[track_caller]
    pub fn errors_at(&self, field: &str) -> Vec<String> {
        let ids = &self.inputs[self.visible(field)].descriptions;
        let is_wanted = |it: &&Element<'_>| ids.iter().any(|id| it.attribute("id") == Some(id));
        let paragraphs = self.select("[id$='--errors']");
        // The first child only tells a screen reader that these are errors.
        let children = paragraphs.iter().filter(is_wanted).flat_map(|it| it.0.children());
        children.filter_map(|it| Some(it.value().as_text()?.to_string())).collect()
    }

    /// What an input would post. Several values have commas between them.
    #[track_caller]
    pub fn value(&self, field: &str) -> String {
        let mut found = self.named(field, |_| true);
        if found.is_empty() {
            found.push(self.visible(field));
        }
        Vec::from_iter(found.into_iter().flat_map(|index| self.inputs[index].texts())).join(",")
    }

    /// Whether the page shows an input for the field.
    pub fn shows(&self, field: &str) -> bool {
        !self.all_visible(field).is_empty()
    }

    /// The names of the buttons, as a screen reader gives them, such as `Remove: Line 2`.
    pub fn buttons(&self) -> Vec<String> {
        self.select(BUTTONS).iter().map(name_of_button).collect()
    }

    /// The elements that a CSS selector finds in the page's HTML. Filling in does not change them.
    #[track_caller]
    pub fn select(&self, selector: &str) -> Vec<Element<'_>> {
        select(&self.document, selector)
    }

    /// The text of each element that a CSS selector finds.
    #[track_caller]
    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.select(selector).iter().map(Element::text).collect()
    }
}

impl Page {
    /// The indices of the inputs with this name, or else with this path.
    fn named(&self, field: &str, counts: fn(&Input) -> bool) -> Vec<usize> {
        let exact = self.indices(|it| counts(it) && it.name == field);
        if !exact.is_empty() {
            return exact;
        }
        self.indices(|it| counts(it) && path::is_at(it, field, &self.inputs))
    }

    fn all_visible(&self, field: &str) -> Vec<usize> {
        let is_visible = |input: &Input| input.kind != Kind::Hidden;
        let labelled =
            self.indices(|it| is_visible(it) && it.labels.iter().any(|label| label == field));
        if labelled.is_empty() { self.named(field, is_visible) } else { labelled }
    }

    fn indices(&self, fits: impl Fn(&Input) -> bool) -> Vec<usize> {
        (0..self.inputs.len()).filter(|&index| fits(&self.inputs[index])).collect()
    }

    #[track_caller]
    fn visible(&self, field: &str) -> usize {
        let describe = |input: &Input| {
            format!("{:?} ({})", input.labels.first().map_or("", |it| it), input.name)
        };
        match &self.all_visible(field)[..] {
            &[index] => index,
            [] => {
                let all = self.inputs.iter().filter(|it| it.kind != Kind::Hidden).map(describe);
                panic!("the page shows no input {field:?}, but {}", Vec::from_iter(all).join(", "))
            }
            several => {
                let all =
                    Vec::from_iter(several.iter().map(|&index| describe(&self.inputs[index])));
                panic!("several inputs are called {field:?}, so use a path: {}", all.join(", "))
            }
        }
    }

    #[track_caller]
    fn open_input(&mut self, field: &str) -> &mut Input {
        let index = self.visible(field);
        assert!(!self.inputs[index].is_locked, "{field} is read-only");
        &mut self.inputs[index]
    }

    /// The number of the first form that jsonform has drawn.
    fn drawn_form(&self) -> Option<usize> {
        self.inputs.iter().find(|it| it.name == "~page")?.form
    }

    #[track_caller]
    fn request(&self, form: Option<usize>, button: Option<Element<'_>>) -> Request {
        let Some(number) = form else { panic!("there is no form to send") };
        let inputs = self.inputs.iter().filter(|it| it.form == form && !it.name.is_empty());
        Request::new(&self.address, self.select("form")[number], inputs, button)
    }
}

/// The selector for the buttons that submit. A button that is hidden from screen readers is only
/// there for the Enter key.
const BUTTONS: &str =
    "button:not([type=button], [type=reset], [aria-hidden=true], [disabled]), input[type=submit]";

fn name_of_button(button: &Element<'_>) -> String {
    let text = if button.tag() == "input" { button.attribute("value") } else { None };
    button.attribute("aria-label").or(text).map_or_else(|| button.words(), Into::into)
}

/// Writes the page's HTML, as it was drawn.
impl fmt::Debug for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.document.html())
    }
}
