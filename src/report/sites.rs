//! Where a new lot would save most.

use crate::network::Network;
use crate::scene::charts::{Axis, Chart, MOST_BARS, Series, short};
use crate::scene::palette::Palette;
use crate::study::sites::{Site, Sites};
use crate::words::measure::Measure;
use crate::words::table::{Cell, Table};
use crate::words::{self, trimmed};

fn station(network: &Network, site: &Site) -> String {
    network.name_of_station(&network.groups().stations[site.station])
}

/// In minutes; with no weight on time, in generalized cost.
fn benefit(sites: &Sites, benefit: f64) -> f64 {
    sites.in_minutes(benefit).unwrap_or(benefit)
}

fn potential_heading(sites: &Sites) -> &'static str {
    if sites.minute > 0.0 { "Potential, min" } else { "Potential" }
}

fn clearing_fee(sites: &Sites, site: &Site) -> Cell {
    Cell::maybe((sites.money > 0.0).then(|| site.price / sites.money), 2)
}

fn rows(network: &Network, sites: &Sites, listed: &[Site], [first, gain]: [&str; 2]) -> Table {
    let row = |site: &Site| {
        let name = Cell::Text(station(network, site));
        let node = Cell::text(&network[site.node].id);
        [
            name,
            node,
            Cell::Number(benefit(sites, site.potential), 0),
            Cell::Number(benefit(sites, site.benefit), 0),
            Cell::Number(site.trips, 0),
            Cell::Change(site.new_riders, 0),
            Cell::Number(site.wanted, 0),
            clearing_fee(sites, site),
            Cell::Change(site.vehicle_km, 0),
        ]
    };
    let mut table = Table::new(
        [
            ("name", first),
            ("node", "Id"),
            ("potential_minutes", gain),
            ("benefit_minutes", "Benefit"),
            ("riders", "Riders"),
            ("new_riders", "New riders"),
            ("wanted", "Wanted"),
            ("clearing_fee", "Fee rise to fit"),
            ("vehicle_km", "Vehicle-km"),
        ],
        listed.iter().map(row),
    );
    if listed.iter().any(|site| site.newly_served > 0.0) {
        table.add_column(
            "newly_served",
            "Newly served",
            listed.iter().map(|site| Cell::Number(site.newly_served, 1)),
        );
    }
    if listed.iter().any(|site| !site.is_exact) {
        table.add_column(
            "figures",
            "Figures",
            listed
                .iter()
                .map(|site| Cell::text(if site.is_exact { "in full" } else { "estimate" })),
        );
    }
    table
}

pub fn table(network: &Network, sites: &Sites) -> Table {
    rows(network, sites, &sites.ranked, ["Station", potential_heading(sites)])
}

pub fn chosen_table(network: &Network, sites: &Sites) -> Table {
    rows(network, sites, &sites.chosen, ["Best together", "Adds"])
}

/// For programs. `saving` is the benefit in generalized cost, and all the `trips` are `riders`.
pub fn records(network: &Network, sites: &Sites, listed: &[Site]) -> Table {
    let columns = [
        "name",
        "node",
        "saving",
        "trips",
        "riders",
        "newly_served",
        "benefit_minutes",
        "figures",
        "potential_minutes",
        "wanted",
        "clearing_fee",
        "new_riders",
        "vehicle_km",
    ]
    .map(|key| (key, key));
    let row = |site: &Site| {
        let [saving, trips, riders, newly_served] =
            [site.benefit, site.trips, site.trips, site.newly_served]
                .map(|figure| Cell::Number(figure, 1));
        let [name, node, figures] = [
            network.groups().stations[site.station].name.as_str(),
            &network[site.node].id,
            if site.is_exact { "exact" } else { "estimate" },
        ]
        .map(Cell::text);
        [
            name,
            node,
            saving,
            trips,
            riders,
            newly_served,
            Cell::maybe(sites.in_minutes(site.benefit), 1),
            figures,
            Cell::maybe(sites.in_minutes(site.potential), 1),
            Cell::Number(site.wanted, 1),
            clearing_fee(sites, site),
            Cell::Number(site.new_riders, 1),
            Cell::Number(site.vehicle_km, 1),
        ]
    };
    Table::new(columns, listed.iter().map(row))
}

pub fn method(network: &Network, sites: &Sites) -> String {
    format!(
        "Each row is for one new lot alone, of {} spaces at {}, kept for those who ride on, and for \
         one period of the demand. They rank by potential: the benefit if scarce spaces were \
         priced. Stations that nobody would drive to are left out.",
        trimmed(sites.design.spaces, 0),
        words::cost(network, sites.design.parking)
    )
}

pub fn together(network: &Network, sites: &Sites, wanted: usize, measure: &Measure) -> String {
    let short = if sites.chosen.len() < wanted { " No further site would be used." } else { "" };
    let names: Vec<String> = sites.chosen.iter().map(|site| station(network, site)).collect();
    format!(
        "Best together: {}, for a potential of {}.{short}",
        words::listed(&names, "and"),
        measure.sum(sites.chosen_potential())
    )
}

pub fn plot(network: &Network, sites: &Sites, measure: &Measure, palette: &Palette) -> Chart {
    let shown = sites.ranked.iter().take(MOST_BARS);
    let bars = Series::bars(
        "",
        palette.hue(2),
        shown.clone().map(|site| [0.0, measure.value(site.potential)]).enumerate(),
    );
    let names = Axis::Names(shown.map(|site| short(&station(network, site))).collect());
    Chart::new(
        "The potential of a new lot",
        Axis::Numbers(measure.heading("Potential")),
        names,
        vec![bars],
    )
}
