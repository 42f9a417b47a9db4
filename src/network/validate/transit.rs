//! The rules for lines, their runs, tickets and transfers.

use super::{Checker, MOST_RUNS_ON_A_LINE, MOST_STOPS_ON_A_LINE, check_amount};
use crate::network::{Clock, Cost, Line, ModeClass, Run, Service};

const SHORTEST_HEADWAY_MIN: f64 = 1e-6;

impl Checker<'_> {
    pub(super) fn lines(&mut self) {
        let lines = &self.network.lines;
        self.each("lines", lines, |this, line| {
            let stop_count = line.stops.len();
            this.mode("mode", line.mode, Some(ModeClass::Transit));
            this.require("stops", (2..=MOST_STOPS_ON_A_LINE).contains(&stop_count), || {
                format!("a line has from 2 to {MOST_STOPS_ON_A_LINE} stops, not {stop_count}")
            });
            this.nodes("stops", &line.stops);
            this.hops("hops", &line.hops, stop_count);
            this.ticket("ticket", line.ticket);
            this.profile(line.profile);
            for (field, positions) in
                [("no_boarding", &line.no_boarding), ("no_alighting", &line.no_alighting)]
            {
                for &position in positions {
                    this.require(field, position < stop_count, || {
                        format!(
                            "position {position} is past the last of {stop_count} stops; \
                             positions count from 0"
                        )
                    });
                }
            }
            this.require(
                "shapes",
                line.shapes.is_empty() || line.shapes.len() + 1 == stop_count,
                || {
                    format!(
                        "{} shapes for {stop_count} stops; give one for each hop",
                        line.shapes.len()
                    )
                },
            );
            line.shapes.iter().for_each(|shape| this.points("shapes", shape));
            this.service(line);
        });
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
        hops.iter().for_each(|&hop| self.cost(field, hop));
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
            ticket.covers.iter().for_each(|&covered| this.ticket("covers", Some(covered)));
            for (index, entry) in ticket
                .prices
                .iter()
                .enumerate()
                .filter(|(_, entry)| check_amount(entry.price).is_err())
            {
                this.check(&format!("prices[{index}].price"), check_amount(entry.price));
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
        if runs.len() > MOST_RUNS_ON_A_LINE {
            return self.check(
                "runs",
                Err(format!("more than the limit of {MOST_RUNS_ON_A_LINE} runs on a line")),
            );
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
    let lists = [("arrives", run.arrivals()), ("departs", &run.departs)];
    if let Some((field, times)) = lists.into_iter().rfind(|(_, times)| times.len() != stop_count) {
        return Err((
            field.to_owned(),
            format!("{stop_count} stops need {stop_count} times, not {}", times.len()),
        ));
    }
    let mut before = Clock(0);
    for (position, (field, times)) in
        (0..stop_count).flat_map(|position| lists.map(|list| (position, list)))
    {
        let (time, field) =
            (times[position], if run.arrives.is_empty() { "departs" } else { field });
        let cause = match time {
            _ if time < before => format!(
                "{time} comes after {before}, but times never fall along a run; past midnight \
                 write 24:10, not 00:10"
            ),
            _ if time > Clock::LATEST => format!("{time} is past {}", Clock::LATEST),
            _ => {
                before = time;
                continue;
            }
        };
        return Err((format!("{field}[{position}]"), cause));
    }
    Ok(())
}
