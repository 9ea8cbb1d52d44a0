//! The laws of reading a whole value.

use serde_json::Value;

use super::cases::Case;
use super::input::Input;
use super::model::{Field, Mode};
use super::random::Random;
use super::rules::Judge;
use super::sample::Sampler;
use super::search::{ensure, exported_agreement, keeps_secrets, outline, same_verdicts, search};

/// A sample's input, which is damaged half of the time.
fn any_input(case: &Case, random: &mut Random, mode: Mode) -> Value {
    let mut input = Sampler::new(random, mode).whole(&case.shape).input;
    while random.one_in(2) {
        let donor = Sampler::new(random, mode).whole(&case.shape).input;
        random.damage(&mut input, &donor);
    }
    input
}

#[test]
fn valid_input_keeps_every_value_and_invalid_input_is_refused() {
    search(&Mode::ALL, |case| {
        Some(move |random: &mut Random, mode: Mode| {
            let mut sampler = Sampler::new(random, mode);
            let sample = sampler.whole(&case.shape);
            let wanted = sampler.is_valid.then_some(&sample.value);
            for input in Input::all(&sample.input) {
                let verdict = (case.whole.read)(&mode.processor(), &input);
                let is_right = match &verdict {
                    Ok((value, _)) => Some(value) == wanted,
                    Err(errors) => wanted.is_none() && errors.status() == 422,
                };
                ensure!(
                    is_right,
                    "{input:?}\n  wanted: {}\n  got: {}",
                    wanted.map_or("an error".into(), Value::to_string),
                    verdict.map_or_else(|errors| errors.to_string(), |own| own.0.to_string())
                );
            }
            Ok(())
        })
    });
}

#[test]
fn what_passes_meets_its_rules_and_the_ways_in_agree() {
    search(&Mode::ALL, |case| {
        Some(move |random: &mut Random, mode: Mode| {
            let mut first = None;
            for input in Input::all(&any_input(case, random, mode)) {
                let verdict = (case.whole.read)(&mode.processor(), &input);
                let value = verdict.as_ref().ok().map(|(value, _)| value);
                if let Some(value) = value {
                    let is_valid = Judge::Read(mode).accepts(&case.shape, value, value);
                    ensure!(is_valid, "{input:?}\n  passes as {value}");
                }
                let means_the_same = match &input {
                    // A form has only text, so damage to a value's type means something else.
                    Input::Form(_) => false,
                    // A float whose spelling YAML has lost is refused as text.
                    Input::Yaml(text) if text.contains('.') && verdict.is_err() => false,
                    // In YAML these can be text, and null can be an empty section.
                    Input::Yaml(text) => !text.contains("null") && !text.contains("true"),
                    Input::Json(_) | Input::Value(_) => true,
                };
                if means_the_same {
                    let got = (outline(&verdict), value.map(Value::to_string));
                    let wanted = first.get_or_insert_with(|| got.clone());
                    ensure!(
                        got == *wanted,
                        "{input:?}\n  got: {got:?}\n  JSON: {wanted:?}"
                    );
                }
            }
            Ok(())
        })
    });
}

/// An output may have null for a `None`, or leave its key out.
fn without_nulls(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(without_nulls).collect(),
        Value::Object(entries) => (entries.iter().filter(|(_, entry)| !entry.is_null()))
            .map(|(key, entry)| (key.clone(), without_nulls(entry)))
            .collect(),
        other => other.clone(),
    }
}

#[test]
fn a_type_and_its_run_time_schema_agree() {
    search(&Mode::ALL, |case| {
        let has_serde = case.shape.has_field(Field::is_read_by_serde);
        Some(move |random: &mut Random, mode: Mode| {
            let json = any_input(case, random, mode);
            for (input, value, output) in same_verdicts(&case.whole, mode, &json)? {
                let wanted = without_nulls(&case.shape.write(&value, mode));
                // What serde reads has no known spelling, so it only has to read the same again.
                let reads_the_same = || {
                    let again = (case.whole.read)(&mode.processor(), &Input::Value(output.clone()));
                    again.is_ok_and(|(again, _)| again == value)
                };
                ensure!(
                    without_nulls(&output) == wanted || has_serde && reads_the_same(),
                    "{input:?}\n  type: {wanted}\n  Expect: {output}"
                );
            }
            Ok(())
        })
    });
}

#[test]
fn strict_mode_and_the_exported_schema_agree() {
    search(&[Mode::Strict; 4], |case| {
        let agrees = exported_agreement(case, &case.whole, &["compared"]);
        Some(move |random: &mut Random, mode: Mode| agrees(&any_input(case, random, mode)))
    });
}

#[test]
fn a_secret_is_in_no_error_and_no_response() {
    search(&Mode::ALL, |case| {
        let property = move |random: &mut Random, mode: Mode| {
            let processor = mode.processor();
            for input in Input::all(&Sampler::new(random, mode).whole(&case.shape).input) {
                let typed = (case.whole.read)(&processor, &input);
                for verdict in case
                    .whole
                    .interpret(&processor, &input)
                    .iter()
                    .chain([&typed])
                {
                    keeps_secrets(&input, verdict, mode == Mode::Response)?;
                }
            }
            Ok(())
        };
        let has_secret = case.shape.has_field(|field| field.has("write_only"));
        has_secret.then_some(property)
    });
}
