//! IP addresses with a port.

use std::net::{SocketAddr, SocketAddrV4, SocketAddrV6};

use serde_json::Value;

use super::packed;
use super::parsed::{is_trimmed, parsed};
use crate::read::{Reader, Validate};
use crate::value::{TypeInfo, WireShape};

macro_rules! sockets {
    ($($socket:ty: $term:literal),*) => {$(
        impl Validate for $socket {
            const INFO: TypeInfo = TypeInfo::of(Self::KIND).shaped(|| WireShape::Packed(packed::socket));

            fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
                parsed(reader, $term, is_trimmed, |text| text.parse().ok())
            }

            fn to_wire(&self) -> Option<Value> {
                Some(self.to_string().into())
            }
        }
    )*};
}
sockets!(SocketAddr: "term.socket", SocketAddrV4: "term.socket_v4", SocketAddrV6: "term.socket_v6");
