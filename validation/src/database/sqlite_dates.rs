//! Finds dates and times in SQLite, which has no type for them.
//!
//! One instant can be stored as many texts, which differ in the separator, the offset and the digits
//! of the fraction, or as a number. Each test here first narrows the rows to a range that an index
//! can serve, and then compares their meaning.

use validation_core::lookup::Key;

/// Stands for the key in a test. No quoted identifier contains it.
pub(super) const KEY: &str = "$key";

/// Returns the SQL tests by which `column` holds a date or a time in another spelling than the key.
/// There are none unless one of `keys` looks like a date or a time.
pub(super) fn tests(column: &str, keys: &[Key], may_hold_numbers: bool) -> Vec<String> {
    let any_key_has = |separator: u8, places: [usize; 2]| {
        keys.iter().any(|key| {
            matches!(key, Key::Text(text)
                if places.iter().all(|place| text.as_bytes().get(*place) == Some(&separator)))
        })
    };
    let mut tests = Vec::new();
    if any_key_has(b'-', [4, 7]) {
        tests.push(date_as_text(column));
        tests.extend(may_hold_numbers.then(|| date_as_number(column)));
    }
    if any_key_has(b':', [2, 5]) {
        tests.push(time_as_text(column));
    }
    tests
}

/// Gives `value` if the key starts with a day that exists, and else NULL. SQLite's own functions
/// also read `now`, plain numbers and February 30, and they stop at a NUL.
fn if_date(value: &str) -> String {
    let day = format!("substr({KEY}, 1, 10)");
    format!(
        "CASE WHEN date({day}, '+0 days') = {day} AND instr({KEY}, char(0)) = 0 THEN {value} END"
    )
}

/// With an offset, the stored day can be the one before or after the day in UTC.
fn date_as_text(column: &str) -> String {
    let first = if_date(&format!("date({KEY}, '-1 day')"));
    // `~` sorts after whatever follows the day. SQLite has no day after the year 9999.
    let last = format!("coalesce(date({KEY}, '+1 day'), '9999') || '~'");
    same_moment_between(column, &first, &last)
}

/// Unix seconds, or a Julian day.
fn date_as_number(column: &str) -> String {
    let seconds = if_date(&format!("unixepoch({KEY}) + {}", fraction(KEY)));
    let julian_day = if_date(&format!("julianday({KEY})"));
    format!("({column} IN ({seconds}, {julian_day}) AND typeof({column}) != 'text')")
}

fn time_as_text(column: &str) -> String {
    let is_time = format!("time({KEY}) = substr({KEY}, 1, 8) AND instr({KEY}, char(0)) = 0");
    let minute = format!("substr({KEY}, 1, 5)");
    let first = format!("CASE WHEN {is_time} THEN {minute} END");
    same_moment_between(column, &first, &format!("{minute} || '~'"))
}

/// Tests that `column` sorts from `first` to `last`, and means the same moment as the key.
fn same_moment_between(column: &str, first: &str, last: &str) -> String {
    // SQLite reads no offset beyond 14 hours, so the key is shifted by the column's offset instead.
    let local = format!("substr({column}, 1, length({column}) - 6)");
    let same_second = format!(
        "CASE WHEN {column} GLOB '*[+-]??:??' \
         THEN unixepoch({local}) = unixepoch({KEY}, substr({column}, -6)) \
         ELSE unixepoch({column}) = unixepoch({KEY}) END"
    );
    let same_fraction = format!("{} = {}", fraction(column), fraction(KEY));
    format!("({column} >= {first} AND {column} <= {last} AND {same_second} AND {same_fraction})")
}

/// The fraction of a second in `text`. SQLite's date functions keep only milliseconds.
fn fraction(text: &str) -> String {
    format!("CAST('0' || substr({text}, instr({text} || '.', '.')) AS REAL)")
}
