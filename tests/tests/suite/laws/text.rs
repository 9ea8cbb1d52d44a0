//! Text and dates as people send them.
