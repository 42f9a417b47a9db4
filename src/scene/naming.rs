//! Which names go on the map, the most telling first.

use super::Scene;
use super::canvas::{Canvas, Extent, Font};
use super::labels::LabelPlacer;
use super::overlay::{Overlay, STOPS_SHOWN_UP_TO_M, position};
use super::roles::Role;
use super::symbols::Symbol;
use crate::network::{NodeId, SceneryKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// Measuring text is the dear part of a frame.
const MOST_LABELS_TRIED: usize = 160;
/// With fewer names of districts in view, the busiest stops stand in for them.
const ENOUGH_DISTRICTS: usize = 5;

pub fn draw(
    canvas: &mut dyn Canvas,
    scene: Scene,
    overlay: Overlay,
    symbols: &[Symbol],
    placer: &mut LabelPlacer,
) {
    let Scene { network, basemap, camera, palette, .. } = scene;
    let radius = |node: NodeId| {
        symbols.iter().rfind(|symbol| symbol.node == node).map_or(4.0, Symbol::radius)
    };
    let name = |node: NodeId| {
        let main = &network[basemap.transit.main_stop(node)];
        main.station.as_deref().unwrap_or(main.label())
    };
    // A station's name goes by its one symbol.
    let drawn_at: FxHashMap<NodeId, NodeId> = symbols
        .iter()
        .map(|symbol| (basemap.transit.main_stop(symbol.node), symbol.node))
        .collect();
    let at_symbol =
        |node: NodeId| drawn_at.get(&basemap.transit.main_stop(node)).copied().unwrap_or(node);
    let mut written: FxHashSet<&str> = FxHashSet::default();
    let is_labelled = |node: &NodeId| {
        (network[*node].name.is_some() || !basemap.is_dense)
            && camera.canvas().holds(position(scene, *node))
    };
    zones(canvas, scene, placer);
    let on_trips = overlay
        .trip
        .into_iter()
        .chain(overlay.optimum)
        .flat_map(|trip| &trip.legs)
        .flat_map(|leg| [leg.from, leg.to]);
    let prominent = symbols
        .iter()
        .rev()
        .take_while(|symbol| symbol.role >= Role::Optimum)
        .map(|symbol| symbol.node);
    let marked = scene.thematic.into_iter().flat_map(|thematic| thematic.marked_nodes());
    for node in overlay
        .spotlight
        .into_iter()
        .chain(prominent)
        .chain(
            [overlay.from, overlay.to]
                .into_iter()
                .flatten()
                .filter(|spot| spot.at.is_none())
                .map(|spot| spot.node),
        )
        .chain(on_trips)
        .chain(marked)
        .filter(is_labelled)
    {
        if written.insert(name(node)) {
            placer.place(
                canvas,
                position(scene, node),
                radius(node).max(6.0),
                1.0,
                name(node),
                Font::bold(12.0, palette.ink).haloed(palette.land),
            );
        }
    }
    super::route_numbers::on_trip(canvas, scene, overlay, placer);
    let shows_stops = basemap.shows_detail(camera, STOPS_SHOWN_UP_TO_M);
    if shows_stops || districts(canvas, scene, placer) < ENOUGH_DISTRICTS {
        let spacing = if !shows_stops {
            45.0
        } else if scene.thematic.is_some() {
            16.0
        } else if basemap.is_dense {
            if basemap.shows_detail(camera, 2.5) { 3.0 } else { 14.0 }
        } else {
            3.0
        };
        let shortlisted = symbols
            .iter()
            .rev()
            .take_while(|symbol| shows_stops && symbol.role >= Role::InDestinationSet)
            .take(12)
            .map(|symbol| symbol.node);
        let font =
            Font::plain(11.0, palette.ink.toward(palette.soft_ink, 0.6)).haloed(palette.land);
        let sites = network.interchanges.iter().zip(overlay.roles);
        let absent: FxHashSet<NodeId> = sites
            .filter(|&(_, &role)| basemap.is_dense && role == Role::Absent)
            .map(|(site, _)| site.node)
            .collect();
        let present = basemap
            .landmarks
            .iter()
            .copied()
            .filter(|&node| basemap.transit.main_stop(node) == node && !absent.contains(&node))
            .map(at_symbol);
        for node in shortlisted.chain(present).filter(is_labelled).take(MOST_LABELS_TRIED) {
            if !written.contains(name(node))
                && placer.place(
                    canvas,
                    position(scene, node),
                    radius(node),
                    spacing,
                    name(node),
                    font,
                )
            {
                written.insert(name(node));
            }
        }
    }
    if shows_stops {
        districts(canvas, scene, placer);
    }
    // Lesser symbols give way to the names of places, but not to those of streets and routes.
    symbols
        .iter()
        .filter(|_| basemap.is_dense)
        .for_each(|symbol| placer.reserve(Extent::around(symbol.at, symbol.radius())));
    if scene.layers.streets {
        basemap.streets.names.draw(canvas, scene, placer);
    }
    if scene.layers.lines && scene.thematic.is_none() {
        super::route_numbers::on_routes(canvas, scene, placer);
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
        _ = corners.into_iter().any(|[x, y]| {
            placer.place(canvas, [x, y - 9.0], 0.0, 2.0, name, font)
                || placer.place(canvas, [x, y], 2.0, 2.0, name, font)
        });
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
    let written = placed
        .filter(|region| camera.canvas().holds(region.2))
        .take(MOST_LABELS_TRIED)
        .filter(|&(kind, name, at)| match kind {
            SceneryKind::Sea => placer.place(
                canvas,
                at,
                0.0,
                2.0,
                name,
                Font::plain(12.0, palette.shore.toward(palette.ink, 0.35)),
            ),
            _ => placer.place(
                canvas,
                at,
                0.0,
                12.0,
                &name.to_uppercase(),
                Font::bold(9.5, palette.soft_ink.faded(0.75)).haloed(palette.land),
            ),
        });
    written.count()
}
