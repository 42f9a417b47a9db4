//! From a pattern's departures to its headway and hop times in each part of the day.
//!
//! A trip serves the people who come during the gap before it, and is timed at the middle of its
//! run, where the average passenger boards.

use super::trips::Run;
use crate::network::Clock;
use crate::network::clock::DAY_S;

const DAY_PART_HOURS: [u32; 9] = [0, 5, 7, 10, 13, 16, 19, 21, 24];
/// A longer gap is a break in the service, not a headway.
const LONGEST_GAP_S: f64 = 2.0 * 3600.0;
/// The gap that a trip with no neighbour serves.
const LONE_GAP_S: f64 = 3600.0;

pub struct Period {
    pub from: Clock,
    pub to: Clock,
    pub headway_min: f64,
    /// The mean minutes from the first stop to each stop.
    pub elapsed_min: Vec<f64>,
}

/// A span of time in which one run gives departures at a steady rate.
struct Cover<'a> {
    from_s: f64,
    to_s: f64,
    gap_s: f64,
    run: &'a Run,
}

impl Run {
    fn end_s(&self) -> f64 {
        self.times_s[self.times_s.len() - 1]
    }

    fn middle_s(&self) -> f64 {
        (self.times_s[0] + self.end_s()) / 2.0
    }
}

pub fn periods(runs: &[Run]) -> Vec<Period> {
    let mut edges_s: Vec<f64> = DAY_PART_HOURS.map(|hour| f64::from(hour * 3600)).into();
    let mut covers: Vec<Cover> = Vec::new();
    for run in runs {
        for [from_s, to_s, gap_s] in run.frequencies.iter().map(|window| window.map(f64::from)) {
            edges_s.extend([from_s, to_s]);
            covers.push(Cover { from_s, to_s, gap_s, run });
        }
    }
    let mut timed: Vec<&Run> = runs.iter().filter(|run| run.frequencies.is_empty()).collect();
    timed.sort_by(|a, b| a.middle_s().total_cmp(&b.middle_s()));
    // Two vehicles that leave together are one chance to board.
    timed.dedup_by(|later, earlier| later.middle_s() - earlier.middle_s() < 30.0);
    for spell in timed.chunk_by(|a, b| b.middle_s() - a.middle_s() <= LONGEST_GAP_S) {
        edges_s.extend(cover_spell(spell, &mut covers));
    }
    let mut edges_s: Vec<u32> = edges_s.into_iter().map(|edge_s| edge_s.clamp(0.0, f64::from(DAY_S)) as u32).collect();
    edges_s.sort_unstable();
    edges_s.dedup();
    let mut periods: Vec<Period> = edges_s.windows(2).filter_map(|edges| period(&covers, edges[0], edges[1])).collect();
    periods.dedup_by(|later, earlier| {
        let is_same = earlier.to == later.from
            && (earlier.headway_min, &earlier.elapsed_min) == (later.headway_min, &later.elapsed_min);
        earlier.to = if is_same { later.to } else { earlier.to };
        is_same
    });
    periods
}

/// Covers an unbroken spell of trips, and gives its start and end in whole minutes.
fn cover_spell<'a>(spell: &[&'a Run], covers: &mut Vec<Cover<'a>>) -> [f64; 2] {
    let (first, last) = (spell[0], spell[spell.len() - 1]);
    let gaps_s: Vec<f64> = spell.windows(2).map(|pair| pair[1].middle_s() - pair[0].middle_s()).collect();
    let mean_s =
        |gaps_s: Option<&[f64]>| gaps_s.map_or(LONE_GAP_S, |gaps_s| gaps_s.iter().sum::<f64>() / gaps_s.len() as f64);
    let (opening_gap_s, closing_gap_s) = (mean_s(gaps_s.chunks(3).next()), mean_s(gaps_s.rchunks(3).next()));
    let start_s = ((first.times_s[0] - opening_gap_s.min(LONE_GAP_S)) / 60.0).floor() * 60.0;
    let end_s = (last.end_s() / 60.0).ceil() * 60.0;
    // A pair of school buses a minute apart must not pass for a frequent line.
    let at_least_s = |span_s: f64| (2.0 * span_s / spell.len() as f64).min(LONE_GAP_S);
    let first_gap_s = opening_gap_s.max(at_least_s(first.middle_s() - start_s));
    let last_gap_s = closing_gap_s.max(at_least_s(end_s - last.middle_s()));
    covers.push(Cover { from_s: start_s, to_s: first.middle_s(), gap_s: first_gap_s, run: first });
    covers.extend(spell.windows(2).zip(gaps_s).map(|(pair, gap_s)| Cover {
        from_s: pair[0].middle_s(),
        to_s: pair[1].middle_s(),
        gap_s,
        run: pair[1],
    }));
    covers.push(Cover { from_s: last.middle_s(), to_s: end_s, gap_s: last_gap_s, run: last });
    [start_s, end_s]
}

fn period(covers: &[Cover], from_s: u32, to_s: u32) -> Option<Period> {
    let mut departures = 0.0;
    let mut elapsed_s = vec![0.0; covers.first()?.run.times_s.len()];
    for cover in covers {
        let share = (cover.to_s.min(f64::from(to_s)) - cover.from_s.max(f64::from(from_s))) / cover.gap_s;
        if share > 0.0 {
            departures += share;
            elapsed_s
                .iter_mut()
                .zip(&cover.run.times_s)
                .for_each(|(sum_s, time_s)| *sum_s += share * (time_s - cover.run.times_s[0]));
        }
    }
    let minutes = |seconds: f64| (seconds / departures / 60.0 * 1e3).round() / 1e3;
    let headway_min = minutes(f64::from(to_s - from_s)).max(0.01);
    (departures > 0.0).then(|| Period {
        from: Clock(from_s),
        to: Clock(to_s),
        headway_min,
        elapsed_min: elapsed_s.into_iter().map(minutes).collect(),
    })
}
