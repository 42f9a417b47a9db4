//! `parkride compare`: one question and one demand, put to a base and its options.

use super::choice::Choice;
use super::demand_table::{self, DemandTable};
use super::destination::{self, Kind, Outputs};
use super::flags::{Flags, Screening, parse_amount};
use super::money::Money;
use super::observations::Observations;
use super::output::{Format, print, warn, with_progress};
use super::study::{conclusion, warn_of_faults};
use crate::analysis::catchment::Catchment;
use crate::analysis::inquiry::Inquiry;
use crate::disk::atomic;
use crate::error::Error;
use crate::export::html::{self, Brief};
use crate::export::{geojson, json};
use crate::file::{self, changes};
use crate::network::snap::Snapper;
use crate::network::{Network, Settings};
use crate::progress::Progress;
use crate::report;
use crate::routing::{Prepared, Router, check_limits};
use crate::study::appraisal::USUAL_CO2_G_PER_KM;
use crate::study::comparison::Comparison;
use crate::study::{Alternative, Findings, Inputs, Recipe, Runner};
use crate::words::measure::Measure;
use crate::words::table::Table;
use clap::Args;
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What options change: the edits, the trip, the catchments and, with a demand, who gains
#[derive(Args)]
#[command(after_help = "The question and the calibration are the base's.\n\nExample:\n  parkride \
                        compare genoa new-lot.ron more-metro.ron --demand genoa")]
pub struct Compare {
    /// The network as it is today
    base: PathBuf,
    /// Each option's network
    #[arg(required = true, value_name = "OPTION")]
    options: Vec<PathBuf>,
    #[command(flatten)]
    demand: DemandTable,
    #[command(flatten)]
    observations: Observations,
    /// Grams of CO2 that a vehicle gives off in a kilometre
    #[arg(long, value_name = "GRAMS", default_value_t = USUAL_CO2_G_PER_KM)]
    #[arg(value_parser = parse_amount, allow_negative_numbers = true)]
    co2: f64,
    /// Also write the appraisal as one web page
    #[arg(long, value_name = "OUT.html", requires = "demand")]
    report: Option<PathBuf>,
    /// What the options are to settle, as the page's title
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    question: String,
    /// A sentence to put beside the verdict, such as where the costs come from
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    caveat: String,
    /// Also write the zones, with what each gains, as GeoJSON
    #[arg(long, value_name = "FILE", requires = "demand")]
    geojson: Option<PathBuf>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    screening: Screening,
    #[command(flatten)]
    flags: Flags,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    money: Money,
}

/// One option against the base: tables under their JSON keys, and a line on how the catchment
/// changes.
struct Differences {
    tables: Vec<(&'static str, Table)>,
    note: String,
}

impl Compare {
    pub fn run(self) -> Result<(), Error> {
        let networks = self.options.iter().chain([&self.base]);
        Outputs::sparing(networks.chain(self.demand.paths()).chain(&self.observations.counts))
            .claim(&self.report, Kind::Html)?
            .claim(&self.geojson, Kind::GeoJson)?;
        let network = Arc::new(file::open(&self.base)?);
        destination::warn_if_on_a_plane(&network, self.geojson.as_ref());
        let asked = self.flags.settings_with_warnings(&network)?;
        check_limits(&network, &asked)?;
        let options = self.options.iter().map(|path| open_option(path, &network, &asked));
        let mut options: Vec<Alternative> = options.collect::<Result<_, _>>()?;
        for (option, costs) in options.iter_mut().zip(self.money.costs(self.options.len())?) {
            option.costs = costs;
        }
        let with_demand = self.demand.recipe_if_given()?;
        let has_demand = with_demand.is_some();
        let study = Inputs {
            recipe: Recipe {
                choice: self.choice.changes(),
                co2_g_per_km: self.co2,
                caveat: self.caveat.clone(),
                money: self.money.terms()?,
                ..self.observations.added_to(with_demand.unwrap_or_default())
            },
            base: Alternative::from_file(&self.base, Prepared::new(Arc::clone(&network))),
            options,
            settings: asked.clone(),
            is_screened: self.screening.screened,
        };
        // Unsound flags are refused even where no demand uses them.
        study.recipe.choice.applied(&network).map_err(Error::request)?;
        let findings = if has_demand { Some(appraise(&study)?) } else { None };
        let mut differences =
            with_progress(|progress| differences(&study, self.format.is_for_a_person(), progress))?;
        if let Some(findings) = &findings {
            self.write_files(findings, &asked)?;
            let Comparison { base, options, .. } = &findings.comparison;
            for (differences, (option, _)) in differences.iter_mut().zip(options) {
                let lots = report::assignment::loads(option.loaded(), Some(base.loaded()));
                differences.tables.push(("lots", lots));
            }
        }
        if self.format.is_for_a_person() {
            self.print_for_a_person(&differences, findings.as_ref())
        } else {
            self.print_records(&differences, findings.as_ref())
        }
    }

