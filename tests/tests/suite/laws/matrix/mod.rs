//! The laws as seeded properties, over types in which every pair of features meets.
//!
//! `types` declares the types through a macro that also gives each a `model`. From the model alone,
//! `sample` makes inputs with their right result and `rules` says which values are valid, so neither
//! depends on the library. Set `MATRIX_ROUNDS` to search longer than the default.

mod cases;
mod coverage;
mod declare;
mod input;
mod model;
mod output;
mod patching;
mod random;
mod reading;
mod rules;
mod sample;
mod search;
mod types;
