//! A trip as sentences.

use super::modes::{Manner, going, manner};
use super::{clock, counted, listed, minutes, money, places};
use crate::network::transit::{ESTIMATED_TICKET_ID, INFREQUENT_HEADWAY_MIN};
use crate::network::{Network, Settings};
use crate::routing::{Action, DirectedLink, Leg, Ride, Trip, TripKind, Way};

/// A shorter wait or queue would be written as 0 min, so it is left out.
pub(super) const LEAST_TOLD_MIN: f64 = 0.05;

/// What to do on one leg, and the small print.
pub struct Instruction {
    pub headline: String,
    pub details: Vec<String>,
}

pub fn instruction(network: &Network, leg: &Leg) -> Instruction {
    let to = places::end_of(network, leg);
    let (headline, details) = match &leg.action {
        Action::Drive { mode, path } => {
            (format!("{} to {to}", going(network, *mode)), by_way_of(network, path))
        }
        Action::Walk { .. } if leg.from == leg.to && leg.outline.is_empty() => {
            (format!("Change at {to}"), Vec::new())
        }
        Action::Walk { path } => (format!("Walk to {to}"), by_way_of(network, path)),
        Action::Park { mode, interchange, queue_min, ticket } => {
            let queue = (*queue_min >= LEAST_TOLD_MIN)
                .then(|| format!("{} in the queue", minutes(*queue_min)));
            let ticket = ticket.map(|ticket| format!("includes the {} ticket", network[ticket].id));
            let place = interchange.map_or("in the street".to_owned(), |_| format!("at {to}"));
            let headline = match manner(network, *mode) {
                Manner::Driven => format!("Park {place}"),
                Manner::Cycled => format!("Leave the bicycle {place}"),
                Manner::DroppedOff => format!("Get out at {to}"),
            };
            (headline, queue.into_iter().chain(ticket).collect())
        }
        Action::Ride(ride) => (
            format!("{} from {} to {to}", service(network, ride), network.place_name(leg.from)),
            ride_details(network, ride),
        ),
    };
    Instruction { headline, details }
}

/// The named street that a path spends longest on.
fn by_way_of(network: &Network, path: &[DirectedLink]) -> Vec<String> {
    let links: Vec<_> = path.iter().map(|step| &network[step.link()]).collect();
    let stretches = links.chunk_by(|a, b| a.name == b.name).filter_map(|same| {
        let time_min: f64 =
            same.iter().filter_map(|link| link.costs.first()).map(|(_, cost)| cost.time).sum();
        Some((time_min, same[0].name.as_ref()?))
    });
    stretches
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, name)| format!("by {name}"))
        .into_iter()
        .collect()
}

/// "Bus 18 or 20".
pub fn service(network: &Network, ride: &Ride) -> String {
    let mut names: Vec<String> = Vec::new();
    for name in ride.passages.iter().map(|passage| network[passage.line].label().to_owned()) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    format!("{} {}", network[ride.mode].label(), listed(&names, "or"))
}

/// The minutes between departures of all the ride's lines together.
pub fn headway_min(ride: &Ride) -> f64 {
    2.0 * ride.wait.time
}

fn ride_details(network: &Network, ride: &Ride) -> Vec<String> {
    let first = ride.passages[0];
    let mut details: Vec<String> =
        ride.headsign(network).map(|sign| format!("toward {sign}")).into_iter().collect();
    details.push(counted(first.hops().len(), "stop"));
    if ride.wait.time >= LEAST_TOLD_MIN {
        let label = network[first.line].label();
        let is_pooled = ride.passages.iter().any(|passage| network[passage.line].label() != label);
        let pooled = if is_pooled { " for whichever comes first" } else { "" };
        details.push(format!("wait {}{pooled}", minutes(ride.wait.time)));
    }
    match ride.bought {
        Some(ticket) if network[ticket].id == ESTIMATED_TICKET_ID => {
            details.push(format!("buy a ticket, an estimated {}", money(network, ride.fare)))
        }
        Some(ticket) => details.push(format!(
            "buy the {} ticket, {}",
            network[ticket].id,
            money(network, ride.fare)
        )),
        None if ride.needs_ticket => details.push("on the ticket you hold".to_owned()),
        None => {}
    }
    if ride.schedule.is_some_and(|schedule| schedule.run.is_none()) {
        details.push("times estimated from its headway".to_owned());
    }
    if ride.schedule.is_none() && headway_min(ride) > INFREQUENT_HEADWAY_MIN {
        details.push(format!(
            "infrequent (every {}): check the timetable",
            minutes(headway_min(ride))
        ));
    }
    details
}

