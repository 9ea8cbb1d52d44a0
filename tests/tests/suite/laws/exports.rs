//! An exported schema gives the reader's verdict.
