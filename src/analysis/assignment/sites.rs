//! Where a new lot for park and ride would bring most: one candidate at each station.
//!
//! Every candidate is first *screened*: its benefit is estimated with the other lots' prices held. The leading
//! ones are then loaded in full, as an option would be.

use super::equilibrium::{self, Equilibrium, Targets};
use super::logit::{Logit, Prices, Terms, logsum, share};
use super::skims::{EgressSkim, NewLot, Skims};
use super::tally::{self, Tally};
use crate::analysis::inquiry::Inquiry;
use crate::error::Error;
use crate::network::choice::ChoiceModel;
use crate::network::demand::Demand;
use crate::network::edit::ways_in;
use crate::network::{Clock, Cost, ModeClass, ModeId, Network, NodeId, Parking};
use crate::progress::Progress;
use crate::routing::Drive;
use rayon::prelude::*;
use std::sync::Arc;

pub const USUAL_PARKING: Cost = Cost::minutes(2.0);
pub const USUAL_SPACES: f64 = 400.0;
/// A site that draws fewer trips, or less than this share of all, is not listed.
const LEAST_TRIPS: f64 = 0.05;
const LEAST_SHARE: f64 = 1e-3;
const MOST_PAIRS_SCREENED: usize = 15_000;
/// So many of the leading rows are always loaded in full; more are, within this much work a pass.
const LEAST_LOADED: usize = 5;
const WORK_FOR_LOADING: usize = 3_000_000;
const PRICE_STEPS: usize = 8;
/// A lot that is dearer than the others by this, times 1/μ, draws nobody.
const HOPELESS: f64 = 14.0;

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
        Parking { capacity: Some(self.spaces), is_for_riders: true, ..Parking::new(mode, self.parking) }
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
    let (network, settings, ways_in) = (inquiry.network(), &inquiry.settings, ways_in(inquiry.network(), mode));
    let site = |node: NodeId| inquiry.prepared.interchange_at(node).map(|site| &network[site]);
    let mut calls = vec![0; network.nodes.len()];
    network
        .lines
        .iter()
        .for_each(|line| line.stops.iter().for_each(|stop| calls[stop.index()] += line.runs().len().max(1)));
    let new_lot = |node: NodeId| {
        let parking = site(node)
            .map_or(Ok(parking), |site| site.parking_cost(&Parking::new(mode, parking), network, settings.stay()))
            .ok()?;
        let Err(way_out) = ways_in[node.index()] else {
            return Some(NewLot { mode, node, entry: node, driveway: Drive::default(), parking });
        };
        let link = &network[way_out?];
        let at = |time: Clock| {
            Some(link.cost(network.means(mode))?.slowed(network.factor(network.profile_for(link, mode), time)))
        };
        let driveway = Drive { out: at(settings.time)?, back: settings.return_at.and_then(at).unwrap_or_default() };
        Some(NewLot { mode, node, entry: link.to, driveway, parking })
    };
    let has_parking = |&stop: &NodeId| site(stop).is_some_and(|site| site.parking_for(mode).is_some());
    let stations =
        network.groups().stations.iter().enumerate().filter(|(_, station)| !station.stops.iter().any(has_parking));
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
    pub fn new(inquiry: &Inquiry, demand: &Arc<Demand>, parking: Cost, progress: &Progress) -> Result<Self, Error> {
        let network = inquiry.network();
        let mode = network
            .modes_of(ModeClass::Private)
            .find(|&mode| inquiry.settings.allows(mode) && network[mode].drop_off_by.is_none());
        let mode = mode.ok_or_else(|| Error::request("no private mode is allowed, so no lot can help"))?;
        let (stations, new_lots): (Vec<usize>, Vec<NewLot>) =
            candidates(inquiry, mode, Cost { money: 0.0, ..parking }).into_iter().unzip();
        Ok(Self { skims: Skims::with_new_lots(inquiry, demand, &new_lots, progress)?, mode, stations })
    }
}

/// A state of the city, loaded.
#[derive(Clone)]
struct Loaded<'a> {
    logit: Logit<'a>,
    prices: Prices,
    expected: Arc<Vec<[f64; 2]>>,
    served: f64,
}

struct Ranking<'a> {
    skims: &'a SiteSkims,
    terms: Option<Terms>,
    progress: &'a Progress,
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
            Ranking { skims, terms: logit.terms_of(design.parking.money, Some(design.spaces), 0.0), progress },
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
}

impl Sites {
    /// `None` with no weight on time.
    pub fn in_minutes(&self, benefit: f64) -> Option<f64> {
        (self.minute > 0.0).then(|| benefit / self.minute)
    }

    pub fn chosen_benefit(&self) -> f64 {
        self.chosen.iter().map(|site| site.benefit).sum()
    }
}

/// A pair as it is today, for screening.
struct Screened {
    origin: usize,
    travellers: f64,
    /// The logsums of its lots for park and ride, and of all its other kinds.
    lots: f64,
    others: f64,
    /// The mean shadow price that is paid in each of the two.
    paid: [f64; 2],
}

