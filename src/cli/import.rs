//! `parkride import`: a network from a map and timetables.

use super::check::summary;
use super::destination::{Kind, Outputs};
use super::flags::parse_amount;
use super::output::{print, print_json, warn, with_progress};
use super::table_layout::LotsLayout;
use crate::analysis::opening::with_opening_question;
use crate::error::Error;
use crate::export::json::merged;
use crate::file;
use crate::import::assumptions::{self, ASSUMPTIONS, Assumed, Assumptions};
use crate::import::{self, Centre, Request};
use clap::{ArgGroup, Args};
use jiff::civil::Date;
use std::path::PathBuf;

/// Make a network from an OpenStreetMap extract and GTFS feeds
#[derive(Args)]
#[command(after_help = after_help())]
#[command(group = ArgGroup::new("source").args(["osm", "gtfs"]).required(true).multiple(true))]
pub struct Import {
    /// The map: .osm.pbf or .osm
    #[arg(long, value_name = "MAP")]
    osm: Option<PathBuf>,
    /// A feed: a zip or a folder. Repeat the flag for each.
    #[arg(long, value_name = "FEED")]
    gtfs: Vec<PathBuf>,
    /// The day whose timetable is used [default: a typical weekday]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = import::parse_date)]
    date: Option<Date>,
    /// Your own car parks, in place of the map's: a CSV of name, lat, lon and optional capacity
    /// and fee
    #[arg(long, value_name = "CSV")]
    lots: Option<PathBuf>,
    #[command(flatten)]
    lots_layout: LotsLayout,
    /// A parking zone, in place of the guessed ones: its middle and, if you like, its radius,
    /// then any of price=8 (for eight hours), ring=800 (metres of a cheaper ring) and name=Old Town.
    /// Repeat the flag for each.
    #[arg(
        long,
        visible_alias = "center",
        value_name = "LAT,LON[,METRES][,KEY=VALUE]",
        allow_hyphen_values = true
    )]
    centre: Vec<Centre>,
    /// One ticket at this price for every line, in place of the feeds' fares
    #[arg(long, value_name = "PRICE", value_parser = parse_amount, allow_negative_numbers = true)]
    fare: Option<f64>,
    /// The currency, such as GBP [default: the feeds']
    #[arg(long)]
    currency: Option<String>,
    /// The network's title
    #[arg(long)]
    name: Option<String>,
    /// Change an estimate from the list below. Repeat the flag for each.
    #[arg(long, value_name = "KEY=VALUE", value_parser = assumptions::parse)]
    assume: Vec<(Assumed, f64)>,
    /// The network to write: .parkride (compact) or .ron (text)
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Print the report as one JSON object
    #[arg(long)]
    json: bool,
}

fn after_help() -> String {
    let usual = Assumptions::default();
    let rows = ASSUMPTIONS.each_ref().map(|assumption| {
        format!(
            "  {:<18}{}\n",
            format!("{}={}", assumption.key, usual.value(assumption.which)),
            assumption.meaning
        )
    });
    format!(
        "Estimates:\n{}\nExample:\n  parkride import --osm porto.osm.pbf --gtfs buses.zip --gtfs \
         metro.zip -o porto.parkride",
        rows.concat()
    )
}

impl Import {
    pub fn run(self) -> Result<(), Error> {
        let mut assumptions = Assumptions::default();
        for &(which, value) in &self.assume {
            assumptions.given[which as usize] = Some(value);
        }
        let Self {
            osm: map,
            gtfs: feeds,
            date,
            lots,
            lots_layout,
            centre: centres,
            fare,
            currency,
            name,
            output,
            json,
            ..
        } = self;
        Outputs::sparing(map.iter().chain(&feeds).chain(&lots)).claim(&output, Kind::Network)?;
        let request = Request {
            map,
            feeds,
            date,
            lots,
            lots_layout: lots_layout.0,
            centres,
            fare,
            currency,
            name,
            assumptions,
        };
        let (network, report) = with_progress(|progress| {
            let (network, mut report) = import::import(&request, progress)?;
            let (network, remark) = with_opening_question(network, progress)?;
            report.remark(remark);
            progress.begin("Saving", 0)?;
            file::save(&network, &output).map(|()| (network, report))
        })?;
        if !json {
            print(report.losses_in_words())?;
        }
        for warning in &report.warnings {
            warn(warning);
        }
        let (counts, words) = summary(&network);
        if json {
            print_json(&merged(merged(report.losses_json(), counts), report.json()))
        } else {
            print(format_args!("Wrote {}: {words}\n\n{report}", output.display()))
        }
    }
}
