//! Output schemas, beyond the extreme values that `round_trips` tries.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use bigdecimal::BigDecimal;
use proptest::prelude::*;
use secrecy::{SecretBox, SecretString};
use serde_json::json;

use super::*;
use crate::reading::properties::seeded;

#[derive(Serialize, Validate, Schema)]
struct Renamed {
    #[serde(rename(serialize = "written"))]
    read: u8,
}

#[derive(Serialize, Validate, Schema)]
struct Report {
    #[validate(min = 0, max = 1e30)]
    wait: Duration,
    skew: Option<chrono::TimeDelta>,
    price: BigDecimal,
    #[validate(one_of = [1, 2])]
    factor: BigDecimal,
    by_price: BTreeMap<BigDecimal, time::Date>,
    #[validate(after = "0001-01-01")]
    at: time::OffsetDateTime,
    pause: time::Duration,
    stamp: jiff::Timestamp,
    zoned: jiff::ZonedDateTime,
    lapse: jiff::SignedDuration,
    span: jiff::Span,
    range: Range<Renamed>,
    inline: smallvec::SmallVec<[Renamed; 1]>,
}

fn report(seconds: i64, nanos: u32, scale: i64) -> Value {
    let at = time::OffsetDateTime::from_unix_timestamp(seconds).unwrap();
    let stamp = jiff::Timestamp::new(seconds, nanos.cast_signed()).unwrap();
    let price = BigDecimal::new(seconds.into(), scale);
    json!(Report {
        wait: Duration::new(seconds.unsigned_abs(), nanos),
        skew: chrono::TimeDelta::new(seconds, nanos),
        factor: 2.into(),
        by_price: [(price.clone(), at.date())].into(),
        price,
        at: at.replace_nanosecond(nanos).unwrap(),
        pause: time::Duration::new(seconds, nanos.cast_signed()),
        stamp,
        zoned: stamp.in_tz("Europe/Amsterdam").unwrap(),
        lapse: stamp.as_duration(),
        span: jiff::Span::new()
            .months(scale)
            .milliseconds(seconds)
            .nanoseconds(nanos),
        range: Renamed { read: 1 }..Renamed { read: 2 },
        inline: [Renamed { read: 3 }].into(),
    })
}

#[test]
fn it_accepts_all_that_serde_writes() {
    let validator = compiled(&Report::output_schema());
    let parts = (
        -200_000_000_000..200_000_000_000_i64,
        0..1_000_000_000_u32,
        -40..40_i64,
    );
    proptest!(seeded(200), |((seconds, nanos, scale) in parts)| {
        let written = report(seconds, nanos, scale);
        let errors: Vec<_> = validator.iter_errors(&written).map(|error| error.to_string()).collect();
        prop_assert!(errors.is_empty(), "{:?}", errors);
    });
    assert!(compiled(&Arc::<[Renamed]>::output_schema()).is_valid(&json!([{"written": 1}])));
}

#[test]
fn it_leaves_out_the_forms_that_are_only_read() {
    let validator = compiled(&Report::output_schema());
    for (key, only_read) in [
        ("wait", json!("PT1S")),
        ("skew", json!("PT1S")),
        ("price", json!(1.5)),
        ("at", json!("2021-03-04T05:06:07Z")),
        ("pause", json!("PT1S")),
        ("inline", json!([{"read": 1}])),
    ] {
        let mut changed = report(1, 2, 3);
        changed[key] = only_read;
        assert!(!validator.is_valid(&changed), "{key}");
    }
}

#[test]
fn a_secret_is_found_in_what_would_be_written() {
    #[derive(Schema)]
    #[expect(dead_code, reason = "it is only described")]
    struct Session {
        token: Option<SecretString>,
        pins: Vec<SecretBox<u32>>,
    }
    assert_eq!(Session::write_only_paths(), ["token", "pins/*"]);
}
