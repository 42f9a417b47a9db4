//! The trips to a city's centre that show park and ride best.

use super::ends::{central_stops, homes, homes_beyond};
use super::lots::{Lots, Standing};
use crate::network::{Network, NodeId, Settings};
use crate::routing::{Access, Choice, Egress, Router, TripKind, TripSummary};
use std::collections::BTreeSet;

const PRESETS: usize = 4;
/// A lot with more spaces than this is no more telling.
const LARGE_LOT_SPACES: f64 = 400.0;
/// A drive and a ride that both last this long are as telling as any.
const REAL_LEG_MIN: f64 = 20.0;
/// The same for the whole of a trip of another kind.
const REAL_TRIP_MIN: f64 = 40.0;
/// The share of its merit that a trip loses if the lot's fee is all that it pays.
const FEE_PENALTY: f64 = 0.9;

/// The trips chosen to one central stop.
#[derive(Default)]
pub struct Selection {
    /// Origins and destinations, the most telling first. Each trip has a lot of its own.
    pub trips: Vec<(NodeId, NodeId)>,
    /// That of the first trip's lot, if park and ride is recommended for it.
    pub standing: Option<Standing>,
    /// Whether that park-and-ride trip needs no change between rides.
    is_direct: bool,
}

/// The best trip from one home to a central stop.
struct Commute {
    home: NodeId,
    trip: TripSummary,
    ride_count: usize,
    /// That of its lot, if it is park and ride.
    standing: Option<Standing>,
}

/// The trips to the central stop whose first trip has the lot of best standing; of equals, to the
/// first that needs no change between rides.
pub fn trips_to_the_centre(
    router: &mut Router,
    network: &Network,
    settings: &Settings,
    pairs: &[(NodeId, NodeId)],
    lots: &Lots,
) -> Selection {
    let centres = central_stops(network);
    let Some(&first_centre) = centres.first() else { return Selection::default() };
    let mut homes = homes(network, first_centre, pairs);
    homes.extend(homes_beyond(network, first_centre, &lots.outer_points(network)));
    let accesses: Vec<Access> =
        homes.into_iter().map(|home| router.access(settings, home.into())).collect();
    let mut best = Selection::default();
    for centre in centres {
        let mut commutes = commutes_to(router, settings, centre, &accesses, lots);
        let merit = |commute: &Commute| commute.merit(network, settings);
        let class = |commute: &Commute| (commute.standing, commute.ride_count == 1);
        commutes.sort_by(|a, b| class(b).cmp(&class(a)).then(merit(b).total_cmp(&merit(a))));
        let mut seen = BTreeSet::new();
        commutes.retain(|commute| seen.insert(commute.trip.lot));
        let selection = select(router, settings, centre, &commutes);
        let is_better = (selection.standing, selection.is_direct) > (best.standing, best.is_direct);
        if best.trips.is_empty() || is_better {
            best = selection;
        }
        if best.is_direct && best.standing >= lots.best_standing() {
            break;
        }
    }
    best
}

fn commutes_to(
    router: &mut Router,
    settings: &Settings,
    centre: NodeId,
    accesses: &[Access],
    lots: &Lots,
) -> Vec<Commute> {
    let mut to_one = router.all_to_one(settings, centre.into(), false);
    let best = to_one.best(&accesses.iter().collect::<Vec<_>>());
    let mut commutes = Vec::new();
    for (access, trip) in accesses.iter().zip(best) {
        let home = access.spot.node;
        if let Some(trip) = trip
            && home != centre
        {
            let ride_count = ride_count(&to_one.egresses, &trip);
            let lot = trip.lot.filter(|_| trip.kind == TripKind::ParkAndRide);
            commutes.push(Commute {
                home,
                trip,
                ride_count,
                standing: lot.map(|lot| lots.standing(lot)),
            });
        }
    }
    commutes
}

/// The rides on the way out, counted as at least 1.
fn ride_count(egresses: &[Egress], trip: &TripSummary) -> usize {
    let Some(egress) = egresses.iter().find(|egress| egress.place().parked == trip.parked) else {
        return 1;
    };
    let [rides_out, _] = egress.rides_after(trip.drive_min);
    rides_out.iter().count().max(1)
}

/// Takes first the commutes that the window would show by park and ride, then the others in order.
fn select(
    router: &mut Router,
    settings: &Settings,
    centre: NodeId,
    ranked: &[Commute],
) -> Selection {
    // What wins over the window may lose at the very time that the city opens on.
    let is_shown = |commute: &&Commute| {
        let question = Settings { window_min: 0, ..settings.between(commute.home, centre) };
        let Some(answer) = router.answer(&question) else { return false };
        matches!(answer.recommended(), Some((Choice::Heuristic, _)))
    };
    let riding = ranked.iter().take_while(|commute| commute.trip.kind == TripKind::ParkAndRide);
    let shown: Vec<&Commute> = riding.filter(is_shown).take(PRESETS).collect();
    let others =
        ranked.iter().filter(|other| shown.iter().all(|commute| commute.home != other.home));
    let chosen = shown.iter().copied().chain(others).take(PRESETS);
    Selection {
        trips: chosen.map(|commute| (commute.home, centre)).collect(),
        standing: shown.first().and_then(|commute| commute.standing),
        is_direct: shown.first().is_some_and(|commute| commute.ride_count == 1),
    }
}

impl Commute {
    /// Highest for a real drive to a large, cheap lot and a real ride, with no change.
    fn merit(&self, network: &Network, settings: &Settings) -> f64 {
        let trip = &self.trip;
        if trip.kind != TripKind::ParkAndRide {
            return trip.cost.time.min(REAL_TRIP_MIN) / self.ride_count as f64;
        }
        let parking =
            trip.lot.zip(trip.parked).and_then(|(lot, (mode, _))| network[lot].parking_for(mode));
        let spaces = parking.and_then(|parking| parking.capacity).unwrap_or(LARGE_LOT_SPACES);
        let size = (spaces / LARGE_LOT_SPACES).min(1.0).sqrt();
        let parking_cost = parking.and_then(|parking| parking.cost_of(settings.stay()).ok());
        let fee = parking_cost.map_or(0.0, |cost| cost.money);
        let thrift = 1.0 - FEE_PENALTY * fee / trip.cost.money.max(f64::MIN_POSITIVE);
        let onward_min = trip.cost.time - trip.drive_min;
        let shorter_leg_min = trip.drive_min.min(onward_min).min(REAL_LEG_MIN);
        size * thrift * shorter_leg_min / self.ride_count as f64
    }
}
