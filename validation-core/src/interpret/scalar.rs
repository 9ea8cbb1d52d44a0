//! Telling a value's type, and coercing it to another.

use chrono::SecondsFormat;
use serde_json::Value;

use super::{Edit, Interpreter};
use crate::coerce::{self, FIRST_INEXACT, IntegerRange, Scalar};
use crate::error::{Cause, Param, Violation};
use crate::expect::tree::Type;
use crate::grammar::date;
use crate::iter::CollectVec;
use crate::sort::sort_by;
use crate::value::{is_blank, number_to_json, same_json};

/// The integers that a `Value` holds exactly.
const JSON_INTEGERS: IntegerRange = IntegerRange {
    min: i64::MIN as i128,
    max: u64::MAX as u128,
};

/// Whether `value` is of one of these types just as it stands.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_any_of(types: &[Type], value: &Value) -> bool {
    match types {
        [] => true,
        [only] => is(only, value),
        _ => types.iter().any(|wanted| is(wanted, value)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn is(wanted: &Type, value: &Value) -> bool {
    match (wanted, value) {
        (Type::Text, Value::String(_))
        | (Type::Object, Value::Object(_))
        | (Type::List, Value::Array(_))
        | (Type::Number, Value::Number(_))
        | (Type::Bool, Value::Bool(_))
        | (Type::Null, Value::Null) => true,
        (Type::Integer(range), Value::Number(number)) => {
            let IntegerRange { min, max } = range.unwrap_or(JSON_INTEGERS);
            (number.as_i128()).is_some_and(|int| int >= min && (int < 0 || int as u128 <= max))
        }
        (Type::Double, Value::Number(number)) => (number.as_f64())
            .is_some_and(|float| number.is_f64() || float.abs() < FIRST_INEXACT as f64),
        (Type::Timestamp, Value::Number(number)) => number.is_i64(),
        (Type::DateTime, Value::String(text)) => date::rfc3339_date_time(text).is_ok(),
        (Type::Literal(literal), _) => same_json(literal, value),
        _ => false,
    }
}

/// Lets `look` see a value as the coercions take it.
pub(super) fn with_scalar<T>(input: &Value, look: impl FnOnce(Scalar<'_>) -> T) -> T {
    match input {
        Value::Null => look(Scalar::Null),
        Value::Bool(flag) => look(Scalar::Bool(*flag)),
        Value::Number(number) => look(Scalar::Number(&number.to_string())),
        Value::String(text) => look(Scalar::Text(text)),
        Value::Array(_) | Value::Object(_) => look(Scalar::Other),
    }
}

/// How a message names a type.
pub(super) fn term(wanted: &Type) -> Param {
    Param::Term(match wanted {
        Type::Null | Type::Literal(Value::Null) => "term.null",
        Type::Bool => "term.boolean",
        Type::Integer(_) => "term.integer",
        Type::Number | Type::Double => "term.number",
        Type::Text => "term.string",
        Type::DateTime => "term.date_time",
        Type::Timestamp => "term.timestamp",
        Type::List => "term.list",
        Type::Object => "term.object",
        Type::File => "term.file",
        Type::Literal(literal) => return literal.to_string().into(),
    })
}

/// The value is of none of these types.
pub(super) fn wrong_type(expected: Vec<Param>) -> Violation {
    let mut terms = Vec::new();
    for term in expected {
        match term {
            Param::List(several) => terms.extend(several),
            term => terms.push(term),
        }
    }
    // A list that starts with a term is joined by "or".
    let is_term = |term: &Param| matches!(term, Param::Term(_));
    sort_by(&mut terms, |left, right| is_term(right).cmp(&is_term(left)));
    match terms[..] {
        [Param::Term(term)] => Violation::wrong_type(term),
        _ => Violation::none_of_the_types(terms),
    }
}

impl Interpreter<'_> {
    /// Reads a value that is of none of `types` as the first that will have it.
    #[inline(never)]
    pub(super) fn coerce(&mut self, types: &[Type], input: &Value) -> Edit {
        // `12.0` is an integer, and so is that before it is coerced to anything else.
        let is_own = |wanted: &&Type| input.is_number() && matches!(wanted, Type::Integer(_));
        let others = types.iter().filter(|wanted| !is_own(wanted));
        let mut causes = Vec::new();
        for wanted in types.iter().filter(is_own).chain(others) {
            match with_scalar(input, |scalar| self.convert(wanted, scalar)) {
                Ok(edit) => return edit,
                // The wider type has no such range.
                Err(cause) if cause.0.cause == Cause::OutOfRange && wanted.is_covered_by(types) => {
                }
                Err(cause) => causes.push(cause),
            }
        }
        // A cause such as "too large" says more than a list of types does.
        let telling = causes
            .into_iter()
            .find(|cause| cause.0.cause != Cause::WrongType);
        let named = types.iter().filter(|own| !own.is_covered_by(types));
        let violation = telling.unwrap_or_else(|| wrong_type(named.map(term).collect_vec()));
        self.parse_error(violation, input)
    }

    fn convert(&mut self, wanted: &Type, scalar: Scalar<'_>) -> Result<Edit, Violation> {
        let coercion = &mut self.coercion;
        let value = match (wanted, scalar) {
            (Type::Bool, _) => coercion.boolean(scalar)?.into(),
            (Type::Text, _) => coercion.text(scalar)?.into(),
            (Type::Double, Scalar::Number(_)) => {
                return Ok(Edit::Set(coercion.float::<f64>(scalar)?.into()));
            }
            (Type::Double, _) => coercion.float::<f64>(scalar)?.into(),
            (Type::Number, _) => number_to_json(coercion.number(scalar, JSON_INTEGERS)?),
            (Type::Integer(range), Scalar::Number(_)) => {
                return match coercion.integer(scalar, range.unwrap_or(JSON_INTEGERS)) {
                    Ok(integer) => Ok(Edit::Set(number_to_json(integer))),
                    Err(cause) if range.is_none() && cause.0.cause == Cause::OutOfRange => {
                        Ok(Edit::Keep)
                    }
                    Err(cause) => Err(cause),
                };
            }
            (Type::Integer(range), _) => {
                number_to_json(coercion.integer(scalar, range.unwrap_or(JSON_INTEGERS))?)
            }
            (Type::DateTime, _) => {
                let instant = coercion.date_time(scalar)?;
                instant.to_rfc3339_opts(SecondsFormat::AutoSi, true).into()
            }
            (Type::Timestamp, _) if coercion.allow() => {
                coerce::timestamp(scalar, coercion.textual)?.into()
            }
            (Type::Timestamp, _) => number_to_json(coercion.integer(scalar, IntegerRange::I64)?),
            (Type::Null, Scalar::Text(text)) if is_blank(text) && coercion.allow() => Value::Null,
            _ => return Err(wrong_type(vec![term(wanted)])),
        };
        Ok(Edit::Coerced(value))
    }
}
