//! The paper's algorithm on one question, as steps to be shown in turn.
//!
//! Nothing is searched here: the order, the costs, the table and the trips are the router's.

#[cfg(test)]
mod tests;

use crate::error::Error;
use crate::network::{Attribute, Cost, InterchangeId, LinkId, Means, ModeId, Network, Settings};
use crate::progress::Progress;
use crate::routing::verdict::{Breach, breaches};
use crate::routing::{
    Answer, Candidate, Choice, DirectedLink, Pairs, Prepared, Router, Spread, Trip,
};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::{Arc, Weak};

/// A larger table fills a last stop at a time.
const MOST_PAIRS_SINGLY: usize = 36;

/// One interchange, held against β and α.
pub struct Test {
    pub interchange: InterchangeId,
    /// Of the drive to it, or the walk from it.
    pub cost: Cost,
    pub total: f64,
    pub attributes: [f64; 3],
    pub breaches: Vec<Breach>,
    /// Its place on the shortlist, from 1; `None` if it fails.
    pub rank: Option<usize>,
}

/// A link that a search runs along, away from its root.
pub struct Stretch {
    pub link: DirectedLink,
    /// The generalized costs at which the search reaches its tail and its head.
    pub totals: [f64; 2],
}

/// The search for one mode's Ω, or for Δ.
pub struct Search {
    /// `None` for Δ.
    pub mode: Option<ModeId>,
    pub checked: &'static [Attribute],
    pub tests: Vec<Test>,
    /// The interchanges within reach that lie beyond the k-th to pass.
    pub untested_count: usize,
    pub stopped_at_k: bool,
    /// The generalized cost up to which it spreads.
    pub reach: f64,
    /// In the order in which they are entered.
    pub stretches: Vec<Stretch>,
}

/// One cell of Ω × Δ.
pub struct Pair {
    pub mode: ModeId,
    pub park: InterchangeId,
    pub alight: InterchangeId,
    pub candidate: Option<Candidate>,
}

/// Some more of the table.
pub struct Pricing {
    pub pairs: Range<usize>,
    /// The cheapest of these pairs, with its trip.
    pub cheapest: Option<(usize, Trip)>,
    /// The cheapest of all the pairs before them.
    pub leader: Option<usize>,
}

/// Its numbers are positions in the replay's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Begin {
        search: usize,
    },
    Test {
        search: usize,
        test: usize,
    },
    Stop {
        search: usize,
    },
    Price {
        pricing: usize,
    },
    Winner,
    /// The winner against the exact optimum and the other ways.
    Check,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Origin,
    Destination,
    Table,
    Winner,
}

impl Stage {
    pub const ALL: [Self; 4] = [Self::Origin, Self::Destination, Self::Table, Self::Winner];
}

pub struct Replay {
    /// What its ids refer to.
    pub network: Weak<Network>,
    pub settings: Settings,
    pub answer: Answer,
    /// One for each allowed private mode, then Δ's.
    pub searches: Vec<Search>,
    /// Last stop by last stop, as the router fills them.
    pub pairs: Vec<Pair>,
    pub pricings: Vec<Pricing>,
    /// Never empty.
    pub steps: Vec<Step>,
}

impl Search {
    fn new(prepared: &Prepared, settings: &Settings, answer: &Answer, spread: &Spread) -> Self {
        let checked = if spread.mode.is_some() {
            settings.screen.at_origin()
        } else {
            settings.screen.at_destination()
        };
        let mut tests = Vec::new();
        let mut passed = 0;
        for &(interchange, cost) in &spread.met {
            if passed == settings.k.limit() {
                break;
            }
            let breaches = breaches(prepared, settings, interchange, checked);
            passed += usize::from(breaches.is_empty());
            let attributes = prepared.attributes(interchange, settings.time);
            let rank = breaches.is_empty().then_some(passed);
            tests.push(Test {
                interchange,
                cost,
                total: answer.scale.total(cost),
                attributes,
                breaches,
                rank,
            });
        }
        let stopped_at_k = passed == settings.k.limit();
        let reach = match tests.last() {
            Some(last) if stopped_at_k => last.total,
            _ => spread.totals.iter().flatten().copied().fold(0.0, f64::max),
        };
        Self {
            mode: spread.mode,
            checked,
            untested_count: spread.met.len() - tests.len(),
            tests,
            stopped_at_k,
            reach,
            stretches: stretches(&prepared.network, spread, reach),
        }
    }

    pub fn shortlist(&self) -> impl Iterator<Item = InterchangeId> + '_ {
        self.tests.iter().filter(|test| test.rank.is_some()).map(|test| test.interchange)
    }
}

fn stretches(network: &Network, spread: &Spread, reach: f64) -> Vec<Stretch> {
    let means = spread.mode.map_or(Means::Walk, |mode| network.means(mode));
    let open = LinkId::all(&network.links).filter(|&link| network[link].cost(means).is_some());
    let entered = open.filter_map(|link| {
        network[link].directions().find_map(|(_, _, is_reversed)| {
            // Walks are searched backward from the destination.
            let link = DirectedLink::new(link, is_reversed == spread.mode.is_some());
            let at_tail = spread.totals[link.tail(network).index()]?;
            let at_head = spread.totals[link.head(network).index()]?;
            let is_entered = at_tail <= at_head && at_tail <= reach;
            is_entered.then_some(Stretch { link, totals: [at_tail, at_head] })
        })
    });
    let mut stretches: Vec<Stretch> = entered.collect();
    stretches.sort_by(|a, b| a.totals[0].total_cmp(&b.totals[0]));
    stretches
}

