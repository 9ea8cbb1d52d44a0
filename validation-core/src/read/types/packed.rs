//! The text of the types that serde writes as bytes in a binary format.

use std::net::{IpAddr, SocketAddr};

use serde::Deserialize;
use serde_json::Value;

/// Four or sixteen bytes, alone or under `V4` or `V6`.
pub(super) fn address(packed: &Value) -> Option<String> {
    ip(without_version(packed)).map(|address| address.to_string())
}

/// Such bytes and a port, alone or under `V4` or `V6`.
pub(super) fn socket(packed: &Value) -> Option<String> {
    let (bytes, port) = Deserialize::deserialize(without_version(packed)).ok()?;
    Some(SocketAddr::new(ip(&bytes)?, port).to_string())
}

#[cfg(feature = "uuid")]
pub(super) fn uuid(packed: &Value) -> Option<String> {
    let bytes = Deserialize::deserialize(packed).ok()?;
    Some(uuid::Uuid::from_bytes(bytes).to_string())
}

fn without_version(packed: &Value) -> &Value {
    let content = packed.get("V4").or_else(|| packed.get("V6"));
    content.unwrap_or(packed)
}

fn ip(bytes: &Value) -> Option<IpAddr> {
    let v4 = <[u8; 4]>::deserialize(bytes).map(IpAddr::from);
    v4.or_else(|_| <[u8; 16]>::deserialize(bytes).map(IpAddr::from))
        .ok()
}
