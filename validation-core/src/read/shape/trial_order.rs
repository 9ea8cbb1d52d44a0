//! The order in which the variants of a union are tried.

use smallvec::SmallVec;

use super::members::MemberCursor;
use super::precheck::{Content, Precheck, Preview};
use crate::read::Reader;

/// The indexes of the variants that may take the value as it is, and then those of the others. The
/// others pass by coercion at best, so they need no trial once a variant has passed with none.
///
/// Each set has one bit for each of the first 64 variants. A longer union is tried in its own order.
pub(super) enum TrialOrder {
    Prechecked { likely: u64, others: u64 },
    Declared(std::ops::Range<usize>),
}

impl TrialOrder {
    /// Looks at the next value. `None` means that its syntax is broken.
    pub fn new(reader: &mut Reader<'_>, variants: &[Precheck]) -> Option<Self> {
        if !is_plain(reader) || variants.len() > u64::BITS as usize {
            return Some(Self::Declared(0..variants.len()));
        }
        let is_object = reader.cursor.peek() == b'{';
        let value = Preview::new(reader.cursor);
        let mut likely = bits(variants.iter().map(|variant| variant.admits(&value)));
        // A tag alone is not worth a pass over the object, since its own trial finds it as soon.
        let has_fields = |variant: &Precheck| matches!(variant.content, Content::Fields(_));
        if is_object && likely.count_ones() > 1 && variants.iter().any(has_fields) {
            likely &= with_required_keys(reader, variants)?;
        }
        let others = bits(variants.iter().map(|_| true)) & !likely;
        Some(Self::Prechecked { likely, others })
    }

    /// Whether no variant is left that could be chosen.
    pub fn is_done(&self, has_exact_fit: bool) -> bool {
        match self {
            Self::Prechecked { likely, others } => *likely == 0 && (has_exact_fit || *others == 0),
            Self::Declared(rest) => rest.is_empty(),
        }
    }
}

impl Iterator for TrialOrder {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let set = match self {
            Self::Declared(rest) => return rest.next(),
            Self::Prechecked { likely: 0, others } => others,
            Self::Prechecked { likely, .. } => likely,
        };
        let index = (*set != 0).then(|| set.trailing_zeros())?;
        *set ^= 1 << index;
        Some(index as usize)
    }
}

/// The variant that is tried first, if the value is a scalar and that variant is no union.
#[inline]
pub(super) fn first_for_scalar(reader: &mut Reader<'_>, variants: &[Precheck]) -> Option<usize> {
    if matches!(reader.cursor.peek(), b'{' | b'[') || !is_plain(reader) {
        return None;
    }
    let value = Preview::new(reader.cursor);
    let first = variants.iter().position(|variant| variant.admits(&value))?;
    (!variants[first].is_any()).then_some(first)
}

/// Whether prechecks hold. In a form any type may be a string, and in a shared object a unit is no null.
#[inline]
fn is_plain(reader: &Reader<'_>) -> bool {
    !(reader.coercion.textual || reader.is_textual() || reader.is_shared())
}

fn bits(flags: impl DoubleEndedIterator<Item = bool>) -> u64 {
    flags.rfold(0, |set, flag| set << 1 | u64::from(flag))
}

/// The variants that may find all their required keys in the object that starts here.
fn with_required_keys(reader: &mut Reader<'_>, variants: &[Precheck]) -> Option<u64> {
    let settings = reader.context.settings;
    let needed = |variant: &Precheck| match variant.content {
        Content::Fields(shape) => (shape.fields.iter())
            .filter(|field| field.is_needed(settings))
            .count(),
        Content::Tag(_) => 1,
        Content::Any | Content::Name(_) => 0,
    };
    let is_needed = |variant: &Precheck, key: &str| match variant.content {
        Content::Fields(shape) => {
            (shape.look_up(key).index()).is_some_and(|at| shape.fields[at].is_needed(settings))
        }
        Content::Tag(shape) => shape.look_up(key).index().is_some(),
        Content::Any | Content::Name(_) => false,
    };
    let mut missing: SmallVec<[usize; 8]> = variants.iter().map(needed).collect();
    let mut members = MemberCursor::open(reader)?;
    while members.next(reader) {
        MemberCursor::key(reader, |key| {
            for (variant, missing) in variants.iter().zip(&mut missing) {
                *missing -= usize::from(*missing > 0 && is_needed(variant, key));
            }
        })?;
        members.pass(reader)?;
    }
    (!reader.is_halted()).then(|| members.rewound(reader).close(reader))?;
    Some(bits(missing.iter().map(|missing| *missing == 0)))
}
