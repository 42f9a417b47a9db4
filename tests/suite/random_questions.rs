//! The product against the naive search, on seeded random networks and questions.

use crate::naive::{self, Answer, Cost, Network, Question, Trip, near};
use crate::program::{list, number};
use parkride::Planner;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::collections::BTreeSet;

const NETWORKS: u64 = 600;
const QUESTIONS_EACH: u64 = 16;
const TRIPS: [&str; 5] = ["heuristic", "exact", "drive", "transit", "walk"];

/// Something that the questions must exercise, the fewest that must do so, and how to tell.
type Feature = (&'static str, usize, fn(&Question, &Value) -> bool);

const FEATURES: &[Feature] = &[
    ("a heuristic trip", 2000, |_, json| !json["heuristic"].is_null()),
    ("a gap above zero", 800, |_, json| json["gap_percent"].as_f64().is_some_and(|gap| gap > 1e-6)),
    ("only an exact trip", 1500, |_, json| json["heuristic"].is_null() && !json["exact"].is_null()),
    ("no trip", 500, |_, json| json["best"].is_null()),
    ("park and ride as best", 500, |_, json| json["best"] == "exact"),
    ("driving as best", 1000, |_, json| json["best"] == "drive"),
    ("transit as best", 1000, |_, json| json["best"] == "transit"),
    ("walking as best", 1000, |_, json| json["best"] == "walk"),
    ("no weight on time", 700, |question, json| question.weights[0] == 0.0 && !json["exact"].is_null()),
    ("a pooled ride", 500, |_, json| legs(json, "ride").any(|leg| list(&leg["lines"]).len() > 1)),
    ("a ride with no wait", 1000, |_, json| legs(json, "ride").any(|leg| number(&leg["wait"]) == 0.0)),
    ("a ride round a loop", 100, |_, json| legs(json, "ride").any(|leg| leg["from"] == leg["to"])),
    ("a change", 1000, |_, json| most_rides(json) > 1),
    ("two changes", 70, |_, json| most_rides(json) > 2),
    ("a ticket bought", 2500, |_, json| legs(json, "ride").any(|leg| !leg["ticket"].is_null())),
    ("a ticket with the parking", 1000, |_, json| legs(json, "park").any(|leg| !leg["ticket"].is_null())),
    ("street parking", 1000, |_, json| legs(json, "park").any(|leg| leg["in_street"] == true)),
    ("a queue", 2000, |_, json| legs(json, "park").any(|leg| number(&leg["queue"]) > 0.0)),
    ("a detour round a banned turn", 70, |_, json| legs(json, "drive").any(passes_a_node_twice)),
    ("an interchange that fails", 2500, |_, json| has_verdict(json, "fails")),
    ("an interchange beyond k", 900, |_, json| has_verdict(json, "beyond_k")),
];

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}

#[test]
fn the_product_agrees_with_the_naive_search() {
    let outcomes: Vec<_> = (0..NETWORKS).into_par_iter().map(ask_about).collect();
    let failures: Vec<&String> = outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    if let Some(shortest) = failures.iter().min_by_key(|failure| failure.len()) {
        panic!("{} of {NETWORKS} networks disagree. The smallest:\n{shortest}", failures.len());
    }

    let seen: Vec<&str> = outcomes.into_iter().flatten().flatten().collect();
    for &(feature, fewest, _) in FEATURES {
        let count = seen.iter().filter(|&&name| name == feature).count();
        println!("{count:5} questions had {feature}");
        assert!(count >= fewest, "only {count} questions had {feature}, and {fewest} should");
    }
}

/// Puts a run of questions to one planner, and names the features that each had.
fn ask_about(seed: u64) -> Result<Vec<&'static str>, String> {
    let (network, text) = (Network::random(seed), naive::random_network(seed));
    let mut planner = Planner::from_ron(&text).map_err(|error| format!("seed {seed}: {error}\n{text}"))?;
    let mut question = Question::random(seed, 0);
    let mut asked = Vec::new();
    let mut seen = Vec::new();
    for turn in 0..QUESTIONS_EACH {
        // A cache that overlooks a setting goes stale only when little else changes.
        let flags = if turn % 4 < 2 {
            question = Question::random(seed, turn);
            naive::random_flags(seed, turn)
        } else {
            question = question.varied(seed, turn);
            question.flags()
        };
        asked.push(format!("{flags:?}"));
        let report = |problem| format!("seed {seed}: {problem}\nat the last of\n{}\n{text}", asked.join("\n"));
        let json = route(&mut planner, &flags).map_err(report)?;
        compare(&json, &naive::answer(&network, &question), question.weights).map_err(report)?;
        seen.extend(FEATURES.iter().filter(|(_, _, had)| had(&question, &json)).map(|feature| feature.0));
    }
    Ok(seen)
}

fn route(planner: &mut Planner, flags: &[String]) -> Result<Value, String> {
    let answer = parkride::Question::from_flags(flags).and_then(|question| planner.route(&question));
    Ok(serde_json::from_str(&answer.map_err(|error| error.to_string())?.to_json()).unwrap())
}

