//! A request to a language model: escapes, an untagged enum, tagged parts and a flattened map.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde::Deserialize;
use serde_json::Value;
use validation::Validate;

use crate::json::{Json, SEED, list, object, prose, raw, text};

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Request {
    #[validate(min = 1, max = 100)]
    pub model: String,
    #[validate(min = 1)]
    pub messages: Vec<Message>,
    #[validate(between(0, 2))]
    pub temperature: Option<f64>,
    #[validate(min = 1)]
    pub max_tokens: Option<u32>,
    #[serde(flatten)]
    pub extras: BTreeMap<String, Value>,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Message {
    pub role: Role,
    pub content: Content,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    System,
    User,
    Assistant,
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(untagged)]
pub enum Content {
    Text(String),
    Parts(Vec<Part>),
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Part {
    Text {
        #[validate(min = 1)]
        text: String,
    },
    ImageUrl {
        image_url: Image,
    },
}

#[derive(Debug, PartialEq, Deserialize, Validate)]
pub struct Image {
    #[validate(min = 1)]
    pub url: String,
    pub detail: Option<String>,
}

/// Twelve messages of 550 bytes, a third of them in parts.
pub fn input() -> String {
    let mut rng = Rng::with_seed(SEED);
    let separators = [" ", " ", " ", " ", ", ", " – ", ".\n\n", "\n\t", " \""];
    let message = |index: usize| {
        let said = text(prose(&mut rng, 550, &separators));
        let image = object([("url", text("https://example.com/beds/3.png"))]);
        let content = match index % 3 {
            1 => Json::List(vec![
                object([("type", text("text")), ("text", said)]),
                object([("type", text("image_url")), ("image_url", image)]),
            ]),
            _ => said,
        };
        let role = ["assistant", "user"][index % 2];
        object([("role", text(role)), ("content", content)])
    };
    let request = object([
        ("model", text("planner-large")),
        ("messages", list(12, message)),
        ("temperature", raw(0.7)),
        ("max_tokens", raw(1024)),
        ("stream", raw(true)),
        ("user", text("garden-fan")),
        ("response_format", object([("type", text("text"))])),
    ]);
    request.write(None)
}
