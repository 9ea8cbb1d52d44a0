//! The way from a list or an object to one of its parts.

use crate::expect::tree::Container;

#[derive(Clone, Copy)]
pub(super) enum PartKey<'k> {
    Key(&'k str),
    Index(usize),
}

impl PartKey<'_> {
    pub fn container(self) -> Container {
        match self {
            Self::Key(_) => Container::Object,
            Self::Index(_) => Container::List,
        }
    }
}
