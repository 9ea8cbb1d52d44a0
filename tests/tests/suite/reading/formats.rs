//! TOML, YAML and `serde_json`'s own deserializer.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use validation::{Errors, Validate};

use super::{faults, message};

#[derive(Debug, PartialEq, Validate)]
struct Config {
    #[validate(trim, min = 1)]
    name: String,
    ratio: f64,
    ports: BTreeMap<u16, bool>,
    times: (DateTime<Utc>, NaiveDateTime, NaiveDate, NaiveTime),
    stores: Vec<Store>,
}

#[derive(Debug, PartialEq, Validate)]
enum Store {
    Memory,
    Disk { size: u64 },
}

const JSON: &str = r#"{
    "name": "a\"b", "ratio": 0.1, "ports": {"80": true},
    "times": ["2021-03-04T03:06:07Z", "2021-03-04T05:06:07", "2021-03-04", "05:06:07.5"],
    "stores": ["Memory", {"Disk": {"size": 4096}}]
}"#;

const TOML: &str = r#"
name = ' a"b '
ratio = 0.1
times = [2021-03-04T05:06:07+02:00, 2021-03-04 05:06:07, 2021-03-04, 05:06:07.5]
stores = ["Memory", { Disk.size = 4_096 }]

[ports]
80 = true
"#;

const YAML: &str = r#"
name: a"b
ratio: 0.1
unknown: &day 2021-03-04
ports: {80: yes}
times: [2021-03-04T05:06:07+02:00, 2021-03-04 05:06:07, *day, "05:06:07.5"]
stores:
  - Memory
  - !Disk {size: 0x1000}
"#;

fn from_toml(text: &str) -> Result<Config, Errors> {
    Config::from_deserializer(toml::Deserializer::parse(text).unwrap())
}

fn from_yaml(text: &str) -> Result<Config, Errors> {
    Config::from_deserializer(serde_norway::Deserializer::from_str(text))
}

#[test]
fn every_format_gives_the_same_value() {
    let expected = Config::from_json(JSON).unwrap();
    assert_eq!(from_toml(TOML).unwrap(), expected);
    assert_eq!(from_yaml(YAML).unwrap(), expected);
    assert_eq!(
        Config::from_deserializer(TOML.parse::<toml::Table>().unwrap()).unwrap(),
        expected
    );
    assert_eq!(
        Config::from_deserializer(&mut serde_json::Deserializer::from_str(JSON)).unwrap(),
        expected
    );
}

#[test]
fn every_fault_is_reported_at_its_path() {
    let toml = TOML
        .replace("a\"b", "")
        .replace("0.1", "nan")
        .replace("4_096", "-1");
    let yaml = YAML
        .replace("a\"b", "''")
        .replace("0.1", ".inf")
        .replace("0x1000", "-1");
    for read in [from_toml(&toml), from_yaml(&yaml)] {
        assert_eq!(
            faults(&read),
            "name:minLength ratio:type stores.1.Disk.size:type"
        );
    }
    assert_eq!(
        faults(&from_yaml(&format!("{YAML}name: b"))),
        "name:duplicate"
    );
}

#[test]
fn the_formats_own_error_is_a_syntax_error() {
    for (yaml, cause) in [
        ("a: 1\n b: [", "line 2"),
        ("? [a]\n: 1", "a key must not be"),
    ] {
        assert_eq!(faults(&from_yaml(yaml)), ":syntax");
        assert!(message(from_yaml(yaml)).contains(cause), "{yaml}");
    }
}
