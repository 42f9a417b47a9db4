//! Where a new lot would save most.

use crate::analysis::assignment::sites::Sites;
use crate::network::Network;
use crate::scene::charts::{Axis, Chart, MOST_BARS, Series, short};
use crate::scene::palette::Palette;
use crate::words::table::{Cell, Table};

pub fn table(network: &Network, sites: &Sites) -> Table {
    let columns = [
        ("name", "Stop"),
        ("node", "Id"),
        ("saving", "Saving"),
        ("trips", "Trips"),
        ("riders", "Ride on"),
        ("newly_served", "Newly served"),
    ];
    let rows = sites.ranked.iter().map(|site| {
        [
            Cell::text(network[site.node].label()),
            Cell::text(&network[site.node].id),
            Cell::Number(site.gain.saving, 1),
            Cell::Number(site.gain.trips, 1),
            Cell::Number(site.gain.riders, 1),
            Cell::Number(site.gain.newly_served, 1),
        ]
    });
    Table::new(columns, rows)
}

pub fn plot(network: &Network, sites: &Sites, palette: &Palette) -> Chart {
    let shown = sites.ranked.iter().take(MOST_BARS);
    let bars = Series::bars("", palette.hue(2), shown.clone().map(|site| [0.0, site.gain.saving]).enumerate());
    Chart::new(
        "The saving from a new lot",
        Axis::Numbers("Saving".to_owned()),
        Axis::Names(shown.map(|site| short(network[site.node].label())).collect()),
        vec![bars],
    )
}