/// The last moment to set out for the same first run, at the same pace. `None` with no run.
fn latest_start_min(settings: &Settings, half: &Trip) -> Option<f64> {
    let (_, ride) = half.rides().next().filter(|(_, ride)| ride.schedule.is_some())?;
    Some(half.leaves_min + ride.wait.time - settings.margin_min)
}

/// When one half of a trip leaves and arrives, and what slack it has.
pub fn times(network: &Network, settings: &Settings, half: &Trip) -> String {
    let arrive = if is_expected(half) { "expect to arrive" } else { "arrive" };
    let mut text =
        format!("Leave {}, {arrive} {}", clock(half.leaves_min), clock(half.arrives_min));
    if half.early_min >= 0.5 {
        text += &format!(", {} to spare", minutes(half.early_min));
    }
    if let Some(((_, ride), latest_min)) = half.rides().next().zip(latest_start_min(settings, half))
        && clock(latest_min) != clock(half.leaves_min)
    {
        text += &format!(
            "; leave by {} for the same {}",
            clock(latest_min),
            network[ride.mode].label().to_lowercase()
        );
    }
    text
}

/// Whether its times are only expectations, since it rides by headways.
pub fn is_expected(half: &Trip) -> bool {
    half.rides().any(|(_, ride)| ride.schedule.is_none())
}

/// With a drop-off, the driver's other journey in one half of a trip.
pub fn escort(network: &Network, half: &Trip) -> Option<String> {
    half.escort.map(|journey| {
        format!("The driver's way without you counts too: {}", super::cost(network, journey))
    })
}

/// What the traveller should know before trusting a trip.
pub fn warnings(network: &Network, trip: &Trip) -> Vec<String> {
    let lot = trip.lot().map(|lot| places::site(network, lot)).unwrap_or_default();
    let times_min = trip.times_outside_hours_min(network);
    times_min
        .into_iter()
        .map(|at_min| format!("{lot} is closed at {}, when this trip is there", clock(at_min)))
        .collect()
}

/// One line: "Car to Dinegro, then Metro M".
pub fn summary(network: &Network, trip: &Trip) -> String {
    let rides: Vec<String> = trip.rides().map(|(_, ride)| service(network, ride)).collect();
    let drive = trip.parked().map(|(mode, node)| {
        format!("{} to {}", going(network, mode), places::place(network, node))
    });
    let is_driven = trip.parked().is_some_and(|(mode, _)| manner(network, mode) == Manner::Driven);
    match trip.kind {
        TripKind::Walk if trip.legs.is_empty() => "You are already there".to_owned(),
        TripKind::Walk => "Walk all the way".to_owned(),
        TripKind::Drive if is_driven && trip.lot().is_none() => {
            format!("{}, street parking", drive.unwrap_or_default())
        }
        _ => drive.into_iter().chain(rides).collect::<Vec<_>>().join(", then "),
    }
}

/// "Car to Dinegro", for park and ride.
pub fn winner(network: &Network, winner: Option<Way>) -> String {
    match winner {
        None => "No trip".to_owned(),
        Some(Way { kind, mode: None, .. }) => kind.label().to_owned(),
        Some(Way { mode: Some(mode), lot: None, .. }) => {
            let is_driven = manner(network, mode) == Manner::Driven;
            going(network, mode) + if is_driven { ", street parking" } else { " all the way" }
        }
        Some(Way { kind, mode: Some(mode), lot: Some(lot) }) => {
            let then = if kind == TripKind::Drive { ", then walk" } else { "" };
            format!("{} to {}{then}", going(network, mode), places::site(network, lot))
        }
    }
}
