use chrono::{DateTime, FixedOffset, SecondsFormat, Utc};
use proptest::prelude::*;
use serde_json::Value;

use super::DateError::{Ambiguous, HasTime, Impossible, Unrecognized};
use super::*;
use crate::grammar::pattern::{Anchoring, Pattern};
use crate::grammar::testing::{read_cases, seeded};

fn shown(result: Result<DateTime<FixedOffset>, DateError>) -> Result<String, DateError> {
    result.map(|instant| instant.to_rfc3339_opts(SecondsFormat::AutoSi, true))
}

#[test]
fn lenient_spellings() {
    for (expected, spellings) in [
        (
            "2021-03-04T00:00:00Z",
            " 2021-3-4 |2021/03/04|2021.03.04|March 4, 2021|4 MAR 2021|04-Mar-2021",
        ),
        (
            "2021-03-04T00:00:00Z",
            "Thursday, 4th of march 2021|2021 Mar. 4|4Mar2021|2021-03-04 12 am",
        ),
        (
            "2021-03-04T17:06:00Z",
            "2021-03-04 17:06|Mar 4, 2021 at 5:06 p.m.|20210304T1706|2021/3/4, 5:06PM UTC",
        ),
        (
            "2021-03-04T05:06:07Z",
            "@1614834367|Thu Mar  4 05:06:07 2021|Thu Mar 4 05:06:07 UTC 2021",
        ),
        (
            "2021-03-04T05:06:07-05:00",
            "Thu, 4 Mar 2021 05:06:07 EST|2021-03-04 05:06:07-05|20210304T050607-0500",
        ),
        (
            "2021-03-04T05:06:07+01:00",
            "Thu Mar 04 2021 05:06:07 GMT+0100 (Central European Time)",
        ),
        (
            "2021-03-04T05:06:07.500Z",
            "2021-03-04T05:06:07,5|2021-03-04t05:06:07.5000000009z",
        ),
        ("2017-01-01T00:00:00Z", "2016-12-31 23:59:60"),
    ] {
        for text in spellings.split('|') {
            assert_eq!(
                shown(parse_date_time(text)).as_deref(),
                Ok(expected),
                "{text}"
            );
        }
    }
}

#[test]
fn lenient_refusals() {
    for (expected, spellings) in [
        (
            Ambiguous,
            "03/04/2021|04.03.2021|25/12/2021|3/4/21|03-04-2021 05:06|Thu, 4. 3. 2021",
        ),
        (
            Impossible,
            "2021-02-29|0000-00-00|Fri, 4 Mar 2021|2021-03-04 24:00|2021-03-04 05:06:60",
        ),
        (
            Impossible,
            "2021-03-04 05:06+24|@253402300800|@99999999999999999999|9999-12-31T23:59:60Z",
        ),
        (
            Unrecognized,
            "|@|20210304|1614834367|2021-03|2021-03/04|March 2021|4 Mar 21|12021-03-04|now",
        ),
        (
            Unrecognized,
            "2021-03-04 5|2021-03-04 13:00 pm|2021-03-04 05:06 02:00|2021-03-04 05:06 CST",
        ),
        (
            Unrecognized,
            "4 Mar 2021 05:06 CET|4 Mar 2021 05:06 (CET)|Mar 4 05:062021|2021-03-04T",
        ),
    ] {
        for text in spellings.split('|') {
            assert_eq!(parse_date_time(text), Err(expected), "{text}");
        }
    }
}

#[test]
fn a_plain_date_loses_no_time() {
    for text in [
        "20210304",
        "4 March 2021",
        "2021-03-04T00:00:00+02:00",
        "@1614816000",
    ] {
        assert_eq!(
            parse_date(text),
            Ok("2021-03-04".parse().unwrap()),
            "{text}"
        );
    }
    for text in ["2021-03-04T00:00:00.001Z", "2016-12-31T23:59:60Z", "@1"] {
        assert_eq!(parse_date(text), Err(HasTime), "{text}");
    }
}

#[test]
fn a_plain_time_loses_no_offset() {
    for text in [
        "17:06",
        " 5:06 PM",
        "17:06:00Z",
        "17:06 UTC",
        "17:06+00:00",
        "T1706",
    ] {
        assert_eq!(parse_time(text), Ok("17:06:00".parse().unwrap()), "{text}");
    }
    assert_eq!(parse_time("17:06+02:00"), Err(Unrecognized));
    assert_eq!(parse_time("1706"), Err(Unrecognized));
    assert_eq!(parse_time("17:60"), Err(Impossible));
}

#[test]
fn unix_seconds_stay_within_four_digit_years() {
    assert_eq!(
        shown(from_unix(-62_167_219_200)).unwrap(),
        "0000-01-01T00:00:00Z"
    );
    assert_eq!(
        shown(from_unix(253_402_300_799)).unwrap(),
        "9999-12-31T23:59:59Z"
    );
    assert_eq!(from_unix(-62_167_219_201), Err(Impossible));
    assert_eq!(from_unix(i64::MAX), Err(Impossible));
}

