//! The naive search against the valley's known answers, so that it can be trusted with the clock.

use crate::known_answers::holds;
use crate::naive::network::*;
use crate::naive::{self, Answer, BUILT_IN, Cost, Parked, Question, Trip};
use crate::program::{example, list};
use serde_json::{Value, json};

const NAMES: [&str; 7] = ["home", "halt", "mill", "ring", "central", "forecourt", "office"];

#[test]
fn the_naive_search_gives_the_valleys_answers() {
    let cases = std::fs::read_to_string(example("valley-answers.jsonl")).unwrap();
    assert_eq!(cases.lines().count(), 14);
    for line in cases.lines() {
        let mut case: Value = serde_json::from_str(line).unwrap();
        let question = question(list(&case["flags"]));
        let answer = as_json(&naive::answer(&valley(), &question), question.weights);
        if question.weights == [1.0, 0.0, 0.0] {
            // Equally quick trips tie, and the model does not say whose discomfort is shown.
            case["answer"]["transit"].as_object_mut().unwrap().remove("discomfort");
        }
        for (key, expected) in case["answer"].as_object().unwrap() {
            assert!(
                holds(&answer[key], expected),
                "{}: {key} is {}, not {expected}",
                case["flags"],
                answer[key]
            );
        }
    }
}

fn question(flags: &[Value]) -> Question {
    let weights = [0.3, 0.6, 0.1];
    let mut question = Question {
        from: at("home"),
        to: at("office"),
        weights,
        timetable: true,
        margin: 2.0,
        ..BUILT_IN
    };
    for pair in flags.chunks(2) {
        let value = pair[1].as_str().unwrap();
        match pair[0].as_str().unwrap() {
            "--depart" => question.time = clock(value),
            "--arrive" => (question.time, question.arrives_by) = (clock(value), true),
            "--return" => question.return_at = Some(clock(value)),
            "--weights" => question.weights = serde_json::from_str(&format!("[{value}]")).unwrap(),
            "--margin" => question.margin = value.parse().unwrap(),
            "--stay" => question.stay = value.parse().unwrap(),
            "--window" => question.window = value.parse().unwrap(),
            "--horizon" => question.horizon = value.parse().unwrap(),
            "--k" => question.k = value.parse().ok(),
            "--max-changes" => question.max_changes = value.parse().unwrap(),
            other => panic!("{other} is not read here"),
        }
    }
    question
}

fn as_json(answer: &Answer, weights: [f64; 3]) -> Value {
    let names = |nodes: &[usize]| nodes.iter().map(|&node| NAMES[node]).collect::<Vec<_>>();
    let way = |total: f64, parked: Option<Parked>| {
        let park = parked.map(|at| NAMES[at.node]);
        json!({"total": total, "mode": parked.map(|at| at.mode), "park": park})
    };
    let candidates = answer.candidates.iter().map(|row| {
        json!({
            "mode": row.mode,
            "park": NAMES[row.park],
            "alight": NAMES[row.alight],
            "total": row.cost.total(weights),
        })
    });
    let mut json = json!({
        "origin_set": {"car": names(&answer.origin_set[0].1)},
        "destination_set": names(&answer.destination_set),
        "candidates": candidates.collect::<Vec<_>>(),
    });
    let mut winners = Vec::new();
    for (kind, trips) in answer.trips() {
        let ways = answer.ways.iter().filter(|way| way.kind.key() == kind);
        let cheapest = ways.min_by(|a, b| a.mean_total.total_cmp(&b.mean_total));
        json["window"][kind] =
            json!(cheapest.map(|cheapest| way(cheapest.mean_total, cheapest.parked)));
        if let Some(&Trip { cost, parked }) =
            trips.iter().min_by(|a, b| a.cost.compare(b.cost, weights))
        {
            json[kind] = way(cost.total(weights), parked);
            for (part, amount) in
                [("time", cost.time), ("money", cost.money), ("discomfort", cost.discomfort)]
            {
                json[kind][part] = json!(amount);
            }
            winners.push((kind, cost));
        }
    }
    for (key, rival) in [("recommended", "exact"), ("best", "heuristic")] {
        let winner = winners
            .iter()
            .filter(|(kind, _)| *kind != rival)
            .min_by(|a, b| a.1.compare(b.1, weights));
        json[key] = json!(winner.map(|(kind, _)| kind));
    }
    json
}

