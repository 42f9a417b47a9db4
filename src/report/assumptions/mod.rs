//! All that an appraisal rests on, each with its standing.

mod choice;
mod city;
mod money;

use crate::network::{ModeId, Settings};
use crate::study::Findings;
use crate::study::assignment::PEAK_MIN;
use crate::study::comparison::Scenario;
use crate::words::table::{Cell, Table};
use crate::words::{counted, duration};

pub const LEFT_OUT: [&str; 7] = [
    "Travel outside the peak, and any growth in travel over the years.",
    "Trips that would be made, dropped or sent elsewhere: the demand is fixed.",
    "Crowding: there is always room on board.",
    "Changes in drive times. The harm of more or less driving is valued only by the kilometre.",
    "The order in which drivers arrive: a full lot shares its spaces among all who want them, and \
     no space is used twice.",
    "The time that building takes, and what is left of its worth at the end.",
    "Who can afford what: a minute or a coin counts the same, whoever gains it.",
];

const MEASURED: &str = "measured";
/// By whoever made the study.
const GIVEN: &str = "given";
const ESTIMATED: &str = "estimated";
/// A term of the study, which is neither right nor wrong.
const CHOSEN: &str = "chosen";

struct Row {
    name: String,
    value: String,
    standing: &'static str,
}

fn row(name: &str, value: String, standing: &'static str) -> Row {
    Row { name: name.to_owned(), value, standing }
}

fn whole(count: f64) -> String {
    Cell::Number(count, 0).grouped()
}

/// Each topic's caption and rows.
pub fn by_topic(findings: &Findings, settings: &Settings) -> [(&'static str, Table); 4] {
    let base = &findings.comparison.base;
    let topics = [
        ("The trips", trips(base, settings)),
        ("The city", city::rows(&base.network, settings)),
        ("How travellers choose", choice::rows(base)),
        ("Money and emissions", money::rows(findings)),
    ];
    let columns = [("assumption", "Assumption"), ("value", "Value"), ("standing", "Standing")];
    let cells = |row: Row| [Cell::Text(row.name), Cell::Text(row.value), Cell::text(row.standing)];
    topics.map(|(caption, rows)| (caption, Table::new(columns, rows.into_iter().map(cells))))
}

/// All topics together.
#[cfg(feature = "gui")]
pub fn table(findings: &Findings) -> Table {
    let [(_, mut all), others @ ..] = by_topic(findings, &findings.settings);
    for (_, topic) in others {
        all.rows.extend(topic.rows);
    }
    all
}

fn trips(base: &Scenario, settings: &Settings) -> Vec<Row> {
    let network = &base.network;
    let demand = &base.assignment.demand;
    let places = counted(demand.ids.len(), "place");
    let trips =
        format!("{}: {} trips in one peak, among {places}", demand.title, whole(demand.trips()));
    let verb = if settings.arrives_by { "arrives by" } else { "leaves at" };
    let stay = match settings.return_at {
        Some(back) => format!("returns at {back}"),
        None => format!("stays for {}; only the way out is counted", duration(settings.stay_min)),
    };
    let arrivals = format!(
        "Only for the time at which a lot fills: they rise evenly for {half}, then fall evenly for \
         {half}, and are thickest when trips at the time above reach it",
        half = duration(PEAK_MIN / 2.0)
    );
    let limits = format!(
        "A walk of {} at either end and {} at a change, and {}",
        duration(settings.max_walk_min),
        duration(settings.change_walk_min),
        counted(settings.max_changes as usize, "change")
    );
    let allowed = ModeId::all(&network.modes).filter(|&mode| settings.allows(mode));
    let mut modes = allowed.map(|mode| network[mode].label()).collect::<Vec<_>>().join(", ");
    if settings.must_park {
        modes += "; everyone is already at the wheel";
    }
    vec![
        row("Demand", trips, if demand.is_estimate { ESTIMATED } else { GIVEN }),
        row("Time of day", format!("Everyone {verb} {} and {stay}", settings.time), CHOSEN),
        row("Arrivals at a lot", arrivals, ESTIMATED),
        row("The most that people accept", limits, ESTIMATED),
        row("Modes", modes, CHOSEN),
    ]
}
