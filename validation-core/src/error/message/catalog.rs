//! The user's own messages for one language.

use std::collections::HashMap;
use std::fmt;

use super::builtin;
use crate::grammar::suggest;
use crate::grammar::template::{self, Piece};
use crate::iter::CollectVec;

/// Rules whose errors have another code, so that a message under their name would never show.
/// Catalogs that load must keep loading, so this list cannot grow.
const RULE_CODES: [(&[&str], &str); 8] = [
    (&["min"], "`minimum`, `minLength` or `minItems`"),
    (&["max"], "`maximum`, `maxLength` or `maxItems`"),
    (
        &["between", "length"],
        "the codes of `min` and `max`, such as `minLength`",
    ),
    (&["multiple_of"], "`multipleOf`"),
    (&["unique_items"], "`uniqueItems`"),
    (&["regex", "matches"], "`pattern`"),
    (&["one_of", "in"], "`enum`"),
    (
        &["email", "url", "uuid", "ip", "ipv4", "ipv6"],
        "`format`, with cases such as `format.email`",
    ),
];

/// Messages and labels for one language, which take the place of the built-in ones.
///
/// Each template is checked as it is added, so a misspelt placeholder never reaches a client.
///
/// # Examples
///
/// ```
/// use validation::{Catalog, Processor, Validate};
///
/// #[derive(Debug, Validate)]
/// struct Line {
///     #[validate(min = 1)]
///     qty: u32,
/// }
///
/// let french = Catalog::new("fr")
///     .message("required", "{field} est obligatoire.")?
///     .label("qty", "La quantité");
/// let processor = Processor::new().catalog(french).language("fr");
/// let errors = processor.json::<Line>("{}").unwrap_err();
/// assert_eq!(errors.messages(), ["La quantité est obligatoire."]);
/// # Ok::<(), validation::CatalogError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Catalog {
    pub(super) language: String,
    pub(super) messages: HashMap<String, String>,
    /// Path pattern, code and template.
    pub(super) fields: Vec<(String, String, String)>,
    /// Path pattern or key, and label.
    pub(super) labels: Vec<(String, String)>,
    declared: HashMap<String, Vec<String>>,
}

/// The error for an invalid catalog or template.
///
/// # Examples
///
/// ```
/// use validation::Catalog;
///
/// let error = Catalog::new("en").message("required", "{feild} is missing.").unwrap_err();
/// assert!(error.to_string().ends_with("did you mean `{field}`?"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CatalogError(pub(super) String);

impl Catalog {
    /// Creates an empty catalog for a language tag such as `fr` or `de-CH`.
    pub fn new(language: &str) -> Self {
        Self {
            language: language.to_ascii_lowercase().replace('_', "-"),
            messages: HashMap::new(),
            fields: Vec::new(),
            labels: Vec::new(),
            declared: HashMap::new(),
        }
    }

    /// Declares the parameters of a code of your own, so that its templates can use them.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::Catalog;
    ///
    /// let template = "{field} must fill boxes of {size}.";
    /// assert!(Catalog::new("en").message("boxes", template).is_err());
    /// assert!(Catalog::new("en").declare("boxes", ["size"]).message("boxes", template).is_ok());
    /// ```
    #[must_use]
    pub fn declare<P: Into<String>>(
        mut self,
        code: &str,
        params: impl IntoIterator<Item = P>,
    ) -> Self {
        self.declared.insert(
            code.to_owned(),
            params.into_iter().map(Into::into).collect_vec(),
        );
        self
    }

    /// Sets the template for a code, or for one case of it such as `format.email`.
    pub fn message(mut self, code: &str, template: &str) -> Result<Self, CatalogError> {
        self.verify(code, template)?;
        self.messages.insert(code.to_owned(), template.to_owned());
        Ok(self)
    }

    /// Sets the template for a code at one path. In `lines.*.qty`, `*` is any one segment.
    ///
    /// # Examples
    ///
    /// ```
    /// use validation::{Catalog, Processor, Validate};
    ///
    /// #[derive(Debug, Validate)]
    /// struct Line {
    ///     #[validate(min = 1)]
    ///     qty: u32,
    /// }
    ///
    /// let catalog = Catalog::new("en").field_message("*.qty", "minimum", "Order {min} or more.")?;
    /// let errors = Processor::new().catalog(catalog).json::<Vec<Line>>(r#"[{"qty": 0}]"#);
    /// assert_eq!(errors.unwrap_err().messages(), ["Order 1 or more."]);
    /// # Ok::<(), validation::CatalogError>(())
    /// ```
    pub fn field_message(
        mut self,
        path: &str,
        code: &str,
        template: &str,
    ) -> Result<Self, CatalogError> {
        self.verify(code, template)?;
        self.fields
            .push((path.to_owned(), code.to_owned(), template.to_owned()));
        Ok(self)
    }

    /// Sets the name that messages use for a field. `field` is a path, or a key at any depth.
    #[must_use]
    pub fn label(mut self, field: &str, label: &str) -> Self {
        self.labels.push((field.to_owned(), label.to_owned()));
        self
    }

    fn verify(&self, code: &str, template: &str) -> Result<(), CatalogError> {
        let refuse = |cause: String| CatalogError(format!("the message for `{code}`: {cause}"));
        let renamed = RULE_CODES.iter().find(|(rules, _)| rules.contains(&code));
        if let Some((_, codes)) = renamed.filter(|_| !self.declared.contains_key(code)) {
            return Err(refuse(format!(
                "that rule reports {codes}; if it is a code of your own, declare it"
            )));
        }
        let pieces = template::parse(template).map_err(|cause| refuse(cause.to_string()))?;
        let built_in = builtin::params(code);
        let mut known = template::COMMON.to_vec();
        known.extend_from_slice(built_in.as_deref().unwrap_or_default());
        for name in self.declared.get(code).into_iter().flatten() {
            known.push(name);
        }
        known.sort_unstable();
        known.dedup();
        let is_unknown = |name: &&str| !known.contains(name) && !template::PEERS.contains(name);
        let Some(name) = pieces
            .into_iter()
            .filter_map(Piece::placeholder)
            .find(is_unknown)
        else {
            return Ok(());
        };
        let advice = match suggest::nearest(name, known.iter().copied().chain(template::PEERS)) {
            Some(nearest) => format!("did you mean `{{{nearest}}}`?"),
            None if built_in.is_none() => "declare the parameters of a code of your own".to_owned(),
            None => format!("it has {}", known.join(", ")),
        };
        Err(refuse(format!(
            "unknown placeholder `{{{name}}}`; {advice}"
        )))
    }
}

impl fmt::Display for CatalogError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for CatalogError {}
