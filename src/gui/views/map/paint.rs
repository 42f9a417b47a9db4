//! Painting the map: the ground, which is kept between frames, and what lies over it.

use super::marks::overlay_of;
use super::shapes::ShapeCanvas;
use super::view::{GroundKey, GroundLook, MapView};
use super::{area, card, controls, zones};
use crate::gui::message::Outbox;
use crate::gui::model::tool::Tool;
use crate::gui::model::workspace::Tab;
use crate::gui::state::State;
use crate::gui::theme;
use crate::gui::views::tabs::step_through::StepThrough;
use crate::scene::canvas::Extent;
use crate::scene::overlay::{self, Overlay};
use crate::scene::{Scene, ground, replay};
use eframe::egui::{Painter, Response, Shape, Ui};
use std::sync::{Arc, Weak};

impl MapView {
    pub fn paint(
        &mut self,
        ui: &mut Ui,
        response: &Response,
        state: &State,
        steps: &StepThrough,
        outbox: &mut Outbox,
    ) {
        let camera = self.camera(state);
        let scene = state.scene(&camera, theme::palette(ui));
        let painter = ui.painter().clone();
        self.paint_ground(&painter, state, scene);

        // The controls are laid out first, so that labels keep clear of them, but painted on top.
        let under_controls = painter.add(Shape::Noop);
        let covered = controls::show(ui, self.area, state, outbox)
            .map(|rect| Extent::sized((rect.min - self.area.min).into(), rect.size().into()));
        let pointer = response.hover_pos().filter(|_| !response.dragged());
        let hovered = pointer.and_then(|at| self.landmark_at(state, at));

        self.found.take_if(|(node, _)| state.revealed != Some(*node));
        let highlight = match (state.selection, &self.found) {
            (Some(selection), _) => &selection.polylines(state.network()),
            (None, Some((_, polylines))) => polylines,
            (None, None) => &Vec::new(),
        };
        let moving = self.preview(state);
        let grips = if state.tool == Tool::Zone { zones::grips(state) } else { Vec::new() };
        let sketch = moving.as_deref().unwrap_or(&state.sketch.points);
        let mut overlay = Overlay {
            covered: &covered,
            highlight,
            sketch,
            grips: &grips,
            ..overlay_of(state, hovered)
        };
        // A street or route that was found is marked by its course, not by a ring.
        if let Some((found, _)) = &self.found {
            overlay.spotlight.take_if(|node| node == found);
        }

        let mut canvas = ShapeCanvas::new(&painter, self.area, self.stroke_texture.id());
        area::draw(&mut canvas, scene, state);
        if state.tab != Tab::StepThrough {
            overlay::draw(&mut canvas, scene, overlay);
        } else if let Some(moment) = steps.moment(scene.network) {
            replay::draw(&mut canvas, scene, overlay, moment);
        } else {
            overlay::draw(&mut canvas, scene, Overlay { trip: None, optimum: None, ..overlay });
        }
        painter.set(under_controls, Shape::Vec(canvas.finish()));

        if response.has_focus() {
            controls::crosshair(ui, self.area);
        }
        if let Some(node) = hovered.filter(|_| !response.context_menu_opened()) {
            response.clone().on_hover_ui_at_pointer(|ui| card::show(ui, state, node));
        }
    }

    fn paint_ground(&mut self, painter: &Painter, state: &State, scene: Scene) {
        let key = GroundKey {
            city: Arc::downgrade(&state.city),
            thematic: state.thematic.as_ref().map_or_else(Weak::new, Arc::downgrade),
            look: GroundLook {
                camera: *scene.camera,
                area: self.area,
                layers: scene.layers,
                is_dark: scene.palette.is_dark,
                pixels_per_point: painter.pixels_per_point(),
            },
        };
        self.ground.take_if(|(drawn_for, _)| *drawn_for != key);
        let (_, shapes) = self.ground.get_or_insert_with(|| {
            let mut canvas = ShapeCanvas::new(painter, self.area, self.stroke_texture.id());
            ground::draw(&mut canvas, scene);
            (key, canvas.finish())
        });
        painter.extend(shapes.iter().cloned());
    }
}
