//! Areas of one paint with smooth outlines, traced on the grid of [`Tiles`] by marching squares.

use super::Scene;
use super::canvas::{Canvas, Paint, Pen, Position};
use super::polylines::Polylines;
use super::tiles::{BORDER, Tiles};
use crate::network::NodeId;

/// How much a point's neighbours, up to two away, count toward its class.
const BLUR: [f32; 5] = [2.0, 4.0, 5.0, 4.0, 2.0];
const UNSHADED: usize = 0;

#[derive(Default)]
pub struct Shading {
    areas: Vec<Area>,
}

struct Area {
    paint: Paint,
    /// Each is a fan round its first corner.
    pieces: Polylines,
    outline: Polylines,
}

/// A class for each point of the grid: 0, or one more than its area's position.
struct Classes<'a> {
    tiles: &'a Tiles,
    raw: Vec<usize>,
}

impl Classes<'_> {
    fn around(&self, point: usize) -> impl Iterator<Item = &[usize]> {
        let first = point.checked_sub(2 * self.tiles.columns + 2);
        (0..BLUR.len()).filter_map(move |row| {
            self.raw.get(first? + row * self.tiles.columns..)?.get(..BLUR.len())
        })
    }

    fn weight(&self, point: usize, class: usize) -> f32 {
        let of_row = |row: &[usize]| {
            row.iter().zip(BLUR).filter(|near| *near.0 == class).map(|near| near.1).sum::<f32>()
        };
        self.around(point).zip(BLUR).map(|(row, weight)| weight * of_row(row)).sum()
    }

    /// The class that weighs most round a point, which drops specks.
    fn smoothed(&self, point: usize) -> usize {
        if self.around(point).all(|row| row == [self.raw[point]; BLUR.len()]) {
            return self.raw[point];
        }
        let mut near: Vec<usize> = self.around(point).flatten().copied().collect();
        near.sort_unstable();
        near.dedup();
        let weighed = near.into_iter().map(|class| (self.weight(point, class), class));
        weighed.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(UNSHADED, |(_, class)| class)
    }

    /// Where two neighbours' classes weigh the same.
    fn crossing(&self, points: [usize; 2], classes: [usize; 2]) -> Position {
        let [near, far] = points.map(|point| {
            (self.weight(point, classes[0]) - self.weight(point, classes[1])).abs() + 0.01
        });
        let [from, to] = points.map(|point| self.tiles.position(point));
        [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * near / (near + far))
    }
}

impl Shading {
    pub fn new(tiles: &Tiles, paint: impl Fn(NodeId) -> Option<Paint>) -> Self {
        let mut areas: Vec<Area> = Vec::new();
        let mut class_of = vec![UNSHADED; tiles.nodes.last().map_or(0, |node| node.index() + 1)];
        for (node, paint) in tiles.nodes.iter().filter_map(|&node| Some((node, paint(node)?))) {
            let position = areas.iter().position(|area| area.paint == paint).unwrap_or(areas.len());
            if position == areas.len() {
                areas.push(Area {
                    paint,
                    pieces: Polylines::default(),
                    outline: Polylines::default(),
                });
            }
            class_of[node.index()] = position + 1;
        }
        let raw = tiles
            .nearest
            .iter()
            .map(|node| node.map_or(UNSHADED, |node| class_of[node.index()]))
            .collect();
        let mut shading = Self { areas };
        shading.trace(&Classes { tiles, raw });
        shading
    }

    fn trace(&mut self, classes: &Classes) {
        let tiles = classes.tiles;
        let columns = tiles.columns;
        let smooth: Vec<usize> =
            (0..classes.raw.len()).map(|point| classes.smoothed(point)).collect();
        let corners = |point: usize| [point, point + 1, point + columns + 1, point + columns];
        let is_plain =
            |point: usize| corners(point).iter().all(|&corner| smooth[corner] == smooth[point]);
        let end = smooth.len().saturating_sub(columns + BORDER);
        let mut point = 0;
        while point < end {
            // Plain squares in a row make one rectangle.
            let run = (point..end)
                .take(columns - 1 - point % columns)
                .take_while(|&next| is_plain(next))
                .count();
            if run == 0 && point % columns < columns - 1 {
                self.split(classes, corners(point), corners(point).map(|corner| smooth[corner]));
            } else if let Some(area) = self.area(smooth[point]) {
                let rectangle = [point, point + run, point + run + columns, point + columns];
                area.pieces.push(rectangle.into_iter().map(|corner| tiles.position(corner)));
            }
            point += run.max(1);
        }
    }

    /// Shares a square between the classes of its corners.
    fn split(&mut self, classes: &Classes, corners: [usize; 4], of_corners: [usize; 4]) {
        let changes = (0..4).filter(|&side| of_corners[side] != of_corners[(side + 1) % 4]);
        let crossings: Vec<(usize, Position)> = changes
            .map(|side| {
                let ends = [side, (side + 1) % 4];
                (
                    side,
                    classes.crossing(ends.map(|end| corners[end]), ends.map(|end| of_corners[end])),
                )
            })
            .collect();
        let centre = [0, 1].map(|axis| {
            crossings.iter().map(|(_, at)| at[axis]).sum::<f32>() / crossings.len() as f32
        });
        for (number, &(side, start)) in crossings.iter().enumerate() {
            let (last_side, end) = crossings[(number + 1) % crossings.len()];
            let between = (1..=(last_side + 4 - side) % 4)
                .map(|step| classes.tiles.position(corners[(side + step) % 4]));
            let [before, class] = [of_corners[side], of_corners[(side + 1) % 4]];
            if let Some(area) = self.area(class) {
                area.pieces.push([centre, start].into_iter().chain(between).chain([end]));
            }
            // Two crossings share one straight edge, which is drawn once.
            let edge = if crossings.len() == 2 {
                (number == 0).then_some([start, end])
            } else {
                Some([start, centre])
            };
            if let Some((area, edge)) = self.area(class.max(before)).zip(edge) {
                area.outline.push(edge.into_iter());
            }
        }
    }

    fn area(&mut self, class: usize) -> Option<&mut Area> {
        self.areas.get_mut(class.checked_sub(1)?)
    }

    pub fn is_empty(&self) -> bool {
        self.areas.is_empty()
    }

    pub fn mapped(&self, moved: impl Fn(Position) -> Position) -> Self {
        let area = |area: &Area| Area {
            paint: area.paint,
            pieces: area.pieces.mapped(&moved),
            outline: area.outline.mapped(&moved),
        };
        Self { areas: self.areas.iter().map(area).collect() }
    }

    pub fn draw(&self, canvas: &mut dyn Canvas, Scene { camera, palette, .. }: Scene) {
        let mut corners = Vec::new();
        for area in &self.areas {
            for (_, piece) in area.pieces.in_view(camera) {
                corners.clear();
                corners.extend(piece.iter().map(|&corner| camera.to_canvas(corner)));
                canvas.tile(&corners, area.paint);
            }
        }
        for area in &self.areas {
            let pen = Pen::solid(area.paint.toward(palette.ink, 0.5), 1.3);
            area.outline.each_visible(camera, |points| canvas.stroke(points, pen));
        }
    }
}
