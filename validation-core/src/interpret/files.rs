//! The files of a form, while a schema checks its JSON. There each is a placeholder; see
//! [`FILE_KEY`].

use serde_json::Value;

#[cfg(feature = "uploads")]
use crate::error::{Path, Segment};
use crate::input::form::{FILE_KEY, File, Repeats};
use crate::value::View;

/// The files of one form, and what else its `Value` has no place for.
pub(super) struct Files {
    pub all: Vec<File>,
    pub repeats: Repeats,
}

impl Files {
    pub const NONE: &'static Self = &Self {
        all: Vec::new(),
        repeats: Repeats::NONE,
    };

    /// Whether `value` is the placeholder of a file.
    #[inline]
    pub fn stands_for_one(&self, value: &Value) -> bool {
        !self.all.is_empty() && self.file(value).is_some()
    }

    fn file(&self, value: &Value) -> Option<&File> {
        self.all
            .get(usize::try_from(value.get(FILE_KEY)?.as_u64()?).ok()?)
    }

    /// The file, if `view` is of a placeholder. Any other view stays as it is.
    #[inline]
    pub fn reveal<'v>(&'v self, view: View<'v>) -> View<'v> {
        #[cfg(feature = "uploads")]
        if !self.all.is_empty()
            && matches!(view, View::Map(entries) if entries.len() == 1)
            && let Some(file) = view.to_json().and_then(|value| self.file(&value))
        {
            return View::Upload(file);
        }
        view
    }
}

#[cfg(feature = "uploads")]
impl Files {
    /// Takes the files out of `output`, and leaves null in the place of each.
    pub fn take_from(&self, output: &mut Value) -> Vec<(Path, File)> {
        let mut found = Vec::new();
        if !self.all.is_empty() {
            self.collect(output, &mut Vec::new(), &mut found);
        }
        found
    }

    fn collect(&self, value: &mut Value, path: &mut Vec<Segment>, found: &mut Vec<(Path, File)>) {
        if let Some(file) = self.file(value) {
            found.push((path.iter().cloned().collect(), file.clone()));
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
