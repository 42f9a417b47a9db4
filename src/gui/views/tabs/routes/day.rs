//! A route's departures over the day: a bar for each hour and a tick for each departure, in each
//! direction.

use crate::gui::theme::{self, aside, bold, colour};
use crate::network::clock::DAY_S;
use crate::network::directions::{Course, joint_headway_min, streams};
use crate::network::edit::routes::Hours;
use crate::network::groups::Route;
use crate::network::{Clock, LineId, Network, NodeId};
use crate::words::{clock, counted};
use eframe::egui::{Align2, FontId, Label, Rect, Sense, Stroke, Ui, pos2, vec2};
use std::ops::Range;

const HOUR_S: u32 = 3600;
const DRAG_STEP_S: u32 = 900;
const TICKS_HEIGHT: f32 = 8.0;
const TEXT_HEIGHT: f32 = 12.0;

pub struct Direction {
    /// The station where its main line ends.
    pub toward: String,
    summary: String,
    /// In order.
    departures: Vec<Clock>,
}

pub struct Day {
    /// The route's first line.
    pub member: LineId,
    pub directions: Vec<Direction>,
    pub termini: Vec<NodeId>,
    hours: Range<u32>,
}

impl Direction {
    fn new(network: &Network, courses: &[Course]) -> Self {
        let open: Vec<Course> =
            courses.iter().copied().filter(|course| !network[course.line].closed).collect();
        let streams = streams(network, &open);
        let mut departures: Vec<Clock> =
            streams.iter().flat_map(|stream| &stream.departures).map(|run| run.at).collect();
        let run_count = departures.len();
        let mut at_s = 0.0;
        let mut has_no_wait = false;
        while at_s < f64::from(DAY_S)
            && open.iter().any(|course| network[course.line].runs().is_empty())
        {
            let headway_min = joint_headway_min(network, &open, Clock(at_s.round() as u32));
            has_no_wait |= headway_min == Some(0.0);
            departures.extend(headway_min.map(|_| Clock(at_s.round() as u32)));
            at_s = headway_min.map_or((at_s / 60.0 + 1.0).floor() * 60.0, |gap_min| {
                at_s + 60.0 * gap_min.max(0.5)
            });
        }
        departures.sort_unstable();
        let summary = match (&departures[..], streams.first()) {
            _ if open.is_empty() => "closed".to_owned(),
            ([], _) => "no departures".to_owned(),
            _ if has_no_wait => "runs with no wait".to_owned(),
            (all, Some(main)) if all.len() == run_count => {
                format!(
                    "{}, timed at {}",
                    counted(run_count, "run"),
                    network.station_name(main.stop)
                )
            }
            (all, _) => format!("about {} a day, by its headways", counted(all.len(), "departure")),
        };
        let toward = courses[0]
            .stops(network)
            .pop()
            .map(|stop| network.station_name(stop))
            .unwrap_or_default();
        Self { toward, summary, departures }
    }

    fn hour_in_words(&self, hour: u32) -> String {
        let times: Vec<String> = self.in_hour(hour).iter().map(|at| clock(at.minutes())).collect();
        let count = counted(times.len(), "departure");
        let text =
            format!("{count} in the hour from {}\n{}", Clock(hour * HOUR_S), times.join("  "));
        text.trim_end().to_owned()
    }

    fn in_hour(&self, hour: u32) -> &[Clock] {
        let start = |hour: u32| self.departures.partition_point(|at| at.0 < hour * HOUR_S);
        &self.departures[start(hour)..start(hour + 1)]
    }
}

impl Day {
    pub fn new(network: &Network, route: &Route) -> Self {
        let courses = route.directions(network);
        let directions: Vec<Direction> = courses
            .iter()
            .filter(|courses| !courses.is_empty())
            .map(|courses| Direction::new(network, courses))
            .collect();
        let hours =
            directions.iter().flat_map(|direction| &direction.departures).map(|at| at.0 / HOUR_S);
        let hours = hours.clone().fold(5, u32::min)..hours.fold(23, u32::max) + 1;
        Self { member: route.lines[0], directions, termini: route.termini(network), hours }
    }

