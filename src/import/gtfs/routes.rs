//! `routes.txt`.

use super::archive::Archive;
use super::fields;
use crate::error::Error;
use crate::import::report::Report;
use crate::network::Colour;
use crate::progress::Progress;
use std::collections::BTreeSet;

pub struct Route {
    pub id: String,
    pub agency: String,
    /// For Fares v2.
    pub network: String,
    pub name: String,
    pub mode: &'static str,
    pub colour: Option<Colour>,
}

/// Whether a mode with this id shares the roads.
pub fn is_bus(mode: &str) -> bool {
    matches!(mode, "bus" | "coach")
}

/// School buses, those for people with special needs, and buses and taxis that come on demand.
fn is_restricted(route_type: u32) -> bool {
    matches!(route_type, 707..=709 | 712 | 715 | 1500..=1599)
}

/// The mode of a basic or extended route type.
fn mode(route_type: u32) -> Option<&'static str> {
    Some(match route_type {
        0 | 5 | 900..=999 => "tram",
        1 | 12 | 400..=699 => "metro",
        2 | 100..=199 | 300..=399 => "train",
        3 | 11 | 700..=899 => "bus",
        200..=299 => "coach",
        4 | 1000..=1099 | 1200..=1299 => "ferry",
        1303 => "lift",
        6 | 1300..=1399 => "cableway",
        7 | 1400..=1499 => "funicular",
        1100..=1199 => "air",
        1500..=1599 => "taxi",
        _ => return None,
    })
}

pub fn read(
    archive: &mut Archive,
    report: &mut Report,
    progress: &Progress,
) -> Result<Vec<Route>, Error> {
    let mut routes = Vec::new();
    let mut unknown_types = BTreeSet::new();
    let columns = [
        "route_id",
        "route_type",
        "route_short_name",
        "route_long_name",
        "route_color",
        "agency_id",
        "network_id",
        "continuous_pickup",
        "continuous_drop_off",
    ];
    archive.rows("routes.txt", columns, 1, progress, |row| {
        let [id, route_type, short_name, long_name, colour, agency, network, continuous @ ..] = row;
        if continuous.into_iter().any(fields::is_continuous) {
            report.simplify(
                "routes that also stop anywhere on the way, of which only the listed stops \
                     are kept",
                id,
            );
        }
        let type_number = fields::code(route_type).parse().ok();
        if type_number.is_some_and(is_restricted) {
            report.simplify(
                "routes for schools, for special needs or on demand, which count as open to all",
                id,
            );
        }
        let mode = type_number.and_then(mode).unwrap_or_else(|| {
            unknown_types.insert(format!("\"{route_type}\""));
            "bus"
        });
        let name = [short_name, long_name].into_iter().find(|name| !name.is_empty()).unwrap_or(id);
        // White is the format's "no colour".
        let colour = colour.parse().ok().filter(|&colour| colour != Colour([255; 3]));
        let [id, agency, network, name] = [id, agency, network, name].map(str::to_owned);
        routes.push(Route { id, agency, network, name, mode, colour });
    })?;
    if !unknown_types.is_empty() {
        let listed: Vec<String> = unknown_types.into_iter().take(5).collect();
        report
            .warnings
            .push(format!("unknown route types are taken as bus: {}", listed.join(", ")));
    }
    Ok(routes)
}
