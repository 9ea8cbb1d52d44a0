//! Socket addresses, ranges and weekdays.

use std::net::{SocketAddr, SocketAddrV4, SocketAddrV6};
use std::ops::{Range, RangeInclusive};

use chrono::Weekday;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;
use validation::{Schema, Validate};

use super::*;
use crate::reading::properties::seeded;

#[test]
fn what_serde_writes_is_read() {
    let sockets = [
        "192.0.2.1:0",
        "[::ffff:192.0.2.1]:65535",
        "[fe80::1%4294967295]:80",
    ];
    round_trips::<SocketAddr>(&sockets.map(|text| text.parse().unwrap()));
    round_trips(&[Weekday::Mon, Weekday::Sun]);
    round_trips(&[1..5, Range { start: 5, end: -1 }]);
    round_trips(&['a'..='z']);
}

#[test]
fn strict_mode_and_the_schema_agree() {
    let bad = json!([
        "192.0.2.1",
        "192.0.2.1:65536",
        "192.0.02.1:1",
        " 192.0.2.1:1",
        "[::1%4294967296]:1",
        "example.com:80",
        80
    ]);
    strictly::<SocketAddr>(json!(["192.0.2.1:0080", "[::]:1"]), bad);
    strictly::<SocketAddrV4>(json!(["192.0.2.1:80"]), json!(["[::1]:80"]));
    strictly::<SocketAddrV6>(json!(["[::1]:80"]), json!(["192.0.2.1:80"]));
    strictly::<Weekday>(json!(["Mon"]), json!(["mon", "Monday", 1, null]));
    strictly::<Range<u8>>(
        json!([{"start": 1, "end": 0}]),
        json!([{"start": 1}, {"start": 1, "end": 256}, {"start": 1, "end": 2, "step": 1}, [1, 2]]),
    );
}

#[test]
fn the_pattern_of_a_socket_matches_just_what_is_parsed() {
    let validator = validator::<SocketAddr>();
    let group = select(&["1", "1", "a", "0", "00fF", "12345", "", "192.0.2.1"][..]);
    let groups = || proptest::collection::vec(group.clone(), 0..9).prop_map(|all| all.join(":"));
    let parts = (
        groups(),
        select(&["::", ":", ""][..]),
        groups(),
        any::<u32>(),
        0..70_000,
    );
    proptest!(seeded(4000), |((head, gap, tail, scope, port) in parts)| {
        let scope = u64::from(scope) + 2_000_000_000;
        for text in [format!("[{head}{gap}{tail}]:1"), format!("[::%{scope}]:{port}")] {
            prop_assert_eq!(validator.is_valid(&json!(text)), text.parse::<SocketAddr>().is_ok(), "{}", text);
        }
    });
}

#[derive(Debug, PartialEq, Validate, Schema)]
struct Hour(#[validate(max = 23)] u8);

#[derive(Debug, Validate, Schema)]
#[validate(patch = ShopPatch)]
struct Shop {
    #[validate(check = |open| open.start().0 <= open.end().0)]
    open: RangeInclusive<Hour>,
    #[validate(none_of = ["Sat"], default = Weekday::Sun)]
    closed: Weekday,
    till: Option<SocketAddr>,
}

#[test]
fn rules_reach_the_ends_of_a_range_and_the_name_of_a_day() {
    both_report::<Shop>(&[
        (
            json!({"open": {"start": "9", "end": 17}, "closed": " monday ", "till": ""}),
            "",
        ),
        (
            json!({"open": {"start": 24}, "closed": "Saturday"}),
            "open.start:maximum open.end:required closed:none_of",
        ),
        (
            json!({"open": {"start": 2, "end": 1}, "closed": "Mo", "till": 1}),
            "open:check closed:enum till:type",
        ),
    ]);
    both_report_for_forms::<Shop>(&[
        ("open[start]=9&open[end]=17&till=+192.0.2.1:80", ""),
        ("open[start]=9&open[end]=24&till=", "open.end:maximum"),
    ]);
    let mut shop = Shop::from_form("open[start]=9&open[end]=17").unwrap();
    let patch = ShopPatch::from_json(r#"{"closed": "TUE"}"#).unwrap();
    patch.apply(&mut shop).unwrap();
    assert_eq!(
        (shop.closed, &shop.open),
        (Weekday::Tue, &(Hour(9)..=Hour(17)))
    );
    shop.open = Hour(9)..=Hour(24);
    assert_eq!(faults(&shop.validate()), "open.end:maximum");
}

#[test]
fn a_range_can_be_flattened_or_stand_in_a_union() {
    #[derive(Debug, Validate, Schema)]
    #[serde(untagged)]
    enum Target {
        Ports {
            host: String,
            #[serde(flatten)]
            ports: Range<u16>,
        },
        Socket(SocketAddr),
        Day(Weekday),
        Name(String),
    }
    json_gives::<Target>(&[
        (
            r#"{"start": 1, "host": "a", "end": 2}"#,
            r#"Ports { host: "a", ports: 1..2 }"#,
        ),
        (r#""192.0.2.1:80""#, "Socket(192.0.2.1:80)"),
        (r#""Mon""#, "Day(Mon)"),
        (r#""monday""#, r#"Name("monday")"#),
    ]);
    strictly::<Target>(
        json!([{"start": 1, "host": "a", "end": 2}]),
        json!([{"host": "a"}]),
    );
}
