//! Scalars, collections and unions.

use serde_json::Value;

use crate::expect::tree::{Keys, List, Node, Object, Others, Plain, Shape, Type};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;

impl Expect {
    fn of(types: impl IntoIterator<Item = Type>) -> Self {
        Node::new(Shape::of(types)).finish()
    }

    /// Any value, null included.
    pub fn any() -> Self {
        Self::of([])
    }

    /// Null.
    pub fn null() -> Self {
        Self::of([Type::Null])
    }

    /// `true` or `false`.
    pub fn bool() -> Self {
        Self::of([Type::Bool])
    }

    /// A whole number.
    pub fn int() -> Self {
        Self::of([Type::Integer(None)])
    }

    /// Any number.
    pub fn float() -> Self {
        Self::of([Type::Number])
    }

    /// A string.
    pub fn string() -> Self {
        Self::of([Type::Text])
    }

    /// A string, a number or a boolean.
    pub fn scalar() -> Self {
        Self::of([Type::Text, Type::Number, Type::Bool])
    }

    /// A date and time. The output is an RFC 3339 string.
    pub fn date_time() -> Self {
        Self::of([Type::DateTime])
    }

    /// A date or a number of seconds since 1970. The output is the number.
    pub fn timestamp() -> Self {
        Self::of([Type::Timestamp])
    }

    /// An uploaded file, which `Processor::process_form_data` reads.
    #[cfg(feature = "uploads")]
    pub fn file() -> Self {
        Self::of([Type::File])
    }

    /// This one value. Nothing is coerced to it.
    pub fn literal(value: impl Into<Value>) -> Self {
        Self::of([Type::Literal(value.into())])
    }

    /// A list of anything.
    pub fn list() -> Self {
        Self::of([Type::List])
    }

    /// A list or an object of anything.
    pub fn array() -> Self {
        Self::array_of(Self::any())
    }

    /// A list whose items all fit `item`.
    pub fn list_of(item: Self) -> Self {
        Node::new(Shape::list(items(item))).finish()
    }

    /// An object whose values all fit `value`.
    pub fn map_of(value: Self) -> Self {
        Node::new(Shape::object(entries(value))).finish()
    }

    /// A list or an object whose values all fit `value`.
    pub fn array_of(value: Self) -> Self {
        let plain = Plain {
            types: vec![Type::List, Type::Object],
            list: Some(items(value.clone())),
            object: Some(Box::new(entries(value))),
        };
        Node::new(Shape::Plain(plain)).finish()
    }

    /// One of `variants`. Of those that fit, the one that uses most of the keys sent, at any depth,
    /// wins; then one that needs no coercion; then the first. If none fits, the errors are those of
    /// the closest.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::list_of(Expect::any_of([Expect::literal("auto"), Expect::int()]));
    /// let clean = Processor::new().process(&expect, &json!(["auto", "3"]))?.value;
    /// assert_eq!(clean, json!(["auto", 3]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn any_of(variants: impl IntoIterator<Item = Self>) -> Self {
        let variants = variants.into_iter().collect_vec();
        let error = (variants.is_empty()).then(|| SchemaError::new("`any_of` has no variant"));
        let union = Node {
            error,
            ..Node::new(Shape::Union(variants))
        };
        union.finish()
    }

    /// Checks each key of an object against `key`. A key is a string, but may spell a number or a
    /// boolean.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::map_of(Expect::bool()).keys(Expect::int());
    /// assert!(Processor::new().process(&expect, &json!({"7": true})).is_ok());
    /// assert!(Processor::new().process(&expect, &json!({"seven": true})).is_err());
    /// ```
    pub fn keys(self, key: Self) -> Self {
        self.change_object("keys", |object| {
            object.keys = Some(Keys {
                expect: key,
                read: true,
            });
            Ok(())
        })
    }

    /// Turns coercion off for this value and all inside it.
    pub fn strict(self) -> Self {
        self.with(|node| node.strict = true)
    }
}

fn items(item: Expect) -> List {
    List {
        prefix: Vec::new(),
        rest: Some(item),
    }
}

fn entries(value: Expect) -> Object {
    Object::new(Vec::new(), Others::Each(value))
}
