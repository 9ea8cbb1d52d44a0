//! What binary formats leave out: the keys of a struct, and the text of a UUID or an address.

use super::writer::Writer;
use crate::input::write::push_string;
use crate::value::{Candidates, NamedShapes, WireShape};

/// No packed value takes more bytes than this as JSON.
const LONGEST_PACKED: usize = 256;

/// Replaces the value that was written from `start` on by its text, if it is a packed one.
pub(super) fn unpack(writer: &mut Writer<'_>, wanted: &Candidates, start: usize) {
    let written = &writer.text[start..];
    if written.len() > LONGEST_PACKED || wanted.shapes().any(takes_a_list) {
        return;
    }
    let text = wanted.shapes().find_map(|shape| match shape {
        WireShape::Packed(unpack) => unpack(&serde_json::from_str(written).ok()?),
        // MessagePack has no integers of 128 bits, so those are written as their bytes.
        WireShape::Wide { is_signed } => {
            let integer = u128::from_be_bytes(serde_json::from_str(written).ok()?);
            Some(match is_signed {
                true => integer.cast_signed().to_string(),
                false => integer.to_string(),
            })
        }
        _ => None,
    });
    if let Some(text) = text {
        writer.text.truncate(start);
        push_string(&mut writer.text, &text);
    }
}

fn takes_a_list(shape: WireShape) -> bool {
    matches!(shape, WireShape::List(_) | WireShape::Tuple(_))
}

/// The keys that the items of a list stand for.
#[derive(Clone, Copy)]
pub(super) enum Positions {
    /// The fields that are left.
    Fields(NamedShapes),
    /// A tag, and then the fields of the variant that it names.
    Tag(&'static str, NamedShapes),
    /// The tag names no variant whose fields are known.
    Unknown,
}

impl Positions {
    /// The keys of a list of `len` items, if there is no doubt that it is a struct, and which.
    pub fn of(wanted: &Candidates, len: Option<usize>) -> Option<Self> {
        if wanted
            .shapes()
            .any(|shape| takes_a_list(shape) || matches!(shape, WireShape::Unknown))
        {
            return None;
        }
        let all = wanted.shapes().filter_map(|shape| match shape {
            // serde writes a struct with flattened fields as a map.
            WireShape::Struct(shape) if shape.flattened.is_empty() => {
                Some(Self::Fields(shape.fields))
            }
            WireShape::Tagged(tag, variants) => Some(Self::Tag(tag, variants)),
            _ => None,
        });
        let has_len = |own: &Self| matches!(own, Self::Fields(fields) if Some(fields.len()) == len);
        only(all.clone()).or_else(|| only(all.filter(has_len)))
    }

    pub fn next_field(&mut self) -> Option<(&'static str, Candidates)> {
        match self {
            Self::Fields(fields) => {
                let (key, shape) = fields.split_off_first()?;
                Some((key, Candidates::of([*shape])))
            }
            Self::Tag(tag, _) => Some((tag, Candidates::default())),
            Self::Unknown => None,
        }
    }

    /// Goes on to the fields of a variant, if the last item was its `name`.
    pub fn follow_tag(&mut self, name: impl FnOnce() -> Option<String>) {
        if let Self::Tag(_, variants) = self {
            let variant = name().map(|name| Candidates::variant(variants, &name));
            *self = variant
                .and_then(|variant| Self::of(&variant, None))
                .unwrap_or(Self::Unknown);
        }
    }

    pub fn is_at_end(mut self) -> bool {
        self.next_field().is_none()
    }

    pub fn are_known(self) -> bool {
        !matches!(self, Self::Unknown)
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
