//! The window's four arrangements. The open tab decides which is shown.

use super::tabs::Tab;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workspace {
    Trip,
    Plan,
    Edit,
    Paper,
}

impl Workspace {
    pub const ALL: [(Self, &str, &str); 4] = [
        (Self::Trip, "Trip", "One trip: where to park, what to ride, and why"),
        (Self::Plan, "Plan", "A whole city's trips: catchments, lots, sites and options"),
        (Self::Edit, "Edit", "Change routes, lots and streets"),
        (
            Self::Paper,
            "Paper",
            "Ambrosino and Sciomachen's heuristic, step by step, and their experiments",
        ),
    ];

    pub fn tabs(self) -> &'static [Tab] {
        use Tab::*;
        match self {
            Self::Trip => {
                &[Candidates, Interchanges, Departures, Tradeoffs, Levers, Day, Robustness]
            }
            Self::Plan => &[Catchments, Demand, Sites, Compare],
            Self::Edit => &[Routes, Lots, Changes],
            Self::Paper => &[StepThrough, Trial, Experiments],
        }
    }

    /// The one that it opens on.
    pub fn first_tab(self) -> Tab {
        if self == Self::Plan { Tab::Demand } else { self.tabs()[0] }
    }

    pub fn of(tab: Tab) -> Self {
        Self::ALL
            .into_iter()
            .map(|(workspace, ..)| workspace)
            .find(|workspace| workspace.tabs().contains(&tab))
            .unwrap_or(Self::Trip)
    }
}

/// A panel that can fold away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Bottom,
    Right,
}

impl Side {
    pub const ALL: [Self; 3] = [Self::Left, Self::Bottom, Self::Right];
}
