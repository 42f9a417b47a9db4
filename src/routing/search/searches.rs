//! A router's search memory: its trees of the streets, and its last searches for rides.

use super::lots::{Lot, ReachedLot, open_lots};
use super::query::{Pass, Query};
use super::trees::{Drives, Walks};
use crate::network::{Cost, ModeId, NodeId, Settings, Spot, Timing};
use crate::routing::prepared::Prepared;
use crate::routing::rides::{self, Approach, Boarding, Onward, RideSearch, Wanted};
use crate::routing::streets::places::PlaceWalk;
use std::sync::Arc;

/// Where a search for rides must reach.
#[derive(Clone, Copy)]
pub enum Reach<'a> {
    Everywhere,
    /// For travellers who have parked in these lots just when they say, or who set out on these
    /// walks.
    Only {
        lots: &'a [ReachedLot],
        on_foot: &'a [PlaceWalk],
    },
}

/// Which minutes a search for rides will be asked about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Minutes {
    /// The question's own time.
    One,
    WholeWindow,
}

/// What the last search of the way out was for.
struct SearchedOut {
    settings: Settings,
    last_stops: Vec<PlaceWalk>,
    lots: Vec<ReachedLot>,
}

/// What the last search of the way back was for.
#[derive(PartialEq)]
struct SearchedBack {
    settings: Settings,
    destination: Spot,
    /// With none, the search reached everywhere.
    origin: Option<Spot>,
}

struct TimedSearch {
    timing: Timing,
    search: Box<dyn RideSearch>,
}

pub struct Searches {
    pub prepared: Arc<Prepared>,
    pub walks: Walks,
    pub drives: Drives,
    /// By the half of the trip, as its direction. Each holds its last search.
    rides: [Option<TimedSearch>; 2],
    /// `None` where that search cannot be used again.
    searched_out: Option<SearchedOut>,
    searched_back: Option<SearchedBack>,
}

impl Searches {
    pub fn new(prepared: &Arc<Prepared>) -> Self {
        Self {
            prepared: Arc::clone(prepared),
            walks: Walks::new(prepared),
            drives: Drives::new(prepared),
            rides: [None, None],
            searched_out: None,
            searched_back: None,
        }
    }

    /// A half's search for rides, as it was last left.
    pub fn rides(&mut self, half: &Query) -> &mut dyn RideSearch {
        let timing = half.settings.timing;
        let slot = &mut self.rides[half.direction as usize];
        slot.take_if(|known| known.timing != timing);
        let new_search = || TimedSearch { timing, search: rides::new_search(timing) };
        &mut *slot.get_or_insert_with(new_search).search
    }

    /// Searches the way out, backward from `last_stops`.
    pub fn search_out(
        &mut self,
        query: &Query,
        last_stops: &[PlaceWalk],
        reach: Reach,
        minutes: Minutes,
    ) {
        match reach {
            Reach::Everywhere => {
                self.search_everywhere(query, last_stops, minutes);
                self.searched_out = None;
            }
            Reach::Only { lots, on_foot } => {
                let starts = lots.iter().map(|reached| (reached.lot, reached.parked().time));
                self.search_only(query, last_stops, starts, on_foot, minutes);
                self.searched_out = Some(SearchedOut {
                    settings: query.settings.clone(),
                    last_stops: last_stops.to_vec(),
                    lots: lots.to_vec(),
                });
            }
        }
    }

    /// Whether the last search of the way out was for this question, and for at least these stops
    /// and lots. The lots must be in the order that they had then.
    pub fn has_searched_out(
        &self,
        query: &Query,
        last_stops: &[PlaceWalk],
        lots: &[ReachedLot],
    ) -> bool {
        let Some(known) = &self.searched_out else { return false };
        let mut known_lots = known.lots.iter();
        let was_searched = |wanted: &ReachedLot| {
            known_lots.any(|known| known.lot == wanted.lot && known.drive == wanted.drive)
        };
        known.settings == query.settings
            && lots.iter().all(was_searched)
            && last_stops.iter().all(|stop| known.last_stops.contains(stop))
    }

    /// Searches the way back, unless that has just been done: to every lot and to the origin or,
    /// with no origin, everywhere.
    pub fn search_back(&mut self, query: &Query, back: &Query, origin: Option<Spot>) {
        let settings = query.settings.clone();
        let wanted = Some(SearchedBack { settings, destination: back.destination, origin });
        if self.searched_back == wanted {
            return;
        }
        let first_stops = self.stops_near_destination(back);
        if let Some(origin) = origin {
            let prepared = Arc::clone(&self.prepared);
            let on_foot = self.stops_near_origin(back, origin);
            let lots = open_lots(&prepared, &query.settings).map(|lot| (lot, 0.0));
            self.search_only(back, &first_stops, lots, &on_foot, Minutes::WholeWindow);
        } else {
            self.search_everywhere(back, &first_stops, Minutes::WholeWindow);
        }
        self.searched_back = wanted;
    }

