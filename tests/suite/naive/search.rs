//! The answer to a question, by listing every trip worth a look.

use super::attributes::attributes;
use super::chains::{Journey, Transit};
use super::cost::{Cost, at_most};
use super::fees::{car_park, street_parking};
use super::network::{Mode, Network, PRIVATE_MODES};
use super::paths::{Walks, drives};
use super::question::Question;

#[derive(Clone, Copy, Debug)]
pub struct Trip {
    pub cost: Cost,
    /// The vehicle, and the node where it is left.
    pub parked: Option<(Mode, usize)>,
}

#[derive(Debug)]
pub struct Way {
    /// The key of its kind of trip.
    pub kind: &'static str,
    pub parked: Option<(Mode, usize)>,
    pub mean_total: f64,
}

#[derive(Debug)]
pub struct Candidate {
    pub mode: Mode,
    pub park: usize,
    pub alight: usize,
    pub cost: Cost,
    pub private: f64,
    /// One value for each of the trips that tie.
    pub interchange: Vec<f64>,
    pub walk: f64,
    pub back: Option<f64>,
}

/// Each kind of trip is a list to take the cheapest from, so that any winner of a tie can be
/// recognised.
#[derive(Default)]
pub struct Answer {
    pub heuristic: Vec<Trip>,
    pub exact: Vec<Trip>,
    pub drive: Vec<Trip>,
    pub transit: Vec<Trip>,
    pub walk: Vec<Trip>,
    /// Each interchange's node and its δ¹, δ² and δ³.
    pub attributes: Vec<(usize, [f64; 3])>,
    pub origin_set: Vec<(Mode, Vec<usize>)>,
    pub destination_set: Vec<usize>,
    pub candidates: Vec<Candidate>,
    /// Every way that has a trip at each minute of the window.
    pub ways: Vec<Way>,
}

/// One half of a trip. A way back that is not asked for costs nothing.
#[derive(Clone, Copy)]
struct Half {
    cost: Cost,
    /// Over the window, unless one of its minutes has no trip.
    mean_total: Option<f64>,
}

impl Half {
    const UNASKED: Self =
        Self { cost: Cost { time: 0.0, money: 0.0, discomfort: 0.0 }, mean_total: Some(0.0) };
}

pub fn answer(network: &Network, question: &Question) -> Answer {
    let walks = Walks::new(network);
    let question_back = question.back();
    let out = Transit::new(network, question, &walks);
    let back = question_back.as_ref().map(|question| Transit::new(network, question, &walks));

    let nodes = network.interchanges.iter().map(|site| site.node);
    let attributes: Vec<_> = nodes.zip(attributes(network, &walks, question.time)).collect();
    let last_walk = |from| walks.within(from, question.to, question.max_walk);
    let destination_set = first_k(question, &attributes, &[1], last_walk);
    let answer = Answer { attributes, destination_set, ..Answer::default() };

    let mut search = Search { network, question, walks: &walks, out, back, answer };
    if !question.must_park {
        search.walk();
        search.transit();
    }
    for mode in PRIVATE_MODES.into_iter().filter(|mode| !question.without.contains(mode)) {
        let drives = drives(network, question, mode, question.from);
        let to_lot = |node| car_park(network, question, mode, node).and(drives[node]);
        let origin_set = first_k(question, &search.answer.attributes, &[0, 2], to_lot);
        for (park, drive) in
            drives.iter().enumerate().filter_map(|(node, drive)| Some((node, (*drive)?)))
        {
            search.drive(mode, park, drive);
            search.park_and_ride(mode, park, drive, origin_set.contains(&park));
        }
        search.answer.origin_set.push((mode, origin_set));
    }
    search.answer
}

/// Each method lists the trips of one way, and gives nothing where there is none.
struct Search<'a> {
    network: &'a Network,
    question: &'a Question,
    walks: &'a Walks,
    out: Transit<'a>,
    back: Option<Transit<'a>>,
    answer: Answer,
}

