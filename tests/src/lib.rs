//! Runs the examples in the README and the docs as tests.

#[cfg(all(doctest, feature = "web"))]
mod web_docs {
    #[doc = include_str!("../../docs/database.md")]
    struct Database;

    #[doc = include_str!("../../docs/forms.md")]
    struct Forms;

    #[doc = include_str!("../../docs/web.md")]
    struct Web;
}

#[cfg(doctest)]
mod schema_docs {
    #[doc = include_str!("../../docs/builder.md")]
    struct Builder;

    #[doc = include_str!("../../docs/schema-files.md")]
    struct SchemaFiles;

    #[doc = include_str!("../../docs/rule-strings.md")]
    struct RuleStrings;

    #[doc = include_str!("../../docs/schemas.md")]
    struct Schemas;
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
mod reading_docs {
    #[doc = include_str!("../../docs/coercion.md")]
    struct Coercion;

    #[doc = include_str!("../../docs/reading.md")]
    struct Reading;
}
