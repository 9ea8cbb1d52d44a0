//! The `Validate` and `Schema` derives.
