//! Plots, described once for the window and for exported pictures.

pub mod draw;

use super::canvas::Paint;
use crate::network::Clock;
use crate::words::{clock, trimmed};

pub const MOST_BARS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub enum Axis {
    Hidden,
    /// With its title.
    Numbers(String),
    /// Hours of the day.
    Hours,
    /// Minutes after midnight, over as much of the day as the marks need.
    Minutes,
    /// One name at each whole number, from 0 along x and from 0 downward along y.
    Names(Vec<String>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line {
        width: f32,
        is_dashed: bool,
    },
    Dots {
        radius: f32,
    },
    /// A convex polygon.
    Area,
    /// Upright rectangles, each by two opposite corners.
    Boxes,
    /// A line across the whole plot at each point's x.
    Rules {
        is_dashed: bool,
    },
    /// Centred on each point.
    Text(String),
}

impl Mark {
    /// Its sample in a legend: rectangles, each by two corners, in a square of side 1.
    pub fn sample(&self) -> &'static [[[f32; 2]; 2]] {
        match self {
            Self::Line { is_dashed: false, .. } => &[[[0.0, 0.33], [1.0, 0.67]]],
            Self::Line { is_dashed: true, .. } => {
                &[[[0.0, 0.4], [0.4, 0.6]], [[0.6, 0.4], [1.0, 0.6]]]
            }
            Self::Rules { is_dashed: false } => &[[[0.42, 0.0], [0.58, 1.0]]],
            Self::Rules { is_dashed: true } => {
                &[[[0.42, 0.0], [0.58, 0.38]], [[0.42, 0.62], [0.58, 1.0]]]
            }
            _ => &[[[0.1, 0.1], [0.9, 0.9]]],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// Empty for one that has no place in the legend.
    pub name: String,
    pub paint: Paint,
    pub mark: Mark,
    pub points: Vec<[f64; 2]>,
}

impl Series {
    pub fn new(
        name: &str,
        paint: Paint,
        mark: Mark,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) -> Self {
        Self { name: name.to_owned(), paint, mark, points: points.into_iter().collect() }
    }

    /// Level bars for a y axis of names: each row's from and to.
    pub fn bars(
        name: &str,
        paint: Paint,
        spans: impl IntoIterator<Item = (usize, [f64; 2])>,
    ) -> Self {
        Self::new(
            name,
            paint,
            Mark::Boxes,
            spans.into_iter().flat_map(|(row, [from, to])| {
                [[from, -(row as f64) - 0.36], [to, -(row as f64) + 0.36]]
            }),
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// From the bottom up.
    pub series: Vec<Series>,
    /// Whether a unit is as long along x as along y.
    pub is_to_scale: bool,
}

impl Chart {
    pub fn new(title: &str, x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { title: title.to_owned(), x, y, series, is_to_scale: false }
    }

    /// The first series of each name.
    pub fn legend(&self) -> Vec<&Series> {
        let mut entries: Vec<&Series> = Vec::new();
        for series in
            self.series.iter().filter(|series| !series.name.is_empty() && !series.points.is_empty())
        {
            if entries.iter().all(|entry| entry.name != series.name) {
                entries.push(series);
            }
        }
        entries
    }

    /// [`Self::ranges`], widened where the chart is to scale so that it fills a plot of this size.
    pub fn ranges_in(&self, size: [f32; 2]) -> [[f64; 2]; 2] {
        let ranges = self.ranges();
        if !self.is_to_scale {
            return ranges;
        }
        let size = size.map(f64::from);
        let units_a_point = |axis: usize| (ranges[axis][1] - ranges[axis][0]) / size[axis];
        let unit = units_a_point(0).max(units_a_point(1)).max(0.0);
        [0, 1].map(|axis| {
            let middle = ranges[axis][0].midpoint(ranges[axis][1]);
            [-0.5, 0.5].map(|side| middle + side * unit * size[axis])
        })
    }

    /// The least and most along x, and along y, with a margin.
    pub fn ranges(&self) -> [[f64; 2]; 2] {
        [0, 1].map(|axis| {
            let counted = self
                .series
                .iter()
                .filter(|series| axis == 0 || !matches!(series.mark, Mark::Rules { .. }));
            let values = counted.flat_map(|series| &series.points).map(|point| point[axis]);
            let least = values.clone().reduce(f64::min).unwrap_or(0.0);
            let most = values.reduce(f64::max).unwrap_or(1.0);
            let margin = if most > least { 0.05 * (most - least) } else { 0.5 };
            match [&self.x, &self.y][axis] {
                Axis::Hours => [-0.5, 25.0],
                // A wider margin would reach the place of a further name.
                Axis::Names(_) => [least - margin.min(0.5), most + margin.min(0.5)],
                _ => [least - margin, most + margin],
            }
        })
    }
}

impl Axis {
    /// Values within a range and their labels, at most about `room` of them.
    pub fn ticks(&self, [least, most]: [f64; 2], room: f64) -> Vec<(f64, String)> {
        let roughly = (most - least) / room.max(2.0);

        let steps = |step: f64| {
            ((least / step).ceil() as i64..=(most / step).floor() as i64)
                .take(200)
                .map(move |count| count as f64 * step)
        };
        match self {
            Self::Hidden => Vec::new(),
            Self::Numbers(_) => {
                steps(round_step(roughly)).map(|value| (value, trimmed(value, 6))).collect()
            }
            Self::Hours => {
                let step =
                    [1.0, 2.0, 3.0, 6.0].into_iter().find(|&step| step >= roughly).unwrap_or(12.0);
                steps(step)
                    .map(|hour| (hour, Clock::from_minutes(hour as u32 * 60).to_string()))
                    .collect()
            }
            Self::Minutes => {
                let step =
                    [5.0, 10.0, 15.0, 30.0, 60.0, 120.0].into_iter().find(|&step| step >= roughly);
                steps(step.unwrap_or(240.0)).map(|at_min| (at_min, clock(at_min))).collect()
            }
            Self::Names(names) => steps(1.0)
                .filter_map(|value| Some((value, names.get(value.abs() as usize)?.clone())))
                .collect(),
        }
    }
}

pub fn numbers(title: &str) -> Axis {
    Axis::Numbers(title.to_owned())
}

/// A name cut to fit beside an axis.
pub fn short(name: &str) -> String {
    name.char_indices()
        .nth(24)
        .map_or(name.to_owned(), |(end, _)| format!("{}…", name[..end].trim_end()))
}

/// The least of 1, 2, 5, 10, 20 and so on that is at least this.
pub fn round_step(roughly: f64) -> f64 {
    let power = 10_f64.powf(roughly.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|step| step * power)
        .find(|&step| step >= roughly)
        .unwrap_or(10.0 * power)
}
