//! Shapes and serde attributes, each against serde's own derive on the same type.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use validation::Validate;

use super::faults;

/// Each input gives these faults, and the value or the refusal that serde gives.
#[track_caller]
fn agree<T: Validate + DeserializeOwned + PartialEq + Debug>(rows: &[(&str, &str)]) {
    for (json, expected) in rows {
        let ours = T::from_json(json);
        assert_eq!(faults(&ours), *expected, "{json}");
        assert_eq!(ours.ok(), serde_json::from_str(json).ok(), "{json}");
    }
}

/// Derives both readers for each item.
macro_rules! both {
    ($($item:item)*) => {$(#[derive(Debug, PartialEq, Validate, Deserialize)] $item)*};
}

#[test]
fn structs_without_names() {
    both! {
        struct Unit;
        struct Newtype(u8);
        struct Tuple(u8, #[serde(skip)] u8, #[serde(default)] bool);
        #[serde(transparent)]
        struct Transparent { inner: Option<u8> }
        struct Holder { wrapped: Transparent }
        struct Empty {}
    }
    agree::<Unit>(&[("null", ""), ("{}", ":type")]);
    agree::<Newtype>(&[("1", ""), ("[1]", ":type")]);
    agree::<Tuple>(&[("[1,true]", ""), ("[1]", ""), ("[]", ":minItems")]);
    agree::<Tuple>(&[("[1,true,2]", ":maxItems"), ("[{},[]]", "0:type 1:type")]);
    agree::<Holder>(&[("{}", ""), (r#"{"wrapped":1}"#, "")]);
    agree::<Empty>(&[("{}", ""), (r#"{"a":[1]}"#, ""), ("null", ":type")]);
}

#[test]
fn renames_and_aliases() {
    both! {
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        struct Names {
            line_2_text: Option<u8>,
            r#type: Option<u8>,
            #[serde(rename = "a\"b", alias = "x", alias = "é")]
            odd: Option<u8>,
            #[serde(rename(serialize = "out", deserialize = "in"))]
            halves: Option<u8>,
            #[serde(rename(serialize = "written"))]
            only_out: Option<u8>,
        }
        #[serde(rename_all = "SCREAMING-KEBAB-CASE", rename_all_fields = "PascalCase")]
        enum Cases {
            HTTPError { status_code: u8 },
            #[serde(rename_all = "kebab-case", alias = "old")]
            NewOne { my_field: u8 },
        }
    }
    agree::<Names>(&[
        (
            r#"{"line2Text":1,"type":2,"a\"b":3,"in":4,"onlyOut":5}"#,
            "",
        ),
        (r#"{"\u00e9":1}"#, ""),
        (r#"{"x":1,"é":2}"#, "a\"b:duplicate"),
        (r#"{"out":1}"#, "out:additionalProperties"),
        (r#"{"only_out":1}"#, "only_out:additionalProperties"),
    ]);
    agree::<Cases>(&[
        (r#"{"H-T-T-P-ERROR":{"StatusCode":1}}"#, ""),
        (r#"{"NEW-ONE":{"my-field":1}}"#, ""),
        (r#"{"old":{"my-field":1}}"#, ""),
        (r#"{"NEW-ONE":{"MyField":1}}"#, "NEW-ONE.my-field:required"),
    ]);
}

#[test]
fn defaults_and_skipped_fields() {
    fn seven() -> u8 {
        7
    }
    fn usual() -> Defaults {
        Defaults {
            whole: vec![1],
            by_trait: 2,
            by_function: 3,
            skipped: 4,
            unread: 5,
        }
    }
    #[derive(Debug, PartialEq, Validate, Deserialize)]
    #[serde(default = "usual")]
    struct Defaults {
        whole: Vec<u8>,
        #[serde(default)]
        by_trait: u8,
        #[serde(default = "seven")]
        by_function: u8,
        #[serde(skip)]
        skipped: u8,
        #[serde(skip_deserializing, default = "seven")]
        unread: u8,
    }
    agree::<Defaults>(&[
        ("{}", ""),
        (
            r#"{"whole":[9],"by_trait":9,"by_function":9,"skipped":9,"unread":"x"}"#,
            "",
        ),
        (
            r#"{"whole":null,"by_function":null}"#,
            "whole:type by_function:type",
        ),
    ]);
}

#[test]
fn functions_and_conversions() {
    mod seconds {
        use super::{Deserialize, Deserializer, Duration};

        pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Duration, D::Error> {
            u64::deserialize(input).map(Duration::from_secs)
        }
    }
    fn length<'de, D: Deserializer<'de>>(input: D) -> Result<usize, D::Error> {
        String::deserialize(input).map(|text| text.len())
    }
    both! {
        #[serde(try_from = "u8")]
        struct Even(u8);
        #[serde(from = "Vec<u8>")]
        struct Count { items: usize }
        struct Foreign {
            #[serde(with = "seconds")]
            wait: Duration,
            #[serde(default, deserialize_with = "length")]
            length: usize,
            #[validate(serde)]
            span: Option<std::ops::Range<u8>>,
            even: Option<Even>,
            count: Option<Count>,
        }
    }
    impl TryFrom<u8> for Even {
        type Error = &'static str;

        fn try_from(number: u8) -> Result<Self, Self::Error> {
            number
                .is_multiple_of(2)
                .then_some(Self(number))
                .ok_or("it is odd")
        }
    }
    impl From<Vec<u8>> for Count {
        fn from(items: Vec<u8>) -> Self {
            Self { items: items.len() }
        }
    }
    agree::<Foreign>(&[
        (r#"{"wait":2}"#, ""),
        (
            r#"{"wait":2,"length":"a\n","span":{"start":1,"end":2},"even":4,"count":[7]}"#,
            "",
        ),
        ("{}", "wait:required"),
        (
            r#"{"wait":-1,"length":1,"span":{},"even":3,"count":[1,null]}"#,
            "wait:type length:type span:type even:type count.1:type",
        ),
    ]);
    assert!(
        Even::from_json("3")
            .unwrap_err()
            .to_string()
            .contains("it is odd")
    );
}

both! {
    struct Point { x: u8 }
}

#[test]
fn externally_tagged_enums() {
    both! {
        enum External { Unit, New(Point), Pair(u8, u8), Named { y: u8 }, #[serde(skip)] _Hidden }
    }
    agree::<External>(&[
        (r#""Unit""#, ""),
        (r#"{"Unit":null}"#, ""),
        (r#"{"New":{"x":1}}"#, ""),
        (r#"{"Pair":[1,2]}"#, ""),
        (r#"{ "Named" : {"y":1} }"#, ""),
        (r#"{"Pair":[1,-2]}"#, "Pair.1:type"),
        (r#"{"Named":{}}"#, "Named.y:required"),
        (r#""New""#, ":type"),
        (r#""_Hidden""#, ":enum"),
        (r#"{"Old":1}"#, ":enum"),
        ("{}", ":type"),
        (r#"{"New":{"x":1},"Unit":null}"#, ":type"),
    ]);
}

#[test]
fn internally_tagged_enums() {
    both! {
        #[serde(tag = "t")]
        enum Internal { Unit, New(Point), Map(BTreeMap<String, u8>), Deep(Closed), #[serde(other)] Other }
        #[serde(tag = "u", deny_unknown_fields)]
        enum Closed { Named { y: u8 } }
    }
    agree::<Internal>(&[
        (r#"{"t":"Unit","more":1}"#, ""),
        (r#"{"t":"New","x":1}"#, ""),
        (r#"{"z":{"t":"Unit"},"x":1,"t":"New"}"#, ""),
        (r#"{"a":1,"t":"Map","b":2}"#, ""),
        (r#"{"y":1,"u":"Named","t":"Deep"}"#, ""),
        (
            r#"{"y":1,"u":"Named","t":"Deep","z":1}"#,
            "z:additionalProperties",
        ),
        (r#"{"t":"Newer","x":[]}"#, ""),
        (r#"{"x":1}"#, "t:required"),
        (r#"{"t":null}"#, "t:type"),
        (r#"{"t":"Unit","t":"Unit"}"#, "t:duplicate"),
        (r#"{"x":256,"t":"New"}"#, "x:type"),
        (r#""Unit""#, ":type"),
    ]);
    agree::<Closed>(&[(r#"{"u":"Nameless","y":1}"#, "u:enum")]);
}

#[test]
fn adjacently_tagged_enums() {
    both! {
        #[serde(tag = "t", content = "c", deny_unknown_fields)]
        enum Adjacent { Unit, Maybe(Option<u8>), Pair(u8, u8), Named { y: u8 } }
    }
    agree::<Adjacent>(&[
        (r#"{"t":"Unit"}"#, ""),
        (r#"{"t":"Unit","c":null}"#, ""),
        (r#"{"t":"Maybe"}"#, ""),
        (r#"{"c":[1,2],"t":"Pair"}"#, ""),
        (r#"{"t":"Named","c":{"y":1}}"#, ""),
        (r#"{"t":"Unit","c":1}"#, "c:type"),
        (r#"{"t":"Pair"}"#, "c:required"),
        (
            r#"{"c":{"y":-1,"z":1},"t":"Named"}"#,
            "c.y:type c.z:additionalProperties",
        ),
        (r#"{"t":"Maybe","c":1,"c":2}"#, "c:duplicate"),
        (r#"{"t":"Unit","d":1}"#, "d:additionalProperties"),
    ]);
}

#[test]
fn untagged_enums_and_variants() {
    both! {
        #[serde(untagged)]
        enum Untagged { Unit, Pair(u8, u8), Named { y: u8 }, New(Point), List(Vec<Untagged>) }
        enum Partly { Known, #[serde(untagged)] Unknown(String) }
    }
    agree::<Untagged>(&[
        ("null", ""),
        (r#"[[1,2],{"y":1},{"x":1},{"x":1,"y":2},[],[null]]"#, ""),
        ("true", ":type"),
        (r#"{"x":-1}"#, "x:type"),
        (r#"[null,null,{"y":[]}]"#, "2.y:type"),
    ]);
    agree::<Partly>(&[
        (r#""Known""#, ""),
        (r#""known""#, ""),
        (r#""new""#, ""),
        ("[]", ":type"),
    ]);
}

#[test]
fn flattened_fields() {
    both! {
        struct Nested { #[serde(flatten)] point: Box<Point>, y: u8 }
        #[serde(tag = "t")]
        enum Tagged { A { a: u8 } }
        enum Keyed { B(u8), C }
        struct Open {
            #[serde(flatten)] nested: Nested,
            id: u8,
        }
        struct Enums {
            #[serde(flatten)] keyed: Keyed,
            #[serde(flatten)] tagged: Tagged,
            #[serde(flatten)] unit: (),
        }
        struct Collecting {
            #[serde(flatten)] point: Point,
            #[serde(flatten)] #[validate(serde)] span: std::ops::Range<u8>,
            #[serde(flatten)] rest: BTreeMap<String, bool>,
        }
        #[serde(deny_unknown_fields)]
        struct Shut { #[serde(flatten)] point: Point, #[serde(rename = "X")] big: Option<u8> }
    }
    agree::<Open>(&[
        (r#"{"id":1,"z":0,"y":2,"x":3}"#, ""),
        (r#"{"id":[],"y":[]}"#, "x:required y:type id:type"),
        (r#"{"id":1,"y":2,"x":3,"x":3}"#, "x:duplicate"),
    ]);
    agree::<Enums>(&[
        (r#"{"a":1,"B":2,"t":"A"}"#, ""),
        (r#"{"a":1,"C":null,"t":"A"}"#, ""),
        (r#"{"B":-1}"#, "B:type t:required"),
    ]);
    agree::<Collecting>(&[
        (r#"{"p":true,"x":1,"start":1,"end":2,"q":false}"#, ""),
        (r#"{"x":1,"start":1,"end":2,"q":[]}"#, "q:type"),
    ]);
    agree::<Shut>(&[
        (r#"{"x":1,"X":2}"#, ""),
        (r#"{"x":1}"#, ""),
        (r#"{"x":1,"z":1}"#, "z:additionalProperties"),
    ]);
}

#[test]
fn generics_and_recursion() {
    #[derive(Debug, PartialEq)]
    struct Unreadable;
    both! {
        #[serde(bound = "T: DeserializeOwned")]
        struct Tree<T: Clone, Marker> {
            value: T,
            #[serde(default = "Vec::new")]
            kids: Vec<Self>,
            next: Option<Box<Self>>,
            #[serde(skip)]
            marker: PhantomData<Marker>,
        }
        enum Either<L, R = u8> where L: Debug { Left(L), Right { right: R } }
    }
    agree::<Tree<u8, Unreadable>>(&[
        (r#"{"value":1,"kids":[{"value":2,"next":{"value":3}}]}"#, ""),
        (
            r#"{"value":1,"kids":[{"value":2,"next":{}}]}"#,
            "kids.0.next.value:required",
        ),
    ]);
    agree::<Either<Point>>(&[
        (r#"{"Left":{"x":1}}"#, ""),
        (r#"{"Right":{"right":1}}"#, ""),
    ]);
}
