//! Which names go on the map, the most telling first.

use super::Scene;
use super::canvas::{Canvas, Extent, Font};
use super::labels::LabelPlacer;
use super::overlay::{Overlay, STOPS_SHOWN_UP_TO_M, position};
use super::roles::Role;
use super::symbols::Symbol;
use crate::network::naming::is_code;
use crate::network::{NodeId, SceneryKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// Measuring text is the dear part of a frame.
const MOST_LABELS_TRIED: usize = 160;
const MOST_SHORTLISTED_NAMED: usize = 12;
/// With fewer names of districts in view, the busiest stops stand in for them.
const ENOUGH_DISTRICTS: usize = 5;

pub fn draw(
    canvas: &mut dyn Canvas,
    scene: Scene,
    overlay: Overlay,
    symbols: &[Symbol],
    placer: &mut LabelPlacer,
) {
    let basemap = scene.basemap;
    let mut names = PlaceNames::new(scene, overlay, symbols);
    zones(canvas, scene, placer);
    names.write_prominent(canvas, placer);
    super::route_numbers::on_trip(canvas, scene, overlay, placer);
    // Close in, stops come before districts. From afar, they only stand in for them.
    let shows_stops = basemap.shows_detail(scene.camera, STOPS_SHOWN_UP_TO_M);
    if shows_stops || districts(canvas, scene, placer) < ENOUGH_DISTRICTS {
        names.write_lesser(canvas, placer, shows_stops);
    }
    if shows_stops {
        districts(canvas, scene, placer);
    }
    // Lesser symbols give way to the names of places, but not to those of streets and routes.
    if basemap.is_dense {
        for symbol in symbols {
            placer.reserve(Extent::around(symbol.at, symbol.radius()));
        }
    }
    if scene.layers.streets {
        basemap.streets.names.draw(canvas, scene, placer);
    }
    if scene.layers.lines && scene.thematic.is_none() {
        super::route_numbers::on_routes(canvas, scene, placer);
    }
}

/// Writes the names of stops and lots, each once.
struct PlaceNames<'a> {
    scene: Scene<'a>,
    overlay: Overlay<'a>,
    /// Least prominent first.
    symbols: &'a [Symbol],
    written: FxHashSet<&'a str>,
}

impl<'a> PlaceNames<'a> {
    fn new(scene: Scene<'a>, overlay: Overlay<'a>, symbols: &'a [Symbol]) -> Self {
        Self { scene, overlay, symbols, written: FxHashSet::default() }
    }

    fn name(&self, node: NodeId) -> &'a str {
        name(self.scene, node)
    }

    fn radius(&self, node: NodeId) -> f32 {
        self.symbols.iter().rfind(|symbol| symbol.node == node).map_or(4.0, Symbol::radius)
    }

    /// The nodes whose symbols have at least this role, the most prominent first.
    fn nodes_from(&self, least: Role) -> impl Iterator<Item = NodeId> + use<'a> {
        let symbols = self.symbols.iter().rev();
        symbols.take_while(move |symbol| symbol.role >= least).map(|symbol| symbol.node)
    }

    /// In bold: the places that the user points at, asks about or travels through.
    fn write_prominent(&mut self, canvas: &mut dyn Canvas, placer: &mut LabelPlacer) {
        let Self { scene, overlay, .. } = *self;
        let ends = [overlay.from, overlay.to].into_iter().flatten();
        let legs = overlay.trip.into_iter().chain(overlay.optimum).flat_map(|trip| &trip.legs);
        let nodes = overlay
            .spotlight
            .into_iter()
            .chain(self.nodes_from(Role::Optimum))
            .chain(ends.filter(|spot| spot.at.is_none()).map(|spot| spot.node))
            .chain(legs.flat_map(|leg| [leg.from, leg.to]))
            .chain(scene.thematic.into_iter().flat_map(|thematic| thematic.marked_nodes()));
        let font = Font::bold(12.0, scene.palette.ink).haloed(scene.palette.land);
        for node in nodes.filter(|&node| is_labelled(scene, node)) {
            let name = self.name(node);
            if self.written.insert(name) {
                let radius = self.radius(node).max(6.0);
                placer.place(canvas, position(scene, node), radius, 1.0, name, font);
            }
        }
    }

    /// The shortlists if stops are shown, then the landmarks, wherever there is room.
    fn write_lesser(
        &mut self,
        canvas: &mut dyn Canvas,
        placer: &mut LabelPlacer,
        shows_stops: bool,
    ) {
        let scene = self.scene;
        let palette = scene.palette;
        let font =
            Font::plain(11.0, palette.ink.toward(palette.soft_ink, 0.6)).haloed(palette.land);
        let spacing = if shows_stops { spacing_among_stops(scene) } else { 45.0 };
        let most_shortlisted = if shows_stops { MOST_SHORTLISTED_NAMED } else { 0 };
        let shortlisted = self.nodes_from(Role::InDestinationSet).take(most_shortlisted);
        let nodes = shortlisted.chain(self.landmarks()).filter(|&node| is_labelled(scene, node));
        for node in nodes.take(MOST_LABELS_TRIED) {
            let name = self.name(node);
            if self.written.contains(name) {
                continue;
            }
            if placer.place(canvas, position(scene, node), self.radius(node), spacing, name, font) {
                self.written.insert(name);
            }
        }
    }

    /// The basemap's landmarks that this question shows, with each station at its one symbol.
    fn landmarks(&self) -> impl Iterator<Item = NodeId> + use<'a> {
        let Scene { network, basemap, .. } = self.scene;
        let main_stop = move |node: NodeId| basemap.transit.main_stop(node);
        let drawn_at: FxHashMap<NodeId, NodeId> =
            self.symbols.iter().map(|symbol| (main_stop(symbol.node), symbol.node)).collect();
        let sites = network.interchanges.iter().zip(self.overlay.roles);
        let absent: FxHashSet<NodeId> = sites
            .filter(|&(_, &role)| basemap.is_dense && role == Role::Absent)
            .map(|(site, _)| site.node)
            .collect();
        basemap
            .landmarks
            .iter()
            .copied()
            .filter(move |&node| main_stop(node) == node && !absent.contains(&node))
            .map(move |node| drawn_at.get(&node).copied().unwrap_or(node))
    }
}

