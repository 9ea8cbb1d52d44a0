//! Finding the variant that a tag names. The typed reader and the interpreter both dispatch with
//! this.

use crate::coerce::{self, Coercion, Scalar};
use crate::error::{Param, Violation};
use crate::grammar::suggest::Spelling;
use crate::value::TypeInfo;

/// The variants of an enum.
#[derive(Debug)]
pub struct Variants {
    /// The name of each.
    pub names: &'static [&'static str],
    /// Every name and alias, with the index of its variant.
    pub keys: &'static [(&'static str, usize)],
    /// What each holds.
    pub holds: &'static [VariantContent],
    /// The unit variant that stands for any other name.
    pub other: Option<usize>,
    /// For an enum that may derive `Deserialize_repr`, the variant that serde reads an integer as.
    pub by_integer: Option<fn(i64) -> Option<usize>>,
}

/// What a variant holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariantContent {
    /// Nothing.
    Nothing,
    /// One value that may be absent.
    Optional,
    /// Anything else.
    Content,
}

impl VariantContent {
    /// What a newtype variant holds.
    pub const fn one(info: &TypeInfo) -> Self {
        if info.optional {
            Self::Optional
        } else {
            Self::Content
        }
    }
}

impl Variants {
    fn find(&self, coercion: &mut Coercion, name: &str) -> Option<usize> {
        let before = coercion.count;
        coercion.choice(name, self.keys).or_else(|| {
            coercion.count = before;
            self.other
        })
    }

    /// The variant for any other name, if there is one and no coercion could make more of `name`.
    #[inline]
    pub(super) fn catch_all(&self, name: &str) -> Option<usize> {
        let other = self.other.filter(|_| self.by_integer.is_none())?;
        let name = Spelling::of(name);
        (!self.keys.iter().any(|(key, _)| name.is_near(key))).then_some(other)
    }

    /// The variant that a scalar names.
    pub(crate) fn named(
        &self,
        coercion: &mut Coercion,
        scalar: Scalar<'_>,
    ) -> Result<usize, Violation> {
        let name = coercion.text(scalar)?;
        if let Some(by_integer) = self.by_integer
            && !self.has_key(name)
            && let Some(index) = name.parse().ok().and_then(by_integer)
            && coercion.allow()
        {
            return Ok(index);
        }
        self.find(coercion, name)
            .ok_or_else(|| coerce::not_a_choice(Some(name), self.names))
    }

    /// Whether any variant holds something.
    #[inline]
    pub(crate) fn has_content(&self) -> bool {
        self.holds
            .iter()
            .any(|holds| *holds != VariantContent::Nothing)
    }

    /// Whether an externally tagged enum can be sent as a name alone.
    pub(crate) fn takes_bare_name(&self) -> bool {
        !self.has_content() || self.holds.contains(&VariantContent::Nothing)
    }

    /// The variant that was sent as a name alone, which only a unit variant may be.
    #[inline]
    pub(crate) fn bare(&self, index: usize) -> Result<usize, Violation> {
        match self.holds[index] {
            VariantContent::Nothing => Ok(index),
            _ => Err(self.not_one_key()),
        }
    }

    /// Whether `tag`, just as it stands, names a variant other than the catch-all.
    pub(crate) fn has_key(&self, tag: &str) -> bool {
        (self.keys.iter()).any(|&(key, index)| key == tag && Some(index) != self.other)
    }

    fn not_one_key(&self) -> Violation {
        Violation::keyed("type.variant").param("values", Param::texts(self.names))
    }
}

/// The search for the one key that names a variant of an externally tagged enum. `Place` locates a
/// member of the object.
pub(crate) struct VariantKey<'v, Place> {
    variants: &'v Variants,
    /// Whether the enum has the object to itself, so that there must be no other key.
    owns_object: bool,
    claimed: usize,
    first: Option<Result<(usize, Place), Violation>>,
}

impl<'v, Place> VariantKey<'v, Place> {
    pub fn new(variants: &'v Variants, owns_object: bool) -> Self {
        Self {
            variants,
            owns_object,
            claimed: 0,
            first: None,
        }
    }

    /// Looks at the next unclaimed key, and tells whether the enum claims it.
    pub fn claims(&mut self, key: &str, place: Place, coercion: &mut Coercion) -> bool {
        let mut tried = *coercion;
        let named = tried.choice(key, self.variants.keys);
        if named.is_none() && !self.owns_object {
            return false;
        }
        *coercion = tried;
        self.claimed += 1;
        self.first.get_or_insert_with(|| match named {
            Some(index) => Ok((index, place)),
            None => Err(coerce::not_a_choice(Some(key), self.variants.names)),
        });
        true
    }

    /// The index of the variant, and the place of its member.
    pub fn finish(self, coercion: &mut Coercion) -> Result<(usize, Place), Violation> {
        let only = self.first.filter(|_| self.claimed == 1);
        let (index, place) = only.ok_or_else(|| self.variants.not_one_key())??;
        // A unit variant is its name alone; as a key it is taken only by coercion.
        let is_unit = self.variants.holds[index] == VariantContent::Nothing;
        if is_unit && self.owns_object && !coercion.allow() {
            return Err(self.variants.not_one_key());
        }
        Ok((index, place))
    }
}
