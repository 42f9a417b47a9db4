//! `parkride route`: one question, one answer.

use super::exports::{Exports, Figure};
use super::flags::{Subject, missing_end};
use super::output::{Format, print, warn};
use crate::error::Error;
use crate::export::{geojson, json};
use crate::report;
use crate::routing::{Pairs, Router};
use crate::scene::basemap::Basemap;
use crate::scene::overlay::Overlay;
use crate::scene::roles::roles;
use crate::words::itinerary;
use clap::Args;

/// Answer one question: the itinerary, the other ways and the Ω × Δ table
#[derive(Args)]
#[command(after_help = "Examples:
  parkride route genoa
  parkride route genoa --from Brin --to \"De Ferrari\" --weights 0.3,0.6,0.1 --k all
  parkride route genoa-paper --from 42 --json
  parkride route genoa-city --svg trip.svg")]
pub struct RouteCommand {
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    exports: Exports,
    #[command(flatten)]
    subject: Subject,
}

impl RouteCommand {
    pub fn run(self) -> Result<(), Error> {
        let (prepared, settings) = self.subject.load()?;
        let mut router = Router::new(&prepared);
        let answer = router.answer(&settings).ok_or_else(|| missing_end(&settings))?;
        let explanation = router.explain(&settings, &answer, Pairs::Every, || true);
        let network = &prepared.network;
        let trip = answer.recommended().or(answer.best()).map(|(_, trip)| trip);
        let roles = roles(&prepared, &settings, Some(&answer));
        if let Some(trip) = trip {
            for warning in itinerary::warnings(network, trip) {
                warn(warning);
            }
        }
        let figure = |basemap: &Basemap| Figure {
            extent: basemap.extent_of(network, trip, &settings),
            thematic: None,
        };
        self.exports.write(
            &[&self.subject.network],
            network,
            Overlay::of(&settings, Some(&answer), trip, &roles),
            figure,
            || geojson::trip(network, trip),
        )?;
        if self.format.is_for_a_person() {
            return print(report::route::text(network, &settings, &answer, &explanation));
        }
        self.format.print(&report::answer::candidates(network, &explanation.candidates), "", || {
            json::answer(network, &settings, &answer, &explanation)
        })
    }
}
