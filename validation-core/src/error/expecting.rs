//! serde's `expecting`, which words the error for a value of the wrong type.

use super::Violation;

/// What a type says that it takes.
#[derive(Clone, Copy, Debug)]
pub enum Expecting {
    /// What the value must be, such as "a point".
    Noun(&'static str),
    /// The whole cause, such as "expected a name or a number".
    Sentence(&'static str),
}

impl Expecting {
    /// Rewords `violation`, if it says that the value itself is of the wrong type.
    pub(crate) fn reword(self, violation: &mut Violation) {
        let detail = &mut *violation.0;
        if detail.key != "type" || !detail.path.0.is_empty() {
            return;
        }
        match self {
            Self::Noun(noun) => {
                detail.params.retain(|(name, _)| *name != "expected");
                detail.params.push(("expected", noun.into()));
            }
            Self::Sentence(sentence) => {
                detail.key = "type.cause".into();
                detail.params.push(("cause", sentence.into()));
            }
        }
    }
}
