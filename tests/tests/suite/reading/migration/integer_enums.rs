//! Enums that are sent as their discriminants.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use serde_repr::{Deserialize_repr, Serialize_repr};
use validation::{Expect, Processor, Schema, Validate, Validated};

use crate::reading::{faults, json_gives, message};

#[derive(
    Debug, PartialEq, Eq, PartialOrd, Ord, Serialize_repr, Deserialize_repr, Validate, Schema,
)]
#[validate(repr)]
#[repr(i8)]
enum Level {
    /// Nothing is logged.
    Off = -1,
    Low = 2 * 2,
    High,
}

#[test]
fn it_is_read_as_serde_repr_reads_it() {
    let (strict, expect) = (Processor::new().strict(), Expect::from::<Level>());
    let validator = jsonschema::validator_for(&Level::schema()).unwrap();
    let loaded = Expect::from_schema(&Level::schema()).unwrap();
    let others = [
        json!("Low"),
        json!("4"),
        json!(4.5),
        json!(300),
        json!(null),
    ];
    for input in (-2..7).map(Value::from).chain(others) {
        let by_serde = serde_json::from_value::<Level>(input.clone()).ok();
        let read = strict.value::<Level>(&input);
        assert_eq!(faults(&read), faults(&strict.process(&expect, &input)));
        assert_eq!(validator.is_valid(&input), by_serde.is_some(), "{input}");
        assert_eq!(strict.process(&loaded, &input).is_ok(), by_serde.is_some());
        assert_eq!(read.ok().map(|read| read.value), by_serde, "{input}");
    }
    assert_eq!(
        message(Level::from_json("3")),
        "The value must be one of: -1, 4, 5."
    );
    assert_eq!(
        Level::schema()["x-enum-varnames"],
        json!(["Off", "Low", "High"])
    );
    assert_eq!(
        Level::schema()["x-enum-descriptions"][0],
        "Nothing is logged."
    );
    let packed = rmp_serde::to_vec(&Level::Off).unwrap();
    assert_eq!(
        rmp_serde::from_slice::<Validated<Level>>(&packed)
            .unwrap()
            .0,
        Level::Off
    );
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = LoggerPatch)]
struct Logger {
    #[validate(min = 0, default = Level::Low)]
    level: Level,
    #[validate(required_if(level = 5))]
    file: Option<String>,
    #[validate(default)]
    limits: BTreeMap<Level, u8>,
    fallback: Option<Level>,
}

#[test]
fn rules_forms_and_keys_see_an_integer() {
    let expect = Expect::from::<Logger>();
    let validator = jsonschema::validator_for(&Logger::schema()).unwrap();
    for (input, expected) in [
        (json!({"limits": {"-1": 0}, "fallback": null}), ""),
        (json!({"level": -1}), "level:minimum"),
        (json!({"level": 5}), "file:required_if"),
        (json!({"limits": {"0": 0}}), "limits.0:enum"),
    ] {
        assert_eq!(faults(&Logger::from_value(&input)), expected);
        assert_eq!(faults(&Processor::new().process(&expect, &input)), expected);
        assert_eq!(validator.is_valid(&input), expected.is_empty(), "{input}");
    }
    let form = "level=&fallback=5";
    let run = Processor::new().process_form(&expect, form).unwrap().value;
    assert_eq!((&run["level"], &run["fallback"]), (&json!(4), &json!(5)));
    let mut logger = Logger::from_form(form).unwrap();
    let patch = LoggerPatch::from_json(r#"{"level": "5"}"#).unwrap();
    assert_eq!(faults(&patch.apply(&mut logger)), "file:required_if");
}

#[test]
fn a_variant_can_be_skipped_or_stand_for_all_others() {
    #[derive(Debug, Validate, Schema)]
    #[validate(repr)]
    enum Code {
        Found = 200,
        #[serde(skip)]
        _Internal,
        #[serde(other)]
        Unknown = 0,
    }
    json_gives::<Code>(&[("200", "Found"), ("201", "Unknown"), (r#""x""#, ":type")]);
    assert_eq!(Code::schema().get("enum"), None);
}

#[test]
fn without_the_attribute_the_integers_of_serde_repr_are_still_read() {
    #[derive(Debug, Deserialize_repr, Serialize_repr, Validate, Schema)]
    #[repr(u8)]
    enum Numbered {
        One = 1,
    }
    #[derive(Debug, serde::Deserialize, serde::Serialize, Validate, Schema)]
    #[repr(u8)]
    enum Named {
        Zero,
    }
    #[derive(Debug, Validate)]
    #[validate(deserialize)]
    #[repr(u8)]
    enum ReadByUs {
        Zero,
    }
    json_gives::<Numbered>(&[
        ("1", "One"),
        (r#""1""#, "One"),
        (r#""One""#, "One"),
        ("2", ":enum"),
    ]);
    json_gives::<Named>(&[("0", ":enum")]);
    json_gives::<ReadByUs>(&[("0", ":enum")]);
    assert!(
        Processor::new()
            .process(&Expect::from::<Numbered>(), &json!(1))
            .is_ok()
    );
    assert!(Processor::new().strict().json::<Numbered>("1").is_err());
}

#[test]
fn the_output_schema_has_what_serde_writes() {
    #[derive(Serialize_repr, Validate, Schema)]
    #[repr(u8)]
    enum Numbered {
        One = 1,
        Two,
    }
    #[derive(serde::Serialize, Schema)]
    #[repr(u8)]
    enum Named {
        Zero,
    }
    #[derive(serde::Serialize, Schema)]
    struct Report {
        #[validate(min = 0)]
        level: Level,
        #[validate(one_of = ["One"])]
        numbered: Numbered,
        named: Named,
    }
    assert_eq!(Level::output_schema()["enum"], json!([-1, 4, 5]));
    assert_eq!(Numbered::output_schema()["enum"], json!([1, Numbered::Two]));
    let schema = Report::output_schema();
    let written = json!(Report {
        level: Level::High,
        numbered: Numbered::One,
        named: Named::Zero
    });
    assert!(jsonschema::is_valid(&schema, &written), "{schema}");
    for (key, wrong) in [
        ("level", json!(-1)),
        ("numbered", json!("One")),
        ("named", json!(0)),
    ] {
        let mut changed = written.clone();
        changed[key] = wrong;
        assert!(!jsonschema::is_valid(&schema, &changed), "{key}");
    }
}
