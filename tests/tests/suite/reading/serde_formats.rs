//! Types that stand where `Deserialize` is required, each format through its own crate.

use std::collections::BTreeMap;
use std::net::{IpAddr, Ipv4Addr};

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use uuid::Uuid;
use validation::{Validate, Validated};

use super::{faults, message};

#[derive(Debug, PartialEq, Validate)]
#[validate(deserialize)]
struct Row {
    #[validate(trim, min = 1)]
    name: String,
    zip: String,
    age: Option<u8>,
    #[validate(default = 1)]
    seats: u8,
    price: Option<Decimal>,
    active: bool,
}

/// Each row, or its error.
fn rows<T: for<'de> Deserialize<'de> + std::fmt::Debug>(
    builder: &csv::ReaderBuilder,
    file: &str,
) -> Vec<String> {
    let show =
        |row: csv::Result<T>| row.map_or_else(|error| error.to_string(), |row| format!("{row:?}"));
    builder
        .from_reader(file.as_bytes())
        .deserialize()
        .map(show)
        .collect()
}

const ANN: &str = r#"Row { name: "Ann", zip: "01234", age: None, seats: 1, price: Some(1234567890123456.78), active: true }"#;

#[test]
fn csv_as_people_save_it() {
    let header = "name,zip,age,seats,price,active";
    for file in [
        format!("{header}\nAnn,01234,,,1234567890123456.78,true"),
        format!("\u{feff}{header}\r\n\r\n Ann ,\"01234\", , ,1234567890123456.78, TRUE \r\n\r\n"),
        "active,price,zip,name,\nyes,1234567890123456.78,01234,Ann,".to_owned(),
    ] {
        assert_eq!(
            rows::<Row>(&csv::ReaderBuilder::new(), &file),
            [ANN],
            "{file}"
        );
    }
    let headless = "Ann,01234,,,1234567890123456.78,1";
    assert_eq!(
        rows::<Row>(csv::ReaderBuilder::new().has_headers(false), headless),
        [ANN]
    );
}

#[test]
fn a_bad_csv_row_has_all_its_errors_and_its_line() {
    for (file, causes) in [
        (
            "name,zip,age,active\n,1,old,",
            &["line: 2", "name must", "age must", "active is required"][..],
        ),
        ("name,zip\nAnn,1", &["active is required"]),
        ("name, zip,active\nAnn,1,no", &[" zip"]),
        ("name,zip,zip,active\nAnn,1,2,no", &["zip: "]),
        (
            "name,zip,active\nAnn,1,no,extra",
            &["more cells than the header"],
        ),
        ("name,zip,active\nAnn", &["active is required"]),
    ] {
        let read = rows::<Row>(csv::ReaderBuilder::new().flexible(true), file);
        assert!(
            causes.iter().all(|cause| read[0].contains(cause)),
            "{read:?}"
        );
    }
}

#[derive(Debug, PartialEq, Validate)]
#[validate(deserialize, trim, to_lowercase, email)]
struct Email(String);

