//! What the network says of the city. Its file does not say where each figure came from, so only a
//! timetable counts as measured.

use super::{ESTIMATED, MEASURED, Row, row, whole};
use crate::network::zone::{self, Zone};
use crate::network::{Network, Settings, Timing, fees};
use crate::words::{self, counted, duration, minutes};

const MOST_ZONES_LISTED: usize = 6;

pub fn rows(network: &Network, settings: &Settings) -> Vec<Row> {
    let has_runs = network.lines.iter().any(|line| !line.runs().is_empty());
    let timing = match settings.timing {
        Timing::Timetable if has_runs => "by their timetables",
        _ => "by how often they run",
    };
    let routes = format!("{}, {timing}", counted(network.groups().routes.len(), "route"));
    let mut rows =
        vec![row("Public transport", routes, if has_runs { MEASURED } else { ESTIMATED })];
    if let Some(losses) = words::losses::sentence(network) {
        rows.push(row("Missing from the map", losses, MEASURED));
    }
    rows.push(row("Fares", fares(network), ESTIMATED));
    rows.push(row("Drive times", "The map's, with its traffic by the hour".to_owned(), ESTIMATED));
    rows.push(row("Lots", lots(network, settings), ESTIMATED));
    rows.extend(parking_zones(network, settings));
    rows
}

fn fares(network: &Network) -> String {
    let mut prices = Vec::new();
    for ticket in &network.tickets {
        prices.push(ticket.price);
        prices.extend(ticket.prices.iter().map(|zones| zones.price));
    }
    let [least, most] = [f64::min, f64::max]
        .map(|pick| Some(words::money(network, prices.iter().copied().reduce(pick)?)));
    match least.zip(most) {
        Some((least, most)) if least != most => format!("{least} to {most} a ticket"),
        Some((only, _)) => format!("{only} a ticket"),
        None => "None".to_owned(),
    }
}

fn lots(network: &Network, settings: &Settings) -> String {
    let sites = network.interchanges.iter().filter(|site| settings.counts(site));
    let lots: Vec<_> =
        sites.flat_map(|site| &site.parking).filter(|lot| settings.allows(lot.mode)).collect();
    let spaces = whole(lots.iter().filter_map(|lot| lot.capacity).sum());
    let mut text = format!("{}, with {spaces} spaces", counted(lots.len(), "lot"));
    let unlimited = lots.iter().filter(|lot| lot.capacity.is_none()).count();
    if unlimited > 0 {
        text += &format!("; no limit is known for {unlimited}");
    }
    let guessed = lots.iter().filter(|lot| lot.estimated_fee.is_some()).count();
    if guessed > 0 {
        text += &format!("; the fees of {guessed} are guesses");
    }
    text
}

fn parking_zones(network: &Network, settings: &Settings) -> Vec<Row> {
    let mut zones = zone::zones(network);
    zones.sort_by(|a, b| b.search_min().total_cmp(&a.search_min()));
    if zones.is_empty() {
        let is_by_place = network.street_parking.iter().any(|entry| entry.nodes.is_some());
        let text = match is_by_place {
            true => "None is drawn; parking in the street is priced place by place",
            false => "None is drawn",
        };
        return vec![row("Parking zones", text.to_owned(), ESTIMATED)];
    }
    let mut rows = Vec::new();
    for zone in zones.iter().take(MOST_ZONES_LISTED) {
        let name = match &zone.name {
            Some(name) => format!("Parking zone: {name}"),
            None => zone.label().to_owned(),
        };
        rows.push(row(&name, street_terms(network, zone, settings), ESTIMATED));
    }
    if zones.len() > MOST_ZONES_LISTED {
        let rest = format!("{} more, as on the maps", zones.len() - MOST_ZONES_LISTED);
        rows.push(row("Other parking zones", rest, ESTIMATED));
    }
    rows
}

/// "Car: €8.00 for the stay, and 6 min to find a space in the street".
fn street_terms(network: &Network, zone: &Zone, settings: &Settings) -> String {
    let stay = settings.stay();
    let mut phrases = Vec::new();
    for terms in zone.terms.iter().filter(|terms| settings.allows(terms.mode)) {
        let mode = network[terms.mode].label();
        let length = duration(stay.minutes);
        phrases.push(match fees::price(&terms.tariff, stay) {
            Ok(price) => format!(
                "{mode}: {} for {length} in the street, and {} to find a space",
                words::money(network, terms.cost.money + price),
                minutes(terms.cost.time)
            ),
            Err(_) => format!("{mode}: may not stay {length} in the street"),
        });
    }
    if phrases.is_empty() { "No terms for these modes".to_owned() } else { phrases.join(". ") }
}
