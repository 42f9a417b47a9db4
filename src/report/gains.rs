//! Who gains from an option and who loses: as a map, by district, and in a sentence.

use super::districts::Districts;
use crate::file::changes::Change;
use crate::scene::charts::short;
use crate::scene::thematic::{Footprint, LEAST_GAIN_MIN, Stage, Thematic};
use crate::study::appraisal::Appraisal;
use crate::study::comparison::Comparison;
use crate::words::measure::Measure;
use crate::words::table::{Cell, Table};
use crate::words::{capitalised, counted, listed, percent};
use std::collections::{BTreeMap, BTreeSet};

const DISTRICTS_LISTED: usize = 5;
const DISTRICTS_IN_A_SENTENCE: usize = 3;
/// A district whose trips together gain less than this rounds to nothing.
const LEAST_BENEFIT_MIN: f64 = 0.5;

/// On the scale of all the comparison's options. `changes` are those of the option at `option`.
pub fn map(
    stage: Stage,
    comparison: &Comparison,
    option: usize,
    changes: &[Change],
    measure: &Measure,
) -> Thematic {
    let mut footprint = Footprint::default();
    let mut places = BTreeSet::new();
    let mut courses = BTreeSet::new();
    for change in changes {
        match change.outline[..] {
            [] => {}
            [point] => {
                if !footprint.places.contains(&point) {
                    footprint.places.push(point);
                }
                places.insert(&*change.topic);
            }
            _ => {
                footprint.courses.push(change.outline.clone());
                courses.insert(&*change.topic);
            }
        }
    }
    footprint.places_name = legend_entry(&places);
    footprint.courses_name = legend_entry(&courses);
    Thematic::gains(stage, comparison, option, &footprint, measure)
}

fn legend_entry(topics: &BTreeSet<&str>) -> String {
    match topics.first() {
        Some(only) if topics.len() == 1 => format!("This option: {}", short(only)),
        _ => format!("This option: {}", counted(topics.len(), "change")),
    }
}

/// The trips that start in one district, in one peak.
#[derive(Clone, Copy, Default)]
struct DistrictGain<'a> {
    name: &'a str,
    trips: f64,
    benefit_min: f64,
}

/// The districts that an option touches.
pub struct Spread<'a> {
    /// Each list starts with the largest change.
    gainers: Vec<DistrictGain<'a>>,
    losers: Vec<DistrictGain<'a>>,
}

impl<'a> Spread<'a> {
    pub fn new(districts: &'a Districts, appraisal: &Appraisal) -> Self {
        let mut by_name = BTreeMap::<&str, DistrictGain>::new();
        for &(place, trips, benefit_min) in &appraisal.zones {
            let Some(name) = districts.of(place) else { continue };
            let district = by_name.entry(name).or_default();
            district.name = name;
            district.trips += trips;
            district.benefit_min += benefit_min.unwrap_or(0.0);
        }
        let mut touched: Vec<DistrictGain> = by_name.into_values().collect();
        touched.retain(|district| {
            district.benefit_min.abs() >= LEAST_BENEFIT_MIN.max(LEAST_GAIN_MIN * district.trips)
        });
        touched.sort_by(|a, b| b.benefit_min.abs().total_cmp(&a.benefit_min.abs()));
        let (gainers, losers) = touched.into_iter().partition(|found| found.benefit_min > 0.0);
        Self { gainers, losers }
    }

    /// "Trips from Rivarolo and Teglia gain most: 64% of all that districts gain. No district
    /// loses noticeably."
    pub fn sentence(&self) -> String {
        if self.gainers.is_empty() && self.losers.is_empty() {
            return "No district gains or loses noticeably.".to_owned();
        }
        format!("{} {}", leaders(&self.gainers, "gain"), leaders(&self.losers, "lose"))
    }

    pub fn table(&self) -> Table {
        let columns = [
            ("district", "Where trips start"),
            ("trips", "Trips in one peak"),
            ("minutes_a_trip", "Minutes gained a trip"),
            ("benefit_minutes", "Minutes gained in one peak"),
        ];
        let gainers = self.gainers.iter().take(DISTRICTS_LISTED);
        let losers = self.losers.iter().take(DISTRICTS_LISTED).rev();
        let rows = gainers.chain(losers).map(|&DistrictGain { name, trips, benefit_min }| {
            [
                Cell::Text(capitalised(name)),
                Cell::Number(trips, 0),
                Cell::Change(benefit_min / trips, 2),
                Cell::Change(benefit_min, 0),
            ]
        });
        Table::new(columns, rows)
    }
}

fn leaders(districts: &[DistrictGain], verb: &str) -> String {
    let first = &districts[..districts.len().min(DISTRICTS_IN_A_SENTENCE)];
    let names: Vec<String> = first.iter().map(|district| district.name.to_owned()).collect();
    let names = listed(&names, "and");
    let sum_min = |some: &[DistrictGain]| some.iter().map(|one| one.benefit_min).sum::<f64>();
    match districts.len() {
        0 => format!("No district {verb}s noticeably."),
        count if count == first.len() => format!("Only trips from {names} {verb} noticeably."),
        count => {
            let share = percent((100.0 * sum_min(first) / sum_min(districts)).round() / 100.0);
            format!("Trips from {names} {verb} most: {share} of what {count} districts {verb}.")
        }
    }
}
