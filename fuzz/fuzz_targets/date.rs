//! Dates and times: what is read in any spelling is read the same in the standard one.

#![no_main]

use std::fmt::Debug;

use serde_json::Value;
use validation::chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use validation::{Expect, Validate};

fn round_trip<T: Validate + PartialEq + Debug>(input: &Value) {
    match T::from_value(input) {
        Ok(date) => assert_eq!(T::from_value(&date.to_wire().unwrap()).unwrap(), date),
        Err(errors) => fuzz::inspect(&errors),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for input in [Value::from(text), text.parse().unwrap_or_default()] {
        round_trip::<DateTime<Utc>>(&input);
        round_trip::<NaiveDateTime>(&input);
        round_trip::<NaiveDate>(&input);
        round_trip::<NaiveTime>(&input);
    }
    // Moments such as "-18 years", and layouts.
    let (argument, value) = text.split_once('\n').unwrap_or((text, "2021-03-04"));
    for rule in ["after", "date"] {
        if let Ok(expect) = Expect::from_rules([("a", format!("{rule}:{argument}").as_str())]) {
            let _ = validation::Processor::new().process(&expect, &serde_json::json!({"a": value}));
        }
    }
});
