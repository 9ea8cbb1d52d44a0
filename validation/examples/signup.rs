//! Reads a sign-up request.
//!
//! `cargo run --example signup` shows a cleaned value, a list of errors and the schema.
//! `cargo run --example signup -- FILE` checks that file, and exits with 1 if it has errors.

use std::path::Path;
use std::process::ExitCode;

use validation::chrono::NaiveDate;
use validation::{Schema, Validate};

/// A new account.
#[derive(Debug, Validate, Schema)]
#[serde(rename_all = "camelCase")]
struct Signup {
    /// Shown on the profile.
    #[validate(trim, min = 3, max = 20, pattern = "[a-z0-9_]+")]
    user_name: String,
    #[validate(trim, to_lowercase, email)]
    email: String,
    #[validate(min = 6, write_only)]
    password: String,
    #[validate(same = password)]
    confirm: String,
    #[validate(min = 18, message = "18+ only")]
    age: u8,
    #[validate(default, max = 10, each(trim, min = 1))]
    tags: Vec<String>,
    starts_on: Option<NaiveDate>,
    address: Option<Address>,
}

/// A postal address.
#[derive(Debug, Validate, Schema)]
struct Address {
    #[validate(collapse_whitespace, required)]
    city: String,
    #[validate(trim, digits = 5)]
    zip: String,
}

const UNTIDY: &str = r#"{
  "userName": " garden_fan ", "email": "Fan@Example.com", "password": "correct horse",
  "confirm": "correct horse", "age": "34", "tags": [" roses "], "startsOn": "4 March 2027",
  "address": {"city": "Köln", "zip": 50667}, "isAdmin": true
}"#;

const WRONG: &str = r#"{
  "userName": "GF", "Email": "fan@example.com", "password": "plum",
  "confirm": "plums", "age": 17, "tags": ["roses", true], "startsOn": "03/04/2027",
  "address": {"zip": "506"}
}"#;

fn main() -> ExitCode {
    if let Some(file) = std::env::args_os().nth(1) {
        return check_file(file.as_ref());
    }
    for input in [UNTIDY, WRONG] {
        println!("Input: {input}\n");
        match Signup::from_json(input) {
            Ok(signup) => println!("Cleaned: {signup:#?}\n"),
            Err(errors) => println!("{} errors:\n{errors}\n", errors.len()),
        }
    }
    println!("Schema: {:#}", Signup::schema());
    ExitCode::SUCCESS
}

fn check_file(file: &Path) -> ExitCode {
    match std::fs::read(file).map(Signup::from_json) {
        Ok(Ok(signup)) => {
            println!("{signup:#?}");
            ExitCode::SUCCESS
        }
        Ok(Err(errors)) => {
            eprintln!("{errors}");
            ExitCode::FAILURE
        }
        Err(error) => {
            eprintln!("{}: {error}", file.display());
            ExitCode::from(2)
        }
    }
}
