//! Small random networks that use every part of the model.

use super::cost::Cost;
use super::dice::Dice;
use super::network::*;

/// What the parts of one network have to agree on.
pub struct Town {
    pub nodes: usize,
    pub profiles: usize,
    pub tickets: usize,
    /// Amounts are multiples of one over this. Whole numbers tie often, and tenths tie only after
    /// rounding.
    pub steps: usize,
}

impl Network {
    /// One of format 1, with 6 to 14 nodes.
    pub fn random(seed: u64) -> Self {
        let dice = &mut Dice::new(seed, 0);
        let town = Town {
            nodes: dice.between(6, 14),
            profiles: dice.between(1, 2),
            tickets: dice.between(1, 4),
            steps: dice.pick(&[1, 1, 2, 10]),
        };
        Self::random_in(&town, dice)
    }

    pub fn random_in(town: &Town, dice: &mut Dice) -> Self {
        let links = dice.several(town.nodes * 3 / 2, town.nodes * 3, |dice| town.link(dice));
        let mut lines = Vec::new();
        for _ in 0..dice.between(3, 9) {
            lines.push(town.line(dice, &lines));
        }
        let mut sites = dice.shuffled(0..town.nodes);
        sites.truncate(dice.between(3, town.nodes.min(9)));
        Self {
            format: 1,
            vehicles: PRIVATE_MODES.map(Vehicle::plain).to_vec(),
            nodes: town.nodes,
            map: None,
            zones: vec![None; town.nodes],
            transfers: Vec::new(),
            profiles: (0..town.profiles).map(|_| profile(dice)).collect(),
            banned_turns: banned_turns(dice, &links),
            links,
            tickets: (0..town.tickets).map(|ticket| town.ticket(dice, ticket)).collect(),
            lines,
            interchanges: sites.into_iter().map(|node| town.interchange(dice, node)).collect(),
            street_parking: dice.several(0, 3, |dice| town.street_parking(dice)),
            change: dice.maybe(0.6, |dice| town.cost(dice, 2)).unwrap_or_default(),
            wait_discomfort: dice.pick(&[0.0, 0.5, 1.0]),
            attributes_at: dice.maybe(0.4, |dice| dice.pick(&CLOCKS)),
            attributes_walk: dice.maybe(0.4, |dice| dice.pick(&[0.0, 2.0, 8.0])),
        }
    }
}

impl Town {
    pub fn amount(&self, dice: &mut Dice, most: usize) -> f64 {
        if dice.chance(0.08) {
            0.0
        } else {
            dice.between(1, most * self.steps) as f64 / self.steps as f64
        }
    }

    fn cost(&self, dice: &mut Dice, most_minutes: usize) -> Cost {
        Cost {
            time: self.amount(dice, most_minutes),
            money: dice.maybe(0.5, |dice| self.amount(dice, 2)).unwrap_or(0.0),
            discomfort: dice.maybe(0.6, |dice| self.amount(dice, 4)).unwrap_or(0.0),
        }
    }

    fn any_profile(&self, dice: &mut Dice) -> Option<usize> {
        dice.maybe(0.3, |dice| dice.below(self.profiles))
    }

    fn link(&self, dice: &mut Dice) -> Link {
        let from = dice.below(self.nodes);
        let modes: &[Mode] = dice.pick(&[
            &["car", "moto"][..],
            &["car", "moto", "walk"],
            &["car", "walk"],
            &["car"],
            &["moto"],
            &["walk"],
            &["walk"],
        ]);
        Link {
            from,
            to: dice.other_than(from, self.nodes),
            costs: modes.iter().map(|&mode| (mode, self.cost(dice, 9))).collect(),
            two_way: dice.chance(0.6),
            profile: self.any_profile(dice),
            ..Link::default()
        }
    }

    fn ticket(&self, dice: &mut Dice, ticket: usize) -> Ticket {
        let others = (0..self.tickets).filter(|&other| other != ticket);
        Ticket {
            price: self.amount(dice, 4),
            covers: dice.subset(0.3, others),
            ..Ticket::default()
        }
    }

    fn line(&self, dice: &mut Dice, earlier: &[Line]) -> Line {
        let mut mode = dice.pick(&TRANSIT_MODES);
        let mut ticket = dice.maybe(0.75, |dice| dice.below(self.tickets));
        let mut stops = dice.shuffled(0..self.nodes);
        stops.truncate(dice.between(2, 5));
        if !earlier.is_empty() && dice.chance(0.45) {
            // Lines seldom pool by luck. A few copies keep their own mode or ticket, and must not
            // pool.
            let model = &earlier[dice.below(earlier.len())];
            stops.clone_from(&model.stops);
            if stops.len() > 2 && dice.chance(0.4) {
                stops.remove(dice.below(stops.len()));
                stops.dedup();
            }
            if stops.len() < 2 {
                stops.clone_from(&model.stops);
            }
            mode = if dice.chance(0.9) { model.mode } else { mode };
            ticket = if dice.chance(0.9) { model.ticket } else { ticket };
        } else if dice.chance(0.3) {
            let again = dice.pick(&stops[..stops.len() - 1]);
            stops.push(again);
            stops.extend(dice.maybe(0.5, |dice| dice.other_than(again, self.nodes)));
        }
        Line {
            mode,
            ticket,
            hops: self.hops(dice, &stops),
            two_way: dice.chance(0.6),
            profile: self.any_profile(dice),
            no_boarding: dice.subset(0.1, 0..stops.len()),
            no_alighting: dice.subset(0.1, 0..stops.len()),
            service: match dice.below(7) {
                0 => Service::NoWait,
                1 | 2 => Service::Windows(dice.several(1, 3, |dice| self.window(dice, &stops))),
                _ => Service::Headway(headway(dice)),
            },
            stops,
        }
    }

