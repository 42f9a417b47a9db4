//! Trips from everywhere to one destination, by backward searches.

use super::Router;
use super::basis::Basis;
use super::searches::{Searches, tree_for};
use crate::network::{Cost, InterchangeId, ModeId, NodeId, Settings};
use crate::routing::graph::Direction;
use crate::routing::heuristic::passes;
use crate::routing::lots::Lot;
use crate::routing::places::PlaceWalk;
use crate::routing::scale::Scale;
use crate::routing::transit::{Boarding, Held};
use crate::routing::trip::{Passage, Trip, TripKind};
use std::sync::Arc;

/// A trip in brief.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Way {
    pub kind: TripKind,
    pub parked: Option<(ModeId, NodeId)>,
    /// `None` in the street.
    pub lot: Option<InterchangeId>,
    pub cost: Cost,
    /// Of its time, the minutes at the wheel.
    pub drive_min: f64,
}

/// A trip's rides, each by its quickest line.
pub type Rides = Arc<[Passage]>;

/// The choice that a trip makes: its kind, and where it leaves which vehicle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Winner {
    pub kind: TripKind,
    pub mode: Option<ModeId>,
    pub lot: Option<InterchangeId>,
}

impl Way {
    pub fn winner(&self) -> Winner {
        Winner { kind: self.kind, mode: self.parked.map(|(mode, _)| mode), lot: self.lot }
    }

    pub fn of(trip: &Trip) -> Self {
        Self {
            kind: trip.kind,
            parked: trip.parked(),
            lot: trip.lot(),
            cost: trip.cost,
            drive_min: trip.columns()[0].time,
        }
    }

    fn unmotorised(kind: TripKind, cost: Cost) -> Self {
        Self { kind, parked: None, lot: None, cost, drive_min: 0.0 }
    }

    /// The first among equals.
    pub fn cheapest(ways: impl IntoIterator<Item = Self>, scale: &Scale) -> Option<Self> {
        ways.into_iter().min_by_key(|way| scale.rank(way.cost))
    }
}

/// An origin, with its walks to the places near it.
pub struct Start {
    pub node: NodeId,
    walks: Vec<PlaceWalk>,
}

/// A boarding, with its cost and rides once they are asked for.
type Onward = (Boarding, Option<(Cost, Rides)>);

pub struct Inflow<'a> {
    searches: &'a mut Searches,
    basis: Basis,
    /// Every way on from where a vehicle can be left, its parking included.
    pub endings: Vec<Way>,
    /// The rides of the park-and-ride endings, which come first.
    pub ending_rides: Vec<Rides>,
    /// For each place: the cheapest boarding with no ticket in hand.
    boardings: Vec<Option<Onward>>,
    /// For each drive tree that is grown, its position and its ends.
    grown: Vec<(usize, Vec<Way>)>,
}

impl Router {
    pub fn start(&mut self, settings: &Settings, node: NodeId) -> Start {
        self.basis = None;
        Start { node, walks: self.searches.first_walks(settings, node) }
    }

    /// With `is_screened`, park-and-ride trips keep to the thresholds, with k = all.
    pub fn inflow(&mut self, settings: &Settings, destination: NodeId, is_screened: bool) -> Inflow<'_> {
        self.basis = None;
        let basis = Basis::toward(&mut self.searches, settings.clone(), destination);
        let mut inflow = Inflow {
            searches: &mut self.searches,
            basis,
            endings: Vec::new(),
            ending_rides: Vec::new(),
            boardings: Vec::new(),
            grown: Vec::new(),
        };
        inflow.add_endings(is_screened);
        inflow
    }
}

