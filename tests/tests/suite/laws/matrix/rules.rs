//! The rules of the matrix, written a second time from the manual.

use serde_json::Value;

use super::model::{Field, Mode, SHIFT, Shape, variant_of};

/// A field as its rules see it: before any transform.
#[derive(Clone)]
pub struct Seen {
    pub value: Value,
    pub is_sent: bool,
}

impl Seen {
    fn is_filled(&self) -> bool {
        self.is_sent
            && match &self.value {
                Value::Null => false,
                Value::String(text) => !text.trim().is_empty(),
                Value::Array(items) => !items.is_empty(),
                Value::Object(entries) => !entries.is_empty(),
                Value::Bool(_) | Value::Number(_) => true,
            }
    }
}

fn size(value: &Value) -> Option<u64> {
    let length = value.as_str().map(|text| text.chars().count() as u64);
    length.or(value.as_u64())
}

/// Whether the fields of one object pass their own rules and those between them. A field that is
/// `None` in `seen` takes part in no rule, except that others see the default of a `read_only` one.
pub fn fields_pass(fields: &[Field], seen: &[Option<Seen>]) -> bool {
    let named = |name| {
        let (field, seen) = fields.iter().zip(seen).find(|(own, _)| own.name == name)?;
        let default = Seen {
            value: field.default.clone(),
            is_sent: false,
        };
        seen.clone().or(field.has("read_only").then_some(default))
    };
    let mut shown =
        (fields.iter().zip(seen)).filter_map(|(field, own)| Some((field, own.as_ref()?)));
    shown.all(|(field, own)| {
        let own_size = size(&own.value);
        let relation_holds = |rule, other: &Seen| match (rule, own_size.zip(size(&other.value))) {
            ("required_with", _) => own.is_filled() || !other.is_filled(),
            ("min", Some((own, other))) => own >= other,
            ("max", Some((own, other))) => own <= other,
            ("different", Some((own, other))) => own != other,
            _ => true,
        };
        let mut relations = field.relations();
        own_size
            .zip(field.max())
            .is_none_or(|(size, max)| size <= max || !own.is_sent)
            && relations
                .all(|(rule, name)| named(name).is_none_or(|other| relation_holds(rule, &other)))
    })
}

/// Tells whether a dumped value meets every rule, at any depth.
#[derive(Clone, Copy)]
pub enum Judge {
    /// For a value that was read. A field that has its default may not have been sent.
    Read(Mode),
    /// For a patched value. No field is hidden, and one that has changed was sent. The manual
    /// leaves out the rules of a field with a `transform`, and those that name it.
    Patched,
}

impl Judge {
    /// `before` is the value that was patched, and `value` itself if there is none.
    pub fn accepts(self, shape: &Shape, value: &Value, before: &Value) -> bool {
        match (shape.required(), value) {
            (_, Value::Null) => matches!(shape, Shape::Optional(_)),
            (Shape::Number(Some(max)), number) => size(number) <= Some(*max),
            (Shape::List(item), Value::Array(items)) => {
                items.iter().all(|own| self.accepts(item, own, own))
            }
            (Shape::Map(item), Value::Object(entries)) => {
                entries.values().all(|own| self.accepts(item, own, own))
            }
            (Shape::Struct(_, fields), _) => self.accepts_fields(fields, value, before),
            (Shape::Enum(_, variants), _) => {
                let (variant, value) = variant_of(variants, value);
                self.accepts_fields(&variant.fields, value, &before[variant.name])
            }
            _ => true,
        }
    }

    fn accepts_fields(self, fields: &[Field], value: &Value, before: &Value) -> bool {
        let mut seen = Vec::new();
        for field in fields {
            let own = &value[field.name];
            let is_default = *own == field.default;
            if matches!(self, Self::Read(mode) if mode.hides(field)) {
                seen.push(None);
                if is_default {
                    continue;
                }
                return false;
            }
            // A value that replaces another as a whole is read as a new one, with its defaults.
            let earlier = before.get(field.name).filter(|_| field.has("patch"));
            let earlier = earlier.unwrap_or(own);
            let is_sent = !(field.has("default") && is_default && own == earlier);
            if is_sent && !self.accepts(&field.shape, own, earlier) {
                return false;
            }
            let value = match own.as_u64().filter(|_| is_sent && field.is_shifted()) {
                Some(shifted) if shifted < SHIFT.into() => return false,
                Some(shifted) => (shifted - u64::from(SHIFT)).into(),
                None => own.clone(),
            };
            let is_left_out = matches!(self, Self::Patched) && field.has("transform");
            seen.push((!is_left_out).then_some(Seen { value, is_sent }));
        }
        fields_pass(fields, &seen)
    }
}
