//! Every candidate's benefit, estimated with the other lots' prices held.

use super::candidates::SiteSkims;
use super::city::LoadedCity;
use super::site::Site;
use crate::error::Error;
use crate::progress::Progress;
use crate::study::assignment::choosing::{Chooser, Nest};
use crate::study::assignment::logit::{DRIVE, Logit, LotTerms, PARK_AND_RIDE, Prices};
use crate::study::assignment::logsum::{logsum, share};
use crate::study::skims::{EgressSkim, Pair};
use rayon::prelude::*;

const MOST_PAIRS_SCREENED: usize = 15_000;
const PRICE_STEPS: usize = 8;
/// A new lot's price is near enough when it draws no more than so many times its room.
const NEARLY_FITS: f64 = 1.02;
/// A lot that is dearer than the others by this, times 1/μ, draws nobody.
const HOPELESS: f64 = 14.0;

/// A pair's choice as it is without the new lot.
struct SampledPair {
    origin: usize,
    /// Those with a vehicle, in all the pairs that it stands for.
    travellers: f64,
    /// That of park and ride.
    constant: f64,
    /// The logsum of its lots for park and ride.
    lots: f64,
    /// The logsum of all its other kinds of trip.
    others: f64,
    /// The mean shadow price of those who park and ride.
    paid_in_lots: f64,
    /// The mean shadow price of all the others.
    paid_by_others: f64,
}

/// A trip through the new lot.
struct Offer<'a> {
    pair: &'a SampledPair,
    cost: f64,
}

#[derive(Default)]
struct Estimate {
    benefit: f64,
    trips: f64,
    newly_served: f64,
}

/// One for each candidate that is not yet built.
pub fn estimates(
    candidates: &SiteSkims,
    city: &LoadedCity,
    terms: LotTerms,
    progress: &Progress,
) -> Result<Vec<Site>, Error> {
    let skims = &candidates.skims;
    let logit = &city.logit;
    let first_new = candidates.first_new_lot();
    let sample = sample(city);
    // For each candidate, its egress to each destination with the sampled pairs that go there.
    let mut egresses: Vec<Vec<(&EgressSkim, &[SampledPair])>> =
        vec![Vec::new(); candidates.stations.len()];
    for (column, pairs) in skims.columns.iter().zip(&sample) {
        for egress in column.egresses.iter().filter(|egress| egress.lot >= first_new) {
            egresses[egress.lot - first_new].push((egress, pairs));
        }
    }
    let room = terms.capacity.unwrap_or(f64::INFINITY) * logit.model.occupancy;
    let site = |number: usize| {
        let lot = first_new + number;
        let mut offers = Vec::new();
        for &(egress, pairs) in &egresses[number] {
            for pair in pairs {
                let drive = &skims.drives[pair.origin][lot];
                let cost = egress.total_after(drive, &skims.scale) + terms.extra;
                if cost.is_finite() && logit.mu * (cost - pair.lots) < HOPELESS {
                    offers.push(Offer { pair, cost });
                }
            }
        }
        let Estimate { benefit, trips, newly_served } = at_its_own_price(logit, &offers, room);
        progress.step()?;
        Ok(Site {
            node: skims.lots[lot].node,
            station: candidates.stations[number],
            benefit,
            trips: trips.min(room),
            newly_served: newly_served.min(room),
            is_exact: false,
        })
    };
    progress.begin("Trying a lot at every station", egresses.len())?;
    let is_unbuilt = |&number: &usize| logit.terms[first_new + number].is_none();
    (0..egresses.len()).into_par_iter().filter(is_unbuilt).map(site).collect()
}

/// For each column. A large demand is sampled at even steps through its trips, so that a large flow
/// is never passed over.
fn sample(LoadedCity { logit, prices, .. }: &LoadedCity) -> Vec<Vec<SampledPair>> {
    let demand = &logit.skims.demand;
    let is_whole = demand.flows.len() <= MOST_PAIRS_SCREENED;
    let step_trips = demand.trips() / MOST_PAIRS_SCREENED as f64;
    let mut trips_passed_over = 0.0;
    let mut columns = Vec::new();
    for column in &logit.skims.columns {
        let mut chooser = Chooser::new(logit, column, prices);
        let mut sampled = Vec::new();
        for pair in &column.pairs {
            trips_passed_over += pair.trips;
            let trips = match is_whole {
                true => pair.trips,
                false => (trips_passed_over / step_trips).floor() * step_trips,
            };
            trips_passed_over -= trips;
            if trips > 0.0 {
                sampled.push(SampledPair::new(logit, prices, &mut chooser, pair, trips));
            }
        }
        columns.push(sampled);
    }
    columns
}

fn mean_price(nest: &Nest, prices: &Prices) -> f64 {
    let priced = nest.lots.iter().zip(&nest.weights);
    nest.per_weight * priced.map(|(&lot, weight)| weight * prices.lots[lot]).sum::<f64>()
}

impl SampledPair {
    fn new(logit: &Logit, prices: &Prices, chooser: &mut Chooser, pair: &Pair, trips: f64) -> Self {
        let [_, drive, transit, walk] = chooser.split(pair).costs;
        let others = logsum(logit.lambda, [drive, transit, walk]);
        let nests = &chooser.nests;
        Self {
            origin: pair.origin as usize,
            travellers: trips * logit.model.car_share,
            constant: chooser.constants[PARK_AND_RIDE],
            lots: nests[PARK_AND_RIDE].cost,
            others,
            paid_in_lots: mean_price(&nests[PARK_AND_RIDE], prices),
            paid_by_others: mean_price(&nests[DRIVE], prices) * share(logit.lambda, drive, others),
        }
    }
}

/// Raises the new lot's shadow price until its travellers about fit its `room`.
fn at_its_own_price(logit: &Logit, offers: &[Offer], room: f64) -> Estimate {
    let mut price = 0.0;
    let mut estimate = Estimate::default();
    for _ in 0..PRICE_STEPS {
        estimate = at_price(logit, offers, price);
        if estimate.trips <= NEARLY_FITS * room {
            break;
        }
        price += (estimate.trips / room).ln() / logit.lambda.midpoint(logit.mu);
    }
    estimate
}

fn at_price(&Logit { lambda, mu, .. }: &Logit, offers: &[Offer], price: f64) -> Estimate {
    let mut estimate = Estimate::default();
    for &Offer { pair, cost } in offers {
        let lots = logsum(mu, [pair.lots, cost + price]);
        let before = logsum(lambda, [pair.others, pair.lots + pair.constant]);
        let after = logsum(lambda, [pair.others, lots + pair.constant]);
        let riding_before = share(lambda, pair.lots + pair.constant, before);
        let riding = share(lambda, lots + pair.constant, after);
        let here = riding * share(mu, cost + price, lots);
        estimate.trips += pair.travellers * here;
        if before.is_finite() {
            // A space that the new lot frees in a full one is worth that lot's price.
            let relief = pair.paid_in_lots * (riding_before - riding + here)
                + pair.paid_by_others * (riding - riding_before);
            estimate.benefit += pair.travellers * (before - after + relief);
        } else {
            estimate.newly_served += pair.travellers;
        }
    }
    estimate
}
