//! Seeded properties of the reader. `PROPTEST_CASES=100000` runs them for longer.

mod fast_paths;
mod inputs;
mod objects;
mod order;
mod prechecks;
mod spelling;
mod syntax;

use proptest::test_runner::{Config, RngSeed};

pub(crate) fn seeded(cases: u32) -> Config {
    let is_overridden = std::env::var_os("PROPTEST_CASES").is_some();
    let defaults = Config::default();
    Config {
        cases: if is_overridden { defaults.cases } else { cases },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..defaults
    }
}
