//! What a question puts on the map: trips, interchange symbols, the two markers, and labels.

use super::canvas::{Canvas, Extent, Font, Pen, Position, distance};
use super::furniture;
use super::labels::LabelPlacer;
use super::polylines::thin;
use super::roles::Role;
use super::{Scene, lost_stops, strokes, symbols};
use crate::network::snap::End;
use crate::network::{ModeSet, NodeId, Point, Settings, Spot};
use crate::routing::{Action, Answer, Leg, Trip, TripKind};

const TRIP_WIDTH: f32 = 5.0;
pub const WAY_BACK_STRENGTH: f32 = 0.6;
pub const MARKER_RADIUS: f32 = 10.0;
/// A marker's head floats above its node, so that the node's own symbol stays in sight.
pub const MARKER_RISE: f32 = 21.0;
/// The most metres a point at which a dense map shows every stop.
pub const STOPS_SHOWN_UP_TO_M: f64 = 7.0;

#[derive(Clone, Copy, Default)]
pub struct Overlay<'a> {
    pub trip: Option<&'a Trip>,
    /// Drawn under the trip, in a halo of its own.
    pub optimum: Option<&'a Trip>,
    /// In the order of the network's interchanges.
    pub roles: &'a [Role],
    pub modes_off: ModeSet,
    pub from: Option<Spot>,
    pub to: Option<Spot>,
    /// Ringed, because the user is pointing at it somewhere.
    pub spotlight: Option<NodeId>,
    /// A polyline that the user is drawing.
    pub sketch: &'a [Point],
    /// Where a zone can be taken hold of.
    pub grips: &'a [Point],
    /// Corners that the window's own controls cover.
    pub covered: &'a [Extent],
    /// What is selected for editing.
    pub highlight: &'a [Vec<Point>],
}

impl<'a> Overlay<'a> {
    /// A trip, with the optimum beside it where the heuristic misses one that matters to this trip.
    pub fn of(
        settings: &Settings,
        answer: Option<&'a Answer>,
        trip: Option<&'a Trip>,
        roles: &'a [Role],
    ) -> Self {
        let is_park_and_ride = trip.is_some_and(|trip| trip.kind == TripKind::ParkAndRide);
        let optimum = answer.and_then(|answer| {
            answer.overlooked().or(answer.missed_optimum().filter(|_| is_park_and_ride))
        });
        let modes_off = settings.without.iter().copied().collect();
        Self {
            trip,
            optimum,
            roles,
            modes_off,
            from: settings.from,
            to: settings.to,
            ..Self::default()
        }
    }
}

pub fn draw(canvas: &mut dyn Canvas, scene: Scene, overlay: Overlay) {
    let palette = scene.palette;
    for outline in overlay.highlight {
        canvas.stroke(&on_canvas(scene, outline), Pen::solid(palette.accent.faded(0.45), 12.0));
    }
    lost_stops::draw(canvas, scene);
    trips(canvas, scene, overlay);
    let mut placer = LabelPlacer::new(scene.camera.canvas().grown(-2.0));
    let symbols = symbols::in_view(scene, overlay);
    for symbol in &symbols {
        symbol.role.draw(canvas, symbol.at, symbol.size, symbol.look, palette);
        if !scene.basemap.is_dense || symbol.role >= Role::Optimum {
            placer.reserve(Extent::around(symbol.at, symbol.radius()));
        }
    }
    for grip in on_canvas(scene, overlay.grips) {
        canvas.disc(grip, 5.0, palette.zone, Pen::solid(palette.paper, 1.5));
        placer.reserve(Extent::around(grip, 5.0));
    }
    let sketch = on_canvas(scene, overlay.sketch);
    canvas.stroke(&sketch, Pen::solid(palette.accent, 2.0).dashed(6.0, 3.0));
    let accent = Pen::solid(palette.accent, 2.0);
    for corner in sketch {
        canvas.disc(corner, 4.0, palette.paper, accent);
    }
    if let Some(node) = overlay.spotlight {
        canvas.disc(position(scene, node), 14.0, palette.accent.faded(0.12), accent);
    }
    for end in [End::Origin, End::Destination] {
        if let Some([foot, head]) = marker_place(scene, overlay, end) {
            marker(canvas, scene, [foot, head], end);
            placer.reserve(Extent::around(head, MARKER_RADIUS + 1.0));
        }
    }
    // A marker's point may still touch the lot.
    for symbol in symbols.iter().filter(|symbol| symbol.role == Role::Chosen) {
        symbol.role.draw(canvas, symbol.at, symbol.size, symbol.look, palette);
    }
    let furniture = furniture::draw(canvas, scene, overlay, &symbols);
    for &extent in furniture.iter().chain(overlay.covered) {
        placer.reserve(extent);
    }
    if scene.layers.labels {
        super::naming::draw(canvas, scene, overlay, &symbols, &mut placer);
    }
}

