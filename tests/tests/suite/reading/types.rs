//! The field types, and types that implement `Validate` by hand.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::num::{NonZeroI8, NonZeroU8};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use validation::{Context, Kind, Reader, Validate, View, Violation};

use super::{faults, json_gives};

#[test]
fn scalars() {
    json_gives::<NonZeroU8>(&[("255", "255"), ("0", ":type"), ("-1", ":type")]);
    json_gives::<NonZeroI8>(&[("-128", "-128"), ("0", ":type"), (r#""-0""#, ":type")]);
    json_gives::<(isize, usize, i16, u32)>(&[("[-1,1,-32768,0]", "(-1, 1, -32768, 0)")]);
    json_gives::<f32>(&[("0.1", "0.1"), ("1e39", ":type")]);
    json_gives::<char>(&[
        (r#""😀""#, "'😀'"),
        (r#""ab""#, ":type"),
        (r#""""#, ":type"),
    ]);
    json_gives::<Option<char>>(&[(r#"" ""#, "Some(' ')")]);
    json_gives::<(Box<str>, Cow<'_, str>, PathBuf, Arc<str>)>(&[(
        r#"["a","b","c/d",1]"#,
        r#"("a", "b", "c/d", "1")"#,
    )]);
    json_gives::<(Box<u8>, Rc<u8>, Arc<u8>)>(&[("[1,2,3]", "(1, 2, 3)")]);
    json_gives::<(IpAddr, Ipv4Addr, Ipv6Addr)>(&[
        (
            r#"["::1"," 192.0.2.1 ","2001:DB8::1"]"#,
            "(::1, 192.0.2.1, 2001:db8::1)",
        ),
        (r#"[1,"::1","192.0.2.1"]"#, "0:type 1:type 2:type"),
    ]);
}

#[test]
fn types_behind_features() {
    const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";
    json_gives::<uuid::Uuid>(&[(&format!("{ID:?}"), ID), (r#""67e5""#, ":type")]);
    let url = url::Url::from_json(r#""https://example.com/a""#).unwrap();
    assert_eq!(url.as_str(), "https://example.com/a");
    json_gives::<Option<url::Url>>(&[(r#""""#, "None"), (r#""/a""#, ":type")]);
    json_gives::<Decimal>(&[
        ("19.90", "19.90"),
        (
            r#""0.1234567890123456789012345678""#,
            "0.1234567890123456789012345678",
        ),
        ("15e2", "1500"),
        ("0.12345678901234567890123456789", ":type"),
        ("1e999999999999", ":type"),
    ]);
    json_gives::<IndexMap<String, u8>>(&[(r#"{"b":1,"a":2}"#, r#"{"b": 1, "a": 2}"#)]);
    json_gives::<IndexSet<u8>>(&[("[2,1]", "{2, 1}")]);
}

#[test]
fn collections() {
    json_gives::<Vec<u8>>(&[
        ("[]", "[]"),
        ("1", ":type"),
        ("{}", ":type"),
        ("[-1,1,null]", "0:type 2:type"),
    ]);
    json_gives::<(VecDeque<u8>, Box<[u8]>)>(&[("[[1],[2]]", "([1], [2])")]);
    json_gives::<[u8; 2]>(&[
        ("[1,2]", "[1, 2]"),
        ("[1]", ":minItems"),
        ("[1,2,3]", ":maxItems"),
        ("[1,-1]", "1:type"),
    ]);
    json_gives::<[u8; 0]>(&[("[]", "[]"), ("[1]", ":maxItems")]);
    json_gives::<BTreeSet<u8>>(&[("[2,1]", "{1, 2}"), (r#"[1,"1"]"#, ":uniqueItems")]);
    json_gives::<HashSet<u8>>(&[("[1]", "{1}"), ("[1,1]", ":uniqueItems")]);
    json_gives::<HashMap<bool, u8>>(&[(r#"{"true":1}"#, "{true: 1}"), ("[]", ":type")]);
    json_gives::<BTreeMap<u8, u8>>(&[
        (r#"{"2":1,"1":2}"#, "{1: 2, 2: 1}"),
        (r#"{"x":1,"1":-1}"#, "1:type x:type"),
        (r#"{"1":1,"01":2}"#, "01:duplicate"),
    ]);
}

#[test]
fn rules_see_through_aliases_of_types() {
    type Maybe<T> = Option<T>;
    type Names = Vec<Box<str>>;
    #[derive(Debug, Validate)]
    struct Aliased {
        #[validate(min = 2)]
        number: Maybe<u8>,
        #[validate(max = 1, each(trim, min = 1))]
        names: Maybe<Names>,
    }
    json_gives::<Aliased>(&[
        ("{}", "Aliased { number: None, names: None }"),
        (
            r#"{"number":1,"names":["a"," "]}"#,
            "number:minimum names:maxItems names.1:minLength",
        ),
    ]);
}

#[test]
fn a_type_by_hand_works_like_any_other() {
    #[derive(Debug)]
    struct Hex(u32);

    impl Validate for Hex {
        const KIND: Kind = Kind::Integer;

        fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
            let number = u32::from_str_radix(&reader.read::<String>()?, 16);
            if number.is_err() {
                reader.context().error(Violation::new("hex"));
            }
            number.ok().map(Self)
        }

        fn as_view(&self) -> View<'_> {
            View::Number(self.0.into())
        }

        fn check_rules(&self, context: &mut Context<'_>) {
            if self.0 == 0 {
                context.error(Violation::new("black"));
            }
        }
    }

    #[derive(Debug, Validate)]
    struct Palette(#[validate(each(max = 255))] Vec<Option<Hex>>);

    json_gives::<Palette>(&[
        (r#"["ff",null,""]"#, "Palette([Some(Hex(255)), None, None])"),
        (r#"["100","x",[]]"#, "0:maximum 1:hex 2:type"),
    ]);
    assert_eq!(faults(&Palette(vec![Some(Hex(0))]).validate()), "0:black");
}

#[test]
fn a_reader_by_hand_that_gives_nothing_is_the_servers_fault() {
    #[derive(Debug)]
    struct Silent;

    impl Validate for Silent {
        fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
            reader.read::<u8>().and(None)
        }
    }
    assert_eq!(Vec::<Silent>::from_json("[1]").unwrap_err().status(), 500);
}
