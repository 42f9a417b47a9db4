//! The answer to a question, by listing every trip worth a look.

use super::answer::{Answer, Candidate, Kind, Parked, Trip, Way};
use super::attributes::{ACCESSIBILITY, CONNECTIVITY, EXPECTED_TIME, attributes};
use super::chains::{Journey, Transit, WalkEnd};
use super::cost::{Cost, at_most};
use super::drives::Drives;
use super::fees::{lot_at, street_parking};
use super::network::{Network, Vehicle};
use super::question::Question;
use super::walks::Walks;

pub fn answer(network: &Network, question: &Question) -> Answer {
    let walks = Walks::new(network);
    let question_back = question.back();
    let mut search = Search {
        network,
        question,
        walks: &walks,
        out: Transit::new(network, question, &walks),
        back: question_back.as_ref().map(|question| Transit::new(network, question, &walks)),
        answer: Answer::default(),
    };
    search.answer.attributes = attributes(network, &walks, question.time);
    search.answer.destination_set =
        search.first_k(&[ACCESSIBILITY], |node| search.long_walk(node, question.to));
    if !question.must_park {
        search.list_walk();
        search.list_transit();
    }
    for &vehicle in &network.vehicles {
        if !question.without.contains(&vehicle.mode) {
            search.list_trips_by(vehicle);
        }
    }
    search.answer
}

/// One half of a trip.
#[derive(Clone, Copy)]
struct Half {
    cost: Cost,
    /// Over the window, unless one of its minutes has no trip.
    mean_total: Option<f64>,
}

/// All the driving of a trip that leaves its vehicle at one node.
#[derive(Clone, Copy)]
struct Driving {
    parked: Parked,
    out: Cost,
    /// With a drop-off, the driver's way home. It takes none of the traveller's time.
    escort: Cost,
    /// The drive home, and any driver's way to fetch the traveller. Zero without a return, and
    /// nothing if there is no road.
    back: Option<Cost>,
}

/// Each `list_` method adds the trips of one way to the answer, and stops early if there is none.
struct Search<'a> {
    network: &'a Network,
    question: &'a Question,
    walks: &'a Walks,
    out: Transit<'a>,
    back: Option<Transit<'a>>,
    answer: Answer,
}

