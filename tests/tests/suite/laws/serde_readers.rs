//! Rules run on what serde reads, and see what was sent.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use validation::{Errors, Expect, Processor, Schema, Validate};

/// Each error as `path:code`, with spaces between them. Success is the empty string.
pub(super) fn found<T>(result: Result<T, Errors>) -> String {
    let errors = result.err().unwrap_or_default();
    let listed = errors
        .iter()
        .map(|error| format!("{}:{}", error.path(), error.code()));
    listed.collect::<Vec<_>>().join(" ")
}

/// Expects these errors of the typed reader and of the interpreter.
#[track_caller]
pub(super) fn assert_reads_with<T: Validate + Schema>(
    processor: &Processor,
    cases: &[(&str, &str)],
) {
    for (json, expected) in cases {
        assert_eq!(found(processor.json::<T>(json)), *expected, "{json}");
        let value: Value = serde_json::from_str(json).unwrap();
        let interpreted = processor.process(&Expect::from::<T>(), &value);
        assert_eq!(found(interpreted), *expected, "interpreted: {json}");
    }
}

#[track_caller]
pub(super) fn assert_reads<T: Validate + Schema>(cases: &[(&str, &str)]) {
    assert_reads_with::<T>(&Processor::new(), cases);
}

fn as_is<'de, D: Deserializer<'de>, T: Deserialize<'de>>(input: D) -> Result<T, D::Error> {
    T::deserialize(input)
}

mod seconds {
    use super::{Deserialize, Deserializer, Duration};

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Duration, D::Error> {
        u64::deserialize(input).map(Duration::from_secs)
    }

    pub fn serialize<S: serde::Serializer>(value: &Duration, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_u64(value.as_secs())
    }
}

mod seconds_in {
    pub use super::seconds::deserialize;
}

#[derive(Debug, Deserialize, Validate, Schema)]
struct Seat {
    #[validate(min = 1)]
    row: u8,
    #[serde(default)]
    #[validate(email)]
    holder: String,
}

