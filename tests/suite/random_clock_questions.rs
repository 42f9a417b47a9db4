//! The product against the naive search, on seeded random networks and questions that use the
//! clock.

use crate::agreement::{
    Interview, TRIPS, agreed, ensure, id, is, is_turn_to_vary, legs_of, most_rides, totals_differ,
};
use crate::naive::network::{DAY, Run, Service};
use crate::naive::{self, Network, Question, Ride, Timing, near};
use crate::program::{list, number};
use rayon::prelude::*;
use serde_json::Value;

const NETWORKS: u64 = 400;
const QUESTIONS_EACH: u64 = 12;

/// A question on which the two agreed.
struct Case {
    seed: u64,
    question: Question,
    json: Value,
    /// The names of the `RIDE_FEATURES` that its trips had.
    ridden: Vec<&'static str>,
}

/// Something that the questions must exercise, the fewest that must do so, and how to tell.
type AnswerFeature = (&'static str, usize, fn(&Question, &Value) -> bool);
type RideFeature = (&'static str, usize, fn(&Taken) -> bool);
/// Takes a rule out of force.
type Removal = fn(&mut Network, &mut Question);

const ANSWER_FEATURES: &[AnswerFeature] = &[
    ("a heuristic trip on the timetable", 500, |asked, json| {
        asked.timetable && !json["heuristic"].is_null()
    }),
    ("a change on the timetable", 250, |asked, json| asked.timetable && most_rides(json) > 1),
    ("two changes on the timetable", 10, |asked, json| asked.timetable && most_rides(json) > 2),
    ("no weight on time", 200, |asked, json| {
        asked.timetable && asked.weights[0] == 0.0 && rides(json)
    }),
    ("minutes to spare", 200, |_, json| {
        json["exact"]["early"].as_f64().is_some_and(|early| early > 0.0)
    }),
    ("an arrival by headways", 80, |asked, json| {
        !asked.timetable && asked.arrives_by && rides(json)
    }),
    ("a return on the timetable", 250, |asked, json| {
        asked.timetable && asked.return_at.is_some() && rides(json)
    }),
    ("a return by headways", 50, |asked, json| {
        !asked.timetable && asked.return_at.is_some() && rides(json)
    }),
    ("a return past midnight", 80, |asked, json| asked.return_at > Some(DAY) && rides(json)),
    ("a drive and back", 300, |_, json| !json["drive"]["back"].is_null()),
    ("a candidate and back", 120, |asked, json| {
        asked.return_at.is_some() && !json["heuristic"].is_null()
    }),
    ("a window going later", 80, |asked, json| !asked.arrives_by && has_mean(asked, json)),
    ("a window going earlier", 50, |asked, json| asked.arrives_by && has_mean(asked, json)),
    ("a window and a return", 30, |asked, json| asked.return_at.is_some() && has_mean(asked, json)),
    ("a way that fails within its window", 5, |asked, json| {
        asked.timetable
            && asked.window > 1
            && !json["exact"].is_null()
            && json["window"]["exact"].is_null()
    }),
];

/// A ride that a trip took: on which run, if its line lists it, and from which call to which.
struct Taken<'a> {
    ride: &'a Ride,
    runs: &'a [Run],
    run: Option<&'a Run>,
    on: usize,
    off: usize,
    arrives: f64,
}

const RIDE_FEATURES: &[RideFeature] = &[
    ("a listed run", 500, |taken| taken.run.is_some()),
    ("a run made from a headway", 500, |taken| taken.run.is_none()),
    ("a ride round a loop", 40, |taken| taken.ride.from == taken.ride.to),
    ("a ride past midnight", 150, |taken| taken.arrives > f64::from(DAY)),
    ("a dwell aboard", 100, |&Taken { run, on, off, .. }| {
        run.is_some_and(|run| (on + 1..off).any(|call| run.arrives[call] < run.departs[call]))
    }),
    ("a hop of no time", 200, |&Taken { run, on, off, .. }| {
        run.is_some_and(|run| (on..off).any(|call| run.departs[call] == run.arrives[call + 1]))
    }),
    ("a run that overtakes", 50, |&Taken { runs, run, off, .. }| {
        run.is_some_and(|run| {
            runs.iter().any(|slow| {
                slow.departs[0] < run.departs[0] && slow.arrives[off] > run.arrives[off]
            })
        })
    }),
];

/// Rules that leave no mark on a trip. Each is known to matter where a total changes without it.
const RULES: &[(&str, Removal)] = &[
    ("a margin", |_, question| question.margin = 0.0),
    ("the horizon", |_, question| question.horizon += 15.0),
    ("a banned transfer", |network, _| network.transfers.retain(|rule| rule.minutes.is_some())),
    ("a transfer's minutes", |network, _| network.transfers.retain(|rule| rule.minutes.is_none())),
    ("a ban on boarding", |network, _| {
        network.lines.iter_mut().for_each(|line| line.no_boarding.clear())
    }),
    ("a ban on alighting", |network, _| {
        network.lines.iter_mut().for_each(|line| line.no_alighting.clear())
    }),
    ("a lot's tariff", |network, _| lots(network).for_each(|lot| lot.tariff.clear())),
    ("a street's tariff", |network, _| {
        network.street_parking.iter_mut().for_each(|entry| entry.tariff.clear())
    }),
    ("a lot's hours", |network, _| lots(network).for_each(|lot| lot.open.clear())),
    ("an included ticket", |network, _| lots(network).for_each(|lot| lot.ticket = None)),
    ("a price by zone", |network, _| {
        network.tickets.iter_mut().for_each(|ticket| ticket.prices.clear())
    }),
    ("a single ticket", |network, _| {
        network.tickets.iter_mut().for_each(|ticket| ticket.single = false)
    }),
    ("a ticket that covers", |network, _| {
        network.tickets.iter_mut().for_each(|ticket| ticket.covers.clear())
    }),
];
const FEWEST_FOR_A_RULE: usize = 15;

#[test]
fn the_product_agrees_with_the_naive_search_on_the_clock() {
    let cases = agreed((0..NETWORKS).into_par_iter().map(ask_about).collect());
    let mut counts = Vec::new();
    for &(name, fewest, had) in ANSWER_FEATURES {
        counts.push((
            name,
            fewest,
            cases.iter().filter(|case| had(&case.question, &case.json)).count(),
        ));
    }
    for &(name, fewest, _) in RIDE_FEATURES {
        counts.push((
            name,
            fewest,
            cases.iter().filter(|case| case.ridden.contains(&name)).count(),
        ));
    }
    counts.par_extend(RULES.par_iter().map(|&(name, remove)| {
        let on_timetable = cases.iter().filter(|case| case.question.timetable && rides(&case.json));
        (
            name,
            FEWEST_FOR_A_RULE,
            on_timetable.filter(|case| changes(case, remove)).take(FEWEST_FOR_A_RULE).count(),
        )
    }));
    for (name, _, count) in &counts {
        println!("{count:5} questions had {name}");
    }
    for (name, fewest, count) in counts {
        assert!(count >= fewest, "only {count} questions had {name}, and {fewest} should");
    }
}

/// Puts a run of questions to one planner.
fn ask_about(seed: u64) -> Result<Vec<Case>, String> {
    let network = Network::random_with_clock(seed);
    let mut interview = Interview::new(seed, &network)?;
    let mut cases: Vec<Case> = Vec::new();
    for turn in 0..QUESTIONS_EACH {
        let question = match cases.last().filter(|_| is_turn_to_vary(turn)) {
            Some(last) => last.question.varied_with_clock(&network, seed, turn),
            None => Question::random_with_clock(&network, seed, turn),
        };
        let json = interview.ask(&question)?;
        let ridden = check_halves(&json, &network, &question)
            .map_err(|problem| interview.report(&problem))?;
        cases.push(Case { seed, question, json, ridden });
    }
    Ok(cases)
}

/// Checks the clock times of every trip, out and back, and names the features of their rides.
pub fn check_halves(
    json: &Value,
    network: &Network,
    question: &Question,
) -> Result<Vec<&'static str>, String> {
    let mut ridden = Vec::new();
    let trips =
        || TRIPS.into_iter().map(|key| (key, &json[key])).filter(|(_, trip)| !trip.is_null());
    for (key, trip) in trips() {
        ensure!(
            trip["back"].is_null() == question.return_at.is_none(),
            "{key}: `back` is {}",
            trip["back"]
        );
    }
    for (is_back, question) in
        [(false, question.clone())].into_iter().chain(question.back().map(|back| (true, back)))
    {
        let offered =
            if question.timetable { naive::rides_on_runs(network, &question) } else { Vec::new() };
        for (key, trip) in trips() {
            let (half, suffix) = if is_back { (&trip["back"], ".back") } else { (trip, "") };
            check_times(half, network, &question)
                .map_err(|problem| format!("{key}{suffix}: {problem}, in {half}"))?;
            for leg in legs_of(half, "ride").filter(|_| question.timetable) {
                let taken = offered.iter().find_map(|ride| taken(network, ride, leg));
                let taken = taken.ok_or_else(|| format!("{key}{suffix}: no run offers {leg}"))?;
                ridden.extend(
                    RIDE_FEATURES.iter().filter(|(_, _, had)| had(&taken)).map(|feature| feature.0),
                );
            }
        }
    }
    Ok(ridden)
}

