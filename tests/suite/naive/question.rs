//! A question as plain data.

use super::network::{Clock, Interchange, Mode};

/// The lower and upper bound on an attribute.
pub type Bounds = (Option<f64>, Option<f64>);

#[derive(Clone, PartialEq)]
pub struct Question {
    /// An end: a node or a position. So is `to`.
    pub from: usize,
    pub to: usize,
    pub weights: [f64; 3],
    /// Nothing stands for all.
    pub k: Option<usize>,
    pub bounds: [Bounds; 3],
    pub screen_all: bool,
    pub timetable: bool,
    /// When to leave or, with `arrives_by`, when to be there.
    pub time: Clock,
    pub arrives_by: bool,
    pub return_at: Option<Clock>,
    pub stay: f64,
    pub margin: f64,
    pub window: u32,
    pub horizon: f64,
    pub max_changes: usize,
    pub max_walk: f64,
    pub change_walk: f64,
    pub must_park: bool,
    pub proposed: bool,
    pub without: Vec<Mode>,
    /// Whether built-in values are given as flags too.
    pub spelled_out: bool,
}

pub const BUILT_IN: Question = Question {
    from: 0,
    to: 0,
    weights: [1.0, 0.0, 0.0],
    k: Some(3),
    bounds: [(Some(0.4), None), (Some(0.4), None), (None, None)],
    screen_all: false,
    timetable: false,
    time: 8 * 60,
    arrives_by: false,
    return_at: None,
    stay: 480.0,
    margin: 0.0,
    window: 0,
    horizon: 180.0,
    max_changes: 1,
    max_walk: 15.0,
    change_walk: 5.0,
    must_park: false,
    proposed: false,
    without: Vec::new(),
    spelled_out: false,
};

impl Question {
    /// Whether an interchange takes part in the answer.
    pub fn counts(&self, site: &Interchange) -> bool {
        self.proposed || !site.proposed
    }

    /// The question that the way back answers.
    pub fn back(&self) -> Option<Self> {
        let time = self.return_at?;
        Some(Self {
            from: self.to,
            to: self.from,
            time,
            arrives_by: false,
            return_at: None,
            ..self.clone()
        })
    }
}
