//! Each file under `ui/` must fail to compile, with the words in the `.stderr` beside it.
//!
//! After a change to a message, run with `TRYBUILD=overwrite` and read the difference.

#[test]
fn each_mistake_gets_its_own_error() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
