//! Timing contenders against each other.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 101;
/// A batch is short, so that a disturbance spoils few rounds, and those for all contenders alike.
const BATCH: Duration = Duration::from_micros(500);

/// One contender's work. What it returns is dropped inside the measured time.
pub fn job<'a, T>(work: impl Fn() -> T + 'a) -> Box<dyn Fn() + 'a> {
    Box::new(move || drop(black_box(work())))
}

/// The median time of each job in seconds. The jobs take turns, round after round.
pub fn medians<const N: usize>(jobs: [Box<dyn Fn() + '_>; N]) -> [f64; N] {
    let time = |job: &dyn Fn(), repeats: u32| {
        let start = Instant::now();
        (0..repeats).for_each(|_| job());
        start.elapsed().as_secs_f64() / f64::from(repeats)
    };
    jobs.iter().for_each(|job| job());
    let repeats = (BATCH.as_secs_f64() / time(&jobs[0], 3)).ceil() as u32;
    let mut samples = [(); N].map(|()| Vec::new());
    for round in 0..ROUNDS {
        for turn in 0..N {
            let index = (round + turn) % N;
            samples[index].push(time(&jobs[index], repeats));
        }
    }
    samples.map(median)
}

/// The middle one of the samples.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// A time for a table.
pub fn shown(seconds: f64) -> String {
    format!("{:.2?}", Duration::from_secs_f64(seconds))
}