impl<'a> Ranking<'a> {
    fn position(&self, node: NodeId) -> usize {
        self.skims.skims.lots.iter().rposition(|lot| lot.node == node).unwrap_or_default()
    }

    fn load(&self, logit: Logit<'a>, start: &Prices) -> Result<(Loaded<'a>, Vec<Vec<f64>>), Error> {
        let found: Equilibrium = equilibrium::find(&logit, start, &Targets::default(), self.progress)?;
        let Tally { expected, trips, parked, .. } = Tally::new(&logit, &found);
        Ok((Loaded { logit, prices: found.prices, expected: Arc::new(expected), served: trips.iter().sum() }, parked))
    }

    /// A site's exact figures, and the city with it.
    fn build(&self, before: &Loaded<'a>, site: Site) -> Result<(Site, Loaded<'a>), Error> {
        let (position, mut logit) = (self.position(site.node), before.logit.clone());
        logit.terms[position] = self.terms;
        let (mut after, parked) = self.load(logit, &before.prices)?;
        // Those whom an earlier site newly served have no cost today, so no later site benefits them either.
        let costs =
            Arc::make_mut(&mut after.expected).as_flattened_mut().iter_mut().zip(before.expected.as_flattened());
        costs.filter(|(_, before)| before.is_infinite()).for_each(|(after, before)| *after = *before);
        let benefit = tally::benefits(
            &self.skims.skims.demand.flows,
            before.logit.model.car_share,
            &before.expected,
            &after.expected,
        )
        .sum();
        let (trips, newly_served) = (
            parked.iter().map(|by_lot| by_lot[position]).sum(),
            Some(after.served - before.served).filter(|&more| more > 1e-6),
        );
        Ok((Site { benefit, trips, newly_served: newly_served.unwrap_or(0.0), is_exact: true, ..site }, after))
    }

    fn affordable_count(&self) -> usize {
        WORK_FOR_LOADING / self.skims.skims.work().max(1)
    }

    fn rank(&self, before: &Loaded<'a>, least_loaded: usize) -> Result<Vec<Site>, Error> {
        let least_trips = LEAST_TRIPS.min(LEAST_SHARE * self.skims.skims.demand.trips());
        let (mut sites, loaded_count) = (self.screen(before)?, least_loaded.max(self.affordable_count()));
        self.progress.begin("Building the leading sites in turn", loaded_count.min(sites.len()))?;
        // An exact figure may fall behind an estimate, which is then loaded in its turn.
        for spare_rounds in (0..=2).rev() {
            sites.retain(|site| site.trips >= least_trips);
            sites.sort_by(|a, b| b.benefit.total_cmp(&a.benefit).then(b.trips.total_cmp(&a.trips)));
            let leading_sum = |sites: &[Site]| sites.iter().take(loaded_count).map(|site| site.benefit).sum::<f64>();
            let estimated = leading_sum(&sites);
            if spare_rounds > 0 {
                sites.par_iter_mut().take(loaded_count).filter(|site| !site.is_exact).try_for_each(|site| {
                    *site = self.build(before, *site)?.0;
                    self.progress.step()
                })?;
            }
            // The estimates err alike, so the first that are loaded correct the rest.
            if spare_rounds == 2 && estimated > 0.0 {
                let factor = (leading_sum(&sites) / estimated).clamp(0.0, 1.0);
                sites.iter_mut().filter(|site| !site.is_exact).for_each(|site| site.benefit *= factor);
            }
        }
        // No estimate stands above a row that is known to be what building gives.
        let leading: Vec<Site> = sites.iter().filter(|site| site.is_exact).take(least_loaded).copied().collect();
        sites.retain(|site| leading.iter().all(|leader| leader.node != site.node));
        let most = leading.last().map_or(f64::INFINITY, |last| last.benefit);
        Ok(leading
            .into_iter()
            .chain(sites.into_iter().map(|site| Site { benefit: site.benefit.min(most), ..site }))
            .collect())
    }

    /// Greedily; then, where that is cheap, each is swapped for the best beside the others until none gains.
    fn choose(&self, today: &Loaded<'a>, alone: &[Site], count: usize) -> Result<Vec<Site>, Error> {
        let with = |sites: &[Site]| {
            sites.iter().try_fold((Vec::new(), today.clone()), |(mut built, city), &site| {
                let (site, city) = self.build(&city, site)?;
                built.push(site);
                Ok::<_, Error>((built, city))
            })
        };
        let (mut chosen, mut city) = with(&alone[..alone.len().min(count).min(1)])?;
        while (1..count).contains(&chosen.len()) {
            let Some(&next) = self.rank(&city, 2)?.first() else { break };
            let (site, with_it) = self.build(&city, next)?;
            chosen.push(site);
            city = with_it;
        }
        let (sum, mut unchanged) = (|sites: &[Site]| sites.iter().map(|site| site.benefit).sum::<f64>(), 1);
        while unchanged < chosen.len() && self.affordable_count() >= 4 * chosen.len() {
            let (mut swapped, city) = with(&chosen[1..])?;
            swapped.extend(self.rank(&city, 2)?.first());
            unchanged = if sum(&swapped) > sum(&chosen) * (1.0 + 1e-6) { 1 } else { unchanged + 1 };
            chosen = if swapped.len() == chosen.len() { swapped } else { break };
        }
        Ok(chosen)
    }

