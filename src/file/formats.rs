//! Which format a text file needs.

use crate::network::Network;

pub const NEWEST: u32 = 2;

/// The path of a field in use that format 1 lacks.
pub fn beyond_format_1(network: &Network) -> Option<String> {
    macro_rules! first {
        ($list:ident, $field:literal, |$item:ident| $is_used:expr) => {
            network
                .$list
                .iter()
                .position(|$item| $is_used)
                .map(|index| format!("{}[{index}].{}", stringify!($list), $field))
        };
    }
    let found =
        [first!(nodes, "station", |node| node.station.is_some()), first!(lines, "route", |line| line.route.is_some())];
    found.into_iter().flatten().next()
}

/// The oldest that holds the whole network, so that older releases open what they can.
pub fn needed(network: &Network) -> u32 {
    if beyond_format_1(network).is_some() { NEWEST } else { 1 }
}
