//! Lines, their runs, tickets and transfers.

use super::{Resolver, cost, points};
use crate::file::schema;
use crate::network::{Clock, Cost, Line, Run, Service, ServicePeriod, Ticket, Transfer, ZonePrice};

fn costs(list: Vec<schema::Cost>) -> Vec<Cost> {
    list.into_iter().map(cost).collect()
}

impl Resolver {
    pub(super) fn line(&mut self, line: schema::Line) -> Line {
        if line.headway.is_some() && line.service.is_some() {
            self.report("headway", "give `headway` or `service`, not both".to_owned());
        }
        if line.runs.is_some() && (line.headway.is_some() || line.service.is_some()) {
            self.report(
                "runs",
                "give `runs` in place of `headway` or `service`, not beside it".to_owned(),
            );
        }
        let runs = line.runs.map(|runs| self.runs(runs));
        let service = match (line.service, line.headway) {
            (Some(periods), _) => {
                Service::Periods(periods.into_iter().map(|period| self.period(period)).collect())
            }
            (None, Some(headway_min)) => Service::Every { headway_min },
            (None, None) => runs.map_or(Service::Continuous, Service::Runs),
        };
        Line {
            service,
            id: line.id,
            mode: self.mode_id("mode", &line.mode),
            stops: line.stops.iter().map(|id| self.node_id("stops", id)).collect(),
            hops: costs(line.hops),
            two_way: line.two_way,
            ticket: line.ticket.map(|id| self.ticket_id("ticket", &id)),
            profile: self.profile_id(line.profile),
            no_boarding: line.no_boarding,
            no_alighting: line.no_alighting,
            closed: line.closed,
            route: line.route,
            name: line.name,
            colour: line.colour.and_then(|text| self.parse("colour", &text)),
            shapes: line.shapes.into_iter().map(points).collect(),
        }
    }

    fn period(&mut self, period: schema::Window) -> ServicePeriod {
        ServicePeriod {
            from: self.clock("service", &period.from),
            to: self.clock("service", &period.to),
            headway_min: period.headway,
            hops: period.hops.map(costs),
        }
    }

    fn runs(&mut self, runs: Vec<schema::Run>) -> Vec<Run> {
        runs.into_iter().enumerate().map(|(index, run)| self.run(index, run)).collect()
    }

    fn run(&mut self, index: usize, run: schema::Run) -> Run {
        let known_problems = self.problems.len();
        if run.arrives.as_ref().is_some_and(Vec::is_empty) {
            let cause = "give a time for every stop, or leave it out".to_owned();
            self.report(&format!("runs[{index}].arrives"), cause);
        }
        let mut departs = self.run_times(index, "departs", &run.departs);
        let mut arrives = self.run_times(index, "arrives", &run.arrives.unwrap_or_default());
        if self.problems.len() > known_problems {
            // These stand-ins pass validation, so the run is not faulted twice.
            departs = vec![Clock(0); run.departs.len()];
            arrives = Vec::new();
        }
        Run { departs, arrives, headsign: run.headsign }
    }

    fn run_times(&mut self, run: usize, field: &str, texts: &[String]) -> Vec<Clock> {
        let mut times = Vec::with_capacity(texts.len());
        for (position, text) in texts.iter().enumerate() {
            match Clock::parse(text, Clock::LATEST) {
                Ok(time) => times.push(time),
                Err(cause) => self.report(&format!("runs[{run}].{field}[{position}]"), cause),
            }
        }
        times
    }

    pub(super) fn ticket(&mut self, ticket: schema::Ticket) -> Ticket {
        let zone_price = |schema::ZonePrice { from, to, price }| ZonePrice { from, to, price };
        Ticket {
            covers: ticket.covers.iter().map(|id| self.ticket_id("covers", id)).collect(),
            id: ticket.id,
            price: ticket.price,
            prices: ticket.prices.into_iter().map(zone_price).collect(),
            is_single: ticket.single,
        }
    }

    pub(super) fn transfer(&mut self, rule: schema::Transfer) -> Transfer {
        Transfer {
            from: self.node_id("from", &rule.from),
            to: self.node_id("to", &rule.to),
            least_min: rule.minutes,
            is_banned: rule.banned,
        }
    }
}
