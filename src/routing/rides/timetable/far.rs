//! The far ends of the rides that a search has found, as a traveller who approaches them sees them.

use super::bags::{Bag, Bags};
use super::budgets::{Budget, Ending};
use super::frame::Frame;
use super::trail::RideId;
use crate::network::{Cost, ModeId};
use crate::routing::basics::graph::Direction;
use crate::routing::rides::front::{Entry, Leeway};
use crate::routing::rides::ids::Place;
use crate::routing::rides::search::{Approach, RideContext, Wanted};
use crate::routing::rides::tickets::Held;
use crate::routing::streets::places::PlaceWalk;
use crate::tolerance::{GRACE_MIN, RELATIVE_SLACK, SLACK};

/// Where the rides may end.
///
/// | The time at the destination is | The leeway is | The value is the key |
/// |---|---|---|
/// | given | the last minute of the window that the trip serves | itself |
/// | free (departing) | when the first run leaves, by the clock | of one who waits from midnight |
pub type FarBags = Bags<Place, Leeway, RideId>;

/// One bag within an approach's reach.
#[derive(Clone, Copy)]
pub struct FarEnd<'a> {
    pub bag: &'a Bag<Place, Leeway, RideId>,
    pub walk: PlaceWalk,
    pub mode: ModeId,
    /// How much of a leeway in the bag this traveller uses up with no delay.
    used_min: f64,
    /// What a value in the bag lacks to be the whole key, with no delay.
    pub more: Cost,
}

impl<'a> FarEnd<'a> {
    /// The leeway that an entry must have to serve this traveller at a delay.
    #[inline]
    pub fn needed_at(&self, delay_min: f64) -> Leeway {
        Leeway(delay_min + self.used_min)
    }

    #[inline]
    pub fn longest_delay_min(&self, entry: &Entry<Leeway, RideId>) -> f64 {
        entry.threshold.0 - self.used_min
    }

    /// `None` for a bag that does not know the mode of its ride.
    #[inline]
    fn new(
        context: RideContext,
        approach: Approach,
        walk: PlaceWalk,
        bag: &'a Bag<Place, Leeway, RideId>,
    ) -> Option<Self> {
        let RideContext { network, settings, direction, .. } = context;
        let mode = bag.mode?;
        let before = walk.cost + approach.surcharge(mode);
        let end = Self { bag, walk, mode, used_min: 0.0, more: before };
        Some(match direction {
            Direction::Outward => end,
            Direction::Inward if settings.arrives_by => {
                Self { more: before + network.waiting() * settings.margin_min, ..end }
            }
            Direction::Inward => {
                let ready_min = settings.time.minutes() + before.time;
                let used_min = ready_min + settings.margin_min - GRACE_MIN;
                Self { used_min, more: before - network.waiting() * ready_min, ..end }
            }
        })
    }
}

/// The bags that an approach can walk to, and whose fares suit its ticket.
pub fn ends<'a>(
    far: &'a FarBags,
    context: RideContext<'a>,
    approach: Approach<'a>,
) -> impl Iterator<Item = FarEnd<'a>> {
    let included = Held::new(approach.ticket);
    approach.walks.iter().flat_map(move |&walk| {
        far.at(walk.place)
            .filter(move |bag| context.index.fares.suits(context.direction, bag.fare, included))
            .filter_map(move |bag| FarEnd::new(context, approach, walk, bag))
    })
}

/// The trips found so far, which bound what is still worth finding.
pub struct Known<'a> {
    pub far: &'a FarBags,
    pub context: RideContext<'a>,
    pub frame: &'a Frame,
}

impl Known<'_> {
    /// Lists what the rides to each wanted place may cost. A place may come more than once.
    pub fn list_endings(&self, wanted: Wanted, endings: &mut Vec<Ending>) {
        endings.clear();
        match wanted {
            Wanted::Only(approaches) => {
                for &(approach, elapsed_min) in approaches {
                    if self.frame.is_anchored() {
                        self.add_anchored(approach, endings);
                    } else {
                        self.add_departing(approach, elapsed_min, endings);
                    }
                }
            }
            Wanted::Everywhere => self.add_everywhere(endings),
        }
    }

    fn add_anchored(&self, approach: Approach, endings: &mut Vec<Ending>) {
        let key = self.key_to_beat(approach, 0.0);
        endings.extend(approach.walks.iter().map(|walk| Ending {
            place: walk.place,
            budget: self.budget_of(key - self.context.scale.key(walk.cost)),
        }));
    }

    fn add_departing(&self, approach: Approach, elapsed_min: f64, endings: &mut Vec<Ending>) {
        let RideContext { network, settings, scale, .. } = self.context;
        let minute_key = scale.key(Cost::minutes(1.0));
        let waiting_key = scale.key(network.waiting());
        let last_delay_min = elapsed_min + f64::from(self.frame.pace.minutes - 1);
        let whole_key = self.key_to_beat(approach, last_delay_min) - waiting_key * elapsed_min;
        // Twice the grace, so that rounding cannot drop a run that the grace just catches.
        let grace_min = 2.0 * GRACE_MIN;
        endings.extend(approach.walks.iter().map(|walk| {
            let ready_min = settings.time.minutes() + elapsed_min + walk.cost.time;
            let key = whole_key - scale.key(walk.cost) + waiting_key * grace_min;
            let budget = Budget {
                key,
                untimed_key: key + minute_key * ready_min,
                latest_min: -ready_min - settings.margin_min + grace_min,
            };
            Ending { place: walk.place, budget }
        }));
    }

    /// Each place must serve any traveller, so it takes the worst ticket and surcharge. One who
    /// departs may come at any time, so then no trip bounds another.
    fn add_everywhere(&self, endings: &mut Vec<Ending>) {
        let RideContext { index, places, scale, .. } = self.context;
        let surcharge_key =
            index.surcharges.iter().map(|&cost| scale.key(cost)).fold(0.0, f64::max);
        let worst_key = |place: Place| {
            let here = [PlaceWalk { place, cost: Cost::ZERO }];
            let keys = index.fares.held_at_first().map(|ticket| {
                self.key_to_beat(Approach { ticket, ..Approach::on_foot(&here) }, 0.0)
            });
            keys.fold(0.0, f64::max) + surcharge_key
        };
        endings.extend((0..places.count() as Place).map(|place| {
            let key = if self.frame.is_anchored() { worst_key(place) } else { f64::INFINITY };
            Ending { place, budget: self.budget_of(key) }
        }));
    }

    /// The key of the cheapest known trip that serves every delay up to this one. It is raised a
    /// little, so that rounding cannot drop a trip that ties with it.
    #[inline]
    fn key_to_beat(&self, approach: Approach, longest_delay_min: f64) -> f64 {
        let keys = ends(self.far, self.context, approach).filter_map(|end| {
            let best = end.bag.front.serving(end.needed_at(longest_delay_min)).last()?;
            Some(best.value + self.context.scale.key(end.more))
        });
        let key = keys.fold(f64::INFINITY, f64::min);
        key + SLACK + RELATIVE_SLACK * key.abs()
    }

    /// A budget on the key alone. On the way out, the margin before the first run takes its share.
    #[inline]
    fn budget_of(&self, key: f64) -> Budget {
        let RideContext { network, settings, scale, direction, .. } = self.context;
        let margin_key = match direction {
            Direction::Inward => scale.key(network.waiting()) * settings.margin_min,
            Direction::Outward => 0.0,
        };
        Budget { key: key - margin_key, untimed_key: f64::INFINITY, latest_min: self.frame.end_min }
    }
}
