//! Running a property over all cases, and the checks that several properties share.

use serde_json::Value;
use validation::Error;

use super::cases::{CASES, Case, Subject, Verdict};
use super::input::Input;
use super::model::{Field, Mode, Shape, Tagging};
use super::random::Random;
use super::sample::{SECRET_NUMBER, SECRET_TEXT};
use crate::laws::secrets::{all_text, parts};

/// How many inputs each case gets in each mode.
const ROUNDS: usize = 5;

/// The error is a description of the counterexample.
pub type Check = Result<(), String>;

/// Fails a property with a formatted message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}

pub(super) use ensure;

/// Tries the property that `prepare` gives for each case, and reports each case's shortest failure.
#[track_caller]
pub fn search<P>(modes: &[Mode], prepare: impl Fn(&'static Case) -> Option<P>)
where
    P: Fn(&mut Random, Mode) -> Check,
{
    let rounds = std::env::var("MATRIX_ROUNDS").map_or(ROUNDS, |text| text.parse().unwrap());
    let mut failures = Vec::new();
    for case in CASES.iter() {
        let Some(property) = prepare(case) else {
            continue;
        };
        let mut random = Random::new(case.name);
        let all_modes = (0..rounds).flat_map(|_| modes);
        let found = all_modes.filter_map(|mode| {
            let failure = property(&mut random, *mode).err()?;
            Some(format!("{} in {mode:?} mode: {failure}", case.name))
        });
        failures.extend(found.min_by_key(String::len));
    }
    assert!(failures.is_empty(), "\n{}\n", failures.join("\n\n"));
}

fn findings(verdict: &Verdict) -> Vec<&Error> {
    match verdict {
        Ok((_, warnings)) => warnings.iter().collect(),
        Err(errors) => errors.iter().chain(errors.warnings()).collect(),
    }
}

/// Each error and warning with its path, code and message.
pub fn outline(verdict: &Verdict) -> Result<Vec<String>, Vec<String>> {
    let line = |error: &&Error| format!("{error} [{}]", error.code());
    let lines = findings(verdict).iter().map(line).collect();
    if verdict.is_ok() {
        Ok(lines)
    } else {
        Err(lines)
    }
}

pub fn has_no_secret(input: &Input, text: &str) -> Check {
    let has_secret = text.contains(SECRET_TEXT) || text.contains(&SECRET_NUMBER.to_string());
    ensure!(!has_secret, "{input:?}\n  gives a secret away: {text}");
    Ok(())
}

/// Checks the errors and warnings for secrets, and the value too if `in_value` is set.
pub fn keeps_secrets(input: &Input, verdict: &Verdict, in_value: bool) -> Check {
    let text = match verdict {
        Ok((value, _)) if in_value => value.to_string(),
        Ok((_, warnings)) => warnings.iter().map(parts).collect(),
        Err(errors) => all_text(errors),
    };
    has_no_secret(input, &text)
}

/// Checks that a type and its run-time schema give the same errors and warnings. Gives the value
/// and the output for each input that passes.
pub fn same_verdicts(
    subject: &Subject,
    mode: Mode,
    json: &Value,
) -> Result<Vec<(Input, Value, Value)>, String> {
    let (processor, mut passed) = (mode.processor(), Vec::new());
    for input in Input::all(json) {
        let Some(run) = subject.interpret(&processor, &input) else {
            continue;
        };
        let typed = (subject.read)(&processor, &input);
        let (wanted, got) = (outline(&typed), outline(&run));
        ensure!(
            wanted == got,
            "{input:?}\n  type: {wanted:?}\n  Expect: {got:?}"
        );
        if let (Ok((value, _)), Ok((output, _))) = (typed, run) {
            passed.push((input, value, output));
        }
    }
    Ok(passed)
}

/// Whether an untagged enum competes with a flattened map, as its sibling or around it.
fn has_untagged_beside_map(shape: &Shape) -> bool {
    let is_untagged = |shape: &Shape| matches!(shape.required(), Shape::Enum(Tagging::Untagged, _));
    shape.field_lists().into_iter().any(|fields| {
        let flattened = || fields.iter().filter(|field| field.has("flatten"));
        flattened().any(|field| matches!(field.shape, Shape::Map(_)))
            && (is_untagged(shape) || flattened().any(|field| is_untagged(&field.shape)))
    })
}

/// Makes a check that strict mode and the exported schema give the same verdict.
///
/// The manual names what a schema lets through: any value for a field that serde reads, any
/// comparison of two fields, and any variant of an untagged enum beside a flattened map. Only a
/// patch's schema leaves out the other rules between fields too.
pub fn exported_agreement(
    case: &Case,
    subject: &'static Subject,
    left_out: &'static [&str],
) -> impl Fn(&Value) -> Check + use<> {
    let validator = jsonschema::draft202012::new(&subject.schema);
    let has_serde = case.shape.has_field(Field::is_read_by_serde);
    let may_choose_otherwise = has_untagged_beside_map(&case.shape);
    move |json| {
        let validator = (validator.as_ref()).map_err(|error| format!("invalid schema: {error}"))?;
        let input = Input::Value(json.clone());
        let typed = (subject.read)(&Mode::Strict.processor(), &input);
        let is_left_out =
            |error: &Error| has_serde || may_choose_otherwise || left_out.contains(&error.code());
        let agrees = match &typed {
            Ok(_) => validator.is_valid(json),
            Err(errors) => errors.iter().all(is_left_out) || !validator.is_valid(json),
        };
        let refusal = || validator.validate(json).map_err(|error| error.to_string());
        ensure!(
            agrees,
            "{json}\n  type: {:?}\n  schema: {:?}",
            outline(&typed),
            refusal()
        );
        Ok(())
    }
}
