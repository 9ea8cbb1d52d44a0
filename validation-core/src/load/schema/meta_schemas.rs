//! The meta-schemas of the five drafts, which a reference can name without a resolver.

use std::sync::OnceLock;

use serde_json::Value;

use super::uri::without_scheme;

/// Each document's address below `json-schema.org/`, and its text.
macro_rules! documents {
    ($($address:literal => $file:literal,)*) => {
        [$(($address, include_str!(concat!("meta_schemas/", $file, ".json")))),*]
    };
}

const DOCUMENTS: [(&str, &str); 19] = documents! {
    "draft-04/schema" => "draft4",
    "draft-06/schema" => "draft6",
    "draft-07/schema" => "draft7",
    "draft/2019-09/schema" => "draft2019-09/schema",
    "draft/2019-09/meta/applicator" => "draft2019-09/meta/applicator",
    "draft/2019-09/meta/content" => "draft2019-09/meta/content",
    "draft/2019-09/meta/core" => "draft2019-09/meta/core",
    "draft/2019-09/meta/format" => "draft2019-09/meta/format",
    "draft/2019-09/meta/meta-data" => "draft2019-09/meta/meta-data",
    "draft/2019-09/meta/validation" => "draft2019-09/meta/validation",
    "draft/2020-12/schema" => "draft2020-12/schema",
    "draft/2020-12/meta/applicator" => "draft2020-12/meta/applicator",
    "draft/2020-12/meta/content" => "draft2020-12/meta/content",
    "draft/2020-12/meta/core" => "draft2020-12/meta/core",
    "draft/2020-12/meta/format-annotation" => "draft2020-12/meta/format-annotation",
    "draft/2020-12/meta/format-assertion" => "draft2020-12/meta/format-assertion",
    "draft/2020-12/meta/meta-data" => "draft2020-12/meta/meta-data",
    "draft/2020-12/meta/unevaluated" => "draft2020-12/meta/unevaluated",
    "draft/2020-12/meta/validation" => "draft2020-12/meta/validation",
};

/// The meta-schema at `uri`, which has no fragment.
pub(super) fn find(uri: &str) -> Option<&'static Value> {
    static PARSED: [OnceLock<Option<Value>>; DOCUMENTS.len()] =
        [const { OnceLock::new() }; DOCUMENTS.len()];
    let address = without_scheme(uri)?.strip_prefix("json-schema.org/")?;
    let index = DOCUMENTS.iter().position(|(own, _)| *own == address)?;
    let parse = || serde_json::from_str(DOCUMENTS[index].1).ok();
    PARSED[index].get_or_init(parse).as_ref()
}
