//! `timeframes.txt`. A ticket has one price all day, so it is that of the morning peak.

use super::products::{Products, least};
use super::reader::{LegRule, Reader};
use crate::error::Error;
use crate::import::gtfs::fields;
use crate::network::Clock;
use crate::network::clock::DAY_S;
use rustc_hash::FxHashMap;

const UNTIMED: &str = "fare rules whose timeframe is missing from timeframes.txt, or unreadable";

impl Reader<'_> {
    /// Keeps the rules that are in force in the morning peak of the day imported.
    pub(super) fn keep_peak_rules(
        &mut self,
        rules: Vec<LegRule>,
        products: &Products,
    ) -> Result<Vec<LegRule>, Error> {
        if !rules.iter().any(LegRule::is_timed) {
            return Ok(rules);
        }
        let peak = Clock::MORNING_PEAK;
        self.tariff.caveats.insert(format!(
            "its fares vary with the time (timeframes.txt), and those of {peak} hold all day, as \
             an approximation"
        ));
        let in_force = self.timeframes_at(peak)?;
        let mut kept = Vec::new();
        let mut doubtful = Vec::new();
        for rule in rules {
            let named = rule.timeframes.iter().filter(|id| !id.is_empty());
            let holds: Vec<Option<bool>> = named.map(|id| in_force.get(id).copied()).collect();
            if holds.contains(&Some(false)) {
                self.report.skip("fare rules for other times than the morning peak", &rule.product);
            } else if holds.contains(&None) {
                self.report.simplify(UNTIMED, &rule.product);
                doubtful.push(rule);
            } else {
                kept.push(rule);
            }
        }
        // Where no rule's time is known, each leg's dearest is most likely the peak's.
        if kept.is_empty() {
            let price = |rule: &LegRule| least(&products[&rule.product]);
            let mut dearest = FxHashMap::default();
            for rule in &doubtful {
                let most = dearest.entry(rule.leg.clone()).or_insert(0.0);
                *most = price(rule).max(*most);
            }
            kept.extend(doubtful.into_iter().filter(|rule| price(rule) == dearest[&rule.leg]));
        }
        Ok(kept)
    }

    /// For each group with a row that can be read, whether it holds.
    fn timeframes_at(&mut self, clock: Clock) -> Result<FxHashMap<String, bool>, Error> {
        let mut in_force = FxHashMap::default();
        let columns = ["timeframe_group_id", "start_time", "end_time", "service_id"];
        self.archive.rows("timeframes.txt", columns, 1, self.progress, |row| {
            let [group, start, end, service] = row;
            let time_s = |text: &str, usual_s| match text {
                "" => Some(usual_s),
                _ => fields::time_s(text),
            };
            let span_s =
                time_s(start, 0).zip(time_s(end, DAY_S as i32)).filter(|(from, to)| from < to);
            let Some((start_s, end_s)) = span_s else {
                return self.report.simplify("timeframes whose hours cannot be read", group);
            };
            let is_today = service.is_empty() || (self.feed.runs_today)(service);
            *in_force.entry(group.to_owned()).or_default() |=
                is_today && (start_s..end_s).contains(&(clock.0 as i32));
        })?;
        Ok(in_force)
    }
}
