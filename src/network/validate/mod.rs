//! The rules that every network obeys. Routing relies on them and checks nothing again.

mod catalogues;
mod checker;
mod defaults;
mod limits;
mod parking;
mod streets;
mod transit;

pub use limits::{MOST_RUNS_ON_A_LINE, MOST_STOP_TIMES, MOST_STOPS_ON_A_LINE};

use super::{Coordinates, Network, Point};
use checker::{Checker, Within};
use std::fmt;

/// Keeps sums far from overflow, with the precision that breaking ties needs.
pub const LARGEST_VALUE: f64 = 1e9;

/// A broken rule or a likely slip, at a path such as `links[3].from`.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub path: String,
    pub cause: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.path, self.cause)
    }
}

pub fn check_amount(value: f64) -> Result<(), String> {
    match value {
        _ if value.is_nan() => Err("NaN is not a number; give 0 or more".to_owned()),
        _ if value < 0.0 => Err(format!("{value} is negative; give 0 or more")),
        _ if value.is_infinite() => Err("the value is infinite; give a finite one".to_owned()),
        _ if value > LARGEST_VALUE => {
            Err(format!("{value:e} is above the limit of {LARGEST_VALUE:e}"))
        }
        _ => Ok(()),
    }
}

pub fn check_point(coordinates: Coordinates, [first, second]: Point) -> Result<(), String> {
    if !(first.abs() <= LARGEST_VALUE && second.abs() <= LARGEST_VALUE) {
        Err(format!("({first:e}, {second:e}) is not a finite position within ±{LARGEST_VALUE:e}"))
    } else if coordinates == Coordinates::LatLon && first.abs() > 90.0 {
        Err(format!("latitude {first} is impossible; it lies between -90 and 90 and comes first"))
    } else if coordinates == Coordinates::LatLon && second.abs() > 180.0 {
        Err(format!("longitude {second} is impossible; it lies between -180 and 180"))
    } else {
        Ok(())
    }
}

/// Every rule that the network breaks.
pub fn problems(network: &Network) -> Vec<Problem> {
    check(network, true, None)
}

/// The same but for dangling references, for a reader that has reported those by name.
pub fn problems_but_dangling(network: &Network) -> Vec<Problem> {
    check(network, false, None)
}

/// For an edit of a valid network: the nodes, links and lines that it left alone are not gone
/// through again.
pub fn problems_after_edit(valid: &Network, edited: &Network) -> Vec<Problem> {
    check(edited, true, Some(valid).filter(|valid| edited.has_the_streets_of(valid)))
}

/// `valid`, if given, is a valid network with the same streets.
fn check(network: &Network, reports_dangling: bool, valid: Option<&Network>) -> Vec<Problem> {
    let mut checker =
        Checker { network, reports_dangling, within: Within::Network, found: Vec::new() };
    checker.sizes();
    checker.catalogues();
    if valid.is_none() {
        checker.streets();
    }
    checker.banned_turns();
    checker.street_parking();
    let lines_are_checked = valid.is_some_and(|valid| {
        valid.lines == network.lines && valid.tickets.len() == network.tickets.len()
    });
    if !lines_are_checked {
        checker.lines();
    }
    checker.fares_and_transfers();
    checker.interchanges();
    checker.presets();
    checker.defaults();
    checker.found
}
