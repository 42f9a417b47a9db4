//! Changing the open network, and taking changes back.

use crate::error::Error;
use crate::gui::app::App;
use crate::gui::model::city::City;
use crate::gui::model::job::guarded;
use crate::gui::model::tool::{Click, Selection, Sketch, Tool};
use crate::gui::model::workspace::Workspace;
use crate::network::edit::history::{History, Patch, Toward};
use crate::network::edit::{Edit, Handle, new_zone};
use crate::network::zone::{self, Zone};
use crate::network::{LineId, LinkId, ModeClass, Network, NodeId, Point};
use crate::study::sites::USUAL_PARKING;
use std::cmp::Ordering;
use std::sync::Arc;

const NEW_ZONE_RADIUS_POINTS: f64 = 45.0;

impl App {
    pub fn take_tool(&mut self, tool: Tool) {
        let state = &mut self.state;
        let is_editing = tool.edits();
        state.tool = tool;
        state.sketch = Sketch::default();
        // Zones are selected with the zone tools alone, and nothing is while asking.
        let is_zone_selected = matches!(state.selection, Some(Selection::Zone(_)));
        if !is_editing || is_zone_selected != tool.is_for_zones() {
            state.selection = None;
        }
        if !tool.is_for_zones() {
            state.review = None;
        }
        if is_editing != (state.workspace() == Workspace::Edit) {
            let workspace = if is_editing { Workspace::Edit } else { Workspace::Trip };
            state.open_tab(state.tab_of(workspace));
        }
    }

    pub fn use_tool(&mut self, Click { at, on }: Click) {
        let node = if let Some(Selection::Node(node)) = on { Some(node) } else { None };
        let state = &mut self.state;
        match (state.tool, node) {
            (Tool::Ask | Tool::Select, _) => state.selection = on,
            (Tool::Node, _) => self.edit(Edit::AddNode(at)),
            (Tool::Zone, _) => {
                state.selection = zone::zones(state.network())
                    .iter()
                    .rposition(|zone| zone::holds(&zone.outline, at))
                    .map(Selection::Zone)
            }
            (Tool::NewZone, _) => self.add_zone(at),
            (Tool::Outline | Tool::Area, _) => state.sketch.points.push(at),
            (_, None) => state.notice = Some("No node is there".to_owned()),
            (Tool::Link | Tool::Line, Some(node)) => self.extend_sketch(node),
            (Tool::Lot, Some(node)) => self.add_lot(node),
            (Tool::Repoint(handle), Some(node)) => {
                self.take_tool(Tool::Select);
                self.edit(Edit::Repoint(handle, node));
            }
        }
    }

    /// For the first private mode that the question allows. A lot that exists is selected instead.
    fn add_lot(&mut self, node: NodeId) {
        let state = &self.state;
        let network = state.network();
        let mode =
            network.modes_of(ModeClass::Private).min_by_key(|&mode| !state.settings.allows(mode));
        let site = state.city.prepared.interchange_at(node);
        let has_parking = |mode| site.is_some_and(|id| network[id].parking_for(mode).is_some());
        match mode {
            Some(mode) if !has_parking(mode) => self.edit(Edit::AddLot(node, mode, USUAL_PARKING)),
            _ => self.state.selection = Some(Selection::Node(node)),
        }
    }

    fn extend_sketch(&mut self, node: NodeId) {
        let at = self.state.network()[node].at;
        let sketch = &mut self.state.sketch;
        if sketch.nodes.last() != Some(&node) {
            sketch.nodes.push(node);
            sketch.points.push(at);
        }
        if let (Tool::Link, &[from, to]) = (self.state.tool, &sketch.nodes[..]) {
            self.take_tool(Tool::Link);
            self.edit(Edit::AddLink(from, to));
        }
    }

    pub fn finish_drawing(&mut self) {
        let tool = self.state.tool;
        let sketch = std::mem::take(&mut self.state.sketch);
        self.take_tool(tool.resting());
        match (tool, self.state.selection) {
            (Tool::Outline, Some(Selection::Zone(position))) => {
                self.change_zones(|zones| zones[position].outline = sketch.points)
            }
            (Tool::Area, _) => self.set_area(sketch.points),
            (Tool::Line, _) => self.edit(Edit::AddLine(sketch.nodes)),
            _ => {}
        }
    }

    fn add_zone(&mut self, middle: Point) {
        let radius = NEW_ZONE_RADIUS_POINTS * self.map.camera(&self.state).units_per_point;
        let zone = new_zone(self.state.network(), middle, radius);
        self.take_tool(Tool::Zone);
        self.change_zones(|zones| zones.push(zone));
    }

