//! The dates and times of `time` and `jiff`.

use jiff::{Timestamp, ZonedDateTime, civil};
use serde_json::json;
use time::{Date, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, UtcOffset};
use validation::{Schema, Validate};

use super::*;

#[test]
fn what_serde_writes_of_time_is_read() {
    let leap_day = Date::from_ordinal_date(-400, 366).unwrap();
    let west = UtcOffset::from_hms(0, -30, -5).unwrap();
    round_trips(&[Date::MIN, leap_day, Date::MAX]);
    round_trips(&[Time::MIDNIGHT, Time::MAX]);
    round_trips(&[PrimitiveDateTime::MIN, PrimitiveDateTime::MAX]);
    round_trips(&[UtcDateTime::MIN, UtcDateTime::MAX]);
    round_trips(&[
        OffsetDateTime::UNIX_EPOCH,
        PrimitiveDateTime::MAX.assume_offset(west),
    ]);

    // These are the strings of the feature `serde-human-readable`.
    let read = OffsetDateTime::from_json(r#""-0400-12-31 00:00:00.0 -00:30:05""#).unwrap();
    assert_eq!(
        (read.date(), read.time(), read.offset()),
        (leap_day, Time::MIDNIGHT, west)
    );
    let last = r#""9999-12-31 23:59:59.999999999""#;
    assert_eq!(
        PrimitiveDateTime::from_json(last).unwrap(),
        PrimitiveDateTime::MAX
    );
    assert_eq!(UtcDateTime::from_json(last).unwrap(), UtcDateTime::MAX);
}

#[test]
fn what_serde_writes_of_jiff_is_read() {
    let before_1970 = Timestamp::from_millisecond(-1500).unwrap();
    let instants = [Timestamp::MIN, before_1970, Timestamp::MAX];
    round_trips(&instants);
    for zone in ["UTC", "America/Port-au-Prince", "Etc/GMT+5"] {
        round_trips(&instants.map(|instant| instant.in_tz(zone).unwrap()));
    }
    round_trips(&[civil::Date::MIN, civil::Date::ZERO, civil::Date::MAX]);
    round_trips(&[civil::Time::MIN, civil::Time::MAX]);
    round_trips(&[civil::DateTime::MIN, civil::DateTime::MAX]);
}

#[test]
fn strict_mode_and_the_schema_agree() {
    strictly::<Date>(
        json!([
            "2020-02-29",
            "-0004-02-29",
            [2000, 366],
            [2021, 365],
            [-4, 366]
        ]),
        json!([
            "2021-02-29",
            "-0100-02-29",
            "4 March 2021",
            0,
            [1900, 366],
            [2021, 366],
            [2021, 0],
            [10_000, 1]
        ]),
    );
    strictly::<Time>(
        json!(["05:06:07.0", [5, 6, 7, 8]]),
        json!(["05:06", [24, 0, 0, 0], [5, 6, 7]]),
    );
    strictly::<PrimitiveDateTime>(
        json!(["2021-03-04T05:06:07", "2021-03-04 05:06:07.0"]),
        json!([
            "2021-03-04T05:06:07Z",
            "2021-03-04",
            [2021, 366, 0, 0, 0, 0]
        ]),
    );
    strictly::<UtcDateTime>(
        json!(["2021-03-04T05:06:07+01:00", "2021-03-04 05:06:07.0"]),
        json!([0]),
    );
    strictly::<OffsetDateTime>(
        json!(["2021-03-04T05:06:07Z", "2021-03-04 05:06:07.0 +25:59:59"]),
        json!([
            "2021-03-04 05:06:07.0",
            "2021-03-04 05:06:07.0 +26:00:00",
            "2021-03-04 05:06:07.0 +1:00:00",
            [2021, 1, 0, 0, 0, 0, 1, -30, 0],
            [2021, 1, 0, 0, 0, 0, 0, 30, -1],
        ]),
    );
    strictly::<Timestamp>(
        json!(["2021-03-04T05:06:07+01:00", "-000001-03-04T05:06:07Z"]),
        json!([0, "2021-03-04", "-000001-02-29T05:06:07Z"]),
    );
    strictly::<civil::Date>(
        json!(["2021-03-04", "-000004-02-29"]),
        json!(["20210304", "-0004-02-29"]),
    );
    strictly::<civil::DateTime>(
        json!(["2021-03-04T05:06:07"]),
        json!(["2021-03-04T05:06:07Z"]),
    );
    strictly::<ZonedDateTime>(
        json!([
            "2021-03-04T05:06:07+01:00[Europe/Berlin]",
            "2021-03-04T05:06:07+01:00[+01:00]"
        ]),
        json!([
            "2021-03-04T05:06:07+01:00",
            " 2021-03-04T05:06:07Z[UTC]",
            null
        ]),
    );
}

#[test]
fn the_coercions_are_those_of_chrono() {
    for json in [
        "1614834367",
        r#""Thu, 4 Mar 2021 06:06:07 +0100""#,
        r#"" 2021-03-04 05:06 ""#,
        r#""2016-12-31T23:59:60Z""#,
        r#""03/04/2021""#,
        r#""2021-02-30""#,
        "1614834367000",
        "true",
    ] {
        let words = |errors: validation::Errors| errors.messages();
        let expected = chrono::DateTime::<chrono::Utc>::from_json(json);
        let expected = expected.map(|at| at.timestamp()).map_err(words);
        let by_time = OffsetDateTime::from_json(json).map(OffsetDateTime::unix_timestamp);
        assert_eq!(by_time.map_err(words), expected);
        assert_eq!(
            Timestamp::from_json(json)
                .map(Timestamp::as_second)
                .map_err(words),
            expected
        );
        let zoned = ZonedDateTime::from_json(json).map(|at| at.timestamp().as_second());
        assert_eq!(zoned.map_err(words), expected);
    }
    json_gives::<Date>(&[
        (r#""4 March 2021""#, "2021-03-04"),
        (r#""2021-03-04 05:06""#, ":type"),
    ]);
    json_gives::<civil::Time>(&[(r#""5:06 PM""#, "17:06:00")]);
}

#[test]
fn jiff_moves_no_time_and_guesses_no_zone() {
    json_gives::<ZonedDateTime>(&[
        (
            r#""2021-03-04T05:06:07+01:00""#,
            "2021-03-04T05:06:07+01:00[+01:00]",
        ),
        (r#""2021-03-28T02:30:00[Europe/Berlin]""#, ":type"),
        (r#""2021-03-04T05:06:07+05:00[Europe/Berlin]""#, ":type"),
    ]);
    let form = "at=2021-03-04T05:06:07+01:00[Etc/GMT-1]&west=2021-03-04T05:06:07-01:00[Etc/GMT+1]";
    let read = std::collections::BTreeMap::<String, ZonedDateTime>::from_form(form).unwrap();
    assert_eq!(format!("at={}&west={}", read["at"], read["west"]), form);
    let unknown = ZonedDateTime::from_json(r#""2021-03-04T05:06:07Z[Europe/Atlantis]""#);
    assert!(message(unknown).contains("unknown time zone"));
    assert!(message(Timestamp::from_json(r#""9999-12-31T23:59:59Z""#)).contains("out of range"));
}

macro_rules! date_rules {
    ($($test:ident: $day:ty, $instant:ty;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Debug, Validate, Schema)]
            #[validate(patch = StayPatch)]
            struct Stay {
                #[validate(date = "%d.%m.%Y", after = "2020-06-15")]
                from: $day,
                #[validate(after = from, before = "2030-01-01")]
                until: Option<$instant>,
                #[validate(after = "1970-01-01")]
                seen: Option<$instant>,
            }
            both_report::<Stay>(&[
                (json!({"from": "16.06.2020", "until": "2020-06-16T00:00:00.000000001Z", "seen": 1}), ""),
                (json!({"from": "15.06.2020", "until": "2030-01-01"}), "from:after until:before"),
                (json!({"from": "16.06.2020", "until": "2020-06-16T01:00:00+01:00"}), "until:after"),
                (json!({"from": "2020-06-16", "seen": "never"}), "from:date seen:type"),
            ]);
            both_report_for_forms::<Stay>(&[("from=16.06.2020&until=&seen=1", ""), ("from=", "from:required")]);
            let mut stay = Stay::from_form("from=16.06.2020&until=2020-07-01").unwrap();
            let patch = StayPatch::from_form("from=02.07.2020").unwrap();
            assert_eq!(faults(&patch.apply(&mut stay)), "until:after");
        }
    )*};
}
date_rules! {
    the_date_rules_apply_to_time: Date, OffsetDateTime;
    the_date_rules_apply_to_time_in_utc: PrimitiveDateTime, UtcDateTime;
    the_date_rules_apply_to_jiff: civil::Date, Timestamp;
    the_date_rules_apply_to_jiff_with_zones: civil::DateTime, ZonedDateTime;
}
