//! The trait of every type that can be read and checked.

use serde::Deserializer;
use serde_json::Value;

use super::one_way::{Reset, Search};
use super::patch::{Carry, WireKey};
use super::run::{DEFAULTS, read_to_end};
use super::shape::Precheck;
use super::{Reader, check_value};
use crate::context::Context;
use crate::error::Errors;
use crate::input::Document;
use crate::rule::Choice;
use crate::value::{Kind, MediaString, TypeInfo, View, Wire, has_key};

/// A type that can be read from untrusted input, and checked.
///
/// Derive it, and call the `from_*` functions and [`validate`](Self::validate). To implement it by
/// hand, write [`read_from`](Self::read_from); and if rules should apply to fields of the type,
/// [`KIND`](Self::KIND) and [`as_view`](Self::as_view) too.
///
/// ```
/// use validation::Validate;
///
/// #[derive(Debug, Validate)]
/// struct Signup {
///     #[validate(trim, email)]
///     email: String,
///     #[validate(min = 18)]
///     age: u8,
/// }
///
/// let signup = Signup::from_json(r#"{"email": " ada@example.com ", "age": "36"}"#)?;
/// assert_eq!((signup.email.as_str(), signup.age), ("ada@example.com", 36));
///
/// let errors = Signup::from_json(r#"{"age": 17}"#).unwrap_err();
/// assert_eq!(errors.messages(), ["email is required.", "age must be at least 18."]);
/// # Ok::<(), validation::Errors>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read and checked",
    label = "this type does not implement `Validate`",
    note = "derive `Validate` for it, or put `#[validate(serde)]` on the field to read it through its `Deserialize`",
    note = "the types of crates such as `uuid`, `url`, `time` and `jiff` need the `validation` feature of that name"
)]
pub trait Validate: Sized {
    /// What sort of value this is, which decides the rules that compile on a field of this type.
    const KIND: Kind = Kind::Other;

    #[doc(hidden)]
    const INFO: TypeInfo = TypeInfo::of(Self::KIND);

    #[doc(hidden)]
    const PRECHECK: Precheck = Precheck::ANY;

    /// What a field holds until it is read: its [`absent`](Self::absent) value, if that is a constant.
    #[doc(hidden)]
    const UNREAD: Option<Self> = None;

    /// Reads JSON, in UTF-8 or UTF-16.
    fn from_json(json: impl AsRef<[u8]>) -> Result<Self, Errors> {
        read_to_end(Document::from_json(json.as_ref(), &DEFAULTS.limits))
    }

    /// Reads JSON that has been parsed already.
    fn from_value(value: &Value) -> Result<Self, Errors> {
        read_to_end(Document::from_value(value, &DEFAULTS.limits))
    }

    /// Reads a query string or a urlencoded body.
    ///
    /// ```
    /// use validation::Validate;
    ///
    /// #[derive(Validate)]
    /// struct Search {
    ///     page: u32,
    ///     tags: Vec<String>,
    /// }
    ///
    /// let search = Search::from_form("page=2&tags=red&tags=green")?;
    /// assert_eq!(search.page, 2);
    /// assert_eq!(search.tags, ["red", "green"]);
    /// # Ok::<(), validation::Errors>(())
    /// ```
    fn from_form(form: &str) -> Result<Self, Errors> {
        let document = Document::from_form(
            form.as_bytes(),
            &|name| has_key(Self::INFO.shape, name),
            &DEFAULTS.limits,
        );
        read_to_end(document)
    }

    /// Reads TOML, YAML or any other self-describing serde format.
    ///
    /// ```
    /// use validation::Validate;
    ///
    /// #[derive(Validate)]
    /// struct Config {
    ///     #[validate(min = 1024)]
    ///     port: u16,
    /// }
    ///
    /// // Any deserializer will do, such as that of a TOML or YAML crate.
    /// let deserializer = validation::serde_json::json!({"port": 8080});
    /// assert_eq!(Config::from_deserializer(deserializer)?.port, 8080);
    /// # Ok::<(), validation::Errors>(())
    /// ```
    fn from_deserializer<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, Errors> {
        let document = Document::from_deserializer(deserializer, Self::INFO.shape, &DEFAULTS);
        read_to_end(document.map_err(Into::into))
    }

