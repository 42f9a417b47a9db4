//! `parkride assign`.

use super::exports::{Exports, Figure};
use super::flags::{Analysis, parse_amount};
use super::output::{warn, warn_of_far_points, with_progress};
use crate::analysis::assignment::{Assignment, USUAL_DISPERSION};
use crate::error::Error;
use crate::export::{geojson, json};
use crate::file;
use crate::network::Network;
use crate::network::demand::Demand;
use crate::network::lookup::Finder;
use crate::report;
use crate::scene::overlay::Overlay;
use crate::scene::palette::LIGHT;
use crate::scene::thematic::Thematic;
use clap::Args;
use std::path::{Path, PathBuf};

pub const DEMAND_HELP: &str =
    "A CSV of from, to and trips, or a matrix; or genoa or genoa-city, for their illustrative tables";

/// Share an origin–destination table among the kinds of trip and the lots
#[derive(Args)]
#[command(after_help = "Example:\n  parkride assign genoa-city --demand genoa-city --png flows.png")]
pub struct Assign {
    #[arg(long, value_name = "FILE", help = DEMAND_HELP)]
    demand: PathBuf,
    #[command(flatten)]
    logit: Logit,

    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    analysis: Analysis,
}

#[derive(Args)]
pub struct Logit {
    /// The logit's θ for a unit of generalized cost: the higher, the more trips take the cheapest way
    #[arg(long, value_name = "θ", default_value_t = USUAL_DISPERSION, value_parser = parse_dispersion, allow_negative_numbers = true)]
    pub dispersion: f64,
}

fn parse_dispersion(text: &str) -> Result<f64, String> {
    Some(parse_amount(text)?)
        .filter(|value| (1e-4..=1e4).contains(value))
        .ok_or("give a dispersion from 0.0001 to 10000".to_owned())
}

pub fn read_demand(path: &Path, network: &Network) -> Result<Demand, Error> {
    let finder = Finder::new(network);
    file::demand::read(path, &finder).inspect(|_| warn_of_far_points(&finder))
}

impl Assign {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.analysis.inquiry()?;
        let (network, demand) = (inquiry.network(), read_demand(&self.demand, inquiry.network())?);
        let assignment = with_progress(|progress| Assignment::new(&inquiry, &demand, self.logit.dispersion, progress))?;
        if !assignment.has_converged {
            warn(report::assignment::convergence(&assignment));
        }
        let figure = |basemap: &_| Figure {
            thematic: Some(Thematic::loads(network, &assignment, basemap, &LIGHT)),
            extent: basemap.extent,
        };
        self.exports.write(
            &[&self.analysis.subject.network, &self.demand],
            network,
            Overlay::default(),
            figure,
            || geojson::loads(network, &assignment),
        )?;
        let sentences = [
            format!("{}.", demand.title),
            report::assignment::convergence(&assignment),
            report::assignment::scope(&inquiry.settings),
            report::assignment::unavailable(network, &inquiry.settings, &assignment),
        ];
        let sentences: Vec<String> = sentences.into_iter().filter(|sentence| !sentence.is_empty()).collect();
        let note = format!("{}\n{}", report::assignment::split(&assignment, None), sentences.join(" "));
        self.analysis.format.print(&report::assignment::loads((network, &assignment), None), &note, || {
            json::merged(
                json::assignment(network, &assignment),
                serde_json::json!({ "window": inquiry.settings.window_min }),
            )
        })
    }
}
