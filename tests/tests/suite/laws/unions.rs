//! A union takes the variant that uses most of what was sent.
