//! The order in which the variants of a union are tried.

use smallvec::SmallVec;

use super::Precheck;
use super::field::FieldInfo;
use super::members::MemberCursor;
use crate::read::Reader;
use crate::value::Kind;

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
        // In a form any type may be a string, and in a shared object a unit is no null.
        let is_plain = !(reader.coercion.textual || reader.is_textual() || reader.is_shared());
        if !is_plain || variants.len() > u64::BITS as usize {
            return Some(Self::Declared(0..variants.len()));
        }
        let first_byte = reader.cursor.peek();
        let mut likely = bits(
            variants
                .iter()
                .map(|variant| variant.may_start_with(first_byte)),
        );
        if first_byte == b'{'
            && likely.count_ones() > 1
            && variants.iter().any(|variant| variant.fields.is_some())
        {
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

fn bits(flags: impl DoubleEndedIterator<Item = bool>) -> u64 {
    flags.rfold(0, |set, flag| set << 1 | u64::from(flag))
}

/// The variants that may find all their required keys in the object that starts here.
fn with_required_keys(reader: &mut Reader<'_>, variants: &[Precheck]) -> Option<u64> {
    let settings = reader.context.settings;
    // Only serde knows whether a field that it reads may be absent.
    let is_needed = |field: &FieldInfo| {
        field.is_required
            && field.key.is_some()
            && field.info.kind != Kind::Any
            && !field.is_ignored(settings)
    };
    let needed = |variant: &Precheck| {
        variant.fields.map_or(0, |shape| {
            shape.fields.iter().filter(|field| is_needed(field)).count()
        })
    };
    let mut missing: SmallVec<[usize; 8]> = variants.iter().map(needed).collect();
    let mut members = MemberCursor::open(reader)?;
    while members.next(reader) {
        MemberCursor::key(reader, |key| {
            for (variant, missing) in variants.iter().zip(&mut missing) {
                if let Some(shape) = variant.fields.filter(|_| *missing > 0)
                    && let Some(index) = shape.look_up(key).index()
                {
                    *missing -= usize::from(is_needed(&shape.fields[index]));
                }
            }
        })?;
        members.pass(reader)?;
    }
    (!reader.is_halted()).then(|| members.rewound(reader).close(reader))?;
    Some(bits(missing.iter().map(|missing| *missing == 0)))
}
