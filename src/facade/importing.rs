//! Making a network from a map and feeds.

use super::Planner;
use crate::analysis::opening::with_opening_question;
use crate::error::Error;
use crate::import::{self, Request};
use crate::progress::Progress;
use std::path::PathBuf;

/// What `parkride import` does, with its built-in estimates.
///
/// ```no_run
/// let import = parkride::Import::default().map("porto.osm.pbf");
/// let imported = import.feed("buses.zip").feed("metro.zip").run()?;
/// for warning in &imported.warnings {
///     eprintln!("{warning}");
/// }
/// imported.planner.save("porto.parkride")?;
/// # Ok::<(), parkride::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Import {
    request: Request,
    date: Option<String>,
}

/// A new network, with what its import had to say.
#[non_exhaustive]
pub struct Imported {
    /// Ready for questions, or to be saved.
    pub planner: Planner,
    /// What was read, estimated and left out, for a person.
    pub report: String,
    /// What may make an answer wrong.
    pub warnings: Vec<String>,
}

impl Import {
    /// An OpenStreetMap extract: `.osm.pbf` or `.osm`.
    pub fn map(mut self, path: impl Into<PathBuf>) -> Self {
        self.request.map = Some(path.into());
        self
    }

    /// Adds a GTFS feed: a zip or a folder.
    pub fn feed(mut self, path: impl Into<PathBuf>) -> Self {
        self.request.feeds.push(path.into());
        self
    }

    /// A table of car parks, in place of the map's.
    pub fn lots(mut self, path: impl Into<PathBuf>) -> Self {
        self.request.lots = Some(path.into());
        self
    }

    /// The day whose timetable is used, in place of a typical weekday.
    pub fn date(self, year: u32, month: u32, day: u32) -> Self {
        Self { date: Some(format!("{year:04}-{month:02}-{day:02}")), ..self }
    }

    /// Takes a few seconds for a city, on all cores.
    pub fn run(self) -> Result<Imported, Error> {
        let date =
            self.date.as_deref().map(import::parse_date).transpose().map_err(Error::request)?;
        let progress = Progress::default();
        let (network, mut report) = import::import(&Request { date, ..self.request }, &progress)?;
        let (network, remark) = with_opening_question(network, &progress)?;
        report.remark(remark);
        Ok(Imported {
            planner: Planner::new(network)?,
            report: report.to_string(),
            warnings: report.warnings,
        })
    }
}
