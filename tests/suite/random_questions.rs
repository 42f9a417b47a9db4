//! The product against the naive search, on seeded random networks and questions.

use crate::agreement::{Interview, agreed, is_turn_to_vary, legs, most_rides};
use crate::naive::{Network, Question};
use crate::program::{list, number};
use rayon::prelude::*;
use serde_json::Value;
use std::collections::BTreeSet;

const NETWORKS: u64 = 600;
const QUESTIONS_EACH: u64 = 16;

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
    ("no weight on time", 700, |question, json| {
        question.weights[0] == 0.0 && !json["exact"].is_null()
    }),
    ("a pooled ride", 500, |_, json| legs(json, "ride").any(|leg| list(&leg["lines"]).len() > 1)),
    ("a ride with no wait", 1000, |_, json| {
        legs(json, "ride").any(|leg| number(&leg["wait"]) == 0.0)
    }),
    ("a ride round a loop", 100, |_, json| legs(json, "ride").any(|leg| leg["from"] == leg["to"])),
    ("a change", 1000, |_, json| most_rides(json) > 1),
    ("two changes", 70, |_, json| most_rides(json) > 2),
    ("a ticket bought", 2500, |_, json| legs(json, "ride").any(|leg| !leg["ticket"].is_null())),
    ("a ticket with the parking", 1000, |_, json| {
        legs(json, "park").any(|leg| !leg["ticket"].is_null())
    }),
    ("street parking", 1000, |_, json| legs(json, "park").any(|leg| leg["in_street"] == true)),
    ("a queue", 2000, |_, json| legs(json, "park").any(|leg| number(&leg["queue"]) > 0.0)),
    ("a detour round a banned turn", 70, |_, json| legs(json, "drive").any(passes_a_node_twice)),
    ("an interchange that fails", 2500, |_, json| has_verdict(json, "fails")),
    ("an interchange beyond k", 900, |_, json| has_verdict(json, "beyond_k")),
];

#[test]
fn the_product_agrees_with_the_naive_search() {
    let outcomes: Vec<_> = (0..NETWORKS).into_par_iter().map(ask_about).collect();
    let seen = agreed(outcomes);
    for &(feature, fewest, _) in FEATURES {
        let count = seen.iter().filter(|&&name| name == feature).count();
        println!("{count:5} questions had {feature}");
        assert!(count >= fewest, "only {count} questions had {feature}, and {fewest} should");
    }
}

/// Puts a run of questions to one planner, and names the features that each had.
fn ask_about(seed: u64) -> Result<Vec<&'static str>, String> {
    let network = Network::random(seed);
    let mut interview = Interview::new(seed, &network)?;
    let mut question = Question::random(&network, seed, 0);
    let mut seen = Vec::new();
    for turn in 0..QUESTIONS_EACH {
        question = if is_turn_to_vary(turn) {
            question.varied(&network, seed, turn)
        } else {
            Question::random(&network, seed, turn)
        };
        let json = interview.ask(&question)?;
        seen.extend(
            FEATURES.iter().filter(|(_, _, had)| had(&question, &json)).map(|feature| feature.0),
        );
    }
    Ok(seen)
}

fn passes_a_node_twice(leg: &Value) -> bool {
    let nodes = list(&leg["nodes"]);
    nodes.iter().map(Value::as_str).collect::<BTreeSet<_>>().len() < nodes.len()
}

fn has_verdict(json: &Value, verdict: &str) -> bool {
    list(&json["interchanges"]).iter().any(|row| row["verdict"] == verdict)
}
