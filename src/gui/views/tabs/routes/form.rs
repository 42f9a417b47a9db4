//! The one-step edits to a route.

use super::day::Day;
use crate::gui::message::{Message, Outbox};
use crate::gui::model::tool::Tool;
use crate::gui::state::State;
use crate::gui::theme::{aside, plain};
use crate::gui::widgets::{chip, chips, fields};
use crate::network::Clock;
use crate::network::edit::routes::{
    FACTORS, Frequency, HEADWAYS_MIN, Hours, RouteChange, SHIFTS_MIN,
};
use crate::network::edit::{Edit, Handle};
use eframe::egui::{Button, ScrollArea, Ui};

#[derive(Clone, Copy, PartialEq)]
enum Page {
    Frequency,
    Speed,
    Shift,
    Extend,
    Close,
}

const PAGES: [(Page, &str); 5] = [
    (Page::Frequency, "Frequency"),
    (Page::Speed, "Speed"),
    (Page::Shift, "Shift"),
    (Page::Extend, "Extend"),
    (Page::Close, "Close"),
];

pub struct Form {
    page: Page,
    /// `None` for both.
    pub direction: Option<usize>,
    hours: Hours,
    factor: f64,
    headway_min: f64,
    time_percent: f64,
    shift_min: f64,
}

impl Default for Form {
    fn default() -> Self {
        Self {
            page: Page::Frequency,
            direction: None,
            hours: Hours {
                from: Clock::from_minutes(7 * 60),
                to: Clock::from_minutes(9 * 60 + 30),
            },
            factor: 2.0,
            headway_min: 10.0,
            time_percent: 10.0,
            shift_min: 5.0,
        }
    }
}

impl Form {
    pub fn hours_in_use(&self) -> Option<Hours> {
        (self.page == Page::Frequency).then_some(self.hours)
    }

    pub fn use_hours(&mut self, hours: Hours) {
        self.page = Page::Frequency;
        self.hours = hours;
    }

    pub fn show(&mut self, ui: &mut Ui, state: &State, day: &Day, outbox: &mut Outbox) {
        chips(ui, &mut self.page, &PAGES);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            if self.page != Page::Extend && day.directions.len() > 1 {
                let each = day
                    .directions
                    .iter()
                    .enumerate()
                    .map(|(number, way)| (Some(number), format!("Toward {}", way.toward)));
                fields::choice(
                    ui,
                    "Direction",
                    &mut self.direction,
                    [(None, "Both".to_owned())].into_iter().chain(each),
                );
            }
            let change = match self.page {
                Page::Frequency => self.frequency(ui),
                Page::Speed => self.speed(ui),
                Page::Shift => self.shift(ui),
                Page::Extend => return extend(ui, state, day, outbox),
                Page::Close => {
                    let is_closed = either(ui, ["Close the route", "Reopen the route"]);
                    ui.label(aside("A closed route stays in the file, and out of every trip."));
                    is_closed.map(RouteChange::Closed)
                }
            };
            if let Some(change) = change {
                outbox.push(Message::Edit(Edit::ChangeRoute(day.member, self.direction, change)));
            }
        });
    }

    fn frequency(&mut self, ui: &mut Ui) -> Option<RouteChange> {
        fields::row(ui, "Between", |ui| {
            fields::clock(ui, "Change from", &mut self.hours.from);
            ui.label(aside("and"));
            fields::clock(ui, "Change until", &mut self.hours.to);
        });
        let by_factor = fields::row(ui, "As often, ×", |ui| {
            fields::number_within(ui, "Times as often", &mut self.factor, FACTORS, 0.02);
            ui.button("Multiply").clicked().then_some(Frequency::Times(self.factor))
        });
        let to_headway = fields::row(ui, "Or every, min", |ui| {
            fields::minutes_within(
                ui,
                "New headway in minutes",
                &mut self.headway_min,
                HEADWAYS_MIN,
                0.1,
            );
            ui.button("Set the headway")
                .clicked()
                .then_some(Frequency::Every { headway_min: self.headway_min })
        });
        ui.label(aside("Drag over the day to choose the hours."));
        by_factor.or(to_headway).map(|frequency| RouteChange::Frequency(self.hours, frequency))
    }

    fn speed(&mut self, ui: &mut Ui) -> Option<RouteChange> {
        fields::row(ui, "Riding time", |ui| {
            fields::percent_within(
                ui,
                "Change of riding time in percent",
                &mut self.time_percent,
                0.0..=89.0,
                0.2,
            );
            ui.label(aside("% less or more"));
        });
        let is_faster = either(ui, ["Make it faster", "Make it slower"]);
        ui.label(aside("All day. Each run starts when it did."));
        let share = self.time_percent / 100.0;
        Some(RouteChange::RidingTime(if is_faster? { 1.0 - share } else { 1.0 + share }))
    }

    fn shift(&mut self, ui: &mut Ui) -> Option<RouteChange> {
        fields::row(ui, "Minutes", |ui| {
            fields::minutes_within(
                ui,
                "Shift in minutes",
                &mut self.shift_min,
                0.0..=*SHIFTS_MIN.end(),
                0.1,
            )
        });
        let is_earlier = either(ui, ["Run earlier", "Run later"]);
        ui.label(aside("Moves every run, or every period of a headway."));
        Some(RouteChange::Shift {
            later_min: if is_earlier? { -self.shift_min } else { self.shift_min },
        })
    }
}

/// Two buttons. Says whether the one clicked is the first.
fn either(ui: &mut Ui, labels: [&str; 2]) -> Option<bool> {
    let [first, second] =
        ui.horizontal(|ui| labels.map(|label| ui.add(Button::new(label)).clicked())).inner;
    (first || second).then_some(first)
}

fn extend(ui: &mut Ui, state: &State, day: &Day, outbox: &mut Outbox) {
    for &terminus in &day.termini {
        let tool = Tool::Repoint(Handle::Terminus(day.member, terminus));
        let label = plain(format!("Extend beyond {}", state.network().station_name(terminus)));
        if chip(ui, state.tool == tool, label.text()).clicked() {
            outbox.push(Message::TakeTool(if state.tool == tool { Tool::Select } else { tool }));
        }
    }
    ui.label(aside(
        "Then click the new stop on the map. Both directions get it; its time and course are \
         estimates.",
    ));
}
