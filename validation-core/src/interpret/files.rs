//! The files of a form, while a schema checks its JSON.
//!
//! In that JSON a file is an object of one entry: a key that is drawn at random for each form, and
//! the file's number. A client cannot know the key, so nothing that it sends is taken for a file.

use std::hash::{BuildHasher, RandomState};

use serde_json::Value;

use crate::input::Document;
use crate::value::View;
#[cfg(feature = "uploads")]
use crate::{
    error::{Path, Segment},
    value::Upload,
};

/// The files of one form.
pub(super) struct Files {
    /// The key of a stand-in, if there are any files.
    secret: Option<String>,
    #[cfg(feature = "uploads")]
    uploads: Vec<Upload>,
}

impl Files {
    pub const NONE: &'static Self = &Self {
        secret: None,
        #[cfg(feature = "uploads")]
        uploads: Vec::new(),
    };

    #[cfg_attr(not(feature = "uploads"), expect(unused_variables))]
    pub fn of(document: Document<'_>) -> Self {
        let random = RandomState::new();
        let secret = || format!("{:x}{:x}", random.hash_one(0), random.hash_one(1));
        #[cfg(feature = "uploads")]
        let has_files = !document.uploads.is_empty();
        #[cfg(not(feature = "uploads"))]
        let has_files = false;
        Self {
            secret: has_files.then(secret),
            #[cfg(feature = "uploads")]
            uploads: document.uploads,
        }
    }

    /// What stands in the JSON for the file with this number.
    pub fn stand_in(&self, number: u64) -> Value {
        let entry = self.secret.iter().map(|secret| (secret.as_str(), number));
        entry.collect()
    }

    #[inline]
    pub fn stands_for_one(&self, value: &Value) -> bool {
        self.number(value).is_some()
    }

    #[inline]
    fn number(&self, value: &Value) -> Option<usize> {
        value.get(self.secret.as_ref()?)?.as_u64()?.try_into().ok()
    }

    /// The file, if `view` is of a stand-in. Any other view stays as it is.
    #[inline]
    pub fn reveal<'v>(&'v self, view: View<'v>) -> View<'v> {
        #[cfg(feature = "uploads")]
        if self.secret.is_some()
            && matches!(view, View::Map(entries) if entries.len() == 1)
            && let Some(upload) = view.to_json().and_then(|value| self.upload(&value))
        {
            return View::Upload(upload);
        }
        view
    }
}

#[cfg(feature = "uploads")]
impl Files {
    fn upload(&self, value: &Value) -> Option<&Upload> {
        self.uploads.get(self.number(value)?)
    }

    /// Takes the files out of `output`, and leaves null in the place of each.
    pub fn take_from(&self, output: &mut Value) -> Vec<(Path, Upload)> {
        let mut found = Vec::new();
        if self.secret.is_some() {
            self.collect(output, &mut Vec::new(), &mut found);
        }
        found
    }

    fn collect(&self, value: &mut Value, path: &mut Vec<Segment>, found: &mut Vec<(Path, Upload)>) {
        if let Some(upload) = self.upload(value) {
            found.push((path.iter().cloned().collect(), upload.clone()));
            *value = Value::Null;
        }
        let mut enter = |segment, part| {
            path.push(segment);
            self.collect(part, path, found);
            path.pop();
        };
        match value {
            Value::Array(items) => {
                for (index, item) in items.iter_mut().enumerate() {
                    enter(Segment::Index(index), item);
                }
            }
            Value::Object(entries) => {
                for (key, entry) in entries {
                    enter(Segment::Key(key.clone().into()), entry);
                }
            }
            _ => {}
        }
    }
}
