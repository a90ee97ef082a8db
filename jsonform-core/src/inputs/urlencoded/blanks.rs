//! The inputs that were posted empty. They make no node, but are not the same as no input at all.

use std::collections::BTreeSet;
use std::ops::Bound;

/// Stands after each step of a name, however that was spelt.
const END_OF_STEP: char = '[';

#[derive(Default)]
pub(super) struct Blanks {
    names: BTreeSet<String>,
    /// The name of the value that is being read.
    here: String,
}

impl Blanks {
    pub fn add(&mut self, name: &str) {
        let mut steps = String::new();
        push_steps(&mut steps, name);
        self.names.insert(steps);
    }

    /// For an input of only spaces.
    pub fn add_here(&mut self, step: &str) {
        self.add(&format!("{}{step}", self.here));
    }

    /// Goes down a step. Gives what `leave` needs to come back.
    pub fn enter(&mut self, step: &str) -> usize {
        let outer = self.here.len();
        push_steps(&mut self.here, step);
        outer
    }

    pub fn leave(&mut self, outer: usize) {
        self.here.truncate(outer);
    }

    /// Whether an input at or below `step` is empty.
    pub fn has(&mut self, step: &str) -> bool {
        let outer = self.enter(step);
        let mut from_here =
            self.names.range::<str, _>((Bound::Included(&*self.here), Bound::Unbounded));
        let has = from_here.next().is_some_and(|name| name.starts_with(&self.here));
        self.leave(outer);
        has
    }
}

fn push_steps(steps: &mut String, name: &str) {
    for step in name.split(['[', ']', '.']).filter(|step| !step.is_empty()) {
        steps.push_str(step);
        steps.push(END_OF_STEP);
    }
}
