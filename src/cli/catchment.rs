//! `parkride catchment`.

use super::exports::{Exports, Figure};
use super::flags::Analysis;
use super::output::with_progress;
use crate::analysis::catchment::Catchment;
use crate::error::Error;
use crate::export::geojson;
use crate::network::snap::Snapper;
use crate::report;
use crate::scene::overlay::Overlay;
use crate::scene::palette::LIGHT;
use crate::scene::thematic::{Colouring, Thematic};
use crate::scene::tiles::tiles;
use crate::words::measure::{Measure, Rates};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;

/// What wins from every node to the destination
#[derive(Args)]
#[command(after_help = "Examples:
  parkride catchment genoa --to \"De Ferrari\"
  parkride catchment genoa-city --by saving --png saving.png --geojson nodes.geojson")]
pub struct CatchmentCommand {
    /// What the map is coloured by; the saving is over driving
    #[arg(long, default_value = "winner", value_parser = colouring())]
    by: Colouring,

    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    analysis: Analysis,
}

fn colouring() -> impl TypedValueParser<Value = Colouring> {
    PossibleValuesParser::new(["winner", "cost", "saving"]).map(|name| match name.as_str() {
        "cost" => Colouring::Cost,
        "saving" => Colouring::Saving,
        _ => Colouring::Winner,
    })
}

impl CatchmentCommand {
    pub fn run(self) -> Result<(), Error> {
        let inquiry = self.analysis.inquiry()?;
        let to = inquiry.settings.to.ok_or_else(|| {
            Error::request("no destination: give --to, since the network has no default for it")
        })?;
        let catchment = with_progress(|progress| Catchment::new(&inquiry, progress))?;
        let network = inquiry.network();
        let origins = Snapper::new(network).origins();
        let shares = catchment.shares(&origins);
        let figure = |basemap: &_| {
            let thematic = Thematic::catchment(
                network,
                &catchment,
                &shares,
                self.by,
                &Measure::minutes_or_bare(Rates::of(inquiry.settings.weights).minute),
                &tiles(basemap, &origins),
                &LIGHT,
            );
            Figure { extent: basemap.extent, thematic: Some(thematic) }
        };
        let roles = crate::scene::roles::roles(&inquiry.prepared, &inquiry.settings, None);
        let overlay = Overlay { to: Some(to), roles: &roles, ..Overlay::default() };
        self.exports.write(&[&self.analysis.subject.network], network, overlay, figure, || {
            geojson::catchment(network, &catchment, &origins)
        })?;
        let summary = report::catchment::shares((network, &shares), None);
        if self.analysis.format.is_for_a_person() {
            return self.analysis.format.print(
                &summary,
                &report::assignment::scope(&inquiry.settings),
                || summary.json(),
            );
        }
        let nodes = report::catchment::nodes(network, &catchment, &origins);
        self.analysis.format.print(&nodes, "", || {
            json!({
                "to": to.id(network),
                "window": inquiry.settings.window_min,
                "winners": summary.json(),
                "nodes": nodes.json(),
            })
        })
    }
}
