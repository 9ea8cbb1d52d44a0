//! The debug build of a program with 100 ten-field structs, whose readers and schemas are all used.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use bench::timing::median;

const STRUCTS: usize = 100;
const ROUNDS: usize = 5;

/// Each field's type, with its rules here and in `garde`, whose attributes `schemars` reads too.
const FIELDS: [(&str, &str, &str); 10] = [
    ("String", "min = 3, max = 20", "length(min = 3, max = 20)"),
    ("String", "email", "email"),
    ("String", "pattern = \"[a-z]+\"", "pattern(\"^[a-z]+$\")"),
    ("u32", "between(1, 999)", "range(min = 1, max = 999)"),
    ("i64", "", "skip"),
    ("f64", "min = 0", "range(min = 0.0)"),
    ("bool", "", "skip"),
    ("Option<String>", "max = 80", "length(max = 80)"),
    ("Option<u8>", "", "skip"),
    ("Vec<String>", "max = 10", "length(max = 10)"),
];

/// A dependency by path is built like one from a registry or from git: not incrementally.
const MANIFEST: &str = r#"
[workspace]

[package]
name = "program"
edition = "2024"

[profile.dev.package."*"]
incremental = false

[dependencies]
"#;

const PEER_DEPENDENCIES: &str = r#"
garde = { version = "0.23", features = ["derive", "email", "regex"] }
schemars = "1"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
"#;

pub fn run() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let dependency = format!("validation = {{ path = {:?} }}", root.join("validation"));
    let ours = create(&root, "ours", &dependency, &program(true));
    let theirs = create(&root, "theirs", PEER_DEPENDENCIES, &program(false));
    let folders = [ours, theirs];
    for folder in &folders {
        cargo(folder, &["fetch"]);
    }
    let cold = build_after(&["clean"], &folders);
    let alone = build_after(&["clean", "--package", "program"], &folders);
    println!("| Debug build | `validation` | `serde` + `garde` + `schemars` | Ratio |");
    println!("|---|--:|--:|--:|");
    for (what, [ours, theirs]) in [
        ("The crate alone", alone),
        ("Cold, with all dependencies", cold),
    ] {
        println!(
            "| {what} | {ours:.1} s | {theirs:.1} s | {:.2} |",
            ours / theirs
        );
    }
}

/// The median time of each program's build after the command `clean`. The programs take turns.
fn build_after(clean: &[&str], folders: &[PathBuf; 2]) -> [f64; 2] {
    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for (folder, samples) in folders.iter().zip(&mut samples) {
            cargo(folder, clean);
            samples.push(cargo(folder, &["build"]));
        }
    }
    samples.map(median)
}

fn program(is_ours: bool) -> String {
    let (mut structs, mut uses) = (String::new(), String::new());
    for number in 0..STRUCTS {
        let (derives, usage) = match is_ours {
            true => (
                "Validate, Schema",
                "T::from_json(&input).is_ok(), T::schema()",
            ),
            false => (
                "serde::Deserialize, Validate, schemars::JsonSchema",
                "serde_json::from_str::<T>(&input).is_ok_and(|value| value.validate().is_ok()), schemars::schema_for!(T).to_value()",
            ),
        };
        writeln!(structs, "#[derive({derives})]\nstruct Request{number} {{").unwrap();
        for (index, (ty, ours, theirs)) in FIELDS.iter().enumerate() {
            let attribute = if is_ours {
                format!("validate({ours})")
            } else {
                format!("garde({theirs})")
            };
            writeln!(structs, "    #[{attribute}]\n    field{index}: {ty},").unwrap();
        }
        writeln!(structs, "}}").unwrap();
        writeln!(
            uses,
            "    println!(\"{{}} {{}}\", {});",
            usage.replace('T', &format!("Request{number}"))
        )
        .unwrap();
    }
    let imports = if is_ours {
        "validation::{Schema, Validate}"
    } else {
        "garde::Validate"
    };
    let input = "let input = std::env::args().nth(1).unwrap_or_default();";
    format!("#![allow(dead_code)]\nuse {imports};\n{structs}fn main() {{\n    {input}\n{uses}}}\n")
}

fn create(root: &Path, name: &str, dependencies: &str, program: &str) -> PathBuf {
    let folder = root.join("target/build-times").join(name);
    let manifest = format!("{MANIFEST}{dependencies}");
    std::fs::create_dir_all(folder.join("src")).unwrap();
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("src/main.rs"), program).unwrap();
    folder
}

/// Runs cargo, and gives the seconds that it took.
fn cargo(folder: &Path, arguments: &[&str]) -> f64 {
    let start = Instant::now();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .arg("--quiet")
        .args(arguments);
    assert!(cargo.status().unwrap().success());
    start.elapsed().as_secs_f64()
}
