//! The trip behind the row that the pointer rests on.

use super::job::Job;
use crate::error::Error;
use crate::routing::{Candidate, Trip};

#[derive(Default)]
pub struct Pointing {
    pub candidate: Option<Candidate>,
    pub job: Option<Job<Option<Trip>>>,
    pub trip: Option<Trip>,
}

impl Pointing {
    /// `None` until the worker has found it. A failure is given once.
    pub fn trip(&mut self) -> Result<Option<Trip>, Error> {
        if let Some(outcome) = Job::finish(&mut self.job) {
            self.trip = outcome?;
        }
        Ok(self.trip.clone())
    }
}
