//! The bands of the thresholds and of k. These act only through the shortlists, which change at
//! known values, so the bands are exact.

use super::rail::LARGEST_K;
use super::stretch::{Asker, Stretch, Winner, depends_on_shortlists};
use crate::error::Error;
use crate::network::{Attribute, InterchangeId};
use crate::routing::{Answer, Choice};
use crate::tolerance::SLACK;

/// Raises β from 0 to α, each time just past the next value that matters.
pub fn of_lower_bound(asker: &mut Asker, attribute: Attribute) -> Result<Vec<Stretch>, Error> {
    let end = asker.settings.bounds[attribute as usize].max;
    let mut stretches = Vec::new();
    let mut from = 0.0;
    loop {
        let answer = asker.ask(from)?;
        let least = telling_values(asker, &answer, attribute).into_iter().fold(end, f64::min);
        let to = (least + SLACK).max(from).min(end);
        stretches.push(Stretch { from, to, winner: Winner::of(&answer) });
        if to >= end {
            return Ok(stretches);
        }
        from = to.next_up();
    }
}

/// Lowers α from no bound to β in the same way.
pub fn of_upper_bound(asker: &mut Asker, attribute: Attribute) -> Result<Vec<Stretch>, Error> {
    let end = asker.settings.bounds[attribute as usize].min;
    let mut stretches = Vec::new();
    let mut to = f64::INFINITY;
    loop {
        let answer = asker.ask(to)?;
        let most = telling_values(asker, &answer, attribute).into_iter().fold(end, f64::max);
        let from = (most - SLACK).min(to).max(end);
        stretches.push(Stretch { from, to, winner: Winner::of(&answer) });
        if from <= end {
            stretches.reverse();
            return Ok(stretches);
        }
        to = from.next_down();
    }
}

/// The attribute's values at those interchanges whose failing a tighter bound could change the
/// winner.
fn telling_values(asker: &Asker, answer: &Answer, attribute: Attribute) -> Vec<f64> {
    if !depends_on_shortlists(answer) {
        return Vec::new();
    }
    let prepared = asker.router.prepared();
    let settings = &asker.settings;
    let trip = answer.trip(Choice::Heuristic);
    // A full list takes in a newcomer for any member that it loses. Any other only shrinks, which
    // matters when the trip's own place goes.
    let telling = |list: &[InterchangeId], used: Option<InterchangeId>| {
        if list.len() == settings.k.limit() { list.to_vec() } else { Vec::from_iter(used) }
    };
    let mut places = Vec::new();
    if settings.screen.at_origin().contains(&attribute) {
        for (_, list) in &answer.shortlists.origin {
            places.extend(telling(list, trip.and_then(|trip| trip.lot())));
        }
    }
    if settings.screen.at_destination().contains(&attribute) {
        let last_stop = trip.and_then(|trip| prepared.interchange_at(trip.last_stop()?));
        places.extend(telling(&answer.shortlists.destination, last_stop));
    }
    let value = |place| prepared.attributes(place, settings.time)[attribute as usize];
    places.into_iter().map(value).collect()
}

/// Raises k from 1 until the winner is that of k = all, which no longer list can then beat.
pub fn of_shortlist(asker: &mut Asker) -> Result<Vec<Stretch>, Error> {
    let all = (LARGEST_K + 1) as f64;
    let of_all = asker.ask(all)?;
    let mut stretches = Vec::new();
    let mut from = 1.0;
    for k in 1..=LARGEST_K {
        let answer = asker.ask(k as f64)?;
        if answer.recommended() == of_all.recommended() {
            break;
        }
        let to = k as f64 + 0.5;
        stretches.push(Stretch { from, to, winner: Winner::of(&answer) });
        from = to;
    }
    stretches.push(Stretch { from, to: all, winner: Winner::of(&of_all) });
    Ok(stretches)
}