/// `valley.ron`, with the metro standing for its train.
fn valley() -> Network {
    let (rail, town, rush) = (Some(0), Some(1), Some(0));
    let link = |mode, from, to, cost, profile| Link {
        from: at(from),
        to: at(to),
        costs: vec![(mode, cost)],
        two_way: true,
        profile,
        ..Link::default()
    };
    let road = |from, to, time, profile, money| {
        link("car", from, to, Cost { time, money, discomfort: 0.0 }, profile)
    };
    let path = |from, to, time| {
        link("walk", from, to, Cost { time, money: 0.0, discomfort: time / 2.0 }, None)
    };
    let line = |stops: &[&str], minutes: &[f64], service| Line {
        mode: "metro",
        stops: stops.iter().copied().map(at).collect(),
        hops: minutes
            .iter()
            .map(|&time| Cost { time, money: 0.0, discomfort: time * 0.15 })
            .collect(),
        two_way: false,
        ticket: rail,
        profile: None,
        no_boarding: Vec::new(),
        no_alighting: Vec::new(),
        service,
    };
    let by_day = Service::Windows(vec![Window {
        from: clock("06:00"),
        to: clock("20:00"),
        headway: 15.0,
        hops: None,
    }]);
    let bus = line(&["ring", "forecourt", "office"], &[14.0, 4.0], by_day);
    let lot = |time, money| Parking {
        mode: "car",
        cost: Cost { time, money, discomfort: 0.0 },
        ..Parking::default()
    };
    let site = |node, parking| Interchange {
        node: at(node),
        parking,
        queue: None,
        profile: None,
        given: [Some(0.5), Some(0.5), None],
        proposed: false,
    };
    let rush_points =
        [("06:00", 1.0), ("08:00", 1.8), ("10:00", 1.0), ("17:30", 1.5), ("20:00", 1.0)];
    let prices = [('C', 'A', 5.2), ('B', 'A', 3.1), ('C', 'B', 2.4)];
    let prices = prices
        .into_iter()
        .flat_map(|(from, to, price)| [(from, to, price), (to, from, price)])
        .collect();
    Network {
        vehicles: vec![Vehicle::plain("car")],
        nodes: NAMES.len(),
        zones: [None].into_iter().chain("CBAAAA".chars().map(Some)).collect(),
        profiles: vec![rush_points.map(|(time, factor)| (clock(time), factor)).to_vec()],
        links: vec![
            road("home", "halt", 4.0, None, 0.4),
            road("home", "mill", 13.0, None, 1.3),
            road("mill", "ring", 9.0, rush, 0.9),
            road("ring", "office", 11.0, rush, 0.7),
            path("home", "halt", 14.0),
            path("central", "forecourt", 2.0),
            path("central", "office", 12.0),
            path("forecourt", "office", 11.0),
        ],
        tickets: vec![
            Ticket { price: 3.0, covers: vec![1], prices, single: false },
            Ticket { price: 1.5, single: true, ..Ticket::default() },
        ],
        lines: vec![
            line(
                &["halt", "mill", "central"],
                &[9.0, 17.0],
                runs(&["07:12", "08:12", "09:12"], &[0, 9, 28], &[0, 11, 28]),
            ),
            line(&["mill", "central"], &[10.0], runs(&["07:56", "08:26"], &[0, 10], &[0, 10])),
            line(
                &["central", "mill", "halt"],
                &[17.0, 9.0],
                runs(&["17:20", "17:50"], &[0, 17, 27], &[0, 18, 27]),
            ),
            line(&["central", "mill"], &[17.0], runs(&["20:00", "24:15"], &[0, 17], &[0, 17])),
            Line { mode: "bus", two_way: true, ticket: town, profile: rush, ..bus },
        ],
        transfers: vec![Transfer { from: at("central"), to: at("forecourt"), minutes: Some(5.0) }],
        interchanges: vec![
            site("halt", vec![lot(1.0, 0.0)]),
            site(
                "mill",
                vec![Parking { tariff: vec![(240.0, 1.0), (1440.0, 2.5)], ..lot(2.0, 0.0) }],
            ),
            site(
                "ring",
                vec![Parking {
                    ticket: town,
                    open: vec![(clock("06:30"), clock("19:00"))],
                    ..lot(3.0, 4.0)
                }],
            ),
            site("central", Vec::new()),
            site("office", Vec::new()),
        ],
        street_parking: vec![StreetParking {
            mode: "car",
            cost: Cost::minutes(8.0),
            nodes: Some(vec![at("office")]),
            tariff: vec![(120.0, 4.0), (600.0, 18.0)],
        }],
        change: Cost { discomfort: 3.0, ..Cost::default() },
        wait_discomfort: 0.5,
        ..Network::default()
    }
}

/// From each run's start, and the minutes after it at each stop.
fn runs(starts: &[&str], arrives: &[Clock], departs: &[Clock]) -> Service {
    let times = |start, minutes: &[Clock]| {
        minutes.iter().map(|after| f64::from(clock(start) + after)).collect()
    };
    let run = |&start| Run { arrives: times(start, arrives), departs: times(start, departs) };
    Service::Runs(starts.iter().map(run).collect())
}

fn at(name: &str) -> usize {
    NAMES.iter().position(|&node| node == name).unwrap()
}

fn clock(text: &str) -> Clock {
    text.split(':').fold(0, |minutes, part| minutes * 60 + part.parse::<Clock>().unwrap())
}
