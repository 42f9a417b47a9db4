//! The far ends of the rides that a search has found, as a traveller who approaches them sees them.

use super::bags::{Bag, Bags};
use super::budgets::Budget;
use super::frame::{Frame, GRACE_MIN};
use crate::network::{Cost, ModeId};
use crate::routing::basics::graph::Direction;
use crate::routing::rides::fares::Held;
use crate::routing::rides::search::{Approach, RideContext, Wanted};
use crate::routing::streets::places::PlaceWalk;

/// Keeps rounding from dropping a trip that ties with the best.
const KEY_SLACK: f64 = 1e-9;
const RELATIVE_SLACK: f64 = 1e-12;

/// One bag within an approach's reach.
#[derive(Clone, Copy)]
pub struct FarEnd<'a> {
    pub bag: &'a Bag,
    pub walk: PlaceWalk,
    pub mode: ModeId,
    /// What a threshold in the bag lacks to be minus the longest delay.
    pub shift_min: f64,
    /// What a value in the bag lacks to be the whole key, with no delay.
    pub more: Cost,
}

pub fn ends<'a>(
    far: &'a Bags,
    context: RideContext<'a>,
    approach: Approach<'a>,
) -> impl Iterator<Item = FarEnd<'a>> {
    let RideContext { network, index, settings, direction, .. } = context;
    let bags =
        approach.walks.iter().flat_map(|walk| far.at(walk.place).map(move |bag| (*walk, bag)));
    bags.filter(move |(_, bag)| index.fares.suits(direction, bag.fare, Held::new(approach.ticket)))
        .filter_map(move |(walk, bag)| {
            let (mode, waiting) = (bag.mode?, network.waiting());
            let before = walk.cost + approach.surcharge(mode);
            let ready_min = settings.time.minutes() + before.time;
            let (shift_min, more) = match direction {
                Direction::Outward => (0.0, before),
                Direction::Inward if settings.arrives_by => {
                    (0.0, before + waiting * settings.margin_min)
                }
                Direction::Inward => {
                    (ready_min + settings.margin_min - GRACE_MIN, before - waiting * ready_min)
                }
            };
            Some(FarEnd { bag, walk, mode, shift_min, more })
        })
}

/// What the rides to each wanted place may cost, by what has been found so far. A place may come
/// more than once.
pub fn budgets(
    far: &Bags,
    context: RideContext,
    frame: &Frame,
    wanted: Wanted,
    found: &mut Vec<(u32, Budget)>,
) {
    let RideContext { network, index, settings, scale, direction, .. } = context;
    let [minute_key, waiting_key] =
        [Cost::minutes(1.0), network.waiting()].map(|cost| scale.key(cost));
    // Of the trips that serve every minute still to be searched, the cheapest.
    let known_key = |approach: Approach, longest_delay_min: f64| {
        let keys = ends(far, context, approach).filter_map(|end| {
            Some(
                end.bag.front.within(-longest_delay_min - end.shift_min).last()?.value
                    + scale.key(end.more),
            )
        });
        let key = keys.fold(f64::INFINITY, f64::min);
        key + KEY_SLACK + RELATIVE_SLACK * key.abs()
    };
    let margin_key =
        if direction == Direction::Inward { waiting_key * settings.margin_min } else { 0.0 };
    let anchored = |key: f64| Budget {
        key: key - margin_key,
        untimed_key: f64::INFINITY,
        latest_min: frame.end_min,
    };
    found.clear();
    match wanted {
        Wanted::Only(approaches) if frame.is_anchored() => {
            for &(approach, _) in approaches {
                let key = known_key(approach, 0.0);
                found.extend(
                    approach
                        .walks
                        .iter()
                        .map(|walk| (walk.place, anchored(key - scale.key(walk.cost)))),
                );
            }
        }
        Wanted::Only(approaches) => {
            for &(approach, elapsed_min) in approaches {
                let last_delay_min = elapsed_min + f64::from(frame.pace.minutes - 1);
                let key = known_key(approach, last_delay_min) - waiting_key * elapsed_min;
                found.extend(approach.walks.iter().map(|walk| {
                    let (key, ready_min) = (
                        key - scale.key(walk.cost),
                        settings.time.minutes() + elapsed_min + walk.cost.time,
                    );
                    let latest_min = -ready_min - settings.margin_min + 2.0 * GRACE_MIN;
                    let key = key + waiting_key * 2.0 * GRACE_MIN;
                    (
                        walk.place,
                        Budget { key, untimed_key: key + minute_key * ready_min, latest_min },
                    )
                }));
            }
        }
        Wanted::Everywhere if frame.is_anchored() => {
            let surcharge_key =
                index.surcharges.iter().map(|&cost| scale.key(cost)).fold(0.0, f64::max);
            found.extend((0..context.places.count() as u32).map(|place| {
                let here = [PlaceWalk { place, cost: Cost::ZERO }];
                let keys = index
                    .fares
                    .held_at_first()
                    .map(|ticket| known_key(Approach { ticket, ..Approach::on_foot(&here) }, 0.0));
                (place, anchored(keys.fold(0.0, f64::max) + surcharge_key))
            }));
        }
        Wanted::Everywhere => found.extend(
            (0..context.places.count() as u32).map(|place| (place, anchored(f64::INFINITY))),
        ),
    }
}
