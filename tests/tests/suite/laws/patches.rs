//! A patch changes only what it names, and leaves a valid value.
