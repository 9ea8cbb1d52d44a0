//! Keywords that put further schemas on the same value.
//!
//! The output has every entry that any applied schema keeps. `not`, `if` and `contains` only ask a
//! question: they see the value as the other keywords have coerced it, and never coerce or clean.

use serde_json::Value;

use crate::expect::Expect;
use crate::iter::CollectVec;

/// One such keyword.
#[derive(Clone, Debug)]
pub enum Combinator {
    /// `allOf`.
    AllOf(Vec<Expect>),
    /// `anyOf`.
    AnyOf(Vec<Expect>),
    /// `oneOf`.
    OneOf(Vec<Expect>),
    /// `not`.
    Not(Expect),
    /// `if`, `then` and `else`.
    If {
        /// `if`.
        test: Expect,
        /// `then`.
        then: Option<Expect>,
        /// `else`.
        otherwise: Option<Expect>,
    },
    /// `dependentRequired`: each key, with those that must stand beside it.
    DependentRequired(Vec<(String, Vec<String>)>),
    /// `dependentSchemas`: each key, with the schema of an object that has it.
    DependentSchemas(Vec<(String, Expect)>),
    /// `contains`.
    Contains {
        /// What is counted.
        item: Expect,
        /// `minContains`, which is 1 where a schema does not say.
        min: usize,
        /// `maxContains`.
        max: Option<usize>,
    },
    /// `discriminator`. It takes the place of a `oneOf` or an `anyOf` beside it.
    Discriminator(Discriminator),
    /// `unevaluatedItems` or `unevaluatedProperties`. It sees what the node's shape and the
    /// combinators before it have evaluated.
    Unevaluated {
        /// Which of the two it is.
        of: Container,
        /// The schema of the parts that are left.
        rest: Expect,
    },
}

/// A kind of value that has parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// An array.
    List,
    /// An object.
    Object,
}

impl Container {
    pub(crate) fn of(value: &Value) -> Option<Self> {
        match value {
            Value::Array(_) => Some(Self::List),
            Value::Object(_) => Some(Self::Object),
            _ => None,
        }
    }
}

/// A property whose value picks the schema of the whole object.
///
/// That schema may inherit from the one that holds the discriminator, which then does not pick a
/// second time.
#[derive(Clone, Debug)]
pub struct Discriminator {
    /// `propertyName`.
    pub property: String,
    /// Every value allowed, with its schema.
    pub mapping: Vec<(String, Expect)>,
}

impl Discriminator {
    /// The schema that `object` picks.
    pub(crate) fn chosen(&self, object: &Value) -> Option<&Expect> {
        let tag = object.get(&self.property)?.as_str()?;
        let (_, chosen) = self.mapping.iter().find(|(name, _)| name == tag)?;
        Some(chosen)
    }
}

impl Combinator {
    /// The schemas that meet the same value, and so must not lead back to this one.
    pub(crate) fn in_place(&self) -> Vec<&Expect> {
        match self {
            Self::AllOf(branches) | Self::AnyOf(branches) | Self::OneOf(branches) => {
                branches.iter().collect_vec()
            }
            Self::Not(test) => vec![test],
            Self::If {
                test,
                then,
                otherwise,
            } => {
                let mut parts = vec![test];
                parts.extend(then);
                parts.extend(otherwise);
                parts
            }
            Self::DependentSchemas(schemas) => {
                schemas.iter().map(|(_, schema)| schema).collect_vec()
            }
            Self::DependentRequired(_)
            | Self::Contains { .. }
            | Self::Discriminator(_)
            | Self::Unevaluated { .. } => Vec::new(),
        }
    }

    /// The schema of the unevaluated parts, if this is the keyword for those.
    pub(crate) fn unevaluated(&self) -> Option<(Container, &Expect)> {
        match self {
            Self::Unevaluated { of, rest } => Some((*of, rest)),
            _ => None,
        }
    }
}
