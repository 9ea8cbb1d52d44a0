//! A patch changes only what it names, and leaves a valid value.

use std::collections::BTreeMap;
use std::fmt::Debug;

use indexmap::IndexMap;
use serde_json::{Value, json};
use validation::{Processor, Schema, Validate};

use super::serde_readers::{assert_reads, assert_reads_with, found};

/// Reads and applies a patch in request mode, and gives its errors. A refused patch must leave
/// the target as it was.
macro_rules! apply {
    ($target:expr, $patch:ty, $json:expr) => {{
        let (request, before) = (Processor::new().request(), shown(&$target));
        let patch = request.json::<$patch>($json);
        let errors = found(patch.and_then(|patch| request.apply(patch.value, &mut $target)));
        assert!(errors.is_empty() || shown(&$target) == before, "not undone");
        errors
    }};
}

fn shown(value: &impl Debug) -> String {
    format!("{value:?}")
}

/// Expects these errors of both readers, and the same verdict of the exported schema.
#[track_caller]
fn assert_all_agree<T: Validate + Schema>(cases: &[(&str, &str)]) {
    assert_reads::<T>(cases);
    assert_reads_with::<T>(&Processor::new().request(), cases);
    let schema = jsonschema::validator_for(&T::schema()).unwrap();
    for (json, expected) in cases {
        let value: Value = serde_json::from_str(json).unwrap();
        assert_eq!(
            schema.is_valid(&value),
            expected.is_empty(),
            "exported: {json}"
        );
    }
}

#[derive(Debug, Validate, Schema)]
#[validate(patch = WalletPatch)]
struct Wallet {
    #[validate(read_only, min = 1)]
    limit: u32,
    #[validate(max = limit)]
    spend: u32,
}

