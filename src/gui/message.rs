//! Everything that a view can ask for.

use super::model::command::Command;
use super::model::export::{Exhibit, Export};
use super::model::hints::Hints;
use super::model::index::Found;
use super::model::purpose::Purpose;
use super::model::table_file::TableFile;
use super::model::tool::{Click, Selection, Tool};
use super::model::workspace::{Tab, Workspace};
use crate::analysis::departures::TimedTrip;
use crate::file::recovery::Shelf;
use crate::import::Request;
use crate::network::edit::Edit;
use crate::network::snap::End;
use crate::network::{InterchangeId, ModeId, NodeId, Settings, Spot};
use crate::progress::Progress;
use crate::routing::{Candidate, Choice, Trip};
use crate::scene::Layers;
use crate::scene::thematic::Thematic;
use crate::study::Recipe;
use crate::study::money::GivenCosts;
use crate::words::measure::Unit;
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
    /// Sent on every frame by a view that wants this analysis, which stops when none does.
    Watching(Arc<Progress>),
    /// Whether the Ω × Δ table, and the remedies for a missing trip, are worked out whole.
    WantEveryPair(bool),
    SetLayers(Layers),
    /// Of the open workspace's totals.
    SetUnit(Unit),
    /// Opens What it takes on this lot.
    ShowLever(InterchangeId, ModeId),
    SetHints(Hints),
    ShowTab(Tab),
    ShowWorkspace(Workspace),
    GoTo(Found),
    ChooseFile(Purpose),
    FileChosen(Purpose, PathBuf),
    NoFileChosen(Purpose),
    /// Shows how a table is read, to accept or correct.
    CheckTable(Box<TableFile>),
    UseTable(Box<TableFile>),
    /// Asks first, if there is unsaved work.
    Leave(Departure),
    SaveThen(Departure),
    /// Leaves without asking.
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
            Self::Point(_) | Self::Working | Self::Watching(_) | Self::Offer(_) | Self::Theme(_)
        )
    }
}

/// What the Plan workspace can ask for.
pub enum PlanMessage {
    Revise(Box<Recipe>),
    Show(String),
    /// Makes the open network's edits an option, and goes back to the base.
    Keep,
    Rename(usize, String),
    Remove(usize),
    /// Of the option at this position; with none, of the open network's edits.
    SetCosts(Option<usize>, GivenCosts),
    /// Pins the network as it was opened.
    CompareWithOpened,
    Steer(Steering),
    SteerVariations(Steering),
    CopyCommands,
    WriteReport,
    /// Reads the study's files again.
    Reread,
    SaveThen(Departure),
    SaveAnyway(PathBuf),
    /// Leaves although the study is not saved.
    Forsake(Departure),
}

/// What the user can ask of an analysis on a worker.
#[derive(Clone, Copy)]
pub enum Steering {
    Cancel,
    Retry,
}
