//! YAML scalars keep their spelling where text is wanted.
