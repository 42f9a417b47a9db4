//! Where a new lot would save most. Each trip takes its best way, and no lot is ever full.

use super::inquiry::Inquiry;
use super::pairs::{Drivable, Routers};
use crate::error::Error;
use crate::network::demand::Demand;
use crate::network::edit::ways_in;
use crate::network::{Clock, Cost, ModeClass, ModeId, NodeId, Parking};
use crate::progress::Progress;
use crate::routing::scale::Scale;
use crate::routing::{Access, Drive, Egress, Router, TripKind, TripSummary};
use std::ops::AddAssign;

pub const USUAL_PARKING: Cost = Cost::minutes(2.0);
/// A smaller saving is rounding.
const LEAST_SAVING: f64 = 1e-6;

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub node: NodeId,
    pub gain: Gain,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Gain {
    /// In generalized cost, over all the demand.
    pub saving: f64,
    /// Those that would park there.
    pub trips: f64,

    /// Those among them that go on by a ride. The rest walk, so for them it is a car park at the destination.
    pub riders: f64,
    /// Those that have no trip today, and so no saving.
    pub newly_served: f64,
}

impl AddAssign for Gain {
    fn add_assign(&mut self, more: Self) {
        self.saving += more.saving;
        self.trips += more.trips;
        self.riders += more.riders;
        self.newly_served += more.newly_served;
    }
}

pub struct Sites {
    pub mode: ModeId,
    pub parking: Cost,
    /// The best first; those that nobody would use are left out.
    pub ranked: Vec<Site>,
}

struct Candidate {
    stop: NodeId,
    /// Where a drive to it leaves the roads.
    entry: NodeId,
    driveway: Drive,
    parking: Cost,
}

fn candidates(inquiry: &Inquiry, mode: ModeId, parking: Cost) -> Vec<Candidate> {
    let network = inquiry.network();
    let (is_stop, ways_in) = (network.stop_flags(), ways_in(network, mode));
    let has_parking =
        |node: NodeId| inquiry.prepared.interchange_at(node).is_some_and(|id| network[id].parking_for(mode).is_some());
    let parked = |node: NodeId| {
        inquiry.prepared.interchange_at(node).map_or(parking, |id| {
            network[id].parking_cost(&Parking::new(mode, parking), network, inquiry.settings.stay()).unwrap_or(parking)
        })
    };
    let candidate = |node: NodeId| match ways_in[node.index()] {
        Ok(()) => Some(Candidate { stop: node, entry: node, driveway: Drive::default(), parking: parked(node) }),
        Err(way_out) => {
            let link = &network[way_out?];
            let at = |time: Clock| {
                Some(link.cost(network.means(mode))?.slowed(network.factor(network.profile_for(link, mode), time)))
            };
            let driveway = Drive {
                out: at(inquiry.settings.time)?,
                back: inquiry.settings.return_at.and_then(at).unwrap_or_default(),
            };
            Some(Candidate { stop: node, entry: link.to, driveway, parking: parked(node) })
        }
    };
    NodeId::all(&network.nodes)
        .filter(|&node| is_stop[node.index()] && !has_parking(node))
        .filter_map(candidate)
        .collect()
}

impl Sites {
    /// For the first allowed private mode.
    pub fn new(inquiry: &Inquiry, demand: &Demand, parking: Cost, progress: &Progress) -> Result<Self, Error> {
        let (network, settings) = (inquiry.network(), &inquiry.settings);
        let mode = network
            .modes_of(ModeClass::Private)
            .find(|&mode| settings.allows(mode))
            .ok_or_else(|| Error::request("no private mode is allowed, so no lot can help"))?;
        let (candidates, scale) = (candidates(inquiry, mode, parking), Scale::new(settings.weights));
        let (nodes, columns) = (demand.spots(network), demand.columns());
        let routers = Routers::for_columns(&inquiry.prepared, settings, nodes.len(), progress)?;
        progress.begin("Trying a lot at every stop", nodes.len() + columns.len())?;
        let targets: Vec<(ModeId, NodeId)> = candidates.iter().map(|candidate| (mode, candidate.entry)).collect();
        let origins: Vec<Option<(Access, Vec<Option<Drive>>)>> = routers.map(&nodes, progress, |router, &node| {
            let drives = router.drives(settings, node?, &targets).into_iter().zip(&candidates).map(
                |(drive, Candidate { stop, driveway, .. })| match drive {
                    _ if Some((*stop).into()) == node => Some(Drive::default()),
                    drive => {
                        drive.map(|drive| Drive { out: drive.out + driveway.out, back: drive.back + driveway.back })
                    }
                },
            );
            let drives = drives.collect();
            Some((router.access(settings, node?), drives))
        })?;
        let drivable = Drivable::new(network, nodes.iter().flatten().copied());
        let column = |router: &mut Router, flows: &&[(u32, u32, f64)]| {
            let mut to_one = router.all_to_one(settings, nodes[flows[0].1 as usize]?, false);
            to_one.egresses.retain(|egress| drivable.serves(egress));
            let served: Vec<_> =
                flows.iter().filter_map(|flow| Some((flow.2, origins[flow.0 as usize].as_ref()?))).collect();
            let today = to_one.best(&served.iter().map(|(_, (access, _))| access).collect::<Vec<_>>());
            let gain = |(position, candidate): (usize, &Candidate)| {
                let egresses: Vec<(f64, Egress)> = to_one
                    .egresses_from(mode, candidate.stop, candidate.parking)
                    .map(|egress| (egress.least_key(&scale), egress))
                    .collect();
                let mut gain = Gain::default();
                for (&(trips, (_, drives)), today) in served.iter().zip(&today) {
                    let (Some(drive), today) =
                        (drives[position], today.map_or(f64::INFINITY, |trip| scale.key(trip.cost)))
                    else {
                        continue;
                    };
                    let hopeful =
                        egresses.iter().filter(|(least_key, _)| scale.key(drive.out + drive.back) + least_key < today);
                    let best =
                        TripSummary::cheapest(hopeful.filter_map(|(_, egress)| egress.after(drive, &scale)), &scale);
                    if let Some(trip) = best.filter(|trip| scale.key(trip.cost) < today - LEAST_SAVING) {
                        let (saving, newly_served) = if today.is_finite() {
                            (trips * (today - scale.key(trip.cost)), 0.0)
                        } else {
                            (0.0, trips)
                        };
                        gain += Gain {
                            saving,
                            trips,
                            riders: if trip.kind == TripKind::ParkAndRide { trips } else { 0.0 },
                            newly_served,
                        };
                    }
                }
                gain
            };
            Some(candidates.iter().enumerate().map(gain).collect::<Vec<Gain>>())
        };
        let mut ranked: Vec<Site> =
            candidates.iter().map(|candidate| Site { node: candidate.stop, gain: Gain::default() }).collect();
        for batch in columns.chunks(64) {
            for gains in routers.map(batch, progress, column)?.into_iter().flatten() {
                ranked.iter_mut().zip(gains).for_each(|(site, gain)| site.gain += gain);
            }
        }
        ranked.retain(|site| site.gain.trips > 0.0);
        ranked.sort_by(|a, b| b.gain.saving.total_cmp(&a.gain.saving).then(b.gain.trips.total_cmp(&a.gain.trips)));
        Ok(Self { mode, parking, ranked })
    }
}
