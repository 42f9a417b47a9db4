//! An answer with everything that explains it.

use super::answer::Answer;
use super::heuristic::Candidate;
use super::remedy::Diagnosis;
use super::router::Router;
use super::verdict::Verdict;
use crate::network::Settings;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Explanation {
    pub candidates: Vec<Candidate>,
    /// In the order of the network's interchanges.
    pub verdicts: Vec<Verdict>,
    pub diagnosis: Diagnosis,
}

impl Router {
    /// Incomplete if `go_on` turns false on the way.
    pub fn explain(&mut self, settings: &Settings, answer: &Answer, go_on: impl Fn() -> bool) -> Explanation {
        let candidates = self.candidates(settings, &go_on);
        let verdicts = self.verdicts(settings, answer, &candidates);
        Explanation { candidates, verdicts, diagnosis: self.diagnose(settings, answer, go_on) }
    }
}
