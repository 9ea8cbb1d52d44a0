//! Runs the examples in the README and the manual as doctests.
//!
//! They run here and not in `validation::manual`, because they need this crate's dependencies.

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
    Architecture: "docs/architecture.md",
    Builder: "docs/builder.md",
    Codegen: "docs/codegen.md",
    Coercion: "docs/coercion.md",
    Errors: "docs/errors.md",
    Formats: "docs/formats.md",
    Hooks: "docs/hooks.md",
    Limits: "docs/limits.md",
    Patch: "docs/patch.md",
    Performance: "docs/performance.md",
    Reading: "docs/reading.md",
    Responses: "docs/responses.md",
    RuleStrings: "docs/rule-strings.md",
    Rules: "docs/rules.md",
    SchemaFiles: "docs/schema-files.md",
    Schemas: "docs/schemas.md",
    Upgrading: "docs/upgrading.md",
    #[cfg(feature = "field-types")]
    FieldTypes: "docs/field-types.md",
    #[cfg(feature = "migration")]
    Migrating: "docs/migrating.md",
    #[cfg(feature = "web")]
    Database: "docs/database.md",
    #[cfg(feature = "web")]
    Forms: "docs/forms.md",
    #[cfg(feature = "web")]
    GettingStarted: "docs/getting-started.md",
    #[cfg(feature = "web")]
    Routes: "docs/routes.md",
    #[cfg(feature = "web")]
    Web: "docs/web.md",
}

#[test]
fn each_page_is_tested_and_listed_in_the_readme() {
    let (tested, readme) = (include_str!("lib.rs"), include_str!("../../README.md"));
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs")).unwrap() {
        let page = format!("docs/{}", entry.unwrap().file_name().display());
        if page.ends_with(".md") {
            assert!(tested.contains(&page), "{page} is not in `pages!`");
            assert!(readme.contains(&page), "{page} is not in the README");
        }
    }
}
