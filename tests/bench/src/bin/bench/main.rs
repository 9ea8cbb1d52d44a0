//! Runs the benchmarks and prints Markdown tables: `cargo run --release -p bench`.
//!
//! Arguments choose parts: `reading`, `shapes`, `sweep`, `peers`, `memory`, `run-time`, `scaling`, `build`.

mod build;
mod peers;
mod reading;
mod shapes;

use std::process::Command;

const PARTS: [(&str, fn()); 8] = [
    ("reading", reading::run),
    ("shapes", shapes::run),
    ("sweep", || {
        run_apart(&["--bin", "sweep", "--features", "sweep"])
    }),
    ("peers", peers::run),
    ("memory", || run_apart(&["--bin", "memory"])),
    ("run-time", || {
        run_apart(&["--bin", "run-time", "--features", "run-time"])
    }),
    ("scaling", || run_apart(&["--bin", "scaling"])),
    ("build", build::run),
];

fn main() {
    let chosen: Vec<_> = std::env::args().skip(1).collect();
    for name in &chosen {
        assert!(
            PARTS.iter().any(|(part, _)| part == name),
            "there is no part `{name}`"
        );
    }
    for (name, run) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            run();
            println!();
        }
    }
}

/// Runs a part whose allocator or dependencies would disturb the others.
fn run_apart(arguments: &[&str]) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(["run", "--quiet", "--release"])
        .args(arguments);
    assert!(cargo.status().unwrap().success());
}
