//! A drawn edit form in a browser's tab, and the secrets that its person has typed into it.

use jsonform::Errors;

use jsonform::testing::{Element, Page};

use crate::wire::urlencoded;

/// Reads a post, and gives the errors and the page to send back unless the post is accepted.
pub type Server<'s> = dyn Fn(&str) -> Option<(Errors, String)> + 's;

pub struct Tab<'t> {
    server: &'t Server<'t>,
    pub page: Page,
    secrets: Vec<Secret>,
    /// What was done, for the message of a failure.
    pub log: Vec<String>,
}

struct Secret {
    input: String,
    text: String,
    state: State,
}

#[derive(PartialEq)]
enum State {
    OnPage,
    /// The page was drawn again without it.
    Wiped,
    /// The summary has asked for it since.
    AskedFor,
}

impl<'t> Tab<'t> {
    pub fn new(markup: &str, server: &'t Server<'t>) -> Self {
        Self { server, page: Page::new(markup), secrets: Vec::new(), log: Vec::new() }
    }

    pub fn fill(&mut self, input: &str, text: &str, is_secret: bool) {
        self.log.push(format!("fill {input} with {text:?}"));
        let is_checkbox = input_named(&self.page, input).attribute("type") == Some("checkbox");
        self.secrets.retain(|secret| secret.input != input);
        if is_checkbox && text == "false" {
            self.page.forge(input, &[]);
            return;
        }
        self.page.forge(input, &[text]);
        if is_secret {
            self.secrets.push(Secret {
                input: input.into(),
                text: text.into(),
                state: State::OnPage,
            });
        }
    }

    /// Whether a button has this value, such as `add:lines`.
    pub fn has_button(&self, value: &str) -> bool {
        self.page.select("button").iter().any(|it| it.attribute("value") == Some(value))
    }

    /// Whether an input with this name can be seen, and has something in it.
    pub fn is_filled(&self, name: &str) -> bool {
        let inputs = self.page.select("[name]:not([type=hidden])");
        inputs.iter().any(|it| it.attribute("name") == Some(name))
            && !self.page.value(name).is_empty()
    }

    /// Presses a button such as `add:lines`.
    pub fn press(&mut self, verb: &str, name: &str) {
        let button = format!("{verb}:{name}");
        assert!(self.has_button(&button), "no button {button} after {:#?}", self.log);
        self.log.push(button.clone());
        self.page.forge("~do", &[&button]);
        let errors = self.post().expect("a button does not save");
        assert!(errors.iter().all(|it| it.code() == "notSubmitted"), "{errors}");
    }

    /// Submits, and says whether that has saved. A secret that was wiped must be asked for.
    pub fn submit(&mut self) -> bool {
        self.log.push("submit".into());
        let wiped = self.secrets.iter().filter(|secret| secret.state == State::Wiped);
        let wiped: Vec<_> = wiped.map(|secret| secret.input.clone()).collect();
        let errors = self.post();
        self.log.extend(errors.iter().map(Errors::to_string));
        for secret in self.secrets.iter_mut().filter(|secret| wiped.contains(&secret.input)) {
            assert!(errors.is_some(), "saved without {} after {:#?}", secret.input, self.log);
            // The secret's switch has been wiped too, so `when` hides it. The summary has the switch.
            if !self.page.shows(&secret.input) {
                continue;
            }
            let link =
                format!("#{}", input_named(&self.page, &secret.input).attribute("id").unwrap());
            let is_linked = self
                .page
                .select("[role=alert] a")
                .iter()
                .any(|it| it.attribute("href") == Some(&link));
            assert!(is_linked, "the summary lacks {} after {:#?}", secret.input, self.log);
            secret.state = State::AskedFor;
        }
        errors.is_none()
    }

    pub fn retype_secrets(&mut self) {
        for secret in &mut self.secrets {
            // Its switch may have been wiped too, and then a person would first press "Update".
            self.page.forge(&secret.input, &[&secret.text]);
            secret.state = State::OnPage;
        }
    }

    /// Follows the inputs of the rows of `list` to their new numbers. `None` is for a removed row.
    pub fn renumber(&mut self, list: &str, new_number: impl Fn(usize) -> Option<usize>) {
        self.secrets.retain_mut(|secret| {
            let below =
                secret.input.strip_prefix(&format!("{list}[")).and_then(|it| it.split_once(']'));
            let Some((row, rest)) = below else { return true };
            let Some(row) = new_number(row.parse().unwrap()) else { return false };
            secret.input = format!("{list}[{row}]{rest}");
            true
        });
    }

    /// The person no longer means what they have typed in the value with this name.
    pub fn abandon(&mut self, name: &str) {
        self.secrets.retain(|secret| !secret.input.starts_with(&format!("{name}[")));
    }

    fn post(&mut self) -> Option<Errors> {
        let (errors, markup) = (self.server)(&urlencoded(&self.page))?;
        self.page = Page::new(&markup);
        for secret in self.secrets.iter_mut().filter(|secret| secret.state == State::OnPage) {
            secret.state = State::Wiped;
        }
        Some(errors)
    }
}

#[track_caller]
fn input_named<'p>(page: &'p Page, name: &str) -> Element<'p> {
    let inputs = page.select("[name]:not([type=hidden])");
    let found = inputs.into_iter().find(|it| it.attribute("name") == Some(name));
    found.unwrap_or_else(|| panic!("there is no input {name} in {page:?}"))
}
