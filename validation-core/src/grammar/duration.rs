//! The ISO 8601 durations that strict mode takes. The reader and the exported schema share each
//! pattern, so they cannot disagree.

use std::sync::LazyLock;

use regex::Regex;

use crate::iter::CollectVec;

/// One amount. With no more than ten digits in each, the sum fits every duration type.
const AMOUNT: &str = "[0-9]{1,10}";

/// Durations that are not negative.
pub static UNSIGNED: LazyLock<Regex> = LazyLock::new(|| anchored(&iso(AMOUNT)));

/// Durations with an optional minus.
pub static SIGNED: LazyLock<Regex> = LazyLock::new(|| anchored(&format!("-?{}", iso(AMOUNT))));

/// The same, or seconds with nine decimals, which `time` writes under `serde-human-readable`.
#[cfg(feature = "time")]
pub static SIGNED_OR_SECONDS: LazyLock<Regex> =
    LazyLock::new(|| anchored(&format!(r"-?(?:{}|[0-9]{{1,19}}\.[0-9]{{9}})", iso(AMOUNT))));

/// Durations with an optional minus, and as many hours as `jiff` writes.
#[cfg(feature = "jiff")]
pub static SIGNED_IN_HOURS: LazyLock<Regex> =
    LazyLock::new(|| anchored(&format!("-?{}", iso("[0-9]{1,16}"))));

/// Durations with an optional minus, in which years and months are allowed.
#[cfg(feature = "jiff")]
pub static CALENDAR: LazyLock<Regex> = LazyLock::new(|| {
    let date = ["Y", "M", "W", "D"].map(|unit| format!("[0-9]+{unit}"));
    let time = ["[0-9]+H", "[0-9]+M", r"[0-9]+(?:\.[0-9]{1,9})?S"].map(str::to_owned);
    anchored(&format!("-?{}", period(&date, &time)))
});

/// The pattern of a duration in weeks, days, hours, minutes and seconds.
fn iso(hours: &str) -> String {
    let date = [format!("{AMOUNT}W"), format!("{AMOUNT}D")];
    let time = [
        format!("{hours}H"),
        format!("{AMOUNT}M"),
        format!(r"{AMOUNT}(?:\.[0-9]{{1,9}})?S"),
    ];
    period(&date, &time)
}

fn period(date: &[String], time: &[String]) -> String {
    let (date, time) = (some_of(date), some_of(time));
    format!("P(?:{date}(?:T{time})?|T{time})")
}

/// The pattern of one or more of `parts`, in order. A lookahead would be shorter, but many
/// validators have none.
fn some_of(parts: &[String]) -> String {
    let starting_at = |first: usize| {
        let later = parts[first + 1..].iter().map(|part| format!("(?:{part})?"));
        format!("{}{}", parts[first], later.collect::<String>())
    };
    let branches = (0..parts.len()).map(starting_at).collect_vec();
    format!("(?:{})", branches.join("|"))
}

fn anchored(pattern: &str) -> Regex {
    Regex::new(&format!("^{pattern}$")).expect("the pattern is built from constants")
}
