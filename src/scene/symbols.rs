//! Which interchanges and stops get a symbol, and how large.

use super::Scene;
use super::canvas::Position;
use super::overlay::{Overlay, STOPS_SHOWN_UP_TO_M, position};
use super::roles::{Look, Role};
use crate::network::{Interchange, NodeId};
use rustc_hash::FxHashMap;

/// Beyond this many metres a point, even a sparse map's lesser symbols shrink.
const FAR_M: f64 = 25.0;
/// With more lots than this in view, a lot gives way to a larger one close by.
const MOST_LOTS_UNTHINNED: usize = 40;

#[derive(Clone, Copy)]
pub struct Symbol {
    pub role: Role,
    pub look: Look,
    pub node: NodeId,
    pub at: Position,
    /// 1 for the role's usual radius.
    pub size: f32,
    spaces: f64,
}

impl Symbol {
    pub fn radius(&self) -> f32 {
        self.role.radius() * self.size
    }

    fn is_lesser_lot(&self) -> bool {
        matches!(self.role, Role::Lot | Role::RejectedLot | Role::UnusableLot | Role::InOriginSet)
    }
}

/// The symbols in view, least prominent first.
pub fn in_view(scene: Scene, overlay: Overlay) -> Vec<Symbol> {
    let Scene { network, basemap, camera, layers, .. } = scene;
    let shows_stops = basemap.shows_detail(camera, STOPS_SHOWN_UP_TO_M);
    let is_far = basemap.is_in_metres && camera.units_per_point > FAR_M;
    let is_crowded = |role: Role| overlay.roles.iter().filter(|&&other| other == role).count() > 12;
    let crowded =
        [Role::InOriginSet, Role::InDestinationSet].map(|role| is_crowded(role).then_some(role));
    let in_view = camera.canvas().grown(12.0);
    let sites = network
        .interchanges
        .iter()
        .zip(overlay.roles)
        .filter(|&(_, &role)| role != Role::Absent)
        .map(|(site, &role)| (site.node, role, Some(site)));
    let mut is_site = vec![false; if basemap.is_dense { 0 } else { network.nodes.len() }];
    sites.clone().filter(|_| !basemap.is_dense).for_each(|(node, ..)| is_site[node.index()] = true);
    let plain = (0..is_site.len())
        .filter(|&node| !is_site[node])
        .map(|node| (NodeId::new(node), Role::Stop, None));
    let shows_plain_stops = shows_stops && (scene.thematic.is_none() || !is_far);
    let wanted = sites.chain(plain).filter(|&(_, role, _)| {
        role >= Role::Optimum || (layers.interchanges && (shows_plain_stops || role >= Role::Lot))
    });
    // From afar, a crowd of stops round the destination would hide the trip's end.
    let hides_last_stops =
        crowded[1].is_some() && !basemap.shows_detail(camera, 2.0 * STOPS_SHOWN_UP_TO_M);
    let sized = wanted
        .filter(|&(_, role, _)| role != Role::InDestinationSet || !hides_last_stops)
        .map(|(node, role, site)| {
            let is_small = crowded.contains(&Some(role))
                || ((!shows_stops || is_far) && role < Role::InDestinationSet);
            Symbol {
                role,
                look: site
                    .filter(|_| role >= Role::Lot)
                    .map(|site| look(scene, overlay, site))
                    .unwrap_or_default(),
                node,
                at: position(scene, node),
                size: if is_small { if shows_stops { 0.75 } else { 0.55 } } else { 1.0 },
                spaces: site
                    .iter()
                    .flat_map(|site| &site.parking)
                    .filter_map(|parking| parking.capacity)
                    .sum(),
            }
        });
    let mut symbols: Vec<Symbol> = sized.filter(|symbol| in_view.holds(symbol.at)).collect();
    if symbols.iter().filter(|symbol| symbol.is_lesser_lot()).count() > MOST_LOTS_UNTHINNED {
        thin_lots(&mut symbols, if shows_stops { 10.0 } else { 36.0 });
    }
    merge_stations(scene, &mut symbols);
    symbols.sort_by_key(|symbol| symbol.role);
    symbols
}

/// A station keeps its lots, and one symbol for all its stops: the most prominent, at its main stop
/// among equals.
fn merge_stations(scene: Scene, symbols: &mut Vec<Symbol>) {
    let main_stop = |symbol: &Symbol| scene.basemap.transit.main_stop(symbol.node);
    let rank = |symbol: &Symbol| (symbol.role, main_stop(symbol) == symbol.node, symbol.node);
    let mut best = FxHashMap::default();
    for symbol in symbols.iter() {
        let known = best.entry(main_stop(symbol)).or_insert(rank(symbol));
        *known = rank(symbol).max(*known);
    }
    symbols.retain(|symbol| {
        !matches!(symbol.role, Role::Stop | Role::RejectedStop | Role::InDestinationSet)
            || best[&main_stop(symbol)] == rank(symbol)
    });
}

fn look(scene: Scene, overlay: Overlay, site: &Interchange) -> Look {
    let mut on_trips =
        overlay.trip.into_iter().chain(overlay.optimum).filter_map(|trip| trip.parked());
    let is_drop_off = |mode| scene.network.road_mode(mode) != mode;
    let mut offered = site
        .parking
        .iter()
        .map(|parking| parking.mode)
        .filter(|&mode| !overlay.modes_off.contains(mode))
        .peekable();
    Look {
        is_proposed: site.is_proposed,
        is_drop_off: match on_trips.find(|&(_, node)| node == site.node) {
            Some((mode, _)) => is_drop_off(mode),
            None => offered.peek().is_some() && offered.all(is_drop_off),
        },
    }
}

/// Keeps lots `spacing` points apart: the shortlisted first, then the real, then the largest.
fn thin_lots(symbols: &mut Vec<Symbol>, spacing: f32) {
    let rank = |symbol: &Symbol| (symbol.role < Role::InOriginSet, symbol.look.is_proposed);
    symbols.sort_by(|a, b| rank(a).cmp(&rank(b)).then(b.spaces.total_cmp(&a.spaces)));
    let mut kept: Vec<Position> = Vec::new();
    symbols.retain(|symbol| {
        if !symbol.is_lesser_lot() {
            return true;
        }
        let is_clear = kept
            .iter()
            .all(|other| (other[0] - symbol.at[0]).hypot(other[1] - symbol.at[1]) >= spacing);
        kept.extend(is_clear.then_some(symbol.at));
        is_clear || (symbol.role == Role::InOriginSet && symbol.size == 1.0)
    });
}
