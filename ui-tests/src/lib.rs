//! Compile-fail cases; see `tests/`.
