//! Schemas that list their values.

use serde_json::Value;

use super::{Lowerer, docs, number, residual};
use crate::model::{Body, Rule, Shape, Type, Variant};
use crate::names::Name;
use crate::schema::{Choice, Conjunction, Kinds};

impl<'d> Lowerer<'_, 'd> {
    /// The shape for a list of scalars. Each has met all keywords, so nothing is left over.
    pub(super) fn choices(&mut self, all: &Conjunction<'d>, name: &Name) -> Option<Shape> {
        let choices = self.analysis.choices(all)?;
        let kinds = (choices.iter()).fold(Kinds::NONE, |kinds, own| kinds | Kinds::of(own.value));
        if let Some(named) = self.definition_with(all, choices.len()) {
            return Some(self.non_null(&named, name).into());
        }
        Some(match kinds {
            Kinds::NONE => residual::never(),
            Kinds::BOOL if choices.len() == 2 => Type::Bool.plain().into(),
            Kinds::BOOL => one_of(Type::Bool, &choices),
            Kinds::STRING if choices.len() == 1 => one_of(Type::Text, &choices),
            Kinds::STRING => names(&choices),
            Kinds::INTEGER => integers(&choices)?,
            Kinds::ARRAY | Kinds::OBJECT => return None,
            _ if (kinds - Kinds::NUMBER).is_empty() => one_of(Type::Float, &choices),
            _ => self.variants_of(&all.only(kinds), kinds.groups(), name),
        })
    }

    /// Finds a definition among the parts that has no more choices than all of them together.
    fn definition_with(&self, all: &Conjunction<'d>, count: usize) -> Option<Conjunction<'d>> {
        let key = all.key();
        let parts = all
            .significant()
            .map(|part| self.analysis.of([part.schema]));
        let mut named =
            parts.filter(|own| own.key() != key && self.definitions.contains_key(&own.key()));
        // A part that includes all the others has the same key, so this never leads back.
        named.find(|own| {
            own.significant().count() < all.significant().count()
                && self
                    .analysis
                    .choices(own)
                    .is_some_and(|own| own.len() == count)
        })
    }
}

fn one_of(ty: Type, choices: &[Choice<'_>]) -> Shape {
    let values = choices.iter().map(|choice| choice.value.clone());
    ty.with(vec![Rule::OneOf(values.collect())]).into()
}

fn names(choices: &[Choice<'_>]) -> Shape {
    let variant = |choice: &Choice<'_>| {
        let text = choice.value.as_str().unwrap_or_default();
        let is_word = text.starts_with(char::is_alphabetic);
        let label = title(choice).filter(|_| !is_word).unwrap_or(text);
        variant(choice, label, text.to_owned())
    };
    Body::Names(choices.iter().map(variant).collect()).into()
}

/// An enum if each integer has a title, and otherwise the narrowest type.
fn integers(choices: &[Choice<'_>]) -> Option<Shape> {
    let integer =
        |choice: &Choice<'_>| Some(number::rounded(choice.value.as_number()?, f64::trunc));
    let integers: Vec<_> = choices.iter().map(integer).collect::<Option<_>>()?;
    let (min, max) = (*integers.iter().min()?, *integers.iter().max()?);
    // `1` and `1.0` are one value, which only one variant can have.
    let is_exact = |choice: &Choice<'_>| choice.value.is_i64() || choice.value.is_u64();
    let titled = |(choice, integer): (&Choice<'_>, &i128)| {
        let label = title(choice).filter(|_| is_exact(choice))?;
        Some(variant(choice, label, i32::try_from(*integer).ok()?))
    };
    let variants: Option<Vec<_>> = choices.iter().zip(&integers).map(titled).collect();
    if let Some(variants) = variants.filter(|own| own.len() > 1) {
        return Some(Body::Discriminants(variants).into());
    }
    let values = integers
        .into_iter()
        .map(|own| serde_json::Number::from_i128(own).map(Value::from));
    let rule = Rule::OneOf(values.collect::<Option<_>>()?);
    Some(
        Type::Integer(number::narrowest(min, max).0)
            .with(vec![rule])
            .into(),
    )
}

fn title<'d>(choice: &Choice<'d>) -> Option<&'d str> {
    docs::short_title(choice.branch?)
}

fn variant<T>(choice: &Choice<'_>, label: &str, content: T) -> Variant<T> {
    Variant {
        label: label.to_owned(),
        docs: (choice.branch).map_or_else(String::new, |own| docs::of_schema(own, label)),
        content,
    }
}