fn compare(json: &Value, expected: &Answer, weights: [f64; 3]) -> Result<(), String> {
    compare_attributes(json, expected)?;
    compare_sets(json, expected)?;
    compare_candidates(json, expected, weights)?;

    let Answer { heuristic, exact, drive, transit, walk, .. } = expected;
    for (key, trips) in TRIPS.into_iter().zip([heuristic, exact, drive, transit, walk]) {
        compare_trip(&json[key], trips, weights).map_err(|problem| format!("{key}: {problem}"))?;
    }
    for (key, rival, trips) in [("recommended", "exact", heuristic), ("best", "heuristic", exact)] {
        ensure!(json[key] != rival, "{key} names {rival}");
        let trip = json[key].as_str().map_or(&Value::Null, |kind| &json[kind]);
        let choices = [trips, drive, transit, walk].map(Vec::as_slice).concat();
        compare_trip(trip, &choices, weights).map_err(|problem| format!("{key}: {problem}"))?;
    }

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
    for &(node, values) in &expected.attributes {
        let row = rows.iter().find(|row| row["node"] == id(node)).unwrap_or(&Value::Null);
        for (key, value) in ["connectivity", "accessibility", "expected_time"].into_iter().zip(values) {
            ensure!(is(&row[key], value), "the {key} of n{node} is {}, not {value}", row[key]);
        }
    }
    Ok(())
}

fn compare_sets(json: &Value, expected: &Answer) -> Result<(), String> {
    let ids = |nodes: &[usize]| json!(nodes.iter().copied().map(id).collect::<Vec<_>>());
    let origin = Value::Object(expected.origin_set.iter().map(|(mode, set)| (mode.to_string(), ids(set))).collect());
    for (key, set) in [("origin_set", origin), ("destination_set", ids(&expected.destination_set))] {
        ensure!(json[key] == set, "{key} is {}, not {set}", json[key]);
    }
    Ok(())
}

fn compare_candidates(json: &Value, expected: &Answer, weights: [f64; 3]) -> Result<(), String> {
    let rows = list(&json["candidates"]);
    for candidate in &expected.candidates {
        let (park, alight) = (id(candidate.park), id(candidate.alight));
        let row =
            rows.iter().find(|row| row["mode"] == candidate.mode && row["park"] == park && row["alight"] == alight);
        let row = row.ok_or_else(|| format!("{candidate:?} is missing"))?;
        let total = candidate.cost.total(weights);
        let agrees = is(&row["total"], total)
            && is(&row["private"], candidate.private)
            && is(&row["walk"], candidate.walk)
            && candidate.interchange.iter().any(|&interchange| {
                is(&row["interchange"], interchange)
                    && is(&row["transit"], total - candidate.private - interchange - candidate.walk)
            });
        ensure!(agrees, "{row} should be {candidate:?}, with a total of {total}");
    }
    ensure!(rows.len() == expected.candidates.len(), "{} should be {:?}", json["candidates"], expected.candidates);
    Ok(())
}

/// Trips that tie in total and time may differ in all else, so any one of them is right.
fn compare_trip(trip: &Value, choices: &[Trip], weights: [f64; 3]) -> Result<(), String> {
    let Some(least) = cheapest(choices, weights) else {
        ensure!(trip.is_null(), "there should be no trip, but there is {trip}");
        return Ok(());
    };
    let total = least.total(weights);
    ensure!(is(&trip["total"], total) && is(&trip["time"], least.time), "{trip} should cost {total}, as {least:?}");

    let mut winners = choices.iter().filter(|choice| choice.cost.compare(least, weights).is_eq());
    let parked = json!([trip["mode"], trip["park"]]);
    let parks_so = |choice: &Trip| parked == json!([choice.parked.map(|at| at.0), choice.parked.map(|at| id(at.1))]);
    ensure!(winners.any(parks_so), "no cheapest trip parks as {trip} does");

    ensure!(near(parts(trip).total(weights), total), "the parts of {trip} do not make its total");
    for part in ["time", "money", "discomfort"] {
        let sum = list(&trip["legs"]).iter().map(|leg| number(&leg[part])).sum();
        ensure!(is(&trip[part], sum), "the legs of {trip} do not add up in {part}");
    }
    Ok(())
}

fn cheapest(trips: &[Trip], weights: [f64; 3]) -> Option<Cost> {
    trips.iter().map(|trip| trip.cost).min_by(|a, b| a.compare(*b, weights))
}

fn parts(trip: &Value) -> Cost {
    Cost { time: number(&trip["time"]), money: number(&trip["money"]), discomfort: number(&trip["discomfort"]) }
}

fn is(value: &Value, expected: f64) -> bool {
    value.as_f64().is_some_and(|value| near(value, expected))
}

fn id(node: usize) -> String {
    format!("n{node}")
}

fn legs_of<'a>(trip: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    trip["legs"].as_array().into_iter().flatten().filter(move |leg| leg["kind"] == kind)
}

fn legs<'a>(json: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    TRIPS.into_iter().flat_map(move |key| legs_of(&json[key], kind))
}

fn most_rides(json: &Value) -> usize {
    TRIPS.into_iter().map(|key| legs_of(&json[key], "ride").count()).max().unwrap()
}

fn passes_a_node_twice(leg: &Value) -> bool {
    let nodes = list(&leg["nodes"]);
    nodes.iter().map(Value::as_str).collect::<BTreeSet<_>>().len() < nodes.len()
}

fn has_verdict(json: &Value, verdict: &str) -> bool {
    list(&json["interchanges"]).iter().any(|row| row["verdict"] == verdict)
}
