//! The product against the naive search, on seeded random street maps: with positions, drop-offs,
//! modes that ignore profiles, no-through roads, lots for riders only and proposed sites.

use crate::agreement::{Interview, agreed, is_turn_to_vary, totals_differ};
use crate::naive::network::{DROP_OFF, Interchange, LinkKind};
use crate::naive::{Network, Question};
use crate::random_clock_questions::check_halves;
use rayon::prelude::*;
use serde_json::Value;

const NETWORKS: u64 = 300;
const QUESTIONS_EACH: u64 = 8;
/// How many questions must exercise each of `FEATURES` and `RULES`.
const FEWEST: usize = 15;

/// A question on which the two agreed.
struct Case {
    seed: u64,
    question: Question,
    json: Value,
    /// The names of the `FEATURES` that its best trip had.
    features: Vec<&'static str>,
}

/// The best trip of an answer.
struct Winner<'a> {
    network: &'a Network,
    question: &'a Question,
    trip: &'a Value,
}

impl Winner<'_> {
    fn starts_at_a_position(&self) -> bool {
        self.network.is_position(self.question.from)
    }

    fn ends_at_a_position(&self) -> bool {
        self.network.is_position(self.question.to)
    }

    fn is(&self, kind: &str) -> bool {
        self.trip["kind"] == kind
    }

    fn is_drop_off(&self) -> bool {
        self.trip["mode"] == DROP_OFF
    }

    fn returns(&self) -> bool {
        self.question.return_at.is_some()
    }

    /// Where it parks to ride.
    fn site(&self) -> Option<&Interchange> {
        let mut sites = self.network.interchanges.iter().filter(|_| self.is("park_and_ride"));
        sites.find(|site| self.trip["park"] == self.network.name_of(site.node))
    }
}

/// Something that best trips must have, and how to tell.
type Feature = (&'static str, fn(&Winner) -> bool);

const FEATURES: &[Feature] = &[
    ("a drop-off at a stop", |best| best.is_drop_off() && best.is("park_and_ride")),
    ("a drop-off on the timetable", |best| best.is_drop_off() && best.question.timetable),
    ("a drop-off and a return", |best| best.is_drop_off() && best.returns()),
    ("a drop-off from a position", |best| best.is_drop_off() && best.starts_at_a_position()),
    ("a ride from a proposed site", |best| best.site().is_some_and(|site| site.proposed)),
    ("a ride from a lot for riders", |best| {
        let mut lots = best.site().into_iter().flat_map(|site| &site.parking);
        lots.any(|lot| lot.riders_only && best.trip["mode"] == lot.mode)
    }),
    ("park and ride from a position", |best| {
        best.starts_at_a_position() && best.is("park_and_ride")
    }),
    ("a drive to a position", |best| best.ends_at_a_position() && best.is("drive")),
    ("transit from a position", |best| best.starts_at_a_position() && best.is("transit")),
    ("transit to a position", |best| best.ends_at_a_position() && best.is("transit")),
    ("a return to a position", |best| best.starts_at_a_position() && best.returns()),
    ("a walk between two positions", |best| {
        let is_apart = best.question.from != best.question.to;
        is_apart && best.starts_at_a_position() && best.ends_at_a_position() && best.is("walk")
    }),
];

/// A rule, and how to take it out of force.
type Rule = (&'static str, fn(&mut Network));

/// Rules that leave no mark on a trip. Each is known to matter where a total changes without it.
const RULES: &[Rule] = &[
    ("a mode that ignores profiles", |network| {
        for vehicle in &mut network.vehicles {
            vehicle.ignores_profiles = false;
        }
    }),
    ("a no-through road", |network| {
        for link in &mut network.links {
            link.no_through.clear();
        }
    }),
    ("a road that is not joined", |network| {
        for link in &mut network.links {
            link.kind = LinkKind::Street;
        }
    }),
    ("a lot that refuses walkers", |network| {
        for lot in network.interchanges.iter_mut().flat_map(|site| &mut site.parking) {
            lot.riders_only = false;
        }
    }),
    ("a site that is left out", |network| {
        for site in &mut network.interchanges {
            site.proposed = false;
        }
    }),
];

#[test]
fn the_product_agrees_with_the_naive_search_on_street_maps() {
    let cases = agreed((0..NETWORKS).into_par_iter().map(ask_about).collect());
    let mut counts = Vec::new();
    for &(name, _) in FEATURES {
        counts.push((name, cases.iter().filter(|case| case.features.contains(&name)).count()));
    }
    for &(name, remove) in RULES {
        let matters = |case: &&Case| {
            let mut network = Network::random_street_map(case.seed);
            remove(&mut network);
            totals_differ(&case.json, &network, &case.question)
        };
        counts.push((name, cases.iter().filter(matters).take(FEWEST).count()));
    }
    for (name, count) in &counts {
        println!("{count:5} questions had {name}");
    }
    for (name, count) in counts {
        assert!(count >= FEWEST, "only {count} questions had {name}, and {FEWEST} should");
    }
}

/// Puts a run of questions to one planner.
fn ask_about(seed: u64) -> Result<Vec<Case>, String> {
    let network = Network::random_street_map(seed);
    let mut interview = Interview::new(seed, &network)?;
    let mut cases: Vec<Case> = Vec::new();
    for turn in 0..QUESTIONS_EACH {
        let question = match cases.last().filter(|_| is_turn_to_vary(turn)) {
            Some(last) => last.question.varied_on_street_map(&network, seed, turn),
            None => Question::random_on_street_map(&network, seed, turn),
        };
        let json = interview.ask(&question)?;
        check_halves(&json, &network, &question).map_err(|problem| interview.report(&problem))?;
        let mut features = Vec::new();
        if let Some(key) = json["best"].as_str() {
            let best = Winner { network: &network, question: &question, trip: &json[key] };
            features.extend(FEATURES.iter().filter(|(_, had)| had(&best)).map(|&(name, _)| name));
        }
        cases.push(Case { seed, question, json, features });
    }
    Ok(cases)
}
