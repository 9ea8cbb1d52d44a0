//! What a field holds, as far as the names of its rules tell.

use serde_json::Value;

use super::syntax::{Argument, Call, RuleError};
use crate::coerce::{Coercion, Scalar};
use crate::expect::tree::Type;
use crate::load::adapt::number;
use crate::value::number_to_json;

/// A type that a rule declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declared {
    Text,
    Bool,
    Numeric,
    Integer,
    Float,
    Timestamp,
    Array,
    File,
}

/// What a built-in rule says about the type of its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Needs {
    Nothing,
    Exactly(Declared),
    /// Text, or a number as it is written.
    Text,
    /// The same, unless the field is an `array`.
    Length,
    /// Text or a list.
    Ends,
    /// Text or a file.
    Name,
    /// Anything with a size. A unit, as in `2M`, lets that be a file.
    Size,
    /// Text, unless the field is a number of seconds.
    Instant,
    /// A boolean, unless the field is declared text or a number.
    Consent,
    /// One value that a database can compare.
    Key,
}

/// The sum of what a field's rules need.
#[derive(Clone, Debug, Default)]
pub(super) struct Typing {
    declared: Option<Declared>,
    needs: Vec<Needs>,
    has_unit: bool,
}

impl Declared {
    fn is_number(self) -> bool {
        matches!(self, Self::Numeric | Self::Integer | Self::Float)
    }

    /// The narrower of two, if a value can be both.
    fn and(self, other: Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self),
            (Self::Text | Self::Numeric, number) | (number, Self::Text | Self::Numeric)
                if number.is_number() && number != Self::Numeric =>
            {
                Some(number)
            }
            (Self::Text, Self::Numeric) | (Self::Numeric, Self::Text) => Some(Self::Numeric),
            _ => None,
        }
    }

    fn suits(self, needs: Needs) -> bool {
        match (self, needs) {
            (_, Needs::Nothing | Needs::Exactly(_)) => true,
            (Self::Bool, _) => matches!(needs, Needs::Consent | Needs::Key),
            (Self::Array, _) => matches!(needs, Needs::Length | Needs::Ends | Needs::Size),
            (Self::Timestamp, _) => matches!(needs, Needs::Instant | Needs::Size | Needs::Key),
            (Self::File, _) => matches!(needs, Needs::Name | Needs::Size),
            _ => true,
        }
    }
}

impl Typing {
    pub fn of(calls: &[(&Call, Needs)]) -> Result<Self, RuleError> {
        let mut typing = Self::default();
        let mut declarer = "";
        let clash = |call: &Call, with: &str| format!("`{}` does not go with `{with}`", call.name);
        for &(call, needs) in calls {
            typing.needs.push(needs);
            let has_unit = |param: &Argument| number(&param.text).is_none();
            typing.has_unit |= needs == Needs::Size && call.params.iter().any(has_unit);
            if let Needs::Exactly(own) = needs {
                let both = typing.declared.map_or(Some(own), |known| known.and(own));
                typing.declared = Some(both.ok_or_else(|| clash(call, declarer))?);
                declarer = &call.name;
            }
        }
        let misfit =
            |(_, needs): &&(&Call, Needs)| typing.declared.is_some_and(|own| !own.suits(*needs));
        match calls.iter().find(misfit) {
            Some((call, _)) => Err(clash(call, declarer)),
            None => Ok(typing),
        }
    }

    fn has(&self, needs: Needs) -> bool {
        self.needs.contains(&needs)
    }

    pub fn is(&self, declared: Declared) -> bool {
        self.declared == Some(declared)
    }

    /// Whether some rule looks at how a number is written, as `digits` does. Text then stays text,
    /// and keeps its leading zeros.
    pub fn reads_spelling(&self) -> bool {
        let on_text = [
            Needs::Text,
            Needs::Length,
            Needs::Ends,
            Needs::Name,
            Needs::Exactly(Declared::Text),
        ];
        on_text.into_iter().any(|needs| self.has(needs))
    }

    /// The name of the text rule that tests a number which is not coerced before its rules see it.
    pub fn spelled_number(&self) -> Option<&'static str> {
        match self.declared? {
            Declared::Float => Some("float"),
            Declared::Numeric if self.reads_spelling() => Some("numeric"),
            Declared::Integer if self.reads_spelling() => Some("integer"),
            _ => None,
        }
    }

    /// The types that the field takes. None stands for all.
    pub fn types(&self) -> Vec<Type> {
        match self.declared {
            _ if self.has(Needs::Exactly(Declared::Text)) => vec![Type::Text],
            _ if self.spelled_number().is_some() => vec![Type::Number, Type::Text],
            Some(Declared::Bool) => vec![Type::Bool],
            Some(Declared::Integer) => vec![Type::Integer(None)],
            Some(Declared::Timestamp) => vec![Type::Timestamp],
            Some(Declared::Array) => vec![Type::List, Type::Object],
            Some(Declared::File) => vec![Type::File],
            Some(_) => vec![Type::Integer(None), Type::Number],
            None => self.implied_types(),
        }
    }

    fn implied_types(&self) -> Vec<Type> {
        // Neither a file nor a list can be looked up.
        let is_text_key = self.has(Needs::Key) && self.reads_spelling();
        if self.has(Needs::Text)
            || self.has(Needs::Length)
            || self.has(Needs::Instant)
            || is_text_key
        {
            vec![Type::Text]
        } else if self.has(Needs::Name) {
            vec![Type::Text, Type::File]
        } else if self.has(Needs::Ends) {
            vec![Type::Text, Type::List]
        } else if self.has(Needs::Consent) {
            vec![Type::Bool]
        } else if self.has(Needs::Key) {
            vec![Type::Text, Type::Number, Type::Bool]
        } else if self.has_unit {
            vec![Type::Text, Type::Number, Type::File]
        } else {
            Vec::new()
        }
    }

    /// Whether its size is a count, and never a number's value.
    pub fn is_counted(&self) -> bool {
        let types = self.types();
        let is_number =
            |own: &Type| matches!(own, Type::Number | Type::Integer(_) | Type::Timestamp);
        !(types.is_empty() || types.iter().any(is_number) || self.spelled_number().is_some())
    }

    /// The values of this field that a parameter stands for, the plainest first. Where the type is
    /// open, `1` is both the text and the number.
    pub fn values(&self, param: &Argument) -> Result<Vec<Value>, RuleError> {
        let text = param.text.as_str();
        let misfit = |what| format!("`{text}` is not {what}, as the field is");
        let as_number = || {
            number(text)
                .map(number_to_json)
                .ok_or_else(|| misfit("a number"))
        };
        match self.types()[..] {
            [Type::Text] => Ok(vec![text.into()]),
            [Type::Bool] => {
                let flag = Coercion::default().boolean(Scalar::Text(text));
                Ok(vec![flag.map_err(|_| misfit("true or false"))?.into()])
            }
            [Type::Integer(_) | Type::Timestamp, ..] => Ok(vec![as_number()?]),
            _ => {
                let other = text.parse::<Value>().ok().filter(|_| !param.is_quoted);
                let other = other.filter(|value| value.is_number() || value.is_boolean());
                let mut values = vec![text.into()];
                values.extend(other);
                Ok(values)
            }
        }
    }

    /// The same for several parameters.
    pub fn all_values(&self, params: &[Argument]) -> Result<Vec<Value>, RuleError> {
        let mut values = Vec::new();
        for param in params {
            values.append(&mut self.values(param)?);
        }
        Ok(values)
    }
}
