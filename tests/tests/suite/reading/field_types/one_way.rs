//! `read_only` and `write_only` fields inside the containers, where serde has read them.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use secrecy::{ExposeSecret, SecretString};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};
use serde_json::json;
use smallvec::SmallVec;

use super::*;

#[derive(Debug, Deserialize, Validate)]
struct Row {
    #[serde(default)]
    #[validate(read_only)]
    id: u8,
}

fn shared<'de, D: Deserializer<'de>, T: DeserializeOwned>(input: D) -> Result<Arc<[T]>, D::Error> {
    Vec::deserialize(input).map(Arc::from)
}

#[derive(Debug, Validate)]
struct Rows {
    #[serde(deserialize_with = "shared")]
    shared: Arc<[Row]>,
    #[validate(serde)]
    inline: SmallVec<[Row; 1]>,
    #[validate(serde)]
    range: Range<Row>,
    #[validate(serde)]
    inclusive: Option<RangeInclusive<Row>>,
}

#[test]
fn a_request_cannot_set_a_read_only_field_in_a_container() {
    let (request, row) = (Processor::new().request(), json!({"id": 7}));
    let ends = json!({"start": row, "end": row});
    let mut input = json!({"shared": [row], "inline": [row], "range": ends});
    let rows = request.value::<Rows>(&input).unwrap().value;
    let all = [
        &rows.shared[0],
        &rows.inline[0],
        &rows.range.start,
        &rows.range.end,
    ];
    assert_eq!(all.map(|row| row.id), [0; 4]);
    assert!(rows.inclusive.is_none());
    // The ends of this range cannot be changed, so it is refused.
    input["inclusive"] = ends;
    assert_eq!(faults(&request.value::<Rows>(&input)), "inclusive:internal");
}

#[test]
fn a_response_blanks_a_secret_that_serde_has_read() {
    #[derive(Debug, Validate)]
    struct Keys {
        #[validate(serde)]
        keys: Vec<SecretString>,
        #[validate(serde)]
        named: (String, SecretString),
    }
    let read = Processor::new()
        .response()
        .value::<Keys>(&json!({"keys": ["hunter2"], "named": ["a", "hunter2"]}));
    let read = read.unwrap().value;
    assert!(read.keys.is_empty());
    assert_eq!(read.named.1.expose_secret(), "");
}
