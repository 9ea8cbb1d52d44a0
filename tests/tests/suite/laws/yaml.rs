//! YAML scalars keep their spelling where text is wanted.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde_json::{Value, json};
use validation::{Errors, Processor, Validate};

use crate::reading::{faults, shown};

fn yaml<T: Validate>(text: &str) -> Result<T, Errors> {
    T::from_deserializer(serde_norway::Deserializer::from_str(text))
}

#[derive(Debug, Validate)]
struct Pin {
    #[serde(alias = "code")]
    pin: String,
}

#[test]
fn text_is_as_written() {
    for text in [
        "0x1F", "+4930123", "1e3", "1.10", "0o17", "true", ".inf", "007",
    ] {
        assert_eq!(yaml::<Pin>(&format!("pin: {text}")).unwrap().pin, text);
        assert_eq!(
            yaml::<Pin>(&format!("a: &a {text}\ncode: *a")).unwrap().pin,
            text
        );
        assert_eq!(yaml::<String>(text).unwrap(), text);
    }
}

#[test]
fn null_is_null_only_where_the_type_takes_it() {
    assert_eq!(shown(yaml::<Vec<String>>("[Null, ~]")), r#"["Null", "~"]"#);
    assert_eq!(
        shown(yaml::<Vec<Option<String>>>("[~, 'null', 1.0]")),
        r#"[None, Some("null"), Some("1.0")]"#
    );
}

#[derive(Debug, Validate)]
struct Service {
    #[validate(default = 80)]
    port: u16,
    #[validate(default = "1.0")]
    version: String,
}

#[test]
fn an_empty_section_or_file_takes_the_defaults() {
    for text in ["", "# nothing yet\r\n", "---\n", "\u{feff}"] {
        assert_eq!(
            shown(yaml::<Service>(text)),
            r#"Service { port: 80, version: "1.0" }"#,
            "{text:?}"
        );
    }
    assert_eq!(
        yaml::<BTreeMap<String, Service>>("web:\n").unwrap()["web"].port,
        80
    );
    assert_eq!(
        shown(yaml::<BTreeMap<String, Option<Service>>>("web:\n")),
        r#"{"web": None}"#
    );
    assert_eq!(
        shown(yaml::<BTreeMap<String, Vec<u8>>>("ids:\n")),
        r#"{"ids": []}"#
    );
    assert_eq!(faults(&yaml::<Pin>("")), "pin:required");
}

#[test]
fn merge_keys_are_resolved() {
    let text = "a: &a {port: 1, version: 1.10}\nb: &b {<<: *a, port: 2}\nc: {<<: [*b, *a]}";
    let services: BTreeMap<String, Service> = yaml(text).unwrap();
    let read: Vec<_> = services
        .values()
        .map(|own| (own.port, &*own.version))
        .collect();
    assert_eq!(read, [(1, "1.10"), (2, "1.10"), (2, "1.10")]);
}

#[test]
fn the_shape_is_followed_to_any_depth() {
    #[derive(Debug, Validate)]
    struct Root<T> {
        #[serde(flatten)]
        pin: Pin,
        pair: (u8, Box<T>),
        names: BTreeMap<String, Vec<T>>,
        price: Decimal,
        children: Vec<Self>,
        #[serde(flatten)]
        rest: BTreeMap<String, Value>,
    }
    let leaf =
        "{pin: 0x1, pair: [0x10, 0x10], names: {1.50: [1e3]}, price: 1234567890123456.78, n: 0x10";
    let text = format!("{leaf}, children: [{leaf}, children: []}}]}}");
    let root: Root<String> = yaml(&text).unwrap();
    for node in [&root, &root.children[0]] {
        assert_eq!(
            (&*node.pin.pin, node.pair.0, node.pair.1.as_str()),
            ("0x1", 16, "0x10")
        );
        assert_eq!(node.names["1.50"], ["1e3"]);
        assert_eq!(node.price.to_string(), "1234567890123456.78");
        assert_eq!(node.rest["n"], json!(16));
    }
}

#[test]
fn each_form_of_enum_leads_to_its_text() {
    #[derive(Debug, Validate)]
    #[serde(tag = "t")]
    enum Internal {
        Text { v: String },
        List { v: Vec<u8> },
    }
    #[derive(Debug, Validate)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Text(String),
        Number(u8),
    }
    #[derive(Debug, Validate)]
    enum External {
        Text(String),
        Nothing,
    }
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Untagged {
        Number(u8),
        Pin(Pin),
        Again(Box<Self>),
    }
    #[derive(Debug, Validate)]
    enum Name {
        #[serde(rename = "1.10")]
        Version,
        Null,
        True,
    }
    assert_eq!(
        shown(yaml::<Internal>("{t: Text, v: 0x1F}")),
        r#"Text { v: "0x1F" }"#
    );
    assert_eq!(
        shown(yaml::<Internal>("{v: [0x1F], t: List}")),
        "List { v: [31] }"
    );
    assert_eq!(
        shown(yaml::<Adjacent>("{t: Text, c: 0x1F}")),
        r#"Text("0x1F")"#
    );
    assert_eq!(
        shown(yaml::<Adjacent>("{t: Number, c: 0x1F}")),
        "Number(31)"
    );
    assert_eq!(
        shown(yaml::<Vec<External>>("[!Text 0x1F, {Text: 1.0}, Nothing]")),
        r#"[Text("0x1F"), Text("1.0"), Nothing]"#
    );
    assert_eq!(
        shown(yaml::<Vec<Untagged>>("[0x1F, {pin: 0x1F}]")),
        r#"[Number(31), Pin(Pin { pin: "0x1F" })]"#
    );
    assert_eq!(
        shown(yaml::<Vec<Name>>("[1.10, Null, True]")),
        "[Version, Null, True]"
    );
}

