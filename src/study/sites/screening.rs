//! Every candidate's figures, estimated with the other lots' prices held.

use super::candidates::SiteSkims;
use super::city::LoadedCity;
use super::site::Site;
use crate::error::Error;
use crate::network::NodeId;
use crate::progress::Progress;
use crate::study::assignment::choosing::{Chooser, Nest};
use crate::study::assignment::logit::{DRIVE, Logit, LotTerms, PARK_AND_RIDE, Prices};
use crate::study::assignment::logsum::{logsum, share};
use crate::study::skims::{EgressSkim, Pair};
use rayon::prelude::*;

const MOST_PAIRS_SCREENED: usize = 15_000;
const PRICE_STEPS: usize = 12;
/// A new lot's price is near enough when its load is off by no more than this share.
const NEAR_ENOUGH: f64 = 0.02;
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
    /// The mean price of those who park and ride.
    paid_in_lots: f64,
    /// The mean price of all the others.
    paid_by_others: f64,
    /// The mean drive of those who park and ride.
    km_in_lots: f64,
    /// The mean drive of all the others.
    km_by_others: f64,
}

/// A trip through the new lot.
struct Offer<'a> {
    pair: &'a SampledPair,
    cost: f64,
    drive_km: f64,
}

#[derive(Default)]
struct Estimate {
    /// The fall in the expected cost.
    gain: f64,
    /// What the spaces that are freed in other lots are worth to those who take them.
    relief: f64,
    new_riders: f64,
    travelled_km: f64,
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
    let site = |number: usize| {
        let lot = first_new + number;
        let mut offers = Vec::new();
        for &(egress, pairs) in &egresses[number] {
            for pair in pairs {
                let drive = &skims.drives[pair.origin][lot];
                let cost = egress.total_after(drive, &skims.scale)
                    + logit.dislike(PARK_AND_RIDE, drive)
                    + terms.extra;
                if cost.is_finite() && logit.mu * (cost - pair.lots) < HOPELESS {
                    offers.push(Offer { pair, cost, drive_km: drive.length_km });
                }
            }
        }
        progress.step()?;
        Ok(site_of(logit, &offers, terms, skims.lots[lot].node, candidates.stations[number]))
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

/// The mean of some figure of the lots, over all of a nest's trips. The street counts as 0.
fn mean(nest: &Nest, of_lot: impl Fn(usize) -> f64) -> f64 {
    let weighted = nest.lots.iter().zip(&nest.weights).map(|(&lot, weight)| weight * of_lot(lot));
    nest.per_weight * weighted.sum::<f64>()
}

impl SampledPair {
    fn new(logit: &Logit, prices: &Prices, chooser: &mut Chooser, pair: &Pair, trips: f64) -> Self {
        let split = chooser.split(pair);
        let [_, drive, transit, walk] = split.costs;
        let others = logsum(logit.lambda, [drive, transit, walk]);
        let nests = &chooser.nests;
        let price = |lot: usize| prices.lots[lot];
        let length_km = |lot: usize| logit.skims.drives_of(pair)[lot].length_km;
        let street_km = split.street_share * f64::from(pair.street.length_km);
        let driving_share = share(logit.lambda, drive, others);
        Self {
            origin: pair.origin as usize,
            travellers: trips * logit.model.car_share,
            constant: chooser.constants[PARK_AND_RIDE],
            lots: nests[PARK_AND_RIDE].cost,
            others,
            paid_in_lots: mean(&nests[PARK_AND_RIDE], price),
            paid_by_others: driving_share * mean(&nests[DRIVE], price),
            km_in_lots: mean(&nests[PARK_AND_RIDE], length_km),
            km_by_others: driving_share * (mean(&nests[DRIVE], length_km) + street_km),
        }
    }
}

/// Moves the new lot's price until its load about goes with it.
fn site_of(logit: &Logit, offers: &[Offer], terms: LotTerms, node: NodeId, station: usize) -> Site {
    let occupancy = logit.model.occupancy;
    let mut estimate = at_price(logit, offers, 0.0);
    let wanted = estimate.trips / occupancy;
    let mut price = 0.0;
    let mut scarcity = 0.0;
    let mut shadow_price = 0.0;
    let mut room = f64::INFINITY;
    if let Some(crowding) = terms.crowding {
        let sharpness = logit.lambda.midpoint(logit.mu);
        for _ in 0..PRICE_STEPS {
            let vehicles = estimate.trips / occupancy;
            if crowding.miss(vehicles, price, sharpness) <= NEAR_ENOUGH {
                break;
            }
            price = crowding.next_price(vehicles, price, sharpness);
            estimate = at_price(logit, offers, price);
        }
        scarcity = crowding.scarcity(price);
        shadow_price = crowding.shadow_price(price);
        room = crowding.spaces * occupancy;
    }
    let trips = estimate.trips.min(room);
    Site {
        node,
        station,
        benefit: estimate.gain + estimate.relief,
        // What the other lots' users gain by the relief, their scarcity loses.
        potential: estimate.gain + trips * (scarcity + logit.cost_of_money(terms.fee)),
        wanted,
        price: shadow_price,
        new_riders: estimate.new_riders.min(room),
        vehicle_km: estimate.travelled_km / occupancy,
        trips,
        newly_served: estimate.newly_served.min(room),
        is_exact: false,
    }
}

fn at_price(&Logit { lambda, mu, .. }: &Logit, offers: &[Offer], price: f64) -> Estimate {
    let mut estimate = Estimate::default();
    for &Offer { pair, cost, drive_km } in offers {
        let lots = logsum(mu, [pair.lots, cost + price]);
        let before = logsum(lambda, [pair.others, pair.lots + pair.constant]);
        let after = logsum(lambda, [pair.others, lots + pair.constant]);
        let riding_before = share(lambda, pair.lots + pair.constant, before);
        let riding = share(lambda, lots + pair.constant, after);
        let here = riding * share(mu, cost + price, lots);
        estimate.trips += pair.travellers * here;
        let from_others = riding - riding_before;
        let from_lots = here - from_others;
        estimate.new_riders += pair.travellers * from_others;
        estimate.travelled_km += pair.travellers
            * (here * drive_km - from_lots * pair.km_in_lots - from_others * pair.km_by_others);
        if before.is_finite() {
            estimate.gain += pair.travellers * (before - after);
            // A space that the new lot frees in a full one is worth that lot's price.
            estimate.relief += pair.travellers
                * (from_lots * pair.paid_in_lots + from_others * pair.paid_by_others);
        } else {
            estimate.newly_served += pair.travellers;
        }
    }
    estimate
}
