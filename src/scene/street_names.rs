//! Street names, written along the straight stretches of their streets.

use super::Scene;
use super::basemap::{narrowed, polyline};
use super::canvas::{Canvas, Extent, Font, Position, distance};
use super::labels::LabelPlacer;
use crate::network::{Link, Network, NodeId, Projection, RoadClass, SceneryKind};
use geo::{LineString, Simplify};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// Up to so many metres a point, a street counts as straight while it bends by less than so many
/// metres.
const ZOOMS: [(f64, f32); 3] = [(1.2, 4.0), (2.6, 9.0), (6.0, 18.0)];
const SHORTEST_STRETCH_M: f32 = 25.0;
const MOST_MEASURED: usize = 150;
const REPEAT_POINTS: f32 = 320.0;
const FONT_SIZE: f32 = 10.5;
/// A name is tried at the middle of its stretch, then at steps of this length to either side.
const STEP_POINTS: f32 = 30.0;
const MOST_STEPS: i16 = 60;

struct Stretch {
    name: usize,
    ends: [Position; 2],
    length: f32,
}

#[derive(Default)]
pub struct StreetNames {
    names: Vec<String>,
    /// For each zoom, the longest first.
    stretches: [Vec<Stretch>; 3],
}

impl StreetNames {
    pub fn new(network: &Network, projection: &Projection, nodes: &[Position]) -> Self {
        let mut by_name: BTreeMap<&str, Vec<&Link>> = BTreeMap::new();
        for link in network.links.iter().filter(|link| link.class != Some(RoadClass::Connector)) {
            if let Some(name) = &link.name {
                by_name.entry(name).or_default().push(link);
            }
        }
        let mut all = Self::default();
        for (name, links) in by_name {
            all.add(
                name,
                chains(&links, |link| {
                    polyline(projection, nodes, [link.from, link.to], &link.shape).collect()
                }),
            );
        }
        for item in network.scenery.iter().filter(|item| item.kind == SceneryKind::Street) {
            if let Some(name) = &item.name {
                let points = item.points.iter().map(|&point| narrowed(projection, point));
                all.add(name, vec![points.collect()]);
            }
        }
        for stretches in &mut all.stretches {
            stretches.sort_by(|a, b| b.length.total_cmp(&a.length));
        }
        all
    }

    fn add(&mut self, name: &str, chains: Vec<Vec<Position>>) {
        for chain in chains.into_iter().map(LineString::from) {
            for (stretches, (_, bend_m)) in self.stretches.iter_mut().zip(ZOOMS) {
                let straight = chain.simplify(bend_m);
                let pieces = straight.lines().map(|line| Stretch {
                    name: self.names.len(),
                    ends: [line.start.into(), line.end.into()],
                    length: line.dx().hypot(line.dy()),
                });
                stretches.extend(pieces.filter(|piece| piece.length >= SHORTEST_STRETCH_M));
            }
        }
        self.names.push(name.to_owned());
    }

    pub fn draw(&self, canvas: &mut dyn Canvas, scene: Scene, placer: &mut LabelPlacer) {
        let Scene { camera, palette, basemap, .. } = scene;
        let zoom = ZOOMS.iter().position(|&(up_to_m, _)| camera.units_per_point <= up_to_m);
        let Some(zoom) = zoom.filter(|_| basemap.is_in_metres) else { return };
        let font =
            Font::plain(FONT_SIZE, palette.soft_ink.toward(palette.ink, 0.15)).haloed(palette.land);
        let visible = camera.visible(0.0);
        let metres_a_point = camera.units_per_point as f32;
        // Measuring is dear, so a name that cannot fit is left out by its count of letters.
        let may_fit = |stretch: &&Stretch| {
            Extent::of(stretch.ends).touches(&visible)
                && stretch.length / metres_a_point
                    >= self.names[stretch.name].chars().count() as f32 * FONT_SIZE * 0.42
        };
        let mut written: Vec<(&str, Position)> = Vec::new();
        for stretch in self.stretches[zoom].iter().filter(may_fit).take(MOST_MEASURED) {
            let name = self.names[stretch.name].as_str();
            let length = stretch.length / metres_a_point;
            let mut ends = stretch.ends.map(|end| camera.to_canvas(end));
            // Never upside down.
            ends.sort_by(|a, b| a[0].total_cmp(&b[0]));
            let along = [0, 1].map(|axis| (ends[1][axis] - ends[0][axis]) / length);
            let at = |offset: f32| [0, 1].map(|axis| ends[0][axis] + along[axis] * offset);
            let width = canvas.measure(name, font)[0];
            let steps = (((length - width) / 2.0 / STEP_POINTS) as i16).min(MOST_STEPS);
            for step in (0..=steps).flat_map(|step| [step, -step]).skip(1) {
                let middle = length / 2.0 + f32::from(step) * STEP_POINTS;
                let centre = at(middle);
                let is_repeat = |&(other, place): &(&str, Position)| {
                    other == name && distance(centre, place) < REPEAT_POINTS
                };
                // A slanting name takes its room as a row of small upright boxes.
                let count = (width / FONT_SIZE).ceil().max(1.0);
                let boxes = (0..=count as u16).map(|part| {
                    Extent::around(
                        at(middle + (f32::from(part) / count - 0.5) * width),
                        FONT_SIZE * 0.55,
                    )
                });
                if camera.canvas().holds(centre)
                    && !written.iter().any(is_repeat)
                    && boxes.clone().all(|part| placer.is_free(part))
                {
                    canvas.turned_text(centre, along[1].atan2(along[0]), name, font);
                    for part in boxes {
                        placer.reserve(part);
                    }
                    written.push((name, centre));
                }
            }
        }
    }
}

/// The links of one name, joined end to end.
fn chains(links: &[&Link], points_of: impl Fn(&Link) -> Vec<Position>) -> Vec<Vec<Position>> {
    let mut meeting: FxHashMap<NodeId, Vec<&Link>> = FxHashMap::default();
    for &link in links {
        for end in [link.from, link.to] {
            meeting.entry(end).or_default().push(link);
        }
    }
    // By their ends, since a one-way street is two links.
    let mut used = FxHashSet::default();
    let mut take = |link: &Link| used.insert((link.from.min(link.to), link.from.max(link.to)));
    let mut chains = Vec::new();
    for &first in links {
        if !take(first) {
            continue;
        }
        let mut chain = points_of(first);
        for mut end in [first.to, first.from] {
            while let Some(next) = meeting[&end].iter().find(|link| take(link)) {
                let mut points = points_of(next);
                if next.from != end {
                    points.reverse();
                }
                end = if next.from == end { next.to } else { next.from };
                chain.extend(&points[1..]);
            }
            chain.reverse();
        }
        chains.push(chain);
    }
    chains
}
