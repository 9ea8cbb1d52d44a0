//! Patterns for the dates that `time` and `jiff` write and RFC 3339 lacks.

#[cfg(feature = "jiff")]
use std::sync::LazyLock;

#[cfg(feature = "jiff")]
use regex::Regex;

use super::LOCAL_DATE_TIME_PATTERN;

/// `hh:mm:ss`, with no fraction and no leap second.
pub const CLOCK: &str = "(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]";

/// The pattern of a `YYYY-MM-DD` that exists, with no anchors. It holds for a negative year too,
/// since leap years are the same on both sides of year 0.
pub fn day() -> &'static str {
    let end = LOCAL_DATE_TIME_PATTERN.find('T');
    &LOCAL_DATE_TIME_PATTERN[1..end.expect("a `T` follows the day")]
}

/// A day before year 0, as `jiff` writes it.
#[cfg(feature = "jiff")]
pub static EARLY_DAY: LazyLock<Regex> = LazyLock::new(|| compile(&format!("^-00{}$", day())));

/// The same with a time of day.
#[cfg(feature = "jiff")]
pub static EARLY_LOCAL: LazyLock<Regex> = LazyLock::new(|| date_time("-00", ""));

/// The same in UTC.
#[cfg(feature = "jiff")]
pub static EARLY_INSTANT: LazyLock<Regex> = LazyLock::new(|| date_time("-00", "Z"));

/// An instant and its time zone, as in RFC 9557: `2021-03-04T05:06:07+01:00[Europe/Berlin]`.
#[cfg(feature = "jiff")]
pub static ZONED: LazyLock<Regex> = LazyLock::new(|| {
    let offset = "[+-](?:[01][0-9]|2[0-5]):[0-5][0-9]";
    let zone = format!(r"(?:Z|{offset})\[(?:{offset}|[A-Za-z][A-Za-z0-9/_+.-]*)\]");
    date_time("(?:-00)?", &zone)
});

#[cfg(feature = "jiff")]
fn date_time(before: &str, after: &str) -> Regex {
    let day = day();
    compile(&format!(
        r"^{before}{day}T{CLOCK}(?:\.[0-9]{{1,9}})?{after}$"
    ))
}

#[cfg(feature = "jiff")]
fn compile(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is built from constants")
}
