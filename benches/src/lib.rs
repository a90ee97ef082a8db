//! What the benchmarks share.

pub mod features;
pub mod forms;
pub mod inputs;

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 31;
const BATCH: Duration = Duration::from_millis(10);

pub type Work<'w> = &'w dyn Fn() -> bool;

/// The median seconds for one call of each. They take turns, so that noise hits all alike.
pub fn race<const N: usize>(works: [Work<'_>; N]) -> [f64; N] {
    let calls = works.map(|work| {
        assert!(work(), "the work did not give what was expected");
        (BATCH.as_secs_f64() / seconds(work, 3)).ceil() as usize
    });
    let rounds: Vec<[f64; N]> =
        (0..ROUNDS).map(|_| std::array::from_fn(|it| seconds(works[it], calls[it]))).collect();
    std::array::from_fn(|it| median(rounds.iter().map(|round| round[it]).collect()))
}

fn seconds(work: Work<'_>, calls: usize) -> f64 {
    let start = Instant::now();
    (0..calls).for_each(|_| _ = black_box(work()));
    start.elapsed().as_secs_f64() / calls as f64
}

pub fn median(mut all: Vec<f64>) -> f64 {
    all.sort_by(f64::total_cmp);
    all[all.len() / 2]
}
