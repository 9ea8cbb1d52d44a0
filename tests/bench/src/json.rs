//! Building JSON text with full control of its spelling.

use fastrand::Rng;

/// The seed of every input.
pub const SEED: u64 = 7;

/// JSON whose keys keep their order.
#[derive(Clone)]
pub enum Json {
    /// A scalar, as it is written.
    Raw(String),
    /// A list.
    List(Vec<Json>),
    /// An object.
    Object(Vec<(String, Json)>),
}

/// A number or a literal.
pub fn raw(value: impl ToString) -> Json {
    Json::Raw(value.to_string())
}

/// A string.
pub fn text(value: impl AsRef<str>) -> Json {
    raw(serde_json::Value::from(value.as_ref()))
}

/// A list of `len` items.
pub fn list(len: usize, item: impl FnMut(usize) -> Json) -> Json {
    Json::List((0..len).map(item).collect())
}

/// An object.
pub fn object<const N: usize>(members: [(&str, Json); N]) -> Json {
    Json::Object(
        members
            .into_iter()
            .map(|(key, value)| (key.to_owned(), value))
            .collect(),
    )
}

impl Json {
    /// The object with more members.
    pub fn and(self, more: impl IntoIterator<Item = (String, Self)>) -> Self {
        let Self::Object(members) = self else {
            return self;
        };
        Self::Object(members.into_iter().chain(more).collect())
    }

    /// Puts the keys of each object in an order of their own.
    pub fn shuffle(&mut self, rng: &mut Rng) {
        match self {
            Self::Raw(_) => {}
            Self::List(items) => items.iter_mut().for_each(|item| item.shuffle(rng)),
            Self::Object(members) => {
                rng.shuffle(members);
                members.iter_mut().for_each(|(_, value)| value.shuffle(rng));
            }
        }
    }

    /// Compact, or with `indent` pretty-printed from that level on.
    pub fn write(&self, indent: Option<usize>) -> String {
        let inner = indent.map(|level| level + 1);
        let line = |indent: Option<usize>| {
            indent.map_or(String::new(), |level| format!("\n{}", "  ".repeat(level)))
        };
        let space = if indent.is_some() { " " } else { "" };
        let (open, parts, close): (_, Vec<_>, _) = match self {
            Self::Raw(json) => return json.clone(),
            Self::List(items) => (
                '[',
                items.iter().map(|item| item.write(inner)).collect(),
                ']',
            ),
            Self::Object(members) => (
                '{',
                members
                    .iter()
                    .map(|(key, value)| format!("\"{key}\":{space}{}", value.write(inner)))
                    .collect(),
                '}',
            ),
        };
        format!(
            "{open}{}{}{}{close}",
            line(inner),
            parts.join(&format!(",{}", line(inner))),
            line(indent)
        )
    }
}

/// A lowercase word.
pub fn word(rng: &mut Rng) -> String {
    (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect()
}

/// Words of about `len` bytes in all, each followed by one of `separators`.
pub fn prose(rng: &mut Rng, len: usize, separators: &[&str]) -> String {
    let mut prose = String::new();
    while prose.len() < len {
        prose += &word(rng);
        prose += separators[rng.usize(..separators.len())];
    }
    prose
}

/// A float with 17 significant digits, as C's `%.17g` writes one.
pub fn long_float(value: f64) -> Json {
    let places = 16 - value.abs().log10().floor() as i32;
    raw(format!("{value:.*}", places as usize))
}
