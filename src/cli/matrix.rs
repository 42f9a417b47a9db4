//! `parkride matrix`: the best trip for every pair of two lists.

use super::destination;
use super::flags::{Screening, Subject};
use super::output::{print, warn, warn_of_far_points, with_progress};
use crate::analysis::matrix::Matrix;
use crate::error::Error;
use crate::export::csv::Rows;
use crate::file::{atomic, points};
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::report;
use crate::routing::TripSummary;
use crate::routing::scale::Scale;
use clap::Args;

use std::path::PathBuf;

const COLUMNS: [&str; 9] = ["from", "to", "kind", "mode", "interchange", "total", "time", "money", "discomfort"];

/// Write the best trip for every origin and destination, as CSV
#[derive(Args)]
#[command(
    after_help = "Example:\n  parkride matrix city.parkride --origins zones.csv --destinations zones.csv -o costs.csv"
)]
pub struct MatrixCommand {
    /// A CSV of id, lat and lon, or of node ids
    #[arg(long, value_name = "CSV")]
    origins: PathBuf,
    /// The same, for the destinations
    #[arg(long, value_name = "CSV")]
    destinations: PathBuf,
    /// The CSV to write, one row a pair
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    screening: Screening,
    #[command(flatten)]
    subject: Subject,
}

impl MatrixCommand {
    pub fn run(self) -> Result<(), Error> {
        destination::check(&self.output, &["csv"], [&self.origins, &self.destinations, &self.subject.network])?;
        let inquiry = self.subject.inquiry(self.screening.screened)?;
        let (network, scale) = (inquiry.network(), Scale::new(inquiry.settings.weights));
        let finder = Finder::new(network);
        let (origins, destinations) = (
            points::read(&self.origins, &finder, End::Origin)?,
            points::read(&self.destinations, &finder, End::Destination)?,
        );
        warn_of_far_points(&finder);
        for (points, path) in [(&origins, &self.origins), (&destinations, &self.destinations)] {
            if !points.far_ids.is_empty() {
                warn(format_args!("{}: far from the network: {}", path.display(), points.far_ids.join(", ")));
            }
        }
        drop(finder);
        let column = |position: usize, trips: Vec<Option<TripSummary>>| {
            let mut rows = Rows::new(b',');
            for (from, trip) in origins.ids.iter().zip(trips) {
                let mode = trip.and_then(|trip| trip.parked).map_or("", |(mode, _)| &network[mode].id);
                let lot = trip.and_then(|trip| trip.lot).map_or("", |lot| &network.site(lot).id);
                let figures = trip.map_or([None; 4], |trip| scale.figures(trip.cost).map(Some));
                rows.push(
                    &[from, &destinations.ids[position], trip.map_or("none", |trip| trip.kind.key()), mode, lot],
                    &figures,
                );
            }
            rows.finish()
        };
        let matrix = Matrix { inquiry: &inquiry, origins: &origins.spots, destinations: &destinations.spots };
        with_progress(|progress| {
            atomic::write(&self.output, |out| {
                writeln!(out, "{}", COLUMNS.join(","))?;
                matrix.columns(progress, column, |rows| out.write_all(rows.as_bytes()))
            })
        })?;
        let scope = report::assignment::scope(&inquiry.settings);
        if scope.is_empty() { Ok(()) } else { print(format_args!("{scope}\n")) }
    }
}
