//! The pointer and the keyboard on the map.

use super::drag::Drag;
use super::marks::overlay_of;
use super::picking::PICK_RADIUS;
use super::view::MapView;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::{Click, Selection, Tool};
use crate::gui::state::State;
use crate::network::edit::Edit;
use crate::network::snap::End;
use crate::network::{Point, Spot};
use crate::scene::overlay::{MARKER_RADIUS, marker_place};
use crate::scene::palette::LIGHT;
use eframe::egui::{
    self, CursorIcon, EventFilter, Key, Pos2, Response, Sense, Ui, Vec2, WidgetInfo, vec2,
};

const KEY_PAN_POINTS: f32 = 40.0;
const FINE_KEY_PAN_POINTS: f32 = 4.0;

impl MapView {
    pub fn interact(&mut self, ui: &mut Ui, state: &State, outbox: &mut Outbox) -> Response {
        self.area = ui.max_rect();
        let response =
            ui.interact(self.area, ui.scope_id().with("surface"), Sense::click_and_drag());
        response.widget_info(|| {
            WidgetInfo::labeled(
                egui::accesskit::Role::Canvas,
                true,
                "Map: arrow keys pan, Enter picks the place at the centre",
            )
        });
        self.drag(ui, &response, state, outbox);
        self.zoom(ui, &response, state);
        self.keys(ui, &response, state);
        if response.clicked() {
            let at = response.interact_pointer_pos().unwrap_or(self.area.center());
            match state.tool {
                Tool::Ask => outbox.extend(self.spot_at(state, at, state.armed).map(Message::Pick)),
                tool => {
                    let on = if tool == Tool::Select {
                        self.thing_at(state, at)
                    } else {
                        self.any_node_at(state, at).map(Selection::Node)
                    };
                    outbox.push(Message::UseTool(Click { at: self.point_at(state, at), on }));
                }
            }
        }
        if response.secondary_clicked() {
            self.menu_at = response.interact_pointer_pos().unwrap_or(self.area.center());
        }
        response.context_menu(|ui| {
            for (end, label) in [(End::Origin, "Start here"), (End::Destination, "Go here")] {
                if ui.button(label).clicked()
                    && let Some(spot) = self.spot_at(state, self.menu_at, end)
                {
                    outbox.push(Message::SetEnd(end, spot));
                }
            }
        });
        response
    }

    /// A marker while asking. While selecting, a node that is shown or already selected, so that a
    /// city's map can still be panned.
    fn grabbed_at(&self, state: &State, at: Pos2) -> Option<Drag> {
        let selected =
            if let Some(Selection::Node(node)) = state.selection { Some(node) } else { None };
        let node = || {
            selected
                .filter(|&node| self.screen_position(state, node).distance(at) <= PICK_RADIUS)
                .or_else(|| self.landmark_at(state, at))
        };
        match state.tool {
            Tool::Ask => self.marker_at(state, at),
            Tool::Zone => self.zone_grabbed_at(state, at).map(Drag::Zone),
            Tool::Select => node().map(|node| Drag::Node(node, at)),
            _ => None,
        }
    }

    /// What a drag would do: from where a node is to where it would land, or a zone's new outline.
    pub fn preview(&self, state: &State) -> Option<Vec<Point>> {
        match self.dragged? {
            Drag::Node(node, at) => {
                Some(vec![state.network().nodes.get(node.index())?.at, self.point_at(state, at)])
            }
            Drag::Zone(drag) => {
                let outline = self.zones_after(state, drag)?.swap_remove(drag.position).outline;
                Some([&outline[..], &outline[..1]].concat())
            }
            Drag::Map | Drag::Marker(..) => None,
        }
    }

