//! Which format a text file needs.

use crate::network::{Network, Parking, Service, Settings};

pub const NEWEST: u32 = 2;

/// The path of a field in use that format 1 lacks.
pub fn beyond_format_1(network: &Network) -> Option<String> {
    macro_rules! first {
        ($list:ident, $field:literal, |$item:ident| $is_used:expr) => {
            network
                .$list
                .iter()
                .position(|$item| $is_used)
                .map(|index| format!("{}[{index}].{}", stringify!($list), $field))
        };
    }
    let first_lot = |field: &str, is_used: fn(&Parking) -> bool| {
        let index =
            network.interchanges.iter().position(|site| site.parking.iter().any(is_used))?;
        Some(format!("interchanges[{index}].parking.{field}"))
    };
    let found = [
        first!(nodes, "station", |node| node.station.is_some()),
        first!(modes, "drop_off_by", |mode| mode.drop_off_by.is_some()),
        first!(modes, "opt_in", |mode| mode.is_opt_in),
        first!(modes, "ignores_profiles", |mode| mode.ignores_profiles),
        first!(links, "no_frontage", |link| link.no_frontage),
        first!(links, "no_through", |link| link.no_through.iter().next().is_some()),
        first!(interchanges, "proposed", |site| site.is_proposed),
        first_lot("estimated_fee", |lot| lot.estimated_fee.is_some()),
        first!(street_parking, "name", |entry| entry.name.is_some()),
        network.calibration.map(|_| "calibration".to_owned()),
        first_lot("riders_only", |lot| lot.is_for_riders),
        first_lot("constant", |lot| lot.constant_min != 0.0),
        first!(nodes, "zone", |node| node.zone.is_some()),
        first!(lines, "route", |line| line.route.is_some()),
        first!(lines, "runs", |line| matches!(line.service, Service::Runs(_))),
        first!(tickets, "prices", |ticket| !ticket.prices.is_empty()),
        first!(tickets, "single", |ticket| ticket.is_single),
        first!(transfers, "from", |_rule| true),
        first_lot("tariff", |lot| !lot.tariff.is_empty()),
        first_lot("open", |lot| !lot.open.is_empty()),
        first!(street_parking, "tariff", |entry| !entry.tariff.is_empty()),
        first!(street_parking, "ring", |entry| entry.is_ring),
        first!(losses, "kind", |_loss| true),
        setting_beyond_format_1(&network.defaults).map(|field| format!("defaults.{field}")),
    ];
    found.into_iter().flatten().next()
}

fn setting_beyond_format_1(settings: &Settings) -> Option<&'static str> {
    let built_in = Settings::default();
    let uses = [
        ("timing", settings.timing != built_in.timing),
        ("arrive", settings.arrives_by),
        ("proposed", settings.with_proposed),
        ("return", settings.return_at.is_some()),
        ("stay", settings.stay_min != built_in.stay_min),
        ("margin", settings.margin_min != built_in.margin_min),
        ("window", settings.window_min != built_in.window_min),
        ("horizon", settings.horizon_min != built_in.horizon_min),
    ];
    uses.into_iter().find_map(|(field, is_used)| is_used.then_some(field))
}

/// The oldest that holds the whole network, so that older releases open what they can.
pub fn needed(network: &Network) -> u32 {
    if beyond_format_1(network).is_some() { NEWEST } else { 1 }
}
