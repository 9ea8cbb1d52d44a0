//! Shared slices, `SmallVec` and byte buffers.

use std::rc::Rc;
use std::sync::Arc;

use bytes::{Bytes, BytesMut};
use serde_json::json;
use smallvec::{SmallVec, smallvec};
use validation::{Schema, Validate};

use super::*;

#[derive(Debug, Validate, Schema)]
#[validate(patch = PacketPatch)]
struct Packet {
    #[validate(max = 2, unique_items, each(trim, min = 1))]
    tags: Arc<[String]>,
    #[validate(split = ",", each(max = 9))]
    hops: Option<Rc<[u8]>>,
    #[validate(default = smallvec![1], merge_default, max = 3, each(min = 1))]
    ports: SmallVec<[u16; 2]>,
    #[validate(min = 1, each(max = 127))]
    body: Option<Bytes>,
}

#[test]
fn what_serde_writes_is_read() {
    round_trips(&[Bytes::new(), Bytes::from_static(b"\0\xff")]);
    round_trips(&[BytesMut::from("ab")]);
    round_trips::<SmallVec<[u8; 1]>>(&[smallvec![], smallvec![1, 2]]);
    strictly::<Bytes>(json!([[0, 255]]), json!(["YWI=", [256], ["1"]]));
    json_gives::<Bytes>(&[(r#""YWI=""#, ":type")]);
}

#[test]
fn the_rules_of_lists_apply() {
    both_report::<Packet>(&[
        (
            json!({"tags": [" a "], "hops": "1,2", "ports": [2, 3], "body": [127]}),
            "",
        ),
        (
            json!({"tags": ["a", " a"], "hops": [10]}),
            "tags:uniqueItems hops.0:maximum",
        ),
        (
            json!({"tags": ["a", " ", "c"]}),
            "tags:maxItems tags.1:minLength",
        ),
        (
            json!({"tags": [], "ports": [0], "body": []}),
            "ports.0:minimum body:minItems",
        ),
        (
            json!({"tags": [], "ports": [2, 3, 4], "body": [128]}),
            "ports:maxItems body.0:maximum",
        ),
    ]);
    both_report_for_forms::<Packet>(&[("", ""), ("tags=a&body=1&body=200", "body.1:maximum")]);
}

#[test]
fn a_value_is_cleaned_patched_and_checked() {
    let mut packet = Packet::from_form("tags=+a+&ports=2").unwrap();
    assert_eq!((&*packet.tags[0], &packet.ports[..]), ("a", &[1, 2][..]));
    assert!(!packet.ports.spilled());
    let patch = PacketPatch::from_json(r#"{"body": [97]}"#).unwrap();
    patch.apply(&mut packet).unwrap();
    assert_eq!(packet.body.as_deref(), Some(&b"a"[..]));
    (packet.tags, packet.body) = ([String::new()].into(), Some(Bytes::from_static(b"\xff")));
    assert_eq!(
        faults(&packet.validate()),
        "tags.0:minLength body.0:maximum"
    );
}