    fn change_zones(&mut self, change: impl FnOnce(&mut Vec<Zone>)) {
        let mut zones = zone::zones(self.state.network());
        change(&mut zones);
        self.edit(Edit::SetZones(zones));
    }

    pub fn delete_selection(&mut self) {
        match self.state.selection {
            Some(Selection::Node(node)) => self.edit(Edit::DeleteNode(node)),
            Some(Selection::Link(link)) => self.edit(Edit::DeleteLink(link)),
            Some(Selection::Line(line)) => self.edit(Edit::DeleteLine(line)),
            Some(Selection::Zone(position)) => {
                self.change_zones(|zones| _ = zones.remove(position))
            }
            None => {}
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        let network = self.state.network();
        let kind = edit.kind();
        let selection = match edit {
            Edit::AddNode(_) => Some(Selection::Node(NodeId::new(network.nodes.len()))),
            Edit::AddLink(..) => Some(Selection::Link(LinkId::new(network.links.len()))),
            Edit::AddLine(_) => Some(Selection::Line(LineId::new(network.lines.len()))),
            Edit::AddLot(node, ..)
            | Edit::MoveNode(node, _)
            | Edit::Repoint(Handle::Interchange(_), node) => Some(Selection::Node(node)),
            Edit::DeleteNode(_) | Edit::DeleteLink(_) | Edit::DeleteLine(_) => None,
            Edit::SetZones(ref zones) => match zones.len().cmp(&zone::zones(network).len()) {
                Ordering::Greater => Some(Selection::Zone(zones.len() - 1)),
                Ordering::Equal => self.state.selection,
                Ordering::Less => None,
            },
            _ => self.state.selection,
        };
        // The edits of one drag are undone together.
        let gesture = self.context.input(|input| input.pointer.press_start_time());
        let continues = gesture.is_some() && gesture == self.state.gesture;
        self.state.gesture = gesture;
        self.change(
            selection,
            |network| edit.applied(network),
            move |history, back| history.record(kind, back, continues),
        );
    }

    pub fn step_through_history(&mut self, toward: Toward) {
        if let Some(step) = self.state.history.next(toward).cloned() {
            // A selection is a number, so it cannot outlive a renumbering.
            let selection = self.state.selection.filter(|_| step.kind.keeps_numbers);
            self.change(
                selection,
                move |network| Ok(step.applied(network)),
                move |history, back| history.stepped(toward, back),
            );
        }
    }

    /// Within the frame for a small network, else on a worker.
    fn change(
        &mut self,
        selection: Option<Selection>,
        make: impl FnOnce(&Network) -> Result<Network, Error> + Send + 'static,
        record: impl FnOnce(&mut History, Patch) + Send + 'static,
    ) {
        const FAILURE: &str = "That change cannot be made";
        let old = Arc::clone(&self.state.city);
        let work = move || {
            let network = make(old.network())?;
            let back = Patch::new(&network, old.network());
            let city = old.after_edit(network);
            Ok(move |app: &mut Self| {
                record(&mut app.state.history, back);
                app.replace_city(city);
                app.state.selection =
                    selection.filter(|selected| selected.exists_in(app.state.network()));
            })
        };
        if self.file_job.is_some() {
            self.state.notice = Some("Still busy with the last change".to_owned());
        } else if self.state.city.basemap.is_dense {
            self.start_file_job(FAILURE, |progress| {
                progress.begin("Changing the network", 0).and_then(|()| work())
            });
        } else {
            match guarded(work) {
                Ok(followup) => followup(self),
                Err(error) => self.report(FAILURE, &error),
            }
        }
    }

    /// Puts another state of the same network in place, keeping the question and the view.
    pub fn replace_city(&mut self, city: Arc<City>) {
        self.map.keep_view(&self.state, &city);
        let state = &mut self.state;
        state.settings = state.settings.carried(state.network(), city.network());
        state.engine = state.engine.after_edit(&city.prepared);
        state.city = city;
        state.pointed = None;
        state.revealed = None;
        state.notice = None;
        state.selection = None;
        state.thematic = None;
        state.picked = None;
        self.pointed_now = None;
        self.thematic_now = None;
        // These tools hold on to something of the old network.
        let tool = self.state.tool;
        let is_outdated = matches!(tool, Tool::Repoint(_) | Tool::Outline);
        self.take_tool(if is_outdated { tool.resting() } else { tool });
    }
}
