//! Rules run on fields that serde reads.