impl Inflow<'_> {
    pub fn scale(&self) -> Scale {
        self.basis.scale
    }

    fn add_endings(&mut self, is_screened: bool) {
        let Self { searches, basis, endings, ending_rides, .. } = self;
        let (prepared, settings) = (Arc::clone(&searches.prepared), &basis.settings);
        let network = &prepared.network;
        let vehicles = || prepared.vehicles.iter().filter(|vehicle| settings.allows(vehicle.mode));
        let lots: Vec<Lot> = vehicles()
            .flat_map(|vehicle| {
                vehicle.lots.iter().filter_map(|&lot| Lot::new(network, lot, vehicle.mode, settings.depart))
            })
            .collect();
        let ending = |kind: TripKind, lot: &Lot, cost: Cost| Way {
            kind,
            parked: Some((lot.mode, network[lot.interchange].node)),
            lot: Some(lot.interchange),
            cost,
            drive_min: 0.0,
        };
        let passing = basis
            .near_destination
            .iter()
            .filter(|near| passes(&prepared, settings, near.0, settings.screen.at_destination()));
        searches.search_from_everywhere(
            basis,
            &if is_screened { passing.map(|near| near.1).collect() } else { basis.last_stops.clone() },
        );
        for lot in lots
            .iter()
            .filter(|lot| !is_screened || passes(&prepared, settings, lot.interchange, settings.screen.at_origin()))
        {
            let Some(boarding) = lot.boarding(basis.context(&prepared), &searches.transit) else { continue };
            let (riding, rides) = searches.riding(basis, boarding);
            ending_rides.push(rides);
            endings.push(ending(
                TripKind::ParkAndRide,
                lot,
                lot.leg(network, settings.depart, Some(boarding.mode)).cost + riding,
            ));
        }
        if is_screened {
            searches.search_from_everywhere(basis, &basis.last_stops);
        }
        let walks = &searches.to_destination;
        endings.extend(lots.iter().filter_map(|lot| {
            Some(ending(TripKind::Drive, lot, lot.parking_cost + walks.cost(network[lot.interchange].node)?))
        }));
        for vehicle in vehicles() {
            endings.extend(walks.reached().iter().filter_map(|&(node, walk)| {
                Some(Way {
                    kind: TripKind::Drive,
                    parked: Some((vehicle.mode, node)),
                    lot: None,
                    cost: vehicle.street_parking(network, node)? + walk,
                    drive_min: 0.0,
                })
            }));
        }
        let boarding = |place: u32| {
            searches.transit.best_boarding(
                basis.context(&prepared),
                [PlaceWalk { place, cost: Cost::ZERO }].iter(),
                Held::new(None),
                |_| 0.0,
            )
        };
        self.boardings =
            (0..prepared.places.count() as u32).map(|place| boarding(place).map(|own| (own, None))).collect();
    }

    /// Makes [`Self::driving`] give the cheapest of the endings that are `wanted`.
    pub fn drive_to(&mut self, wanted: impl Fn(&Way) -> bool) {
        let Searches { prepared, drives, .. } = &mut *self.searches;
        self.grown.clear();
        for (position, (vehicle, slot)) in prepared.vehicles.iter().zip(drives).enumerate() {
            let ends: Vec<Way> = self
                .endings
                .iter()
                .filter(|way| way.parked.is_some_and(|parked| parked.0 == vehicle.mode) && wanted(way))
                .copied()
                .collect();
            if !ends.is_empty() {
                let roots = ends.iter().filter_map(|way| Some((way.parked?.1, way.cost)));
                tree_for(slot, vehicle, &prepared.network).grow_toward(
                    &prepared.network,
                    roots,
                    &self.basis.scale,
                    self.basis.settings.depart,
                );
                self.grown.push((position, ends));
            }
        }
    }

    pub fn driving(&mut self, origin: NodeId) -> Option<Way> {
        let ways = self.grown.iter().filter_map(|(position, ends)| {
            let (end, cost) = self.searches.drives[*position].as_mut()?.end(origin)?;
            Some(Way { cost, drive_min: cost.time - ends[end].cost.time, ..ends[end] })
        });
        Way::cheapest(ways, &self.basis.scale)
    }

    fn riding_from(&mut self, place: u32) -> Option<&(Cost, Rides)> {
        let (boarding, cost) = self.boardings[place as usize].as_mut()?;
        Some(cost.get_or_insert_with(|| self.searches.riding(&self.basis, *boarding)))
    }

    pub fn transit(&mut self, start: &Start) -> Option<(Way, Rides)> {
        let keyed = start.walks.iter().filter_map(|walk| {
            Some((self.basis.scale.key(walk.cost) + self.boardings[walk.place as usize].as_ref()?.0.key, walk))
        });
        let (_, walk) = keyed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let (riding, rides) = self.riding_from(walk.place)?;
        Some((Way::unmotorised(TripKind::Transit, walk.cost + *riding), Arc::clone(rides)))
    }

    pub fn walking(&self, origin: NodeId) -> Option<Way> {
        let cost = self.searches.to_destination.cost(origin).filter(|_| !self.basis.settings.must_park)?;
        Some(Way::unmotorised(TripKind::Walk, cost))
    }

    /// The cheapest of [`Self::driving`], transit and walking.
    pub fn best(&mut self, start: &Start) -> Option<Way> {
        Way::cheapest(
            [self.driving(start.node), self.transit(start).map(|(way, _)| way), self.walking(start.node)]
                .into_iter()
                .flatten(),
            &self.basis.scale,
        )
    }

    /// The cheapest way on, by rides or on foot, for one who has parked at this stop with no ticket; and whether it rides.
    pub fn onward_from(&mut self, stop: NodeId) -> Option<(f64, bool)> {
        let (context, scale) = (self.basis.context(&self.searches.prepared), &self.basis.scale);
        let near =
            context.walks.around(context.places.number(stop), Direction::Outward, self.basis.settings.change_walk_min);
        let riding =
            near.filter_map(|walk| Some(scale.key(walk.cost) + self.boardings[walk.place as usize].as_ref()?.0.key));
        let walking = self.searches.to_destination.cost(stop).map(|walk| (scale.key(walk), false));
        walking.into_iter().chain(riding.map(|key| (key, true))).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// The transit trip from every node. Walks spread back from the stops, the best placed first.
    pub fn transit_from_everywhere(&mut self) -> Vec<Option<Way>> {
        let (prepared, scale) = (Arc::clone(&self.searches.prepared), self.basis.scale);
        let mut stops: Vec<(NodeId, Cost)> = prepared
            .places
            .nodes
            .iter()
            .zip(0..)
            .filter_map(|(&node, place)| Some((node, self.riding_from(place)?.0)))
            .collect();
        stops.retain(|_| !self.basis.settings.must_park);
        stops.sort_by(|a, b| scale.key(a.1).total_cmp(&scale.key(b.1)));
        // For each node: the cheapest trip and the one with the shortest walk, each as its key and its walk's minutes.
        let mut marks = vec![[(f64::INFINITY, f64::INFINITY); 2]; prepared.network.nodes.len()];
        let mut ways = vec![None; marks.len()];
        for (stop, riding) in stops {
            self.searches.short_walk.grow_while(
                &prepared.walk_graph,
                stop,
                Direction::Inward,
                self.basis.settings.max_walk_min,
                |node, walk| {
                    let (own, [cheapest, nearest]) = ((scale.key(walk + riding), walk.time), &mut marks[node.index()]);
                    let is_outdone = [*cheapest, *nearest].iter().any(|mark| mark.0 <= own.0 && mark.1 <= own.1);
                    if own.0 < cheapest.0 {
                        (*cheapest, ways[node.index()]) =
                            (own, Some(Way::unmotorised(TripKind::Transit, walk + riding)));
                    }
                    *nearest = if own.1 < nearest.1 { own } else { *nearest };
                    // Only where a walk's cost goes by its time is all beyond an outdone node outdone too.
                    !(is_outdone && prepared.walk_graph.is_uniform)
                },
            );
        }
        ways
    }
}