#[test]
fn a_field_of_a_serde_struct_is_cleaned_and_checked() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Outer {
        email: Email,
        backup: Validated<Option<Email>>,
        id: u8,
    }
    let expected = Outer {
        email: Email("a@b.co".into()),
        backup: Validated(None),
        id: 7,
    };
    assert_eq!(
        serde_json::from_str::<Outer>(r#"{"email": " A@b.co", "id": 7}"#).unwrap(),
        expected
    );
    assert_eq!(
        toml::from_str::<Outer>("email = ' A@b.co'\nid = 7").unwrap(),
        expected
    );
    assert_eq!(
        rows::<Outer>(&csv::ReaderBuilder::new(), "email,backup,id\nA@b.co,,7"),
        [format!("{expected:?}")]
    );
    assert!(
        serde_json::from_str::<Outer>(r#"{"email": "a", "id": 7}"#)
            .unwrap_err()
            .is_data()
    );
    assert!(serde_json::from_str::<Email>("\"a").unwrap_err().is_eof());
}

#[test]
fn environment_variables() {
    #[derive(Debug, PartialEq, Validate)]
    #[validate(deserialize)]
    struct Config<T> {
        hosts: Vec<String>,
        ports: Vec<T>,
        #[validate(split = ";")]
        paths: Vec<String>,
        pin: String,
        #[validate(default = true)]
        debug: bool,
        limit: Option<T>,
    }
    let read = |vars: &str| {
        let pairs = vars.split('|').filter_map(|pair| pair.split_once('='));
        let pairs = pairs.map(|(name, value)| (name.to_owned(), value.to_owned()));
        envy::prefixed("APP_").from_iter::<_, Config<u16>>(pairs)
    };
    let config =
        read("APP_HOSTS=a, b|APP_PORTS=|APP_PATHS=x,y;z|APP_PIN=007|APP_DEBUG=|APP_LIMIT=|PIN=1");
    assert_eq!(
        format!("{:?}", config.unwrap()),
        r#"Config { hosts: ["a", "b"], ports: [], paths: ["x,y", "z"], pin: "007", debug: true, limit: None }"#
    );
    let error = read("APP_PORTS=80,http|APP_PATHS=")
        .unwrap_err()
        .to_string();
    assert!(
        ["hosts is required", "ports.1", "pin is required"]
            .iter()
            .all(|part| error.contains(part)),
        "{error}"
    );
}

#[derive(Clone, Debug, PartialEq, Serialize, Validate)]
#[validate(deserialize)]
struct Device {
    id: Uuid,
    addresses: Vec<IpAddr>,
    gateway: Option<Ipv4Addr>,
    #[validate(min = 1)]
    load: u128,
    peers: BTreeMap<Uuid, u8>,
    events: Vec<Event>,
    state: State,
    place: Place,
}

#[derive(Clone, Debug, PartialEq, Serialize, Validate)]
enum Event {
    Boot,
    Moved { x: i8, y: i8 },
    Pair(u8, String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Validate)]
#[serde(tag = "t")]
enum State {
    Off,
    On { watts: u8 },
}

#[derive(Clone, Debug, PartialEq, Serialize, Validate)]
#[serde(untagged)]
enum Place {
    Room { room: String },
    Point { lat: f64, lon: f64 },
}

#[test]
fn binary_formats_read_what_they_write() {
    let device = Device {
        id: Uuid::from_u128(7),
        addresses: vec!["192.0.2.1".parse().unwrap(), "2001:db8::1".parse().unwrap()],
        gateway: Some(Ipv4Addr::LOCALHOST),
        load: 1 << 100,
        peers: [(Uuid::from_u128(8), 1)].into(),
        events: vec![
            Event::Boot,
            Event::Moved { x: -1, y: 2 },
            Event::Pair(1, "a".into()),
        ],
        state: State::On { watts: 9 },
        place: Place::Point { lat: 1.5, lon: 2.0 },
    };
    let other = Device {
        state: State::Off,
        place: Place::Room { room: "a".into() },
        ..device.clone()
    };
    for device in [device, other] {
        for packed in [rmp_serde::to_vec(&device), rmp_serde::to_vec_named(&device)] {
            assert_eq!(
                rmp_serde::from_slice::<Device>(&packed.unwrap()).unwrap(),
                device
            );
        }
        let mut cbor = vec![0xd9, 0xd9, 0xf7];
        ciborium::into_writer(&device, &mut cbor).unwrap();
        assert_eq!(ciborium::from_reader::<Device, _>(&*cbor).unwrap(), device);
    }
}

#[test]
fn a_struct_as_a_list_has_its_errors_under_its_keys() {
    let read = |packed: Vec<u8>| {
        rmp_serde::from_slice::<Row>(&packed)
            .unwrap_err()
            .to_string()
    };
    let error = read(rmp_serde::to_vec(&("", "1", "old")).unwrap());
    assert!(
        ["name: ", "age: ", "active: "]
            .iter()
            .all(|part| error.contains(part)),
        "{error}"
    );
    assert!(read(rmp_serde::to_vec(&("a", "1", 1, 1, 1, true, 0)).unwrap()).contains("more items"));
}

#[test]
fn no_cell_of_a_row_is_dropped() {
    #[derive(Debug, Validate)]
    #[validate(deserialize)]
    struct Series {
        name: String,
        points: Vec<u8>,
    }
    let mut reader = csv::ReaderBuilder::new();
    reader.flexible(true);
    let long = rows::<Row>(&reader, "name,zip,active\nAnn,1,no,,extra");
    assert!(long[0].contains("more cells than the header"), "{long:?}");

    reader.has_headers(false);
    let points = |row: Series| (row.name, row.points);
    let series = reader
        .from_reader(&b"a,1,2,3\nb,1\nc,"[..])
        .into_deserialize();
    let series: Vec<_> = series.map(|row| points(row.unwrap())).collect();
    assert_eq!(
        format!("{series:?}"),
        r#"[("a", [1, 2, 3]), ("b", [1]), ("c", [])]"#
    );
    let row = "Ann,01234,,,1234567890123456.78,1";
    let read = rows::<Row>(&reader, &format!("{row},,\n{row},,extra"));
    assert_eq!(read[0], ANN);
    assert!(read[1].contains("more cells than its struct"), "{read:?}");
}

#[test]
fn a_flattened_type_uses_up_its_keys() {
    #[derive(Debug, Validate)]
    #[validate(deserialize)]
    struct Login {
        #[serde(alias = "pw")]
        password: String,
        #[serde(flatten)]
        event: Event,
    }
    #[derive(Debug, Validate)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Count(u8),
        Name(String),
    }
    #[derive(Debug, Validate)]
    #[validate(deserialize, ignore_case)]
    struct AnyCase {
        note: Option<String>,
    }
    #[derive(Debug, Deserialize)]
    struct Open<T> {
        #[serde(flatten)]
        part: T,
        #[serde(flatten)]
        rest: BTreeMap<String, serde_json::Value>,
    }
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        #[serde(flatten)]
        login: Login,
    }
    fn open<T: for<'de> Deserialize<'de>>(json: &str) -> (T, String) {
        let Open { part, rest } = serde_json::from_str(json).unwrap();
        (part, Vec::from_iter(rest.into_keys()).join(" "))
    }
    for event in [r#""Pair": [1, "a"]"#, r#""Boot": null"#] {
        let json = format!(r#"{{"pw": "x", {event}, "other": 1}}"#);
        let (login, rest) = open::<Login>(&json);
        assert_eq!((&*login.password, &*rest), ("x", "other"));
        assert!(serde_json::from_str::<Closed>(&json).is_err());
    }
    let closed: Closed = serde_json::from_str(r#"{"password": "x", "Boot": null}"#).unwrap();
    assert_eq!(closed.login.event, Event::Boot);
    assert_eq!(
        open::<Validated<Adjacent>>(r#"{"c": 1, "t": "Count", "d": 1}"#).1,
        "d"
    );
    assert!(open::<Validated<Option<Login>>>(r#"{"d": 1}"#).0.is_none());
    assert_eq!(open::<AnyCase>(r#"{"NOTE": "a"}"#).0.note.unwrap(), "a");
}

#[test]
fn no_integer_is_made_of_a_rounded_float() {
    type Wide = (u128, Option<i128>, Option<u128>, BTreeMap<u128, u128>);
    let wide: Wide = (
        (1 << 64) + 1,
        Some(i128::MIN),
        None,
        [(u128::MAX, u128::MAX)].into(),
    );
    let json = serde_json::to_string(&wide).unwrap();
    assert_eq!(
        serde_json::from_str::<Validated<Wide>>(&json).unwrap().0,
        wide
    );

    let read = |json| u128::from_deserializer(&mut serde_json::Deserializer::from_str(json));
    match read("18446744073709551617") {
        // With `arbitrary_precision`, `serde_json` hands over the digits.
        Ok(exact) => assert_eq!(exact, wide.0),
        refused => assert!(message(refused).contains("rounded")),
    }
    match read("9007199254740993.0") {
        Ok(exact) => assert_eq!(exact, 9_007_199_254_740_993),
        refused => assert_eq!(faults(&refused), ":type"),
    }
    assert_eq!(read(r#""18446744073709551617""#).unwrap(), wide.0);
    assert_eq!(read("1e15").unwrap(), 10_u128.pow(15));
    let packed = rmp_serde::to_vec(&((1_u64 << 40) as f32)).unwrap();
    assert_eq!(
        rmp_serde::from_slice::<Validated<u64>>(&packed).unwrap().0,
        1 << 40
    );
}
