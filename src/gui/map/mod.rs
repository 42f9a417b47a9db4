//! The map in the window: its camera, and painting the scene.

mod card;
pub mod controls;
mod input;
mod mesh;
mod shapes;

use super::city::City;
use super::message::{Outbox, Pointed};
use super::state::State;
use super::theme;
use crate::network::NodeId;
use crate::network::snap::End;
use crate::scene::camera::Camera;
use crate::scene::canvas::Extent;
use crate::scene::overlay::{self, Overlay};
use crate::scene::{Layers, Scene, ground};
use eframe::egui::{Context, Pos2, Rect, Response, Shape, TextureHandle, Ui};
use shapes::ShapeCanvas;
use std::sync::{Arc, Weak};

const FIT_MARGIN: f32 = 40.0;
/// Room under a fitted map for the legend.
const LEGEND_ROOM: f32 = 60.0;

/// What the ground's shapes were drawn for.
struct GroundKey {
    city: Weak<City>,
    view: (Camera, Rect, Layers, bool, f32),
}

pub struct MapView {
    /// `None` keeps the whole network in view as the window changes size.
    moved_camera: Option<Camera>,
    pub area: Rect,
    dragged: Option<input::Drag>,
    /// Where the context menu was opened.
    menu_at: Pos2,
    stroke_texture: TextureHandle,
    ground: Option<(GroundKey, Vec<Shape>)>,
}

impl MapView {
    pub fn new(context: &Context) -> Self {
        let area = Rect::from_min_size(Pos2::ZERO, [600.0, 400.0].into());
        Self {
            moved_camera: None,
            area,
            dragged: None,
            menu_at: Pos2::ZERO,
            stroke_texture: mesh::stroke_texture(context),
            ground: None,
        }
    }

    pub fn camera(&self, state: &State) -> Camera {
        let size = self.area.size().into();
        self.moved_camera.map_or_else(|| self.fitted(state.city.basemap.extent), |camera| Camera { size, ..camera })
    }

    pub fn screen_position(&self, state: &State, node: NodeId) -> Pos2 {
        self.area.min + self.camera(state).to_canvas(state.city.basemap.nodes[node.index()]).into()
    }

    pub fn fit_network(&mut self) {
        self.moved_camera = None;
    }

    pub fn fit_trip(&mut self, state: &State) {
        let basemap = &state.city.basemap;
        let course =
            state.featured().into_iter().flat_map(|(_, trip)| &trip.legs).flat_map(|leg| leg.course(state.network()));
        let ends = state.settings.from.into_iter().chain(state.settings.to).map(|node| basemap.nodes[node.index()]);
        let extent = Extent::of(course.map(|point| basemap.flatten(point)).chain(ends));
        if extent != Extent::EMPTY {
            self.moved_camera = Some(self.fitted(extent.grown(basemap.extent.size()[0] / 100.0)));
        }
    }

    pub fn zoom_by(&mut self, state: &State, factor: f64) {
        let mut camera = self.camera(state);
        camera.zoom(factor, camera.size.map(|side| side / 2.0), state.city.basemap.extent);
        self.moved_camera = Some(camera);
    }

    /// Centres a node that is out of view.
    pub fn reveal(&mut self, state: &State, node: NodeId) {
        if !self.area.shrink(FIT_MARGIN).contains(self.screen_position(state, node)) {
            self.moved_camera =
                Some(Camera { centre: state.city.basemap.nodes[node.index()].map(f64::from), ..self.camera(state) });
        }
    }

    fn fitted(&self, extent: Extent) -> Camera {
        let [width, height] = self.area.size().into();
        let room = LEGEND_ROOM.min(height / 4.0);
        let mut camera = Camera { size: [width, height], ..Camera::fitted(extent, [width, height - room], FIT_MARGIN) };
        camera.pan([0.0, -room / 2.0]);
        camera
    }

    pub fn paint(&mut self, ui: &mut Ui, response: &Response, state: &State, outbox: &mut Outbox) {
        let (camera, palette, layers) = (self.camera(state), theme::palette(ui), state.preferences.layers);
        let scene = Scene { network: state.network(), basemap: &state.city.basemap, camera: &camera, palette, layers };
        let painter = ui.painter().clone();
        let view = (camera, self.area, layers, palette.is_dark, ui.pixels_per_point());
        self.ground.take_if(|(key, _)| key.view != view || key.city.as_ptr() != Arc::as_ptr(&state.city));
        let (_, shapes) = self.ground.get_or_insert_with(|| {
            let mut canvas = ShapeCanvas::new(&painter, self.area, self.stroke_texture.id());
            ground::draw(&mut canvas, scene);
            (GroundKey { city: Arc::downgrade(&state.city), view }, canvas.finish())
        });
        painter.extend(shapes.iter().cloned());
        // The controls are laid out first, so that labels keep clear of them, but painted on top.
        let under_controls = painter.add(Shape::Noop);
        let covered = controls::show(ui, self.area, state, outbox)
            .map(|rect| Extent::sized((rect.min - self.area.min).into(), rect.size().into()));
        let hovered = response.hover_pos().filter(|_| !response.dragged()).and_then(|at| self.landmark_at(state, at));
        let mut canvas = ShapeCanvas::new(&painter, self.area, self.stroke_texture.id());
        overlay::draw(&mut canvas, scene, Overlay { covered: &covered, ..overlay_of(state, hovered) });
        painter.set(under_controls, Shape::Vec(canvas.finish()));
        if response.has_focus() {
            controls::crosshair(ui, self.area);
        }
        if let Some(node) = hovered.filter(|_| !response.context_menu_opened()) {
            response.clone().on_hover_ui_at_pointer(|ui| card::show(ui, state, node));
        }
    }
}

pub fn overlay_of(state: &State, hovered: Option<NodeId>) -> Overlay<'_> {
    let (trip, answer) = (state.drawn_trip(), state.engine.answer());
    let optimum = answer.and_then(|answer| {
        answer.overlooked().or(answer
            .missed_optimum()
            .filter(|_| trip.is_some_and(|trip| trip.last_stop().is_some() && trip.lot().is_some())))
    });
    let pointed = match state.pointed {
        Some((Pointed::Node(node), _)) => Some(node),
        _ => None,
    };
    Overlay {
        trip,
        optimum,
        roles: state.engine.shown.as_ref().map_or(&[], |shown| &shown.roles),
        from: state.settings.from,
        to: state.settings.to,
        sketch: &state.sketch,
        spotlight: hovered.or(pointed).or(state.revealed),
        ..Overlay::default()
    }
}

fn end_node(state: &State, end: End) -> Option<NodeId> {
    if end == End::Origin { state.settings.from } else { state.settings.to }
}