fn check_times(half: &Value, network: &Network, question: &Question) -> Result<(), String> {
    // Headways promise no clock times.
    if !question.timetable && half["leaves"].is_null() {
        return Ok(());
    }
    let read =
        |of: &Value, key: &str| of[key].as_f64().ok_or_else(|| format!("`{key}` is missing"));
    let (leaves, arrives, early) =
        (read(half, "leaves")?, read(half, "arrives")?, read(half, "early")?);
    let (fixed, time) =
        (if question.arrives_by { arrives + early } else { leaves }, f64::from(question.time));
    ensure!(near(fixed, time), "the trip is fixed to {fixed}, not to {time}");
    let may_be_early =
        question.timetable && question.arrives_by && legs_of(half, "ride").count() > 0;
    ensure!(near(early, 0.0) || (may_be_early && early > 0.0), "`early` is {early}");

    let mut clock = leaves;
    // A leg from or to a position names a node near it.
    let mut node = if network.is_position(question.from) {
        half["legs"][0]["from"].clone()
    } else {
        Value::from(id(question.from))
    };
    for (index, leg) in list(&half["legs"]).iter().enumerate() {
        let (start, end) = (read(leg, "leaves")?, read(leg, "arrives")?);
        ensure!(leg["from"] == node, "leg {index} does not start at {node}");
        // A ride's time includes its wait.
        let is_in_order = near(start, clock)
            || (leg["kind"] == "ride" && start > clock && (start < end || near(start, end)));
        ensure!(is_in_order, "leg {index} leaves at {start}, after a leg that ends at {clock}");
        clock += number(&leg["time"]);
        node = leg["to"].clone();
        ensure!(near(end, clock), "leg {index} arrives at {end}, not at {clock}");
    }
    ensure!(near(arrives, clock), "the trip arrives at {arrives}, but its legs end at {clock}");
    let ends_there = network.is_position(question.to) || node == id(question.to);
    ensure!(ends_there, "the legs end at {node}");
    Ok(())
}

