//! Durations of every crate.

use std::time::Duration;

use chrono::TimeDelta;
use jiff::{SignedDuration, Span};
use serde_json::json;
use validation::{Schema, Validate};

use super::*;

#[test]
fn what_serde_writes_is_read() {
    round_trips(&[Duration::ZERO, Duration::new(1, 5), Duration::MAX]);
    let delta = TimeDelta::milliseconds(-1500);
    round_trips(&[TimeDelta::MIN, delta, TimeDelta::zero(), TimeDelta::MAX]);
    let signed = time::Duration::milliseconds(-1500);
    round_trips(&[time::Duration::MIN, signed, time::Duration::MAX]);
    round_trips(&[
        SignedDuration::MIN,
        SignedDuration::from_millis(-1500),
        SignedDuration::ZERO,
        SignedDuration::MAX,
    ]);
    round_trips(&[Span::new(), Span::new().years(-1).days(-2).seconds(-3)]);
    json_gives::<time::Duration>(&[(r#""-1.500000000""#, &format!("{signed:?}"))]);
}

#[test]
fn iso_8601_and_seconds_are_read_exactly() {
    json_gives::<Duration>(&[
        (r#""P1W2DT3H4M5.000000006S""#, "788645.000000006s"),
        (r#"" pt1.5h ""#, "5400s"),
        (r#""P0Y0M1D""#, "86400s"),
        (r#""PT1.5000000000000S""#, "1.5s"),
        ("30", "30s"),
        ("0.1", "100ms"),
        (r#""1e3""#, "1000s"),
        ("[1, 500000000]", "1.5s"),
        (
            "18446744073709551615.999999999",
            "18446744073709551615.999999999s",
        ),
    ]);
}

#[test]
fn a_duration_that_cannot_be_held_names_the_cause() {
    let nines = format!("\"P{}D\"", "9".repeat(100_000));
    for (json, cause) in [
        (r#""P1M""#, "years and months vary"),
        (r#""-PT1S""#, "must not be negative"),
        (r#""PT0.0000000001S""#, "more digits"),
        ("1e-999999999999", "more digits"),
        ("18446744073709551616", "out of range"),
        ("1e999999999999", "out of range"),
        (
            r#""P99999999999999999999999999WT9999999999999999999999999H""#,
            "out of range",
        ),
        (&nines, "out of range"),
        (r#"{"secs": 1, "nanos": 1000000000}"#, "from 0 to 999999999"),
        (r#""PT1S1M""#, "such as PT1M30S"),
        (r#""PT1,5S""#, "such as PT1M30S"),
    ] {
        let message = message(Duration::from_json(json));
        assert!(message.contains(cause), "{message}");
    }
    assert!(message(TimeDelta::from_json("-1e17")).contains("out of range"));
    json_gives::<Duration>(&[(
        r#"{"secs": -1, "ms": 1}"#,
        "secs:type nanos:required ms:additionalProperties",
    )]);
}

#[test]
fn strict_mode_and_the_schema_agree() {
    let longest = "P9999999999W9999999999DT9999999999H9999999999M9999999999.999999999S";
    let bad = json!([
        30, "30", "", "P", "PT", "P1DT", "PTS", "pt1s", "P1M", "PT1.5H", "PT1.S", "PT1S\n",
        "+PT1S", "P99999999999999999999D", "PT0.0000000001S", [1], [1, 1_000_000_000], {"secs": 1},
    ]);
    strictly::<Duration>(
        json!([longest, "PT1H5S", {"secs": 1, "nanos": 0}]),
        bad.clone(),
    );
    strictly::<Duration>(
        json!([]),
        json!(["-PT0S", [1, 0], {"secs": 1, "nanos": 0, "x": 1}]),
    );
    strictly::<TimeDelta>(json!([longest, "-P1D", [-1, 5]]), bad.clone());
    strictly::<time::Duration>(json!([longest, "1.000000000", [-1, -5]]), bad.clone());
    strictly::<SignedDuration>(json!([longest, "-PT1S"]), bad);
    strictly::<Span>(
        json!(["P1Y2M3W4DT5H6M7.5S", "-P1M"]),
        json!(["2h 30m", "P", 1]),
    );
}

#[derive(Debug, PartialEq, Validate, Schema)]
#[validate(patch = RetryPatch)]
struct Retry {
    #[validate(min = 0.5, max = 60, default = Duration::from_secs(2))]
    first: Duration,
    #[validate(multiple_of = 0.25, max = 3600)]
    last: Option<Duration>,
    #[validate(each(between(-1, 1)), default = Vec::new())]
    skews: Vec<TimeDelta>,
}

#[test]
fn rules_count_seconds() {
    both_report::<Retry>(&[
        (json!({}), ""),
        (
            json!({"first": "PT0.5S", "last": "", "skews": [[-1, 0], "PT1S"]}),
            "",
        ),
        (json!({"first": {"secs": 60, "nanos": 1}}), "first:maximum"),
        (
            json!({"first": "PT0.499999999S", "last": 0.3}),
            "first:minimum last:multipleOf",
        ),
        (json!({"skews": [0, [-2, 999_999_999]]}), "skews.1:minimum"),
    ]);
    let (first, last, skews) = (Duration::ZERO, None, Vec::new());
    assert_eq!(
        faults(&Retry { first, last, skews }.validate()),
        "first:minimum"
    );
    assert_eq!(
        Retry::schema()["properties"]["first"]["default"],
        json!({"secs": 2, "nanos": 0})
    );
}

#[test]
fn forms_and_patches_take_durations() {
    both_report_for_forms::<Retry>(&[
        ("last=", ""),
        ("first=61&first=PT1M&skews=1&skews=-PT1S", ""),
        (
            "first[secs]=61&first[nanos]=0&skews=2",
            "first:maximum skews.0:maximum",
        ),
    ]);
    let mut retry = Retry::from_form("last=1.5").unwrap();
    assert_eq!(retry.last, Some(Duration::from_millis(1500)));
    assert_eq!(
        faults(&RetryPatch::from_json(r#"{"first": "PT2M"}"#)),
        "first:maximum"
    );
    let patch = RetryPatch::from_json(r#"{"first": "PT1M"}"#).unwrap();
    patch.apply(&mut retry).unwrap();
    assert_eq!((retry.first.as_secs(), retry.last.is_some()), (60, true));
}

#[test]
fn a_union_prefers_the_variant_that_needs_no_coercion() {
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Limit {
        Time(Duration),
        Count(u8),
    }
    json_gives::<Limit>(&[
        ("3", "Count(3)"),
        (r#""PT3S""#, "Time(3s)"),
        ("300", "Time(300s)"),
    ]);
    let run = Processor::new().process(&Expect::from::<Limit>(), &json!(3));
    assert_eq!(run.unwrap().value, 3);
}

#[test]
fn the_rules_of_a_serde_field_are_about_what_is_sent() {
    fn millis<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Duration, D::Error> {
        serde::Deserialize::deserialize(input).map(Duration::from_millis)
    }

    #[derive(Debug, Validate, Schema)]
    struct Sent {
        #[serde(deserialize_with = "millis")]
        #[validate(max = 500)]
        wait: Duration,
        // serde writes a list of two.
        #[validate(serde, length = 2)]
        delta: TimeDelta,
    }
    both_report::<Sent>(&[
        (json!({"wait": 500, "delta": [9, 0]}), ""),
        (json!({"wait": 501, "delta": 2}), "wait:maximum delta:type"),
    ]);
}
