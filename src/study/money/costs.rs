//! What an option costs to build and to run: as given, or estimated from the spaces and the
//! vehicle-hours that it adds. The estimates are round figures for the euro area.

use crate::network::validate::check_amount;
use crate::network::{Clock, Line, ModeId, Network, Service, Settings};
use crate::study::comparison::Scenario;
use std::collections::BTreeMap;

/// For a surface lot, without the land.
pub const BUILDING_A_SPACE_EUR: f64 = 6_000.0;
/// A year.
pub const RUNNING_A_SPACE_EUR: f64 = 300.0;
/// An hour under way, with the vehicle and its crew. Every mode but a bus or coach counts as rail.
pub const BUS_HOUR_EUR: f64 = 100.0;
pub const RAIL_HOUR_EUR: f64 = 250.0;
/// The days of a year on which the network's timetable runs.
pub const SERVICE_DAYS: f64 = 250.0;
/// A bicycle's stand, as a share of a car's space.
const STAND_SHARE: f64 = 0.1;
/// Service further than this from the question's time, and from its return, carries none of the
/// demand.
const NEAR_MIN: f64 = 150.0;
const DAY_MIN: u32 = 24 * 60;
/// A line's headway is read so often through the day.
const SAMPLE_MIN: u32 = 5;

/// `None` asks for the estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GivenCosts {
    pub build: Option<f64>,
    /// A year.
    pub running: Option<f64>,
}

impl GivenCosts {
    /// From two lists, each empty or with one entry for each option.
    pub fn of_each(
        build: &[Option<f64>],
        running: &[Option<f64>],
        option_count: usize,
    ) -> Result<Vec<Self>, String> {
        for (name, list) in [("build", build), ("running", running)] {
            if !list.is_empty() && list.len() != option_count {
                return Err(format!(
                    "give one {name} cost for each option: {option_count}, not {}; write them with \
                     no commas between thousands",
                    list.len()
                ));
            }
            for &amount in list.iter().flatten() {
                check_amount(amount).map_err(|cause| format!("a {name} cost: {cause}"))?;
            }
        }
        let costs = |option: usize| Self {
            build: build.get(option).copied().flatten(),
            running: running.get(option).copied().flatten(),
        };
        Ok((0..option_count).map(costs).collect())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Costs {
    pub build: f64,
    /// A year. An option that cuts service may save.
    pub running: f64,
    pub is_build_estimated: bool,
    pub is_running_estimated: bool,
    pub added_spaces: f64,
    pub added_hours_a_day: f64,
    /// Those of them that carry none of the demand.
    pub added_hours_off_peak: f64,
}

impl Costs {
    pub fn new(
        given: GivenCosts,
        base: &Scenario,
        option: &Scenario,
        settings: &Settings,
        price_level: f64,
    ) -> Self {
        let changes = changes_of_spaces(base, option);
        let built_spaces = changes.iter().fold(0.0, |sum, change| sum + change.max(0.0));
        let added_spaces = changes.iter().fold(0.0, |sum, change| sum + change);
        let [before, after] = [base, option].map(|side| DayOfService::of(&side.network, settings));
        let running_eur =
            RUNNING_A_SPACE_EUR * added_spaces + SERVICE_DAYS * (after.cost_eur - before.cost_eur);
        Self {
            build: given
                .build
                .unwrap_or((price_level * BUILDING_A_SPACE_EUR * built_spaces).round()),
            running: given.running.unwrap_or((price_level * running_eur).round()),
            is_build_estimated: given.build.is_none(),
            is_running_estimated: given.running.is_none(),
            added_spaces,
            added_hours_a_day: after.hours - before.hours,
            added_hours_off_peak: after.hours_off_peak - before.hours_off_peak,
        }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { build: factor * self.build, running: factor * self.running, ..self }
    }
}

/// For each lot of either side, in a car's spaces. A lot with no limit that only one side has
/// counts as the vehicles that it draws.
fn changes_of_spaces(base: &Scenario, option: &Scenario) -> Vec<f64> {
    /// A lot on one side.
    #[derive(Clone, Copy)]
    struct Size {
        spaces: f64,
        has_a_limit: bool,
    }
    let mut lots: BTreeMap<(&str, &str), [Option<Size>; 2]> = BTreeMap::new();
    for (side, (network, assignment)) in [base.loaded(), option.loaded()].into_iter().enumerate() {
        for load in &assignment.loads {
            let spaces =
                load.capacity.unwrap_or(load.vehicles) * share_of_a_space(network, load.mode);
            let lot = lots.entry((&network.site(load.lot).id, &network[load.mode].id)).or_default();
            lot[side] = Some(Size { spaces, has_a_limit: load.capacity.is_some() });
        }
    }
    let spaces = |size: Option<Size>| size.map_or(0.0, |size| size.spaces);
    let change = |[before, after]: [Option<Size>; 2]| match (before, after) {
        (Some(before), Some(after)) if !before.has_a_limit && !after.has_a_limit => 0.0,
        _ => spaces(after) - spaces(before),
    };
    lots.into_values().map(change).collect()
}

fn share_of_a_space(network: &Network, mode: ModeId) -> f64 {
    if network[mode].drop_off_by.is_some() {
        0.0
    } else if network[mode].ignores_profiles {
        STAND_SHARE
    } else {
        1.0
    }
}

#[derive(Default)]
struct DayOfService {
    hours: f64,
    hours_off_peak: f64,
    cost_eur: f64,
}

impl DayOfService {
    fn of(network: &Network, settings: &Settings) -> Self {
        let is_in_a_peak = |at: Clock| {
            let mut peaks = std::iter::once(settings.time).chain(settings.return_at);
            peaks.any(|peak| (at.minutes() - peak.minutes()).abs() <= NEAR_MIN)
        };
        let mut day = Self::default();
        for line in network.lines.iter().filter(|line| !line.closed) {
            let mode = network[line.mode].id.to_lowercase();
            let is_on_roads = mode.contains("bus") || mode.contains("coach");
            let hour_eur = if is_on_roads { BUS_HOUR_EUR } else { RAIL_HOUR_EUR };
            for (at, hours) in hours_under_way(line) {
                day.hours += hours;
                day.cost_eur += hours * hour_eur;
                if !is_in_a_peak(at) {
                    day.hours_off_peak += hours;
                }
            }
        }
        day
    }
}

/// A line's vehicle-hours, by when they start. One that runs with no wait has no vehicles to count.
fn hours_under_way(line: &Line) -> Vec<(Clock, f64)> {
    if let Service::Runs(runs) = &line.service {
        let spans = runs.iter().map(|run| run.span());
        return spans.map(|[start, end]| (start, end.hours() - start.hours())).collect();
    }
    let directions = if line.two_way { 2.0 } else { 1.0 };
    let sample = |minute: u32| {
        let at = Clock::from_minutes(minute);
        let running = line.running_at(at)?;
        let run_min: f64 = running.hops.iter().map(|hop| hop.time).sum();
        let runs = directions * f64::from(SAMPLE_MIN) / running.headway_min?;
        Some((at, runs * run_min / 60.0))
    };
    (0..DAY_MIN).step_by(SAMPLE_MIN as usize).filter_map(sample).collect()
}
