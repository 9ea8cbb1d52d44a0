//! What each type takes beside its own JSON type, and that strict mode takes none of it.

use std::fmt::Debug;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use validation::{Processor, Validate};

use super::{faults, json_gives, message, shown};

/// Each input gives `expected`, and in strict mode an error.
#[track_caller]
fn coerces<T: Validate + Debug>(inputs: &[&str], expected: &str) {
    for json in inputs {
        assert_eq!(shown(T::from_json(json)), expected, "{json}");
        assert!(Processor::new().strict().json::<T>(json).is_err(), "{json}");
    }
}

/// Each input gives a `type` error whose message has `cause` in it.
#[track_caller]
fn refuses<T: Validate + Debug>(inputs: &[&str], cause: &str) {
    for json in inputs {
        assert_eq!(faults(&T::from_json(json)), ":type", "{json}");
        let message = message(T::from_json(json));
        assert!(message.contains(cause), "{json}: {message}");
    }
}

#[test]
fn booleans() {
    coerces::<bool>(
        &["1", "1.0", r#""true""#, r#""1""#, r#""ON""#, r#""Yes""#],
        "true",
    );
    coerces::<bool>(
        &["0", r#""False""#, r#""0""#, r#""off""#, r#""NO""#],
        "false",
    );
    refuses::<bool>(
        &[
            "2",
            "-1",
            "0.5",
            "1e-400",
            "1.00000000000000000001",
            r#""y""#,
            r#""""#,
            "null",
            "[]",
        ],
        "true or false",
    );
}

#[test]
fn integers() {
    coerces::<u8>(&[r#"" 12 ""#, r#""+12""#, r#""012""#, r#""12.0""#], "12");
    json_gives::<i64>(&[
        ("12.0", "12"),
        ("1e3", "1000"),
        ("1200e-2", "12"),
        ("-0", "0"),
        ("0e999999999999999999999", "0"),
        ("9007199254740993.0", "9007199254740993"),
    ]);
    refuses::<u8>(
        &[
            "1.5",
            r#""1.5""#,
            "1e-999999999999999999999",
            "true",
            "null",
            r#""""#,
            r#""0x1""#,
        ],
        "whole number",
    );
    refuses::<i8>(
        &["128", "-129", r#""300""#, "1e999999999999999999999"],
        "from -128 to 127",
    );
    refuses::<u32>(&[r#""1,000""#], r#"",""#);
    refuses::<i32>(&[r#""1.000""#, r#"" -250.000""#], r#"".""#);
    refuses::<u32>(&[r#""1 000""#, r#""1_000""#, r#""1.000.000""#], "separator");
}

#[test]
fn floats() {
    coerces::<f64>(&[r#""1.5""#, r#"" +1.50 ""#, r#""15e-1""#], "1.5");
    refuses::<f64>(
        &[
            r#""NaN""#,
            r#""inf""#,
            r#""-Infinity""#,
            "1e999",
            r#""1e999""#,
            "true",
        ],
        "number",
    );
    refuses::<f64>(&[r#""1,5""#, r#""1.000,5""#], "comma");
}

#[test]
fn strings() {
    for number in ["12", "1.50", "-0", "1E3", "123456789012345678901234567890"] {
        coerces::<String>(&[number], &format!("{number:?}"));
    }
    refuses::<String>(&["true", "null", r#"["a"]"#, "{}"], "string");
}

#[test]
fn unit_variants() {
    #[derive(Debug, Validate)]
    enum Unit {
        Gram,
        #[serde(rename = "mW")]
        Milliwatt,
        #[serde(rename = "MW")]
        Megawatt,
    }
    coerces::<Unit>(&[r#""gram""#, r#"" GRAM ""#], "Gram");
    coerces::<Unit>(&[r#""MW ""#], "Megawatt");
    json_gives::<Unit>(&[
        (r#""mW""#, "Milliwatt"),
        (r#""mw""#, ":enum"),
        ("0", ":enum"),
        ("{}", ":type"),
    ]);
    let message = message(Unit::from_json(r#""garm""#));
    for part in ["mW", "MW", r#"Did you mean "Gram"?"#] {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn dates_and_times() {
    json_gives::<DateTime<FixedOffset>>(&[(
        r#""2021-03-04T05:06:07.5+02:00""#,
        "2021-03-04T05:06:07.500+02:00",
    )]);
    coerces::<DateTime<Utc>>(
        &[
            r#""2021-03-04 00:00:00Z""#,
            r#""2021-03-04T00:00Z""#,
            r#""2021-03-04T02:00:00+02""#,
            r#""2021-03-04T02:00:00+0200""#,
            r#""2021-03-04 00:00:00 UTC""#,
            r#""2021-03-04T00:00:00""#,
            r#""2021-03-04""#,
            r#""20210304T000000Z""#,
            r#""Thu, 04 Mar 2021 01:00:00 +0100""#,
            r#""2021/03/04""#,
            r#""4 March 2021""#,
            r#""Mar 4, 2021""#,
            "1614816000",
        ],
        "2021-03-04T00:00:00Z",
    );
    coerces::<NaiveDate>(
        &[r#""20210304""#, r#""2021/03/04""#, r#""March 4, 2021""#],
        "2021-03-04",
    );
    coerces::<NaiveDateTime>(&[r#""2021-03-04 05:06""#], "2021-03-04T05:06:00");
    coerces::<NaiveTime>(&[r#""05:06""#], "05:06:00");
    refuses::<NaiveDate>(&[r#""2021-02-29""#, r#""2021-13-01""#], "does not exist");
    refuses::<NaiveDate>(&[r#""03/04/2021""#], "day and month are ambiguous");
    refuses::<DateTime<Utc>>(&[r#""soon""#, "true", "1e30"], "date");
    refuses::<DateTime<Utc>>(
        &["1893492000000", "9223372036854775807"],
        "not milliseconds",
    );
    refuses::<NaiveTime>(&[r#""25:00""#], "time");
}

#[test]
fn a_blank_string_is_null_unless_the_target_is_a_string() {
    coerces::<Option<u8>>(&[r#""""#, r#"" \t""#], "None");
    coerces::<Option<NaiveDate>>(&[r#""""#], "None");
    coerces::<Option<Vec<u8>>>(&[r#""""#], "None");
    coerces::<Option<Option<bool>>>(&[r#""""#], "Some(None)");
    json_gives::<Option<String>>(&[(r#""""#, r#"Some("")"#), ("null", "None")]);
}

#[test]
fn strict_on_a_field_or_a_type_reaches_no_further() {
    #[derive(Debug, Validate)]
    #[validate(strict)]
    struct Exact(Vec<u8>);
    #[derive(Debug, Validate)]
    struct Mixed(#[validate(strict)] u8, u8, Exact, u8);

    json_gives::<Mixed>(&[
        (r#"[1,"2",[3.0],"4"]"#, "Mixed(1, 2, Exact([3]), 4)"),
        (r#"["1","2",["3"],"4"]"#, "0:type 2.0:type"),
    ]);
}