#[test]
fn nested_rules_run_behind_every_serde_reader() {
    #[derive(Validate, Schema)]
    struct Booking {
        #[serde(default, deserialize_with = "as_is")]
        seats: Vec<Seat>,
        #[validate(serde)]
        spare: Option<Seat>,
        #[serde(flatten)]
        #[validate(serde)]
        own: Option<Seat>,
    }
    #[derive(Validate, Schema)]
    enum Choice {
        #[serde(deserialize_with = "as_is")]
        One(Seat),
    }
    #[derive(Validate, Schema)]
    struct Page<T: Validate> {
        #[validate(serde)]
        items: Vec<T>,
    }
    assert_reads::<Booking>(&[
        (
            r#"{"seats": [{"row": 1}], "spare": {"row": 1}, "row": 1}"#,
            "",
        ),
        (r#"{"seats": [{"row": 0}]}"#, "seats.0.row:minimum"),
        (
            r#"{"spare": {"row": 1, "holder": "x"}}"#,
            "spare.holder:format",
        ),
        (r#"{"row": 0}"#, "row:minimum"),
    ]);
    assert_eq!(
        found(Booking::from_form("spare[row]=0")),
        "spare.row:minimum"
    );
    assert_reads::<Choice>(&[(r#"{"One": {"row": 0}}"#, "One.row:minimum")]);
    assert_reads::<Page<Seat>>(&[(r#"{"items": [{"row": 0}]}"#, "items.0.row:minimum")]);
}

#[test]
fn what_serde_has_read_is_checked_unless_it_is_hidden() {
    #[derive(Deserialize, Validate)]
    struct Login {
        #[serde(default)]
        #[validate(read_only, max = 5)]
        level: u8,
        #[validate(write_only, min = 3)]
        password: String,
    }
    #[derive(Validate, Schema)]
    struct Outer(#[validate(serde)] Login);
    assert_reads_with::<Outer>(
        &Processor::new().request(),
        &[
            (r#"{"password": "abc"}"#, ""),
            (r#"{"level": 9, "password": ""}"#, "password:minLength"),
        ],
    );
}

#[derive(Debug, Serialize, Validate, Schema)]
#[validate(patch = JobPatch)]
struct Job {
    #[serde(with = "seconds")]
    #[validate(max = 60)]
    timeout: Duration,
    #[serde(default, deserialize_with = "seconds::deserialize")]
    #[serde(serialize_with = "seconds::serialize")]
    #[validate(max = timeout)]
    pause: Duration,
}

#[test]
fn a_rule_sees_what_was_sent() {
    assert_reads::<Job>(&[
        (r#"{"timeout": 60}"#, ""),
        (r#"{"timeout": 86400}"#, "timeout:maximum"),
        (r#"{"timeout": 5, "pause": 6}"#, "pause:maximum"),
    ]);
    assert_eq!(found(Job::from_form("timeout=86400")), "timeout:maximum");
    assert_eq!(found(Job::from_form("timeout=60")), "");
}

#[test]
fn a_built_value_is_seen_as_it_is_written() {
    let mut job = Job::from_json(r#"{"timeout": 9, "pause": 5}"#).unwrap();
    let patch = JobPatch::from_json(r#"{"timeout": 4}"#).unwrap();
    assert_eq!(found(patch.apply(&mut job)), "pause:maximum");
    assert_eq!(found(job.validate()), "");
    job.timeout = Duration::from_secs(61);
    assert_eq!(found(job.validate()), "timeout:maximum");
}

#[test]
fn a_with_may_name_a_type() {
    struct Seconds;
    impl Seconds {
        fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Duration, D::Error> {
            seconds::deserialize(input)
        }
        fn serialize<S: serde::Serializer>(value: &Duration, output: S) -> Result<S::Ok, S::Error> {
            seconds::serialize(value, output)
        }
    }
    #[derive(Serialize, Validate)]
    struct Wait {
        #[serde(with = "Seconds")]
        #[validate(max = 60)]
        time: Duration,
        #[serde(deserialize_with = "Option::deserialize")]
        #[validate(max = 3)]
        tries: Option<u8>,
    }
    let wait = Wait {
        time: Duration::from_secs(61),
        tries: Some(4),
    };
    assert_eq!(found(wait.validate()), "time:maximum tries:maximum");
}

#[test]
fn a_rule_that_cannot_see_a_built_value_does_not_pass() {
    #[derive(Debug, Validate, Schema)]
    struct Wait(
        #[serde(with = "seconds_in")]
        #[validate(max = 60)]
        Duration,
    );
    assert_reads::<Wait>(&[("60", ""), ("61", ":maximum")]);
    assert_eq!(Wait(Duration::ZERO).validate().unwrap_err().status(), 500);
}

#[test]
fn a_date_of_another_crate_is_compared_as_it_was_sent() {
    /// Writes itself as a list of numbers.
    #[derive(Serialize)]
    struct Day(u16, u16);
    fn day<'de, D: Deserializer<'de>>(input: D) -> Result<Day, D::Error> {
        let text = String::deserialize(input)?;
        Ok(Day(text[..4].parse().map_err(serde::de::Error::custom)?, 1))
    }
    #[derive(Validate, Schema)]
    struct Event(
        #[serde(deserialize_with = "day")]
        #[validate(after = "2020-01-01")]
        Day,
    );
    assert_reads::<Event>(&[(r#""2031-01-01""#, ""), (r#""2019-01-01""#, ":after")]);
}

#[test]
fn a_value_of_another_kind_is_a_type_error() {
    #[derive(Validate, Schema)]
    struct Mixed {
        #[validate(serde, max = 60)]
        wait: Option<Duration>,
        #[validate(serde, email)]
        mail: Option<Value>,
        #[validate(serde, max = 1)]
        map: Option<BTreeMap<String, Duration>>,
    }
    assert_reads::<Mixed>(&[
        (
            r#"{"wait": null, "mail": "a@example.com", "map": {"a": [1, 0]}}"#,
            "",
        ),
        (r#"{"wait": {"secs": 86400, "nanos": 0}}"#, "wait:type"),
        (r#"{"wait": [86400, 0], "mail": 1}"#, "wait:type mail:type"),
        (
            r#"{"map": {"a": [1, 0], "b": [1, 0]}}"#,
            "map:maxProperties",
        ),
    ]);
}

#[test]
fn text_for_a_number_counts_as_that_number() {
    #[derive(Serialize)]
    struct Count(u32);
    fn parsed<'de, D: Deserializer<'de>>(input: D) -> Result<Count, D::Error> {
        String::deserialize(input)?
            .parse()
            .map(Count)
            .map_err(serde::de::Error::custom)
    }
    #[derive(Validate, Schema)]
    struct Order(
        #[serde(deserialize_with = "parsed")]
        #[validate(max = 60)]
        Count,
    );
    assert_reads::<Order>(&[(r#""60""#, ""), (r#""86400""#, ":maximum")]);
}

#[test]
fn an_alias_does_not_evade_a_comparison() {
    #[derive(Deserialize, Serialize)]
    enum Role {
        #[serde(alias = "root")]
        Admin,
        Guest,
    }
    #[derive(Validate, Schema)]
    struct Grant(#[validate(serde, none_of = ["Admin"])] Role);
    assert_reads::<Grant>(&[(r#""Guest""#, ""), (r#""root""#, ":none_of")]);
}

#[test]
fn a_rule_after_a_transform_sees_its_result() {
    #[derive(Validate, Schema)]
    struct Wait {
        #[serde(deserialize_with = "seconds::deserialize")]
        #[serde(serialize_with = "seconds::serialize")]
        #[validate(min = 1, transform = |time: Duration| time * 2, max = 60)]
        time: Duration,
    }
    assert_reads::<Wait>(&[(r#"{"time": 30}"#, ""), (r#"{"time": 31}"#, "time:maximum")]);
}

#[test]
fn the_serialize_of_a_with_need_not_accept_the_field() {
    mod lenient {
        pub(super) use super::as_is as deserialize;

        #[expect(dead_code, reason = "it only has to be there")]
        pub fn serialize<T, S>(value: &T, output: S) -> Result<S::Ok, S::Error>
        where
            T: std::fmt::Display,
            S: serde::Serializer,
        {
            output.collect_str(value)
        }
    }
    #[derive(Debug, Validate, Schema)]
    struct Retry {
        #[serde(with = "lenient")]
        #[validate(max = 3)]
        tries: Option<u8>,
    }
    assert_reads::<Retry>(&[(r#"{"tries": 4}"#, "tries:maximum")]);
    assert_eq!(found(Retry { tries: Some(4) }.validate()), "tries:maximum");
}

#[test]
fn a_field_of_a_variant_is_seen_as_the_enum_writes_it() {
    #[derive(Serialize, Validate)]
    enum Step {
        Wait(
            u8,
            #[serde(with = "seconds")]
            #[validate(max = 60)]
            Duration,
        ),
    }
    let wait = |seconds| Step::Wait(99, Duration::from_secs(seconds));
    assert_eq!(found(wait(60).validate()), "");
    assert_eq!(found(wait(61).validate()), "Wait.1:maximum");
}

#[test]
fn a_type_that_has_run_its_rules_is_not_checked_after_its_transform() {
    #[derive(Debug, Validate, Schema)]
    #[validate(deserialize)]
    struct Hash(#[validate(max = 4, transform = |text: String| format!("hash({text})"))] String);
    fn unchecked<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Hash>, D::Error> {
        String::deserialize(input).map(|text| Some(Hash(text)))
    }
    #[derive(Debug, Validate, Schema)]
    struct Account {
        #[validate(serde)]
        hashes: Option<Vec<Hash>>,
        #[serde(default, deserialize_with = "unchecked")]
        made: Option<Hash>,
    }
    assert_reads::<Account>(&[
        (r#"{"hashes": ["ab"]}"#, ""),
        (r#"{"hashes": ["abcde"]}"#, "hashes:type"),
        (r#"{"made": "abcde"}"#, "made:maxLength"),
    ]);
}
