//! One JSON value, written for each way in.

use serde_json::Value;

#[derive(Debug)]
pub enum Input {
    Json(String),
    Value(Value),
    Form(String),
    Yaml(String),
}

impl Input {
    /// The value in every way that can say it. A form cannot say null or an empty collection.
    pub fn all(value: &Value) -> Vec<Self> {
        let mut inputs = vec![
            Self::Json(value.to_string()),
            Self::Value(value.clone()),
            Self::Yaml(yaml(value)),
        ];
        let mut pairs = Vec::new();
        if value.is_object() && add_pairs("", value, &mut pairs).is_some() {
            inputs.push(Self::Form(pairs.join("&")));
        }
        inputs
    }
}

fn add_pairs(name: &str, value: &Value, pairs: &mut Vec<String>) -> Option<()> {
    let parts: Vec<_> = match value {
        Value::Null => return None,
        Value::Array(items) => (0..)
            .map(|index: u8| index.to_string())
            .zip(items)
            .collect(),
        Value::Object(map) => map.iter().map(|(key, item)| (key.clone(), item)).collect(),
        scalar => {
            let text = scalar.as_str().map_or(scalar.to_string(), str::to_owned);
            pairs.push(format!("{name}={}", text.replace(' ', "+")));
            return Some(());
        }
    };
    parts.first()?;
    parts.into_iter().try_for_each(|(step, part)| match name {
        "" => add_pairs(&step, part, pairs),
        _ => add_pairs(&format!("{name}[{step}]"), part, pairs),
    })
}

/// YAML in flow style, with no quotes around words.
fn yaml(value: &Value) -> String {
    match value {
        Value::String(text) if text.starts_with(char::is_alphabetic) => text.clone(),
        Value::Array(items) => {
            let items: Vec<_> = items.iter().map(yaml).collect();
            format!("[{}]", items.join(", "))
        }
        Value::Object(map) => {
            let entry = |(key, item)| format!("{key}: {}", yaml(item));
            format!(
                "{{{}}}",
                map.iter().map(entry).collect::<Vec<_>>().join(", ")
            )
        }
        other => other.to_string(),
    }
}
