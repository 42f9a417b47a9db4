//! Everything that a view can ask for.

use super::command::Command;
use super::dialogs::files::Purpose;
use super::export::{Exhibit, Export};
use super::plan::PlanMessage;
use super::tabs::Tab;
use super::tool::{Click, Selection, Tool};
use super::workspace::Workspace;
use crate::analysis::departures::TimedTrip;
use crate::file::recovery::Shelf;
use crate::import::Request;
use crate::network::edit::Edit;
use crate::network::snap::End;
use crate::network::{NodeId, Settings, Spot};
use crate::progress::Progress;
use crate::routing::{Candidate, Choice, Trip};
use crate::scene::Layers;
use crate::scene::thematic::Thematic;
use std::path::PathBuf;
use std::sync::Arc;

pub type Outbox = Vec<Message>;

pub enum Message {
    Command(Command),
    Ask(Settings),
    /// A click on the map: sets the end whose turn it is.
    Pick(Spot),
    SetEnd(End, Spot),
    /// Which end the next click sets.
    Arm(End),
    /// Brings a node into view, and rings it.
    Reveal(NodeId),
    /// Fits the map to a part of it.
    Frame(crate::scene::canvas::Extent),
    /// Shows this trip in place of the recommended one; `None` goes back to it.
    Select(Option<Choice>),
    /// Shows a trip of another time until the question changes; `None` goes back to the answer.
    PickTrip(Option<Arc<TimedTrip>>),
    /// Sent on every frame while the pointer rests on something.
    Point(Pointed),
    /// Shows the trip that the analyses follow, whichever that is.
    FollowBest,
    /// Whether the analyses apply the thresholds.
    Screen(bool),
    /// Sent on every frame while an analysis is on its worker.
    Working,
    /// The same, for one that is to stop in the first frame that does not send this.
    Studying(Arc<Progress>),
    /// Whether the Ω × Δ table, and the remedies for a missing trip, are worked out whole.
    WantEveryPair(bool),
    SetLayers(Layers),
    ShowTab(Tab),
    ShowWorkspace(Workspace),
    GoTo(super::search::Found),
    ChooseFile(Purpose),
    FileChosen(Purpose, PathBuf),
    NoFileChosen(Purpose),
    /// Asks first, if there is unsaved work.
    Leave(Departure),
    SaveThen(Departure),
    /// Without asking.
    Depart(Departure),
    SaveAnyway(PathBuf),
    Reload,
    Recover(Arc<Shelf>),
    Abandon(Arc<Shelf>),
    Export(Export),
    /// Sent on every frame for each thing that a tab could export.
    Offer(Exhibit),
    /// Sent on every frame while a tab has something to lay over the map.
    Theme(Arc<Thematic>),
    Unpin,
    Plan(PlanMessage),
    Inspect(Option<Selection>),
    Edit(Edit),
    /// What a click on the map does.
    TakeTool(Tool),
    /// A click on the map with any tool but [`Tool::Ask`].
    UseTool(Click),
    /// Ends the outline or line being drawn.
    FinishDrawing,
}

/// What the pointer rests on, outside the map.
#[derive(Clone, PartialEq)]
pub enum Pointed {
    Choice(Choice),
    Candidate(Candidate),
    Trip(Trip),
    Node(NodeId),
}

/// A way of leaving the open network.
#[derive(Clone)]
pub enum Departure {
    New,
    Open(PathBuf),
    Study(PathBuf),
    Import(Box<Request>),
    Quit,
}

impl Message {
    /// Whether it only restates what is on show, and so needs no further frame.
    pub fn is_standing(&self) -> bool {
        matches!(
            self,
            Self::Point(_) | Self::Working | Self::Studying(_) | Self::Offer(_) | Self::Theme(_)
        )
    }
}
