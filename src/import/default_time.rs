//! How and when an imported city's questions are asked.

use super::draft::Draft;
use crate::network::{Clock, Line, Timing};

const MARGIN_MIN: f64 = 2.0;
const WINDOW_MIN: u32 = 60;
const MORNING_ARRIVAL_MIN: usize = 9 * 60;
const DAY_MIN: usize = 24 * 60;
/// An arrival needs service for the window before it, and for a journey before that.
const LEAD_MIN: usize = 120;
/// The morning is kept if it has this share of the busiest time's service.
const ENOUGH_SERVICE_SHARE: f64 = 0.6;
const FULL_SERVICE_SHARE: f64 = 0.9;

pub fn choose(Draft { network, report, .. }: &mut Draft) {
    let arrival_min = arrival_min(&network.lines);
    let [morning, arrival] =
        [MORNING_ARRIVAL_MIN, arrival_min].map(|minutes| Clock::from_minutes(minutes as u32));
    if arrival != morning {
        report.warnings.push(format!(
            "there is little or no service in the two hours before {morning}, so the default \
             arrival is {arrival}"
        ));
    }
    network.attributes_at = arrival.shifted(-60);
    let defaults = &mut network.defaults;
    defaults.timing = Timing::Timetable;
    defaults.margin_min = MARGIN_MIN;
    defaults.window_min = WINDOW_MIN;
    defaults.time = arrival;
    defaults.arrives_by = true;
}

fn arrival_min(lines: &[Line]) -> usize {
    let mut departures = [0.0; DAY_MIN];
    for run in lines.iter().flat_map(Line::runs) {
        for departure in &run.departs[..run.departs.len() - 1] {
            if let Some(count) = departures.get_mut(departure.0 as usize / 60) {
                *count += 1.0;
            }
        }
    }
    let service = |arrival_min: usize| {
        departures[arrival_min.saturating_sub(LEAD_MIN)..arrival_min].iter().sum::<f64>()
    };
    // Whole hours are tried first, from the morning on.
    let mut times_min = [0, 30, 15, 45].into_iter().flat_map(|minute| {
        (0..24).map(move |hour| (MORNING_ARRIVAL_MIN + hour * 60 + minute) % DAY_MIN)
    });
    let busiest = times_min.clone().map(service).fold(0.0, f64::max);
    if service(MORNING_ARRIVAL_MIN) >= ENOUGH_SERVICE_SHARE * busiest {
        return MORNING_ARRIVAL_MIN;
    }
    times_min
        .find(|&at_min| service(at_min) >= FULL_SERVICE_SHARE * busiest)
        .unwrap_or(MORNING_ARRIVAL_MIN)
}
