//! One step of the heuristic, on the map.
#![cfg(feature = "gui")]

use super::Scene;
use super::basemap::Basemap;
use super::canvas::{Canvas, Extent, Pen, Position, distance};
use super::overlay::{self, Overlay};
use super::polylines::thin;
use super::roles::Role;
use crate::analysis::replay::{Replay, Search, Step, Stretch};
use crate::network::{Network, NodeId, Settings};
use crate::routing::Trip;

/// A link that spans fewer points than this is drawn straight.
const SHORTEST_BENT_POINTS: f32 = 12.0;

/// A step, of which `share` has been played.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub replay: &'a Replay,
    pub step: Step,
    pub share: f64,
}

impl Moment<'_> {
    /// What each interchange is known to be by now. One that is untested gives nothing away.
    pub fn roles(self, network: &Network) -> Vec<Role> {
        let Self { replay, step, share } = self;
        let untested = network.interchanges.iter().map(|site| {
            if site.parking.iter().any(|parking| replay.settings.allows(parking.mode)) {
                Role::Lot
            } else {
                Role::Stop
            }
        });
        let mut roles: Vec<Role> = untested.collect();
        for (number, search) in replay.searches.iter().enumerate() {
            let tests = replay.tests_by(step, number);
            let is_under_way =
                share < 1.0 && matches!(step, Step::Test { search, .. } if search == number);
            for test in &tests[..tests.len() - usize::from(is_under_way)] {
                let known = &mut roles[test.interchange.index()];
                *known = (*known).max(match (test.rank, search.mode) {
                    (Some(_), Some(_)) => Role::InOriginSet,
                    (Some(_), None) => Role::InDestinationSet,
                    (None, _) if *known >= Role::Lot => Role::RejectedLot,
                    (None, _) => Role::RejectedStop,
                });
            }
        }
        let winner = replay.trip(step).filter(|_| matches!(step, Step::Winner | Step::Check));
        for (trip, role) in [(self.optimum(), Role::Optimum), (winner, Role::Chosen)] {
            if let Some(lot) = trip.and_then(Trip::lot) {
                roles[lot.index()] = role;
            }
        }
        roles
    }

    /// What the step's search covers in the end; after the searches, the ends and both shortlists.
    pub fn extent(self, network: &Network, basemap: &Basemap) -> Extent {
        let replay = self.replay;
        let at = |node: NodeId| basemap.nodes[node.index()];
        let Settings { from, to, .. } = replay.settings;
        let mut sites = Vec::new();
        let ends = if let Some(number) = Replay::search_of(self.step) {
            let search = &replay.searches[number];
            sites.extend(search.tests.iter().map(|test| test.interchange));
            [if search.mode.is_some() { from } else { to }, None]
        } else {
            sites.extend(replay.searches.iter().flat_map(Search::shortlist));
            [from, to]
        };
        let ends = ends.into_iter().flatten().map(|spot| spot.node);
        let nodes = ends.chain(sites.into_iter().map(|site| network[site].node));
        let [width, height] = basemap.extent.size();
        Extent::of(nodes.map(at)).grown(width.max(height) / 100.0)
    }

    fn optimum(&self) -> Option<&Trip> {
        self.replay.answer.missed_optimum().filter(|_| self.step == Step::Check)
    }

    /// The interchange under test.
    fn tested(self, network: &Network) -> Option<NodeId> {
        let Step::Test { search, test } = self.step else { return None };
        Some(network[self.replay.searches[search].tests[test].interchange].node)
    }
}

/// `usual` gives the ends, and what the window covers or points at.
pub fn draw(canvas: &mut dyn Canvas, scene: Scene, usual: Overlay, moment: Moment) {
    let Moment { replay, step, share } = moment;
    let current = Replay::search_of(step);
    // On a city, a finished search would blot out the lines.
    let finished =
        if scene.basemap.is_dense { 0 } else { current.unwrap_or(replay.searches.len()) };
    for search in &replay.searches[..finished] {
        spread(canvas, scene, search, search.reach, 0.22);
    }
    if let Some((search, [from, to])) = current.zip(replay.reach_during(step)) {
        spread(canvas, scene, &replay.searches[search], from + share * (to - from), 0.85);
    }
    let roles = moment.roles(scene.network);
    let spotlight = moment.tested(scene.network).or(usual.spotlight);
    let overlay = Overlay {
        trip: replay.trip(step),
        optimum: moment.optimum(),
        roles: &roles,
        spotlight,
        ..usual
    };
    overlay::draw(canvas, scene, overlay);
}

/// The streets that a search has run along, up to a generalized cost.
fn spread(canvas: &mut dyn Canvas, scene: Scene, search: &Search, reach: f64, strength: f32) {
    let Scene { network, basemap, camera, palette, .. } = scene;
    let paint = palette
        .land
        .toward(if search.mode.is_some() { palette.accent } else { palette.last_stop }, strength);
    let pen = Pen::solid(
        paint,
        if basemap.shows_detail(camera, overlay::STOPS_SHOWN_UP_TO_M) { 3.5 } else { 1.6 },
    );
    let in_view = camera.canvas().grown(100.0);
    let mut points = Vec::new();
    for &Stretch { link, totals: [start, end] } in
        search.stretches.iter().take_while(|next| next.totals[0] <= reach)
    {
        let ends =
            [link.tail(network), link.head(network)].map(|node| overlay::position(scene, node));
        if !Extent::of(ends).touches(&in_view) {
            continue;
        }
        if distance(ends[0], ends[1]) < SHORTEST_BENT_POINTS {
            points.clear();
            points.extend(ends);
        } else {
            let flat: Vec<Position> =
                network.link_polyline(link.link()).iter().map(|&at| basemap.flatten(at)).collect();
            thin(&flat, camera, &mut points);
            if link.is_reversed() {
                points.reverse();
            }
        }
        if end > reach {
            shorten(&mut points, ((reach - start) / (end - start)) as f32);
        }
        canvas.stroke(&points, pen);
    }
}

/// Keeps the first `share` of a polyline's length.
fn shorten(points: &mut Vec<Position>, share: f32) {
    let mut left = share * points.windows(2).map(|pair| distance(pair[0], pair[1])).sum::<f32>();
    for end in 1..points.len() {
        let (from, to) = (points[end - 1], points[end]);
        let length = distance(from, to);
        if length > left {
            points[end] = [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * left / length);
            return points.truncate(end + 1);
        }
        left -= length;
    }
}
