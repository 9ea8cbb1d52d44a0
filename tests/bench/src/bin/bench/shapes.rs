//! Reading public files and common API shapes.

use bench::compare::{head, row};
use bench::shapes::{any, catalog, chat, coordinates, embeddings, public_file};

pub fn run() {
    head();
    polygon("coordinates", &coordinates::input());
    row::<embeddings::Upsert>("embeddings", &embeddings::input());
    row::<chat::Request>("chat", &chat::input());
    row::<serde_json::Value>("any JSON", &any::input());
    if let Some(json) = public_file("canada.json") {
        polygon("`canada.json`", &json);
    }
    if let Some(json) = public_file("citm_catalog.json") {
        row::<catalog::Catalog>("`citm_catalog.json`", &json);
    }
}

fn polygon(name: &str, json: &str) {
    coordinates::assert_exact(json);
    row::<coordinates::Collection>(name, json);
}