impl Search<'_> {
    fn list_walk(&mut self) -> Option<()> {
        let Question { from, to, .. } = *self.question;
        let out = self.steady(self.long_walk(from, to)?);
        let back = self.way_back(|_| Some(self.steady(self.long_walk(to, from)?)))?;
        self.keep(Kind::Walk, None, out, back);
        Some(())
    }

    fn list_transit(&mut self) -> Option<()> {
        let origin = WalkEnd { end: self.question.from, limit_min: self.question.max_walk };
        let destination = WalkEnd { end: self.question.to, limit_min: self.question.max_walk };
        let out = riding(&self.out, &Journey::between(origin, destination))?;
        let back = self.way_back(|back| riding(back, &Journey::between(destination, origin)))?;
        self.keep(Kind::Transit, None, out, back);
        Some(())
    }

    fn list_trips_by(&mut self, vehicle: Vehicle) {
        let drivings = self.drivings(vehicle);
        let drive_to_lot = |node: usize| {
            let driving = drivings.iter().find(|driving| driving.parked.node == node)?;
            lot_at(self.network, self.question, driving.parked).map(|_| driving.out)
        };
        let origin_set = self.first_k(&[CONNECTIVITY, EXPECTED_TIME], drive_to_lot);
        for driving in drivings {
            self.list_drive(driving);
            self.list_park_and_ride(driving, origin_set.contains(&driving.parked.node));
        }
        self.answer.origin_set.push((vehicle.mode, origin_set));
    }

    /// For each node with parking that the vehicle can reach, and that any driver can get home from.
    fn drivings(&self, vehicle: Vehicle) -> Vec<Driving> {
        let Self { network, question, .. } = *self;
        let home = question.from;
        let is_drop_off = vehicle.drop_off_by.is_some();
        let drives_out = Drives::new(network, question, vehicle);
        let drives_back =
            self.back.as_ref().map(|back| Drives::new(network, back.question, vehicle));
        let escort = |drives: &Drives, from, to| {
            if is_drop_off { drives.between(from, to) } else { Some(Cost::ZERO) }
        };

        let from_home = drives_out.to_every_end(home);
        let driving_to = |node: usize| {
            let parked = Parked { mode: vehicle.mode, node };
            let out = from_home[node]?;
            let has_parking = lot_at(network, question, parked).is_some()
                || street_parking(network, question, parked).is_some();
            if !has_parking {
                return None;
            }
            let back = drives_back.as_ref().map_or(Some(Cost::ZERO), |drives| {
                Some(drives.between(node, home)? + escort(drives, home, node)?)
            });
            Some(Driving { parked, out, escort: escort(&drives_out, node, home)?, back })
        };
        (0..network.nodes).filter_map(driving_to).collect()
    }

    fn list_drive(&mut self, driving: Driving) -> Option<()> {
        let Self { network, question, .. } = *self;
        let parked = driving.parked;
        let walk = self.long_walk(parked.node, question.to)?;
        let back = self.way_back(|_| {
            Some(self.steady(self.long_walk(question.to, parked.node)? + driving.back?))
        })?;
        let in_lot = lot_at(network, question, parked).filter(|lot| !lot.terms.riders_only);
        let in_street = street_parking(network, question, parked);
        for parking in [in_street, in_lot.map(|lot| lot.cost)].into_iter().flatten() {
            let out = self.steady(driving.out + driving.escort + parking + walk);
            self.keep(Kind::Drive, Some(parked), out, back);
        }
        Some(())
    }

    fn list_park_and_ride(&mut self, driving: Driving, is_in_origin_set: bool) -> Option<()> {
        let question = self.question;
        let lot = lot_at(self.network, question, driving.parked)?;
        let at_lot = WalkEnd { end: driving.parked.node, limit_min: question.change_walk };
        let destination = WalkEnd { end: question.to, limit_min: question.max_walk };
        let journey = Journey {
            before: driving.out + lot.cost,
            ticket: lot.terms.ticket,
            boarding: &lot.terms.boarding,
            off_the_clock: driving.escort,
            ..Journey::between(at_lot, destination)
        };
        let back = self.way_back(|back| {
            let journey_back = Journey {
                ticket: lot.terms.ticket,
                off_the_clock: driving.back?,
                ..Journey::between(destination, at_lot)
            };
            riding(back, &journey_back)
        })?;
        self.keep(Kind::ParkAndRide, Some(driving.parked), riding(&self.out, &journey)?, back);
        if is_in_origin_set {
            self.list_candidates(driving, &journey, back.cost);
        }
        Some(())
    }

    /// Those that pair one member of Ω with each member of Δ.
    fn list_candidates(&mut self, driving: Driving, journey: &Journey, back: Cost) {
        let question = self.question;
        let total = |cost: Cost| cost.total(question.weights);
        for (alight, chain) in self.out.chains(journey, 0) {
            if !self.answer.destination_set.contains(&alight) {
                continue;
            }
            let cost = chain.cost + back;
            let last_walk = self.long_walk(alight, question.to).expect("Δ is within a walk");
            let interchange = chain.lead_ins.iter().map(|lead_in| lead_in - total(driving.out));
            self.answer.heuristic.push(Trip { cost, parked: Some(driving.parked) });
            self.answer.candidates.push(Candidate {
                mode: driving.parked.mode,
                park: driving.parked.node,
                alight,
                cost,
                private: total(driving.out + driving.escort),
                interchange: interchange.collect(),
                walk: total(last_walk),
                back: question.return_at.map(|_| total(back)),
            });
        }
    }

    fn keep(&mut self, kind: Kind, parked: Option<Parked>, out: Half, back: Half) {
        let trips = match kind {
            Kind::ParkAndRide => &mut self.answer.exact,
            Kind::Drive => &mut self.answer.drive,
            Kind::Transit => &mut self.answer.transit,
            Kind::Walk => &mut self.answer.walk,
        };
        trips.push(Trip { cost: out.cost + back.cost, parked });
        if let (Some(out), Some(back)) = (out.mean_total, back.mean_total) {
            self.answer.ways.push(Way { kind, parked, mean_total: out + back });
        }
    }

    /// A way back that is not asked for costs nothing.
    fn way_back(&self, find: impl FnOnce(&Transit) -> Option<Half>) -> Option<Half> {
        self.back.as_ref().map_or(Some(self.steady(Cost::ZERO)), find)
    }

    /// With no ride, every minute of the window costs the same.
    fn steady(&self, cost: Cost) -> Half {
        Half { cost, mean_total: Some(cost.total(self.question.weights)) }
    }

    fn long_walk(&self, from: usize, to: usize) -> Option<Cost> {
        self.walks.within(from, to, self.question.max_walk)
    }

    /// Ω for one mode, or Δ. `checked` lists the attributes that this side looks at.
    fn first_k(&self, checked: &[usize], cost_of: impl Fn(usize) -> Option<Cost>) -> Vec<usize> {
        let question = self.question;
        let checked = if question.screen_all {
            &[CONNECTIVITY, ACCESSIBILITY, EXPECTED_TIME]
        } else {
            checked
        };
        let mut ranked = Vec::new();
        for (site, attributes) in self.network.interchanges.iter().zip(&self.answer.attributes) {
            let passes = |&attribute: &usize| {
                let value = attributes.values[attribute];
                let (min, max) = question.bounds[attribute];
                min.is_none_or(|min| at_most(min, value))
                    && max.is_none_or(|max| at_most(value, max))
            };
            if question.counts(site)
                && checked.iter().all(passes)
                && let Some(cost) = cost_of(site.node)
            {
                ranked.push((site.node, cost));
            }
        }
        // The sort is stable, which leaves ties in the file's order.
        ranked.sort_by(|(_, a), (_, b)| a.compare(*b, question.weights));
        ranked.into_iter().map(|(node, _)| node).take(question.k.unwrap_or(usize::MAX)).collect()
    }
}

/// The cheapest way to make a journey, whichever its last stop.
fn riding(transit: &Transit, journey: &Journey) -> Option<Half> {
    let Question { weights, timetable, window, .. } = *transit.question;
    let cheapest = |minute| {
        let costs = transit.chains(journey, minute).into_values().map(|chain| chain.cost);
        costs.min_by(|a, b| a.compare(*b, weights))
    };
    let cost = cheapest(0)?;
    let minutes = if timetable { window.max(1) } else { 1 };
    let later_totals: Option<f64> =
        (1..minutes).map(|minute| Some(cheapest(minute)?.total(weights))).sum();
    let mean_total = later_totals.map(|later| (cost.total(weights) + later) / f64::from(minutes));
    Some(Half { cost, mean_total })
}
