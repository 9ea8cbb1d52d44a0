//! `serde_json::Number` and `BigDecimal`.

use bigdecimal::BigDecimal;
use serde_json::{Number, json};
use validation::{Schema, Validate};

use super::*;

#[test]
fn a_json_number_keeps_its_type_and_its_digits() {
    let floats = [
        0.1,
        -1e300,
        5e-324,
        2.0,
        1.797_693_134_862_315_7e308,
        0.1 + 0.2,
    ];
    round_trips(&floats.map(|float| Number::from_f64(float).unwrap()));
    round_trips(&[Number::from(u64::MAX), Number::from(i64::MIN)]);
    json_gives::<Number>(&[
        (r#"" +007 ""#, "Number(7)"),
        (r#"".5""#, "Number(0.5)"),
        ("true", ":type"),
    ]);
    strictly::<Number>(json!([1, 1.5]), json!(["1", null]));
    // With `arbitrary_precision` these are kept. They are never rounded.
    for text in [
        "18446744073709551617",
        "0.10000000000000000000001",
        "1e-999",
        "1e+999",
    ] {
        match Number::from_json(text) {
            Ok(number) => assert_eq!(number.to_string(), text),
            Err(errors) => assert_eq!(faults::<()>(&Err(errors)), ":type"),
        }
    }
}

#[test]
fn a_big_decimal_keeps_every_digit() {
    let long = format!("-{0}.{0}", "1234567890".repeat(50));
    let texts = ["0", "1.50", "1e-30", "-12e400", "12345.678e-2", &long];
    round_trips(&texts.map(|text| text.parse::<BigDecimal>().unwrap()));
    assert_eq!(BigDecimal::from_json(&long).unwrap().to_string(), long);
    strictly::<BigDecimal>(
        json!([1.5, "-0", "1e999"]),
        json!(["+1", "01", "1.", ".5", " 1", "1_0", "", true]),
    );
    let yaml = serde_norway::Deserializer::from_str("0.10000000000000000000010");
    assert_eq!(
        BigDecimal::from_deserializer(yaml).unwrap().to_string(),
        "0.10000000000000000000010"
    );
}

#[test]
fn a_big_decimal_that_would_be_costly_is_refused() {
    for json in ["1e10001", "1e-99999999999999999999", &"7".repeat(500_000)] {
        assert!(message(BigDecimal::from_json(json)).contains("more digits"));
    }
}

#[derive(Debug, Validate, Schema)]
struct Amounts {
    #[validate(exclusive_min = -10, max = 10)]
    small: Option<BigDecimal>,
    #[validate(max = 1e50, multiple_of = 0.01)]
    large: Option<BigDecimal>,
    #[validate(max = u128::MAX, exclusive_min = 0)]
    wide: Option<BigDecimal>,
    #[validate(min = 1)]
    count: Option<Number>,
}

#[test]
fn rules_see_digits_beyond_any_float() {
    let (zeros, nines) = ("0".repeat(49), "9".repeat(60));
    both_report::<Amounts>(&[
        (
            json!({"small": format!("10.{zeros}"), "large": "1e50", "wide": "1e-999"}),
            "",
        ),
        (
            json!({"small": format!("9.{nines}"), "wide": u128::MAX.to_string()}),
            "",
        ),
        (
            json!({"small": format!("-9.{nines}"), "wide": format!("{}.00", u128::MAX)}),
            "",
        ),
        (json!({"small": format!("10.{zeros}1")}), "small:maximum"),
        (
            json!({"small": format!("-10.{zeros}1")}),
            "small:exclusiveMinimum",
        ),
        (
            json!({"large": format!("1{zeros}0.001")}),
            "large:maximum large:multipleOf",
        ),
        (
            json!({"large": "1e-300", "count": 0.5}),
            "large:multipleOf count:minimum",
        ),
        (
            json!({"wide": "340282366920938463463374607431768211456"}),
            "wide:maximum",
        ),
    ]);
    both_report_for_forms::<Amounts>(&[
        ("small=&large=0.10&count=2", ""),
        ("small=1,5", "small:type"),
    ]);
}

#[test]
fn long_numbers_are_the_same_only_if_every_digit_is() {
    #[derive(Debug, Validate, Schema)]
    struct Three {
        first: BigDecimal,
        #[validate(same = first)]
        copy: BigDecimal,
        #[validate(different = first)]
        other: BigDecimal,
    }
    let [one, padded, two] = ["1", "100", "2"].map(|end| format!("0.{}{end}", "3".repeat(60)));
    both_report::<Three>(&[
        (json!({"first": one, "copy": padded, "other": two}), ""),
        (
            json!({"first": one, "copy": two, "other": padded}),
            "copy:same other:different",
        ),
    ]);
}

#[test]
fn a_serde_field_keeps_the_meaning_of_its_rules() {
    #[derive(Debug, Validate, Schema)]
    struct Old {
        // serde writes a string, so this counts characters.
        #[validate(serde, max = 4)]
        price: BigDecimal,
    }
    both_report::<Old>(&[
        (json!({"price": "99"}), ""),
        (json!({"price": "1.000"}), "price:maxLength"),
    ]);
}
