//! The examples in the README and the docs, as doctests.

#[cfg(doctest)]
macro_rules! pages {
    ($($(#[$condition:meta])* $name:ident: $path:literal,)*) => {$(
        $(#[$condition])*
        #[doc = include_str!(concat!("../../", $path))]
        struct $name;
    )*};
}

#[cfg(doctest)]
pages! {
    Readme: "README.md",
    Builder: "docs/builder.md",
    Coercion: "docs/coercion.md",
    Errors: "docs/errors.md",
    Hooks: "docs/hooks.md",
    Limits: "docs/limits.md",
    Migrating: "docs/migrating.md",
    Patch: "docs/patch.md",
    Reading: "docs/reading.md",
    RuleStrings: "docs/rule-strings.md",
    Rules: "docs/rules.md",
    SchemaFiles: "docs/schema-files.md",
    Schemas: "docs/schemas.md",
    #[cfg(feature = "web")]
    Database: "docs/database.md",
    #[cfg(feature = "web")]
    Forms: "docs/forms.md",
    #[cfg(feature = "web")]
    Web: "docs/web.md",
}
