//! Allocations and peak memory on valid input, beside `serde_json` alone.

use bench::inputs;
use bench::shapes::{any, chat, coordinates, embeddings};
use bench::types::ours::{Order, Signup, Webhook};
use serde::de::DeserializeOwned;
use validation::Validate;

fn main() {
    println!("| Workload | Allocations | `serde_json` alone | Peak bytes | `serde_json` alone |");
    println!("|---|--:|--:|--:|--:|");
    row::<Signup>("signup", &inputs::signup());
    row::<Order>("order", &inputs::order(50));
    row::<Order>("bulk", &inputs::order(20_000));
    row::<Webhook>("webhook", &inputs::webhook());
    row::<coordinates::Collection>("coordinates", &coordinates::input());
    row::<embeddings::Upsert>("embeddings", &embeddings::input());
    row::<chat::Request>("chat", &chat::input());
    row::<serde_json::Value>("any JSON", &any::input());
}

fn row<T: Validate + DeserializeOwned>(name: &str, json: &str) {
    let ours = allocation_counter::measure(|| drop(T::from_json(json).unwrap()));
    let theirs =
        allocation_counter::measure(|| drop(serde_json::from_slice::<T>(json.as_bytes()).unwrap()));
    println!(
        "| {name} | {} | {} | {} | {} |",
        ours.count_total, theirs.count_total, ours.bytes_max, theirs.bytes_max
    );
}