    /// Shades `chosen` in the direction that it is for, and gives the hours that are dragged over.
    pub fn show(
        &self,
        ui: &mut Ui,
        network: &Network,
        chosen: Option<Hours>,
        only: Option<usize>,
    ) -> Option<Hours> {
        ui.spacing_mut().item_spacing.y = 1.0;
        let height = ((ui.available_height() - 4.0) / self.directions.len() as f32 - 22.0)
            .clamp(36.0, 140.0);
        let mut dragged = None;
        for (number, direction) in self.directions.iter().enumerate() {
            ui.horizontal(|ui| {
                ui.add(Label::new(bold(format!("Toward {}", direction.toward))).truncate());
                ui.add(Label::new(aside(&direction.summary)).truncate());
            });
            let shaded = chosen.filter(|_| only.is_none_or(|only| only == number));
            dragged = self.strip(ui, network, direction, height, shaded).or(dragged);
        }
        dragged
    }

    fn strip(
        &self,
        ui: &mut Ui,
        network: &Network,
        direction: &Direction,
        height: f32,
        shaded: Option<Hours>,
    ) -> Option<Hours> {
        let (rect, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::drag());
        let palette = theme::palette(ui);
        let painter = ui.painter();
        let font = FontId::proportional(9.5);
        let paint = palette.mode(network, Some(network[self.member].mode)).paint;
        let start_s = (self.hours.start * HOUR_S) as f32;
        let length_s = (self.hours.len() as u32 * HOUR_S) as f32;
        let x = |at_s: u32| {
            (rect.left() + rect.width() * (at_s as f32 - start_s) / length_s)
                .clamp(rect.left(), rect.right())
        };
        let time_s = |x: f32| {
            (start_s + length_s * ((x - rect.left()) / rect.width()).clamp(0.0, 1.0)) as u32
        };
        let axis = rect.bottom() - TEXT_HEIGHT;
        let floor = rect.bottom() - TEXT_HEIGHT - TICKS_HEIGHT - 1.0;
        for span in shaded.into_iter().flat_map(Hours::on_each_day_s) {
            let [left, right] = [span.start, span.end].map(|at_s| x(at_s.max(0) as u32));
            painter.rect_filled(
                Rect::from_x_y_ranges(left..=right, rect.top()..=axis),
                0.0,
                colour(palette.accent.faded(0.14)),
            );
        }
        let counts = self
            .directions
            .iter()
            .flat_map(|any| self.hours.clone().map(|hour| any.in_hour(hour).len()));
        let per_departure =
            (floor - rect.top() - TEXT_HEIGHT) / counts.max().unwrap_or(0).max(1) as f32;
        for hour in self.hours.clone() {
            let count = direction.in_hour(hour).len();
            let left = x(hour * HOUR_S);
            let right = x((hour + 1) * HOUR_S);
            if count > 0 {
                let bar = Rect::from_x_y_ranges(
                    left + 1.0..=right - 1.0,
                    floor - per_departure * count as f32..=floor,
                );
                painter.rect_filled(bar, 1.0, colour(paint.faded(0.55)));
                painter.text(
                    bar.center_top(),
                    Align2::CENTER_BOTTOM,
                    count,
                    font.clone(),
                    colour(palette.ink),
                );
            }
            if hour % 3 == 0 && hour + 1 < self.hours.end {
                let label = Clock(hour * HOUR_S);
                painter.vline(left, axis..=rect.bottom(), Stroke::new(1.0, colour(palette.rule)));
                painter.text(
                    pos2(left + 2.0, axis),
                    Align2::LEFT_TOP,
                    label,
                    font.clone(),
                    colour(palette.soft_ink),
                );
            }
        }
        painter.hline(rect.x_range(), axis, Stroke::new(1.0, colour(palette.rule)));
        for at in &direction.departures {
            painter.vline(x(at.0), axis - TICKS_HEIGHT..=axis, Stroke::new(0.7, colour(paint)));
        }
        let response = response.accessible_name(format!("Departures toward {}", direction.toward));
        if let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) {
            response
                .clone()
                .on_hover_text_at_pointer(direction.hour_in_words(time_s(pointer.x) / HOUR_S));
        }
        let pressed = ui.input(|input| input.pointer.press_origin())?;
        let pointer = response.interact_pointer_pos()?;
        dragged_hours([time_s(pressed.x), time_s(pointer.x)])
    }
}

/// The hours between the two ends of a drag, to the nearest step; `None` if both are at one step.
fn dragged_hours(ends_s: [u32; 2]) -> Option<Hours> {
    let mut ends_s = ends_s.map(|at_s| (at_s + DRAG_STEP_S / 2) / DRAG_STEP_S * DRAG_STEP_S);
    ends_s.sort_unstable();
    let [from, to] = if ends_s[1] - ends_s[0] < DAY_S {
        ends_s.map(|at_s| Clock(at_s).wrapped())
    } else {
        [Clock(0), Clock(DAY_S)]
    };
    (from != to).then_some(Hours { from, to })
}
