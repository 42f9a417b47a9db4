//! A canvas that gathers egui shapes.

use super::mesh::Nib;
use crate::gui::theme::scripts::in_reading_order;
use crate::gui::theme::{bold_family, colour};
use crate::scene::canvas::{Canvas, Extent, Font, Paint, Pen, Position};
use eframe::egui::{
    Color32, FontFamily, FontId, Galley, Mesh, Painter, Pos2, Rect, Shape, Stroke, StrokeKind,
    TextureId, vec2,
};
use eframe::emath::Rot2;
use eframe::epaint::{CircleShape, RectShape, TextShape};
use std::sync::Arc;

pub struct ShapeCanvas<'a> {
    painter: &'a Painter,
    area: Rect,
    shapes: Vec<Shape>,
    /// The strokes since the last other shape.
    strokes: Mesh,
    /// The tiles since the last other shape.
    tiles: Mesh,
    nib: Nib,
}

impl<'a> ShapeCanvas<'a> {
    pub fn new(painter: &'a Painter, area: Rect, stroke_texture: TextureId) -> Self {
        Self {
            painter,
            area,
            shapes: Vec::new(),
            strokes: Mesh::with_texture(stroke_texture),
            tiles: Mesh::default(),
            nib: Nib::new(Pen::NONE, 1.0),
        }
    }

    pub fn finish(mut self) -> Vec<Shape> {
        self.push(Shape::Noop);
        self.shapes
    }

    fn push(&mut self, shape: impl Into<Shape>) {
        if !self.tiles.is_empty() {
            self.shapes.push(Shape::mesh(std::mem::take(&mut self.tiles)));
        }
        if !self.strokes.is_empty() {
            let fresh = Mesh::with_texture(self.strokes.texture_id);
            self.shapes.push(Shape::mesh(std::mem::replace(&mut self.strokes, fresh)));
        }
        self.shapes.push(shape.into());
    }

    fn on_screen(&self, position: Position) -> Pos2 {
        self.area.min + position.into()
    }

    fn write(&mut self, galley: Arc<Galley>, at: Pos2, radians: f32, font: Font) {
        if let Some(halo) = font.halo.map(colour) {
            for nudge in [
                vec2(-1.0, -1.0),
                vec2(1.0, -1.0),
                vec2(-1.0, 1.0),
                vec2(1.0, 1.0),
                vec2(0.0, 1.0),
                vec2(0.0, -1.0),
            ] {
                self.push(
                    TextShape::new(at + nudge, Arc::clone(&galley), halo).with_angle(radians),
                );
            }
        }
        self.push(TextShape::new(at, galley, colour(font.paint)).with_angle(radians));
    }

    fn galley(&self, text: &str, font: Font) -> Arc<Galley> {
        let family = if font.is_bold { bold_family() } else { FontFamily::Proportional };
        self.painter.layout_no_wrap(
            in_reading_order(text),
            FontId::new(font.size, family),
            Color32::PLACEHOLDER,
        )
    }
}

fn stroke(pen: Pen) -> Stroke {
    Stroke::new(pen.width, colour(pen.paint))
}

impl Canvas for ShapeCanvas<'_> {
    fn stroke(&mut self, points: &[Position], pen: Pen) {
        if self.nib.pen != pen {
            self.nib = Nib::new(pen, self.painter.pixels_per_point());
        }
        let in_view = Extent::sized([0.0; 2], self.area.size().into()).grown(16.0);
        self.nib.draw(&mut self.strokes, points, self.area.min.to_vec2(), in_view);
    }

    fn area(&mut self, outline: &[Position], triangles: &[u32], fill: Paint) {
        let mut mesh = Mesh { indices: triangles.to_vec(), ..Mesh::default() };
        let fill = colour(fill);
        for &corner in outline {
            mesh.colored_vertex(self.on_screen(corner), fill);
        }
        self.push(mesh);
    }

    fn tile(&mut self, corners: &[Position], fill: Paint) {
        let first = self.tiles.vertices.len() as u32;
        let fill = colour(fill);
        for &corner in corners {
            self.tiles.colored_vertex(self.area.min + corner.into(), fill);
        }
        for corner in 2..corners.len() as u32 {
            self.tiles.add_triangle(first, first + corner - 1, first + corner);
        }
    }

    fn convex(&mut self, corners: &[Position], fill: Paint, edge: Pen) {
        self.push(Shape::convex_polygon(
            corners.iter().map(|&corner| self.on_screen(corner)).collect(),
            colour(fill),
            stroke(edge),
        ));
    }

    fn disc(&mut self, centre: Position, radius: f32, fill: Paint, edge: Pen) {
        // egui strokes a circle outside its radius; a canvas strokes along it.
        self.push(CircleShape {
            center: self.on_screen(centre),
            radius: radius - edge.width / 2.0,
            fill: colour(fill),
            stroke: stroke(edge),
        });
    }

    fn panel(&mut self, extent: Extent, rounding: f32, fill: Paint, edge: Pen) {
        let rect = Rect::from_min_max(self.on_screen(extent.min), self.on_screen(extent.max));
        self.push(RectShape::new(rect, rounding, colour(fill), stroke(edge), StrokeKind::Middle));
    }

    fn text(&mut self, top_left: Position, text: &str, font: Font) {
        self.write(self.galley(text, font), self.on_screen(top_left), 0.0, font);
    }

    fn turned_text(&mut self, centre: Position, radians: f32, text: &str, font: Font) {
        let galley = self.galley(text, font);
        let corner = self.on_screen(centre) - Rot2::from_angle(radians) * (galley.size() / 2.0);
        self.write(galley, corner, radians, font);
    }

    fn measure(&mut self, text: &str, font: Font) -> [f32; 2] {
        self.galley(text, font).size().into()
    }
}