#[test]
fn a_hidden_sibling_still_bounds_a_field() {
    let mut wallet = Wallet { limit: 5, spend: 0 };
    assert_eq!(
        apply!(wallet, WalletPatch, r#"{"spend": 9}"#),
        "spend:maximum"
    );
    assert_eq!(
        apply!(wallet, WalletPatch, r#"{"spend": 5, "limit": 9}"#),
        ""
    );
    assert_eq!((wallet.limit, wallet.spend), (5, 5));

    let request = Processor::new().request();
    assert_eq!(
        found(request.json::<Wallet>(r#"{"limit": 9, "spend": 9}"#)),
        "spend:maximum"
    );
    let mut fresh = request.json::<Wallet>(r#"{"spend": 0}"#).unwrap().value;
    assert_eq!(found(WalletPatch::default().apply(&mut fresh)), "");
    fresh.spend = 1;
    assert_eq!(found(request.validate(&fresh)), "spend:maximum");
}

#[test]
fn a_conversion_is_checked_on_all_that_it_sets() {
    #[derive(Validate, Schema)]
    #[serde(from = "u8")]
    struct Level {
        #[validate(read_only, between(1, 5))]
        level: u8,
    }
    impl From<u8> for Level {
        fn from(level: u8) -> Self {
            Self { level }
        }
    }
    let cases = [("0", ""), ("5", ""), ("9", "level:maximum")];
    assert_reads_with::<Level>(&Processor::new().request(), &cases);
}

#[test]
fn a_value_that_equals_its_default_may_have_been_sent() {
    #[derive(Debug, Default, Validate)]
    #[validate(patch = SpanPatch)]
    struct Span {
        lo: u8,
        #[validate(exclusive_min = lo)]
        hi: u8,
    }
    #[derive(Debug, Validate)]
    #[validate(patch = PlanPatch)]
    struct Plan {
        #[validate(default, patch = SpanPatch)]
        span: Span,
        #[validate(default = 1)]
        seats: u8,
        #[validate(required_without(seats))]
        team: Option<String>,
        #[validate(prohibited_with(seats))]
        flat_rate: Option<u8>,
    }
    let mut plan = Plan::from_json(r#"{"seats": 1}"#).unwrap();
    assert_eq!(apply!(plan, PlanPatch, r#"{"span": {"hi": 5}}"#), "");
    assert_eq!(found(plan.validate()), "");
    assert_eq!(
        apply!(plan, PlanPatch, r#"{"span": {"hi": 0}}"#),
        "span.hi:exclusiveMinimum"
    );

    let mut plan = Plan::from_json(r#"{"team": "a", "flat_rate": 1}"#).unwrap();
    assert_eq!(apply!(plan, PlanPatch, r#"{"team": "b"}"#), "");
    assert_eq!(
        apply!(plan, PlanPatch, r#"{"seats": 1}"#),
        "flat_rate:prohibited_with"
    );
}

#[test]
fn a_flattened_value_is_replaced_only_by_all_of_its_keys() {
    #[derive(Debug, Validate, Schema)]
    struct View {
        zoom: u8,
        #[serde(alias = "lines")]
        #[validate(default = 7)]
        rows: u8,
        note: Option<String>,
    }
    #[derive(Debug, Validate, Schema)]
    #[serde(tag = "shape")]
    enum Shape {
        Dot,
        Ring {
            #[validate(default)]
            width: u8,
        },
    }
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = PanePatch)]
    struct Pane {
        #[serde(flatten)]
        view: View,
        #[serde(flatten)]
        shape: Shape,
    }
    assert_all_agree::<PanePatch>(&[
        ("{}", ""),
        (r#"{"zoom": 5}"#, "rows:required note:required"),
        (r#"{"zoom": 5, "lines": 2, "note": null}"#, ""),
        (r#"{"shape": "Dot"}"#, ""),
        (r#"{"shape": "Ring"}"#, "width:required"),
    ]);
    assert_eq!(found(PanePatch::from_form("zoom=5&note=")), "rows:required");
    assert_eq!(found(PanePatch::from_form("zoom=5&rows=1&note=")), "");

    let mut pane = Pane::from_json(r#"{"zoom": 1, "rows": 2, "shape": "Dot"}"#).unwrap();
    assert_eq!(
        apply!(pane, PanePatch, r#"{"shape": "Ring", "width": 1}"#),
        ""
    );
    assert_eq!(pane.view.rows, 2);
}

#[test]
fn a_flattened_map_is_merged_by_key() {
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = BagPatch)]
    struct Bag {
        #[validate(read_only)]
        id: u8,
        #[serde(flatten)]
        #[validate(between(2, 3))]
        rest: IndexMap<String, u8>,
    }
    let mut bag = Bag::from_json(r#"{"id": 1, "y": 2, "x": 1}"#).unwrap();
    assert_eq!(apply!(bag, BagPatch, r#"{"x": 5, "id": 9}"#), "");
    assert_eq!(shown(&bag), r#"Bag { id: 1, rest: {"y": 2, "x": 5} }"#);
    assert_eq!(
        apply!(bag, BagPatch, r#"{"a": 0, "y": 0, "b": 0}"#),
        ":maxProperties"
    );
    assert_eq!(
        BagPatch::from_json(r#"{"id": 9}"#).unwrap(),
        BagPatch::default()
    );
    assert_all_agree::<BagPatch>(&[(r#"{"id": "x", "a": 1}"#, ""), (r#"{"a": "x"}"#, "a:type")]);
}

#[test]
fn a_patch_ignores_the_keys_of_read_only_fields() {
    #[derive(Debug, Default, Validate, Schema)]
    struct Audit {
        author: String,
    }
    #[derive(Debug, Validate, Schema)]
    #[validate(patch = NotePatch)]
    struct Note {
        #[serde(flatten)]
        #[validate(read_only)]
        audit: Audit,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    #[derive(Validate, Schema)]
    #[serde(deny_unknown_fields)]
    #[validate(patch = ClosedPatch)]
    struct Closed {
        #[validate(read_only)]
        id: u8,
        name: String,
    }
    assert_eq!(
        NotePatch::from_json(r#"{"author": 1}"#).unwrap(),
        NotePatch::default()
    );
    let mut note = Note::from_json(r#"{"author": "a"}"#).unwrap();
    assert_eq!(apply!(note, NotePatch, r#"{"author": "b"}"#), "");
    assert_eq!((note.audit.author.as_str(), note.rest.len()), ("a", 0));
    let mut closed = Closed::from_json(r#"{"id": 1, "name": "a"}"#).unwrap();
    ClosedPatch::from_json(r#"{"id": 9}"#)
        .unwrap()
        .apply(&mut closed)
        .unwrap();
    assert_eq!(closed.id, 1);
    assert_all_agree::<NotePatch>(&[(r#"{"author": "a", "b": 1}"#, "")]);
    assert_all_agree::<ClosedPatch>(&[
        (r#"{"id": 9}"#, ""),
        (r#"{"x": 9}"#, "x:additionalProperties"),
    ]);
    assert_eq!(
        ClosedPatch::schema()["properties"]["id"],
        json!({"readOnly": true})
    );
    assert_eq!(WalletPatch::schema()["properties"].get("limit"), None);
}

#[test]
fn a_replaced_struct_keeps_its_read_only_fields() {
    #[derive(Debug, Validate)]
    struct Card {
        #[validate(read_only)]
        limit: u8,
        #[validate(default, max = limit)]
        spend: u8,
        name: String,
        next: Option<Box<Card>>,
    }
    #[derive(Debug, Validate)]
    #[validate(patch = HolderPatch)]
    struct Holder {
        card: Card,
        #[validate(max = 9)]
        age: u8,
    }
    let card = |limit, name: &str, next: Option<Card>| Card {
        limit,
        spend: 0,
        name: name.into(),
        next: next.map(Box::new),
    };
    let mut holder = Holder {
        card: card(5, "a", Some(card(6, "b", None))),
        age: 1,
    };
    let json = r#"{"card": {"limit": 9, "name": "c", "next": {"name": "d"}}}"#;
    assert_eq!(apply!(holder, HolderPatch, json), "");
    let stored = shown(&card(5, "c", Some(card(6, "d", None))));
    assert_eq!(shown(&holder.card), stored);

    let refused = HolderPatch {
        card: Some(card(0, "e", Some(card(7, "f", None)))),
        age: Some(10),
    };
    assert_eq!(found(refused.apply(&mut holder)), "age:maximum");
    assert_eq!(shown(&holder.card), stored);

    let built = HolderPatch {
        card: Some(card(0, "e", Some(card(7, "f", None)))),
        age: None,
    };
    built.apply(&mut holder).unwrap();
    assert_eq!(
        shown(&holder.card),
        shown(&card(5, "e", Some(card(7, "f", None))))
    );
}

#[test]
fn a_rule_on_a_transformed_field_needs_all_of_its_fields() {
    #[derive(Debug, Validate)]
    #[validate(patch = LoginPatch)]
    struct Login {
        kind: String,
        #[validate(required_if(kind = "local"), transform = |text: String| format!("#{text}"))]
        password: Option<String>,
        #[validate(same = password)]
        again: Option<String>,
    }
    let mut login = Login::from_json(r#"{"kind": "remote"}"#).unwrap();
    assert_eq!(
        apply!(login, LoginPatch, r#"{"kind": "local"}"#),
        "password:required_if"
    );
    assert_eq!(
        apply!(login, LoginPatch, r#"{"password": "a"}"#),
        "again:required_with"
    );
    assert_eq!(
        apply!(login, LoginPatch, r#"{"password": "a", "again": "a"}"#),
        ""
    );
    assert_eq!(
        apply!(login, LoginPatch, r#"{"again": "b"}"#),
        "password:required_with"
    );
    assert_eq!(apply!(login, LoginPatch, r#"{"kind": "local"}"#), "");
}

#[test]
fn an_error_of_apply_does_not_quote_a_stored_secret() {
    #[derive(Validate)]
    #[validate(patch = UserPatch, check = Self::is_safe)]
    struct User {
        name: String,
        #[validate(write_only, different = name, message = "{value} will not do.")]
        password: String,
    }
    impl User {
        fn is_safe(&self) -> Result<(), String> {
            match self.password.contains(&self.name) {
                true => Err(format!("{} has the name in it", self.password)),
                false => Ok(()),
            }
        }
    }
    for (name, expected) in [("plum", ":check"), ("plum4242", "password:different")] {
        let mut user = User {
            name: "ann".into(),
            password: "plum4242".into(),
        };
        let patch = UserPatch {
            name: Some(name.into()),
            password: None,
        };
        let errors = patch.apply(&mut user).unwrap_err();
        assert!(
            !format!("{errors} {errors:?}").contains("plum4242"),
            "{errors:?}"
        );
        assert_eq!(found::<()>(Err(errors)), expected);
    }
}
