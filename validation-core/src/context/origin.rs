//! Where the value under check comes from, which decides the rules that it owes.

/// How a value came to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It was built in code.
    Built,
    /// A `from` or a `try_from` made it.
    Converted,
    /// Serde made it, and filled in defaults.
    Deserialized,
    /// A `deserialize_with` function made it, with or without the `Deserialize` of its type.
    Function,
    /// It was read earlier, with its transforms run and its defaults in, and is being patched.
    Stored,
}
