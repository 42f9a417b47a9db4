//! The command line: one file a subcommand. Results go to standard output, all else to standard
//! error.

mod area;
mod assign;
mod calibrate;
mod catchment;
mod check;
mod choice;
mod compare;
mod completions;
mod convert;
mod day;
mod demand;
mod demand_table;
mod destination;
mod experiment;
mod exports;
mod flags;
mod generate;
mod import;
mod levers;
mod matrix;
mod money;
mod noise;
mod observations;
mod output;
mod route;
mod sites;
mod study;
mod table_layout;
mod tradeoffs;
mod trial;
mod zone_file;

use clap::error::{ContextKind, ErrorKind};
use clap::{Parser, Subcommand};
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

const BAD_INPUT: u8 = 2;
const INTERRUPTED: i32 = 130;

const EXAMPLES: &str = "Examples:
  parkride                                  open the window on Genoa
  parkride city.ron                         open the window on a file
  parkride route genoa --weights 1,0,0      answer one question
  parkride check city.ron                   validate a network
  parkride import --osm city.osm.pbf --gtfs feed.zip -o city.parkride

Built-in networks: genoa, genoa-city and genoa-paper. Each command has its own --help.";

/// Where to leave the car, what to ride, and why.
#[derive(Parser)]
#[command(name = "parkride", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    /// A network to open in the window: a file, or the name of a built-in one
    file: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Route(route::RouteCommand),
    Check(check::Check),
    Import(import::Import),
    Convert(convert::Convert),
    Matrix(matrix::MatrixCommand),
    Tradeoffs(tradeoffs::TradeoffsCommand),
    WhatWouldItTake(levers::WhatWouldItTake),
    Day(day::DayCommand),
    Noise(noise::NoiseCommand),
    Trial(trial::TrialCommand),
    Catchment(catchment::CatchmentCommand),
    Demand(demand::DemandCommand),
    Assign(assign::Assign),
    Calibrate(calibrate::Calibrate),
    Sites(sites::SitesCommand),
    Compare(compare::Compare),
    Study(study::StudyCommand),
    Generate(generate::Generate),
    Experiment(experiment::Experiment),
    Completions(completions::Completions),
}

/// The network to open would swallow a mistyped command, and with it clap's suggestion.
fn parse_arguments() -> Arguments {
    let parsed = Arguments::try_parse();
    let first = PathBuf::from(std::env::args_os().nth(1).unwrap_or_default());
    let is_bare_word = first.extension().is_none()
        && !first.exists()
        && crate::file::built_in::named(&first).is_none();
    if is_bare_word
        && let Err(error) =
            Command::augment_subcommands(clap::Command::new("parkride")).try_get_matches()
        && error.kind() == ErrorKind::InvalidSubcommand
        && (parsed.is_err() || error.get(ContextKind::SuggestedSubcommand).is_some())
    {
        error.exit();
    }
    parsed.unwrap_or_else(|error| error.exit())
}

pub fn run() -> ExitCode {
    let arguments = parse_arguments();
    crate::disk::guard::hush_guarded_panics();
    if arguments.command.is_some() {
        // It fails where the caller has a use of its own for the signals, which is then left alone.
        let _ = ctrlc::try_set_handler(|| crate::disk::atomic::abandon(INTERRUPTED));
    }
    let outcome = match arguments.command {
        Some(Command::Route(command)) => command.run(),
        Some(Command::Check(command)) => command.run(),
        Some(Command::Import(command)) => command.run(),
        Some(Command::Convert(command)) => command.run(),
        Some(Command::Matrix(command)) => command.run(),
        Some(Command::Tradeoffs(command)) => command.run(),
        Some(Command::WhatWouldItTake(command)) => command.run(),
        Some(Command::Day(command)) => command.run(),
        Some(Command::Noise(command)) => command.run(),
        Some(Command::Trial(command)) => command.run(),
        Some(Command::Catchment(command)) => command.run(),
        Some(Command::Demand(command)) => command.run(),
        Some(Command::Assign(command)) => command.run(),
        Some(Command::Calibrate(command)) => command.run(),
        Some(Command::Sites(command)) => command.run(),
        Some(Command::Compare(command)) => command.run(),
        Some(Command::Study(command)) => command.run(),
        Some(Command::Generate(command)) => command.run(),
        Some(Command::Experiment(command)) => command.run(),
        Some(Command::Completions(command)) => command.run(),
        None => open_window(arguments.file),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            for line in error.to_string().lines() {
                // With standard error closed there is no one left to tell.
                let _ = writeln!(std::io::stderr(), "error: {line}");
            }
            ExitCode::from(BAD_INPUT)
        }
    }
}

#[cfg(feature = "gui")]
use crate::gui::open_window;

#[cfg(not(feature = "gui"))]
fn open_window(_file: Option<PathBuf>) -> Result<(), crate::Error> {
    Err(crate::Error::request(
        "this build has no window; try `parkride route genoa` or `parkride --help`",
    ))
}
