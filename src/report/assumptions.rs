//! All that an appraisal rests on, each with its standing.

use crate::network::{Network, Settings, Timing};
use crate::routing::TripKind;
use crate::study::comparison::Comparison;
use crate::words::table::{Cell, Table};
use crate::words::{self, counted, percent, trimmed};

pub const LEFT_OUT: [&str; 5] = [
    "What an option costs to build and to run.",
    "Crowding: there is always room on board.",
    "Congestion from the cars that an option moves: drive times stay as they are.",
    "The order in which lots fill: each shares its spaces among all who want them, and no space \
     is used twice.",
    "Trips that would be made, dropped or sent elsewhere: the demand is fixed.",
];

const MEASURED: &str = "measured";
const CALIBRATED: &str = "calibrated";
const ESTIMATED: &str = "estimated";

type Row = (String, String, &'static str);

fn row(name: &str, value: String, standing: &'static str) -> Row {
    (name.to_owned(), value, standing)
}

pub fn table(Comparison { base, co2_g_per_km, .. }: &Comparison, settings: &Settings) -> Table {
    let (network, assignment) = base.loaded();
    let (model, demand) = (&assignment.model, &assignment.demand);
    let trips = format!(
        "{}: {} trips among {}",
        demand.title,
        trimmed(demand.trips(), 0),
        counted(demand.ids.len(), "place")
    );
    let mut rows =
        vec![row("Demand", trips, if demand.is_estimate { ESTIMATED } else { MEASURED })];
    rows.extend(of_network(network, settings));
    let stay = settings
        .return_at
        .map_or(format!("parked for {}", words::duration(settings.stay_min)), |back| {
            format!("returning at {back}")
        });
    rows.push(row(
        "Time of day",
        format!(
            "Everyone {} {}, {stay}",
            if settings.arrives_by { "arrives by" } else { "leaves at" },
            settings.time
        ),
        ESTIMATED,
    ));
    if assignment.minute > 0.0 && assignment.money > 0.0 {
        rows.push(row(
            "Value of time",
            format!(
                "{} an hour",
                words::money(network, 60.0 * assignment.minute / assignment.money)
            ),
            ESTIMATED,
        ));
    }
    let limits = format!(
        "{} at either end, {} at a change, and {}",
        words::duration(settings.max_walk_min),
        words::duration(settings.change_walk_min),
        counted(settings.max_changes as usize, "change")
    );
    rows.push(row("Longest walk, most changes", limits, ESTIMATED));
    let modes = network
        .modes
        .iter()
        .zip(crate::network::ModeId::all(&network.modes))
        .filter(|(_, id)| settings.allows(*id));
    let modes: Vec<String> = modes.map(|(mode, _)| mode.label()).collect();
    rows.push(row(
        "Modes",
        modes.join(", ")
            + if settings.must_park { "; everyone is already at the wheel" } else { "" },
        ESTIMATED,
    ));
    let sensitivity = match model.dispersion {
        Some(dispersion) => format!("A dispersion of {dispersion} for a unit of generalized cost"),
        None => format!(
            "{} a minute among kinds of trip, {} among lots",
            model.sensitivity, model.lot_sensitivity
        ),
    };
    rows.push(row("Sensitivity to cost", sensitivity, ESTIMATED));
    let constants = TripKind::ALL.map(|kind| {
        format!(
            "{} {}",
            kind.label().to_lowercase(),
            trimmed(model.constants_min[kind as usize], 1)
        )
    });
    let standing = if model.standing.is_calibrated() { CALIBRATED } else { ESTIMATED };
    rows.push(row(
        "Minutes added for liking and habit",
        words::capitalised(&constants.join(", ")),
        standing,
    ));
    let counted_lots = network
        .interchanges
        .iter()
        .flat_map(|site| &site.parking)
        .filter(|parking| parking.constant_min != 0.0)
        .count();
    rows.extend(
        (counted_lots > 0)
            .then(|| row("The same for single lots", counted(counted_lots, "lot"), standing)),
    );
    rows.extend([
        row("Travellers who have a vehicle", percent(model.car_share), ESTIMATED),
        row("Travellers in a vehicle", trimmed(model.occupancy, 2), ESTIMATED),
        row("CO₂", format!("{} g a vehicle-km", trimmed(*co2_g_per_km, 1)), ESTIMATED),
    ]);
    let cells = rows
        .into_iter()
        .map(|(name, value, standing)| [Cell::Text(name), Cell::Text(value), Cell::text(standing)]);
    Table::new([("assumption", "Assumption"), ("value", "Value"), ("standing", "Standing")], cells)
}

/// A network's file does not say where each figure came from, so only a timetable counts as
/// measured.
fn of_network(network: &Network, settings: &Settings) -> [Row; 4] {
    let has_runs = network.lines.iter().any(|line| !line.runs().is_empty());
    let timing =
        if settings.timing == Timing::Timetable { "run by run" } else { "by their headways" };
    let parkings = || {
        network
            .interchanges
            .iter()
            .filter(|site| settings.counts(site))
            .flat_map(|site| &site.parking)
            .filter(|parking| settings.allows(parking.mode))
    };
    let guessed = parkings().filter(|parking| parking.estimated_fee.is_some()).count();
    let lots = format!(
        "{}, with {} spaces",
        counted(parkings().count(), "lot"),
        trimmed(parkings().filter_map(|parking| parking.capacity).sum(), 0)
    );
    let prices = network
        .tickets
        .iter()
        .flat_map(|ticket| ticket.prices.iter().map(|zones| zones.price).chain([ticket.price]));
    let fares = match [f64::min, f64::max]
        .map(|pick| prices.clone().reduce(pick).map(|price| words::money(network, price)))
    {
        [Some(least), Some(most)] if least != most => format!("{least} to {most}"),
        [only, _] => only.unwrap_or("None".to_owned()),
    };
    [
        row(
            "Public transport",
            format!("{}, {timing}", counted(network.groups().routes.len(), "route")),
            if has_runs { MEASURED } else { ESTIMATED },
        ),
        row("Drive times", "The network's, with its traffic by the hour".to_owned(), ESTIMATED),
        row(
            "Parking",
            if guessed > 0 { format!("{lots}; the fees of {guessed} are guesses") } else { lots },
            ESTIMATED,
        ),
        row("Fares", fares, ESTIMATED),
    ]
}