/// From the bottom up: the way back, the optimum, and the way out.
fn trips(canvas: &mut dyn Canvas, scene: Scene, overlay: Overlay) {
    let palette = scene.palette;
    if let Some(back) = overlay.trip.and_then(|trip| trip.back.as_deref()) {
        for leg in &back.legs {
            let mut style = palette.mode(scene.network, leg.mode());
            style.paint = palette.land.toward(style.paint, WAY_BACK_STRENGTH);
            let course = strokes::beside(&polyline(scene, leg), TRIP_WIDTH + 2.0);
            strokes::styled(canvas, &course, style, 3.0, palette.paper);
        }
    }
    if let Some(optimum) = overlay.optimum {
        trip(canvas, scene, optimum, Pen::solid(palette.optimum.faded(0.85), 11.0), 3.0);
    }
    let Some(shown) = overlay.trip else { return };
    if scene.basemap.is_dense {
        // A dark edge lifts the trip off the routes that it runs along.
        let edge = Pen::solid(palette.ink.toward(palette.land, 0.35), TRIP_WIDTH + 5.5);
        for leg in &shown.legs {
            canvas.stroke(&polyline(scene, leg), edge);
        }
    }
    trip(canvas, scene, shown, Pen::solid(palette.paper, TRIP_WIDTH + 3.5), TRIP_WIDTH);
}

fn on_canvas(scene: Scene, points: &[Point]) -> Vec<Position> {
    points.iter().map(|&point| scene.camera.to_canvas(scene.basemap.flatten(point))).collect()
}

pub fn position(scene: Scene, node: NodeId) -> Position {
    scene.camera.to_canvas(scene.basemap.nodes[node.index()])
}

fn polyline(scene: Scene, leg: &Leg) -> Vec<Position> {
    let flat: Vec<Position> =
        leg.polyline(scene.network).into_iter().map(|point| scene.basemap.flatten(point)).collect();
    let mut on_canvas = Vec::new();
    thin(&flat, scene.camera, &mut on_canvas);
    on_canvas
}

fn trip(canvas: &mut dyn Canvas, scene: Scene, trip: &Trip, casing: Pen, width: f32) {
    let polylines: Vec<Vec<Position>> = trip.legs.iter().map(|leg| polyline(scene, leg)).collect();
    for points in &polylines {
        canvas.stroke(points, casing);
    }
    for (leg, points) in trip.legs.iter().zip(&polylines) {
        let width = if leg.mode().is_some() { width } else { width * 0.8 };
        strokes::styled(
            canvas,
            points,
            scene.palette.mode(scene.network, leg.mode()),
            width,
            scene.palette.paper,
        );
    }
    for leg in
        trip.legs.iter().filter(|leg| matches!(leg.action, Action::Ride(_) | Action::Park { .. }))
    {
        let edge = Pen::solid(scene.palette.mode(scene.network, leg.mode()).paint, 2.0);
        for node in [leg.from, leg.to] {
            canvas.disc(position(scene, node), width * 0.9, scene.palette.paper, edge);
        }
    }
}

/// A marker's point and its head, which leans away from the chosen lot where it would hide it.
pub fn marker_place(scene: Scene, overlay: Overlay, end: End) -> Option<[Position; 2]> {
    let spot = if end == End::Origin { overlay.from } else { overlay.to }?;
    let [x, y] = scene.camera.to_canvas(scene.basemap.flatten(spot.point(scene.network)));
    let sites = scene.network.interchanges.iter().zip(overlay.roles);
    let chosen = sites.filter(|&(_, &role)| role == Role::Chosen).map(|(site, _)| site.node);
    let parked = overlay.trip.and_then(Trip::parked).map(|(_, node)| node);
    let lots: Vec<Position> = chosen.chain(parked).map(|node| position(scene, node)).collect();
    let heads = [0.0_f32, -45.0, 45.0, -90.0, 90.0, 180.0].map(|degrees| {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        [x + sine * MARKER_RISE, y - cosine * MARKER_RISE]
    });
    let room = (MARKER_RADIUS + Role::Chosen.radius()).min(MARKER_RISE - 0.5);
    let is_clear = |head: &Position| lots.iter().all(|lot| distance(*head, *lot) >= room);
    Some([[x, y], heads.into_iter().find(is_clear).unwrap_or(heads[0])])
}

fn marker(canvas: &mut dyn Canvas, scene: Scene, [foot, head]: [Position; 2], end: End) {
    let palette = scene.palette;
    let (fill, letter, text) = if end == End::Origin {
        (palette.paper, palette.ink, "A")
    } else {
        (palette.ink, palette.paper, "B")
    };
    let down = [0, 1].map(|axis| (foot[axis] - head[axis]) / MARKER_RISE);
    let corner = |along: f32, across: f32| {
        [head[0] + down[0] * along + down[1] * across, head[1] + down[1] * along - down[0] * across]
    };
    canvas.convex(
        &[corner(7.0, -6.0), corner(7.0, 6.0), corner(MARKER_RISE - 2.0, 0.0)],
        palette.ink,
        Pen::NONE,
    );
    canvas.disc(head, MARKER_RADIUS - 1.0, fill, Pen::solid(palette.ink, 2.0));
    canvas.centred_text(head, text, Font::bold(11.5, letter));
}
