//! Each short cut gives what the general way gives.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::str::FromStr;

use proptest::prelude::*;
use serde_json::Value;
use validation::Validate;

use super::inputs::text;
use super::seeded;
use super::spelling::speller;
use crate::reading::{faults, shown};

/// Every spelling of an integer gives what `str::parse` gives, or else a `type` error.
fn integer_agrees<T: Validate + FromStr + PartialEq + Debug>(digits: &str) {
    let expected = digits.parse::<T>().ok();
    for text in [
        digits.to_owned(),
        format!(" {digits}\n"),
        format!("{digits}.0"),
        format!("{digits}e0"),
        format!("{digits}.00E+0"),
        format!("\"{digits}\""),
    ] {
        let read = T::from_json(&text);
        let expected_faults = if expected.is_some() { "" } else { ":type" };
        assert_eq!(faults(&read), expected_faults, "{text}");
        assert_eq!(read.ok(), expected, "{text}");
    }
}

/// Integers of every length, and those beside each power of two.
fn integer() -> impl Strategy<Value = String> {
    let edge =
        (2..128_u32, 0..3_u128, "-?").prop_map(|(power, step, sign): (u32, u128, String)| {
            format!("{sign}{}", (1_u128 << power) + step - 1)
        });
    prop_oneof!["0|-?[1-9][0-9]{0,20}", "-?[1-9][0-9]{36,40}", edge]
}

/// Each first pattern is a plain row of classes. Its twin means the same, and needs an automaton.
#[derive(Debug, Validate)]
struct Patterns {
    #[validate(pattern = r"[A-C]{2}-\d{1,3}")]
    #[validate(regex = r"^(?:[A-C]{2}-\d{1,3}|[^\s\S])$")]
    code: String,
    #[validate(pattern = "[a-c0-9_]+")]
    #[validate(regex = r"^(?:[a-c0-9_]+|[^\s\S])$")]
    name: String,
    #[validate(pattern = r"a*[ab]?\w{2,}")]
    #[validate(regex = r"^(?:a*[ab]?\w{2,}|[^\s\S])$")]
    overlapping: String,
    #[validate(regex = r"^-?\d+$")]
    #[validate(regex = r"(?:^-?\d+$|[^\s\S])")]
    anchored: String,
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn integers_are_exact(digits in integer()) {
        integer_agrees::<u8>(&digits);
        integer_agrees::<i32>(&digits);
        integer_agrees::<i64>(&digits);
        integer_agrees::<u64>(&digits);
        integer_agrees::<i128>(&digits);
        integer_agrees::<u128>(&digits);
    }

    #[test]
    fn floats_are_the_nearest(
        plain in r"-?(0|[1-9][0-9]{0,17})(\.[0-9]{1,18})?",
        exponent in "[eE][+-]?[0-9]{1,3}",
    ) {
        let quoted = format!("\"{plain}\"");
        for text in [format!("{plain}e0"), format!("{plain}{exponent}"), quoted, plain] {
            let digits = text.trim_matches('"');
            let double = digits.parse::<f64>().ok().filter(|float| float.is_finite());
            let single = digits.parse::<f32>().ok().filter(|float| float.is_finite());
            prop_assert_eq!(f64::from_json(&text).ok().map(f64::to_bits), double.map(f64::to_bits));
            prop_assert_eq!(f32::from_json(&text).ok().map(f32::to_bits), single.map(f32::to_bits));
        }
    }

    #[test]
    fn only_json_numbers_are_numbers(text in "[-+0-9.eE]{1,6}") {
        let is_json = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        let list = format!("[{text}]");
        for faults in [faults(&Vec::<i64>::from_json(&list)), faults(&Vec::<f64>::from_json(&list))] {
            prop_assert_eq!(faults != ":syntax", is_json);
        }
    }

    #[test]
    fn strings_are_the_same_with_and_without_escapes(text in text(), mut speller in speller()) {
        let value = Value::from(text.as_str());
        prop_assert_eq!(&String::from_json(value.to_string()).unwrap(), &text);
        prop_assert_eq!(&String::from_json(speller.spell(&value)).unwrap(), &text);
    }

    #[test]
    fn keys_and_characters_are_the_same_with_and_without_escapes(
        text in prop_oneof![integer(), "[-+ 0-2.eé😀]{1,3}"],
    ) {
        let first: String = text.chars().take(1).collect();
        let escape: String = first.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect();
        let [plain, escaped] = [text.clone(), text.replacen(&first, &escape, 1)].map(|text| {
            let map = format!(r#"{{"{text}":1,"7":2}}"#);
            [
                shown(BTreeMap::<u8, u8>::from_json(&map)),
                shown(BTreeMap::<i64, u8>::from_json(&map)),
                shown(BTreeMap::<u128, u8>::from_json(&map)),
                shown(BTreeMap::<char, u8>::from_json(&map)),
                shown(char::from_json(format!(r#""{text}""#))),
            ]
        });
        prop_assert_eq!(plain, escaped);
    }

    #[test]
    fn a_form_is_decoded_as_a_browser_encodes_it(
        text in "[a% +&=é語]{1,8}",
        is_escaped in any::<[bool; 8]>(),
    ) {
        let spell = |(character, is_escaped): (char, bool)| match character {
            ' ' if !is_escaped => "+".to_owned(),
            'a' | 'é' | '語' | '=' if !is_escaped => character.to_string(),
            _ => character.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect(),
        };
        let encoded: String = text.chars().zip(is_escaped).map(spell).collect();
        let read = BTreeMap::<String, String>::from_form(&format!("k=<{encoded}%>")).unwrap();
        prop_assert_eq!(&read["k"], &format!("<{text}%>"));
        let cut = BTreeMap::<String, String>::from_form(&format!("k={encoded}%C3"));
        prop_assert_eq!(faults(&cut), "k:syntax");
    }

    #[test]
    fn simple_patterns_agree_with_their_twins(
        text in "[A-D]{1,3}-[0-9]{0,4}\n?|[a-d1_é]{0,5}|-{0,2}[0-9٣]{0,3}\n?",
    ) {
        let keys = ["code", "name", "overlapping", "anchored"];
        let read = Patterns::from_value(&Value::from_iter(keys.map(|key| (key, text.as_str()))));
        let faults = faults(&read);
        for key in keys {
            prop_assert!(matches!(faults.matches(key).count(), 0 | 2), "{faults}");
        }
    }
}
