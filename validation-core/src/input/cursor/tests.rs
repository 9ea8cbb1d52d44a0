//! The fast paths, against `str::parse` and `serde_json`.

use std::fmt::Debug;
use std::str::FromStr;

use proptest::prelude::*;

use super::Cursor;
use super::float::Float;
use crate::grammar::testing::seeded;

/// Reads `number` at the end of a text and in its middle, where other code runs. What `read` takes
/// must be the whole number, and what it does not take must be left.
fn read_both_ways<T: Debug>(
    number: &str,
    read: impl Fn(&mut Cursor<'_>) -> Option<T>,
) -> Option<T> {
    let [last, inner] = ["", ",12345678"].map(|rest| {
        let text = format!("{number}{rest}");
        let mut cursor = Cursor::new(&text);
        let value = read(&mut cursor);
        assert_eq!(
            cursor.at,
            if value.is_some() { number.len() } else { 0 },
            "{number}"
        );
        value
    });
    assert_eq!(format!("{last:?}"), format!("{inner:?}"), "{number}");
    last
}

/// Whether the fast path takes `number`. If so, it must give the bits that `str::parse` gives.
fn takes<F: Float + FromStr<Err: Debug> + Debug>(number: &str) -> bool {
    let fast = read_both_ways(number, |cursor| cursor.plain_float::<F>());
    fast.inspect(|&fast| {
        let exact: f64 = number.parse::<F>().unwrap().into();
        assert!(exact.is_finite(), "{number}");
        assert_eq!(fast.into().to_bits(), exact.to_bits(), "{number}");
    })
    .is_some()
}

fn check_float(number: &str) {
    takes::<f64>(number);
    takes::<f32>(number);
}

#[test]
fn every_power_of_ten_gives_the_nearest_float() {
    let digits = [
        "1",
        "3",
        "9007199254740993",
        "1234567890123456789",
        "9999999999999999999",
    ];
    let mut taken = 0;
    for (power, digits) in (-350..=350).flat_map(|power| digits.map(|digits| (power, digits))) {
        taken += usize::from(takes::<f64>(&format!("{digits}e{power}")));
        takes::<f32>(&format!("-{digits}E{power:+}"));
    }
    assert!(taken > 615 * digits.len() * 98 / 100, "{taken}");
}

#[test]
fn floats_at_the_ends_of_the_normal_range_are_the_nearest() {
    let ends = [
        f64::MIN_POSITIVE,
        f64::MAX,
        f32::MIN_POSITIVE.into(),
        f32::MAX.into(),
    ];
    for end in ends {
        let written = format!("{end:.18e}").replace('.', "");
        let (digits, power) = written.split_once('e').unwrap();
        let (digits, power) = (
            digits.parse::<i128>().unwrap(),
            power.parse::<i32>().unwrap(),
        );
        for (step, count) in [10, 10_i128.pow(10)]
            .into_iter()
            .flat_map(|step| (-60..60).map(move |count| (step, count)))
        {
            check_float(&format!("{}e{}", digits + step * count, power - 18));
        }
    }
}

#[test]
fn zeros_keep_their_sign_and_leading_zeros_are_not_significant() {
    for number in [
        "0",
        "-0",
        "-0.0",
        "0e9999",
        "0.000000000000000000000000",
        "0.00012345678901234567",
    ] {
        assert!(takes::<f64>(number) && takes::<f32>(number), "{number}");
    }
}

#[test]
fn integers_are_exact_at_the_ends_of_their_range() {
    let ends = [
        u64::MAX.into(),
        i64::MIN.into(),
        i64::MAX.into(),
        10_i128.pow(19),
        2 << 64,
        3 << 63,
    ];
    for integer in ends.into_iter().flat_map(|end: i128| end - 2..=end + 2) {
        let text = integer.to_string();
        assert_eq!(
            read_both_ways(&text, |cursor| cursor.plain_integer::<u64>()),
            text.parse().ok()
        );
        assert_eq!(
            read_both_ways(&text, |cursor| cursor.plain_integer::<i64>()),
            text.parse().ok()
        );
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn floats_are_those_of_str_parse(
        number in r"-?(0|[1-9][0-9]{0,22})(\.0{0,6}[0-9]{1,24})?([eE][+-]?[0-9]{1,3})?"
    ) {
        check_float(&number);
    }

    #[test]
    fn numbers_near_the_middle_of_two_floats_round_to_the_right_one(
        single in proptest::num::f32::POSITIVE | proptest::num::f32::NORMAL,
        double in (1_u64 << 52)..(1 << 53),
        shift in 0..74_u32,
        places in 7..30_usize,
    ) {
        let middle = (f64::from(single) + f64::from(single.next_down())) / 2.0;
        check_float(&format!("{middle:.places$e}"));
        let middle = u128::from(2 * double + 1) << shift;
        for integer in middle - 1..=middle + 1 {
            check_float(&integer.to_string());
        }
        for fraction in ["5", "500000000001", "499999999999"] {
            check_float(&format!("{double}.{fraction}"));
        }
    }

    #[test]
    fn integers_are_those_of_str_parse(number in "-?[1-9][0-9]{0,21}") {
        prop_assert_eq!(read_both_ways(&number, |cursor| cursor.plain_integer::<u64>()), number.parse().ok());
        prop_assert_eq!(read_both_ways(&number, |cursor| cursor.plain_integer::<i32>()), number.parse().ok());
        prop_assert_eq!(read_both_ways(&number, |cursor| cursor.plain_integer::<i16>()), number.parse().ok());
        let quoted = format!("\"{number}\"");
        prop_assert_eq!(read_both_ways(&quoted, |cursor| cursor.quoted_integer::<i64>()), number.parse().ok());
    }

    #[test]
    fn only_what_json_calls_a_number_is_read_as_one(text in "[-+.eE0-2/:é]{1,7}") {
        let is_number = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        let padded = format!("{text}        ");
        let takes_all = |read: fn(&mut Cursor<'_>) -> bool| {
            let mut cursor = Cursor::new(&padded);
            read(&mut cursor) && cursor.at == text.len()
        };
        prop_assert_eq!(takes_all(|cursor| cursor.number().is_ok()), is_number);
        prop_assert!(is_number || !takes_all(|cursor| cursor.plain_float::<f64>().is_some()));
        prop_assert!(is_number || !takes_all(|cursor| cursor.plain_integer::<i64>().is_some()));
    }

    #[test]
    fn strings_are_those_of_serde_json(
        text in r#""([a-z ]{1,40}|[é語😀]{1,12}|\\[nt"\\/bfrx]|\\u(00[0e]|4E2|d83|dE0)[0-9aFg]|\\ud83d\\ude00){0,6}""#,
        padding in 0..40_usize,
    ) {
        let padded = text.clone() + &" ".repeat(padding);
        let mut scratch = String::from("left over");
        let ours = Cursor::new(&padded).string(&mut scratch).map(str::to_owned);
        prop_assert_eq!(ours.ok(), serde_json::from_str::<String>(&text).ok());
    }
}
