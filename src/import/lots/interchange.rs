//! A lot as a node, its links and its parking for each mode.

use crate::import::assumptions::{Assumed, Assumptions, LOCKING_MIN, MOTO_SHARE};
use crate::import::car_park::{CarPark, CarParkKind, Fee};
use crate::import::draft::Draft;
use crate::import::shapes::rounded;
use crate::import::tariff::{self, DAY_MIN, Rate};
use crate::import::travel::{self, BIKE, CAR, DROP_OFF, Joint, MOTO, WALK_M_PER_MIN};
use crate::network::fees::EstimatedFee;
use crate::network::{
    Cost, Interchange, Link, Means, ModeId, Node, NodeId, Parking, RoadClass, zone,
};

/// A lot with its way in by car, and its way out on foot.
pub struct Placed {
    pub lot: CarPark,
    pub entry: Joint,
    pub exit: Joint,
}

pub fn add(
    Draft { network, assumptions, .. }: &mut Draft,
    Placed { lot, entry, exit }: Placed,
    name: String,
) {
    let node = NodeId::new(network.nodes.len());
    network.nodes.push(Node::new(lot.id.clone(), Some(name), rounded(lot.at)));
    network.links.push(travel::footpath(assumptions, node, exit));
    let mut parking = Vec::new();
    if lot.kind <= CarParkKind::Proposed {
        let spaces = lot.spaces.unwrap_or(assumptions.value(Assumed::LotSpaces));
        let for_cars = motor_parking(assumptions, &lot, CAR, 1.0);
        parking.push(Parking { capacity: Some(spaces), ..for_cars });
        if lot.takes_motorcycles {
            parking.push(motor_parking(assumptions, &lot, MOTO, MOTO_SHARE));
        }
    }
    if lot.kind >= CarParkKind::Station {
        parking.push(Parking::new(BIKE, Cost::minutes(LOCKING_MIN)));
        network.links.push(wheeling(assumptions, node, exit));
        if entry.node != exit.node {
            network.links.push(wheeling(assumptions, node, entry));
        }
    }
    if lot.kind != CarParkKind::Stand {
        parking.push(Parking::new(DROP_OFF, Cost::ZERO));
        network.links.push(travel::driveway(assumptions, node, entry, true));
    }
    let is_proposed = lot.kind == CarParkKind::Proposed;
    network.interchanges.push(Interchange {
        parking,
        note: Some(note(&lot)),
        is_proposed,
        ..Interchange::new(node)
    });
}

/// A bicycle is pushed between the street and its stand.
fn wheeling(assumptions: &Assumptions, from: NodeId, to: Joint) -> Link {
    let cost = travel::timed(to.length_m / WALK_M_PER_MIN, assumptions.value(Assumed::Walk));
    Link {
        class: Some(RoadClass::Connector),
        ..Link::new(from, to.node, vec![(Means::Vehicle(BIKE), cost)], true)
    }
}

/// A fee that is an estimate is filled in when the zones are set.
fn motor_parking(assumptions: &Assumptions, lot: &CarPark, mode: ModeId, share: f64) -> Parking {
    let usual_fee = assumptions.value(Assumed::LotFee);
    let longest_stay_min = lot.terms.longest_stay_min;
    let mut fee = 0.0;
    let mut steps = Vec::new();
    let mut estimate = None;
    match &lot.terms.fee {
        Fee::Known(known) => fee = *known,
        Fee::Tariff(stated) => steps.clone_from(stated),
        Fee::FreeUpTo(free_min) => {
            let daily = Rate { price: usual_fee, period_min: DAY_MIN };
            steps = tariff::of_rates(&[daily], *free_min);
        }
        Fee::Charged => estimate = Some(usual_fee),
        Fee::Unstated => estimate = Some(0.0),
    }
    Parking {
        tariff: zone::limited(tariff::scaled(&steps, share), longest_stay_min),
        open: lot.terms.open.clone(),
        is_for_riders: lot.is_for_riders,
        estimated_fee: estimate
            .map(|price| EstimatedFee { price: price * share, longest_stay_min }),
        ..Parking::new(mode, Cost::new(assumptions.value(Assumed::LotTime), fee, 0.0) * share)
    }
}

fn note(lot: &CarPark) -> String {
    let is_fee_stated = matches!(lot.terms.fee, Fee::Known(_) | Fee::Tariff(_));
    let remark = match (lot.kind, is_fee_stated, lot.are_spaces_stated) {
        (CarParkKind::Proposed, ..) => ": no car park is known here. Estimated: fee and spaces",
        (CarParkKind::Station, ..) => ": bicycles and drop-offs are taken to be welcome",
        (CarParkKind::Stand, ..) | (_, true, true) => "",
        (_, true, false) => ". Estimated: spaces",
        (_, false, true) => ". Estimated: fee",
        (_, false, false) => ". Estimated: fee and spaces",
    };
    format!("{}{remark}.", lot.kind.label())
}