/// Nothing unless the leg is this ride.
fn taken<'a>(network: &'a Network, ride: &'a Ride, leg: &Value) -> Option<Taken<'a>> {
    let Timing::Run { line, on, off, departs, arrives } = ride.timing else { return None };
    let is_this = is(&leg["arrives"], arrives)
        && (leg["from"] == id(ride.from) && leg["to"] == id(ride.to))
        && leg["lines"][0] == format!("l{line}");
    let runs = if let Service::Runs(runs) = &network.lines[line].service { &runs[..] } else { &[] };
    let run = runs.iter().find(|run| run.departs[on] == departs && run.arrives[off] == arrives);
    is_this.then_some(Taken { ride, runs, run, on, off, arrives })
}

fn changes(case: &Case, remove: Removal) -> bool {
    let mut network = Network::random_with_clock(case.seed);
    let mut question = case.question.clone();
    remove(&mut network, &mut question);
    totals_differ(&case.json, &network, &question)
}

fn lots(network: &mut Network) -> impl Iterator<Item = &mut naive::network::Parking> {
    network.interchanges.iter_mut().flat_map(|site| &mut site.parking)
}

fn rides(json: &Value) -> bool {
    most_rides(json) > 0
}

fn has_mean(question: &Question, json: &Value) -> bool {
    question.timetable && question.window > 1 && !json["window"]["exact"].is_null()
}
