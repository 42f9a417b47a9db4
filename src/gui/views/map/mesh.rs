//! Strokes as triangle strips: two vertices a point, with edges smoothed by a texture. A city's
//! streets would take egui's own tessellator several frames.

use crate::scene::canvas::{Extent, Pen, Position};
use eframe::egui::{
    Color32, ColorImage, Context, Mesh, Pos2, TextureHandle, TextureOptions, Vec2, pos2,
};
use eframe::epaint::Vertex;

/// Row n of the texture has n solid texels between clear ones.
const TEXTURE_SIDE: usize = 32;

/// Stands in for the squared length of a segment that has none, in screen points.
const SHORTEST_SQUARED: f32 = 1e-12;

pub fn stroke_texture(context: &Context) -> TextureHandle {
    let texel = |index: usize| {
        if (1..=index / TEXTURE_SIDE).contains(&(index % TEXTURE_SIDE)) {
            Color32::WHITE
        } else {
            Color32::TRANSPARENT
        }
    };
    let image =
        ColorImage::new([TEXTURE_SIDE; 2], (0..TEXTURE_SIDE * TEXTURE_SIDE).map(texel).collect());
    context.load_texture("strokes", image, TextureOptions::LINEAR)
}

/// A pen, worked out for the screen.
#[derive(Clone, Copy)]
pub struct Nib {
    pub pen: Pen,
    colour: Color32,
    half_width: f32,
    edges: [Pos2; 2],
}

impl Nib {
    pub fn new(pen: Pen, pixels_per_point: f32) -> Self {
        let pixels = pen.width * pixels_per_point;
        let solid = pixels.round().clamp(1.0, TEXTURE_SIDE as f32 - 2.0);
        let edges = [0.5, solid + 1.5].map(|texel| pos2(texel, solid + 0.5) / TEXTURE_SIDE as f32);
        let colour = crate::gui::theme::colour(pen.paint.faded(pixels.min(1.0)));
        Self { pen, colour, half_width: (pixels.max(1.0) + 1.0) / 2.0 / pixels_per_point, edges }
    }

    pub fn draw(&self, mesh: &mut Mesh, points: &[Position], offset: Vec2, in_view: Extent) {
        match self.pen.dash {
            None => self.strip(mesh, points, offset),
            Some(dash) => self.dashes(mesh, points, offset, in_view, dash),
        }
    }

    fn strip(&self, mesh: &mut Mesh, points: &[Position], offset: Vec2) {
        if points.len() < 2 {
            return;
        }
        let normal = |from: Position, to: Position| {
            let along = Vec2::from(to) - Vec2::from(from);
            along.rot90() / along.length_sq().max(SHORTEST_SQUARED).sqrt()
        };
        let mut before = normal(points[0], points[1]);
        let first = mesh.vertices.len() as u32;
        self.rib(mesh, Pos2::from(points[0]) + offset, before);
        for bend in points.windows(3) {
            let at = Pos2::from(bend[1]) + offset;
            let after = normal(bend[1], bend[2]);
            let mean = (before + after) / 2.0;
            if mean.length_sq() > 0.5 {
                self.rib(mesh, at, mean / mean.length_sq());
            } else {
                // A mitre would spike at so sharp a bend.
                self.rib(mesh, at, before);
                self.rib(mesh, at, after);
            }
            before = after;
        }
        self.rib(mesh, Pos2::from(points[points.len() - 1]) + offset, before);
        for rib in (first..mesh.vertices.len() as u32 - 2).step_by(2) {
            mesh.indices.extend_from_slice(&[rib, rib + 1, rib + 2, rib + 1, rib + 3, rib + 2]);
        }
    }

    #[inline]
    fn rib(&self, mesh: &mut Mesh, at: Pos2, normal: Vec2) {
        let across = normal * self.half_width;
        let color = self.colour;
        mesh.vertices.extend_from_slice(&[
            Vertex { pos: at + across, uv: self.edges[0], color },
            Vertex { pos: at - across, uv: self.edges[1], color },
        ]);
    }

    fn dashes(
        &self,
        mesh: &mut Mesh,
        points: &[Position],
        offset: Vec2,
        in_view: Extent,
        [dash, gap]: [f32; 2],
    ) {
        let period = (dash + gap).max(1.0);
        let mut phase = 0.0;
        for pair in points.windows(2) {
            let start = Pos2::from(pair[0]);
            let end = Pos2::from(pair[1]);
            let length = start.distance(end);
            if let Some([enters, leaves]) =
                part_in_view(pair[0], pair[1], in_view).filter(|_| length > 0.0)
            {
                let periods = |share: f32| ((share * length + phase) / period) as u32;
                for count in periods(enters)..=periods(leaves) {
                    let begins = count as f32 * period - phase;
                    let [from, to] = [begins.max(0.0), (begins + dash).min(length)];
                    if from < to {
                        self.strip(
                            mesh,
                            &[from, to].map(|along| start.lerp(end, along / length).into()),
                            offset,
                        );
                    }
                }
            }
            phase = (phase + length) % period;
        }
    }
}

/// The shares of the way along a segment between which it is in view. Close in, most of it is not.
fn part_in_view(start: Position, end: Position, in_view: Extent) -> Option<[f32; 2]> {
    let mut enters = 0.0_f32;
    let mut leaves = 1.0_f32;
    for axis in 0..2 {
        let [near, far] = [in_view.min[axis], in_view.max[axis]]
            .map(|edge| (edge - start[axis]) / (end[axis] - start[axis]));
        enters = enters.max(near.min(far));
        leaves = leaves.min(near.max(far));
    }
    (enters <= leaves).then_some([enters, leaves])
}
