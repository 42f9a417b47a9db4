//! A study as command lines.

use super::{DemandSource, Inputs, land_use_fields};
use crate::network::choice::{ChoiceChanges, spell_by_kind};
use crate::network::zoning::Zoning;
use crate::words::settings::{flags, shell_words};
use std::path::Path;

const ESTIMATE: &str = "estimated-demand.csv";
const CALIBRATED: &str = "calibrated.parkride";

fn flag(name: &str, value: Option<impl ToString>) -> Vec<String> {
    value
        .map(|value| value.to_string())
        .filter(|value| !value.is_empty())
        .map(|value| vec![format!("--{name}"), value])
        .unwrap_or_default()
}

fn line(parts: &[&[String]]) -> String {
    shell_words(&[&["parkride".to_owned()], &parts.concat()[..]].concat()) + "\n"
}

fn word(text: impl AsRef<Path>) -> Vec<String> {
    vec![text.as_ref().display().to_string()]
}

/// `None` while some network is in no file. `zoning` is the recipe's, as read.
pub fn commands(
    Inputs { recipe, base, options, settings, is_screened }: &Inputs,
    zoning: Option<&Zoning>,
) -> Option<String> {
    let (network, mut source, mut lines) =
        (&base.prepared.network, word(base.source.as_ref()?), String::new());
    let options: Vec<String> = options
        .iter()
        .map(|option| Some(option.source.as_ref()?.display().to_string()))
        .collect::<Option<_>>()?;
    let zones = recipe.zones.as_ref().map(|zones| {
        [
            flag("zones", Some(zones.file.display())),
            flag("crs", zones.crs.as_ref()),
            flag("zone-id", zones.id.as_ref()),
            flag("layer", zones.layer.as_ref()),
        ]
        .concat()
    });
    let zones = zones.unwrap_or_default();
    let demand = match &recipe.demand {
        DemandSource::Table { file, table } => {
            [flag("demand", Some(file.display())), flag("table", table.as_ref())].concat()
        }
        DemandSource::Estimate { homes, jobs, trips } => {
            let [homes, jobs] =
                zoning.map(|zoning| land_use_fields(zoning, [homes, jobs])).unwrap_or_default();
            lines += &line(&[
                &word("demand"),
                &source,
                &zones,
                &flag("homes", homes),
                &flag("jobs", jobs),
                &flag("trips", *trips),
                &flag("output", Some(ESTIMATE)),
            ]);
            flag("demand", Some(ESTIMATE))
        }
    };
    let screened = if *is_screened { word("--screened") } else { Vec::new() };
    let asked = [demand, zones, flags(network, &network.defaults, settings), screened].concat();
    let ChoiceChanges {
        sensitivity,
        lot_sensitivity,
        dispersion,
        constants_min,
        car_share,
        occupancy,
    } = recipe.choice;
    let numbers = [
        ("sensitivity", sensitivity),
        ("lot-sensitivity", lot_sensitivity),
        ("dispersion", dispersion),
        ("car-share", car_share),
        ("occupancy", occupancy),
    ];
    let mut choice = [
        numbers.map(|(name, value)| flag(name, value)).concat(),
        flag("constants", Some(spell_by_kind(constants_min))),
    ]
    .concat();
    if recipe.has_observations() {
        let observed = [
            flag("shares", Some(spell_by_kind(recipe.shares))),
            flag("counts", recipe.counts.as_deref().map(Path::display)),
        ]
        .concat();
        lines += &line(&[
            &word("calibrate"),
            &source,
            &asked,
            &std::mem::take(&mut choice),
            &observed,
            &flag("output", Some(CALIBRATED)),
        ]);
        source = word(CALIBRATED);
    }
    let reported = [
        flag("co2", Some(recipe.co2_g_per_km)),
        flag("question", Some(&recipe.question)),
        flag("report", Some("report.html")),
    ]
    .concat();
    Some(match options.is_empty() {
        true => lines + &line(&[&word("assign"), &source, &asked, &choice]),
        false => lines + &line(&[&word("compare"), &source, &options, &asked, &choice, &reported]),
    })
}
