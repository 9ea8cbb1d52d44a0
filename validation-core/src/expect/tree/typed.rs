//! The parts of the tree that only the description of a Rust type has.

use std::any::{TypeId, type_name};
use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use chrono::{DateTime, NaiveDate, Utc};
use serde_json::Value;

use super::Object;
use crate::expect::Expect;
use crate::grammar::number::Number;
use crate::read::shape::Variants;
use crate::read::{Reader, Validate};
use crate::value::{Items, TypeInfo, View, Wire};

/// A type that is described only when it is needed, so that it can contain itself.
#[derive(Clone)]
pub struct NamedType {
    pub(crate) id: TypeId,
    /// Its name with its modules and arguments.
    pub(crate) path: &'static str,
    /// What `#[serde(rename)]` calls it.
    pub(crate) rename: Option<&'static str>,
    /// Whether export writes it out wherever it is used.
    pub(crate) is_transparent: bool,
    /// Whether this describes what the type writes, and not what it reads.
    pub(crate) is_output: bool,
    /// For one that describes what is read, the type's `describe_output`.
    pub(crate) describe_output: Option<fn() -> Expect>,
    describe: fn() -> Expect,
    described: OnceLock<&'static Expect>,
}

impl NamedType {
    pub(crate) fn new<T: 'static>(describe: fn() -> Expect) -> Self {
        Self {
            id: TypeId::of::<T>(),
            path: type_name::<T>(),
            rename: None,
            is_transparent: false,
            is_output: false,
            describe_output: None,
            describe,
            described: OnceLock::new(),
        }
    }

    /// The description, of which the program keeps one for each type and direction.
    #[inline]
    pub(crate) fn target(&self) -> &'static Expect {
        static ALL: LazyLock<Mutex<HashMap<(TypeId, bool), &'static Expect>>> =
            LazyLock::new(Mutex::default);
        let all = || ALL.lock().unwrap_or_else(PoisonError::into_inner);
        self.described.get_or_init(|| {
            // Describing runs the user's code, and so is done without the lock.
            let key = (self.id, self.is_output);
            let known = all().get(&key).copied();
            known.unwrap_or_else(|| {
                let described = (self.describe)();
                all()
                    .entry(key)
                    .or_insert_with(|| Box::leak(Box::new(described)))
            })
        })
    }
}

impl fmt::Debug for NamedType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.path)
    }
}

/// An enum whose input names the variant.
#[derive(Clone, Debug)]
pub struct Enum {
    /// Where the name stands.
    pub tagging: Tagging,
    /// The names.
    pub variants: &'static Variants,
    /// What each variant holds. For one that holds nothing, only the annotations count.
    pub contents: Vec<Expect>,
}

impl Enum {
    /// Whether `input` is an object with a tag that names a variant just as it stands.
    pub(crate) fn has_tag_in(&self, input: &Value) -> bool {
        let is_name = |tag: &str| self.variants.has_key(tag);
        match &self.tagging {
            Tagging::External => input
                .as_object()
                .is_some_and(|entries| entries.keys().any(|key| is_name(key))),
            Tagging::Internal(tag) | Tagging::Adjacent(tag, _) => {
                let mut tags = tag
                    .keys_of_fields()
                    .filter_map(|key| input.get(key)?.as_str());
                tags.any(is_name)
            }
        }
    }
}

/// Where an enum's input has the name of the variant. Each object has one field.
#[derive(Clone, Debug)]
pub enum Tagging {
    /// It is the whole value, or the one key of an object.
    External,
    /// In this object's field, beside the variant's own.
    Internal(Object),
    /// In this object's field, beside that of the variant's object, which holds the content.
    Adjacent(Object, Vec<Object>),
}

/// A type's own way of reading.
pub type OwnReader = Arc<dyn Fn(&mut Reader<'_>) -> Option<ErasedValue> + Send + Sync>;

/// A value that a Rust type reads for itself.
#[derive(Clone)]
pub struct Native {
    /// Reads it.
    pub read: OwnReader,
    /// What export says of it.
    pub described: Expect,
    /// For a value that serde reads, the type that it is sent as, which guides a form.
    pub sent_as: Option<TypeInfo>,
}

impl fmt::Debug for Native {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Native").field(&self.described).finish()
    }
}

/// What is kept of a typed value: its JSON, and how rules see it.
#[derive(Clone, Debug)]
pub struct ErasedValue {
    /// A type that cannot be written has none, and stays in the output as it was given.
    pub(crate) json: Option<Value>,
    /// The JSON that rules see, if that is not the same.
    seen: Option<Box<Value>>,
    form: Form,
}

/// What a view shows that JSON does not.
#[derive(Clone, Copy, Debug)]
enum Form {
    Json,
    Number(Number),
    Date(NaiveDate),
    DateTime(DateTime<Utc>),
    Other,
}

impl ErasedValue {
    /// Keeps a value.
    pub fn of<T: Validate>(value: &T) -> Self {
        Self::new(value.to_wire(), value.as_view())
    }

    /// Keeps a value of which rules see just this JSON.
    pub fn json(json: Option<Value>) -> Self {
        Self {
            json,
            seen: None,
            form: Form::Json,
        }
    }

    pub(crate) fn new(json: Option<Value>, view: View<'_>) -> Self {
        let form = match view {
            View::Number(number) => Form::Number(number),
            View::Date(date) => Form::Date(date),
            View::DateTime(instant) => Form::DateTime(instant),
            View::Other(_) => Form::Other,
            _ => Form::Json,
        };
        Self {
            json,
            seen: None,
            form,
        }
    }

    /// Replaces its JSON in the output, and not for rules.
    pub(crate) fn written_as(self, json: Value) -> Self {
        Self {
            seen: self.json.map(Box::new),
            json: Some(json),
            form: self.form,
        }
    }

    fn seen(&self) -> Option<&Value> {
        self.seen.as_deref().or(self.json.as_ref())
    }

    pub(crate) fn view(&self) -> View<'_> {
        match (self.form, self.seen()) {
            (Form::Number(number), _) => View::Number(number),
            (Form::Date(date), _) => View::Date(date),
            (Form::DateTime(instant), _) => View::DateTime(instant),
            (Form::Json, Some(json)) => json.into(),
            _ => View::Other(Items::typed(1, self)),
        }
    }
}

impl Wire for ErasedValue {
    fn wire(&self) -> Option<Value> {
        self.seen().cloned()
    }

    fn wire_keys(&self) -> Vec<String> {
        Vec::new()
    }
}
