//! Loading the leading candidates in full, and choosing several together.

use super::candidates::SiteSkims;
use super::city::LoadedCity;
use super::screening;
use super::site::Site;
use crate::error::Error;
use crate::progress::Progress;
use crate::study::assignment::logit::LotTerms;
use crate::tolerance::NO_CHANGE;
use rayon::prelude::*;

/// A site is listed if it draws so many trips, or this share of all.
const LEAST_TRIPS: f64 = 0.05;
const LEAST_SHARE: f64 = 1e-3;
/// Beyond those that must be, rows are loaded in full within this much work a pass.
const WORK_FOR_LOADING: usize = 3_000_000;
/// In choosing the next site, so many of the leading ones are loaded in full.
const LOADED_FOR_A_CHOICE: usize = 2;
/// About how many loads a round of swaps takes for each chosen site.
const LOADS_FOR_A_SWAP: usize = 4;

/// An estimate is raised by no more than this factor.
const MOST_CORRECTION: f64 = 3.0;

pub struct Ranking<'a> {
    pub skims: &'a SiteSkims,
    /// Those of every new lot.
    pub terms: LotTerms,
    pub progress: &'a Progress,
}

fn potential_of(sites: &[Site]) -> f64 {
    sites.iter().map(|site| site.potential).sum()
}

/// By what the estimates of a figure must be multiplied, going by those that were then loaded.
fn correction(estimated: &[Site], exact: &[Site], figure: fn(&Site) -> f64) -> f64 {
    let [estimated, exact] = [estimated, exact].map(|sites| sites.iter().map(figure).sum::<f64>());
    if estimated > 0.0 { (exact / estimated).clamp(0.0, MOST_CORRECTION) } else { 1.0 }
}

impl<'a> Ranking<'a> {
    fn affordable_loads(&self) -> usize {
        WORK_FOR_LOADING / self.skims.skims.work().max(1)
    }

    /// The best first. The first `least_loaded` are exact.
    pub fn rank(&self, city: &LoadedCity<'a>, least_loaded: usize) -> Result<Vec<Site>, Error> {
        let mut sites = screening::estimates(self.skims, city, self.terms, self.progress)?;
        self.put_in_order(&mut sites);
        let load_count = least_loaded.max(self.affordable_loads());
        self.progress.begin("Building the leading sites in turn", load_count.min(sites.len()))?;

        // The estimates err alike, so the first that are loaded correct the rest.
        let leading_count = load_count.min(sites.len());
        let (leading, rest) = sites.split_at_mut(leading_count);
        let estimated = leading.to_vec();
        self.load_in_full(leading, city)?;
        let for_potential = correction(&estimated, leading, |site| site.potential).min(1.0);
        let for_benefit = correction(&estimated, leading, |site| site.benefit);
        let for_riders = correction(&estimated, leading, |site| site.new_riders);
        for site in rest {
            site.potential *= for_potential;
            site.benefit *= for_benefit;
            site.new_riders = (site.new_riders * for_riders).min(site.trips);
        }
        self.put_in_order(&mut sites);

        // An exact figure may have fallen behind an estimate, which is then loaded in its turn.
        let leading_count = load_count.min(sites.len());
        self.load_in_full(&mut sites[..leading_count], city)?;
        self.put_in_order(&mut sites);
        Ok(with_exact_leaders(sites, least_loaded))
    }

    /// Also drops the sites that hardly anyone would use.
    fn put_in_order(&self, sites: &mut Vec<Site>) {
        let least_trips = LEAST_TRIPS.min(LEAST_SHARE * self.skims.skims.demand.trips());
        sites.retain(|site| site.trips >= least_trips);
        sites.sort_by(|a, b| b.potential.total_cmp(&a.potential).then(b.trips.total_cmp(&a.trips)));
    }

    fn load_in_full(&self, sites: &mut [Site], city: &LoadedCity<'a>) -> Result<(), Error> {
        sites.par_iter_mut().filter(|site| !site.is_exact).try_for_each(|site| {
            (*site, _) = city.build(*site, self.terms, self.progress)?;
            self.progress.step()
        })
    }

    /// Each site with what it adds to those before it, and the city with them all.
    fn build_in_turn(
        &self,
        today: &LoadedCity<'a>,
        sites: &[Site],
    ) -> Result<(Vec<Site>, LoadedCity<'a>), Error> {
        let mut built = Vec::new();
        let mut city = today.clone();
        for &site in sites {
            let (site, with_it) = city.build(site, self.terms, self.progress)?;
            built.push(site);
            city = with_it;
        }
        Ok((built, city))
    }

    fn best_further_site(&self, city: &LoadedCity<'a>) -> Result<Option<Site>, Error> {
        Ok(self.rank(city, LOADED_FOR_A_CHOICE)?.first().copied())
    }

    /// Greedily, starting from the best of `alone`; then by swaps, where that is cheap.
    pub fn choose(
        &self,
        today: &LoadedCity<'a>,
        alone: &[Site],
        count: usize,
    ) -> Result<Vec<Site>, Error> {
        let Some(&first) = alone.first().filter(|_| count > 0) else { return Ok(Vec::new()) };
        let (mut chosen, mut city) = self.build_in_turn(today, &[first])?;
        while chosen.len() < count {
            let Some(next) = self.best_further_site(&city)? else { break };
            let (site, with_it) = city.build(next, self.terms, self.progress)?;
            chosen.push(site);
            city = with_it;
        }
        if self.affordable_loads() < LOADS_FOR_A_SWAP * chosen.len() {
            return Ok(chosen);
        }
        self.improved_by_swaps(today, chosen)
    }

    /// Replaces the oldest site by the best beside the others, until a whole round gains nothing.
    fn improved_by_swaps(
        &self,
        today: &LoadedCity<'a>,
        mut chosen: Vec<Site>,
    ) -> Result<Vec<Site>, Error> {
        // The newest site is already the best beside the others.
        let mut confirmed_count = 1;
        while confirmed_count < chosen.len() {
            let (mut swapped, city) = self.build_in_turn(today, &chosen[1..])?;
            let Some(best) = self.best_further_site(&city)? else { break };
            swapped.push(best);
            let gains = potential_of(&swapped) > potential_of(&chosen) * (1.0 + NO_CHANGE);
            confirmed_count = if gains { 1 } else { confirmed_count + 1 };
            chosen = swapped;
        }
        Ok(chosen)
    }
}

/// Puts the best `count` exact rows first, and lets no estimate stand above the last of them.
fn with_exact_leaders(mut sites: Vec<Site>, count: usize) -> Vec<Site> {
    let mut ranked: Vec<Site> = sites.extract_if(.., |site| site.is_exact).take(count).collect();
    let most = ranked.last().map_or(f64::INFINITY, |last| last.potential);
    for site in sites {
        ranked.push(Site { potential: site.potential.min(most), ..site });
    }
    ranked
}
