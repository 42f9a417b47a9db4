//! The window's four arrangements. The open tab decides which is shown.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Candidates,
    Interchanges,
    Departures,
    Tradeoffs,
    Levers,
    Day,
    Robustness,
    Trial,
    Catchments,
    Demand,
    Sites,
    Compare,
    Routes,
    Lots,
    Changes,
    StepThrough,
    Experiments,
}

impl Tab {
    pub const ALL: [(Self, &str, &str); 17] = [
        (
            Self::Candidates,
            "Candidates",
            "One trip for each shortlisted lot and last stop (the paper's Ω × Δ table)",
        ),
        (
            Self::Interchanges,
            "Interchanges",
            "Every interchange, with its attributes and its verdict",
        ),
        (
            Self::Departures,
            "Departures",
            "The next trips through each leading lot, on one time axis",
        ),
        (Self::Tradeoffs, "Trade-offs", "Every trip that is the best for some weights"),
        (
            Self::Levers,
            "What it takes",
            "The cut in fee or parking time at which each lot would win",
        ),
        (Self::Day, "Day", "The trip at every time of day"),
        (Self::Robustness, "Robustness", "The choice when no cost is known exactly"),
        (Self::Trial, "Trial", "How often the heuristic finds the optimum, for each k"),
        (Self::Catchments, "Catchments", "What wins from everywhere to the destination"),
        (Self::Demand, "Demand", "An origin–destination table, loaded onto the lots"),
        (Self::Sites, "Sites", "Where a new lot would bring most"),
        (Self::Compare, "Compare", "The base and its options, side by side"),
        (Self::Routes, "Routes", "A route's day of departures, to change in one step"),
        (Self::Lots, "Lots", "Every lot's spaces, fee and hours, to change many at once"),
        (Self::Changes, "Changes", "What has been edited"),
        (Self::StepThrough, "Step through", "The heuristic on this trip, one step at a time"),
        (Self::Experiments, "Experiments", "The paper's tables, rerun on random networks"),
    ];
}
