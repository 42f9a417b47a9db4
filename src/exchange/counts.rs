//! Vehicles counted in lots: a table of `node` or `name`, `vehicles`, and perhaps `mode`.

use super::sheet::asides::Asides;
use super::sheet::{Reading, Role, Row, Sheet};
use crate::error::Error;
use crate::network::choice::Count;
use crate::network::lookup::{fold, nearest_word};
use crate::network::{InterchangeId, ModeId, Network, Settings};
use std::path::Path;

pub const NEEDED: [&[Role]; 2] = [&[Role::Node, Role::Vehicles], &[Role::Name, Role::Vehicles]];

#[derive(Default)]
pub struct Counted {
    pub counts: Vec<Count>,
    /// What was guessed or passed over.
    pub notes: Vec<String>,
}

pub fn read(
    path: &Path,
    reading: &Reading,
    network: &Network,
    settings: &Settings,
) -> Result<Counted, Error> {
    from_sheet(&Sheet::read(path, reading, &NEEDED)?, reading, network, settings)
}

pub fn from_sheet(
    sheet: &Sheet,
    reading: &Reading,
    network: &Network,
    settings: &Settings,
) -> Result<Counted, Error> {
    let notes = sheet.notes.iter().cloned().chain(sheet.note_of_unused(sheet.without_role()));
    let mut counted = Counted { counts: Vec::new(), notes: notes.collect() };
    let mut asides = Asides::default();
    for row in sheet.watched_rows(reading)? {
        let row = row?;
        let labels = [row.text(Role::Node), row.text(Role::Name)];
        let vehicles = row.amount(Role::Vehicles);
        let stated = vehicles.clone().ok().flatten();
        let lot = match lot(row, network) {
            Err(_) if asides.skips(row, &labels, stated) => continue,
            found => found.map_err(|cause| row.error(cause))?,
        };
        asides.count(stated.unwrap_or(0.0));
        let label = network.site(lot).label();
        let mode = mode(row, lot, network, settings, &mut counted.notes)
            .map_err(|cause| row.error(cause))?;
        match vehicles? {
            _ if counted.counts.iter().any(|count| (count.lot, count.mode) == (lot, mode)) => {
                return Err(row.error(format!("{label} is counted twice")));
            }
            Some(vehicles) => counted.counts.push(Count { lot, mode, vehicles }),
            None => counted.notes.push(format!("{label} has no count, and keeps its constant")),
        }
    }
    counted.notes.extend(asides.notes(sheet));
    Ok(counted)
}

fn lot(row: Row, network: &Network) -> Result<InterchangeId, String> {
    let lots = || {
        InterchangeId::all(&network.interchanges).filter(|&lot| !network[lot].parking.is_empty())
    };
    let text = [Role::Node, Role::Name]
        .into_iter()
        .map(|role| row.text(role))
        .find(|text| !text.is_empty())
        .ok_or("the lot is missing")?;
    if let Some(lot) = lots().find(|&lot| network.site(lot).id == text) {
        return Ok(lot);
    }
    let folded = fold(text);
    match lots().filter(|&lot| fold(network.site(lot).label()) == folded).collect::<Vec<_>>()[..] {
        [lot] => Ok(lot),
        [] => {
            let near = nearest_word(text, lots().map(|lot| network.site(lot).label()));
            Err(format!(
                "no lot is called \"{text}\"{}",
                near.map(|near| format!("; the nearest is \"{near}\"")).unwrap_or_default()
            ))
        }
        [first, second, ..] => Err(format!(
            "\"{text}\" names several lots, such as {} and {}; give the id under `node`",
            network.site(first).id,
            network.site(second).id
        )),
    }
}

/// The one that the row names; else the lot's first that is allowed.
fn mode(
    row: Row,
    lot: InterchangeId,
    network: &Network,
    settings: &Settings,
    notes: &mut Vec<String>,
) -> Result<ModeId, String> {
    let label = network.site(lot).label();
    let modes = || network[lot].parking.iter().map(|parking| parking.mode);
    match row.text(Role::Mode) {
        "" => {
            let allowed: Vec<ModeId> = modes()
                .filter(|&mode| settings.allows(mode) && network[mode].drop_off_by.is_none())
                .collect();
            let mode =
                allowed.iter().copied().min().or(modes().min()).ok_or("the lot has no parking")?;
            if allowed.len() > 1 {
                notes.push(format!(
                    "{label} takes several modes, and its count was read as of {}; add a `mode` \
                     column for another",
                    network[mode].id
                ));
            }
            Ok(mode)
        }
        text => modes()
            .find(|&mode| fold(&network[mode].id) == fold(text))
            .ok_or_else(|| format!("{label} has no parking for \"{text}\"")),
    }
}
