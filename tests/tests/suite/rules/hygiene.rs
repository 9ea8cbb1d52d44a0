//! Generated code compiles without a warning, whatever stands around it.

use validation::{Schema, Validate};

use super::found;

/// Every shape, in a module that has no prelude and has taken the usual names.
#[deny(warnings, missing_docs, unused, unused_qualifications, unused_results)]
#[deny(clippy::all, clippy::pedantic, clippy::nursery)]
pub mod hostile {
    #![no_implicit_prelude]

    use ::std::option::Option as Maybe;
    use ::std::string::String as Text;
    use ::std::vec::Vec as List;
    use ::validation as renamed;

    macro_rules! take_names {
        ($($name:ident)*) => {$(
            #[allow(dead_code, non_camel_case_types)]
            struct $name;
        )*};
    }
    take_names!(Some None Ok Err Option Result Box Vec String Default Clone From Into);
    take_names!(usize bool str i128 u128 f64 std core validation serde_json);

    #[allow(unused_macros)]
    macro_rules! assert {
        () => {};
    }
    #[allow(unused_macros)]
    macro_rules! vec {
        () => {};
    }

    const MOST: u8 = 9;

    #[expect(
        clippy::trivially_copy_pass_by_ref,
        reason = "a check takes a reference"
    )]
    const fn is_even(number: &u64) -> ::std::primitive::bool {
        number.is_multiple_of(2)
    }

    /// A struct with a patch.
    #[derive(renamed::Validate, renamed::Schema)]
    #[validate(crate = "renamed", patch = NamedPatch)]
    #[serde(deny_unknown_fields)]
    pub struct Named<T> {
        /// Text.
        #[validate(trim, default = "ab", pattern = "[a-z]+", regex = "a|b", max = MOST, message = "No.")]
        pub text: Text,
        /// A secret.
        #[validate(write_only, required_if(text = "b"), different = text, email, label = "Mail")]
        pub mail: Maybe<Text>,
        /// A list.
        #[validate(default, split = ",", each(one_of = [1, 2], transform = |number| number + 1))]
        pub list: List<u8>,
        /// Anything.
        #[validate(deprecated, prepare = |value| value)]
        pub any: Maybe<T>,
        /// A flattened type.
        #[serde(flatten)]
        pub tagged: Tagged,
        /// A type that serde reads.
        #[validate(serde, read_only, min = 1)]
        pub foreign: Maybe<u8>,
    }

    /// An enum with a tag.
    #[derive(renamed::Validate, renamed::Schema)]
    #[validate(crate = "renamed")]
    #[serde(tag = "kind")]
    pub enum Tagged {
        /// Nothing.
        Unit,
        /// Fields.
        Named {
            /// A union.
            union: Untagged,
        },
    }

    /// An enum without one.
    #[derive(renamed::Validate, renamed::Schema)]
    #[validate(crate = "renamed")]
    #[serde(untagged)]
    pub enum Untagged {
        /// One value.
        One(Newtype),
        /// Two.
        Two(#[validate(min = 1)] u8, Names),
    }

    /// An enum of names.
    #[derive(renamed::Validate, renamed::Schema)]
    #[validate(crate = "renamed")]
    pub enum Names {
        /// The usual name of a variant.
        None,
    }

    /// A newtype.
    #[derive(renamed::Validate, renamed::Schema)]
    #[validate(crate = "renamed", check = |number| is_even(&number.0))]
    pub struct Newtype(pub u64);
}

#[test]
fn shadowed_names_change_nothing() {
    let json = r#"{"text": "b", "list": "3", "kind": "Named", "union": 1}"#;
    assert_eq!(
        found(hostile::Named::<u8>::from_json(json)),
        "mail:required_if list.0:enum union:check"
    );
    assert!(
        hostile::NamedPatch::<u8>::schema()
            .to_string()
            .contains("A secret.")
    );
}

#[test]
fn a_macro_can_supply_any_part() {
    macro_rules! declare {
        ($name:ident, $patch:ident, $field:ident: $ty:ty, $min:expr, $pattern:literal, $check:path, #[$rule:meta]) => {
            #[derive(Validate, Schema)]
            #[validate(patch = $patch)]
            struct $name {
                #[validate(min = $min, pattern = $pattern, check = $check)]
                $field: $ty,
                #[validate(same = $field)]
                #[$rule]
                again: $ty,
            }
        };
    }
    declare!(Pair, PairPatch, word: Option<String>, 1 + 1, "[a-zä]+", str::is_ascii, #[validate(max = 2)]);
    assert_eq!(
        found(Pair::from_json(r#"{"word": "1"}"#)),
        "word:minLength word:pattern again:same"
    );
    assert_eq!(
        found(PairPatch::from_json(r#"{"word": "äää", "again": "äää"}"#)),
        "word:check again:maxLength"
    );
}
