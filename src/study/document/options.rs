//! An option in a study's file: a network, or else the base, with any lots built and routes made
//! more frequent.

use crate::network::edit::Edit;
use crate::network::edit::routes::{Frequency, Hours, RouteChange};
use crate::network::{Clock, Cost, LineId, ModeClass, Network};
use crate::study::sites::{Design, USUAL_PARKING};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Variant", default, deny_unknown_fields)]
pub struct OptionRecord {
    pub name: String,
    pub network: Option<PathBuf>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lots: Vec<NewLot>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    frequencies: Vec<NewFrequency>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NewLot {
    node: String,
    spaces: f64,
    fee: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NewFrequency {
    line: String,
    times: f64,
    /// With none, from the day's start and to its end.
    #[serde(default)]
    from: Option<String>,
    #[serde(default)]
    to: Option<String>,
}

impl NewLot {
    fn edit(&self, network: &Network) -> Result<Edit, String> {
        let Self { node, spaces, fee } = self;
        let ids = network.nodes_by_id();
        let node = *ids.get(node.as_str()).ok_or(format!("there is no node \"{node}\""))?;
        let mode = network.modes_of(ModeClass::Private).next().ok_or("there is no private mode")?;
        let design = Design { parking: USUAL_PARKING + Cost::price(*fee), spaces: *spaces };
        Ok(Edit::BuildLots(vec![node], design.lot(mode)))
    }
}

impl NewFrequency {
    fn edit(&self, network: &Network) -> Result<Edit, String> {
        let Self { line, times, from, to } = self;
        let id = LineId::all(&network.lines)
            .find(|&id| network[id].id == *line)
            .ok_or(format!("there is no line \"{line}\""))?;
        let midnight = Clock::from_minutes(24 * 60);
        let clock = |text: &Option<String>, usual: Clock| {
            text.as_ref().map_or(Ok(usual), |text| Clock::parse(text, midnight))
        };
        let hours = Hours { from: clock(from, Clock(0))?, to: clock(to, midnight)? };
        Ok(Edit::ChangeRoute(id, None, RouteChange::Frequency(hours, Frequency::Times(*times))))
    }
}

impl OptionRecord {
    pub fn of_file(name: String, network: Option<PathBuf>) -> Self {
        Self { name, network, ..Self::default() }
    }

    pub fn has_edits(&self) -> bool {
        !self.lots.is_empty() || !self.frequencies.is_empty()
    }

    pub fn applied(&self, start: &Network) -> Result<Network, String> {
        let lots = self.lots.iter().map(|lot| lot.edit(start));
        let frequencies = self.frequencies.iter().map(|frequency| frequency.edit(start));
        let mut network = start.clone();
        for edit in lots.chain(frequencies) {
            network = edit?.applied(&network).map_err(|cause| cause.to_string())?;
        }
        Ok(network)
    }
}
