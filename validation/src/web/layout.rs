//! How a type takes named parameters: by name, by position, or one alone.

use validation_core::value::{ShapeOf, WireShape};

/// The outermost level of a type's input.
pub(crate) enum Layout {
    /// An object.
    Named,
    /// A list of so many items.
    Tuple(usize),
    /// A list of names with their values.
    Pairs,
    /// Any other list.
    List,
    Scalar,
    /// It decides for itself.
    Unknown,
}

/// The keys of an object, with those of its flattened fields and of all its variants.
#[derive(Default)]
pub(crate) struct Keys {
    pub declared: Vec<Key>,
    /// Whether other keys are read too.
    pub is_open: bool,
}

pub(crate) struct Key {
    pub name: &'static str,
    pub shape: ShapeOf,
    pub is_alias: bool,
}

impl Layout {
    pub fn of(shape: ShapeOf) -> Self {
        match shape() {
            WireShape::Scalar | WireShape::Text | WireShape::Packed(_) => Self::Scalar,
            WireShape::Optional(inner) => Self::of(inner),
            WireShape::Tuple(items) => Self::Tuple(items.len()),
            WireShape::List(item) if matches!(item(), WireShape::Tuple([_, _])) => Self::Pairs,
            WireShape::List(_) => Self::List,
            WireShape::Map(..) | WireShape::Struct(_) | WireShape::Tagged(..) => Self::Named,
            WireShape::Union(variants) if variants.iter().copied().all(is_scalar) => Self::Scalar,
            _ => Self::Unknown,
        }
    }
}

fn is_scalar(shape: ShapeOf) -> bool {
    matches!(
        shape(),
        WireShape::Scalar | WireShape::Text | WireShape::Packed(_)
    )
}

impl Keys {
    pub fn of(shape: ShapeOf) -> Self {
        let mut keys = Self::default();
        keys.gather(shape, &mut Vec::new());
        keys
    }

    pub fn get(&self, name: &str) -> Option<&Key> {
        self.declared.iter().find(|key| key.name == name)
    }

    /// `seen` has the shapes so far, since a variant may hold its own enum.
    fn gather(&mut self, shape: ShapeOf, seen: &mut Vec<usize>) {
        if seen.contains(&(shape as usize)) {
            return;
        }
        seen.push(shape as usize);
        match shape() {
            WireShape::Struct(fields) => {
                for (names, is_alias) in [(fields.fields, false), (fields.aliases, true)] {
                    for &(name, shape) in names {
                        self.add(name, shape, is_alias);
                    }
                }
                for &flattened in fields.flattened {
                    self.gather(flattened, seen);
                }
            }
            WireShape::Tagged(tag, variants) => {
                self.add(tag, || WireShape::Text, false);
                for &(_, variant) in variants {
                    self.gather(variant, seen);
                }
            }
            WireShape::Union(variants) => {
                for &variant in variants {
                    self.gather(variant, seen);
                }
            }
            WireShape::Optional(inner) => self.gather(inner, seen),
            WireShape::Map(..) | WireShape::Unknown | WireShape::Hooked => self.is_open = true,
            _ => {}
        }
    }

    fn add(&mut self, name: &'static str, shape: ShapeOf, is_alias: bool) {
        if self.get(name).is_none() {
            self.declared.push(Key {
                name,
                shape,
                is_alias,
            });
        }
    }
}

impl Key {
    pub fn is_list(&self) -> bool {
        matches!(
            Layout::of(self.shape),
            Layout::List | Layout::Pairs | Layout::Tuple(_)
        )
    }
}
