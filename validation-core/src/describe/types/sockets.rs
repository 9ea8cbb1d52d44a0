//! [`Schema`] for IP addresses with a port. No format names them, so each has a pattern for just
//! the strings that the standard library parses.

use std::net::{SocketAddr, SocketAddrV4, SocketAddrV6};

use super::durations::matching;
use crate::describe::Schema;
use crate::expect::Expect;

const OCTET: &str = "(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
const GROUP: &str = "[0-9A-Fa-f]{1,4}";

/// The pattern of the numbers up to `max`, with any number of leading zeros.
fn up_to(max: u32) -> String {
    let max = max.to_string();
    // A smaller number of the same length starts as `max` does, and then has a smaller digit.
    let smaller = max.bytes().enumerate().filter(|(_, digit)| *digit > b'0');
    let smaller = smaller.map(|(at, digit)| {
        let (below, rest) = (char::from(digit - 1), max.len() - at - 1);
        format!("{}[0-{below}][0-9]{{{rest}}}|", &max[..at])
    });
    let (shorter, smaller) = (max.len() - 1, smaller.collect::<String>());
    format!("0*(?:[0-9]{{1,{shorter}}}|{smaller}{max})")
}

fn ipv4() -> String {
    format!(r"(?:{OCTET}\.){{3}}{OCTET}")
}

/// The grammar of RFC 3986, in which `::` stands for one group or more.
fn ipv6() -> String {
    let before_gap = |most: usize| match most {
        0 => "::".to_owned(),
        _ => format!("(?:(?:{GROUP}:){{0,{}}}{GROUP})?::", most - 1),
    };
    let starts = (0..=5).map(|most| format!("|{}(?:{GROUP}:){{{}}}", before_gap(most), 5 - most));
    let starts = format!("(?:{GROUP}:){{6}}{}", starts.collect::<String>());
    let last_two = format!("{GROUP}:{GROUP}|{}", ipv4());
    let (six, seven) = (before_gap(6), before_gap(7));
    format!("(?:(?:{starts})(?:{last_two})|{six}{GROUP}|{seven})")
}

fn bracketed_ipv6() -> String {
    format!(r"\[{}(?:%{})?\]", ipv6(), up_to(u32::MAX))
}

/// An example is given, since nobody would read it off the pattern.
fn with_port(address: &str, example: &str) -> Expect {
    matching(&format!("^(?:{address}):{}$", up_to(u16::MAX.into()))).example(example)
}

leaves! { read_as:
    SocketAddrV4 => with_port(&ipv4(), "192.0.2.1:80");
    SocketAddrV6 => with_port(&bracketed_ipv6(), "[2001:db8::1]:80");
    SocketAddr => with_port(&format!("{}|{}", ipv4(), bracketed_ipv6()), "192.0.2.1:80");
}
