//! The JSON reader against `serde_json`.

#![no_main]

use std::fmt::Debug;
use std::str::FromStr;

use fuzz::{Everything, inspect, outline};
use serde_json::Value;
use validation::Validate;

/// A struct that skips all that it is given.
#[derive(Validate, serde::Deserialize)]
struct Nothing {}

/// Where `data` starts with a number that both take, the two must give the same one.
fn assert_like_str_parse<T: Validate + FromStr + Debug>(data: &[u8]) {
    let number = data.split(|byte| *byte == b' ').next().unwrap_or_default();
    let exact = str::from_utf8(number)
        .ok()
        .and_then(|text| text.parse::<T>().ok());
    if let (Ok(ours), Some(exact)) = (T::from_json(data), exact) {
        assert_eq!(format!("{ours:?}"), format!("{exact:?}"));
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let typed = Everything::from_json(data).inspect_err(inspect);
    // `serde_json` reads neither UTF-16 nor a byte-order mark, and stops one level sooner.
    let is_deep = data.iter().filter(|byte| b"[{".contains(byte)).count() >= 127;
    if is_deep
        || str::from_utf8(data).is_err()
        || data.contains(&0)
        || data.starts_with(b"\xEF\xBB\xBF")
    {
        return;
    }
    assert_like_str_parse::<f32>(data);
    assert_like_str_parse::<f64>(data);
    assert_like_str_parse::<i64>(data);
    assert_like_str_parse::<u64>(data);
    if data.starts_with(b"{") {
        assert_eq!(
            Nothing::from_json(data).is_ok(),
            serde_json::from_slice::<Nothing>(data).is_ok()
        );
    }
    match (
        Value::from_json(data),
        serde_json::from_slice::<Value>(data),
    ) {
        (Ok(ours), Ok(theirs)) => {
            assert_eq!(ours, theirs);
            // Numbers keep their spelling in text, so only text that is spelled like its value compares.
            if theirs.to_string().as_bytes() == data {
                let pretty = Everything::from_json(format!("{theirs:#}"));
                assert_eq!(
                    typed.as_ref().map_err(outline),
                    pretty.as_ref().map_err(outline)
                );
            }
        }
        (Err(errors), Ok(_)) => assert!(
            errors.iter().any(|error| error.code() == "duplicate"),
            "{errors}"
        ),
        (Ok(_), Err(error)) => panic!("only `serde_json` refuses it: {error}"),
        (Err(_), Err(_)) => {}
    }
});