    fn hops(&self, dice: &mut Dice, stops: &[usize]) -> Vec<Cost> {
        let mut hops: Vec<Cost> = stops[1..].iter().map(|_| self.cost(dice, 5)).collect();
        if (1..stops.len()).any(|position| stops[..position].contains(&stops[position])) {
            // The model does not say which of a loop's equally quick passages pools. Sums of powers
            // of two never tie.
            for (power, position) in dice.shuffled(0..hops.len()).into_iter().enumerate() {
                hops[position].time = f64::from(1 << power) / 2.0;
            }
        } else if dice.chance(0.03) {
            // Long enough to meet the cap on δ²'s terms.
            hops[0].time += 118.0;
        }
        hops
    }

    fn window(&self, dice: &mut Dice, stops: &[usize]) -> Window {
        let from = dice.below(CLOCKS.len());
        let to = CLOCKS[dice.other_than(from, CLOCKS.len())];
        Window {
            from: CLOCKS[from],
            to: if to == 0 { DAY } else { to },
            headway: headway(dice),
            hops: dice.maybe(0.4, |dice| self.hops(dice, stops)),
        }
    }

    fn interchange(&self, dice: &mut Dice, node: usize) -> Interchange {
        Interchange {
            node,
            parking: dice
                .subset(0.6, PRIVATE_MODES)
                .into_iter()
                .map(|mode| self.parking(dice, mode))
                .collect(),
            queue: dice.maybe(0.5, |dice| (self.amount(dice, 5), dice.pick(&[0.25, 0.5, 1.0]))),
            profile: self.any_profile(dice),
            given: [&[0.0, 0.4, 1.0], &[0.1, 0.4, 0.9], &[0.0, 2.0, 7.0]]
                .map(|values| dice.maybe(0.15, |dice| dice.pick(values))),
            proposed: false,
        }
    }

    pub fn parking(&self, dice: &mut Dice, mode: Mode) -> Parking {
        Parking {
            mode,
            cost: self.cost(dice, 4),
            boarding: dice
                .subset(0.3, TRANSIT_MODES)
                .into_iter()
                .map(|mode| (mode, self.cost(dice, 4)))
                .collect(),
            ticket: dice.maybe(0.3, |dice| dice.below(self.tickets)),
            ..Parking::default()
        }
    }

    pub fn street_parking(&self, dice: &mut Dice) -> StreetParking {
        let nodes = dice
            .maybe(0.6, |dice| dice.subset(0.4, 0..self.nodes))
            .filter(|nodes| !nodes.is_empty());
        StreetParking {
            mode: dice.pick(&PRIVATE_MODES),
            cost: self.cost(dice, 10) * dice.pick(&[1.0, 4.0]),
            nodes,
            tariff: Vec::new(),
        }
    }
}

fn headway(dice: &mut Dice) -> f64 {
    dice.pick(&[2.0, 4.0, 6.0, 7.5, 10.0, 12.0, 20.0])
}

fn profile(dice: &mut Dice) -> Vec<(Clock, f64)> {
    let mut clocks = dice.several(1, 4, |dice| dice.pick(&CLOCKS));
    clocks.sort_unstable();
    clocks.dedup();
    clocks.into_iter().map(|clock| (clock, dice.pick(&[0.5, 1.0, 1.5, 2.0, 3.0]))).collect()
}

/// Only turns that can be driven, U-turns among them.
fn banned_turns(dice: &mut Dice, links: &[Link]) -> Vec<BannedTurn> {
    let roads = links.iter().filter(|link| link.costs.iter().any(|&(mode, _)| mode != "walk"));
    let arcs: Vec<(usize, usize)> = roads.flat_map(Link::directions).collect();
    let mut turns = Vec::new();
    for &(from, via) in &arcs {
        turns.extend(arcs.iter().filter(|arc| arc.0 == via).map(|&(_, to)| [from, via, to]));
    }
    turns.sort_unstable();
    turns.dedup();
    let share = dice.pick(&[0.0, 0.1, 0.3, 0.5]);
    let banned = dice.subset(share, turns).into_iter();
    banned
        .map(|nodes| BannedTurn { nodes, mode: dice.maybe(0.4, |dice| dice.pick(&PRIVATE_MODES)) })
        .collect()
}
