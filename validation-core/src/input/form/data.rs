//! A form that has been parsed already.

use super::json_part::JsonPartOf;
use super::pair::{File, IsKey, Leaf, Pair};
use super::{json_part, nest, urlencoded};
use crate::context::Limits;
use crate::error::Violation;
use crate::input::limits::{within_pairs, within_size};

/// The fields of a form that has been parsed already, such as the parts of a multipart body.
///
/// ```
/// use validation::{FormData, Processor, Validate};
///
/// #[derive(Validate)]
/// struct Order {
///     sizes: Vec<u8>,
/// }
///
/// let mut form = FormData::new();
/// form.add_text("sizes[]", "38");
/// form.add_text("sizes[]", "40");
///
/// let order: Order = Processor::new().form_data(form)?.value;
/// assert_eq!(order.sizes, [38, 40]);
/// # Ok::<(), validation::Errors>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct FormData {
    pairs: Vec<Pair<'static>>,
    files: Vec<File>,
    bytes: usize,
}

impl FormData {
    /// A form with no fields.
    pub fn new() -> Self {
        Self::default()
    }

    /// The fields of a query string or a urlencoded body, for the integrations.
    #[doc(hidden)]
    pub fn from_urlencoded(bytes: &[u8], limits: &Limits) -> Result<Self, Violation> {
        let mut form = Self::new();
        for pair in urlencoded::parse(bytes, limits)? {
            form.add_text(&*pair.name, pair.value.text().unwrap_or_default());
        }
        Ok(form)
    }

    /// The last text that was sent under exactly this name.
    pub fn text(&self, name: &str) -> Option<&str> {
        let mut named = self.pairs.iter().rev().filter(|pair| pair.name == name);
        named.find_map(|pair| pair.value.text())
    }

    /// The name and the value of each text field, in the order in which they were sent.
    pub fn texts(&self) -> impl Iterator<Item = (&str, &str)> {
        self.pairs
            .iter()
            .filter_map(|pair| Some((&*pair.name, pair.value.text()?)))
    }

    /// Adds a text field. `name` may be a path, such as `rows[0][id]`.
    pub fn add_text(&mut self, name: impl Into<String>, value: impl Into<String>) {
        let value = value.into();
        self.add(name.into(), value.len(), Leaf::Text(value.into()));
    }

    /// Adds a text field that was sent with the media type of JSON, for the integrations.
    #[doc(hidden)]
    pub fn add_json(&mut self, name: &str, json: String) {
        self.add(name.into(), json.len(), Leaf::LabelledJson(json));
    }

    /// Adds a file.
    #[cfg(feature = "uploads")]
    pub fn add_file(&mut self, name: impl Into<String>, file: crate::value::Upload) {
        self.add(
            name.into(),
            file.bytes().len(),
            Leaf::File(self.files.len()),
        );
        self.files.push(file);
    }

    fn add(&mut self, name: String, size: usize, value: Leaf<'static>) {
        self.bytes += name.len() + size;
        self.pairs.push(Pair {
            name: name.into(),
            value,
        });
    }

    pub(crate) fn write_json(
        &mut self,
        part_of: JsonPartOf<'_>,
        is_key: IsKey<'_>,
        limits: &Limits,
    ) -> Result<String, Violation> {
        within_size(self.bytes, limits)?;
        within_pairs(self.pairs.len(), limits)?;
        for pair in &mut self.pairs {
            json_part::recognize(pair, &self.files, part_of, limits)?;
        }
        nest::to_json(&self.pairs, is_key, limits)
    }

    pub(crate) fn into_files(self) -> Vec<File> {
        self.files
    }
}
