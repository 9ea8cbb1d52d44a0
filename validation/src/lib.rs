//! Coerce, clean and check untrusted input.
