//! The memory of a search on the timetable, and what each of its rounds reads.

use super::bags::{Bags, Span};
use super::budgets::Budgets;
use super::far::FarBags;
use super::frame::Frame;
use super::patterns::{Gap, RunId, Timetable, VisitId};
use super::trail::{ConnectionId, EntryId, RideId, Trail};
use crate::routing::rides::ids::Place;
use crate::routing::rides::search::RideContext;

/// Offering a label takes about as long as this many steps of setting the budgets.
pub const WORK_OF_AN_OFFER: usize = 2;

/// The times at which a traveller is ready to enter a ride, by one connection.
pub type ReadySpan = Span<f64, ConnectionId>;

/// A value is a key less a part that all rivals share, so that entries compare whatever their
/// thresholds. At a place, that part is the key of waiting since midnight. On a run, it is the key
/// of riding since midnight and of the hops since the run's start.
#[derive(Default)]
pub struct RoundLabels {
    /// From when a ride can be entered at each place.
    pub ready: Bags<Place, f64, ConnectionId>,
    /// From which visit the search is aboard each run.
    pub aboard: Bags<RunId, VisitId, EntryId>,
    /// When a ride has been left at each place.
    pub left: Bags<Place, f64, RideId>,
}

/// Room in which to list a bag's unread entries, kept so that no round allocates.
#[derive(Default)]
pub struct Spans {
    pub ready: Vec<ReadySpan>,
    pub aboard: Vec<Span<VisitId, EntryId>>,
    pub left: Vec<Span<f64, RideId>>,
}

#[derive(Default)]
pub struct Rounds {
    pub trail: Trail,
    pub far: FarBags,
    /// By round.
    pub labels: Vec<RoundLabels>,
    pub budgets: Budgets,
    pub spans: Spans,
    /// By visit: the gap between its runs that was last looked up. It holds from search to search.
    pub gaps: Vec<Gap>,
    /// The steps done since the budgets were set.
    pub work: usize,
}

impl Rounds {
    pub fn clear(&mut self, context: RideContext, timetable: &Timetable) {
        let place_count = context.places.count();
        self.labels.resize_with(context.settings.max_changes as usize + 1, RoundLabels::default);
        for RoundLabels { ready, aboard, left } in &mut self.labels {
            ready.clear(place_count);
            aboard.clear(timetable.runs.len());
            left.clear(place_count);
        }
        self.far.clear(place_count);
        self.gaps.resize(timetable.visits.len(), Gap::default());
        self.trail.clear();
    }
}

/// What one round of one slice reads.
#[derive(Clone, Copy)]
pub struct Round<'a> {
    pub context: RideContext<'a>,
    pub timetable: &'a Timetable,
    pub frame: &'a Frame,
    /// How many rides come before this round's.
    pub number: usize,
    /// The last minute of the window that the slice serves.
    pub minute: u32,
    /// The keys of a minute, of a unit of money and of a minute's wait.
    pub minute_key: f64,
    pub money_key: f64,
    pub waiting_key: f64,
}
