//! `readOnly` and `writeOnly` belong to a value's position.