impl Search<'_> {
    fn walk(&mut self) -> Option<()> {
        let (from, to) = (self.question.from, self.question.to);
        let out = self.steady(self.long_walk(from, to)?);
        let back = self.way_back(|_| Some(self.steady(self.long_walk(to, from)?)))?;
        self.keep("walk", None, out, back);
        Some(())
    }

    fn transit(&mut self) -> Option<()> {
        let Question { from, to, max_walk, .. } = *self.question;
        let between =
            |from, to| Journey { from: (from, max_walk), to: (to, max_walk), ..Journey::default() };
        let out = riding(&self.out, &between(from, to))?;
        let back = self.way_back(|back| riding(back, &between(to, from)))?;
        self.keep("transit", None, out, back);
        Some(())
    }

    fn drive(&mut self, mode: Mode, park: usize, drive: Cost) -> Option<()> {
        let (network, question) = (self.network, self.question);
        let in_lot = car_park(network, question, mode, park).map(|(_, cost)| cost);
        for parking in [street_parking(network, question, mode, park), in_lot].into_iter().flatten()
        {
            let out = self.steady(drive + parking + self.long_walk(park, question.to)?);
            let back = self.way_back(|back| {
                Some(self.steady(
                    self.long_walk(question.to, park)? + self.drive_home(back, mode, park)?,
                ))
            })?;
            self.keep("drive", Some((mode, park)), out, back);
        }
        Some(())
    }

    fn park_and_ride(
        &mut self,
        mode: Mode,
        park: usize,
        drive: Cost,
        is_in_origin_set: bool,
    ) -> Option<()> {
        let question = self.question;
        let (parking, parked) = car_park(self.network, question, mode, park)?;
        let (lot, destination) = ((park, question.change_walk), (question.to, question.max_walk));
        let journey = Journey {
            before: drive + parked,
            from: lot,
            to: destination,
            ticket: parking.ticket,
            boarding: &parking.boarding,
            after: Cost::default(),
        };
        let back = self.way_back(|back| {
            let after = self.drive_home(back, mode, park)?;
            riding(
                back,
                &Journey {
                    from: destination,
                    to: lot,
                    ticket: parking.ticket,
                    after,
                    ..Journey::default()
                },
            )
        })?;
        self.keep("exact", Some((mode, park)), riding(&self.out, &journey)?, back);
        if !is_in_origin_set {
            return Some(());
        }
        let total = |cost: Cost| cost.total(question.weights);
        for (alight, chain) in self.out.chains(&journey, 0) {
            if self.answer.destination_set.contains(&alight) {
                let cost = chain.cost + back.cost;
                self.answer.heuristic.push(Trip { cost, parked: Some((mode, park)) });
                self.answer.candidates.push(Candidate {
                    mode,
                    park,
                    alight,
                    cost,
                    private: total(drive),
                    interchange: chain
                        .lead_ins
                        .iter()
                        .map(|lead_in| lead_in - total(drive))
                        .collect(),
                    walk: total(self.long_walk(alight, question.to)?),
                    back: question.return_at.map(|_| total(back.cost)),
                });
            }
        }
        Some(())
    }

    fn keep(&mut self, kind: &'static str, parked: Option<(Mode, usize)>, out: Half, back: Half) {
        let Answer { exact, drive, transit, walk, ways, .. } = &mut self.answer;
        let trips = match kind {
            "exact" => exact,
            "drive" => drive,
            "transit" => transit,
            _ => walk,
        };
        trips.push(Trip { cost: out.cost + back.cost, parked });
        ways.extend(out.mean_total.zip(back.mean_total).map(|(out, back)| Way {
            kind,
            parked,
            mean_total: out + back,
        }));
    }

    fn way_back(&self, find: impl FnOnce(&Transit) -> Option<Half>) -> Option<Half> {
        self.back.as_ref().map_or(Some(Half::UNASKED), find)
    }

    /// With no ride, every minute of the window costs the same.
    fn steady(&self, cost: Cost) -> Half {
        Half { cost, mean_total: Some(cost.total(self.question.weights)) }
    }

    fn long_walk(&self, from: usize, to: usize) -> Option<Cost> {
        self.walks.within(from, to, self.question.max_walk)
    }

    fn drive_home(&self, back: &Transit, mode: Mode, park: usize) -> Option<Cost> {
        drives(self.network, back.question, mode, park)[self.question.from]
    }
}

/// The cheapest way to make a journey, whichever its last stop.
fn riding(transit: &Transit, journey: &Journey) -> Option<Half> {
    let Question { weights, timetable, window, .. } = *transit.question;
    let cheapest = |minute| {
        transit
            .chains(journey, minute)
            .into_values()
            .map(|chain| chain.cost)
            .min_by(|a, b| a.compare(*b, weights))
    };
    let cost = cheapest(0)?;
    let minutes = if timetable { window.max(1) } else { 1 };
    let others: Option<f64> =
        (1..minutes).map(|minute| Some(cheapest(minute)?.total(weights))).sum();
    Some(Half {
        cost,
        mean_total: others.map(|others| (cost.total(weights) + others) / f64::from(minutes)),
    })
}

/// Ω for one mode, or Δ. `checked` lists the attributes that this side looks at.
fn first_k(
    question: &Question,
    attributes: &[(usize, [f64; 3])],
    checked: &[usize],
    cost: impl Fn(usize) -> Option<Cost>,
) -> Vec<usize> {
    let checked = if question.screen_all { &[0, 1, 2] } else { checked };
    let passes = |values: &[f64; 3]| {
        checked.iter().all(|&attribute| {
            let (value, (min, max)) = (values[attribute], question.bounds[attribute]);
            min.is_none_or(|min| at_most(min, value)) && max.is_none_or(|max| at_most(value, max))
        })
    };
    let passing = attributes.iter().filter(|(_, values)| passes(values));
    let mut ranked: Vec<(usize, Cost)> =
        passing.filter_map(|&(node, _)| Some((node, cost(node)?))).collect();
    // The sort is stable, which leaves ties in the file's order.
    ranked.sort_by(|a, b| a.1.compare(b.1, question.weights));
    ranked.into_iter().map(|(node, _)| node).take(question.k.unwrap_or(usize::MAX)).collect()
}