    fn marker_at(&self, state: &State, at: Pos2) -> Option<Drag> {
        [End::Destination, End::Origin].into_iter().find_map(|end| {
            let camera = self.camera(state);
            let place = marker_place(state.scene(&camera, &LIGHT), overlay_of(state, None), end)?;
            let [tip, head] = place.map(|point| self.area.min + point.into());
            let is_hit =
                at.distance(head) <= MARKER_RADIUS + 3.0 || at.distance(tip) <= PICK_RADIUS;
            is_hit.then_some(Drag::Marker(end, tip - at))
        })
    }

    fn drag(&mut self, ui: &Ui, response: &Response, state: &State, outbox: &mut Outbox) {
        if response.drag_started() {
            let start = ui.input(|input| input.pointer.press_origin());
            self.dragged = start.and_then(|at| self.grabbed_at(state, at)).or(Some(Drag::Map));
        }
        match self.dragged.take_if(|_| !response.dragged()) {
            Some(Drag::Node(node, at)) if node.index() < state.network().nodes.len() => {
                outbox.push(Message::Edit(Edit::MoveNode(node, self.point_at(state, at))))
            }
            Some(Drag::Zone(drag)) => {
                if let Some(zones) = self.zones_after(state, drag) {
                    outbox.extend([
                        Message::Inspect(Some(Selection::Zone(drag.position))),
                        Message::Edit(Edit::SetZones(zones)),
                    ]);
                }
            }
            _ => {}
        }
        match (self.dragged, response.interact_pointer_pos()) {
            (Some(Drag::Marker(end, to_tip)), Some(at)) => {
                let spot = self
                    .spot_at(state, at + to_tip, end)
                    .filter(|&spot| end_spot(state, end) != Some(spot));
                if let Some(spot) = spot {
                    outbox.push(Message::SetEnd(end, spot));
                }
            }
            (Some(Drag::Node(node, _)), Some(at)) => self.dragged = Some(Drag::Node(node, at)),
            (Some(Drag::Zone(mut drag)), Some(at)) => {
                drag.to = at;
                self.dragged = Some(Drag::Zone(drag));
            }
            (Some(Drag::Map), _) => self.pan(state, response.drag_delta()),
            _ => {}
        }
        if self.dragged.is_some() {
            ui.set_cursor_icon(CursorIcon::Grabbing);
        } else if let Some(drag) = response.hover_pos().and_then(|at| self.grabbed_at(state, at)) {
            let is_resizing = matches!(drag, Drag::Zone(drag) if drag.is_resizing);
            ui.set_cursor_icon(if is_resizing { CursorIcon::ResizeNwSe } else { CursorIcon::Grab });
        }
    }

    fn pan(&mut self, state: &State, by: Vec2) {
        if by != Vec2::ZERO {
            let mut camera = self.camera(state);
            camera.pan(by.into());
            self.moved_camera = Some(camera);
        }
    }

    fn zoom(&mut self, ui: &Ui, response: &Response, state: &State) {
        let factor =
            ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 260.0).exp());
        if let Some(at) = response.hover_pos().filter(|_| factor != 1.0) {
            let mut camera = self.camera(state);
            camera.zoom(
                f64::from(factor),
                (at - self.area.min).into(),
                state.city.basemap.extent_with_lots,
            );
            self.moved_camera = Some(camera);
        }
    }

    fn keys(&mut self, ui: &Ui, response: &Response, state: &State) {
        if response.has_focus() {
            let arrows = EventFilter {
                horizontal_arrows: true,
                vertical_arrows: true,
                ..EventFilter::default()
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
            let presses = |key: Key| ui.input(|input| input.num_presses(key)) as f32;
            let by = vec2(
                presses(Key::ArrowLeft) - presses(Key::ArrowRight),
                presses(Key::ArrowUp) - presses(Key::ArrowDown),
            );
            let is_fine = ui.input(|input| input.modifiers.shift);
            self.pan(state, by * if is_fine { FINE_KEY_PAN_POINTS } else { KEY_PAN_POINTS });
        }
    }
}

fn end_spot(state: &State, end: End) -> Option<Spot> {
    if end == End::Origin { state.settings.from } else { state.settings.to }
}
