//! From the file's text ids to a network, gathering every problem on the way.

mod defaults;
mod parking;
mod resolver;
mod streets;
mod transit;

use super::schema;
use crate::network::lookup::Finder;
use crate::network::losses::{Loss, LostPlace};
use crate::network::snap::End;
use crate::network::validate::{self, Problem};
use crate::network::{Cost, Mode, Network, Point, Profile, Scenery};
use resolver::Resolver;

pub fn network(mut file: schema::Network) -> Result<Network, Vec<Problem>> {
    // The default ends may be names or positions, which only a valid network can look up.
    let origin = file.defaults.as_mut().and_then(|defaults| defaults.from.take());
    let destination = file.defaults.as_mut().and_then(|defaults| defaults.to.take());

    let mut resolver = Resolver::new(&file);
    let mut network = resolver.network(file);
    let mut problems = resolver.problems;
    problems.extend(validate::problems_but_dangling(&network));
    if !problems.is_empty() {
        return Err(problems);
    }

    let finder = Finder::new(&network);
    let mut find = |text: Option<String>, end: End, path: &str| match finder.find(&text?, end) {
        Ok(spot) => Some(spot),
        Err(cause) => {
            problems.push(Problem { path: path.to_owned(), cause });
            None
        }
    };
    let from = find(origin, End::Origin, "defaults.from");
    let to = find(destination, End::Destination, "defaults.to");
    network.defaults.from = from;
    network.defaults.to = to;
    if problems.is_empty() { Ok(network) } else { Err(problems) }
}

fn cost(cost: schema::Cost) -> Cost {
    Cost::new(cost.time, cost.money, cost.discomfort)
}

fn points(pairs: Vec<schema::Pair>) -> Vec<Point> {
    pairs.into_iter().map(Point::from).collect()
}

fn scenery(item: schema::Scenery) -> Scenery {
    Scenery { kind: item.kind, name: item.name, points: points(item.points) }
}

fn loss(schema::Loss { kind, cause, out_of, places }: schema::Loss) -> Loss {
    let place = |place: schema::LostPlace| LostPlace { name: place.name, at: place.at.into() };
    Loss { kind, cause, out_of, places: places.into_iter().map(place).collect() }
}

impl Resolver {
    /// Problems are listed in the order in which the fields are read here.
    fn network(&mut self, file: schema::Network) -> Network {
        let blank = Network::empty("");
        Network {
            memo: blank.memo,
            derived: blank.derived,
            name: file.name,
            about: file.about,
            credits: file.credits,
            currency: file.currency,
            calibration: file.calibration.map(defaults::calibration),
            coordinates: file.coordinates,
            change: file.change.map_or(Cost::ZERO, cost),
            wait_discomfort_per_min: file.wait_discomfort,
            attributes_at: file
                .attributes_at
                .map_or(blank.attributes_at, |text| self.clock("attributes_at", &text)),
            attributes_walk_min: file.attributes_walk.unwrap_or(blank.attributes_walk_min),
            defaults: file.defaults.map_or(blank.defaults, |defaults| self.defaults(defaults)),
            modes: self.list("modes", file.modes, Self::mode),
            nodes: file.nodes.into_iter().map(streets::node).collect(),
            profiles: self.list("profiles", file.profiles, Self::profile),
            links: self.list("links", file.links, Self::link).into(),
            banned_turns: self.list("banned_turns", file.banned_turns, Self::banned_turn),
            tickets: self.list("tickets", file.tickets, Self::ticket),
            transfers: self.list("transfers", file.transfers, Self::transfer),
            lines: self.list("lines", file.lines, Self::line).into(),
            interchanges: self.list("interchanges", file.interchanges, Self::interchange),
            street_parking: self.list("street_parking", file.street_parking, Self::street_parking),
            presets: self.list("presets", file.presets, Self::preset),
            scenery: file.scenery.into_iter().map(scenery).collect(),
            losses: file.losses.into_iter().map(loss).collect(),
        }
    }

    fn mode(&mut self, mode: schema::Mode) -> Mode {
        Mode {
            colour: mode.colour.and_then(|text| self.parse("colour", &text)),
            id: mode.id,
            class: mode.class,
            drop_off_by: mode.drop_off_by.map(|id| self.mode_id("drop_off_by", &id)),
            ignores_profiles: mode.ignores_profiles,
            is_opt_in: mode.opt_in,
            name: mode.name,
        }
    }

    fn profile(&mut self, profile: schema::Profile) -> Profile {
        let mut points = Vec::new();
        for (time, factor) in profile.points {
            points.push((self.clock("points", &time), factor));
        }
        points.sort_by_key(|&(time, _)| time);
        Profile { id: profile.id, points }
    }
}
