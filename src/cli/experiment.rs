//! `parkride experiment`: the paper's Tables 1 and 4, with its figures beside ours, and the sweep
//! behind Table 1.

use super::destination::{Kind, Outputs};
use super::exports::save_picture;
use super::flags::count_up_to;
use super::generate::FamilyFlags;
use super::output::{Format, with_progress};
use crate::analysis::experiments::{Design, TABLE_1_GRAPHS, TABLE_4_GRAPHS, USUAL_K};
use crate::analysis::generate::Family;
use crate::analysis::sweep::{self, FAMILIES, Sweep, USUAL_SHORTLISTS};
use crate::error::Error;
use crate::export::picture;
use crate::network::{Network, Shortlist};
use crate::report;
use crate::scene::palette::LIGHT;
use clap::{Args, ValueEnum};
use serde_json::json;
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Which {
    /// Table 1: the heuristic on random graphs of five sizes
    Random,
    /// Table 4: the heuristic under five levels of noise
    Noise,
    /// Table 1 for six families of networks and several k
    Sweep,
}

/// Rerun one of the paper's experiments
#[derive(Args)]
#[command(after_help = "Examples:
  parkride experiment random
  parkride experiment noise --k 10 --json
  parkride experiment sweep --svg sweep.svg
  parkride experiment sweep --driving-factor 5 --k 2,3,4")]
pub struct Experiment {
    which: Which,
    /// Graphs of each size [default: 100, or 10 for noise]
    #[arg(long, value_parser = count_up_to(100_000))]
    graphs: Option<usize>,
    /// The sweep takes a list [default: 3, or 1,2,3,5,10,40,all for sweep]
    #[arg(long, value_delimiter = ',')]
    k: Vec<Shortlist>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    family: FamilyFlags,
    /// Also plot the sweep beside the paper's band, as SVG
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The same as PNG
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    #[command(flatten)]
    format: Format,
}

impl Experiment {
    pub fn run(self) -> Result<(), Error> {
        if self.which == Which::Sweep {
            return self.sweep();
        }
        if self.svg.is_some() || self.png.is_some() {
            return Err(Error::request("only the sweep has a plot for --svg or --png"));
        }
        if self.k.len() > 1 {
            return Err(Error::request("only the sweep takes more than one --k"));
        }
        let is_table_1 = self.which == Which::Random;
        let design = Design {
            family: self.family.given().unwrap_or(Family::USUAL),
            graphs: self.graphs.unwrap_or(if is_table_1 { TABLE_1_GRAPHS } else { TABLE_4_GRAPHS }),
            k: self.k.first().copied().unwrap_or(USUAL_K),
            seed: self.seed,
        };
        let (table, note) = if is_table_1 {
            (
                with_progress(|progress| report::experiments::random(design, progress))?,
                report::experiments::random_note(design),
            )
        } else {
            (
                with_progress(|progress| report::experiments::noise(design, progress))?,
                report::experiments::noise_note(design),
            )
        };
        self.format.print(
            &table,
            &note,
            || json!({ "k": design.k.to_string(), "seed": self.seed, "rows": table.json() }),
        )
    }

    fn sweep(self) -> Result<(), Error> {
        Outputs::sparing([]).claim(&self.svg, Kind::Svg)?.claim(&self.png, Kind::Png)?;
        let mut shortlists = if self.k.is_empty() { USUAL_SHORTLISTS.into() } else { self.k };
        shortlists.sort_by_key(|k| k.limit());
        shortlists.dedup();
        let design = sweep::Design {
            families: self
                .family
                .given()
                .map_or(FAMILIES.into(), |family| vec![("custom", family)]),
            shortlists,
            graphs: self.graphs.unwrap_or(TABLE_1_GRAPHS),
            seed: self.seed,
        };
        let sweep = with_progress(|progress| Sweep::new(design, progress))?;
        if self.svg.is_some() || self.png.is_some() {
            let plot = report::sweep::optimal_plot(&sweep, &LIGHT);
            let source = Network::empty("Random networks");
            let svg = picture::chart(&plot, &report::sweep::scope(&sweep), &source, &LIGHT);
            save_picture(&svg, self.svg.as_deref(), self.png.as_deref())?;
        }
        let rows = report::sweep::rows(&sweep);
        let families = report::sweep::families(&sweep);
        let table = if self.format.is_for_a_person() {
            report::sweep::summary(&sweep)
        } else {
            rows.clone()
        };
        let note = format!(
            "{families}\n{}\n{}",
            report::sweep::scope(&sweep),
            report::sweep::finding(&sweep)
        );
        self.format.print(
            &table,
            &note,
            || json!({ "seed": self.seed, "generators": families.json(), "rows": rows.json() }),
        )
    }
}
