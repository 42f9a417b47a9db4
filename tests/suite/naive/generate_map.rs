//! Small random street maps: the other generators' networks, with all that an import adds to them.

use super::cost::Cost;
use super::dice::Dice;
use super::generate::Town;
use super::network::*;
use super::positions::{Joins, length_m};

/// The other streams make the network beneath, its peaks and its questions.
const MAP_STREAM: u64 = u64::MAX - 1;
const TOWN_WIDTH_M: usize = 500;
const POSITION_TRIES: usize = 8;
const MOST_POSITIONS: usize = 4;

/// Half of the street maps use the clock, and the others the plain model.
pub fn uses_the_clock(seed: u64) -> bool {
    seed % 2 == 1
}

impl Network {
    pub fn random_street_map(seed: u64) -> Self {
        let mut network =
            if uses_the_clock(seed) { Self::random_with_clock(seed) } else { Self::random(seed) };
        let dice = &mut Dice::new(seed, MAP_STREAM);
        network.format = 2;
        network.add_vehicles(dice);
        network.restrict_parking(dice);
        network.close_roads_to_through_traffic(dice);
        network.lay_out(dice);
        network.add_positions(dice);
        network
    }

    fn add_vehicles(&mut self, dice: &mut Dice) {
        for vehicle in &mut self.vehicles {
            vehicle.ignores_profiles = vehicle.mode == "moto" && dice.chance(0.7);
        }
        // A profile on most roads makes it matter who ignores them.
        for link in self.links.iter_mut().filter(|link| link.profile.is_none()) {
            link.profile = dice.maybe(0.4, |dice| dice.below(self.profiles.len()));
        }

        let drop_off_by = Some(dice.pick(&["car", "car", "moto"]));
        self.vehicles.push(Vehicle { mode: DROP_OFF, drop_off_by, ignores_profiles: false });
        let town = Town {
            nodes: self.nodes,
            profiles: self.profiles.len(),
            tickets: self.tickets.len(),
            steps: 2,
        };
        for site in &mut self.interchanges {
            if dice.chance(0.6) {
                let cost = Cost::minutes(town.amount(dice, 1));
                site.parking.push(Parking { cost, ..town.parking(dice, DROP_OFF) });
            }
        }
        if dice.chance(0.3) {
            self.street_parking.push(StreetParking { mode: DROP_OFF, ..town.street_parking(dice) });
        }
    }

    fn restrict_parking(&mut self, dice: &mut Dice) {
        for parking in self.interchanges.iter_mut().flat_map(|site| &mut site.parking) {
            parking.riders_only = dice.chance(0.3);
        }
        // One real interchange is left, for δ² to be measured against.
        for site in &mut self.interchanges[1..] {
            site.proposed = dice.chance(0.3);
        }
    }

    /// Whole estates, whose nodes no other road serves; and single roads between through roads.
    fn close_roads_to_through_traffic(&mut self, dice: &mut Dice) {
        let estate = dice.subset(0.2, 0..self.nodes);
        let modes = dice.pick(&[&PRIVATE_MODES[..], &PRIVATE_MODES, &["car"], &["moto"]]);
        for link in &mut self.links {
            if estate.contains(&link.from) || estate.contains(&link.to) || dice.chance(0.08) {
                link.no_through = modes.to_vec();
            }
        }
    }

    fn lay_out(&mut self, dice: &mut Dice) {
        let mut points: Vec<Point> = (0..self.nodes).map(|_| point_in_town(dice)).collect();
        // About the equator, a degree is as long eastward as northward.
        let mean_north_m = points.iter().map(|at| at.north_m).sum::<f64>() / self.nodes as f64;
        for point in &mut points {
            point.north_m -= mean_north_m;
        }
        let pace_per_m = Cost {
            time: dice.pick(&[1.0 / 80.0, 1.0 / 150.0]),
            money: 0.0,
            discomfort: dice.pick(&[0.0, 1.0 / 200.0]),
        };
        let map = StreetMap { points, pace_per_m, positions: Vec::new() };

        // All streets are walked at one pace, which is then that of the walk to a street too. This
        // one shows the pace even where no other street can be walked.
        self.links.push(Link {
            from: 0,
            to: 1,
            costs: vec![(WALK, Cost::ZERO)],
            two_way: true,
            ..Link::default()
        });
        let (_, others) = self.links.split_last_mut().unwrap();
        for link in others {
            link.kind = match dice.below(8) {
                0 => LinkKind::Motorway,
                1 => LinkKind::Tunnel,
                _ => LinkKind::Street,
            };
        }
        for link in &mut self.links {
            // With a bend of its own, no street is exactly as near as one beside it.
            let middle = map.points[link.from].toward(map.points[link.to], 0.5);
            link.bend = Some(point_near(dice, middle, 60));
            let walk = map.pace_per_m * length_m(&map.course(link));
            for (mode, cost) in &mut link.costs {
                if *mode == WALK && link.kind == LinkKind::Street {
                    *cost = walk;
                }
            }
        }
        self.map = Some(map);
    }

    fn add_positions(&mut self, dice: &mut Dice) {
        let mut tried: Vec<Point> = Vec::new();
        for _ in 0..POSITION_TRIES {
            let position = match tried.last() {
                // Neighbours often share a street.
                Some(&last) if dice.chance(0.3) => point_near(dice, last, 30),
                _ => point_in_town(dice),
            };
            tried.push(position);
        }
        self.map.as_mut().unwrap().positions.clone_from(&tried);

        // The model does not say which of equally near streets is joined.
        let joins = [WALK, "car", "moto"].map(|mode| Joins::new(self, mode));
        let is_clear = |end: usize| !joins.iter().any(|joins| joins.is_at_a_junction(end));
        let clear = (self.nodes..).zip(tried).filter(|&(end, _)| is_clear(end));
        let positions = clear.map(|(_, position)| position).take(MOST_POSITIONS).collect();
        self.map.as_mut().unwrap().positions = positions;
    }
}

fn point_in_town(dice: &mut Dice) -> Point {
    point_near(dice, Point { east_m: 0.0, north_m: 0.0 }, TOWN_WIDTH_M / 2)
}

fn point_near(dice: &mut Dice, centre: Point, most_m: usize) -> Point {
    let mut offset_m = || dice.between(0, most_m * 2_000) as f64 / 1_000.0 - most_m as f64;
    Point { east_m: centre.east_m + offset_m(), north_m: centre.north_m + offset_m() }
}
