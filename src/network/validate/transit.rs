//! The rules for lines, their runs, tickets and transfers.

use super::{Checker, MOST_RUNS_ON_A_LINE, MOST_STOPS_ON_A_LINE, check_amount};
use crate::network::{Clock, Cost, Line, ModeClass, Run, Service};

const SHORTEST_HEADWAY_MIN: f64 = 1e-6;

impl Checker<'_> {
    pub(super) fn lines(&mut self) {
        self.each("lines", &self.network.lines, Self::line);
    }

    fn line(&mut self, line: &Line) {
        let stop_count = line.stops.len();
        self.mode("mode", line.mode, Some(ModeClass::Transit));
        self.require("stops", (2..=MOST_STOPS_ON_A_LINE).contains(&stop_count), || {
            format!("a line has from 2 to {MOST_STOPS_ON_A_LINE} stops, not {stop_count}")
        });
        self.nodes("stops", &line.stops);
        self.hops("hops", &line.hops, stop_count);
        self.ticket("ticket", line.ticket);
        self.profile(line.profile);
        self.positions("no_boarding", &line.no_boarding, stop_count);
        self.positions("no_alighting", &line.no_alighting, stop_count);
        let shape_count = line.shapes.len();
        self.require("shapes", shape_count == 0 || shape_count + 1 == stop_count, || {
            format!("{shape_count} shapes for {stop_count} stops; give one for each hop")
        });
        for shape in &line.shapes {
            self.points("shapes", shape);
        }
        self.service(line);
    }

    fn positions(&mut self, field: &str, positions: &[usize], stop_count: usize) {
        for &position in positions {
            self.require(field, position < stop_count, || {
                format!(
                    "position {position} is past the last of {stop_count} stops; \
                     positions count from 0"
                )
            });
        }
    }

    fn service(&mut self, line: &Line) {
        let stop_count = line.stops.len();
        match &line.service {
            Service::Runs(runs) => self.runs(line, runs),
            Service::Continuous => {}
            Service::Every { headway_min } => self.headway("headway", *headway_min),
            Service::Periods(periods) => {
                for (index, period) in periods.iter().enumerate() {
                    self.clock("service", period.from.max(period.to));
                    self.headway(&format!("service[{index}].headway"), period.headway_min);
                    if let Some(hops) = &period.hops {
                        self.hops(&format!("service[{index}].hops"), hops, stop_count);
                    }
                }
            }
        }
    }

    fn hops(&mut self, field: &str, hops: &[Cost], stop_count: usize) {
        let needed = stop_count.saturating_sub(1);
        self.require(field, hops.len() == needed, || {
            format!("{stop_count} stops need {needed} hops, not {}", hops.len())
        });
        for &hop in hops {
            self.cost(field, hop);
        }
    }

    fn headway(&mut self, field: &str, headway_min: f64) {
        self.check(field, check_amount(headway_min));
        self.require(field, !(0.0..SHORTEST_HEADWAY_MIN).contains(&headway_min), || {
            "the headway is zero; give one above 0, or none for a line with no wait".to_owned()
        });
    }

    pub(super) fn fares_and_transfers(&mut self) {
        self.each("tickets", &self.network.tickets, |this, ticket| {
            this.check("price", check_amount(ticket.price));
            for &covered in &ticket.covers {
                this.ticket("covers", Some(covered));
            }
            for (index, entry) in ticket.prices.iter().enumerate() {
                if let Err(cause) = check_amount(entry.price) {
                    this.check(&format!("prices[{index}].price"), Err(cause));
                }
            }
        });
        self.each("transfers", &self.network.transfers, |this, rule| {
            this.nodes("from", &[rule.from]);
            this.nodes("to", &[rule.to]);
            this.check("minutes", check_amount(rule.least_min));
        });
    }

    fn runs(&mut self, line: &Line, runs: &[Run]) {
        self.require("two_way", !line.two_way, || {
            "a line with runs is one-way; give the other direction a line of its own".to_owned()
        });
        self.require("profile", line.profile.is_none(), || {
            "a line with runs has no profile; its runs give its times".to_owned()
        });
        self.limit("runs", runs.len(), MOST_RUNS_ON_A_LINE, "runs on a line");
        if runs.len() > MOST_RUNS_ON_A_LINE {
            return;
        }
        for (index, run) in runs.iter().enumerate() {
            if let Err((field, cause)) = check_run(run, line.stops.len()) {
                self.check(&format!("runs[{index}].{field}"), Err(cause));
            }
        }
    }
}

/// The first fault, with the field that has it.
fn check_run(run: &Run, stop_count: usize) -> Result<(), (String, String)> {
    let departures = ("departs", &run.departs[..]);
    let arrivals = if run.arrives.is_empty() { departures } else { ("arrives", &run.arrives[..]) };
    for (field, times) in [departures, arrivals] {
        if times.len() != stop_count {
            let cause = format!("{stop_count} stops need {stop_count} times, not {}", times.len());
            return Err((field.to_owned(), cause));
        }
    }
    let mut before = Clock(0);
    for position in 0..stop_count {
        for (field, times) in [arrivals, departures] {
            let time = times[position];
            check_time(time, before).map_err(|cause| (format!("{field}[{position}]"), cause))?;
            before = time;
        }
    }
    Ok(())
}

fn check_time(time: Clock, before: Clock) -> Result<(), String> {
    if time < before {
        Err(format!(
            "{time} comes after {before}, but times never fall along a run; past midnight write \
             24:10, not 00:10"
        ))
    } else if time > Clock::LATEST {
        Err(format!("{time} is past {}", Clock::LATEST))
    } else {
        Ok(())
    }
}
