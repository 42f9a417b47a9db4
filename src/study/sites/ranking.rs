//! Loading the leading candidates in full, and choosing several together.

use super::{Site, SiteSkims};
use crate::error::Error;
use crate::network::NodeId;
use crate::progress::Progress;
use crate::study::assignment::equilibrium;
use crate::study::assignment::equilibrium::{Equilibrium, Targets};
use crate::study::assignment::logit::{Logit, LotTerms, Prices};
use crate::study::assignment::tally;
use crate::study::assignment::tally::Tally;
use rayon::prelude::*;
use std::sync::Arc;

/// A site that draws fewer trips, or less than this share of all, is not listed.
const LEAST_TRIPS: f64 = 0.05;
const LEAST_SHARE: f64 = 1e-3;
/// Beyond those that must be, rows are loaded in full within this much work a pass.
const WORK_FOR_LOADING: usize = 3_000_000;

/// A state of the city, loaded.
#[derive(Clone)]
pub(super) struct Loaded<'a> {
    pub logit: Logit<'a>,
    pub prices: Prices,
    expected: Arc<Vec<[f64; 2]>>,
    served: f64,
}

pub(super) struct Ranking<'a> {
    pub skims: &'a SiteSkims,
    pub terms: Option<LotTerms>,
    pub progress: &'a Progress,
}

impl<'a> Ranking<'a> {
    fn position(&self, node: NodeId) -> usize {
        self.skims.skims.lots.iter().rposition(|lot| lot.node == node).unwrap_or_default()
    }

    pub fn load(
        &self,
        logit: Logit<'a>,
        start: &Prices,
    ) -> Result<(Loaded<'a>, Vec<Vec<f64>>), Error> {
        let found: Equilibrium =
            equilibrium::find(&logit, start, &Targets::default(), self.progress)?;
        let Tally { expected, trips, parked, .. } = Tally::new(&logit, &found);
        Ok((
            Loaded {
                logit,
                prices: found.prices,
                expected: Arc::new(expected),
                served: trips.iter().sum(),
            },
            parked,
        ))
    }

    /// A site's exact figures, and the city with it.
    fn build(&self, before: &Loaded<'a>, site: Site) -> Result<(Site, Loaded<'a>), Error> {
        let (position, mut logit) = (self.position(site.node), before.logit.clone());
        logit.terms[position] = self.terms;
        let (mut after, parked) = self.load(logit, &before.prices)?;
        // Those whom an earlier site newly served have no cost today, so no later site benefits
        // them either.
        let costs = Arc::make_mut(&mut after.expected)
            .as_flattened_mut()
            .iter_mut()
            .zip(before.expected.as_flattened());
        costs
            .filter(|(_, before)| before.is_infinite())
            .for_each(|(after, before)| *after = *before);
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
        Ok((
            Site {
                benefit,
                trips,
                newly_served: newly_served.unwrap_or(0.0),
                is_exact: true,
                ..site
            },
            after,
        ))
    }

    fn affordable_count(&self) -> usize {
        WORK_FOR_LOADING / self.skims.skims.work().max(1)
    }

    pub fn rank(&self, before: &Loaded<'a>, least_loaded: usize) -> Result<Vec<Site>, Error> {
        let least_trips = LEAST_TRIPS.min(LEAST_SHARE * self.skims.skims.demand.trips());
        let (mut sites, loaded_count) =
            (self.screen(before)?, least_loaded.max(self.affordable_count()));
        self.progress.begin("Building the leading sites in turn", loaded_count.min(sites.len()))?;
        // An exact figure may fall behind an estimate, which is then loaded in its turn.
        for spare_rounds in (0..=2).rev() {
            sites.retain(|site| site.trips >= least_trips);
            sites.sort_by(|a, b| b.benefit.total_cmp(&a.benefit).then(b.trips.total_cmp(&a.trips)));
            let leading_sum = |sites: &[Site]| {
                sites.iter().take(loaded_count).map(|site| site.benefit).sum::<f64>()
            };
            let estimated = leading_sum(&sites);
            if spare_rounds > 0 {
                sites
                    .par_iter_mut()
                    .take(loaded_count)
                    .filter(|site| !site.is_exact)
                    .try_for_each(|site| {
                        *site = self.build(before, *site)?.0;
                        self.progress.step()
                    })?;
            }
            // The estimates err alike, so the first that are loaded correct the rest.
            if spare_rounds == 2 && estimated > 0.0 {
                let factor = (leading_sum(&sites) / estimated).clamp(0.0, 1.0);
                sites
                    .iter_mut()
                    .filter(|site| !site.is_exact)
                    .for_each(|site| site.benefit *= factor);
            }
        }
        // No estimate stands above a row that is known to be what building gives.
        let leading: Vec<Site> =
            sites.iter().filter(|site| site.is_exact).take(least_loaded).copied().collect();
        sites.retain(|site| leading.iter().all(|leader| leader.node != site.node));
        let most = leading.last().map_or(f64::INFINITY, |last| last.benefit);
        Ok(leading
            .into_iter()
            .chain(sites.into_iter().map(|site| Site { benefit: site.benefit.min(most), ..site }))
            .collect())
    }

    /// Greedily; then, where that is cheap, each is swapped for the best beside the others until
    /// none gains.
    pub fn choose(
        &self,
        today: &Loaded<'a>,
        alone: &[Site],
        count: usize,
    ) -> Result<Vec<Site>, Error> {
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
        let (sum, mut unchanged) =
            (|sites: &[Site]| sites.iter().map(|site| site.benefit).sum::<f64>(), 1);
        while unchanged < chosen.len() && self.affordable_count() >= 4 * chosen.len() {
            let (mut swapped, city) = with(&chosen[1..])?;
            swapped.extend(self.rank(&city, 2)?.first());
            unchanged = if sum(&swapped) > sum(&chosen) * (1.0 + 1e-6) { 1 } else { unchanged + 1 };
            chosen = if swapped.len() == chosen.len() { swapped } else { break };
        }
        Ok(chosen)
    }
}
