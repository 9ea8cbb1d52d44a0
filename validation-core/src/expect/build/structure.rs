//! Objects with named fields.

use super::secrets::mark_compared_fields;
use crate::expect::tree::{Field, Fill, Node, Object, Others, Plain, Shape};
use crate::expect::{Expect, SchemaError};
use crate::iter::CollectVec;

impl Expect {
    /// An object with these fields and no others.
    ///
    /// A field may be absent unless it is [`required`](Self::required). The output then has its
    /// default, or else an empty collection or null. An absent structure counts as an empty one,
    /// so its required fields are reported and its defaults filled in.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::structure([
    ///     ("host", Expect::string().required()),
    ///     ("port", Expect::int().default(5432)),
    /// ]);
    /// let clean = Processor::new().process(&expect, &json!({"host": "db"}))?.value;
    /// assert_eq!(clean, json!({"host": "db", "port": 5432}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn structure<K: Into<String>>(fields: impl IntoIterator<Item = (K, Self)>) -> Self {
        let mut object = Object::new(Vec::new(), Others::Refuse);
        object.fill = Fill::Everything;
        Node::new(Shape::object(object)).finish().extend(fields)
    }

    /// Adds fields to an object. It is a schema error if it has one of them already.
    pub fn extend<K: Into<String>>(self, fields: impl IntoIterator<Item = (K, Self)>) -> Self {
        let named = fields
            .into_iter()
            .map(|(name, expect)| (name.into(), expect));
        self.add_fields(named.collect_vec())
    }

    fn add_fields(self, fields: Vec<(String, Self)>) -> Self {
        let added = fields.into_iter().map(|(name, expect)| Field {
            required: expect.node().required == Some(true),
            missing: expect.node().missing.clone(),
            layout: expect.node().date_layout(),
            ..Field::new(name, expect)
        });
        self.change_object("extend", |object| {
            object.change_fields(|fields| fields.extend(added));
            match object.repeated_key() {
                Some(key) => Err(SchemaError::new("the field is declared twice").under(key)),
                None => Ok(()),
            }
        })
    }

    /// Replaces the schema of the field whose key is `name`. It is a schema error if there is none.
    ///
    /// A required field stays so, unless `expect` is [`optional`](Self::optional) or has a default.
    /// All else is replaced, so repeat [`write_only`](Self::write_only) for a secret.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let base = Expect::structure([("login", Expect::string().required())]);
    /// let expect = base.with_field("login", Expect::string().alpha());
    /// let errors = Processor::new().process(&expect, &json!({"login": "ann1"})).unwrap_err();
    /// assert_eq!(errors.messages(), ["login may contain only letters."]);
    /// ```
    pub fn with_field(self, name: &str, expect: Self) -> Self {
        let holds_secret = expect.node().holds_secret();
        self.change_object("with_field", |object| {
            object.change_fields(|fields| {
                let field = fields
                    .iter_mut()
                    .find(|field| field.name == name && !field.is_flattened);
                let unknown = || SchemaError::new("there is no such field to replace").under(name);
                let field = field.ok_or_else(unknown)?;
                let node = expect.node();
                field.required =
                    (node.required).unwrap_or(field.required && node.default.is_none());
                field.missing = node.missing.clone().or(field.missing.take());
                field.layout = node.date_layout().or(field.layout.take());
                field.expect = match field.is_hidden() {
                    true => expect.with(|node| node.is_hidden = true),
                    false => expect,
                };
                field.later = Default::default();
                mark_compared_fields(fields);
                Ok(())
            })
        })
        .with(|node| {
            if holds_secret {
                node.conceal_from_earlier_steps(name);
            }
        })
    }

    /// Allows keys that no field declares, if their values fit `value`.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::structure([("name", Expect::string())]).other_items(Expect::int());
    /// let clean = Processor::new().process(&expect, &json!({"name": "a", "x": "1"}))?.value;
    /// assert_eq!(clean, json!({"name": "a", "x": 1}));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn other_items(self, value: Self) -> Self {
        self.change_object("other_items", |object| {
            object.others = Others::Each(value);
            Ok(())
        })
    }

    /// Allows keys that no field declares, and leaves them out of the output.
    pub fn strip_other_items(self) -> Self {
        self.change_object("strip_other_items", |object| {
            object.others = Others::Strip;
            Ok(())
        })
    }

    /// Leaves this object's absent fields out of the output.
    pub fn skip_defaults(self) -> Self {
        self.change_object("skip_defaults", |object| {
            object.fill = Fill::Nothing;
            Ok(())
        })
    }

    pub(super) fn change_object(
        self,
        method: &str,
        change: impl FnOnce(&mut Object) -> Result<(), SchemaError>,
    ) -> Self {
        self.try_with(|node| {
            node.write_out();
            let Shape::Plain(Plain {
                object: Some(object),
                ..
            }) = &mut node.shape
            else {
                let cause = format!("`{method}` applies only to the schema of an object");
                return Err(SchemaError::new(cause));
            };
            change(object)?;
            node.inherit_error();
            Ok(())
        })
    }
}
