//! The ground: water, parks, streets and lines. It depends on no question.

use super::canvas::{Canvas, Pen};
use super::polylines::{Polylines, thin};
use super::{Scene, transit_map};
use crate::network::{RoadClass, SceneryKind};

/// Each class from the bottom up, with its width and the most metres a point at which a dense map
/// shows it.
const ROADS: [(RoadClass, f32, f64); 6] = [
    (RoadClass::Connector, 0.7, 1.5),
    (RoadClass::Path, 0.7, 4.0),
    (RoadClass::Service, 0.7, 7.0),
    (RoadClass::Street, 1.0, 45.0),
    (RoadClass::Main, 1.7, 400.0),
    (RoadClass::Motorway, 2.4, f64::INFINITY),
];

const CASED_UP_TO_M: f64 = 3.0;

pub fn draw(canvas: &mut dyn Canvas, scene: Scene) {
    terrain(canvas, scene);
    ways(canvas, scene);
    zones(canvas, scene);
    if scene.layers.lines {
        transit_map::draw(canvas, scene);
    }
    if let Some(thematic) = scene.thematic {
        thematic.mark(canvas, scene);
    }
}

/// Any shading lies under the water, and in place of the parks.
fn terrain(canvas: &mut dyn Canvas, scene: Scene) {
    let Scene { basemap, camera, palette, .. } = scene;
    canvas.panel(camera.canvas(), 0.0, palette.land, Pen::NONE);
    if let Some(thematic) = scene.thematic {
        thematic.shade(canvas, scene);
    }
    let is_shaded = scene.thematic.is_some_and(|thematic| thematic.is_shaded());
    let visible = camera.visible(4.0);
    let smallest = 2.0 * camera.units_per_point as f32;
    let mut outline = Vec::new();
    let mut edge = Vec::new();
    for area in &basemap.streets.areas {
        let is_seen =
            area.extent.touches(&visible) && area.extent.size().iter().any(|&side| side > smallest);
        if !is_seen {
            continue;
        }
        let (fill, edge_paint) = match area.kind {
            SceneryKind::Water => (palette.water, palette.shore),
            SceneryKind::Land => (palette.land, palette.shore),
            _ if is_shaded => continue,
            SceneryKind::Park => (palette.park, palette.park),
            _ => (palette.restricted, palette.restricted.toward(palette.ink, 0.12)),
        };
        outline.clear();
        outline.extend(area.outline.iter().map(|&point| camera.to_canvas(point)));
        canvas.area(&outline, &area.triangles, fill);
        thin(&area.outline, camera, &mut edge);
        edge.push(outline[0]);
        canvas.stroke(&edge, Pen::solid(edge_paint, 1.0));
    }
    let river_width = if basemap.is_dense { 1.2 } else { 3.0 } * boldness(scene);
    all(canvas, scene, &basemap.streets.rivers, Pen::solid(palette.water, river_width));
}

fn ways(canvas: &mut dyn Canvas, scene: Scene) {
    let Scene { basemap, camera, palette, layers, thematic, .. } = scene;
    let boldness = boldness(scene);
    if layers.streets {
        all(
            canvas,
            scene,
            &basemap.streets.background_streets,
            Pen::solid(palette.street, 0.9 * boldness),
        );
    }
    for (class, width, up_to_m) in ROADS {
        // Over shading, lesser streets wait for a closer look.
        let is_shaded = thematic.is_some_and(|thematic| thematic.is_shaded());
        let up_to_m = if is_shaded { up_to_m / 3.0 } else { up_to_m };
        let is_footway = matches!(class, RoadClass::Path | RoadClass::Connector);
        let is_wanted = if is_footway { layers.footways } else { layers.streets };
        if is_wanted && basemap.shows_detail(camera, up_to_m) {
            let pen = match class {
                RoadClass::Motorway | RoadClass::Main => {
                    Pen::solid(palette.main_road, width * boldness)
                }
                RoadClass::Street if !basemap.is_dense => {
                    Pen::solid(palette.main_road, width * boldness)
                }
                _ if is_footway && !basemap.is_dense => {
                    Pen::solid(palette.footway, 1.1).dashed(2.0, 2.5)
                }
                _ if is_footway => Pen::solid(palette.footway, width),
                _ => Pen::solid(palette.street, width * boldness),
            };
            all(canvas, scene, &basemap.streets.roads[class as usize], pen);
        }
    }
    if layers.streets
        && basemap.is_dense
        && basemap.is_in_metres
        && camera.units_per_point <= CASED_UP_TO_M
        && thematic.is_none()
    {
        cased(canvas, scene);
    }
    all(canvas, scene, &basemap.streets.closed, Pen::solid(palette.rejected, 2.5).dashed(3.0, 3.0));
}

fn zones(canvas: &mut dyn Canvas, scene: Scene) {
    let Scene { basemap, camera, palette, thematic, .. } = scene;
    for zone in &basemap.zones {
        let mut outline: Vec<_> =
            zone.outline.iter().map(|&corner| camera.to_canvas(corner)).collect();
        if thematic.is_none() {
            canvas.area(&outline, &zone.triangles, palette.zone.faded(0.08));
        }
        outline.push(outline[0]);
        canvas.stroke(&outline, Pen::solid(palette.zone, 1.4).dashed(6.0, 4.0));
    }
}

/// Close in, a street is a pale band between two edges, wide enough to carry its name.
fn cased(canvas: &mut dyn Canvas, scene: Scene) {
    let Scene { basemap, camera, palette, .. } = scene;
    let width = (7.5 / (camera.units_per_point as f32).sqrt()).min(14.0);
    let (edge, surface) = if palette.is_dark {
        (palette.paper, palette.street)
    } else {
        (palette.street, palette.paper)
    };
    let main = if palette.is_dark {
        palette.street.toward(palette.main_road, 0.6)
    } else {
        palette.paper.toward(palette.optimum, 0.14)
    };
    let classes = [
        (RoadClass::Street, width, surface),
        (RoadClass::Main, width * 1.35, main),
        (RoadClass::Motorway, width * 1.5, main),
    ];
    for (class, width, _) in classes {
        all(canvas, scene, &basemap.streets.roads[class as usize], Pen::solid(edge, width + 1.6));
    }
    for (class, width, paint) in classes {
        all(canvas, scene, &basemap.streets.roads[class as usize], Pen::solid(paint, width));
    }
}

/// Streets widen as the camera closes in, far more slowly than to scale.
fn boldness(scene: Scene) -> f32 {
    let is_dense_city = scene.basemap.is_dense && scene.basemap.is_in_metres;
    let usual_m = if is_dense_city { 12.0 } else { 20.0 };
    if scene.basemap.is_in_metres {
        ((usual_m / scene.camera.units_per_point).sqrt() as f32).clamp(0.6, 3.0)
    } else {
        1.4
    }
}

fn all(canvas: &mut dyn Canvas, scene: Scene, polylines: &Polylines, pen: Pen) {
    polylines.each_visible(scene.camera, |points| canvas.stroke(points, pen));
}
