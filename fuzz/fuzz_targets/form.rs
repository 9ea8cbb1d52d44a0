//! Forms.

#![no_main]

use fuzz::{Everything, inspect};
use serde_json::Value;
use validation::Processor;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for processor in [Processor::new(), Processor::new().strict()] {
        let results = [
            processor.form::<Everything>(data).err(),
            processor.form::<Value>(data).err(),
        ];
        for errors in results.iter().flatten() {
            inspect(errors);
            assert!(!errors.to_string().starts_with("Invalid JSON"), "{errors}");
        }
    }
});
