//! Vehicles counted in lots: a table of `node` or `name`, `vehicles`, and perhaps `mode`.

use super::sheet::{Heading, Row, Sheet, is_total};
use crate::disk::text;
use crate::error::Error;
use crate::network::choice::Count;
use crate::network::lookup::{fold, nearest_word};
use crate::network::{InterchangeId, ModeId, Network, Settings};
use std::path::Path;

const NODE: Heading = &["node", "id"];
const NAME: Heading = &["name", "lot"];
const MODE: Heading = &["mode"];
const VEHICLES: Heading = &["vehicles", "count", "cars"];
pub const LAYOUTS: [&[Heading]; 2] = [&[NODE, VEHICLES], &[NAME, VEHICLES]];

#[derive(Default)]
pub struct Counted {
    pub counts: Vec<Count>,
    /// What was guessed or passed over.
    pub notes: Vec<String>,
}

pub fn read(path: &Path, network: &Network, settings: &Settings) -> Result<Counted, Error> {
    let (sheet, code_page) = Sheet::read(path, &LAYOUTS)?;
    let mut counted = from_sheet(&sheet, network, settings)?;
    if let Some(code_page) = code_page {
        counted.notes.push(format!("{}: {}", path.display(), text::guess_warning(code_page)));
    }
    Ok(counted)
}

pub fn from_sheet(sheet: &Sheet, network: &Network, settings: &Settings) -> Result<Counted, Error> {
    sheet.check_unique(&[NODE, NAME, MODE, VEHICLES])?;
    let used: Vec<usize> = [NODE, NAME, MODE, VEHICLES]
        .into_iter()
        .filter_map(|heading| sheet.column(heading))
        .collect();
    let notes = sheet.notes.iter().cloned().chain(sheet.note_of_unused(&used));
    let mut counted = Counted { counts: Vec::new(), notes: notes.collect() };
    for row in sheet.rows() {
        let lot = match lot(row, network) {
            Err(_) if [NODE, NAME].into_iter().any(|heading| is_total(row.text(heading))) => {
                counted.notes.push(
                    sheet.note(format_args!("the totals were skipped, in line {}", row.line())),
                );
                continue;
            }
            found => found.map_err(|cause| row.error(cause))?,
        };
        let label = network.site(lot).label();
        let mode = mode(row, lot, network, settings, &mut counted.notes)
            .map_err(|cause| row.error(cause))?;
        match row.amount(VEHICLES)? {
            _ if counted.counts.iter().any(|count| (count.lot, count.mode) == (lot, mode)) => {
                return Err(row.error(format!("{label} is counted twice")));
            }
            Some(vehicles) => counted.counts.push(Count { lot, mode, vehicles }),
            None => counted.notes.push(format!("{label} has no count, and keeps its constant")),
        }
    }
    Ok(counted)
}

fn lot(row: Row, network: &Network) -> Result<InterchangeId, String> {
    let lots = || {
        InterchangeId::all(&network.interchanges).filter(|&lot| !network[lot].parking.is_empty())
    };
    let text = [NODE, NAME]
        .into_iter()
        .map(|heading| row.text(heading))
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
    match row.text(MODE) {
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
