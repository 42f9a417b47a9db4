//! Every trip that is the best for some weighting.
//!
//! A trip's total is linear in the weights, so the least total is concave, and the known trips cut
//! the weight triangle into convex cells. If the router finds nothing cheaper at any cell's corner,
//! there is nothing cheaper anywhere: the result is exact.
//!
//! When departing on the timetable, the drive's path is chosen before the run, and the least total
//! is not quite concave. The search still ends, since each trip that it takes is a new one of
//! finitely many.

use super::inquiry::{Inquiry, departs_on_timetable};
use super::pairs::Routers;
use crate::error::Error;
use crate::network::{Cost, Settings, Weights, geometry};
use crate::progress::Progress;
use crate::routing::{Trip, TripSummary};
use crate::tolerance::SLACK;
use rustc_hash::FxHashSet;

/// Weights that sum to 1.
pub type Corner = [f64; 3];

const TRIANGLE: [Corner; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// A cell smaller than this share of the triangle is a line or a point, blurred by rounding.
const SMALLEST_SHARE: f64 = 1e-14;
/// A trip is new only if it is cheaper by this share, so that rounding cannot prolong the search.
const LEAST_GAIN: f64 = 1e-10;
/// Corners that round to the same of so many steps along each weight are asked about once.
const CORNER_STEPS: f64 = 1e13;

pub struct Region {
    pub trip: Trip,
    /// The weights at which it wins.
    pub cell: Vec<Corner>,
    /// Trips that differ only in their streets share a group. The widest group is 0.
    pub group: usize,
}

pub struct Tradeoffs {
    /// The quickest first.
    pub regions: Vec<Region>,
    /// Whether it is certain that no trip is missing.
    pub is_complete: bool,
}

fn total(corner: Corner, cost: Cost) -> f64 {
    Weights::from_parts(corner).of(cost)
}

/// The part of a convex polygon where `cost` is no dearer than `other`.
fn clipped(polygon: &[Corner], cost: Cost, other: Cost) -> Vec<Corner> {
    geometry::clipped(polygon, |corner| total(corner, cost - other))
}

impl Region {
    /// Of the whole triangle.
    pub fn share(&self) -> f64 {
        let fan = self.cell.windows(2).map(|edge| {
            let [a, b] = [edge[0], edge[1]]
                .map(|corner| [corner[0] - self.cell[0][0], corner[1] - self.cell[0][1]]);
            a[0] * b[1] - a[1] * b[0]
        });
        fan.sum::<f64>().abs()
    }

    /// Weights well inside its cell.
    pub fn middle(&self) -> Weights {
        Weights::from_parts([0, 1, 2].map(|part| {
            self.cell.iter().map(|corner| corner[part]).sum::<f64>() / self.cell.len() as f64
        }))
    }
}

impl Tradeoffs {
    pub fn new(inquiry: &Inquiry, progress: &Progress) -> Result<Self, Error> {
        inquiry.check_ends()?;
        let is_complete = !departs_on_timetable(&inquiry.settings);
        let inquiry = &inquiry.without_window();
        progress.begin("Subdividing the weights", 0)?;
        let routers = Routers::new(&inquiry.prepared);
        let mut found = Self { regions: Vec::new(), is_complete };
        let mut asked = FxHashSet::default();
        let mut corners = TRIANGLE.to_vec();
        while !corners.is_empty() {
            let ask = |router: &mut _, corner: &Corner| {
                let weights = Weights::from_parts(*corner);
                inquiry.ask(router, &Settings { weights, ..inquiry.settings.clone() })
            };
            for (trip, corner) in routers.map(&corners, progress, ask)?.into_iter().zip(corners) {
                if let Some(trip) = trip {
                    found.offer(trip, corner);
                }
            }
            let all = found.regions.iter().flat_map(|region| region.cell.iter().copied());
            corners = all
                .filter(|corner| {
                    asked.insert(corner.map(|part| (part * CORNER_STEPS).round() as i64))
                })
                .collect();
        }
        found.regions.retain(|region| region.share() > SMALLEST_SHARE);
        found.regions.sort_by(|a, b| a.trip.cost.time.total_cmp(&b.trip.cost.time));
        let weights = inquiry.settings.weights.normalised();
        for Region { trip, .. } in &mut found.regions {
            trip.total = weights.of(trip.cost);
            if let Some(back) = &mut trip.back {
                back.total = weights.of(back.cost);
            }
        }
        found.group();
        Ok(found)
    }

    /// Takes the trip if it beats all known ones at this corner.
    fn offer(&mut self, trip: Trip, corner: Corner) {
        let offered = total(corner, trip.cost);
        let least_gain = LEAST_GAIN * (1.0 + offered);
        let is_beaten = |known: &Region| offered < total(corner, known.trip.cost) - least_gain;
        if !self.regions.iter().all(is_beaten) {
            return;
        }
        let mut cell = TRIANGLE.to_vec();
        for known in &mut self.regions {
            cell = clipped(&cell, trip.cost, known.trip.cost);
            known.cell = clipped(&known.cell, known.trip.cost, trip.cost);
        }
        self.regions.push(Region { trip, cell, group: 0 });
    }

    fn group(&mut self) {
        let outline = |trip: &Trip| {
            let rides: Vec<_> =
                trip.rides().map(|(leg, ride)| (leg.from, leg.to, ride.mode)).collect();
            (TripSummary::of(trip).way(), rides)
        };
        let mut groups: Vec<(_, f64)> = Vec::new();
        for region in &self.regions {
            match groups.iter_mut().find(|(shared, _)| *shared == outline(&region.trip)) {
                Some((_, share)) => *share += region.share(),
                None => groups.push((outline(&region.trip), region.share())),
            }
        }
        groups.sort_by(|a, b| b.1.total_cmp(&a.1));
        for region in &mut self.regions {
            let own = outline(&region.trip);
            region.group = groups.iter().position(|(shared, _)| *shared == own).unwrap_or(0);
        }
    }

    /// For each group in order: its widest region, and the group's share of the triangle.
    pub fn groups(&self) -> Vec<(&Region, f64)> {
        let members =
            |group: usize| self.regions.iter().filter(move |region| region.group == group);
        let summary = |group: usize| {
            let widest = members(group).max_by(|a, b| a.share().total_cmp(&b.share()))?;
            Some((widest, members(group).map(Region::share).sum()))
        };
        (0..).map_while(summary).collect()
    }

    pub fn winner(&self, weights: Weights) -> Option<&Region> {
        let scale = crate::routing::scale::Scale::new(weights);
        self.regions.iter().min_by_key(|region| scale.rank(region.trip.cost))
    }

    /// The least and most share of one criterion between which the present winner's group holds, as
    /// its slider moves.
    pub fn holding_range(&self, weights: Weights, criterion: usize) -> Option<[f64; 2]> {
        let group = self.winner(weights)?.group;
        let [low, high] = [0.0, 1.0].map(|share| weights.with_share(criterion, share).parts());
        let span = |region: &Region| {
            let rail = self.regions.iter().fold(vec![low, high], |rail, other| {
                clipped(&rail, region.trip.cost, other.trip.cost)
            });
            let shares = rail.iter().map(|corner| corner[criterion]);
            Some([shares.clone().reduce(f64::min)?, shares.reduce(f64::max)?])
        };
        let spans: Vec<[f64; 2]> =
            self.regions.iter().filter(|region| region.group == group).filter_map(span).collect();
        let present = weights.normalised().parts()[criterion];
        let [mut least, mut most] = [present; 2];
        // A span may touch the range only through others, so each pass can bring in one more.
        for _pass in 0..spans.len() {
            for &[from, to] in &spans {
                if from <= most + SLACK && least <= to + SLACK {
                    least = least.min(from);
                    most = most.max(to);
                }
            }
        }
        Some([least, most])
    }
}
