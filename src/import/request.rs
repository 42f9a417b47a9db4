//! What the user asks to import.

use super::assumptions::Assumptions;
use super::centre::Centre;
use super::gtfs::fields;
use crate::error::Error;
use crate::exchange::sheet::TableLayout;
use jiff::civil::Date;
use std::path::PathBuf;

#[derive(Clone, Debug, Default)]
pub struct Request {
    pub map: Option<PathBuf>,
    pub feeds: Vec<PathBuf>,
    pub date: Option<Date>,
    pub lots: Option<PathBuf>,
    pub lots_layout: TableLayout,
    /// In place of the guessed parking zones.
    pub centres: Vec<Centre>,
    pub fare: Option<f64>,
    pub currency: Option<String>,
    pub name: Option<String>,
    pub assumptions: Assumptions,
}

impl Request {
    /// Refuses a request that lacks an input which another of its parts needs.
    pub(super) fn check(&self) -> Result<(), Error> {
        if self.map.is_some() {
            return Ok(());
        }
        if self.feeds.is_empty() {
            return Err(Error::request("there is nothing to import: give a map, a feed or both"));
        }
        if self.lots.is_some() {
            return Err(Error::request(
                "a list of car parks needs a map, for the streets that lead to them",
            ));
        }
        if !self.centres.is_empty() {
            return Err(Error::request("a centre needs a map, for the streets to park in"));
        }
        Ok(())
    }
}

pub fn parse_date(text: &str) -> Result<Date, String> {
    fields::date(text).ok_or_else(|| format!("\"{text}\" is not a date; write it like 2024-09-24"))
}
