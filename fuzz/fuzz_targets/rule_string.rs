//! Rule strings: a `field=rules` pair a line, then an empty line and a value.

#![no_main]

use validation::Expect;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (rules, value) = text.split_once("\n\n").unwrap_or((text, "{}"));
    match Expect::from_rules(
        rules
            .lines()
            .map(|line| line.split_once('=').unwrap_or(("a", line))),
    ) {
        Ok(expect) => fuzz::exercise(&expect, &value.parse().unwrap_or_default()),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
