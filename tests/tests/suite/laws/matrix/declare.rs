//! The macro that declares a type together with its model.

use serde_json::Value;

/// Declares structs and enums as they are written, with `Validate`, `Schema`, `Default`, `Modelled`
/// and a `Debug` that shows no field, so that only the library can give a secret away.
macro_rules! modelled {
    () => {};
    (
        $(#[$attribute:meta])*
        struct $name:ident $(<$parameter:ident $(: $bound:path)?>)? {
            $($(#[$option:meta])* $field:ident: $ty:ty,)*
        }
        $($rest:tt)*
    ) => {
        #[derive(Default, serde::Serialize, Validate, Schema)]
        $(#[$attribute])*
        pub struct $name $(<$parameter $(: $bound)?>)? {
            $($(#[$option])* $field: $ty,)*
        }

        impl $(<$parameter: Modelled $(+ $bound)?>)? Modelled for $name $(<$parameter>)? {
            fn shape() -> Shape {
                let fields = vec![$(modelled!(@field $field: $ty, $($option)*)),*];
                Shape::Struct(Attributes::parse(&[$(stringify!($attribute)),*]), fields)
            }

            fn dump(&self) -> Value {
                object(&[$((stringify!($field), self.$field.dump())),*])
            }
        }

        modelled!(@debug $name $($parameter $($bound)?)?);
        modelled!($($rest)*);
    };
    (
        $(#[$attribute:meta])*
        enum $name:ident {$(
            $variant:ident
            $(($inner:ty))?
            $({ $($(#[$option:meta])* $field:ident: $ty:ty,)* })?,
        )*}
        $($rest:tt)*
    ) => {
        #[derive(serde::Serialize, Validate, Schema)]
        $(#[$attribute])*
        pub enum $name {
            $($variant $(($inner))? $({ $($(#[$option])* $field: $ty,)* })?,)*
        }

        impl Default for $name {
            fn default() -> Self {
                let [first, ..] = [$(Self::$variant {
                    $(0: <$inner>::default())?
                    $($($field: <$ty>::default(),)*)?
                }),*];
                first
            }
        }

        impl Modelled for $name {
            fn shape() -> Shape {
                let variants = vec![$(Variant {
                    name: stringify!($variant),
                    fields: vec![
                        $(modelled!(@field 0: $inner,))?
                        $($(modelled!(@field $field: $ty, $($option)*),)*)?
                    ],
                }),*];
                Shape::Enum(Attributes::parse(&[$(stringify!($attribute)),*]).tagging(), variants)
            }

            fn dump(&self) -> Value {
                match self {$(
                    Self::$variant $((modelled!(@bind inner $inner)))? $({ $($field),* })? => {
                        let fields = object(&[
                            $(("0", <$inner>::dump(inner)))?
                            $($((stringify!($field), $field.dump()),)*)?
                        ]);
                        object(&[(stringify!($variant), fields)])
                    }
                )*}
            }
        }

        modelled!(@debug $name);
        modelled!($($rest)*);
    };
    (@field $name:tt: $ty:ty, $($option:meta)*) => {
        Field::new::<$ty>(stringify!($name), stringify!($ty), &[$(stringify!($option)),*])
    };
    // An optional part of a pattern has to mention the fragment that it depends on.
    (@bind $binding:ident $ty:ty) => {
        $binding
    };
    (@debug $name:ident $($parameter:ident $($bound:path)?)?) => {
        impl $(<$parameter $(: $bound)?>)? std::fmt::Debug for $name $(<$parameter>)? {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(stringify!($name))
            }
        }
    };
}

pub(super) use modelled;

pub fn object(entries: &[(&str, Value)]) -> Value {
    entries.iter().cloned().collect()
}
