//! Where a new lot for park and ride would bring most: one candidate at each station.
//!
//! Every candidate is first *screened*: its benefit is estimated with the other lots' prices held.
//! The leading ones are then loaded in full, as an option would be.

mod ranking;
mod screening;

use super::assignment::logit::Logit;
use super::skims::{NewLot, Skims};
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::edit::ways_in;
use crate::network::{Clock, Cost, ModeClass, ModeId, Network, NodeId, Parking};
use crate::progress::Progress;
use crate::routing::Drive;
use ranking::Ranking;
use std::sync::Arc;

pub const USUAL_PARKING: Cost = Cost::minutes(2.0);
pub const USUAL_SPACES: f64 = 400.0;
/// So many of the leading rows are always loaded in full.
const LEAST_LOADED: usize = 5;

/// The lot that would be built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub parking: Cost,
    pub spaces: f64,
}

impl Default for Design {
    fn default() -> Self {
        Self { parking: USUAL_PARKING, spaces: USUAL_SPACES }
    }
}

impl Design {
    pub fn lot(self, mode: ModeId) -> Parking {
        Parking {
            capacity: Some(self.spaces),
            is_for_riders: true,
            ..Parking::new(mode, self.parking)
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub node: NodeId,
    /// Its position among the network's stations.
    pub station: usize,
    /// The fall in the expected cost, in generalized cost.
    pub benefit: f64,
    /// Those who would park there, all of whom ride on.
    pub trips: f64,
    /// Those that have no trip today, and so no benefit.
    pub newly_served: f64,
    /// Whether it was loaded in full; else its figures are estimates.
    pub is_exact: bool,
}

pub struct Sites {
    pub mode: ModeId,
    pub design: Design,
    /// The generalized cost of an equivalent minute.
    pub minute: f64,
    pub is_calibrated: bool,
    /// Each alone, the best first.
    pub ranked: Vec<Site>,
    /// Those that do best together. Each one's benefit is what it adds to those before it.
    pub chosen: Vec<Site>,
}

/// The searches for a ranking, which a change of fee, spaces or model leaves as they are.
pub struct SiteSkims {
    skims: Skims,
    mode: ModeId,
    /// For each new lot.
    stations: Vec<usize>,
}

/// At each station with no parking, the busiest stop that has a road.
fn candidates(inquiry: &Inquiry, mode: ModeId, parking: Cost) -> Vec<(usize, NewLot)> {
    let (network, settings, ways_in) =
        (inquiry.network(), &inquiry.settings, ways_in(inquiry.network(), mode));
    let site = |node: NodeId| inquiry.prepared.interchange_at(node).map(|site| &network[site]);
    let mut calls = vec![0; network.nodes.len()];
    network.lines.iter().for_each(|line| {
        line.stops.iter().for_each(|stop| calls[stop.index()] += line.runs().len().max(1))
    });
    let new_lot = |node: NodeId| {
        let parking = site(node)
            .map_or(Ok(parking), |site| {
                site.parking_cost(&Parking::new(mode, parking), network, settings.stay())
            })
            .ok()?;
        let Err(way_out) = ways_in[node.index()] else {
            return Some(NewLot { mode, node, entry: node, driveway: Drive::default(), parking });
        };
        let link = &network[way_out?];
        let at = |time: Clock| {
            Some(
                link.cost(network.means(mode))?
                    .slowed(network.factor(network.profile_for(link, mode), time)),
            )
        };
        let driveway = Drive {
            out: at(settings.time)?,
            back: settings.return_at.and_then(at).unwrap_or_default(),
        };
        Some(NewLot { mode, node, entry: link.to, driveway, parking })
    };
    let has_parking =
        |&stop: &NodeId| site(stop).is_some_and(|site| site.parking_for(mode).is_some());
    let stations = network
        .groups()
        .stations
        .iter()
        .enumerate()
        .filter(|(_, station)| !station.stops.iter().any(has_parking));
    stations
        .filter_map(|(number, station)| {
            Some((
                number,
                station
                    .stops
                    .iter()
                    .rev()
                    .filter_map(|&stop| new_lot(stop))
                    .max_by_key(|lot| calls[lot.node.index()])?,
            ))
        })
        .collect()
}

impl SiteSkims {
    pub fn answer(&self, inquiry: &Inquiry, demand: &Arc<Demand>) -> bool {
        Arc::ptr_eq(&self.skims.demand, demand) && self.skims.answer(inquiry)
    }

    /// For the first allowed private mode that parks. Of `parking`, the fee is left out.
    pub fn new(
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        parking: Cost,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let network = inquiry.network();
        let mode = network
            .modes_of(ModeClass::Private)
            .find(|&mode| inquiry.settings.allows(mode) && network[mode].drop_off_by.is_none());
        let mode =
            mode.ok_or_else(|| Error::request("no private mode is allowed, so no lot can help"))?;
        let (stations, new_lots): (Vec<usize>, Vec<NewLot>) =
            candidates(inquiry, mode, Cost { money: 0.0, ..parking }).into_iter().unzip();
        Ok(Self {
            skims: Skims::with_new_lots(inquiry, demand, &new_lots, progress)?,
            mode,
            stations,
        })
    }
}

impl Sites {
    pub fn new(
        inquiry: &Inquiry,
        demand: &Arc<Demand>,
        model: &ChoiceModel,
        design: Design,
        choose: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        Self::of(
            &SiteSkims::new(inquiry, demand, design.parking, progress)?,
            inquiry.network(),
            model,
            design,
            choose,
            progress,
        )
    }

    /// Needs no search. `choose` is how many sites to pick together.
    pub fn of(
        skims: &SiteSkims,
        network: &Network,
        model: &ChoiceModel,
        design: Design,
        choose: usize,
        progress: &Progress,
    ) -> Result<Self, Error> {
        let logit = Logit::new(&skims.skims, network, model)?;
        let (ranking, minute) = (
            Ranking {
                skims,
                terms: logit.terms_of(design.parking.money, Some(design.spaces), 0.0),
                progress,
            },
            logit.minute,
        );
        progress.begin("Filling the lots", 0)?;
        let today = ranking.load(logit.clone(), &logit.first_prices())?.0;
        let ranked = ranking.rank(&today, LEAST_LOADED)?;
        let chosen = ranking.choose(&today, &ranked, choose)?;
        Ok(Self {
            mode: skims.mode,
            design,
            minute,
            is_calibrated: network.calibration == Some(*model),
            ranked,
            chosen,
        })
    }

    /// `None` with no weight on time.
    pub fn in_minutes(&self, benefit: f64) -> Option<f64> {
        (self.minute > 0.0).then(|| benefit / self.minute)
    }

    pub fn chosen_benefit(&self) -> f64 {
        self.chosen.iter().map(|site| site.benefit).sum()
    }
}
