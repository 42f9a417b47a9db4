//! Every trip that is the best for some weighting.
//!
//! A trip's total is linear in the weights, so the least total is concave, and the known trips cut the
//! weight triangle into convex cells. If the router finds nothing cheaper at any cell's corner, there is
//! nothing cheaper anywhere: the result is exact.

use super::inquiry::Inquiry;
use super::pairs::Routers;
use crate::error::Error;
use crate::network::{Cost, Settings, Weights, geometry};
use crate::progress::Progress;
use crate::routing::{Trip, Way};
use rustc_hash::FxHashSet;

/// Weights that sum to 1.
pub type Corner = [f64; 3];

const TRIANGLE: [Corner; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// A cell smaller than this share of the triangle is a line or a point, blurred by rounding.
const SMALLEST_SHARE: f64 = 1e-14;

pub struct Route {
    pub trip: Trip,
    /// The weights at which it wins.
    pub cell: Vec<Corner>,
    /// Trips that differ only in their streets share a group. The widest group is 0.
    pub group: usize,
}

pub struct Tradeoffs {
    /// The quickest first.
    pub routes: Vec<Route>,
}

fn total(corner: Corner, cost: Cost) -> f64 {
    Weights::from_parts(corner).of(cost)
}

/// The part of a convex polygon where `own` is no dearer than `other`.
fn clipped(polygon: &[Corner], own: Cost, other: Cost) -> Vec<Corner> {
    geometry::clipped(polygon, |corner| total(corner, own - other))
}

impl Route {
    /// Of the whole triangle.
    pub fn share(&self) -> f64 {
        let fan = self.cell.windows(2).map(|edge| {
            let [a, b] = [edge[0], edge[1]].map(|corner| [corner[0] - self.cell[0][0], corner[1] - self.cell[0][1]]);
            a[0] * b[1] - a[1] * b[0]
        });
        fan.sum::<f64>().abs()
    }

    /// Weights well inside its cell.
    pub fn middle(&self) -> Weights {
        Weights::from_parts(
            [0, 1, 2].map(|part| self.cell.iter().map(|corner| corner[part]).sum::<f64>() / self.cell.len() as f64),
        )
    }
}

impl Tradeoffs {
    pub fn new(inquiry: &Inquiry, progress: &Progress) -> Result<Self, Error> {
        inquiry.check_ends()?;
        progress.begin("Subdividing the weights", 0)?;
        let routers = Routers::new(&inquiry.prepared);
        let (mut found, mut asked) = (Self { routes: Vec::new() }, FxHashSet::default());
        let mut corners = TRIANGLE.to_vec();
        while !corners.is_empty() {
            let ask = |router: &mut _, corner: &Corner| {
                inquiry.ask(router, &Settings { weights: Weights::from_parts(*corner), ..inquiry.settings.clone() })
            };
            for (trip, corner) in routers.map(&corners, progress, ask)?.into_iter().zip(corners) {
                trip.into_iter().for_each(|trip| found.offer(trip, corner));
            }
            let all = found.routes.iter().flat_map(|route| route.cell.iter().copied());
            corners = all.filter(|corner| asked.insert(corner.map(|part| (part * 1e13).round() as i64))).collect();
        }
        found.routes.retain(|route| route.share() > SMALLEST_SHARE);
        found.routes.sort_by(|a, b| a.trip.cost.time.total_cmp(&b.trip.cost.time));
        found
            .routes
            .iter_mut()
            .for_each(|route| route.trip.total = inquiry.settings.weights.normalised().of(route.trip.cost));
        found.group();
        Ok(found)
    }

    /// Takes the trip if it beats all known ones at this corner.
    fn offer(&mut self, trip: Trip, corner: Corner) {
        let own = total(corner, trip.cost);
        if self.routes.iter().all(|known| own < total(corner, known.trip.cost) - 1e-10 * (1.0 + own)) {
            let cell =
                self.routes.iter().fold(TRIANGLE.to_vec(), |cell, known| clipped(&cell, trip.cost, known.trip.cost));
            self.routes.iter_mut().for_each(|known| known.cell = clipped(&known.cell, known.trip.cost, trip.cost));
            self.routes.push(Route { trip, cell, group: 0 });
        }
    }

    fn group(&mut self) {
        let outline = |trip: &Trip| {
            (Way::of(trip).winner(), trip.rides().map(|(leg, ride)| (leg.from, leg.to, ride.mode)).collect::<Vec<_>>())
        };
        let mut groups: Vec<(_, f64)> = Vec::new();
        for route in &self.routes {
            match groups.iter_mut().find(|(own, _)| *own == outline(&route.trip)) {
                Some((_, share)) => *share += route.share(),
                None => groups.push((outline(&route.trip), route.share())),
            }
        }
        groups.sort_by(|a, b| b.1.total_cmp(&a.1));
        self.routes.iter_mut().for_each(|route| {
            route.group = groups.iter().position(|(own, _)| *own == outline(&route.trip)).unwrap_or(0)
        });
    }

    /// For each group in order: its widest route, and the group's share of the triangle.
    pub fn groups(&self) -> Vec<(&Route, f64)> {
        let members = |group: usize| self.routes.iter().filter(move |route| route.group == group);
        (0..)
            .map_while(|group| {
                Some((
                    members(group).max_by(|a, b| a.share().total_cmp(&b.share()))?,
                    members(group).map(Route::share).sum(),
                ))
            })
            .collect()
    }

    pub fn winner(&self, weights: Weights) -> Option<&Route> {
        let scale = crate::routing::scale::Scale::new(weights);
        self.routes.iter().min_by_key(|route| scale.rank(route.trip.cost))
    }

    /// The least and most share of one criterion between which the present winner's group holds, as its slider moves.
    pub fn holding_range(&self, weights: Weights, criterion: usize) -> Option<[f64; 2]> {
        let group = self.winner(weights)?.group;
        let [low, high] = [0.0, 1.0].map(|share| weights.with_share(criterion, share).parts());
        let span = |route: &Route| {
            let rail = self
                .routes
                .iter()
                .fold(vec![low, high], |rail, other| clipped(&rail, route.trip.cost, other.trip.cost));
            let shares = rail.iter().map(|corner| corner[criterion]);
            Some([shares.clone().reduce(f64::min)?, shares.reduce(f64::max)?])
        };
        let spans: Vec<[f64; 2]> = self.routes.iter().filter(|route| route.group == group).filter_map(span).collect();
        let widen = |held: [f64; 2], span: &[f64; 2]| {
            if span[0] <= held[1] + 1e-9 && held[0] <= span[1] + 1e-9 {
                [held[0].min(span[0]), held[1].max(span[1])]
            } else {
                held
            }
        };
        Some(spans.iter().fold([weights.normalised().parts()[criterion]; 2], |held, _| spans.iter().fold(held, widen)))
    }
}