    fn write_files(&self, findings: &Findings, settings: &Settings) -> Result<(), Error> {
        let save =
            |path: &Path, text: String| atomic::write(path, |out| out.write_all(text.as_bytes()));
        if let Some(path) = &self.report {
            let brief = Brief { question: &self.question, settings };
            save(path, html::page(findings, brief))?;
        }
        if let Some(path) = &self.geojson {
            save(path, geojson::gains(&findings.comparison))?;
        }
        Ok(())
    }

    fn print_for_a_person(
        &self,
        differences: &[Differences],
        findings: Option<&Findings>,
    ) -> Result<(), Error> {
        for (path, Differences { tables, note }) in self.options.iter().zip(differences) {
            let heading = if self.options.len() > 1 {
                format!("== {} ==\n\n", name(path))
            } else {
                String::new()
            };
            print(
                heading
                    + &tables.iter().map(|(_, table)| format!("{table}\n")).collect::<String>()
                    + note
                    + "\n",
            )?;
        }
        let Some(findings) = findings else { return Ok(()) };
        let table = report::appraisal::side_by_side(&findings.comparison);
        print(format_args!("{table}\n{}\n", conclusion(findings)))
    }

    /// The tables at the top level are the first option's.
    fn print_records(
        &self,
        differences: &[Differences],
        findings: Option<&Findings>,
    ) -> Result<(), Error> {
        let comparison = findings.map(|findings| &findings.comparison);
        let tables = |option: &Differences| {
            option.tables.iter().map(|(key, table)| (*key, table.json())).collect::<Value>()
        };
        let first = differences[0]
            .tables
            .iter()
            .rfind(|(key, _)| ["changes", "trips", "lots"].contains(key));
        let main = match comparison {
            Some(comparison) if differences.len() > 1 => {
                report::appraisal::side_by_side(comparison)
            }
            _ => first.map(|(_, table)| table.clone()).unwrap_or_default(),
        };
        if let Some(base) = comparison.map(|comparison| &comparison.base.assignment) {
            self.format
                .warn_beside_csv(&report::standing::sentence(&base.demand, base.model.standing));
        } else if differences.len() > 1 {
            self.format.warn_beside_csv(
                "with no demand, the CSV is of the first option alone; --json has them all",
            );
        }
        self.format.print(&main, "", || {
            let each =
                serde_json::json!({ "options": differences.iter().map(tables).collect::<Value>() });
            json::merged(
                json::merged(tables(&differences[0]), each),
                findings.map(json::study::findings).unwrap_or_default(),
            )
        })
    }
}

fn name(path: &Path) -> String {
    path.file_stem().unwrap_or_default().display().to_string()
}

fn open_option(path: &Path, base: &Network, asked: &Settings) -> Result<Alternative, Error> {
    let network = file::open(path)?;
    if network.calibration.is_some_and(|stored| Some(stored) != base.calibration) {
        warn(format_args!(
            "{} holds another calibration than the base; the base's constants are used for both",
            path.display()
        ));
    }
    let carried = asked.carried(base, &network);
    for (in_base, in_option) in [(asked.from, carried.from), (asked.to, carried.to)] {
        if let (Some(lost), None) = (in_base, in_option) {
            let id = lost.id(base);
            let cause = format!("it has no node \"{id}\", where the trip starts or ends");
            return Err(Error::in_file(path.display(), cause));
        }
    }
    check_limits(&network, asked)?;
    Ok(Alternative::from_file(path, Prepared::new(Arc::new(network.calibrated_like(base)))))
}

fn appraise(study: &Inputs) -> Result<Findings, Error> {
    let runner = Runner::default();
    let given = demand_table::read(&runner, study)?;
    let findings = with_progress(|progress| runner.appraise(study, &given, progress))?;
    warn_of_faults(&findings);
    Ok(findings)
}

fn differences(
    study: &Inputs,
    is_for_a_person: bool,
    progress: &Progress,
) -> Result<Vec<Differences>, Error> {
    let answer = |side: &Inquiry| Router::new(&side.prepared).answer(&side.settings);
    let edits =
        if is_for_a_person { report::compare::changes_in_words } else { report::compare::changes };
    let base = study.inquiry(&study.base);
    let before = base.network();
    let old_answer = answer(&base);
    let old_catchment = base.settings.to.map(|_| Catchment::new(&base, progress)).transpose()?;
    let of_option = |option: &Alternative| {
        let option = study.inquiry(option);
        let after = option.network();
        let mut tables = vec![("changes", edits(&changes::between(before, after)))];
        let mut note = String::new();
        if let Some((old, new)) = old_answer.as_ref().zip(answer(&option)) {
            tables.push(("trips", report::compare::ways((after, &new), (before, old))));
        }
        if let Some(was) = &old_catchment {
            let is = Catchment::new(&option, progress)?;
            let origins = Snapper::new(after).origins();
            let old_shares = was.shares(&Snapper::new(before).origins());
            let shares = is.shares(&origins);
            let table = report::catchment::shares((after, &shares), Some((before, &old_shares)));
            tables.push(("catchments", table));
            note = report::catchment::change(
                &is.rise_over(after, was, before),
                &origins,
                &Measure::bare(),
            ) + "\n";
        }
        Ok(Differences { tables, note })
    };
    study.options.iter().map(of_option).collect()
}