impl Replay {
    pub fn new(
        prepared: &Arc<Prepared>,
        settings: &Settings,
        progress: &Progress,
    ) -> Result<Self, Error> {
        progress.begin("Following the algorithm", 0)?;
        let mut router = Router::new(prepared);
        let answer = router
            .answer(settings)
            .ok_or_else(|| Error::request("Choose an origin and a destination."))?;
        let searches = router
            .spreads(settings)
            .iter()
            .map(|spread| Search::new(prepared, settings, &answer, spread))
            .collect();
        let mut replay = Self {
            network: Arc::downgrade(&prepared.network),
            settings: settings.clone(),
            answer,
            searches,
            pairs: Vec::new(),
            pricings: Vec::new(),
            steps: Vec::new(),
        };
        replay.fill_table(&mut router, progress)?;
        for (search, Search { tests, .. }) in replay.searches.iter().enumerate() {
            replay.steps.push(Step::Begin { search });
            replay.steps.extend((0..tests.len()).map(|test| Step::Test { search, test }));
            replay.steps.push(Step::Stop { search });
        }
        replay.steps.extend((0..replay.pricings.len()).map(|pricing| Step::Price { pricing }));
        replay.steps.extend([Step::Winner, Step::Check]);
        Ok(replay)
    }

    fn fill_table(&mut self, router: &mut Router, progress: &Progress) -> Result<(), Error> {
        let candidates = router.candidates(&self.settings, Pairs::Every, || progress.is_wanted());
        let mut rows: FxHashMap<_, _> =
            candidates.into_iter().map(|row| ((row.mode, row.park, row.alight), row)).collect();
        let lots = self.lots();
        for alight in self.last_stops() {
            let pair = |&(mode, park)| Pair {
                mode,
                park,
                alight,
                candidate: rows.remove(&(mode, park, alight)),
            };
            self.pairs.extend(lots.iter().map(pair));
        }
        let at_a_time = if self.pairs.len() <= MOST_PAIRS_SINGLY { 1 } else { lots.len() };
        progress.begin("Tracing the candidates", self.pairs.len() / at_a_time)?;
        let mut leader = None;
        for first in (0..self.pairs.len()).step_by(at_a_time) {
            let pairs = first..first + at_a_time;
            let cheapest = self.cheapest(pairs.clone());
            let traced = cheapest.and_then(|pair| {
                let candidate = self.pairs[pair].candidate.as_ref()?;
                Some((pair, router.candidate_trip(&self.settings, candidate)?))
            });
            self.pricings.push(Pricing { pairs, cheapest: traced, leader });
            leader = self.cheapest(leader.into_iter().chain(cheapest));
            progress.step()?;
        }
        Ok(())
    }

    /// The first among equals.
    pub fn cheapest(&self, pairs: impl Iterator<Item = usize>) -> Option<usize> {
        let ranked = pairs.filter_map(|pair| {
            Some((self.answer.scale.rank(self.pairs[pair].candidate.as_ref()?.cost), pair))
        });
        ranked.min().map(|(_, pair)| pair)
    }

    /// Ω, mode by mode.
    pub fn lots(&self) -> Vec<(ModeId, InterchangeId)> {
        let lots = self
            .searches
            .iter()
            .flat_map(|search| search.shortlist().filter_map(|lot| Some((search.mode?, lot))));
        lots.collect()
    }

    /// Δ.
    pub fn last_stops(&self) -> Vec<InterchangeId> {
        self.searches
            .iter()
            .filter(|search| search.mode.is_none())
            .flat_map(Search::shortlist)
            .collect()
    }

    /// The search that a step belongs to.
    pub fn search_of(step: Step) -> Option<usize> {
        match step {
            Step::Begin { search } | Step::Test { search, .. } | Step::Stop { search } => {
                Some(search)
            }
            _ => None,
        }
    }

    pub fn stage(&self, step: Step) -> Stage {
        match (Self::search_of(step), step) {
            (Some(search), _) if self.searches[search].mode.is_some() => Stage::Origin,
            (Some(_), _) => Stage::Destination,
            (None, Step::Price { .. }) => Stage::Table,
            (None, _) => Stage::Winner,
        }
    }

    /// The tests that a search has made by the end of a step.
    pub fn tests_by(&self, step: Step, wanted: usize) -> &[Test] {
        let tests = &self.searches[wanted].tests;
        match step {
            _ if Self::search_of(step).is_some_and(|search| search < wanted) => &[],
            Step::Begin { search } if search == wanted => &[],
            Step::Test { search, test } if search == wanted => &tests[..=test],
            _ => tests,
        }
    }

    /// The pairs that are priced by the end of a step.
    pub fn pairs_by(&self, step: Step) -> &[Pair] {
        match step {
            Step::Price { pricing } => &self.pairs[..self.pricings[pricing].pairs.end],
            Step::Winner | Step::Check => &self.pairs,
            _ => &[],
        }
    }

    /// How far a step's search has spread when the step begins, and when it ends; `None` before it
    /// leaves its root.
    pub fn reach_during(&self, step: Step) -> Option<[f64; 2]> {
        let Search { tests, reach, .. } = &self.searches[Self::search_of(step)?];
        let after = |count: usize| count.checked_sub(1).map_or(0.0, |last| tests[last].total);
        match step {
            Step::Test { test, .. } => Some([after(test), after(test + 1)]),
            Step::Stop { .. } => Some([after(tests.len()), *reach]),
            _ => None,
        }
    }

    /// The trip that a step is about.
    pub fn trip(&self, step: Step) -> Option<&Trip> {
        match step {
            Step::Price { pricing } => {
                self.pricings[pricing].cheapest.as_ref().map(|(_, trip)| trip)
            }
            Step::Winner | Step::Check => self.answer.trip(Choice::Heuristic),
            _ => None,
        }
    }
}
