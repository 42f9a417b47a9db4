//! Where to leave the car, what to ride, and why: park-and-ride routing on multimodal networks.
//!
//! A [`Planner`] holds one network and answers [`Question`]s about it, with Ambrosino and
//! Sciomachen's heuristic and the exact optimum side by side.
//!
//! ```
//! use parkride::{LegKind, Planner, Question, TripKind};
//!
//! let mut planner = Planner::open("genoa")?;
//! let question = Question::between("Cornigliano", "De Ferrari").weights(0.2, 0.7, 0.1).arrive(9, 0);
//! let trip = planner.route(&question)?.best_by(TripKind::ParkAndRide).expect("Genoa has lots");
//! for leg in &trip.legs {
//!     println!("{:?} from {} to {}, at minute {:.0}", leg.kind, leg.from, leg.to, leg.leaves_min);
//! }
//! assert!(trip.legs.iter().any(|leg| leg.kind == LegKind::Ride));
//! # Ok::<(), parkride::Error>(())
//! ```
//!
//! The flags of `parkride route` make a question too, and reach every setting:
//!
//! ```
//! use parkride::{Planner, Question};
//!
//! let mut planner = Planner::open("genoa-paper")?;
//! let answer = planner.route(&Question::from_flags(["--from", "42", "--k", "3"])?)?;
//! let trip = answer.recommended().expect("the paper's question has a trip");
//! assert_eq!(trip.park.as_deref(), Some("27"));
//! assert!((trip.total - 14.08).abs() < 1e-9);
//! # Ok::<(), parkride::Error>(())
//! ```

// Without the window, the parts of the engine that only it calls are unused.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod analysis;
#[doc(hidden)]
pub mod benchmarking;
mod cli;
mod currencies;
mod disk;
mod error;
mod exchange;
mod export;
mod facade;
mod file;
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "gui")]
mod gui;
mod import;
mod network;
mod phrases;
mod progress;
mod question;
mod report;
mod routing;
mod scene;
mod study;
#[cfg(test)]
mod testing;
mod tolerance;
mod words;

pub use error::{Error, ErrorKind};
pub use facade::{
    Answer, Import, Imported, Leg, LegKind, Place, Planner, Trip, TripCost, TripKind,
};
pub use question::Question;

/// Runs the `parkride` program on this process's arguments.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