#[test]
fn a_list_or_a_map_in_the_place_of_text_is_one_error_among_others() {
    #[derive(Debug, Validate)]
    struct Team {
        pins: Vec<Pin>,
        names: Vec<Option<String>>,
        #[validate(min = 1)]
        size: u8,
    }
    for wrong in [
        "[b, [c]]", "{b: c}", "*list", "*map", "!tag b", "!tag [b]", "[]",
    ] {
        let text = format!(
            "l: &list [1]\nm: &map {{a: 1}}\npins: [{{pin: {wrong}}}, {{pin: {wrong}, x: 1}}, {{}}]\n\
             names: [{wrong}, a, {wrong}]\nsize: 0"
        );
        let expected = "pins.0.pin:type pins.1.pin:type pins.2.pin:required names.0:type names.2:type size:minimum";
        assert_eq!(faults(&yaml::<Team>(&text)), expected, "{wrong}");
    }
    assert_eq!(faults(&yaml::<String>("[a]")), ":type");
}

#[test]
fn a_hook_may_take_another_shape() {
    #[derive(Debug, Validate)]
    struct Line {
        #[validate(prepare = |words: Value| Value::from(words.to_string()))]
        text: String,
    }
    assert_eq!(yaml::<Line>("text: [1]").unwrap().text, "[1]");
}

#[test]
fn strict_mode_takes_no_number_for_text() {
    let input = serde_norway::Deserializer::from_str("pin: 0x1F");
    assert_eq!(
        faults(&Processor::new().strict().deserializer::<Pin>(input)),
        "pin:type"
    );
}

#[test]
fn a_syntax_error_quotes_no_value() {
    let yaml = serde_norway::Deserializer::from_str("pin: !!int plumbago");
    let errors = std::collections::BTreeMap::<String, u32>::from_deserializer(yaml).unwrap_err();
    let text = errors.to_string();
    assert!(
        text.contains("expected an integer") && !text.contains("plumbago"),
        "{text}"
    );
}

#[test]
fn text_before_its_tag_keeps_its_spelling() {
    #[derive(Debug, Validate)]
    #[serde(tag = "t")]
    enum Internal {
        Text { v: String },
        Number { v: Option<u8> },
    }
    #[derive(Debug, Validate)]
    #[serde(tag = "t", content = "c")]
    enum Adjacent {
        Text(String),
        Flag(#[validate(strict)] bool),
    }
    for (text, expected) in [
        ("{v: 1.10, t: Text}", r#"Text { v: "1.10" }"#),
        ("{v: 0x1F, t: Text}", r#"Text { v: "0x1F" }"#),
        ("{<<: {v: 1.10}, t: Text}", r#"Text { v: "1.10" }"#),
        ("{v: 0x1F, t: Number}", "Number { v: Some(31) }"),
        ("{v: ~, t: Number}", "Number { v: None }"),
        ("{v: [1], t: Number}", "v:type"),
    ] {
        assert_eq!(shown(yaml::<Internal>(text)), expected, "{text}");
    }
    assert_eq!(
        shown(yaml::<Adjacent>("{c: 1e3, t: Text}")),
        r#"Text("1e3")"#
    );
    assert_eq!(shown(yaml::<Adjacent>("{c: true, t: Flag}")), "Flag(true)");
}

#[test]
fn a_float_whose_spelling_is_lost_is_no_text() {
    #[derive(Debug, Validate)]
    #[serde(untagged)]
    enum Version {
        Major(u8),
        Full(String),
    }
    assert!(yaml::<Version>("1.10").is_err());
    assert_eq!(
        shown(yaml::<Vec<Version>>("['1.10', 1]")),
        r#"[Full("1.10"), Major(1)]"#
    );

    #[derive(Debug, Validate)]
    struct Release {
        #[validate(empty_as_none)]
        version: Option<String>,
    }
    let errors = yaml::<Release>("version: 1.10").unwrap_err();
    assert!(errors.messages()[0].contains("in quotes"), "{errors}");
}

#[test]
fn schema_as_says_what_is_text() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    struct Sku(String);
    #[derive(Debug, Validate)]
    struct Stock {
        #[validate(schema_as = String)]
        one: Sku,
        #[validate(each(serde, schema_as = String))]
        list: Option<Vec<Sku>>,
        #[validate(each(serde, schema_as = String))]
        map: BTreeMap<u8, Sku>,
    }
    let stock: Stock = yaml("{one: 1.10, list: [0x1F], map: {1: true}}").unwrap();
    assert_eq!((&*stock.one.0, &*stock.map[&1].0), ("1.10", "true"));
    assert_eq!(stock.list.unwrap()[0].0, "0x1F");
    let empty: Stock = yaml("one: a\nlist:\nmap:").unwrap();
    assert_eq!((empty.list, empty.map.len()), (None, 0));
}

#[test]
fn a_json_number_is_not_rounded() {
    use serde_json::Number;
    let long = "0.12345678901234567890123";
    assert_eq!(shown(yaml::<Number>(long)), shown(Number::from_json(long)));
    let numbers: Vec<Option<Number>> = yaml("[0x1F, 1.5, -2, ~]").unwrap();
    assert_eq!(json!(numbers), json!([31, 1.5, -2, null]));
}
