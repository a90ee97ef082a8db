//! What the tests know of a generated form, besides its type.

use std::fmt::Debug;

use jsonform::{Form, JsonForm};
use serde::de::DeserializeOwned;

use crate::specimen::{Dice, Specimen};

pub trait Subject: Specimen + JsonForm + DeserializeOwned + PartialEq + Debug + Send {}

impl<T: Specimen + JsonForm + DeserializeOwned + PartialEq + Debug + Send> Subject for T {}

#[derive(Clone, Copy)]
pub struct Case {
    pub seed: u64,
    /// The fields that the form is to remove.
    pub removed: &'static [&'static str],
    /// The fields that a `when`, `requires`, `after` or `not_before` reads.
    pub related: &'static [&'static str],
}

impl Case {
    pub fn dice(self, round: u64) -> Dice {
        Dice::new(self.seed << 8 | round)
    }

    pub fn adjusted<T: Subject>(self, form: Form<T>) -> Form<T> {
        self.removed.iter().fold(form, |form, name| form.remove(&format!("**.{name}")).unwrap())
    }

    pub fn edit_form<T: Subject>(self, stored: &T) -> Form<T> {
        self.adjusted(T::form().instance(stored.clone()).unwrap())
    }
}
