//! Every candidate's benefit, estimated with the other lots' prices held.

use super::Site;
use super::ranking::{Loaded, Ranking};
use crate::error::Error;
use crate::study::assignment::logit::{Logit, Prices, logsum, share};
use crate::study::skims::EgressSkim;
use rayon::prelude::*;

const MOST_PAIRS_SCREENED: usize = 15_000;
const PRICE_STEPS: usize = 8;
/// A lot that is dearer than the others by this, times 1/μ, draws nobody.
const HOPELESS: f64 = 14.0;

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
    pub fn screen(&self, Loaded { logit, prices, .. }: &Loaded<'a>) -> Result<Vec<Site>, Error> {
        let (skims, Some(terms)) = (&self.skims.skims, self.terms) else { return Ok(Vec::new()) };
        let (first_new, stride) = (
            skims.lots.len() - self.skims.stations.len(),
            skims.demand.flows.len().div_ceil(MOST_PAIRS_SCREENED).max(1),
        );
        let mut columns: Vec<Vec<Screened>> = Vec::new();
        let mut egresses: Vec<Vec<(usize, &EgressSkim)>> =
            vec![Vec::new(); self.skims.stations.len()];
        // Systematic sampling by trips, so that a large flow is never passed over.
        let (spacing, mut so_far) =
            (if stride > 1 { skims.demand.trips() / MOST_PAIRS_SCREENED as f64 } else { 0.0 }, 0.0);
        for (number, column) in skims.columns.iter().enumerate() {
            column.egresses.iter().filter(|egress| egress.lot as usize >= first_new).for_each(
                |egress| egresses[egress.lot as usize - first_new].push((number, egress)),
            );
            let mut nests = logit.nests(column, prices);
            let sampled = column.pairs.iter().filter_map(|pair| {
                let before = std::mem::replace(&mut so_far, 0.0) + pair.trips;
                let trips =
                    if spacing > 0.0 { (before / spacing).floor() * spacing } else { pair.trips };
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
        let unbuilt = egresses
            .par_iter()
            .enumerate()
            .filter(|&(number, _)| logit.terms[first_new + number].is_none());
        let site = |(number, egresses): (usize, &Vec<(usize, &EgressSkim)>)| {
            let offers = egresses.iter().flat_map(|&(column, egress)| {
                columns[column].iter().map(move |pair| {
                    (
                        pair,
                        egress.total_after(
                            &skims.drives[pair.origin][first_new + number],
                            &skims.scale,
                        ) + terms.extra,
                    )
                })
            });
            let offers: Vec<(&Screened, f64)> = offers
                .filter(|(pair, cost)| cost.is_finite() && logit.mu * (cost - pair.lots) < HOPELESS)
                .collect();
            let (benefit, trips, newly_served) = estimate(
                logit,
                prices,
                &offers,
                terms.capacity.unwrap_or(f64::INFINITY) * logit.model.occupancy,
            );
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

/// A new lot's benefit, trips and newly served trips, at its own shadow price. A space that it
/// frees in a full lot is worth that lot's price.
fn estimate(
    logit: &Logit,
    prices: &Prices,
    offers: &[(&Screened, f64)],
    room: f64,
) -> (f64, f64, f64) {
    let (lambda, mu, constant) = (logit.lambda, logit.mu, prices.kinds[0]);
    let (mut price, mut sums) = (0.0, (0.0, 0.0, 0.0));
    for _ in 0..PRICE_STEPS {
        sums =
            offers.iter().fold((0.0, 0.0, 0.0), |(benefit, trips, newly_served), &(pair, cost)| {
                let lots = logsum(mu, [pair.lots, cost + price]);
                let [before, after] =
                    [pair.lots, lots].map(|lots| logsum(lambda, [pair.others, lots + constant]));
                let (riding_before, riding) = (
                    share(lambda, pair.lots + constant, before),
                    share(lambda, lots + constant, after),
                );
                let here = riding * share(mu, cost + price, lots);
                let relief = pair.paid[0] * (riding_before - riding + here)
                    + pair.paid[1] * (riding - riding_before);
                let (gain, is_new) =
                    if before.is_finite() { (before - after + relief, 0.0) } else { (0.0, 1.0) };
                (
                    benefit + pair.travellers * gain,
                    trips + pair.travellers * here,
                    newly_served + pair.travellers * is_new,
                )
            });
        if sums.1 <= 1.02 * room {
            break;
        }
        price += (sums.1 / room).ln() / lambda.midpoint(mu);
    }
    (sums.0, sums.1.min(room), sums.2.min(room))
}
