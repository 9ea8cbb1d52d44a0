//! serde's `rename_all`, which saves a `rename` on each field or variant.

use super::literal;

/// A value of `rename_all`, with what it makes of an identifier.
type Case = (&'static str, fn(&str) -> String);

pub const OF_FIELDS: [Case; 4] = [
    ("camelCase", |name| lower_first(&pascal(name))),
    ("kebab-case", |name| name.replace('_', "-")),
    ("PascalCase", pascal),
    ("SCREAMING_SNAKE_CASE", str::to_ascii_uppercase),
];

pub const OF_VARIANTS: [Case; 6] = [
    ("lowercase", str::to_ascii_lowercase),
    ("snake_case", snake),
    ("kebab-case", |name| snake(name).replace('_', "-")),
    ("camelCase", lower_first),
    ("UPPERCASE", str::to_ascii_uppercase),
    ("SCREAMING_SNAKE_CASE", |name| {
        snake(name).to_ascii_uppercase()
    }),
];

/// The entries of `#[serde(..)]` that give identifiers their names on the wire.
pub struct Renames {
    pub all: Option<String>,
    pub each: Vec<Vec<String>>,
}

/// Picks the case that leaves the fewest exceptions. `names` are identifiers with their keys.
pub fn renames(cases: &[Case], names: &[(&str, &str)]) -> Renames {
    let under = |case: Option<&Case>| {
        let rename = |(name, key): &(&str, &str)| {
            let implied = case.map_or_else(|| (*name).to_owned(), |(_, apply)| apply(name));
            Vec::from_iter((implied != *key).then(|| format!("rename = {}", literal::string(key))))
        };
        Renames {
            all: case.map(|(name, _)| format!("rename_all = \"{name}\"")),
            each: names.iter().map(rename).collect(),
        }
    };
    let count = |own: &Renames| own.each.iter().flatten().count();
    let fewer = |best: Renames, own: Renames| {
        if count(&own) < count(&best) {
            own
        } else {
            best
        }
    };
    cases.iter().map(Some).map(under).fold(under(None), fewer)
}

fn pascal(name: &str) -> String {
    let capitalized = |word: &str| {
        let (first, rest) = word.split_at(word.len().min(1));
        first.to_ascii_uppercase() + rest
    };
    name.split('_').map(capitalized).collect()
}

fn lower_first(name: &str) -> String {
    let (first, rest) = name.split_at(name.len().min(1));
    first.to_ascii_lowercase() + rest
}

fn snake(name: &str) -> String {
    let mut snake = String::new();
    for (place, c) in name.char_indices() {
        if place > 0 && c.is_ascii_uppercase() {
            snake.push('_');
        }
        snake.push(c.to_ascii_lowercase());
    }
    snake
}
