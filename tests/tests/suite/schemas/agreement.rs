//! A type, its run-time schema and its exported schema take the same input.

use std::any::type_name;

use serde_json::Value;
use validation::{Errors, Expect, OpenApi, Outcome, Processor, Schema, Validate, Version};

use super::mutate::Mutator;
use super::shapes::{Visitor, visit_all};

const CASES: usize = 300;

/// The first difference for each type.
#[derive(Default)]
struct Differences(Vec<String>);

impl Differences {
    fn search<T>(&mut self, valid: &[Value], differ: impl Fn(&Value) -> Option<String>) {
        let mut mutator = Mutator::new(valid);
        let mut inputs = valid
            .iter()
            .cloned()
            .chain((0..CASES).map(|_| mutator.next()));
        let found = inputs.find_map(|input| {
            Some(format!(
                "{} on {input}\n{}",
                type_name::<T>(),
                differ(&input)?
            ))
        });
        self.0.extend(found);
    }

    #[track_caller]
    fn assert_none(&self) {
        assert!(self.0.is_empty(), "{}", self.0.join("\n\n"));
    }
}

/// The errors and then the warnings, in order.
fn findings<T>(result: &Result<Outcome<T>, Errors>) -> Vec<String> {
    let all: Vec<_> = match result {
        Ok(outcome) => outcome.warnings.iter().collect(),
        Err(errors) => errors.iter().chain(errors.warnings()).collect(),
    };
    let shown = all.iter().map(|error| format!("{} {error}", error.code()));
    shown
        .chain([format!("passed: {}", result.is_ok())])
        .collect()
}

/// A value as `to_wire` writes it: `None` is left out, and numbers are compared by size.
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

#[derive(Default)]
struct Interpreted(Differences);

impl Visitor for Interpreted {
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        self.inexact::<T>(valid);
    }

    fn inexact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        for input in valid {
            T::from_value(input).unwrap_or_else(|errors| panic!("{input}: {errors}"));
        }
        let expect = Expect::from::<T>();
        let new = Processor::new;
        let processors = [new(), new().strict(), new().request(), new().response()];
        self.0.search::<T>(valid, |input| {
            processors
                .iter()
                .enumerate()
                .find_map(|(index, processor)| {
                    let (typed, run) = (
                        processor.value::<T>(input),
                        processor.process(&expect, input),
                    );
                    let (wanted, got) = (findings(&typed), findings(&run));
                    if wanted != got {
                        return Some(format!("{processor:?}\ntyped: {wanted:?}\nschema: {got:?}"));
                    }
                    // The output must read as the same value again, or be that value as JSON.
                    let (wire, output) = (typed.ok()?.value.to_wire()?, run.ok()?.value);
                    let again = T::from_value(&output)
                        .ok()
                        .and_then(|value| value.to_wire());
                    let is_same =
                        canonical(&wire) == canonical(&output) || again.as_ref() == Some(&wire);
                    (index < 2 && !is_same).then(|| format!("typed: {wire}\nschema: {output}"))
                })
        });
    }
}

#[test]
fn a_run_time_schema_gives_the_errors_and_the_value_of_its_type() {
    let mut visitor = Interpreted::default();
    visit_all(&mut visitor);
    visitor.0.assert_none();
}

#[derive(Default)]
struct Exported(Differences);

impl Visitor for Exported {
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        let options = jsonschema::draft202012::options().should_validate_formats(true);
        let (validator, strict) = (
            options.build(&T::schema()).unwrap(),
            Processor::new().strict(),
        );
        self.0.search::<T>(valid, |input| {
            let typed = strict.value::<T>(input);
            let errors: Vec<_> = validator
                .iter_errors(input)
                .map(|error| error.to_string())
                .collect();
            (typed.is_ok() != errors.is_empty())
                .then(|| format!("typed: {:?}\nschema: {errors:?}", findings(&typed)))
        });
    }

    fn inexact<T: Validate + Schema>(&mut self, _: &[Value]) {
        assert!(jsonschema::meta::is_valid(&T::schema()));
        assert!(T::schema().to_string().contains("x-validate"));
    }
}

#[test]
fn strict_mode_takes_what_the_exported_schema_takes() {
    let mut visitor = Exported::default();
    visit_all(&mut visitor);
    visitor.0.assert_none();
}

#[derive(Default)]
struct Reloaded(Differences);

impl Visitor for Reloaded {
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        let mut document = OpenApi::new(Version::V3_0, "Shapes", "1");
        let root = document.schema_for::<T>();
        let old = Expect::from_document(&document.member("x-root", root).to_value(), "#/x-root");
        let strict = Processor::new().strict();
        for loaded in [Expect::from_schema(&T::schema()), old] {
            self.0.search::<T>(valid, |input| {
                let run = match &loaded {
                    Ok(expect) => strict.process(expect, input),
                    Err(mistake) => return Some(mistake.to_string()),
                };
                let typed = strict.value::<T>(input);
                (typed.is_ok() != run.is_ok()).then(|| {
                    format!(
                        "typed: {:?}\nloaded: {:?}",
                        findings(&typed),
                        findings(&run)
                    )
                })
            });
        }
    }

    fn inexact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        match Expect::from_schema(&T::schema()) {
            Ok(expect) => self.0.search::<T>(valid, |input| {
                let run = Processor::new().process(&expect, input);
                (valid.contains(input) && run.is_err()).then(|| format!("{:?}", findings(&run)))
            }),
            Err(mistake) => assert!(mistake.location().contains("x-validate"), "{mistake}"),
        }
    }
}

#[test]
fn an_exported_schema_loads_with_the_same_verdicts() {
    let mut visitor = Reloaded::default();
    visit_all(&mut visitor);
    visitor.0.assert_none();
}

#[derive(Default)]
struct Shortcuts(Differences);

impl Visitor for Shortcuts {
    fn exact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        // A filter on any format sends each value the long way.
        let (short, long) = (
            Processor::new(),
            Processor::new().format_filter("unused", str::to_owned),
        );
        let loaded = Expect::from_schema(&T::schema());
        for expect in [Expect::from::<T>()].into_iter().chain(loaded) {
            self.0.search::<T>(valid, |input| {
                let [short, long] = [&short, &long].map(|processor| {
                    let result = processor.process(&expect, input);
                    (findings(&result), result.ok().map(|outcome| outcome.value))
                });
                (short != long).then(|| format!("short: {short:?}\nlong: {long:?}"))
            });
        }
    }

    fn inexact<T: Validate + Schema>(&mut self, valid: &[Value]) {
        self.exact::<T>(valid);
    }
}

#[test]
fn the_short_ways_of_the_interpreter_change_no_result() {
    let mut visitor = Shortcuts::default();
    visit_all(&mut visitor);
    visitor.0.assert_none();
}