fn name<'a>(scene: Scene<'a>, node: NodeId) -> &'a str {
    let main = &scene.network[scene.basemap.transit.main_stop(node)];
    main.station.as_deref().unwrap_or(main.label())
}

/// A code is no label; nor, on a dense map, is any id.
fn is_labelled(scene: Scene, node: NodeId) -> bool {
    (scene.network[node].name.is_some() || !scene.basemap.is_dense)
        && scene.camera.canvas().holds(position(scene, node))
        && !is_code(name(scene, node))
}

/// The points to keep clear round a lesser name.
fn spacing_among_stops(scene: Scene) -> f32 {
    if scene.thematic.is_some() {
        16.0
    } else if scene.basemap.shows_detail(scene.camera, 2.5) {
        3.0
    } else {
        14.0
    }
}

/// Each name goes by the highest corner of its zone that has room.
fn zones(canvas: &mut dyn Canvas, scene: Scene, placer: &mut LabelPlacer) {
    let font = Font::bold(11.5, scene.palette.zone).haloed(scene.palette.land);
    for zone in &scene.basemap.zones {
        let Some(name) = &zone.name else { continue };
        let mut corners: Vec<_> = zone
            .outline
            .iter()
            .map(|&corner| scene.camera.to_canvas(corner))
            .filter(|&corner| scene.camera.canvas().holds(corner))
            .collect();
        corners.sort_by(|a, b| a[1].total_cmp(&b[1]));
        for [x, y] in corners {
            if placer.place(canvas, [x, y - 9.0], 0.0, 2.0, name, font)
                || placer.place(canvas, [x, y], 2.0, 2.0, name, font)
            {
                break;
            }
        }
    }
}

/// Gives how many it found room for.
fn districts(canvas: &mut dyn Canvas, scene: Scene, placer: &mut LabelPlacer) -> usize {
    let Scene { network, basemap, camera, palette, .. } = scene;
    let named = network
        .scenery
        .iter()
        .filter(|item| matches!(item.kind, SceneryKind::District | SceneryKind::Sea));
    let placed = named.filter_map(|item| {
        Some((item.kind, item.name.as_deref()?, camera.to_canvas(basemap.flatten(item.points[0]))))
    });
    let in_view = placed.filter(|&(_, _, at)| camera.canvas().holds(at));
    let sea_font = Font::plain(12.0, palette.shore.toward(palette.ink, 0.35));
    let district_font = Font::bold(9.5, palette.soft_ink.faded(0.75)).haloed(palette.land);
    let mut count = 0;
    for (kind, name, at) in in_view.take(MOST_LABELS_TRIED) {
        let has_room = if kind == SceneryKind::Sea {
            placer.place(canvas, at, 0.0, 2.0, name, sea_font)
        } else {
            placer.place(canvas, at, 0.0, 12.0, &name.to_uppercase(), district_font)
        };
        count += usize::from(has_room);
    }
    count
}
