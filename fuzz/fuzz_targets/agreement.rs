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

fn compare(typed: Result<Outcome<Everything>, Errors>, run: Result<Outcome<Value>, Errors>) {
    assert_eq!(
        typed.as_ref().err().map(outline),
        run.as_ref().err().map(outline)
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
    for processor in [Processor::new(), Processor::new().strict()] {
        match &json {
            Ok(value) => compare(processor.value(value), processor.process(&EXPECT, value)),
            Err(_) => compare(processor.form(data), processor.process_form(&EXPECT, data)),
        }
    }
});
