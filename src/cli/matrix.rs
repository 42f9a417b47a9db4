//! `parkride matrix`: the best trip for every pair of two lists.

use super::destination::{Kind, Outputs};
use super::flags::{Screening, Subject};
use super::output::{print, warn, warn_of_far_points, with_progress};
use super::zone_file::ZoneHints;
use crate::analysis::matrix::Matrix;
use crate::disk::atomic;
use crate::error::Error;
use crate::exchange::points;
use crate::exchange::points::Points;
use crate::export::csv::Rows;
use crate::export::omx;
use crate::network::Network;
use crate::network::lookup::Finder;
use crate::network::snap::End;
use crate::report;
use crate::routing::TripSummary;
use crate::routing::scale::Scale;
use clap::Args;
use std::path::PathBuf;

const TEXT_COLUMNS: [&str; 5] = ["from", "to", "kind", "mode", "interchange"];
/// In OMX, each of these is a matrix.
const FIGURES: [&str; 4] = ["total", "time", "money", "discomfort"];

/// Write the best trip for every origin and destination, as CSV or OMX
#[derive(Args)]
#[command(after_help = "Example:\n  parkride matrix city.parkride --origins zones.csv \
                        --destinations zones.csv -o costs.csv")]
pub struct MatrixCommand {
    /// Zones (CSV, GeoJSON, a shapefile or a GeoPackage), or a CSV of node ids
    #[arg(long, value_name = "FILE")]
    origins: PathBuf,
    /// The same, for the destinations
    #[arg(long, value_name = "FILE")]
    destinations: PathBuf,
    /// The CSV to write, one row a pair; or OUT.omx, for matrices of the costs
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    hints: ZoneHints,
    #[command(flatten)]
    screening: Screening,
    #[command(flatten)]
    subject: Subject,
}

impl MatrixCommand {
    pub fn run(self) -> Result<(), Error> {
        Outputs::sparing([&self.origins, &self.destinations, &self.subject.network])
            .claim(&self.output, Kind::Costs)?;
        let inquiry = self.subject.inquiry(self.screening.screened)?;
        let [origins, destinations] = self.lists(inquiry.network())?;
        let matrix = Matrix {
            inquiry: &inquiry,
            origins: &origins.spots,
            destinations: &destinations.spots,
        };
        if self.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("omx")) {
            self.write_omx(&matrix, [&origins.ids, &destinations.ids])?;
        } else {
            self.write_csv(&matrix, [&origins.ids, &destinations.ids])?;
        }
        let scope = report::assignment::scope(&inquiry.settings);
        if scope.is_empty() { Ok(()) } else { print(format_args!("{scope}\n")) }
    }

    fn lists(&self, network: &Network) -> Result<[Points; 2], Error> {
        let finder = Finder::new(network);
        let hints = self.hints.hints();
        let origins = points::read(&self.origins, &hints, &finder, End::Origin)?;
        let destinations = points::read(&self.destinations, &hints, &finder, End::Destination)?;
        if let Some(field) =
            hints.id_field.filter(|_| !origins.has_id_field && !destinations.has_id_field)
        {
            return Err(Error::request(format!("--zone-id: neither list has a field \"{field}\"")));
        }
        warn_of_far_points(&finder);
        let further = destinations.notes.iter().filter(|note| !origins.notes.contains(note));
        for note in origins.notes.iter().chain(further) {
            warn(note);
        }
        Ok([origins, destinations])
    }

    /// A pair with no trip is NaN.
    fn write_omx(&self, matrix: &Matrix, ids: [&[String]; 2]) -> Result<(), Error> {
        let scale = Scale::new(matrix.inquiry.settings.weights);
        let [rows, columns] = ids.map(<[String]>::len);
        if rows.saturating_mul(columns) > omx::MOST_PAIRS {
            return Err(Error::too_large(
                self.output.display(),
                "the limit for OMX is 25 million pairs; write a CSV",
            ));
        }
        let mut tables: [Vec<f64>; 4] = std::array::from_fn(|_| vec![f64::NAN; rows * columns]);
        let fill = |(column, trips): (usize, Vec<Option<TripSummary>>)| {
            for (row, trip) in trips.into_iter().enumerate() {
                let Some(trip) = trip else { continue };
                for (table, figure) in tables.iter_mut().zip(scale.figures(trip.cost)) {
                    table[row * columns + column] = figure;
                }
            }
            Ok::<_, Error>(())
        };
        with_progress(|progress| matrix.columns(progress, |column, trips| (column, trips), fill))?;
        atomic::write(&self.output, |out| omx::write(out, ids, FIGURES.into_iter().zip(tables)))
    }

    fn write_csv(
        &self,
        matrix: &Matrix,
        [origins, destinations]: [&[String]; 2],
    ) -> Result<(), Error> {
        let network = matrix.inquiry.network();
        let scale = Scale::new(matrix.inquiry.settings.weights);
        let column = |position: usize, trips: Vec<Option<TripSummary>>| {
            let mut rows = Rows::new(b',');
            for (from, trip) in origins.iter().zip(trips) {
                let mode =
                    trip.and_then(|trip| trip.parked).map_or("", |(mode, _)| &network[mode].id);
                let lot = trip.and_then(|trip| trip.lot).map_or("", |lot| &network.site(lot).id);
                let figures = trip.map_or([None; 4], |trip| scale.figures(trip.cost).map(Some));
                let kind = trip.map_or("none", |trip| trip.kind.key());
                rows.push(&[from, &destinations[position], kind, mode, lot], &figures);
            }
            rows.finish()
        };
        with_progress(|progress| {
            atomic::write(&self.output, |out| {
                writeln!(out, "{},{}", TEXT_COLUMNS.join(","), FIGURES.join(","))?;
                matrix.columns(progress, column, |rows| out.write_all(rows.as_bytes()))
            })
        })
    }
}
