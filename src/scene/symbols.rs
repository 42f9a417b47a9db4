//! Which interchanges and stops get a symbol, and how large.

use super::Scene;
use super::canvas::{Position, distance};
use super::overlay::{Overlay, STOPS_SHOWN_UP_TO_M, position};
use super::roles::{Look, Role};
use crate::network::{Interchange, NodeId};
use rustc_hash::FxHashMap;

/// Beyond this many metres a point, even a sparse map's lesser symbols shrink.
const FAR_M: f64 = 25.0;
/// With more lots than this in view, a lot gives way to a larger one close by.
const MOST_LOTS_UNTHINNED: usize = 40;
/// A shortlist with more members than this is a crowd, whose symbols shrink.
const MOST_UNCROWDED: usize = 12;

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

/// What the zoom, the layers and the lengths of the shortlists leave room for.
struct Detail {
    shows_interchanges: bool,
    shows_stops: bool,
    shows_plain_stops: bool,
    shows_last_stops: bool,
    is_far: bool,
    are_lots_crowded: bool,
    are_last_stops_crowded: bool,
}

impl Detail {
    fn new(scene: Scene, overlay: Overlay) -> Self {
        let Scene { basemap, camera, .. } = scene;
        let is_crowded = |role: Role| {
            overlay.roles.iter().filter(|&&other| other == role).count() > MOST_UNCROWDED
        };
        let shows_stops = basemap.shows_detail(camera, STOPS_SHOWN_UP_TO_M);
        let is_far = basemap.is_in_metres && camera.units_per_point > FAR_M;
        let are_last_stops_crowded = is_crowded(Role::InDestinationSet);
        Self {
            shows_interchanges: scene.layers.interchanges,
            shows_stops,
            shows_plain_stops: shows_stops && (scene.thematic.is_none() || !is_far),
            // From afar, a crowd of stops round the destination would hide the trip's end.
            shows_last_stops: !are_last_stops_crowded
                || basemap.shows_detail(camera, 2.0 * STOPS_SHOWN_UP_TO_M),
            is_far,
            are_lots_crowded: is_crowded(Role::InOriginSet),
            are_last_stops_crowded,
        }
    }

    /// The size of a role's symbols; `None` if they are left out.
    fn size(&self, role: Role) -> Option<f32> {
        let is_distant = !self.shows_stops || self.is_far;
        let (is_shown, is_small) = match role {
            Role::Chosen | Role::Optimum => return Some(1.0),
            Role::InOriginSet => (true, self.are_lots_crowded),
            Role::InDestinationSet => (self.shows_last_stops, self.are_last_stops_crowded),
            Role::Lot | Role::RejectedLot | Role::UnusableLot => (true, is_distant),
            Role::Absent | Role::Stop | Role::RejectedStop => (self.shows_plain_stops, is_distant),
        };
        let small = if self.shows_stops { 0.75 } else { 0.55 };
        (self.shows_interchanges && is_shown).then_some(if is_small { small } else { 1.0 })
    }
}

/// The symbols in view, least prominent first.
pub fn in_view(scene: Scene, overlay: Overlay) -> Vec<Symbol> {
    let Scene { network, basemap, camera, .. } = scene;
    let detail = Detail::new(scene, overlay);
    let in_view = camera.canvas().grown(12.0);
    let mut symbols = Vec::new();
    let mut add = |node: NodeId, role: Role, site: Option<&Interchange>| {
        let Some(size) = detail.size(role) else { return };
        let at = position(scene, node);
        if !in_view.holds(at) {
            return;
        }
        let look = match site {
            Some(site) if role >= Role::Lot => look(scene, overlay, site),
            _ => Look::default(),
        };
        let parkings = site.iter().flat_map(|site| &site.parking);
        let spaces = parkings.filter_map(|parking| parking.capacity).sum();
        symbols.push(Symbol { role, look, node, at, size, spaces });
    };
    let sites =
        network.interchanges.iter().zip(overlay.roles).filter(|&(_, &role)| role != Role::Absent);
    for (site, &role) in sites.clone() {
        add(site.node, role, Some(site));
    }
    // A sparse map has room for a dot at every other node too.
    if !basemap.is_dense {
        let mut is_site = vec![false; network.nodes.len()];
        for (site, _) in sites {
            is_site[site.node.index()] = true;
        }
        for node in NodeId::all(&network.nodes).filter(|node| !is_site[node.index()]) {
            add(node, Role::Stop, None);
        }
    }
    if symbols.iter().filter(|symbol| symbol.is_lesser_lot()).count() > MOST_LOTS_UNTHINNED {
        thin_lots(&mut symbols, if detail.shows_stops { 10.0 } else { 36.0 });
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
        let is_clear = kept.iter().all(|&other| distance(symbol.at, other) >= spacing);
        if is_clear {
            kept.push(symbol.at);
        }
        is_clear || (symbol.role == Role::InOriginSet && symbol.size == 1.0)
    });
}
