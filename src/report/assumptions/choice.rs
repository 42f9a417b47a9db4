//! The parameters of the travellers' choice.

use super::{ESTIMATED, Row, row};
use crate::network::choice::{ChoiceModel, ChoiceTerms, Standing};
use crate::network::{Network, zone};
use crate::routing::TripKind;
use crate::study::comparison::Scenario;
use crate::words::{self, capitalised, counted, percent, trimmed};

pub fn rows(base: &Scenario) -> Vec<Row> {
    let (network, assignment) = base.loaded();
    let model = &assignment.model;
    let mut rows = vec![
        row("Travellers who have a vehicle", percent(model.car_share), ESTIMATED),
        row("Travellers in a vehicle", trimmed(model.occupancy, 2), ESTIMATED),
    ];
    if assignment.minute > 0.0 && assignment.money > 0.0 {
        let an_hour = words::money(network, 60.0 * assignment.minute / assignment.money);
        rows.push(row("Value of time", format!("{an_hour} an hour"), ESTIMATED));
    }
    rows.push(row("Sensitivity to cost", sensitivity(model), ESTIMATED));
    rows.extend(constants(network, model));
    rows.extend(terms(network, model.terms));
    rows
}

fn sensitivity(model: &ChoiceModel) -> String {
    let doubling = |sensitivity: f64| trimmed(std::f64::consts::LN_2 / sensitivity, 1);
    match model.dispersion {
        Some(dispersion) => format!("A dispersion of {dispersion} for a unit of generalized cost"),
        None => format!(
            "The odds of a kind of trip double if it saves {} minutes ({} a minute), and those of \
             a lot if it saves {} ({} a minute)",
            doubling(model.sensitivity),
            model.sensitivity,
            doubling(model.lot_sensitivity),
            model.lot_sensitivity
        ),
    }
}

fn constants(network: &Network, model: &ChoiceModel) -> Vec<Row> {
    let standing = match model.standing {
        Standing::Met | Standing::Unrecorded => "calibrated",
        Standing::Partly => "partly calibrated",
        Standing::Failed => "calibration failed",
        Standing::None => ESTIMATED,
    };
    let by_kind = TripKind::ALL.map(|kind| {
        let constant_min = trimmed(model.constants_min[kind as usize], 0);
        format!("{} {constant_min}", kind.label().to_lowercase())
    });
    let name = "Minutes added to a trip for liking and habit";
    let mut rows = vec![row(name, capitalised(&by_kind.join(", ")), standing)];
    let lots = network.interchanges.iter().flat_map(|site| &site.parking);
    let counted_lots = lots.filter(|parking| parking.constant_min != 0.0).count();
    if counted_lots > 0 {
        rows.push(row("The same for single lots", counted(counted_lots, "lot"), standing));
    }
    rows
}

fn terms(network: &Network, terms: ChoiceTerms) -> [Row; 3] {
    let drive = match terms.drive_weight {
        1.0 => "A minute of it counts as any other".to_owned(),
        weight => format!("A minute of it counts as {}", trimmed(weight, 2)),
    };
    let search = match terms.search_when_full_min {
        0.0 => "No longer in a full lot than in an empty one".to_owned(),
        search_min => format!(
            "Counts as {} more minutes in a full lot, and next to none in one that is half full",
            trimmed(search_min, 1)
        ),
    };
    let pull = match terms.centre_pull_min {
        0.0 => "None".to_owned(),
        _ if zone::centres(network).is_empty() => "None, as there is no parking zone".to_owned(),
        pull_min => format!(
            "Park and ride counts as {} minutes less for a trip that ends in a parking zone",
            trimmed(pull_min, 1)
        ),
    };
    [
        row("The drive to a lot", drive, ESTIMATED),
        row("The search for a space", search, ESTIMATED),
        row("The pull of the centre", pull, ESTIMATED),
    ]
}
