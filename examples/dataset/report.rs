//! The faults of a catalog, sorted by dataset.

use std::fmt;

use jsonform::{Error, Errors, Field, Form, FormError, JsonForm};
use serde_json::Value;

use crate::dcat::{Catalog, Dataset};

pub struct Report {
    /// The faults that belong to no dataset.
    general: Vec<Error>,
    datasets: Vec<Entry>,
}

struct Entry {
    title: String,
    faults: Vec<Error>,
}

/// Only a federal agency has to give its bureau and program codes.
pub fn federal_form() -> Result<Form<Dataset>, FormError> {
    Dataset::form().change("bureauCode", Field::required)?.change("programCode", Field::required)
}

impl Report {
    /// Fails if the file cannot be read as a catalog at all.
    pub fn new(file: &[u8], form: &Form<Dataset>) -> Result<Self, Errors> {
        // Only the bytes show the encoding and duplicate keys. The datasets are then checked one by
        // one, so that each has the limit on errors to itself.
        let errors = Catalog::<Value>::from_json(file).err().unwrap_or_default();
        let json = match serde_json::from_slice::<Value>(
            file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file),
        ) {
            Ok(json) if errors.iter().all(|error| !error.path().is_empty()) => json,
            Err(error) if errors.is_empty() => {
                return Err(Error::new("syntax", error.to_string()).into());
            }
            _ => return Err(errors),
        };
        let datasets = json["dataset"].as_array().into_iter().flatten().enumerate();
        let datasets = datasets.map(|(index, json)| Entry::new(form, index, json)).collect();
        let mut report = Self { general: Vec::new(), datasets };
        for error in errors {
            match dataset_index(&error).and_then(|index| report.datasets.get_mut(index)) {
                Some(entry) => entry.faults.push(error),
                None => report.general.push(error),
            }
        }
        Ok(report)
    }

    pub fn is_clean(&self) -> bool {
        self.general.is_empty() && self.datasets.iter().all(|entry| entry.faults.is_empty())
    }
}

impl Entry {
    fn new(form: &Form<Dataset>, index: usize, json: &Value) -> Self {
        let mut faults = Errors::new();
        for error in form.read_value(json).err().unwrap_or_default() {
            faults.add(format!("/dataset/{index}"), error);
        }
        let title =
            json["title"].as_str().filter(|title| !title.is_empty()).unwrap_or("(no title)");
        Self { title: title.replace(char::is_control, " "), faults: faults.into_iter().collect() }
    }
}

fn dataset_index(error: &Error) -> Option<usize> {
    error.path().strip_prefix("/dataset/")?.split('/').next()?.parse().ok()
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.general.is_empty() {
            write_verdict(f, "The catalog itself", &self.general)?;
        }
        for entry in &self.datasets {
            write_verdict(f, &entry.title, &entry.faults)?;
        }
        let valid = self.datasets.iter().filter(|entry| entry.faults.is_empty()).count();
        writeln!(f, "Valid datasets: {valid} of {}", self.datasets.len())
    }
}

fn write_verdict(f: &mut fmt::Formatter<'_>, title: &str, faults: &[Error]) -> fmt::Result {
    writeln!(f, "{:8}{title}", if faults.is_empty() { "ok" } else { "FAULTY" })?;
    faults.iter().try_for_each(|fault| writeln!(f, "{:10}{fault}", ""))
}
