//! Inputs made from a type's model, each with the result that it must give.

use serde_json::{Map, Value, json};

use super::model::{Field, Mode, SHIFT, Shape, Tagging, put, variant_of};
use super::random::Random;
use super::rules::{Seen, fields_pass};

/// Every text and map key inside a `write_only` value has this in it, and no other has.
pub const SECRET_TEXT: &str = "plumbago";
/// The same for a large number.
pub const SECRET_NUMBER: u32 = 918_273_645;

/// An input, and the dumped value that it stands for.
pub struct Sample {
    pub input: Value,
    pub value: Value,
}

pub struct Sampler<'a> {
    random: &'a mut Random,
    mode: Mode,
    /// Whether values of the wrong type or size are put in.
    makes_errors: bool,
    in_secret: bool,
    /// Whether all that was made so far must pass.
    pub is_valid: bool,
    /// Whether the laws allow a valid patch to be refused.
    pub may_be_refused: bool,
}

impl<'a> Sampler<'a> {
    pub fn new(random: &'a mut Random, mode: Mode) -> Self {
        Self {
            makes_errors: random.one_in(3),
            random,
            mode,
            in_secret: false,
            is_valid: true,
            may_be_refused: false,
        }
    }

    /// A sample that is valid in plain mode.
    pub fn valid(random: &mut Random, shape: &Shape) -> Sample {
        loop {
            let mut sampler = Sampler::new(random, Mode::Plain);
            let sample = sampler.whole(shape);
            if sampler.is_valid {
                return sample;
            }
        }
    }

    pub fn whole(&mut self, shape: &Shape) -> Sample {
        self.of_shape(shape, None)
    }

    fn word(&mut self) -> String {
        let word = self.random.pick(&["ash", "elm", "fir", "oak"]);
        match self.in_secret {
            true => format!("{SECRET_TEXT}{word}"),
            false => (*word).to_owned(),
        }
    }

    fn of_shape(&mut self, shape: &Shape, max: Option<u64>) -> Sample {
        let same = |value: Value| (value.clone(), value);
        let (input, value) = match shape {
            Shape::Number(None) if self.in_secret && max.is_none() && self.random.one_in(2) => {
                same(SECRET_NUMBER.into())
            }
            Shape::Number(_) => same(json!(self.random.pick(&[0, 0, 1, 7, 23, 50]))),
            Shape::Text => same(self.word().into()),
            Shape::Optional(_) if self.random.one_in(16) => same(Value::Null),
            Shape::Optional(inner) => return self.of_shape(inner, max),
            Shape::List(item) => {
                // Eleven items put index 10 before index 2, where indexes are sorted as text.
                let count = *self.random.pick(&[1, 1, 1, 2, 2, 11]);
                let items = (0..count).map(|_| self.maybe_wrong(item, None));
                let (input, value): (Vec<_>, Vec<_>) =
                    items.map(|own| (own.input, own.value)).unzip();
                (input.into(), value.into())
            }
            Shape::Map(item) => {
                let (mut input, mut value) = (json!({}), json!({}));
                for index in 0..*self.random.pick(&[1, 2, 3]) {
                    let key = format!("{}{index}", self.word());
                    let entry = self.maybe_wrong(item, None);
                    (input[&key], value[&key]) = (entry.input, entry.value);
                }
                (input, value)
            }
            Shape::Struct(_, fields) => {
                let (input, value) = self.of_fields(fields);
                (input.into(), value)
            }
            Shape::Enum(tagging, variants) => {
                let variant = self.random.pick(variants);
                // An error in a variant is none if another takes the input without that key.
                let has_fallback = matches!(tagging, Tagging::Untagged)
                    && variants.iter().any(|other| other.is_part_of(variant));
                let makes_errors = self.makes_errors;
                self.makes_errors &= !has_fallback;
                let (input, value) = self.of_fields(&variant.fields);
                self.makes_errors = makes_errors;
                (tagging.wrap(variant, input), json!({variant.name: value}))
            }
        };
        Sample { input, value }
    }

    /// A value that has a key or an index of its own, and so can be replaced by a wrong one.
    fn maybe_wrong(&mut self, shape: &Shape, max: Option<u64>) -> Sample {
        if !(self.makes_errors && self.random.one_in(8)) {
            return self.of_shape(shape, max);
        }
        self.is_valid = false;
        let breaks_rule = !self.random.one_in(3);
        let input = match shape.required() {
            Shape::Number(own) if breaks_rule && own.or(max).is_some() => match self.in_secret {
                true => SECRET_NUMBER.into(),
                false => json!(own.or(max).map(|max| max + 1)),
            },
            Shape::Text if breaks_rule && max.is_some() => self.word().repeat(9).into(),
            Shape::Text => json!({self.word(): self.word()}),
            _ => self.word().into(),
        };
        let value = Value::Null;
        Sample { input, value }
    }

    /// Makes one field with `make`, and adds it to `object`. Gives its value before any transform,
    /// or `None` if the reader must ignore it.
    fn send(
        &mut self,
        field: &Field,
        is_ignored: bool,
        object: &mut Map<String, Value>,
        make: impl FnOnce(&mut Self) -> Sample,
    ) -> Option<Value> {
        let (was_valid, was_secret) = (self.is_valid, self.in_secret);
        self.in_secret |= field.has("write_only");
        let sample = make(self);
        self.in_secret = was_secret;
        self.is_valid |= was_valid && is_ignored;
        let alias = field.attributes.get("alias");
        let key = alias.filter(|_| self.random.one_in(2));
        put(object, field, key.unwrap_or(field.name), sample.input);
        (!is_ignored).then_some(sample.value)
    }