#[test]
fn the_exported_patterns_accept_what_the_readers_do() {
    let date_time = Pattern::new(LOCAL_DATE_TIME_PATTERN, Anchoring::Anywhere).unwrap();
    let time = Pattern::new(LOCAL_TIME_PATTERN, Anchoring::Anywhere).unwrap();
    let leap_days = (0..=9999).map(|year| format!("{year:04}-02-29T00:00:00"));
    let days = (0..=13)
        .flat_map(|month| (0..=32).map(move |day| format!("2021-{month:02}-{day:02}T00:00:00")));
    for text in leap_days
        .chain(days)
        .chain(["2021-03-04t00:00:00".to_owned()])
    {
        assert_eq!(
            date_time.is_match(&text),
            local_date_time(&text).is_ok(),
            "{text}"
        );
    }
    for n in 0..=61 {
        for text in [
            format!("{n:02}:00:00"),
            format!("00:{n:02}:00.1234567891"),
            format!("23:59:{n:02}"),
        ] {
            for text in [format!("{text}."), format!("{text}Z"), text] {
                assert_eq!(time.is_match(&text), local_time(&text).is_ok(), "{text}");
            }
        }
    }
}

#[test]
fn layouts() {
    for (layout, text, expected) in [
        ("%d.%m.%Y", "04.03.2021", Ok("2021-03-04T00:00:00Z")),
        ("%Y%m%d%H", "2021030405", Ok("2021-03-04T05:00:00Z")),
        ("%Y%m%d", "2024111", Err(Ambiguous)),
        ("%Y%m", "20241", Ok("2024-01-01T00:00:00Z")),
        ("%Y-%m", "2021-03", Ok("2021-03-01T00:00:00Z")),
        ("%I:%M %p", "05:06 PM", Ok("1970-01-01T17:06:00Z")),
        (
            "%F %T%.f%#z",
            "2021-03-04 05:06:07.5+02",
            Ok("2021-03-04T05:06:07.500+02:00"),
        ),
        ("%G-W%V", "2021-W09", Ok("2021-03-01T00:00:00Z")),
        ("%y/%j", "21/063", Ok("2021-03-04T00:00:00Z")),
        ("%s", "1614834367", Ok("2021-03-04T05:06:07Z")),
        ("%s", "1614834367000", Err(Impossible)),
        ("%d.%m.%Y", "30.02.2021", Err(Impossible)),
        ("%T", "05:06:60", Err(Impossible)),
        ("%d.%m.%Y", "04.03.21", Err(Unrecognized)),
        ("%F", "+2021-03-04", Err(Unrecognized)),
        ("%F", "2021-03-04 05:06", Err(Unrecognized)),
    ] {
        assert!(is_layout(layout), "{layout}");
        assert_eq!(
            shown(parse_with_layout(text, layout)),
            expected.map(String::from),
            "{text} as {layout}"
        );
    }
    for layout in ["", "Y-m-d", "%Y-%Q", "%Y%", "%F %Z", "%I:%M", "%a %H:%M"] {
        assert!(!is_layout(layout), "{layout}");
    }
}

#[test]
fn moments() {
    let now: DateTime<Utc> = "2024-03-31T05:06:07Z".parse().unwrap();
    let resolve = |text| Moment::parse(text).map(|moment| moment.resolve(now));
    for (text, expected, relative) in [
        ("now", "2024-03-31T05:06:07Z", true),
        (" Today", "2024-03-31T00:00:00Z", true),
        ("tomorrow", "2024-04-01T00:00:00Z", true),
        ("yesterday", "2024-03-30T00:00:00Z", true),
        ("next week", "2024-04-07T05:06:07Z", true),
        ("last month", "2024-02-29T05:06:07Z", true),
        ("-18 years", "2006-03-31T05:06:07Z", true),
        ("+3 minutes", "2024-03-31T05:09:07Z", true),
        ("2 weeks ago", "2024-03-17T05:06:07Z", true),
        ("2021", "2021-01-01T00:00:00Z", false),
        ("20210304", "2021-03-04T00:00:00Z", false),
        ("2021-03-04 05:06+02", "2021-03-04T03:06:00Z", false),
    ] {
        assert_eq!(resolve(text), Ok(expected.parse().unwrap()), "{text}");
        assert_eq!(
            Moment::parse(text).unwrap().is_relative(),
            relative,
            "{text}"
        );
    }
    assert_eq!(
        resolve("+9223372036854775807 days"),
        Ok(DateTime::<Utc>::MAX_UTC)
    );
    assert_eq!(
        resolve("-9223372036854775808 years"),
        Ok(DateTime::<Utc>::MIN_UTC)
    );
    assert_eq!(resolve("-2 days ago"), Err(Unrecognized));
    assert_eq!(resolve("03/04/2021"), Err(Ambiguous));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn rfc_3339_agrees_with_chrono_and_the_lenient_reader(
        text in r"[0-9]{4}-[01][0-9]-[0-3][0-9][Tt][0-2][0-9]:[0-6][0-9]:[0-5][0-9](\.[0-9]{0,11})?([Zz]|[+-][0-2][0-9]:[0-6][0-9])",
    ) {
        let read = shown(rfc3339_date_time(&text));
        prop_assert_eq!(&read, &shown(parse_date_time(&text)));
        prop_assert_eq!(read.ok(), shown(DateTime::parse_from_rfc3339(&text).map_err(|_| Impossible)).ok());
    }
}

#[test]
#[ignore = "needs VALIDATION_CASES"]
fn the_garden_spellings_are_read_alike() {
    let mut checked = 0;
    for line in read_cases("php/garden-coercion.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        if row["type"] == "date-time"
            && row["quirk"].is_null()
            && let Some(text) = row["input"].as_str()
        {
            let read = shown(parse_date_time(text).map(|instant| instant.to_utc().fixed_offset()));
            assert_eq!(read.ok().as_deref(), row["output"].as_str(), "{text}");
            checked += 1;
        }
    }
    assert!(checked > 0);
}
