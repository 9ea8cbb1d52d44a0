//! What errors say of the keys of flattened types.
#![allow(dead_code, reason = "the types are only read")]

use serde_json::{Value, json};
use validation::{Expect, Processor, Schema, Validate};

/// The messages for `input`, which are the same by the type and by its run-time schema.
#[track_caller]
fn messages<T: Validate + Schema>(input: Value) -> String {
    let run = Processor::new().process(&Expect::from::<T>(), &input);
    let [typed, run] = [T::from_value(&input).err(), run.err()]
        .map(|errors| errors.map(|errors| errors.to_string()).unwrap_or_default());
    assert_eq!(typed, run);
    typed
}

#[test]
fn no_key_of_a_hidden_flattened_type_is_suggested() {
    #[derive(Validate, Schema)]
    struct Deep {
        verbose: Option<bool>,
    }
    #[derive(Validate, Schema)]
    struct Internal {
        tracing: Option<bool>,
        #[serde(flatten)]
        deep: Deep,
    }
    #[derive(Validate, Schema)]
    #[serde(deny_unknown_fields)]
    struct Request {
        colour: Option<u8>,
        #[serde(flatten)]
        #[validate(hidden)]
        internal: Option<Internal>,
    }
    let text = messages::<Request>(json!({"color": 1, "tracin": true, "verbos": true}));
    assert!(text.contains("colour"), "{text}");
    assert!(
        !text.contains("tracing") && !text.contains("verbose"),
        "{text}"
    );
}

#[test]
fn the_key_of_a_later_flattened_type_is_no_misspelling() {
    #[derive(Validate, Schema)]
    #[serde(tag = "s")]
    enum First {
        A {
            c: Option<u8>,
            d: Option<u8>,
        },
        B {
            #[serde(rename = "D")]
            d: u8,
        },
    }
    #[derive(Validate, Schema)]
    #[serde(tag = "t", content = "C")]
    enum Second {
        A(u8),
    }
    #[derive(Validate, Schema)]
    struct Both {
        #[serde(flatten)]
        first: First,
        #[serde(flatten)]
        second: Second,
    }
    let input = json!({"s": "A", "t": "A", "C": 7});
    assert!(matches!(
        Both::from_value(&input).unwrap().second,
        Second::A(7)
    ));
    assert_eq!(messages::<Both>(input), "");
    let text = messages::<Both>(json!({"s": "A", "t": "A", "C": 7, "D": 1}));
    assert!(text.contains('D'), "{text}");
}
