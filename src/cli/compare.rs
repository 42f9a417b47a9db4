//! `parkride compare`: one question put to two networks.

use super::assign::{DEMAND_HELP, Logit, read_demand};
use super::flags::{Flags, Screening};
use super::output::{Format, with_progress};
use crate::analysis::assignment::Assignment;
use crate::analysis::catchment::Catchment;
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::file::{self, changes};
use crate::report;

use crate::network::snap::Snapper;
use crate::progress::Progress;
use crate::routing::{Prepared, Router, check_limits};
use crate::words::table::Table;
use clap::Args;
use serde_json::Value;
use std::path::PathBuf;
use std::sync::Arc;

/// The edits between two networks, and what they do to the trip, the catchments and the loads
#[derive(Args)]
#[command(
    after_help = "The question is the first network's.\n\nExample:\n  parkride compare genoa my-genoa.ron --demand genoa"
)]
pub struct Compare {
    /// The baseline
    before: PathBuf,
    /// The scenario
    after: PathBuf,
    #[arg(long, value_name = "FILE", help = DEMAND_HELP)]
    demand: Option<PathBuf>,
    #[command(flatten)]
    logit: Logit,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    screening: Screening,
    #[command(flatten)]
    flags: Flags,
}

impl Compare {
    pub fn run(self) -> Result<(), Error> {
        let (before, after) = (Arc::new(file::open(&self.before)?), Arc::new(file::open(&self.after)?));
        let asked = self.flags.settings_with_warnings(&before)?;
        let carried = asked.carried(&before, &after);
        if let Some(lost) = [(asked.from, carried.from), (asked.to, carried.to)]
            .into_iter()
            .find_map(|(old, new)| old.filter(|_| new.is_none()))
        {
            return Err(Error::in_file(
                self.after.display(),
                format!("it has no node \"{}\", where the trip starts or ends", lost.id(&before)),
            ));
        }
        [&before, &after].into_iter().try_for_each(|network| check_limits(network, &asked))?;
        let mut tables = vec![("changes", report::compare::changes(&changes::between(&before, &after)))];
        let sides = [(Prepared::new(before), asked), (Prepared::new(after), carried)];
        if let [Some(old), Some(new)] =
            sides.each_ref().map(|(prepared, settings)| Router::new(prepared).answer(settings))
        {
            tables.push(("trips", report::compare::ways((&sides[1].0.network, &new), (&sides[0].0.network, &old))));
        }
        let inquiries = sides.map(|(prepared, settings)| Inquiry::new(&prepared, &settings, self.screening.screened));
        let note = with_progress(|progress| self.add_analyses(&inquiries, &mut tables, progress))?;
        let main = tables
            .iter()
            .rfind(|(key, _)| ["changes", "trips", "lots"].contains(key))
            .map(|(_, table)| table.clone())
            .unwrap_or_default();
        match self.format.is_for_a_person() {
            true => {
                super::output::print(tables.iter().map(|(_, table)| format!("{table}\n")).collect::<String>() + &note)
            }
            false => self
                .format
                .print(&main, "", || tables.iter().map(|(key, table)| (*key, table.json())).collect::<Value>()),
        }
    }

    /// Gives a line on how the catchment changes.
    fn add_analyses(
        &self,
        [old, new]: &[Inquiry; 2],
        tables: &mut Vec<(&str, Table)>,
        progress: &Progress,
    ) -> Result<String, Error> {
        let (before, after, mut note) = (old.network(), new.network(), String::new());
        if new.settings.to.is_some() {
            let (was, is, origins) =
                (Catchment::new(old, progress)?, Catchment::new(new, progress)?, Snapper::new(after).origins());
            tables.push((
                "catchments",
                report::catchment::shares(
                    (after, &is.shares(&origins)),
                    Some((before, &was.shares(&Snapper::new(before).origins()))),
                ),
            ));
            note = report::catchment::change(&is.rise_over(after, &was, before), &origins) + "\n";
        }
        if let Some(path) = &self.demand {
            let demand = read_demand(path, before)?;
            let [was, is] =
                [old, new].map(|inquiry| Assignment::new(inquiry, &demand, self.logit.dispersion, progress));
            let (was, is) = (was?, is?);
            tables.extend([
                ("lots", report::assignment::loads((after, &is), Some((before, &was)))),
                ("split", report::assignment::split(&is, Some(&was))),
            ]);
        }
        Ok(note)
    }
}
