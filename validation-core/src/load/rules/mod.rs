//! Rule strings, such as `required|email|max:200`.
//!
//! [`syntax`] cuts the strings into calls, [`typing`] tells from their names what a field holds,
//! [`compile`] turns the calls into steps, and [`outline`] nests the fields as their paths say.

mod api;
mod book;
mod builtin;
mod chain;
mod compile;
mod cross_object;
mod outline;
mod siblings;
mod syntax;
mod typing;

pub use book::RuleBook;
