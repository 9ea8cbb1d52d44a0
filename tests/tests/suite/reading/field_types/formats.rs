//! The field types in serde formats other than JSON.

use std::net::{SocketAddr, SocketAddrV6};
use std::ops::Range;
use std::time::Duration;

use serde::Serialize;
use validation::{Validate, Validated};

#[derive(Debug, PartialEq, Serialize, Validate)]
struct Everything {
    wait: Duration,
    skew: chrono::TimeDelta,
    day: chrono::Weekday,
    peers: Vec<SocketAddr>,
    peer: SocketAddrV6,
    ports: Range<u16>,
    number: serde_json::Number,
    price: bigdecimal::BigDecimal,
    body: bytes::Bytes,
    at: time::OffsetDateTime,
    date: time::Date,
    pause: time::Duration,
    stamp: jiff::Timestamp,
    lapse: jiff::SignedDuration,
}

#[test]
fn binary_formats_give_back_what_was_written() {
    // With `arbitrary_precision`, serde_json writes a number as a struct of its own.
    if serde_json::from_str::<serde_json::Number>("1e999").is_ok() {
        return;
    }
    let value = Everything {
        wait: Duration::new(1, 5),
        skew: chrono::TimeDelta::milliseconds(-1500),
        day: chrono::Weekday::Tue,
        peers: vec![
            "192.0.2.1:80".parse().unwrap(),
            "[::1]:443".parse().unwrap(),
        ],
        peer: "[2001:db8::1]:8".parse().unwrap(),
        ports: 1..5,
        number: 7.into(),
        price: "1.50".parse().unwrap(),
        body: bytes::Bytes::from_static(b"ab\xff"),
        at: time::OffsetDateTime::UNIX_EPOCH,
        date: time::Date::MAX,
        pause: time::Duration::milliseconds(-1500),
        stamp: jiff::Timestamp::UNIX_EPOCH,
        lapse: jiff::SignedDuration::from_secs(90),
    };
    let packed = rmp_serde::to_vec(&value).unwrap();
    let Validated::<Everything>(read) = rmp_serde::from_slice(&packed).unwrap();
    assert_eq!(read, value);
    let mut cbor = Vec::new();
    ciborium::into_writer(&value, &mut cbor).unwrap();
    let Validated::<Everything>(read) = ciborium::from_reader(&cbor[..]).unwrap();
    assert_eq!(read, value);
}

#[derive(Debug, Validate)]
struct Settings {
    wait: Duration,
    skew: Option<chrono::TimeDelta>,
    listen: SocketAddr,
    since: time::Date,
    token: secrecy::SecretString,
}

#[test]
fn text_formats_have_one_value_for_each() {
    use secrecy::ExposeSecret;

    let csv = "wait,skew,listen,since,token\n1.5,,[::1]:80,2021-03-04,007\n";
    let mut rows = csv::Reader::from_reader(csv.as_bytes()).into_deserialize();
    let variables = [
        "WAIT=PT1.5S",
        "LISTEN=[::1]:80",
        "SINCE=2021-03-04",
        "TOKEN=007",
    ]
    .map(|pair| pair.split_once('=').unwrap())
    .map(|(name, value)| (name.to_owned(), value.to_owned()));
    let yaml = "{wait: 1.5, listen: '[::1]:80', since: 2021-03-04, token: 007}";
    let toml = "wait = 1.5\nlisten = '[::1]:80'\nsince = 2021-03-04\ntoken = '007'";
    let all: [Validated<Settings>; 4] = [
        rows.next().unwrap().unwrap(),
        envy::from_iter(variables).unwrap(),
        serde_norway::from_str(yaml).unwrap(),
        toml::from_str(toml).unwrap(),
    ];
    for Validated(read) in all {
        assert_eq!((read.wait.as_millis(), read.skew), (1500, None));
        assert_eq!((read.listen.port(), read.since.ordinal()), (80, 63));
        assert_eq!(read.token.expose_secret(), "007");
    }
}