    /// Checks a value that was built in code. Rules and checks run; nothing is cleaned.
    ///
    /// ```
    /// use validation::Validate;
    ///
    /// #[derive(Validate)]
    /// struct Signup {
    ///     #[validate(min = 18)]
    ///     age: u8,
    /// }
    ///
    /// assert!(Signup { age: 36 }.validate().is_ok());
    /// let errors = Signup { age: 17 }.validate().unwrap_err();
    /// assert_eq!(errors.messages(), ["age must be at least 18."]);
    /// ```
    fn validate(&self) -> Result<(), Errors> {
        check_value(&DEFAULTS, self)
            .finish()
            .map(|outcome| outcome.value)
    }

    /// Reads exactly one value from `reader`. `None` means that an error has been reported to it.
    fn read_from(reader: &mut Reader<'_>) -> Option<Self>;

    /// Reads the key of a map, which is always a string.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_key(reader: &mut Reader<'_>) -> Option<Self> {
        Self::read_from(reader)
    }

    /// The value as rules see it.
    #[inline]
    fn as_view(&self) -> View<'_> {
        View::other(self)
    }

    /// The value as JSON, for rules that compare values, such as `same` and `unique_items`. A type
    /// whose view is a scalar has this already.
    fn to_wire(&self) -> Option<Value> {
        match self.as_view() {
            View::List(_) | View::Map(_) | View::Other(_) => None,
            scalar => scalar.to_json().map(std::borrow::Cow::into_owned),
        }
    }

    /// Reports to `context` what is wrong with a value that was built in code.
    #[inline]
    fn check_rules(&self, context: &mut Context<'_>) {
        let _ = context;
    }

    /// The value of an absent field, if the type has one.
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }

    /// Whether this is the value of an absent field.
    #[doc(hidden)]
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// Lets `edit` rewrite the text, in a type that is [`editable`](TypeInfo::editable).
    #[doc(hidden)]
    #[inline]
    fn edit_text(&mut self, _edit: impl FnOnce(&mut String)) {}

    /// The `MediaString` that this is or wraps.
    #[doc(hidden)]
    #[inline]
    fn as_media(&self) -> Option<&MediaString> {
        None
    }

    /// The same, to change.
    #[doc(hidden)]
    #[inline]
    fn as_media_mut(&mut self) -> Option<&mut MediaString> {
        None
    }

    /// Moves from `stored` into `self`, which replaces it, the parts that a patch may not name. A
    /// flattened value's keys are the patch's own.
    #[doc(hidden)]
    #[inline]
    fn carry_over_stored(&mut self, _stored: &mut Self, _is_flattened: bool, _carry: &mut Carry) {}

    /// Lists the keys that a patch must have to replace the value where it is flattened.
    #[doc(hidden)]
    fn list_patch_keys(&self, keys: &mut Vec<WireKey>) {
        WireKey::add_written(keys, self.to_wire());
    }

    /// Visits the `read_only` and secret fields inside the value.
    #[doc(hidden)]
    #[inline]
    fn find_one_way(&self, _search: &mut Search<'_>) {}

    /// Gives the fields inside the value that the direction hides their defaults.
    #[doc(hidden)]
    #[inline]
    fn reset_hidden_fields(&mut self, _reset: &mut Reset<'_>) {}

    /// The keys of a map.
    #[doc(hidden)]
    fn map_keys(&self) -> Vec<String> {
        Vec::new()
    }

    /// Calls `visit` with the JSON of each item of a list, until it returns `false`.
    #[doc(hidden)]
    fn visit_items(&self, visit: &mut dyn FnMut(Option<Value>) -> bool) {
        match self.to_wire() {
            Some(Value::Array(items)) => _ = items.into_iter().all(|item| visit(Some(item))),
            _ => _ = visit(None),
        }
    }
}

impl<T: Validate> Wire for T {
    fn wire(&self) -> Option<Value> {
        self.to_wire()
    }

    fn wire_keys(&self) -> Vec<String> {
        self.map_keys()
    }

    fn visit_items(&self, visit: &mut dyn FnMut(Option<Value>) -> bool) {
        Validate::visit_items(self, visit);
    }
}

impl<T: Validate> Choice for T {
    #[inline]
    fn as_choice(&self) -> View<'_> {
        self.as_view()
    }
}
