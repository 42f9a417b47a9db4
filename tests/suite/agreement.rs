//! Whether an answer's JSON says what the naive search does.

use crate::naive::{self, Answer, Cost, Kind, Network, Parked, Question, Trip, Way, near};
use crate::program::{list, number};
use parkride::Planner;
use serde_json::{Value, json};

pub const TRIPS: [&str; 5] = ["heuristic", "exact", "drive", "transit", "walk"];

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}
pub(crate) use ensure;

/// What every network's questions showed, once none of them disagrees.
pub fn agreed<T>(outcomes: Vec<Result<Vec<T>, String>>) -> Vec<T> {
    let failures: Vec<&String> =
        outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    if let Some(shortest) = failures.iter().min_by_key(|failure| failure.len()) {
        for headline in failures.iter().take(12).filter_map(|failure| failure.lines().next()) {
            println!("{headline:.200}");
        }
        panic!(
            "{} of {} networks disagree. The smallest:\n{shortest}",
            failures.len(),
            outcomes.len()
        );
    }
    outcomes.into_iter().flatten().flatten().collect()
}

fn route(planner: &mut Planner, flags: &[String]) -> Result<Value, String> {
    let answer =
        parkride::Question::from_flags(flags).and_then(|question| planner.route(&question));
    Ok(serde_json::from_str(&answer.map_err(|error| error.to_string())?.to_json()).unwrap())
}

/// A planner for one network, which reports a problem with all that it takes to repeat it.
pub struct Interview<'a> {
    seed: u64,
    network: &'a Network,
    planner: Planner,
    asked: Vec<String>,
}

impl<'a> Interview<'a> {
    pub fn new(seed: u64, network: &'a Network) -> Result<Self, String> {
        let text = network.to_ron();
        let planner =
            Planner::from_ron(&text).map_err(|error| format!("seed {seed}: {error}\n{text}"))?;
        Ok(Self { seed, network, planner, asked: Vec::new() })
    }

    /// The product's answer, if the naive search agrees with it.
    pub fn ask(&mut self, question: &Question) -> Result<Value, String> {
        let flags = question.flags(self.network);
        let words = flags.iter().map(|word| if word.is_empty() { "''" } else { word });
        self.asked.push(words.collect::<Vec<_>>().join(" "));
        let json = route(&mut self.planner, &flags).map_err(|problem| self.report(&problem))?;
        compare(&json, &naive::answer(self.network, question), question)
            .map_err(|problem| self.report(&problem))?;
        Ok(json)
    }

    pub fn report(&self, problem: &str) -> String {
        let asked = self.asked.join("\n");
        format!("seed {}: {problem}\nat the last of\n{asked}\n{}", self.seed, self.network.to_ron())
    }
}

/// A cache that overlooks a setting goes stale only when little else changes. So two questions in
/// four are the one before, varied in one setting.
pub fn is_turn_to_vary(turn: u64) -> bool {
    turn % 4 >= 2
}

/// Whether the naive search finds other totals for this network and question than `json` has.
pub fn totals_differ(json: &Value, network: &Network, question: &Question) -> bool {
    // The same horizon's bound, without the work of a window.
    let horizon = question.horizon + f64::from(question.window);
    let answer = naive::answer(network, &Question { horizon, window: 0, ..question.clone() });
    answer.trips().into_iter().any(|(key, trips)| match cheapest(trips, question.weights) {
        Some(least) => !is(&json[key]["total"], least.total(question.weights)),
        None => !json[key].is_null(),
    })
}

fn compare(json: &Value, expected: &Answer, question: &Question) -> Result<(), String> {
    let weights = question.weights;
    compare_attributes(json, expected)?;
    compare_sets(json, expected)?;

    let Answer { heuristic, exact, drive, transit, walk, .. } = expected;
    for (key, trips) in expected.trips() {
        compare_trip(&json[key], trips, weights).map_err(|problem| format!("{key}: {problem}"))?;
    }
    for (key, rival, trips) in [("recommended", "exact", heuristic), ("best", "heuristic", exact)] {
        ensure!(json[key] != rival, "{key} names {rival}");
        let trip = json[key].as_str().map_or(&Value::Null, |kind| &json[kind]);
        let choices = [trips, drive, transit, walk].map(Vec::as_slice).concat();
        compare_trip(trip, &choices, weights).map_err(|problem| format!("{key}: {problem}"))?;
    }

    compare_candidates(json, expected, weights)?;
    compare_window(&json["window"], &expected.ways, question)?;

    let gap = &json["gap_percent"];
    match [heuristic, exact].map(|trips| cheapest(trips, weights).map(|cost| cost.total(weights))) {
        // The model gives no percentage of nothing.
        [Some(_), Some(least)] if near(least, 0.0) => {}
        [Some(found), Some(least)] => {
            let percent = 100.0 * (found - least) / least;
            ensure!(is(gap, percent), "the gap is {gap}, not {percent}");
        }
        _ => {
            ensure!(gap.is_null(), "the gap is {gap}, with no trip to measure");
        }
    }
    Ok(())
}

fn compare_attributes(json: &Value, expected: &Answer) -> Result<(), String> {
    let rows = list(&json["interchanges"]);
    ensure!(rows.len() == expected.attributes.len(), "{} interchanges are listed", rows.len());
    for attributes in &expected.attributes {
        let node = attributes.node;
        let row = rows.iter().find(|row| row["node"] == id(node)).unwrap_or(&Value::Null);
        for (key, value) in
            ["connectivity", "accessibility", "expected_time"].into_iter().zip(attributes.values)
        {
            ensure!(is(&row[key], value), "the {key} of n{node} is {}, not {value}", row[key]);
        }
    }
    Ok(())
}

