//! What a program meets that comes from serde, `serde_repr` or `validator`, tried on those crates.

mod differences;
mod integer_enums;

use serde_json::json;
use validation::{Expect, Processor, Schema, Validate};

#[test]
fn expecting_words_the_error_for_a_wrong_type() {
    #[derive(Debug, Validate, Schema)]
    #[serde(expecting = "a point with x and y")]
    struct Point {
        x: u8,
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged, expecting = "expected a flag or a point")]
    enum Place {
        Flag(bool),
        At(Point),
    }
    #[derive(Debug, Validate, Schema)]
    struct Trip {
        from: Option<Point>,
        via: Point,
        to: Place,
    }
    let input = json!({"from": 1, "via": {"x": []}, "to": "home"});
    let run = Processor::new().process(&Expect::from::<Trip>(), &input);
    for errors in [Trip::from_value(&input).unwrap_err(), run.unwrap_err()] {
        assert!(errors.iter().all(|error| error.code() == "type"));
        assert_eq!(
            errors.messages(),
            [
                "from must be a point with x and y.",
                "x must be a whole number.",
                "to is not valid: expected a flag or a point",
            ]
        );
    }
}
