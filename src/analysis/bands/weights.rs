//! The band of one weight.
//!
//! A trip's total is linear along the rail, so the least total of a fixed set of trips is concave.
//! If two trips win at the ends of a span and nothing beats them where they tie, nothing beats them
//! anywhere in it. That is the argument of the trade-offs, on a line.
//!
//! The weights also order the shortlists, so with a limited k the set is not fixed. A span whose
//! ends differ in their shortlists is halved, down to the slider's own steps.

use super::stretch::{Asker, Stretch, Winner, depends_on_shortlists};
use crate::analysis::inquiry::departs_on_timetable;
use crate::error::Error;
use crate::network::{Cost, InterchangeId, Shortlist, Weights};
use crate::tolerance::SLACK;

/// The slider moves by whole percents.
const STEPS: f64 = 100.0;
/// Where the argument may fail unseen, the rail is first cut into so many spans.
const CAUTIOUS_SPANS: u32 = 10;

/// What was found at one share.
struct Probe {
    share: f64,
    winner: Option<Winner>,
    /// The members of each shortlist, in no order of cost.
    shortlisted: Vec<Vec<InterchangeId>>,
    depends_on_shortlists: bool,
}

impl Probe {
    fn new(asker: &mut Asker, share: f64) -> Result<Self, Error> {
        let answer = asker.ask(share)?;
        let lots = answer.shortlists.origin.iter().map(|(_, list)| list);
        let mut shortlisted: Vec<_> =
            lots.chain([&answer.shortlists.destination]).cloned().collect();
        for list in &mut shortlisted {
            list.sort_unstable_by_key(|place| place.index());
        }
        Ok(Self {
            share,
            winner: Winner::of(&answer),
            shortlisted,
            depends_on_shortlists: depends_on_shortlists(&answer),
        })
    }

    fn cost(&self) -> Option<Cost> {
        self.winner.as_ref().map(|winner| winner.trip.cost)
    }

    /// Whether both winners are the cheapest of the same set of trips.
    fn has_the_rivals_of(&self, other: &Self) -> bool {
        let is_fallback = |probe: &Self| probe.winner.as_ref().map(|winner| winner.is_fallback);
        let are_both_free = !self.depends_on_shortlists && !other.depends_on_shortlists;
        is_fallback(self) == is_fallback(other)
            && (are_both_free || self.shortlisted == other.shortlisted)
    }
}

/// What to do with the span between two probes.
enum Span {
    AskAt(f64),
    /// The left winner holds up to this share, and the right one from there.
    PartsAt(f64),
}

pub fn stretches(asker: &mut Asker, criterion: usize) -> Result<Vec<Stretch>, Error> {
    let settings = &asker.settings;
    let ends = [0.0, 1.0].map(|share| settings.weights.with_share(criterion, share));
    let is_concave = settings.k == Shortlist::All && !departs_on_timetable(settings);
    let spans = if is_concave { 1 } else { CAUTIOUS_SPANS };
    let mut left = Probe::new(asker, 0.0)?;
    // The nearest is last.
    let mut ahead = (1..=spans)
        .rev()
        .map(|span| Probe::new(asker, f64::from(span) / f64::from(spans)))
        .collect::<Result<Vec<_>, Error>>()?;
    let mut stretches = Vec::new();
    let mut from = 0.0;
    while let Some(right) = ahead.pop() {
        match span(&left, &right, ends) {
            Span::AskAt(share) => ahead.extend([right, Probe::new(asker, share)?]),
            Span::PartsAt(to) => {
                stretches.push(Stretch { from, to, winner: left.winner });
                from = to;
                left = right;
            }
        }
    }
    stretches.push(Stretch { from, to: 1.0, winner: left.winner });
    Ok(stretches)
}

fn span(left: &Probe, right: &Probe, ends: [Weights; 2]) -> Span {
    let middle = left.share.midpoint(right.share);
    // A tie at a probe belongs to the trip that won it.
    let margin = SLACK.min((right.share - left.share) / 2.0);
    let inside = |share: f64| share.max(left.share + margin).min(right.share - margin);
    if left.has_the_rivals_of(right) {
        let Some((left_cost, right_cost)) = left.cost().zip(right.cost()) else {
            return Span::PartsAt(middle);
        };
        let [at_start, at_end] = ends.map(|weights| weights.of(left_cost - right_cost));
        if at_start.abs() < SLACK && at_end.abs() < SLACK {
            return Span::PartsAt(middle);
        }
        let tie = at_start / (at_start - at_end);
        if inside(tie) == tie && margin == SLACK {
            return Span::AskAt(tie);
        }
        if (left.share - SLACK..=right.share + SLACK).contains(&tie) {
            return Span::PartsAt(inside(tie));
        }
    }
    let step = (middle * STEPS).round() / STEPS;
    if left.share < step && step < right.share { Span::AskAt(step) } else { Span::PartsAt(middle) }
}
