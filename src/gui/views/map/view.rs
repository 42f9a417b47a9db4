//! What the map remembers between frames, and moving its camera.

use super::drag::Drag;
use super::mesh;
use crate::gui::model::city::City;
use crate::gui::model::index::Target;
use crate::gui::state::State;
use crate::network::{NodeId, Point};
use crate::scene::Layers;
use crate::scene::camera::{Camera, FIT_MARGIN};
use crate::scene::canvas::Extent;
use crate::scene::thematic::Thematic;
use eframe::egui::{Context, Pos2, Rect, Shape, TextureHandle};
use std::sync::Weak;

/// How much of a city is shown round what a search finds.
const PLACE_RADIUS_M: f32 = 300.0;
const DISTRICT_RADIUS_M: f32 = 1_000.0;

/// What the ground's shapes were drawn for.
pub struct GroundKey {
    pub city: Weak<City>,
    pub thematic: Weak<Thematic>,
    pub look: GroundLook,
}

#[derive(PartialEq)]
pub struct GroundLook {
    pub camera: Camera,
    pub area: Rect,
    pub layers: Layers,
    pub is_dark: bool,
    pub pixels_per_point: f32,
}

impl PartialEq for GroundKey {
    fn eq(&self, other: &Self) -> bool {
        self.city.ptr_eq(&other.city)
            && self.thematic.ptr_eq(&other.thematic)
            && self.look == other.look
    }
}

pub struct MapView {
    /// `None` keeps the whole network in view as the window changes size.
    pub(super) moved_camera: Option<Camera>,
    pub area: Rect,
    pub(super) dragged: Option<Drag>,
    /// Where the context menu was opened.
    pub(super) menu_at: Pos2,
    pub(super) stroke_texture: TextureHandle,
    pub(super) ground: Option<(GroundKey, Vec<Shape>)>,
    /// The street or route that was searched for, marked while its node is the one revealed.
    pub(super) found: Option<(NodeId, Vec<Vec<Point>>)>,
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
            || self.fitted(state.city.basemap.extent_with_lots),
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
        camera.zoom(
            factor,
            camera.size.map(|side| side / 2.0),
            state.city.basemap.extent_with_lots,
        );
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
        let network = state.network();
        let basemap = &state.city.basemap;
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
        let camera = self.camera(state);
        let [old, new] = [&state.city.basemap, &next.basemap];
        let centre = new.projection.flatten(old.projection.restore(camera.centre));
        self.moved_camera =
            (old.is_in_metres == new.is_in_metres).then_some(Camera { centre, ..camera });
    }
}
