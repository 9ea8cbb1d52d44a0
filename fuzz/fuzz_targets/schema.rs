//! Schema loading: one JSON text for the schema, and one for a value.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((schema, value)) = fuzz::two_values(data)
        && let Ok(expect) = validation::Expect::from_schema(&schema)
    {
        fuzz::exercise(&expect, &value);
    }
});
