//! `propertyNames`. A key is a string, so one that stands for a number needs a pattern.

use super::exporter::Exporter;
use super::schema::{JSON_NUMBER, into_members};
use crate::expect::tree::Keys;
use crate::grammar::number::Number;
use crate::rule::Keywords;
use crate::value::{Json, Kind};

impl Exporter {
    /// Exports the schema of a key, unless any string will do.
    pub(super) fn keys(&mut self, keys: &Keys) -> Option<Json> {
        let kinds = keys.expect.node().kinds();
        let schema = match kinds[..] {
            [Kind::Bool] if keys.read => Json::object([("enum", Json::list(["true", "false"]))]),
            _ if keys.expect.node().info.is_some_and(|info| info.is_duration) => {
                self.schema(&keys.expect)
            }
            [Kind::Integer | Kind::Float] if keys.read => {
                spelled_number(self.written_out(&keys.expect), kinds == [Kind::Integer])
            }
            _ => self.schema(&keys.expect),
        };
        (schema != Json::object([("type", "string".into())])).then_some(schema)
    }
}

fn spelled_number(number: Json, is_integer: bool) -> Json {
    let mut rules = into_members(number);
    rules.remove("type");
    rules.remove("format");
    let mut schema = Keywords::blank();
    if is_integer {
        let mut bound = |name| match rules.remove(name) {
            Some(Json::Number(bound)) => Some(bound),
            _ => None,
        };
        let min = bound("minimum").unwrap_or(i64::MIN.into());
        let max = bound("maximum").unwrap_or(u64::MAX.into());
        let only_zero = Json::object([("enum", Json::list([Number::Int(0)]))]);
        let has_zero = rules.get("not") != Some(&only_zero);
        if !has_zero {
            rules.remove("not");
        }
        schema.put("pattern", integers(min, max, has_zero));
        // The variants of an integer enum are listed as the keys that they are.
        if rules.remove("x-enum-varnames").is_some()
            && let Some(Json::List(values)) = rules.remove("enum")
        {
            rules.remove("x-enum-descriptions");
            let keys = values.iter().filter_map(|value| match value {
                Json::Number(number) => Some(number.to_string()),
                _ => None,
            });
            schema.put("enum", Json::list(keys));
        }
    } else {
        schema.put("pattern", JSON_NUMBER);
    }
    for (name, value) in rules.0 {
        schema.extend(&name, value);
    }
    schema.members.into()
}

/// A pattern for the integers from `min` to `max`, spelled as JSON spells them. Zero is among
/// them only if it `has_zero`.
fn integers(min: Number, max: Number, has_zero: bool) -> String {
    let (is_min_negative, min) = sign_and_size(min, f64::ceil);
    let (is_max_negative, max) = sign_and_size(max, f64::floor);
    let mut choices = Vec::new();
    if is_min_negative {
        let sizes = between(if is_max_negative { max } else { 1 }, min);
        choices.extend(sizes.iter().map(|size| format!("-{size}")));
    }
    if !is_max_negative {
        let least = if is_min_negative { 0 } else { min };
        choices.extend(between(least.max((!has_zero).into()), max));
    }
    format!("^(?:{})$", choices.join("|"))
}

/// Whether a bound is negative once it is rounded to an integer, and its absolute value.
fn sign_and_size(bound: Number, round: fn(f64) -> f64) -> (bool, u128) {
    if let Number::Big(size) = bound {
        return (false, size);
    }
    let int = bound
        .to_i128()
        .unwrap_or_else(|| round(bound.to_f64()) as i128);
    (int < 0, int.unsigned_abs())
}

/// Patterns that together match the numbers from `low` to `high`. Each is some fixed digits, one
/// range of digits, and then any digits.
fn between(mut low: u128, high: u128) -> Vec<String> {
    let mut patterns = Vec::new();
    while low <= high {
        let fits = |block: u128| low > 0 && low.is_multiple_of(block) && block - 1 <= high - low;
        // How many digits at the end can be anything. A `u128` has at most 39.
        let free = (1..39)
            .take_while(|free| fits(10_u128.pow(*free)))
            .last()
            .unwrap_or(0);
        let block = 10_u128.pow(free);
        let fixed = low / block / 10;
        let first = low / block % 10;
        // How far past `first` the digit before those can go.
        let more = ((high - low - (block - 1)) / block).min(9 - first);
        let fixed = if fixed > 0 {
            fixed.to_string()
        } else {
            String::new()
        };
        let rest = if free > 0 {
            format!("[0-9]{{{free}}}")
        } else {
            String::new()
        };
        patterns.push(format!("{fixed}[{first}-{}]{rest}", first + more));
        match low.checked_add((more + 1) * block) {
            Some(next) => low = next,
            None => break,
        }
    }
    patterns
}