    fn screen(&self, Loaded { logit, prices, .. }: &Loaded<'a>) -> Result<Vec<Site>, Error> {
        let (skims, Some(terms)) = (&self.skims.skims, self.terms) else { return Ok(Vec::new()) };
        let (first_new, stride) = (
            skims.lots.len() - self.skims.stations.len(),
            skims.demand.flows.len().div_ceil(MOST_PAIRS_SCREENED).max(1),
        );
        let mut columns: Vec<Vec<Screened>> = Vec::new();
        let mut egresses: Vec<Vec<(usize, &EgressSkim)>> = vec![Vec::new(); self.skims.stations.len()];
        // Systematic sampling by trips, so that a large flow is never passed over.
        let (spacing, mut so_far) =
            (if stride > 1 { skims.demand.trips() / MOST_PAIRS_SCREENED as f64 } else { 0.0 }, 0.0);
        for (number, column) in skims.columns.iter().enumerate() {
            column
                .egresses
                .iter()
                .filter(|egress| egress.lot as usize >= first_new)
                .for_each(|egress| egresses[egress.lot as usize - first_new].push((number, egress)));
            let mut nests = logit.nests(column, prices);
            let sampled = column.pairs.iter().filter_map(|pair| {
                let before = std::mem::replace(&mut so_far, 0.0) + pair.trips;
                let trips = if spacing > 0.0 { (before / spacing).floor() * spacing } else { pair.trips };
                so_far = before - trips;
                let split = (trips > 0.0).then(|| logit.split(&mut nests, pair, prices))?;
                let [_, drive, transit, walk] = split.costs;
                let paid = nests.each_ref().map(|nest| {
                    nest.per_weight
                        * nest
                            .egresses
                            .iter()
                            .zip(&nest.weights)
                            .map(|(egress, weight)| weight * prices.lots[egress.lot as usize])
                            .sum::<f64>()
                });
                let others = logsum(logit.lambda, [drive, transit, walk]);
                let paid = [paid[0], paid[1] * share(logit.lambda, drive, others)];
                Some(Screened {
                    origin: pair.origin as usize,
                    travellers: trips * logit.model.car_share,
                    lots: nests[0].cost,
                    others,
                    paid,
                })
            });
            columns.push(sampled.collect());
        }
        self.progress.begin("Trying a lot at every station", egresses.len())?;
        let unbuilt = egresses.par_iter().enumerate().filter(|&(number, _)| logit.terms[first_new + number].is_none());
        let site = |(number, egresses): (usize, &Vec<(usize, &EgressSkim)>)| {
            let offers = egresses.iter().flat_map(|&(column, egress)| {
                columns[column].iter().map(move |pair| {
                    (
                        pair,
                        egress.total_after(&skims.drives[pair.origin][first_new + number], &skims.scale) + terms.extra,
                    )
                })
            });
            let offers: Vec<(&Screened, f64)> =
                offers.filter(|(pair, cost)| cost.is_finite() && logit.mu * (cost - pair.lots) < HOPELESS).collect();
            let (benefit, trips, newly_served) =
                estimate(logit, prices, &offers, terms.capacity.unwrap_or(f64::INFINITY) * logit.model.occupancy);
            let site = Site {
                node: skims.lots[first_new + number].node,
                station: self.skims.stations[number],
                benefit,
                trips,
                newly_served,
                is_exact: false,
            };
            self.progress.step().map(|()| site)
        };
        unbuilt.map(site).collect()
    }
}

/// A new lot's benefit, trips and newly served trips, at its own shadow price. A space that it frees in a full lot is
/// worth that lot's price.
fn estimate(logit: &Logit, prices: &Prices, offers: &[(&Screened, f64)], room: f64) -> (f64, f64, f64) {
    let (lambda, mu, constant) = (logit.lambda, logit.mu, prices.kinds[0]);
    let (mut price, mut sums) = (0.0, (0.0, 0.0, 0.0));
    for _ in 0..PRICE_STEPS {
        sums = offers.iter().fold((0.0, 0.0, 0.0), |(benefit, trips, newly_served), &(pair, cost)| {
            let lots = logsum(mu, [pair.lots, cost + price]);
            let [before, after] = [pair.lots, lots].map(|lots| logsum(lambda, [pair.others, lots + constant]));
            let (riding_before, riding) =
                (share(lambda, pair.lots + constant, before), share(lambda, lots + constant, after));
            let here = riding * share(mu, cost + price, lots);
            let relief = pair.paid[0] * (riding_before - riding + here) + pair.paid[1] * (riding - riding_before);
            let (gain, is_new) = if before.is_finite() { (before - after + relief, 0.0) } else { (0.0, 1.0) };
            (benefit + pair.travellers * gain, trips + pair.travellers * here, newly_served + pair.travellers * is_new)
        });
        if sums.1 <= 1.02 * room {
            break;
        }
        price += (sums.1 / room).ln() / lambda.midpoint(mu);
    }
    (sums.0, sums.1.min(room), sums.2.min(room))
}
