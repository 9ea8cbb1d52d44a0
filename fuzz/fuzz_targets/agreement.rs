//! The typed reader against `Expect::from`, on JSON and on forms.

#![no_main]

use std::sync::LazyLock;

use fuzz::{Everything, outline};
use serde_json::Value;
use validation::{Errors, Expect, Outcome, Processor, Validate};

static EXPECT: LazyLock<Expect> = LazyLock::new(Expect::from::<Everything>);

/// A value in which `None` is left out, and numbers are compared by size.
fn canonical(value: &Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.iter().map(canonical).collect(),
        Value::Object(entries) => (entries.iter().filter(|(_, entry)| !entry.is_null()))
            .map(|(key, entry)| (key.clone(), canonical(entry)))
            .collect(),
        other => other.clone(),
    }
}

/// The outline, in which a key that comes twice in the map `m` is an error of that map. A `Value`
/// does not keep the order of two spellings, such as `1` and `01`, so either may be the later one.
fn comparable(errors: &Errors) -> [Vec<(String, &str)>; 2] {
    let (mut others, mut repeats) = (Vec::new(), Vec::new());
    for (path, code) in outline(errors) {
        match path.rsplit_once('/') {
            Some((map, _)) if code == "duplicate" && map.ends_with("/m") => {
                repeats.push((map.to_owned(), code));
            }
            _ => others.push((path, code)),
        }
    }
    repeats.sort();
    [others, repeats]
}

fn compare(typed: Result<Outcome<Everything>, Errors>, run: Result<Outcome<Value>, Errors>) {
    assert_eq!(
        typed.as_ref().err().map(comparable),
        run.as_ref().err().map(comparable)
    );
    if let (Ok(typed), Ok(run)) = (typed, run) {
        // A set's order and the spelling of a large integer may differ, and then read the same.
        let (value, output) = (typed.value, run.value);
        let is_written_so =
            (value.to_wire()).is_some_and(|wire| canonical(&wire) == canonical(&output));
        assert!(
            is_written_so || Everything::from_value(&output).is_ok_and(|again| again == value),
            "{value:?}\n{output}"
        );
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let json = serde_json::from_slice::<Value>(data);
    // Which errors come before a limit depends on the order of reading, so none is reached here.
    let lax = Processor::new().max_errors(100_000);
    for processor in [lax.clone(), lax.strict()] {
        match &json {
            Ok(value) => compare(processor.value(value), processor.process(&EXPECT, value)),
            Err(_) => compare(processor.form(data), processor.process_form(&EXPECT, data)),
        }
    }
});
