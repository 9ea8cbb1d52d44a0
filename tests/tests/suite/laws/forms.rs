//! Nothing that a form sends is lost, with or without a hook.
