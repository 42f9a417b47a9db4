//! An answer as JSON. The keys are a contract: add, never rename.

pub mod study;

use crate::network::{Attribute, InterchangeId, Network, NodeId, Settings};
use crate::routing::obstacles::Obstacle;
use crate::routing::verdict::{Fate, Standing, Verdict};
use crate::routing::{
    Action, Answer, Candidate, Choice, DirectedLink, Explanation, Leg, MeanWay, Ride, Trip,
};
use crate::words::{self, itinerary, reasons};
use serde_json::{Map, Value, json};

/// `base` with the keys of `more` added.
pub fn merged(mut base: Value, more: Value) -> Value {
    if let (Value::Object(base), Value::Object(more)) = (&mut base, more) {
        base.extend(more);
    }
    base
}

pub fn answer(
    network: &Network,
    settings: &Settings,
    answer: &Answer,
    explanation: &Explanation,
) -> Value {
    let sites = |list: &[InterchangeId]| {
        list.iter().map(|&site| json!(network.site(site).id)).collect::<Value>()
    };
    let trips: Map<String, Value> = Choice::ALL
        .iter()
        .map(|&choice| {
            (choice.key().to_owned(), json!(answer.trip(choice).map(|found| trip(network, found))))
        })
        .collect();
    let origin_set: Map<String, Value> = answer
        .shortlists
        .origin
        .iter()
        .map(|(mode, list)| (network[*mode].id.clone(), sites(list)))
        .collect();
    let causes: Vec<String> = explanation
        .diagnosis
        .causes
        .iter()
        .map(|cause| reasons::cause(network, settings, cause))
        .collect();
    let remedies = explanation.diagnosis.remedies.iter().map(|remedy| {
        json!({
            "change": words::settings::change(network, settings, remedy),
            "flags": words::settings::flags(network, settings, remedy),
        })
    });
    let candidates = explanation.candidates.iter().map(|row| candidate(network, row));
    let verdicts = explanation.verdicts.iter().map(|judged| verdict(network, judged));
    let rest = json!({
        "from": settings.from.map(|spot| spot.id(network)),
        "to": settings.to.map(|spot| spot.id(network)),
        "recommended": answer.recommended().map(|(choice, _)| choice.key()),
        "best": answer.best().map(|(choice, _)| choice.key()),
        "gap_percent": answer.gap_percent(),
        "window": window(network, settings, answer),
        "reason": (!causes.is_empty()).then(|| causes.join(" ")),
        "remedies": remedies.collect::<Value>(),
        "origin_set": origin_set,
        "destination_set": sites(&answer.shortlists.destination),
        "candidates": candidates.collect::<Value>(),
        "interchanges": verdicts.collect::<Value>(),
    });
    merged(Value::Object(trips), rest)
}

fn window(network: &Network, settings: &Settings, answer: &Answer) -> Option<Value> {
    let ways = answer.window.as_ref()?;
    let way = |way: &MeanWay| {
        let [total, time, money, discomfort] = answer.scale.figures(way.mean.cost);
        json!({
            "total": total,
            "time": time,
            "money": money,
            "discomfort": discomfort,
            "mode": way.parked.map(|(mode, _)| &network[mode].id),
            "park": way.parked.map(|(_, node)| &network[node].id),
            "least": way.mean.least,
            "most": way.mean.most,
            "spread": way.mean.most - way.mean.least,
        })
    };
    let kinds = [Choice::Exact, Choice::Drive, Choice::Transit, Choice::Walk]
        .map(|choice| (choice.key(), ways.of(choice.kind()).map(way)));
    Some(merged(json!({ "minutes": settings.window_min }), kinds.into_iter().collect()))
}

pub fn trip(network: &Network, trip: &Trip) -> Value {
    let escort = trip.escort.map(
        |cost| json!({ "time": cost.time, "money": cost.money, "discomfort": cost.discomfort }),
    );
    // The whole trip's warnings cover its way back.
    let back =
        trip.back.as_ref().map(|back| merged(self::trip(network, back), json!({ "warnings": [] })));
    json!({
        "kind": trip.kind.key(),
        "total": trip.total,
        "time": trip.cost.time,
        "money": trip.cost.money,
        "discomfort": trip.cost.discomfort,
        "mode": trip.parked().map(|(mode, _)| &network[mode].id),
        "park": trip.parked().map(|(_, node)| &network[node].id),
        "pointless": trip.is_pointless,
        "leaves": trip.leaves_min,
        "arrives": trip.arrives_min,
        "early": trip.early_min,
        "escort": escort,
        "warnings": itinerary::warnings(network, trip),
        "back": back,
        "legs": trip.legs.iter().map(|part| leg(network, part)).collect::<Value>(),
    })
}