fn compare_sets(json: &Value, expected: &Answer) -> Result<(), String> {
    let ids = |nodes: &[usize]| json!(nodes.iter().copied().map(id).collect::<Vec<_>>());
    let origin = Value::Object(
        expected.origin_set.iter().map(|(mode, set)| (mode.to_string(), ids(set))).collect(),
    );
    for (key, set) in [("origin_set", origin), ("destination_set", ids(&expected.destination_set))]
    {
        ensure!(json[key] == set, "{key} is {}, not {set}", json[key]);
    }
    Ok(())
}

fn compare_candidates(json: &Value, expected: &Answer, weights: [f64; 3]) -> Result<(), String> {
    let rows = list(&json["candidates"]);
    for candidate in &expected.candidates {
        let (park, alight) = (id(candidate.park), id(candidate.alight));
        let row = rows.iter().find(|row| {
            row["mode"] == candidate.mode && row["park"] == park && row["alight"] == alight
        });
        let row = row.ok_or_else(|| format!("{candidate:?} is missing"))?;
        let total = candidate.cost.total(weights);
        let back = candidate.back.unwrap_or(0.0);
        let agrees = is(&row["total"], total)
            && is(&row["private"], candidate.private)
            && is(&row["walk"], candidate.walk)
            && (is(&row["back"], back) || (candidate.back.is_none() && row["back"].is_null()))
            && candidate.interchange.iter().any(|&interchange| {
                is(&row["interchange"], interchange)
                    && is(
                        &row["transit"],
                        total - candidate.private - interchange - candidate.walk - back,
                    )
            });
        ensure!(agrees, "{row} should be {candidate:?}, with a total of {total}");
    }
    ensure!(
        rows.len() == expected.candidates.len(),
        "{} should be {:?}",
        json["candidates"],
        expected.candidates
    );
    Ok(())
}

fn compare_window(window: &Value, ways: &[Way], question: &Question) -> Result<(), String> {
    ensure!(
        question.window > 0 || window.is_null(),
        "no window was asked for, but there is {window}"
    );
    // With headways a window changes nothing, so it may be left out.
    if question.window == 0 || (!question.timetable && window.is_null()) {
        return Ok(());
    }
    for kind in Kind::ALL {
        let key = kind.key();
        let found = &window[key];
        let ways = ways.iter().filter(|way| way.kind == kind);
        let Some(least) = ways.clone().min_by(|a, b| a.mean_total.total_cmp(&b.mean_total)) else {
            ensure!(found.is_null(), "window.{key} should be null, but is {found}");
            continue;
        };
        let mut winners = ways.filter(|way| near(way.mean_total, least.mean_total));
        let agrees =
            is(&found["total"], least.mean_total) && winners.any(|way| parks_at(found, way.parked));
        ensure!(agrees, "window.{key} should be {least:?}, but is {found}");
    }
    Ok(())
}

/// Trips that tie in total and time may differ in all else, so any one of them is right.
fn compare_trip(trip: &Value, choices: &[Trip], weights: [f64; 3]) -> Result<(), String> {
    let Some(least) = cheapest(choices, weights) else {
        ensure!(trip.is_null(), "there should be no trip, but there is {trip}");
        return Ok(());
    };
    let total = least.total(weights);
    for (key, figure) in [("total", total), ("time", least.time)] {
        ensure!(
            is(&trip[key], figure),
            "the {key} is {}, not {figure} as in {least:?}: {trip}",
            trip[key]
        );
    }

    let mut winners = choices.iter().filter(|choice| choice.cost.compare(least, weights).is_eq());
    ensure!(
        winners.any(|choice| parks_at(trip, choice.parked)),
        "no cheapest trip parks as {trip} does"
    );

    check_sums(trip, weights)
}

fn check_sums(trip: &Value, weights: [f64; 3]) -> Result<(), String> {
    ensure!(
        is(&trip["total"], parts(trip).total(weights)),
        "the parts of {trip} do not make its total"
    );
    let back = &trip["back"];
    for (part, early) in [("time", trip["early"].as_f64()), ("money", None), ("discomfort", None)] {
        let of_legs: f64 = list(&trip["legs"]).iter().map(|leg| number(&leg[part])).sum();
        let beside_legs = [early, trip["escort"][part].as_f64(), back[part].as_f64()];
        let sum = of_legs + beside_legs.into_iter().flatten().sum::<f64>();
        ensure!(is(&trip[part], sum), "the legs add up to {sum} in {part}, in {trip}");
    }
    if back.is_null() { Ok(()) } else { check_sums(back, weights) }
}

fn parks_at(trip: &Value, parked: Option<Parked>) -> bool {
    trip["mode"] == json!(parked.map(|at| at.mode))
        && trip["park"] == json!(parked.map(|at| id(at.node)))
}

fn cheapest(trips: &[Trip], weights: [f64; 3]) -> Option<Cost> {
    trips.iter().map(|trip| trip.cost).min_by(|a, b| a.compare(*b, weights))
}

fn parts(trip: &Value) -> Cost {
    Cost {
        time: number(&trip["time"]),
        money: number(&trip["money"]),
        discomfort: number(&trip["discomfort"]),
    }
}

pub fn is(value: &Value, expected: f64) -> bool {
    value.as_f64().is_some_and(|value| near(value, expected))
}

pub fn id(node: usize) -> String {
    format!("n{node}")
}

pub fn legs_of<'a>(trip: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    trip["legs"].as_array().into_iter().flatten().filter(move |leg| leg["kind"] == kind)
}

pub fn legs<'a>(json: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    TRIPS.into_iter().flat_map(move |key| legs_of(&json[key], kind))
}

pub fn most_rides(json: &Value) -> usize {
    TRIPS.into_iter().map(|key| legs_of(&json[key], "ride").count()).max().unwrap()
}
