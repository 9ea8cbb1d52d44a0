//! The reader and `serde_json` agree on what is JSON, and on what it means.

use proptest::prelude::*;
use serde::Deserialize;
use serde_json::Value;
use validation::Validate;

use super::inputs::{mistyped, typos, value};
use super::seeded;
use super::spelling::speller;
use crate::reading::faults;

/// Skips every member but one.
#[derive(Debug, PartialEq, Validate, Deserialize)]
struct Skipper {
    last: Option<bool>,
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_spelling_gives_the_value(value in value(), mut speller in speller()) {
        prop_assert_eq!(&Value::from_json(speller.spell(&value)).unwrap(), &value);
        prop_assert_eq!(&Value::from_value(&value).unwrap(), &value);
        prop_assert_eq!(&Value::from_deserializer(&value).unwrap(), &value);
    }

    #[test]
    fn read_text_is_json_when_serde_json_says_so(
        value in value(), mut speller in speller(), typos in typos(),
    ) {
        let text = mistyped(&speller.spell(&value), &typos);
        let ours = Value::from_json(&text);
        // `serde_json` lets the last of two equal keys win.
        prop_assume!(!faults(&ours).contains(":duplicate"));
        let theirs = serde_json::from_slice::<Value>(&text);
        prop_assert_eq!(ours.ok(), theirs.ok(), "{}", text.escape_ascii());
    }

    #[test]
    fn skipped_text_is_json_when_serde_json_says_so(
        value in value(), mut speller in speller(), typos in typos(),
    ) {
        let skipped = mistyped(&speller.spell(&value), &typos);
        let text = [br#"{"skipped":"#, &skipped[..], br#","last":true}"#].concat();
        let theirs = str::from_utf8(&text).ok().and_then(|text| serde_json::from_str(text).ok());
        let ours = Skipper::from_json(&text);
        prop_assert_eq!(faults(&ours), if theirs.is_some() { "" } else { ":syntax" });
        prop_assert_eq!(ours.ok(), theirs, "{}", text.escape_ascii());
    }
}
