//! Who gains from an option, on a scale that all of a study's options share, with the option
//! itself marked.

use super::Thematic;
use super::study::{Disc, Stage, remark};
use super::zones::{CLASSES, Ramp, by_zone, upper};
use crate::network::{NodeId, Point};
use crate::scene::canvas::Pen;
use crate::scene::charts::round_step;
use crate::scene::legend::Key;
use crate::scene::palette::Palette;
use crate::scene::polylines::Polylines;
use crate::study::appraisal::Appraisal;
use crate::study::comparison::Comparison;
use crate::words::measure::Measure;

/// A smaller change for a trip is shown as none.
pub const LEAST_GAIN_MIN: f64 = 0.005;
const MOST_PLACES_NAMED: usize = 8;

/// What an option changes, where the map can show it.
#[derive(Default)]
pub struct Footprint {
    pub places: Vec<Point>,
    pub courses: Vec<Vec<Point>>,
    /// What the legend calls the places, and the courses.
    pub places_name: String,
    pub courses_name: String,
}

/// The classes of gain and of loss.
struct Scale<'a> {
    gains: Ramp<'a>,
    losses: Ramp<'a>,
    worst_loss: f64,
}

/// For each place that trips start from: its position, and what a trip gains.
fn gains(appraisal: &Appraisal, measure: &Measure) -> impl Iterator<Item = (usize, f64)> {
    let zones = appraisal.zones.iter();
    zones.map(|&(place, trips, benefit_min)| {
        (place, measure.value(benefit_min.unwrap_or(0.0) / trips))
    })
}

impl<'a> Scale<'a> {
    /// Wide enough for the option that changes trips most.
    fn of(comparison: &Comparison, measure: &Measure, unit: &'a str, palette: &Palette) -> Self {
        let mut widest: f64 = 0.0;
        let mut worst_loss: f64 = 0.0;
        for (_, appraisal) in &comparison.options {
            let gains = || gains(appraisal, measure).map(|(_, gain)| gain);
            widest = widest.max(upper(gains().map(f64::abs)));
            worst_loss = worst_loss.max(-gains().fold(0.0, f64::min));
        }
        let least_gain = measure.value(LEAST_GAIN_MIN);
        let step = round_step((widest / CLASSES as f64).max(2.0 * least_gain));
        let least = (step / 10.0).max(least_gain);
        let ramp = |hue, verb| Ramp { step, least, hue, verb, unit };
        Self {
            gains: ramp(palette.hue(2), "Gains "),
            losses: ramp(palette.rejected, "Loses "),
            worst_loss,
        }
    }

    fn legend(&self, palette: &Palette) -> Vec<(Key, String)> {
        let mut legend: Vec<_> = self.gains.legend(palette).collect();
        if self.worst_loss >= self.losses.least {
            let classes = 1 + (self.worst_loss / self.losses.step) as usize;
            legend.extend(self.losses.legend(palette).take(classes));
        }
        legend.push(remark("Unshaded: next to no change".to_owned()));
        legend
    }
}

impl Thematic {
    /// `option` is a position among the comparison's options.
    pub fn gains(
        stage: Stage,
        comparison: &Comparison,
        option: usize,
        footprint: &Footprint,
        measure: &Measure,
    ) -> Self {
        let palette = stage.palette;
        let (scenario, appraisal) = &comparison.options[option];
        let demand = &scenario.assignment.demand;
        let measure = measure.reading_minutes();
        let unit = format!("{} a trip", measure.symbol());
        let scale = Scale::of(comparison, &measure, &unit, palette);
        let mut paints = vec![None; demand.places.len()];
        for (place, gain) in gains(appraisal, &measure) {
            let loss = scale.losses.paint(-gain, palette);
            paints[place] = scale.gains.paint(gain, palette).or(loss);
        }
        let mut map = Self {
            title: "Who gains, by where their trip starts".to_owned(),
            scenario: Some(scenario.name.clone()),
            legend: scale.legend(palette),
            ..by_zone(stage, demand, |place| paints[place])
        };
        map.add_footprint(stage, footprint);
        map
    }

    fn add_footprint(&mut self, stage: Stage, footprint: &Footprint) {
        let Stage { network, basemap, palette, .. } = stage;
        let paint = palette.proposed;
        for (number, &point) in footprint.places.iter().enumerate() {
            let is_named = number < MOST_PLACES_NAMED;
            let is_here = |node: &NodeId| network[*node].at == point;
            let node = is_named.then(|| NodeId::all(&network.nodes).find(is_here)).flatten();
            self.discs.push(Disc { at: basemap.flatten(point), node, radius: 9.0, paint });
        }
        if !footprint.places.is_empty() {
            self.legend.push((Key::Dot(paint), footprint.places_name.clone()));
        }
        if footprint.courses.is_empty() {
            return;
        }
        for pen in [Pen::solid(palette.paper, 7.0), Pen::solid(paint, 4.0)] {
            let mut polylines = Polylines::default();
            for course in &footprint.courses {
                polylines.push(course.iter().map(|&point| basemap.flatten(point)));
            }
            self.bands.push((pen, polylines));
        }
        self.legend.push((Key::Band(paint), footprint.courses_name.clone()));
    }
}
