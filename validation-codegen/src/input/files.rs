//! The schema's file, and the files that it refers to.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use serde::de::DeserializeSeed;
use serde_json::Value;
use validation_core::error::Errors;
use validation_core::read::Validate;

use super::KeyOrder;

/// What has been read so far.
#[derive(Debug, Default)]
pub struct Files {
    /// The first is the schema's own.
    pub paths: Vec<PathBuf>,
    pub order: KeyOrder,
}

impl Files {
    /// Reads a file as YAML if its extension says so, and otherwise as JSON.
    pub fn read(&mut self, path: &Path) -> Result<Value, String> {
        let unreadable = |error| format!("it cannot be read: {error}");
        let bytes = std::fs::read(path).map_err(unreadable)?;
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes);
        self.paths.push(path.to_owned());
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        // The order only arranges fields, so a file whose order cannot be told is still of use.
        let document = if extension == "yaml" || extension == "yml" {
            let yaml = || serde_norway::Deserializer::from_slice(bytes);
            Value::from_deserializer(yaml()).inspect(|_| _ = self.order.deserialize(yaml()))
        } else {
            let mut json = serde_json::Deserializer::from_slice(bytes);
            Value::from_json(bytes).inspect(|_| _ = self.order.deserialize(&mut json))
        };
        document.map_err(|errors: Errors| errors.to_string())
    }

    /// Reads the file that `uri` stands for. `id` is the `$id` of the schema's own file.
    pub fn resolve(&mut self, uri: &str, id: Option<&str>) -> Result<Value, String> {
        let folder = self.paths.first().and_then(|own| own.parent());
        let folder = folder.ok_or("a schema that is not from a file has no files beside it")?;
        let relative = relative_path(uri, id)
            .ok_or("nothing is fetched; save it as a file, and refer to that")?;
        let path = folder.join(&*percent_decode_str(&relative).decode_utf8_lossy());
        if !path.is_file() {
            return Err(format!("there is no file {}", path.display()));
        }
        self.read(&path)
    }
}

/// The way from the schema's folder to `uri`. A URL on the host of `id` is taken to be laid out on
/// disk as it is there.
fn relative_path(uri: &str, id: Option<&str>) -> Option<String> {
    let id = id.unwrap_or_default();
    if let Some(path) = uri
        .strip_prefix("file://")
        .filter(|own| own.starts_with('/'))
    {
        return Some(path.to_owned());
    }
    let (origin, path) = split_origin(uri);
    let (own_origin, own_path) = split_origin(id);
    if origin != own_origin || uri.starts_with("//") {
        return None;
    }
    let mut folders: Vec<_> = own_path.split('/').collect();
    folders.pop();
    let steps: Vec<_> = path.split('/').collect();
    let shared = std::iter::zip(&folders, &steps).take_while(|(own, other)| own == other);
    let shared = shared.count();
    Some("../".repeat(folders.len() - shared) + &steps[shared..].join("/"))
}

/// Splits a URI after its scheme and its host. The first half is empty for a relative one.
fn split_origin(uri: &str) -> (&str, &str) {
    let Some((scheme, rest)) = uri.split_once(':').filter(|(own, _)| !own.contains('/')) else {
        return ("", uri);
    };
    let host = rest.strip_prefix("//").and_then(|rest| rest.find('/'));
    uri.split_at(host.map_or(uri.len(), |end| scheme.len() + "://".len() + end))
}
