//! A study as command lines.

use super::money::{ESTIMATED, GivenCosts, MoneyTerms};
use super::recipe::{DemandSource, Inputs, Recipe, land_use_fields};
use crate::exchange::sheet::TableKind;
use crate::network::choice::{ChoiceChanges, spell_by_kind};
use crate::network::zoning::Zoning;
use crate::words::settings::{flags, shell_words};
use std::path::Path;

const ESTIMATE: &str = "estimated-demand.csv";
const CALIBRATED: &str = "calibrated.parkride";

/// One command, word by word.
struct Line(Vec<String>);

impl Line {
    fn new(command: &str, network: &Path) -> Self {
        Self(vec!["parkride".to_owned(), command.to_owned(), network.display().to_string()])
    }

    /// Leaves out a flag whose value is missing or empty.
    fn flag(&mut self, name: &str, value: Option<impl ToString>) {
        if let Some(value) = value.map(|value| value.to_string()).filter(|text| !text.is_empty()) {
            self.0.extend([format!("--{name}"), value]);
        }
    }

    fn add_zones(&mut self, recipe: &Recipe) {
        if let Some(zones) = &recipe.zones {
            self.flag("zones", Some(zones.file.display()));
            self.flag("crs", zones.crs.as_ref());
            self.flag("zone-id", zones.id.as_ref());
            self.flag("layer", zones.layer.as_ref());
            self.0.extend(zones.layout.flags(TableKind::Zones));
        }
    }

    fn add_demand_and_question(&mut self, inputs: &Inputs) {
        match &inputs.recipe.demand {
            DemandSource::Table { file, table, layout } => {
                self.flag("demand", Some(file.display()));
                self.flag("table", table.as_ref());
                self.0.extend(layout.flags(TableKind::Demand));
            }
            DemandSource::Estimate { .. } => self.flag("demand", Some(ESTIMATE)),
        }
        self.add_zones(&inputs.recipe);
        let network = inputs.base_network();
        self.0.extend(flags(network, &network.defaults, &inputs.settings));
        if inputs.is_screened {
            self.0.push("--screened".to_owned());
        }
    }

    fn add_choice(&mut self, choice: ChoiceChanges) {
        let ChoiceChanges {
            sensitivity,
            lot_sensitivity,
            dispersion,
            constants_min,
            car_share,
            occupancy,
            drive_weight,
            search_when_full_min,
            centre_pull_min,
        } = choice;
        self.flag("sensitivity", sensitivity);
        self.flag("lot-sensitivity", lot_sensitivity);
        self.flag("dispersion", dispersion);
        self.flag("car-share", car_share);
        self.flag("occupancy", occupancy);
        self.flag("constants", Some(spell_by_kind(constants_min)));
        self.flag("drive-weight", drive_weight);
        self.flag("search-when-full", search_when_full_min);
        self.flag("centre-pull", centre_pull_min);
    }

    fn add_money(&mut self, inputs: &Inputs) {
        let list = |cost: fn(GivenCosts) -> Option<f64>| {
            let costs: Vec<Option<f64>> =
                inputs.options.iter().map(|option| cost(option.costs)).collect();
            let spell =
                |cost: &Option<f64>| cost.map_or(ESTIMATED.to_owned(), |cost| cost.to_string());
            let words: Vec<String> = costs.iter().map(spell).collect();
            costs.iter().any(Option::is_some).then(|| words.join(","))
        };
        self.flag("build-cost", list(|costs| costs.build));
        self.flag("running-cost", list(|costs| costs.running));
        let MoneyTerms { periods, years, discount, km_cost } = inputs.recipe.money;
        let usual = MoneyTerms::default();
        self.flag("periods", Some(periods).filter(|_| periods != usual.periods));
        self.flag("years", Some(years).filter(|_| years != usual.years));
        self.flag("discount", Some(discount).filter(|_| discount != usual.discount));
        self.flag("km-cost", km_cost);
    }

    fn add_observations(&mut self, recipe: &Recipe) {
        self.flag("shares", Some(spell_by_kind(recipe.shares)));
        if let Some(counts) = &recipe.counts {
            self.flag("counts", Some(counts.display()));
            self.0.extend(recipe.counts_layout.flags(TableKind::Counts));
        }
    }
}

/// `None` while some network is in no file. `zoning` is the recipe's, as read.
pub fn commands(inputs: &Inputs, zoning: Option<&Zoning>) -> Option<String> {
    let recipe = &inputs.recipe;
    let mut base = inputs.base.source.as_deref()?;
    let mut choice = recipe.choice;
    let mut lines = Vec::new();
    if let DemandSource::Estimate { homes, jobs, trips, layout } = &recipe.demand {
        let [homes, jobs] =
            zoning.map(|zoning| land_use_fields(zoning, [homes, jobs])).unwrap_or_default();
        let mut line = Line::new("demand", base);
        line.add_zones(recipe);
        line.flag("homes", homes);
        line.flag("jobs", jobs);
        line.flag("trips", *trips);
        line.0.extend(layout.flags());
        line.flag("output", Some(ESTIMATE));
        lines.push(line);
    }
    let has_options = !inputs.options.is_empty();
    // `compare` fits by itself, since each variation is fitted anew.
    if recipe.has_observations() && !has_options {
        let mut line = Line::new("calibrate", base);
        line.add_demand_and_question(inputs);
        line.add_choice(choice);
        line.add_observations(recipe);
        line.flag("output", Some(CALIBRATED));
        lines.push(line);
        // The calibrated network holds the choice.
        base = Path::new(CALIBRATED);
        choice = ChoiceChanges::default();
    }
    let mut line = Line::new(if has_options { "compare" } else { "assign" }, base);
    for option in &inputs.options {
        line.0.push(option.source.as_ref()?.display().to_string());
    }
    line.add_demand_and_question(inputs);
    line.add_choice(choice);
    if has_options {
        line.add_observations(recipe);
        line.add_money(inputs);
        line.flag("caveat", Some(&recipe.caveat));
        line.flag("co2", Some(recipe.co2_g_per_km));
        line.flag("question", Some(&recipe.question));
        line.flag("report", Some("report.html"));
    }
    lines.push(line);
    Some(lines.iter().map(|Line(words)| shell_words(words) + "\n").collect())
}
