//! The map in the window: its camera, and painting the scene.

mod card;
pub mod controls;
mod input;
mod mesh;
mod picking;
mod shapes;
mod zones;

use super::city::City;
use super::message::{Outbox, Pointed};
use super::paper::Paper;
use super::search::index::Target;
use super::state::State;
use super::tabs::Tab;
use super::theme;
use super::tool::{Selection, Tool};
use crate::network::NodeId;
use crate::network::snap::End;
use crate::network::{Point, Spot};
use crate::scene::camera::{Camera, FIT_MARGIN};
use crate::scene::canvas::Extent;
use crate::scene::overlay::{self, Overlay};
use crate::scene::thematic::Thematic;
use crate::scene::{Layers, ground};
use eframe::egui::{Context, Pos2, Rect, Response, Shape, TextureHandle, Ui};
use shapes::ShapeCanvas;
use std::sync::{Arc, Weak};

/// How much of a city is shown round what a search finds.
const PLACE_RADIUS_M: f32 = 300.0;
const DISTRICT_RADIUS_M: f32 = 1_000.0;

/// What the ground's shapes were drawn for.
struct GroundKey {
    city: Weak<City>,
    thematic: Weak<Thematic>,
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
    /// The street or route that was searched for, marked while its node is the one revealed.
    found: Option<(NodeId, Vec<Vec<Point>>)>,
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
            found: None,
        }
    }

    pub fn camera(&self, state: &State) -> Camera {
        let size = self.area.size().into();
        self.moved_camera.map_or_else(
            || self.fitted(state.city.basemap.extent),
            |camera| Camera { size, ..camera },
        )
    }

    pub fn screen_position(&self, state: &State, node: NodeId) -> Pos2 {
        self.area.min + self.camera(state).to_canvas(state.city.basemap.nodes[node.index()]).into()
    }

    pub fn fit_network(&mut self) {
        self.moved_camera = None;
    }

    pub fn fit_trip(&mut self, state: &State) {
        self.moved_camera = Some(self.fitted(state.city.basemap.extent_of(
            state.network(),
            state.featured().map(|(_, trip)| trip),
            &state.settings,
        )));
    }

    pub fn frame(&mut self, extent: Extent) {
        self.moved_camera = Some(self.fitted(extent));
    }

    pub fn zoom_by(&mut self, state: &State, factor: f64) {
        let mut camera = self.camera(state);
        camera.zoom(factor, camera.size.map(|side| side / 2.0), state.city.basemap.extent);
        self.moved_camera = Some(camera);
    }

    /// Centres a node that is out of view.
    pub fn reveal(&mut self, state: &State, node: NodeId) {
        if !self.area.shrink(FIT_MARGIN).contains(self.screen_position(state, node)) {
            self.moved_camera = Some(Camera {
                centre: state.city.basemap.nodes[node.index()].map(f64::from),
                ..self.camera(state)
            });
        }
    }

    /// Zooms to something that was searched for.
    pub fn show_found(&mut self, state: &State, target: &Target) {
        let (network, basemap) = (state.network(), &state.city.basemap);
        let polylines = target.polylines(network);
        let centre = basemap.flatten(target.point(network));
        let radius = match target {
            _ if !basemap.is_dense || !basemap.is_in_metres => {
                basemap.extent.size()[0].max(basemap.extent.size()[1]) / 8.0
            }
            Target::District(_) => DISTRICT_RADIUS_M,
            _ => PLACE_RADIUS_M,
        };
        let least = Extent::around(centre, radius);
        let course = polylines.iter().flatten().map(|&point| basemap.flatten(point));
        self.moved_camera = Some(self.fitted(Extent::of(course.chain([least.min, least.max]))));
        self.found =
            target.node(network).filter(|_| !polylines.is_empty()).map(|node| (node, polylines));
    }

    fn fitted(&self, extent: Extent) -> Camera {
        Camera::above_a_legend(extent, self.area.size().into())
    }

    /// Keeps the same ground in view when an edit moves the projection's centre.
    pub fn keep_view(&mut self, state: &State, next: &City) {
        let (camera, [old, new]) = (self.camera(state), [&state.city.basemap, &next.basemap]);
        let centre = new.projection.flatten(old.projection.restore(camera.centre));
        self.moved_camera =
            (old.is_in_metres == new.is_in_metres).then_some(Camera { centre, ..camera });
    }

    pub fn paint(
        &mut self,
        ui: &mut Ui,
        response: &Response,
        state: &State,
        paper: &Paper,
        outbox: &mut Outbox,
    ) {
        let (camera, palette, layers) =
            (self.camera(state), theme::palette(ui), state.preferences.layers);
        let scene = state.scene(&camera, palette);
        let painter = ui.painter().clone();
        let view = (camera, self.area, layers, palette.is_dark, ui.pixels_per_point());
        let thematic = state.thematic.as_ref().map_or_else(Weak::new, Arc::downgrade);
        self.ground.take_if(|(key, _)| {
            key.view != view
                || !key.thematic.ptr_eq(&thematic)
                || key.city.as_ptr() != Arc::as_ptr(&state.city)
        });
        let (_, shapes) = self.ground.get_or_insert_with(|| {
            let mut canvas = ShapeCanvas::new(&painter, self.area, self.stroke_texture.id());
            ground::draw(&mut canvas, scene);
            (GroundKey { city: Arc::downgrade(&state.city), thematic, view }, canvas.finish())
        });
        painter.extend(shapes.iter().cloned());
        // The controls are laid out first, so that labels keep clear of them, but painted on top.
        let under_controls = painter.add(Shape::Noop);
        let covered = controls::show(ui, self.area, state, outbox)
            .map(|rect| Extent::sized((rect.min - self.area.min).into(), rect.size().into()));
        let hovered = response
            .hover_pos()
            .filter(|_| !response.dragged())
            .and_then(|at| self.landmark_at(state, at));
        let mut canvas = ShapeCanvas::new(&painter, self.area, self.stroke_texture.id());
        let highlight = state
            .selection
            .map(|selection| selection.polylines(state.network()))
            .unwrap_or_default();
        self.found.take_if(|(node, _)| state.revealed != Some(*node));
        let found = self.found.as_ref().filter(|_| state.selection.is_none());
        let highlight = found.map_or(&highlight, |(_, polylines)| polylines);
        let moving = self.preview(state);
        let grips = if state.tool == Tool::Zone { zones::grips(state) } else { Vec::new() };
        let sketch = moving.as_ref().map_or(&state.sketch.points[..], |polyline| polyline);
        let overlay = Overlay {
            covered: &covered,
            highlight,
            sketch,
            grips: &grips,
            ..overlay_of(state, hovered)
        };
        let spotlight = overlay
            .spotlight
            .filter(|&node| self.found.as_ref().is_none_or(|found| found.0 != node));
        let overlay = Overlay { spotlight, ..overlay };
        if state.tab == Tab::StepThrough {
            paper.draw(&mut canvas, scene, overlay)
        } else {
            overlay::draw(&mut canvas, scene, overlay)
        }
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
    let pointed =
        if let Some((Pointed::Node(node), _)) = state.pointed { Some(node) } else { None };
    let selected =
        if let Some(Selection::Node(node)) = state.selection { Some(node) } else { None };
    let shown = state.engine.shown.as_deref();
    let roles = shown.map_or(&[][..], |shown| {
        if state.thematic.is_some() { &shown.plain_roles } else { &state.engine.roles }
    });
    let overlay = match &state.thematic {
        // One trip drawn among many flows would pass for one of them.
        Some(thematic) if !thematic.is_of_a_destination => Overlay { ..Overlay::default() },
        _ => Overlay::of(&state.settings, state.engine.answer(), state.drawn_trip(), roles),
    };
    Overlay { spotlight: hovered.or(pointed).or(selected).or(state.revealed), ..overlay }
}

fn end_spot(state: &State, end: End) -> Option<Spot> {
    if end == End::Origin { state.settings.from } else { state.settings.to }
}