    /// Searches a way back to these lots alone.
    pub fn search_back_to(&mut self, back: &Query, lots: &[Lot]) {
        let first_stops = self.stops_near_destination(back);
        let lots = lots.iter().map(|&lot| (lot, 0.0));
        self.search_only(back, &first_stops, lots, &[], Minutes::WholeWindow);
        self.searched_back = None;
    }

    /// `near` are the stops at the destination.
    fn search_everywhere(&mut self, half: &Query, near: &[PlaceWalk], minutes: Minutes) {
        let prepared = Arc::clone(&self.prepared);
        let is_averaged = minutes == Minutes::WholeWindow;
        self.rides(half).run(half.context(&prepared), near, Wanted::Everywhere, is_averaged);
    }

    /// Each lot has the minutes from the half's time until its traveller sets out from it.
    fn search_only(
        &mut self,
        half: &Query,
        near: &[PlaceWalk],
        lots: impl Iterator<Item = (Lot, f64)>,
        on_foot: &[PlaceWalk],
        minutes: Minutes,
    ) {
        let prepared = Arc::clone(&self.prepared);
        let context = half.context(&prepared);
        let approaches: Vec<(Approach, f64)> = lots
            .map(|(lot, elapsed_min)| (lot.approach(context), elapsed_min))
            .chain([(Approach::on_foot(on_foot), 0.0)])
            .collect();
        let is_averaged = minutes == Minutes::WholeWindow;
        self.rides(half).run(context, near, Wanted::Only(&approaches), is_averaged);
    }

    pub fn stops_near_destination(&mut self, half: &Query) -> Vec<PlaceWalk> {
        self.prepared.places.within(self.walks.at_destination(half)).collect()
    }

    /// None for a traveller who must park.
    pub fn stops_near_origin(&mut self, half: &Query, origin: Spot) -> Vec<PlaceWalk> {
        if half.settings.must_park {
            return Vec::new();
        }
        self.prepared.places.within(self.walks.at_origin(half, origin)).collect()
    }

    /// By this half's last search for rides, for a traveller who has been under way for
    /// `elapsed_min`.
    pub fn onward_from(&mut self, half: &Query, lot: &Lot, elapsed_min: f64) -> Onward {
        let prepared = Arc::clone(&self.prepared);
        let context = half.context(&prepared);
        self.rides(half).onward(context, lot.approach(context), elapsed_min)
    }

    /// See [`RideSearch::key_range`].
    pub fn key_range_at(&self, half: &Query, place: u32) -> [f64; 2] {
        match &self.rides[half.direction as usize] {
            Some(known) => known.search.key_range(half.context(&self.prepared), place),
            None => [f64::INFINITY; 2],
        }
    }

    /// By this half's last search for rides, for a traveller who walks to the first stop.
    pub fn onward_on_foot(&mut self, half: &Query, origin: Spot) -> Onward {
        let prepared = Arc::clone(&self.prepared);
        let walks = self.stops_near_origin(half, origin);
        self.rides(half).onward(half.context(&prepared), Approach::on_foot(&walks), 0.0)
    }

    /// The cheapest whole trip through a lot, by the last search of the way out.
    pub fn cheapest_from(
        &mut self,
        query: &Query,
        reached: &ReachedLot,
    ) -> Option<(Cost, Boarding)> {
        let back = reached.back?;
        let parked = reached.parked();
        let onward = self.onward_from(query, &reached.lot, parked.time);
        let (riding, &boarding) = onward.cheapest(parked.time)?;
        Some((parked + reached.escort + riding + back, boarding))
    }

    /// The lot with the cheapest whole trip; the first among equals.
    pub fn cheapest(
        &mut self,
        query: &Query,
        lots: &[ReachedLot],
    ) -> Option<(ReachedLot, Boarding)> {
        let mut least_key = f64::INFINITY;
        let mut best = None;
        for reached in lots {
            if query.scale.key(reached.parked()) < least_key
                && let Some((cost, boarding)) = self.cheapest_from(query, reached)
                && query.scale.key(cost) < least_key
            {
                least_key = query.scale.key(cost);
                best = Some((*reached, boarding));
            }
        }
        best
    }

    /// Walking between a node and the destination, both ways with a return; if that is within the
    /// limit.
    pub fn walks_to_destination(&mut self, query: &Query, node: NodeId) -> Option<Cost> {
        query.halves().map(|half| self.walks.at_destination(half).cost(node)).sum()
    }

    /// With a drop-off, what the driver's other journey in this half costs; else nothing. `None` if
    /// there is no road.
    pub fn escort(
        &mut self,
        half: &Query,
        origin: Spot,
        mode: ModeId,
        node: NodeId,
    ) -> Option<Cost> {
        if self.prepared.network[mode].drop_off_by.is_none() {
            return Some(Cost::ZERO);
        }
        self.drives.at_origin(Pass { half, is_escort: true }, origin, mode).cost(node)
    }
}
