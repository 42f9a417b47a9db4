//! Route numbers, on badges in their routes' colours.

use super::Scene;
use super::canvas::{Canvas, Extent, Font, Paint, Pen, Position, distance};
use super::labels::LabelPlacer;
use super::overlay::Overlay;
use crate::routing::Action;

/// A longer name is a description, for which a badge has no room.
const LONGEST_NUMBER_CHARS: usize = 10;
const REPEAT_POINTS: f32 = 420.0;
const SQUARE_POINTS_A_BADGE: f32 = 16_000.0;
const MOST_HOPS_TRIED: usize = 12;
const SHARES_TRIED: [f32; 3] = [0.5, 0.3, 0.7];

pub fn on_trip(canvas: &mut dyn Canvas, scene: Scene, overlay: Overlay, placer: &mut LabelPlacer) {
    for leg in overlay.trip.into_iter().flat_map(|trip| &trip.legs) {
        let Action::Ride(ride) = &leg.action else { continue };
        let line = &scene.network[ride.passages[0].line];
        let Some(name) = line.name.as_deref() else { continue };
        let course: Vec<Position> =
            leg.polyline(scene.network).into_iter().map(|at| scene.basemap.flatten(at)).collect();
        badge(
            canvas,
            scene,
            placer,
            &course,
            name,
            scene.palette.mode(scene.network, leg.mode()).paint,
        );
    }
}

pub fn on_routes(canvas: &mut dyn Canvas, scene: Scene, placer: &mut LabelPlacer) {
    let most = (scene.camera.size[0] * scene.camera.size[1] / SQUARE_POINTS_A_BADGE) as usize;
    let mut count = 0;
    for route in scene.basemap.transit.routes.iter().filter(|route| route.is_apart(scene)) {
        let Some(name) = route.name.as_deref().filter(|_| count < most) else { continue };
        let paint = route.style(scene).paint;
        let mut placed: Vec<Position> = Vec::new();
        let mut tried = 0;
        for (_, course) in route.hops.in_view(scene.camera) {
            let middle = scene.camera.to_canvas(along(course, 0.5));
            if tried < MOST_HOPS_TRIED
                && placed.iter().all(|&other| distance(middle, other) > REPEAT_POINTS)
            {
                placed.extend(badge(canvas, scene, placer, course, name, paint));
                tried += 1;
            }
        }
        count += placed.len();
    }
}

/// Gives where it found room.
fn badge(
    canvas: &mut dyn Canvas,
    scene: Scene,
    placer: &mut LabelPlacer,
    course: &[Position],
    name: &str,
    paint: Paint,
) -> Option<Position> {
    let letters = name.chars().count();
    if course.is_empty() || !(1..=LONGEST_NUMBER_CHARS).contains(&letters) {
        return None;
    }
    let [white, black] = [0xFFFFFF, 0x101010].map(Paint::hex);
    let font = Font::bold(9.5, if paint.contrast(white) >= 3.2 { white } else { black });
    let width = (canvas.measure(name, font)[0] + 7.0).max(14.0);
    let extent = |[x, y]: Position| Extent::sized([x - width / 2.0, y - 7.0], [width, 14.0]);
    let mut places =
        SHARES_TRIED.into_iter().map(|share| scene.camera.to_canvas(along(course, share)));
    let centre = places.find(|&at| placer.is_free(extent(at)))?;
    canvas.panel(extent(centre), 3.5, paint, Pen::solid(scene.palette.paper, 1.0));
    canvas.centred_text(centre, name, font);
    placer.reserve(extent(centre).grown(2.0));
    Some(centre)
}

/// The point at a share of a polyline's length.
fn along(points: &[Position], share: f32) -> Position {
    let length = |pair: &[Position]| distance(pair[0], pair[1]);
    let mut left = share * points.windows(2).map(length).sum::<f32>();
    for pair in points.windows(2) {
        if left < length(pair) {
            return [0, 1]
                .map(|axis| pair[0][axis] + (pair[1][axis] - pair[0][axis]) * left / length(pair));
        }
        left -= length(pair);
    }
    points[0]
}
