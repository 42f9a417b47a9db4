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
        (state.tool, state.sketch) = (tool, Sketch::default());
        state
            .selection
            .take_if(|selected| matches!(selected, Selection::Zone(_)) != tool.is_for_zones());
        state.review.take_if(|_| !tool.is_for_zones());
        state.selection.take_if(|_| tool == Tool::Ask);
        if (state.workspace() == Workspace::Edit) == (tool == Tool::Ask) {
            state.open_tab(state.tab_of(if tool == Tool::Ask {
                Workspace::Trip
            } else {
                Workspace::Edit
            }));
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
            (Tool::Outline, _) => state.sketch.points.push(at),
            (_, None) => state.notice = Some("No node is there".to_owned()),
            (Tool::Link | Tool::Line, Some(node)) => self.extend_sketch(node),
            (Tool::Lot, Some(node)) => {
                let allowed = state
                    .network()
                    .modes_of(ModeClass::Private)
                    .min_by_key(|&mode| !state.settings.allows(mode));
                let has_parking = |mode| {
                    state
                        .city
                        .prepared
                        .interchange_at(node)
                        .is_some_and(|id| state.network()[id].parking_for(mode).is_some())
                };
                match allowed.filter(|&mode| !has_parking(mode)) {
                    Some(mode) => self.edit(Edit::AddLot(node, mode, USUAL_PARKING)),
                    None => state.selection = on,
                }
            }
            (Tool::Repoint(handle), Some(node)) => {
                self.take_tool(Tool::Select);
                self.edit(Edit::Repoint(handle, node));
            }
        }
    }

    fn extend_sketch(&mut self, node: NodeId) {
        let (at, sketch) = (self.state.network()[node].at, &mut self.state.sketch);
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
        let (tool, sketch) = (self.state.tool, std::mem::take(&mut self.state.sketch));
        self.take_tool(tool.resting());
        match (tool, self.state.selection) {
            (Tool::Outline, Some(Selection::Zone(position))) => {
                self.change_zones(|zones| zones[position].outline = sketch.points)
            }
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
        let (network, kind) = (self.state.network(), edit.kind());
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
        let continues =
            std::mem::replace(&mut self.state.gesture, gesture) == gesture && gesture.is_some();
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
            let (back, city) = (Patch::new(&network, old.network()), old.after_edit(network));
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
        (state.engine, state.city) = (state.engine.after_edit(&city.prepared), city);
        (state.pointed, state.revealed, state.notice, state.selection, state.thematic) =
            (None, None, None, None, None);
        (state.picked, self.pointed_now, self.thematic_now) = (None, None, None);
        self.take_tool(if matches!(self.state.tool, Tool::Repoint(_) | Tool::Outline) {
            self.state.tool.resting()
        } else {
            self.state.tool
        });
    }
}
