//! An answer with everything that explains it.

use super::remedy::Diagnosis;
use super::verdict::Verdict;
use crate::network::Settings;
use crate::routing::answer::Answer;
use crate::routing::heuristic::table::{Candidate, Pairs};
use crate::routing::router::Router;

/// Up to this many nodes, the whole table and the remedies fit in a frame.
const MOST_NODES_FOR_EVERY_PAIR: usize = 2_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Explanation {
    pub candidates: Vec<Candidate>,
    pub pairs: Pairs,
    /// In the order of the network's interchanges.
    pub verdicts: Vec<Verdict>,
    pub diagnosis: Diagnosis,
}

impl Router {
    /// Incomplete if `go_on` turns false on the way. Remedies that take trial answers come only
    /// with every pair.
    pub fn explain(
        &mut self,
        settings: &Settings,
        answer: &Answer,
        pairs: Pairs,
        go_on: impl Fn() -> bool,
    ) -> Explanation {
        let candidates = self.candidates(settings, pairs, &go_on);
        let verdicts = self.verdicts(settings, answer, (&candidates, pairs));
        Explanation {
            candidates,
            pairs,
            verdicts,
            diagnosis: self.diagnose(settings, answer, || pairs == Pairs::Every && go_on()),
        }
    }

    /// The rows that the window shows until it is asked for every pair.
    pub fn pairs_in_view(&self) -> Pairs {
        if self.prepared().network.nodes.len() <= MOST_NODES_FOR_EVERY_PAIR {
            Pairs::Every
        } else {
            Pairs::BestOfEachLot
        }
    }
}
