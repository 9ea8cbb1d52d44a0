//! How a type is laid out in its input. Formats that leave this open, such as forms and YAML, are
//! parsed with its help.

use serde_json::Value;
use smallvec::SmallVec;

/// Gives a type's shape. It is a function so that a type can contain itself.
pub type ShapeOf = fn() -> WireShape;

/// Keys or variant names, each with the shape of what it leads to.
pub type NamedShapes = &'static [(&'static str, ShapeOf)];

/// The outermost level of a type's input.
#[derive(Clone, Copy, Debug)]
pub enum WireShape {
    /// Anything: a hook or another crate decides.
    Unknown,
    /// Anything that a hook may make an object of.
    Hooked,
    /// A boolean, a number, a date or null.
    Scalar,
    /// A scalar whose spelling matters.
    Text,
    /// A number whose digits a float may not hold.
    Numeral,
    /// An integer of 128 bits, which many formats have no place for.
    Wide {
        /// Whether it can be negative.
        is_signed: bool,
    },
    /// Text that a binary format writes in another way. The function turns that into the text.
    Packed(fn(&Value) -> Option<String>),
    /// Null, or this.
    Optional(ShapeOf),
    /// A list of such items.
    List(ShapeOf),
    /// A list with a shape for each item.
    Tuple(&'static [ShapeOf]),
    /// A map of such keys and values.
    Map(ShapeOf, ShapeOf),
    /// An object with known keys.
    Struct(StructShape),
    /// An object whose shape depends on the variant that is named under this key.
    Tagged(&'static str, NamedShapes),
    /// Any of several.
    Union(&'static [ShapeOf]),
}

/// The fields of a struct.
#[derive(Clone, Copy, Debug)]
pub struct StructShape {
    /// Those with a key, in declared order.
    pub fields: NamedShapes,
    /// Their other keys.
    pub aliases: NamedShapes,
    /// Those whose own fields stand in their place.
    pub flattened: &'static [ShapeOf],
    /// Whether it takes its keys in any letter case.
    pub ignores_case: bool,
}

/// The tags that an object has had so far: each key, and the variant that it names.
pub(crate) type Tags = Vec<(&'static str, String)>;

/// All shapes that one value may be read as. With none, nothing reads it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Candidates(SmallVec<[WireShape; 2]>);

/// What the candidates of an object make of one key.
#[derive(Default)]
pub(crate) struct Member {
    pub value: Candidates,
    /// The key, if it is a tag.
    pub tag: Option<&'static str>,
    /// Whether a tag that is still to come decides which one shape the value has.
    pub awaits_tag: bool,
}

/// The shapes that a walk is inside of. A variant may hold its own enum.
type Visiting = SmallVec<[usize; 8]>;

/// Calls `visit` with a shape, unless the walk is inside it already.
fn enter(shape: ShapeOf, visiting: &mut Visiting, visit: impl FnOnce(WireShape, &mut Visiting)) {
    if !visiting.contains(&(shape as usize)) {
        visiting.push(shape as usize);
        visit(shape(), visiting);
        visiting.pop();
    }
}

/// Shapes in the order of their addresses, each once.
type Distinct = SmallVec<[ShapeOf; 4]>;

fn insert_sorted(shapes: &mut Distinct, shape: ShapeOf) {
    if let Err(place) = shapes.binary_search_by_key(&(shape as usize), |own| *own as usize) {
        shapes.insert(place, shape);
    }
}

impl Candidates {
    pub fn of(shapes: impl IntoIterator<Item = ShapeOf>) -> Self {
        // Variants often hold the same type, which would double the candidates at each level.
        let mut distinct = Distinct::new();
        for shape in shapes {
            insert_sorted(&mut distinct, shape);
        }
        Self::of_distinct(&distinct)
    }

    fn of_distinct(shapes: &[ShapeOf]) -> Self {
        let mut candidates = Self::default();
        for shape in shapes {
            candidates.add(*shape, &mut Visiting::new());
        }
        candidates
    }

    fn add(&mut self, shape: ShapeOf, visiting: &mut Visiting) {
        enter(shape, visiting, |shape, visiting| match shape {
            WireShape::Union(variants) => {
                for variant in variants {
                    self.add(*variant, visiting);
                }
            }
            WireShape::Optional(inner) => {
                self.0.push(shape);
                self.add(inner, visiting);
            }
            shape => self.0.push(shape),
        });
    }

    /// The shapes beside null.
    pub fn shapes(&self) -> impl Iterator<Item = WireShape> + Clone {
        self.0
            .iter()
            .copied()
            .filter(|shape| !matches!(shape, WireShape::Optional(_)))
    }

    /// Whether there are shapes beside null, and `test` holds for all of them.
    pub fn all(&self, test: impl Fn(WireShape) -> bool) -> bool {
        let mut has_any = false;
        for shape in self.shapes() {
            if !test(shape) {
                return false;
            }
            has_any = true;
        }
        has_any
    }

    pub fn take_null(&self) -> bool {
        self.0
            .iter()
            .any(|shape| matches!(shape, WireShape::Optional(_)))
    }

    pub fn want_text(&self) -> bool {
        self.all(|shape| matches!(shape, WireShape::Text))
    }

    pub fn may_want_text(&self) -> bool {
        self.shapes().any(|shape| matches!(shape, WireShape::Text))
    }

    pub fn want_scalar(&self) -> bool {
        use WireShape::{Numeral, Packed, Scalar, Text, Wide};
        self.all(|shape| matches!(shape, Scalar | Text | Numeral | Wide { .. } | Packed(_)))
    }

    /// Text in the place of these, and null if they take it.
    pub fn to_text(&self) -> Self {
        const OPTIONAL_TEXT: ShapeOf = || WireShape::Optional(TEXT);
        Self::of([if self.take_null() {
            OPTIONAL_TEXT
        } else {
            TEXT
        }])
    }

    pub fn want_list(&self) -> bool {
        self.all(|shape| matches!(shape, WireShape::List(_) | WireShape::Tuple(_)))
    }

    pub fn want_object(&self) -> bool {
        self.all(|shape| {
            matches!(
                shape,
                WireShape::Map(..) | WireShape::Struct(_) | WireShape::Tagged(..)
            )
        })
    }

    /// The candidates of an object's variant, once its tag has named one.
    pub fn variant(variants: NamedShapes, name: &str) -> Self {
        Self::of(find(variants.iter(), name))
    }

    /// The candidates of the item at `index`.
    pub fn item(&self, index: usize) -> Self {
        Self::of(self.0.iter().filter_map(|shape| match shape {
            WireShape::Unknown | WireShape::Hooked => Some(UNKNOWN),
            WireShape::List(item) => Some(*item),
            WireShape::Tuple(items) => items.get(index).copied(),
            _ => None,
        }))
    }

    /// The candidates of an object's keys.
    pub fn key(&self) -> Self {
        Self::of(self.0.iter().filter_map(|shape| match shape {
            WireShape::Unknown
            | WireShape::Hooked
            | WireShape::Struct(..)
            | WireShape::Tagged(..) => Some(TEXT),
            WireShape::Map(key, _) => Some(*key),
            _ => None,
        }))
    }

    /// The candidates of the value under `key`.
    pub fn member(&self, key: &str, tags: &Tags) -> Member {
        let mut search = Search::new(key, tags);
        for shape in &self.0 {
            search.visit(*shape, &mut Visiting::new());
        }
        let shapes = search.named.into_iter().chain(search.others);
        let is_one = |shape| Self::of([shape]).shapes().count() == 1;
        Member {
            awaits_tag: search.awaits_tag && shapes.clone().all(is_one),
            value: Self::of(shapes),
            tag: search.tag,
        }
    }
}

const UNKNOWN: ShapeOf = || WireShape::Unknown;
const TEXT: ShapeOf = || WireShape::Text;

/// A search for the shapes under one key.
struct Search<'a> {
    key: &'a str,
    tags: &'a Tags,
    /// Those of the fields that have the key.
    named: Vec<ShapeOf>,
    /// Those of the maps, which take any key.
    others: Vec<ShapeOf>,
    tag: Option<&'static str>,
    awaits_tag: bool,
    /// Whether a key in another letter case is none.
    is_exact: bool,
}

impl<'a> Search<'a> {
    fn new(key: &'a str, tags: &'a Tags) -> Self {
        Self {
            key,
            tags,
            named: Vec::new(),
            others: Vec::new(),
            tag: None,
            awaits_tag: false,
            is_exact: false,
        }
    }

    fn finds_field(mut self, shape: ShapeOf) -> bool {
        self.visit_all([shape], &mut Visiting::new());
        !self.named.is_empty()
    }

    fn visit(&mut self, shape: WireShape, visiting: &mut Visiting) {
        match shape {
            WireShape::Unknown | WireShape::Hooked => self.others.push(UNKNOWN),
            WireShape::Map(_, value) => self.others.push(value),
            WireShape::Struct(shape) => self.visit_struct(shape, visiting),
            WireShape::Optional(inner) => self.visit_all([inner], visiting),
            WireShape::Tagged(tag, _) if tag == self.key => {
                self.tag = Some(tag);
                self.named.push(TEXT);
            }
            WireShape::Tagged(tag, variants) => {
                let sent = self.tags.iter().find(|(key, _)| *key == tag);
                self.awaits_tag |= sent.is_none();
                match sent.and_then(|(_, name)| find(variants.iter(), name)) {
                    Some(variant) => self.visit_all([variant], visiting),
                    None => self.visit_all(variants.iter().map(|(_, shape)| *shape), visiting),
                }
            }
            WireShape::Union(variants) => self.visit_all(variants.iter().copied(), visiting),
            _ => {}
        }
    }

    fn visit_struct(&mut self, shape: StructShape, visiting: &mut Visiting) {
        let keys = shape.fields.iter().chain(shape.aliases);
        let keys = keys.filter(|(own, _)| !self.is_exact || *own == self.key);
        if let Some(field) = find(keys, self.key) {
            return self.named.push(field);
        }
        let (named, others) = (self.named.len(), self.others.len());
        self.visit_all(shape.flattened.iter().copied(), visiting);
        // A flattened map gets only the keys that no field has.
        if self.named.len() > named {
            self.others.truncate(others);
        }
    }

    fn visit_all(&mut self, shapes: impl IntoIterator<Item = ShapeOf>, visiting: &mut Visiting) {
        for shape in shapes {
            enter(shape, visiting, |shape, visiting| {
                self.visit(shape, visiting)
            });
        }
    }
}

/// The shape under `name`, or else under a name that differs only in letter case.
fn find(
    mut shapes: impl Iterator<Item = &'static (&'static str, ShapeOf)> + Clone,
    name: &str,
) -> Option<ShapeOf> {
    let exact = shapes.clone().find(|(own, _)| *own == name);
    let near = || shapes.find(|(own, _)| own.eq_ignore_ascii_case(name));
    exact.or_else(near).map(|(_, shape)| *shape)
}

/// Whether a type's own object has a field with this key, in any letter case.
pub(crate) fn has_key(shape: ShapeOf, key: &str) -> bool {
    Search::new(key, &Tags::new()).finds_field(shape)
}

/// Whether a type's own object has a field with just this key.
pub(crate) fn has_exact_key(shape: ShapeOf, key: &str) -> bool {
    let tags = Tags::new();
    let mut search = Search::new(key, &tags);
    search.is_exact = true;
    search.finds_field(shape)
}
