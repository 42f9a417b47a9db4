//! `parkride sites`.

use super::choice::Choice;
use super::demand_table::{self, DemandTable, study_of};
use super::flags::{Subject, count_up_to, parse_amount};
use super::output::{Format, with_progress};
use crate::error::Error;
use crate::export::json;
use crate::network::Cost;
use crate::report;
use crate::study::sites::{Design, Sites, USUAL_PARKING, USUAL_SPACES};
use crate::study::{Given, Recipe, Runner};
use crate::words::measure::Measure;
use clap::Args;

/// Rank the stations without parking by what a lot for park and ride would bring there
#[derive(Args)]
#[command(after_help = "Example:\n  parkride sites genoa-city --demand genoa-city --spaces 300 \
                        --fee 2 --choose 3")]
pub struct SitesCommand {
    #[command(flatten)]
    demand: DemandTable,
    /// The new lot's fee
    #[arg(long, default_value_t = USUAL_PARKING.money, value_parser = parse_amount, allow_negative_numbers = true)]
    fee: f64,
    /// The minutes to park in it
    #[arg(long, default_value_t = USUAL_PARKING.time, value_parser = parse_amount, allow_negative_numbers = true)]
    minutes: f64,
    /// Its spaces
    #[arg(long, value_name = "N", default_value_t = USUAL_SPACES as usize, value_parser = count_up_to(1_000_000))]
    spaces: usize,
    /// Also pick so many sites that do best together
    #[arg(long, value_name = "N", value_parser = count_up_to(50))]
    choose: Option<usize>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    choice: Choice,
}

impl SitesCommand {
    pub fn run(self) -> Result<(), Error> {
        let loaded = self.subject.load()?;
        let recipe = Recipe { choice: self.choice.changes(), ..self.demand.recipe()? };
        let inputs = study_of(&self.subject.network, loaded, false, recipe);
        let Given { demand, model, .. } = demand_table::read(&Runner::default(), &inputs)?;
        let inquiry = inputs.inquiry(&inputs.base);
        let network = inquiry.network();
        let settings = &inquiry.settings;
        let design =
            Design { parking: Cost::new(self.minutes, self.fee, 0.0), spaces: self.spaces as f64 };
        let sites = with_progress(|progress| {
            Sites::new(&inquiry, &demand, &model, design, self.choose.unwrap_or(0), progress)
        })?;
        let standing = report::standing::sentence(&demand, sites.standing);
        let mut note = report::paragraph([
            report::sites::method(network, &sites),
            standing.clone(),
            report::assignment::scope(settings),
        ]);
        if let Some(wanted) = self.choose {
            note = format!(
                "{}\n{}\n{note}",
                report::sites::chosen_table(network, &sites),
                report::sites::together(
                    network,
                    &sites,
                    wanted,
                    &Measure::minutes_or_bare(sites.minute)
                )
            );
        }
        self.format.warn_beside_csv(&standing);
        let table = match self.format.is_for_a_person() {
            true => report::sites::table(network, &sites),
            false => report::sites::records(network, &sites, &sites.ranked),
        };
        self.format.print(&table, &note, || {
            let chosen = report::sites::records(network, &sites, &sites.chosen);
            let if_chosen = |total: f64| self.choose.and(sites.in_minutes(total));
            let found = serde_json::json!({
                "mode": network[sites.mode].id,
                "window": settings.window_min,
                "spaces": self.spaces,
                "rows": table.json(),
                "choice": json::study::model(&model),
                "chosen": self.choose.map(|_| chosen.json()),
                "chosen_benefit_minutes": if_chosen(sites.chosen_benefit()),
                "chosen_potential_minutes": if_chosen(sites.chosen_potential()),
            });
            json::merged(found, json::study::standing(&demand, sites.standing))
        })
    }
}