pub fn leg(network: &Network, leg: &Leg) -> Value {
    let specific = match &leg.action {
        Action::Drive { mode, path } => {
            let nodes = nodes_along(network, leg.from, path);
            json!({ "kind": "drive", "mode": network[*mode].id, "nodes": nodes })
        }
        Action::Walk { path } => {
            json!({ "kind": "walk", "nodes": nodes_along(network, leg.from, path) })
        }
        Action::Park { mode, interchange, queue_min, ticket } => json!({
            "kind": "park",
            "mode": network[*mode].id,
            "in_street": interchange.is_none(),
            "queue": queue_min,
            "ticket": ticket.map(|ticket| &network[ticket].id),
        }),
        Action::Ride(ride) => json!({
            "kind": "ride",
            "mode": network[ride.mode].id,
            "lines": line_ids(network, ride),
            "wait": ride.wait.time,
            "headsign": ride.headsign(network),
            "fare": ride.fare,
            "ticket": ride.bought.map(|ticket| &network[ticket].id),
        }),
    };
    let shared = json!({
        "from": network[leg.from].id,
        "to": network[leg.to].id,
        "leaves": leg.leaves_min,
        "arrives": leg.arrives_min,
        "time": leg.cost.time,
        "money": leg.cost.money,
        "discomfort": leg.cost.discomfort,
        "text": itinerary::instruction(network, leg).headline,
    });
    merged(specific, shared)
}

fn line_ids<'a>(network: &'a Network, ride: &Ride) -> Vec<&'a str> {
    ride.passages.iter().map(|passage| network[passage.line].id.as_str()).collect()
}

fn nodes_along<'a>(network: &'a Network, start: NodeId, path: &[DirectedLink]) -> Vec<&'a str> {
    let heads = path.iter().map(|step| step.head(network));
    std::iter::once(start).chain(heads).map(|node| network[node].id.as_str()).collect()
}

fn candidate(network: &Network, row: &Candidate) -> Value {
    let columns: Map<String, Value> = Candidate::COLUMN_KEYS
        .iter()
        .zip(row.columns)
        .map(|(key, value)| ((*key).to_owned(), value.into()))
        .collect();
    let pair = json!({
        "mode": network[row.mode].id,
        "park": network.site(row.park).id,
        "alight": network.site(row.alight).id,
        "total": row.total,
    });
    merged(merged(pair, Value::Object(columns)), json!({ "back": row.back }))
}

fn verdict(network: &Network, verdict: &Verdict) -> Value {
    let as_lot = verdict.as_lot.iter().map(|lot| {
        let reason = |obstacle| reasons::obstacle(network, verdict.interchange, lot.mode, obstacle);
        let totals = json!({
            "drive": lot.drive_total,
            "exact_total": lot.exact_total,
            "window_total": lot.mean_total,
            "obstacle": lot.obstacle.map(Obstacle::key),
            "reason": lot.obstacle.map(reason),
        });
        (network[lot.mode].id.clone(), merged(standing(&lot.standing), totals))
    });
    let walk = json!({ "walk": verdict.walk_total });
    json!({
        "node": network.site(verdict.interchange).id,
        "connectivity": verdict.attributes[Attribute::Connectivity as usize],
        "accessibility": verdict.attributes[Attribute::Accessibility as usize],
        "expected_time": verdict.attributes[Attribute::ExpectedTime as usize],
        "verdict": verdict.outcome.key(),
        "dearer_by": if let Fate::Dearer(by) = verdict.outcome { Some(by) } else { None },
        "reason": reasons::outcome(network, verdict),
        "origin": as_lot.collect::<Map<_, _>>(),
        "destination": merged(standing(&verdict.as_last_stop), walk),
    })
}

fn standing(standing: &Standing) -> Value {
    match standing {
        Standing::Shortlisted { rank } => json!({ "status": "in", "rank": rank }),
        Standing::BeyondK { rank } => json!({ "status": "beyond_k", "rank": rank }),
        Standing::Unreachable => json!({ "status": "unreachable" }),
        Standing::Fails(breaches) => {
            let each = breaches.iter().map(|breach| {
                json!({
                    "attribute": breach.attribute.key(),
                    "value": breach.value,
                    "bound": breach.bound,
                })
            });
            json!({ "status": "fails", "fails": each.collect::<Value>() })
        }
    }
}
