//! Records in the network the stops and lots that it could not take, and reports them.

use super::car_park::CarPark;
use super::gtfs::Feed;
use super::report::Report;
use super::shapes::rounded;
use super::stops::Beside;
use super::streets::Frontage;
use crate::network::losses::{Loss, LossCause, LostKind, LostPlace};
use crate::network::{Network, Point};
use rustc_hash::FxHashSet;

/// A map is seldom a rectangle, so a stop this far from every street is beyond it too.
const BEYOND_THE_MAP_M: f64 = 2_000.0;

fn add(network: &mut Network, kind: LostKind, cause: LossCause, name: &str, at: Point) {
    let place = LostPlace { name: name.to_owned(), at: rounded(at) };
    match network.losses.iter_mut().find(|loss| (loss.kind, loss.cause) == (kind, cause)) {
        Some(loss) => loss.places.push(place),
        None => network.losses.push(Loss { kind, cause, out_of: 0, places: vec![place] }),
    }
}

/// Once all of a kind are kept or lost, says out of how many.
pub fn close(network: &mut Network, kind: LostKind, kept_count: usize) {
    let of_kind = network.losses.iter().filter(|loss| loss.kind == kind);
    let lost_count: usize = of_kind.map(|loss| loss.places.len()).sum();
    for loss in network.losses.iter_mut().filter(|loss| loss.kind == kind) {
        loss.out_of = kept_count + lost_count;
    }
}

/// The served stops that are not `kept`. `corners` are those of the box round the streets.
pub fn add_stops(
    network: &mut Network,
    feeds: &[Feed],
    kept: &[Beside],
    frontage: &Frontage,
    [low, high]: [Point; 2],
) {
    let kept: FxHashSet<_> = kept.iter().map(|beside| (beside.feed, beside.stop)).collect();
    let mut kept_count = 0;
    for (number, feed) in feeds.iter().enumerate() {
        for &served in &feed.served {
            if kept.contains(&(number, served)) {
                kept_count += 1;
                continue;
            }
            let stop = &feed.stops[served];
            let is_in_box = (0..2).all(|axis| (low[axis]..=high[axis]).contains(&stop.at[axis]));
            let cause = match is_in_box && frontage.on_foot(stop.at, BEYOND_THE_MAP_M).is_some() {
                true => LossCause::FarFromStreets,
                false => LossCause::BeyondTheMap,
            };
            let name = if stop.name.is_empty() { &stop.id } else { &stop.name };
            add(network, LostKind::Stop, cause, name, stop.at);
        }
    }
    close(network, LostKind::Stop, kept_count);
}

/// A site that the import itself suggested is no loss.
pub fn add_lot(network: &mut Network, lot: &CarPark, cause: LossCause) {
    if lot.kind.is_real_lot() {
        add(network, LostKind::Lot, cause, lot.label(), lot.at);
    }
}

/// Stops come first, since they are lost before lots are.
pub fn report(network: &Network, report: &mut Report) {
    for loss in &network.losses {
        let (reason, remedy) = reason_and_remedy(loss);
        for place in &loss.places {
            report.lead_with(reason, Some(loss.out_of), remedy, &place.name);
        }
    }
}

fn reason_and_remedy(loss: &Loss) -> (&'static str, &'static str) {
    match (loss.kind, loss.cause) {
        (LostKind::Stop, LossCause::BeyondTheMap) => (
            "stops beyond the map",
            "Nobody boards or alights there. If they lie in the area that you study, import a \
             larger map.",
        ),
        (LostKind::Stop, _) => (
            "stops far from any street that can be walked",
            "Nobody boards or alights there. Import a map that has the streets round them, or \
             correct their positions in the feed.",
        ),
        (LostKind::Lot, LossCause::FarFromStops) => (
            "car parks too long a walk from any stop",
            "Nobody parks there. If a line serves one, add its feed, or list the car parks with \
             --lots, which keeps them all.",
        ),
        (LostKind::Lot, _) => (
            "car parks far from any street",
            "Nobody parks there. Import a map that has the streets round them, or give their \
             entrances as their positions with --lots.",
        ),
    }
}