    fn of_field(&mut self, field: &Field) -> Sample {
        match field.is_inline() {
            true => self.of_shape(field.shape.required(), None),
            false => self.maybe_wrong(&field.shape, field.max()),
        }
    }

    fn of_fields(&mut self, fields: &[Field]) -> (Map<String, Value>, Value) {
        let (mut input, mut value, mut seen) = (Map::new(), json!({}), Vec::new());
        for field in fields {
            let is_hidden = self.mode.hides(field);
            // Most samples should meet `required_with`.
            let odds = if field.has("required_with") { 8 } else { 2 };
            let sent = match (field.may_be_absent() || is_hidden) && self.random.one_in(odds) {
                true => None,
                false => self.send(field, is_hidden, &mut input, |own| own.of_field(field)),
            };
            value[field.name] = match &sent {
                Some(sent) => transformed(field, sent),
                None => field.default.clone(),
            };
            seen.push((!is_hidden).then(|| Seen {
                is_sent: sent.is_some(),
                value: sent.unwrap_or_else(|| field.default.clone()),
            }));
        }
        self.is_valid &= fields_pass(fields, &seen);
        (input, value)
    }

    /// A patch for `stored`, with the value that applying it must leave. `is_valid` does not cover
    /// the rules between a patched field and a stored one.
    pub fn patch(&mut self, shape: &Shape, stored: &Value) -> Sample {
        let (input, value) = self.patch_fields(shape.field_lists()[0], stored, true);
        let input = input.into();
        Sample { input, value }
    }

    /// `is_generated` tells whether these fields have a patch type, which has no `read_only` ones.
    fn patch_fields(
        &mut self,
        fields: &[Field],
        stored: &Value,
        is_generated: bool,
    ) -> (Map<String, Value>, Value) {
        let (mut input, mut value) = (Map::new(), stored.clone());
        for field in fields {
            if self.random.one_in(2) {
                continue;
            }
            let is_ignored = self.mode.hides(field) || is_generated && field.has("read_only");
            let before = &stored[field.name];
            let make = |own: &mut Self| own.patch_field(field, before);
            if let Some(sent) = self.send(field, is_ignored, &mut input, make) {
                value[field.name] = transformed(field, &sent);
                // A default need not pass the rules unless it is sent, and a rule that involves a
                // transform runs only if all of its fields are sent.
                let involves_it = |own: &Field| {
                    let mut named = own.relations().map(|(_, other)| other);
                    named.any(|other| own.name == field.name || other == field.name)
                };
                self.may_be_refused |= field.has("default") && sent == field.default
                    || (fields.iter()).any(|own| own.has("transform") && involves_it(own));
            }
        }
        (input, value)
    }

    fn patch_field(&mut self, field: &Field, stored: &Value) -> Sample {
        let (is_merged, is_inline) = (field.has("patch"), field.is_inline());
        // Without a patch type, a flattened value is merged or else refused.
        self.may_be_refused |= is_inline && !is_merged && !matches!(field.shape, Shape::Map(_));
        match field.shape.required() {
            Shape::Struct(_, fields) if (is_merged || is_inline) && !stored.is_null() => {
                let (input, value) = self.patch_fields(fields, stored, is_merged);
                let input = input.into();
                return Sample { input, value };
            }
            Shape::Enum(tagging @ (Tagging::Internal(_) | Tagging::Untagged), variants)
                if is_inline && !stored.is_null() =>
            {
                let (variant, stored) = variant_of(variants, stored);
                let (input, value) = self.patch_fields(&variant.fields, stored, false);
                let (input, value) = (tagging.wrap(variant, input), json!({variant.name: value}));
                return Sample { input, value };
            }
            _ => {}
        }
        // A new value for a field with a patch type is made by that type.
        let mode = self.mode;
        if is_merged {
            self.mode = Mode::Request;
        }
        let Sample { input, mut value } = self.of_field(field);
        self.mode = mode;
        match (field.shape.required(), &mut value, stored) {
            (Shape::Map(_), Value::Object(sent), Value::Object(stored)) if is_inline => {
                *sent = stored.clone().into_iter().chain(sent.clone()).collect();
            }
            _ => keep_read_only(&field.shape, &mut value, stored),
        }
        Sample { input, value }
    }
}

fn transformed(field: &Field, value: &Value) -> Value {
    match value.as_u64().filter(|_| field.is_shifted()) {
        Some(number) => (number + u64::from(SHIFT)).into(),
        None => value.clone(),
    }
}

/// Gives a new value the `read_only` fields of the one that it replaces, where it has their
/// defaults. In a request it always has.
fn keep_read_only(shape: &Shape, value: &mut Value, stored: &Value) {
    let (fields, value, stored) = match shape.required() {
        _ if value.is_null() => return,
        Shape::Struct(_, fields) => (fields, value, stored),
        Shape::Enum(_, variants) => {
            let (variant, _) = variant_of(variants, value);
            (
                &variant.fields,
                &mut value[variant.name],
                &stored[variant.name],
            )
        }
        _ => return,
    };
    for field in fields.iter().filter(|_| !stored.is_null()) {
        let (own, stored) = (&mut value[field.name], &stored[field.name]);
        match field.has("read_only") && *own == field.default {
            true => *own = stored.clone(),
            false => keep_read_only(&field.shape, own, stored),
        }
    }
}
