//! Adapters that convert a value to the form that a rule takes, since a rule string need not say
//! what type its field has.

use serde_json::Value;

use crate::coerce::{Coercion, IntegerRange, Scalar};
use crate::context::Context;
use crate::error::{Param, Violation};
use crate::grammar::number::Number;
use crate::grammar::rules::RuleInfo;
use crate::rule::{Keywords, Rule, TextRule};
use crate::value::{Json, Kind, View};

/// The number that `text` spells, exactly if it is whole.
pub(super) fn number(text: &str) -> Option<Number> {
    let mut coercion = Coercion::default();
    let scalar = Scalar::Text(text);
    let all = IntegerRange {
        min: i128::MIN,
        max: u128::MAX,
    };
    let whole = coercion.integer(scalar, all).ok();
    whole.or_else(|| coercion.float::<f64>(scalar).ok().map(Number::from))
}

/// Exports `rule` as it is for values of these kinds.
fn keywords_for(rule: &impl Rule, kinds: Vec<Kind>) -> Keywords {
    let mut keywords = Keywords::new(kinds, false);
    rule.export(&mut keywords);
    keywords
}

/// A rule on text, which sees a number as it is written.
pub(super) struct AsText<R>(pub R);

impl<R: Rule> Rule for AsText<R> {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let written = match value {
            // Unlike `Display`, this keeps the point of `12.0`.
            View::Number(Number::Float(float)) => format!("{float:?}"),
            View::Number(number) => number.to_string(),
            _ => return self.0.check(value, context),
        };
        self.0.check(View::Text(&written), context)
    }

    fn export(&self, schema: &mut Keywords) {
        schema.absorb(keywords_for(&self.0, vec![Kind::Text]).members);
    }
}

/// A rule on numbers, which sees text as the number that it spells.
pub(super) struct AsNumber<R>(pub R);

impl<R: Rule> Rule for AsNumber<R> {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        match value {
            View::Text(text) => {
                number(text).map_or(Ok(()), |number| self.0.check(View::Number(number), context))
            }
            _ => self.0.check(value, context),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        schema.absorb(keywords_for(&self.0, vec![Kind::Float]).members);
    }
}

/// A rule on one value, which of a collection sees each part.
pub(super) struct EachPart<R> {
    pub rule: R,
    /// Whether the field is declared an `array`. If it is not, a collection is a leniency that
    /// strict mode does not have, and that the exported schema does not mention.
    pub is_array: bool,
}

impl<R: Rule> Rule for EachPart<R> {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        let is_collection = matches!(value, View::List(_) | View::Map(_));
        let is_scalar = matches!(value, View::Text(_) | View::Number(_) | View::Bool(_));
        if is_scalar || (is_collection && !self.is_array && context.settings.strict) {
            return self.rule.check(value, context);
        }
        let check = |part: &Value| self.rule.check(part.into(), context);
        match value.to_json().as_deref() {
            Some(Value::Array(items)) => items.iter().try_for_each(check),
            Some(Value::Object(entries)) if self.is_array => entries.values().try_for_each(check),
            _ => Err(Violation::wrong_type("term.string")),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        if !self.is_array {
            return self.rule.export(schema);
        }
        let part = Json::from(keywords_for(&self.rule, vec![Kind::Any]).members);
        let each = [("items", part.clone()), ("additionalProperties", part)];
        schema.members.append("allOf", Json::object(each));
    }
}

/// `starts_with` and `ends_with`, which of a list ask for the whole first or last item.
pub(super) struct AtEnd(pub &'static RuleInfo, pub String);

impl AtEnd {
    fn on_text(&self) -> impl Rule {
        AsText(TextRule(self.0, Some(self.1.clone().into())))
    }
}

impl Rule for AtEnd {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        if !matches!(value, View::List(_) | View::Map(_)) {
            return self.on_text().check(value, context);
        }
        let list = value.to_json();
        let items = list.as_deref().and_then(Value::as_array);
        let end = items.and_then(|items| match self.0.name {
            "starts_with" => items.first(),
            _ => items.last(),
        });
        if end.is_some_and(|item| *item == *self.1) {
            return Ok(());
        }
        Err(Violation::keyed(self.0.name).param("text", self.1.clone()))
    }

    fn export(&self, schema: &mut Keywords) {
        self.on_text().export(schema);
        if schema.may_be(Kind::List) {
            schema.extend(self.0.name, &*self.1);
        }
    }
}

/// A rule that is asked about null too.
pub(super) struct EvenNull<R>(pub R);

impl<R: Rule> Rule for EvenNull<R> {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        self.0.check(value, context)
    }

    fn export(&self, schema: &mut Keywords) {
        self.0.export(schema);
    }

    fn checks_null(&self) -> bool {
        true
    }
}

/// A rule that lets an empty string by even where the interpreter would ask it.
pub(super) struct UnlessEmpty<R>(pub R);

impl<R: Rule> Rule for UnlessEmpty<R> {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        match value {
            View::Text("") if !context.settings.strict => Ok(()),
            _ => self.0.check(value, context),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        self.0.export(schema);
    }
}

/// A rule on text, which refuses what is neither that nor a number.
pub(super) struct OnlyText<R>(pub R);

impl<R: Rule> Rule for OnlyText<R> {
    fn check(&self, value: View<'_>, context: &mut Context<'_>) -> Result<(), Violation> {
        match value {
            View::Text(_) | View::Number(_) => self.0.check(value, context),
            _ => Err(Violation::wrong_type("term.string")),
        }
    }

    fn export(&self, schema: &mut Keywords) {
        self.0.export(schema);
    }
}

/// Refuses a boolean in a field that has a size and no type.
pub(super) struct HasSize;

impl Rule for HasSize {
    fn check(&self, value: View<'_>, _: &mut Context<'_>) -> Result<(), Violation> {
        let View::Bool(_) = value else {
            return Ok(());
        };
        let types = ["term.string", "term.number", "term.list"].map(Param::Term);
        Err(Violation::none_of_the_types(types.into()))
    }

    fn export(&self, schema: &mut Keywords) {
        schema.put("not", Json::object([("type", "boolean".into())]));
    }
}
