//! A table in memory, as the source of a lookup.

use std::sync::{Arc, Mutex};

use futures_util::FutureExt;
use jsonform::{Body, Choice, Errors, Form, JsonForm, Lookup, ReadError};
use serde::de::DeserializeOwned;

/// It has the records 1 to 5000, of which 13 is archived. Asking for 666 or "down" fails.
#[derive(Clone, Default)]
pub struct Records {
    calls: Arc<Mutex<Vec<String>>>,
}

impl Records {
    /// The calls since this was last asked.
    pub fn calls(&self) -> Vec<String> {
        std::mem::take(&mut self.calls.lock().unwrap())
    }
}

fn record(id: u32) -> Choice {
    let choice = Choice::new(id, format!("Record <{id}>"));
    if id == 13 { choice.retired() } else { choice }
}

impl Lookup for Records {
    type Id = u32;
    type Error = &'static str;

    async fn search(&self, text: &str, limit: usize) -> Result<Vec<Choice>, Self::Error> {
        self.calls.lock().unwrap().push(format!("search {text:?}"));
        let matches = (1..=5000).filter(|id| format!("<{id}>").contains(text));
        if text == "down" {
            Err("no database")
        } else {
            Ok(matches.take(limit).map(record).collect())
        }
    }

    async fn find(&self, ids: &[u32]) -> Result<Vec<Choice>, Self::Error> {
        self.calls.lock().unwrap().push(format!("find {ids:?}"));
        let found = ids.iter().copied().filter(|id| (1..=5000).contains(id));
        if ids.contains(&666) { Err("no database") } else { Ok(found.map(record).collect()) }
    }
}

/// The outcome of a future that has nothing to wait for.
#[track_caller]
pub fn now<T>(future: impl Future<Output = T> + Send) -> T {
    future.now_or_never().unwrap()
}

#[track_caller]
pub fn read_now<T: JsonForm + DeserializeOwned + Send>(
    form: &Form<T>,
    body: &Body<'_>,
) -> Result<T, Errors> {
    match now(form.read_async(body)) {
        Ok(value) => Ok(value),
        Err(ReadError::Invalid(errors)) => Err(errors),
        Err(other) => panic!("{other:?}"),
    }
}
