//! Errors never give a secret away.
