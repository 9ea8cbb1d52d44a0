//! Writing a value with serde, in a way that tells a map from a struct.

use std::cell::Cell;

use serde::ser::{Serialize, Serializer};
use serde_json::value::Serializer as ToValue;
use serde_json::{Error, Value};

/// What serde writes for a value.
#[derive(Debug)]
pub struct Written {
    pub(crate) json: Value,
    /// Whether an object is a map, and not a struct or an enum.
    pub(super) is_map: bool,
}

impl Written {
    pub(super) fn is_struct(&self) -> bool {
        self.json.is_object() && !self.is_map
    }

    /// The part at `path`, whose steps are keys or indexes. An object there counts as a struct.
    pub fn into_part(self, path: &[&str]) -> Option<Self> {
        let json = path.iter().try_fold(self.json, |json, step| match json {
            Value::Object(mut members) => members.remove(*step),
            Value::Array(items) => items.into_iter().nth(step.parse().ok()?),
            _ => None,
        })?;
        Some(Self {
            json,
            is_map: false,
        })
    }

    /// The JSON.
    pub fn into_json(self) -> Value {
        self.json
    }
}

/// A serializer to JSON that records whether the outermost value is a map.
#[derive(Debug)]
pub struct Writer<'a>(&'a Cell<bool>);

impl Writer<'_> {
    /// Gives what `serialize` writes, unless it fails.
    pub fn run(serialize: impl FnOnce(Writer<'_>) -> Result<Value, Error>) -> Option<Written> {
        let is_map = Cell::new(false);
        let json = serialize(Writer(&is_map)).ok()?;
        Some(Written {
            json,
            is_map: is_map.get(),
        })
    }
}

macro_rules! forward {
    ($($method:ident($($name:ident: $ty:ty),*) -> $output:ident;)*) => {$(
        fn $method(self, $($name: $ty),*) -> Result<Self::$output, Error> {
            ToValue.$method($($name),*)
        }
    )*};
}

type Name = &'static str;

impl Serializer for Writer<'_> {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = <ToValue as Serializer>::SerializeSeq;
    type SerializeTuple = <ToValue as Serializer>::SerializeTuple;
    type SerializeTupleStruct = <ToValue as Serializer>::SerializeTupleStruct;
    type SerializeTupleVariant = <ToValue as Serializer>::SerializeTupleVariant;
    type SerializeMap = <ToValue as Serializer>::SerializeMap;
    type SerializeStruct = <ToValue as Serializer>::SerializeStruct;
    type SerializeStructVariant = <ToValue as Serializer>::SerializeStructVariant;

    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap, Error> {
        self.0.set(true);
        ToValue.serialize_map(len)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<Value, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Name,
        index: u32,
        variant: Name,
        value: &T,
    ) -> Result<Value, Error> {
        ToValue.serialize_newtype_variant(name, index, variant, value)
    }

    forward! {
        serialize_bool(value: bool) -> Ok;
        serialize_i8(value: i8) -> Ok;
        serialize_i16(value: i16) -> Ok;
        serialize_i32(value: i32) -> Ok;
        serialize_i64(value: i64) -> Ok;
        serialize_i128(value: i128) -> Ok;
        serialize_u8(value: u8) -> Ok;
        serialize_u16(value: u16) -> Ok;
        serialize_u32(value: u32) -> Ok;
        serialize_u64(value: u64) -> Ok;
        serialize_u128(value: u128) -> Ok;
        serialize_f32(value: f32) -> Ok;
        serialize_f64(value: f64) -> Ok;
        serialize_char(value: char) -> Ok;
        serialize_str(value: &str) -> Ok;
        serialize_bytes(value: &[u8]) -> Ok;
        serialize_none() -> Ok;
        serialize_unit() -> Ok;
        serialize_unit_struct(name: Name) -> Ok;
        serialize_unit_variant(name: Name, index: u32, variant: Name) -> Ok;
        serialize_seq(len: Option<usize>) -> SerializeSeq;
        serialize_tuple(len: usize) -> SerializeTuple;
        serialize_tuple_struct(name: Name, len: usize) -> SerializeTupleStruct;
        serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize)
            -> SerializeTupleVariant;
        serialize_struct(name: Name, len: usize) -> SerializeStruct;
        serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize)
            -> SerializeStructVariant;
    }
}
