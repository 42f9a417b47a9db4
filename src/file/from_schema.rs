//! From the file's text ids to a network, gathering every problem on the way.

use super::schema;
use crate::network::lookup::{Finder, nearest_word};
use crate::network::snap::End;
use crate::network::validate::{self, Problem};
use crate::network::*;
use rustc_hash::FxHashMap;
use std::str::FromStr;

/// Suggestions search a whole list, so only the first few unknown ids get one.
const SUGGESTIONS: usize = 20;

struct Ids {
    noun: &'static str,
    positions: FxHashMap<String, u32>,
}

impl Ids {
    fn new<'a>(noun: &'static str, ids: impl Iterator<Item = &'a String>) -> Self {
        Self { noun, positions: ids.cloned().zip(0..).collect() }
    }
}

struct Resolver {
    modes: Ids,
    nodes: Ids,
    profiles: Ids,
    tickets: Ids,
    /// The list and position being read.
    item: (&'static str, usize),
    problems: Vec<Problem>,
}

pub fn network(file: schema::Network) -> Result<Network, Vec<Problem>> {
    let mut resolver = Resolver {
        modes: Ids::new("mode", file.modes.iter().map(|mode| &mode.id)),
        nodes: Ids::new("node", file.nodes.iter().map(|node| &node.id)),
        profiles: Ids::new("profile", file.profiles.iter().map(|profile| &profile.id)),
        tickets: Ids::new("ticket", file.tickets.iter().map(|ticket| &ticket.id)),
        item: ("", 0),
        problems: Vec::new(),
    };
    let (mut network, ends) = resolver.network(file);
    let mut problems = resolver.problems;
    problems.extend(validate::problems_but_dangling(&network));
    if !problems.is_empty() {
        return Err(problems);
    }
    let finder = Finder::new(&network);
    let mut find = |text: &Option<String>, end: End, field: &str| {
        let found = finder.find(text.as_ref()?, end);
        found
            .map_err(|cause| problems.push(Problem { path: format!("defaults.{field}"), cause }))
            .ok()
    };
    let (from, to) = (find(&ends[0], End::Origin, "from"), find(&ends[1], End::Destination, "to"));
    (network.defaults.from, network.defaults.to) = (from, to);
    if problems.is_empty() { Ok(network) } else { Err(problems) }
}

fn cost(cost: schema::Cost) -> Cost {
    Cost::new(cost.time, cost.money, cost.discomfort)
}

fn costs(list: Vec<schema::Cost>) -> Vec<Cost> {
    list.into_iter().map(cost).collect()
}

fn calibration(file: schema::Calibration) -> choice::ChoiceModel {
    let schema::Calibration {
        sensitivity,
        lot_sensitivity,
        constants,
        car_share,
        occupancy,
        dispersion,
    } = file;
    let constants_min =
        [constants.park_and_ride, constants.drive, constants.transit, constants.walk];
    choice::ChoiceModel {
        sensitivity,
        lot_sensitivity,
        dispersion,
        constants_min,
        car_share,
        occupancy,
    }
}

fn points(pairs: Vec<schema::Pair>) -> Vec<Point> {
    pairs.into_iter().map(Point::from).collect()
}

impl Resolver {
    /// The network, and its default origin and destination, which can be found only once it is
    /// whole.
    fn network(&mut self, mut file: schema::Network) -> (Network, [Option<String>; 2]) {
        let blank = Network::empty("");
        let ends =
            file.defaults.as_mut().map(|defaults| [defaults.from.take(), defaults.to.take()]);
        let network = Network {
            memo: blank.memo,
            derived: blank.derived,
            name: file.name,
            about: file.about,
            credits: file.credits,
            currency: file.currency,
            calibration: file.calibration.map(calibration),
            coordinates: file.coordinates,
            change: file.change.map_or(Cost::ZERO, cost),
            wait_discomfort_per_min: file.wait_discomfort,
            attributes_at: file
                .attributes_at
                .map_or(blank.attributes_at, |text| self.clock("attributes_at", &text)),
            attributes_walk_min: file.attributes_walk.unwrap_or(blank.attributes_walk_min),
            defaults: file.defaults.map_or(blank.defaults, |defaults| self.defaults(defaults)),
            modes: self.list("modes", file.modes, |this, mode| Mode {
                colour: mode.colour.and_then(|text| this.parse("colour", &text)),
                id: mode.id,
                class: mode.class,
                drop_off_by: mode.drop_off_by.map(|id| this.mode("drop_off_by", &id)),
                ignores_profiles: mode.ignores_profiles,
                is_opt_in: mode.opt_in,
                name: mode.name,
            }),
            nodes: self
                .list("nodes", file.nodes, |_, node| Node {
                    id: node.id,
                    name: node.name,
                    at: node.at.into(),
                    station: node.station,
                    zone: node.zone,
                })
                .into(),
            profiles: self.list("profiles", file.profiles, |this, profile| {
                let mut points: Vec<(Clock, f64)> = profile
                    .points
                    .iter()
                    .map(|(text, factor)| (this.clock("points", text), *factor))
                    .collect();
                points.sort_by_key(|point| point.0);
                Profile { id: profile.id, points }
            }),
            links: self.list("links", file.links, Self::link).into(),
            banned_turns: self.list("banned_turns", file.banned_turns, |this, turn| BannedTurn {
                from: this.node("from", &turn.from),
                via: this.node("via", &turn.via),
                to: this.node("to", &turn.to),
                modes: turn
                    .modes
                    .map(|modes| modes.iter().map(|id| this.mode("modes", id)).collect()),
            }),
            tickets: self.list("tickets", file.tickets, |this, ticket| Ticket {
                covers: ticket.covers.iter().map(|id| this.ticket("covers", id)).collect(),
                id: ticket.id,
                price: ticket.price,
                prices: ticket
                    .prices
                    .into_iter()
                    .map(|schema::ZonePrice { from, to, price }| ZonePrice { from, to, price })
                    .collect(),
                is_single: ticket.single,
            }),
            transfers: self.list("transfers", file.transfers, |this, rule| Transfer {
                from: this.node("from", &rule.from),
                to: this.node("to", &rule.to),
                least_min: rule.minutes,
                is_banned: rule.banned,
            }),
            lines: self.list("lines", file.lines, Self::line).into(),
            interchanges: self.list("interchanges", file.interchanges, Self::interchange),
            street_parking: self.list("street_parking", file.street_parking, |this, entry| {
                StreetParking {
                    mode: this.mode("mode", &entry.mode),
                    cost: cost(entry.cost),
                    nodes: entry
                        .nodes
                        .map(|nodes| nodes.iter().map(|id| this.node("nodes", id)).collect()),
                    outline: points(entry.outline),
                    name: entry.name,
                    tariff: this.tariff("tariff", entry.tariff),
                }
            }),
            presets: self.list("presets", file.presets, |this, preset| Preset {
                from: this.node("from", &preset.from),
                to: this.node("to", &preset.to),
                name: preset.name,
                must_park: preset.must_park,
            }),
            scenery: self
                .list("scenery", file.scenery, |_, item| Scenery {
                    kind: item.kind,
                    name: item.name,
                    points: points(item.points),
                })
                .into(),
        };
        (network, ends.unwrap_or_default())
    }

    fn link(&mut self, link: schema::Link) -> Link {
        let mut means = |id: &str| {
            if id == WALK { Means::Walk } else { Means::Vehicle(self.mode("costs", id)) }
        };
        Link {
            costs: link.costs.0.into_iter().map(|(id, given)| (means(&id), cost(given))).collect(),
            from: self.node("from", &link.from),
            to: self.node("to", &link.to),
            two_way: link.two_way,
            profile: self.profile(link.profile),
            closed: link.closed,
            name: link.name.map(Into::into),
            class: link.class,
            no_frontage: link.no_frontage,
            no_through: link.no_through.iter().map(|id| self.mode("no_through", id)).collect(),
            shape: points(link.shape),
        }
    }

    fn line(&mut self, line: schema::Line) -> Line {
        if line.headway.is_some() && line.service.is_some() {
            self.report("headway", "give `headway` or `service`, not both".to_owned());
        }
        if line.runs.is_some() && (line.headway.is_some() || line.service.is_some()) {
            self.report(
                "runs",
                "give `runs` in place of `headway` or `service`, not beside it".to_owned(),
            );
        }
        let runs = line.runs.map(|runs| self.runs(runs));
        let mut period = |period: schema::Window| ServicePeriod {
            from: self.clock("service", &period.from),
            to: self.clock("service", &period.to),
            headway_min: period.headway,
            hops: period.hops.map(costs),
        };
        Line {
            service: match (line.service, line.headway) {
                (Some(periods), _) => {
                    Service::Periods(periods.into_iter().map(&mut period).collect())
                }
                (None, Some(headway_min)) => Service::Every { headway_min },
                (None, None) => runs.map_or(Service::Continuous, Service::Runs),
            },
            id: line.id,
            mode: self.mode("mode", &line.mode),
            stops: line.stops.iter().map(|id| self.node("stops", id)).collect(),
            hops: costs(line.hops),
            two_way: line.two_way,
            ticket: line.ticket.map(|id| self.ticket("ticket", &id)),
            profile: self.profile(line.profile),
            no_boarding: line.no_boarding,
            no_alighting: line.no_alighting,
            closed: line.closed,
            route: line.route,
            name: line.name,
            colour: line.colour.and_then(|text| self.parse("colour", &text)),
            shapes: line.shapes.into_iter().map(points).collect(),
        }
    }

    fn runs(&mut self, runs: Vec<schema::Run>) -> Vec<Run> {
        let run = |(index, run): (usize, schema::Run)| {
            let known_problems = self.problems.len();
            if run.arrives.as_ref().is_some_and(Vec::is_empty) {
                self.report(
                    &format!("runs[{index}].arrives"),
                    "give a time for every stop, or leave it out".to_owned(),
                );
            }
            let mut times = |field: &str, texts: &[String]| {
                let mut time = |(position, text): (usize, &String)| {
                    Clock::parse(text, Clock::LATEST)
                        .map_err(|cause| {
                            self.report(&format!("runs[{index}].{field}[{position}]"), cause)
                        })
                        .ok()
                };
                texts.iter().enumerate().filter_map(&mut time).collect::<Vec<Clock>>()
            };
            let (departs, arrives) = (
                times("departs", &run.departs),
                times("arrives", &run.arrives.unwrap_or_default()),
            );
            // A run with a time that cannot be read keeps its place and its length, and is not
            // faulted twice.
            let is_read = self.problems.len() == known_problems;
            let (departs, arrives) = if is_read {
                (departs, arrives)
            } else {
                (vec![Clock(0); run.departs.len()], Vec::new())
            };
            Run { departs, arrives, headsign: run.headsign }
        };
        runs.into_iter().enumerate().map(run).collect()
    }

    /// An empty list could mean "none allowed" or "no rule", so it is refused.
    fn entries<T>(&mut self, field: &str, list: Option<Vec<T>>) -> Vec<T> {
        if list.as_ref().is_some_and(Vec::is_empty) {
            self.report(field, "the list is empty; give an entry, or leave it out".to_owned());
        }
        list.unwrap_or_default()
    }

    fn tariff(&mut self, field: &str, steps: Option<Vec<schema::TariffStep>>) -> Vec<TariffStep> {
        self.entries(field, steps)
            .into_iter()
            .map(|step| TariffStep { up_to_min: step.up_to, price: step.price })
            .collect()
    }

    fn interchange(&mut self, interchange: schema::Interchange) -> Interchange {
        let parking = interchange.parking.into_iter().enumerate().map(|(index, parking)| {
            let field = |name: &str| format!("parking[{index}].{name}");
            Parking {
                mode: self.mode(&field("mode"), &parking.mode),
                cost: cost(parking.cost),
                boarding: parking
                    .boarding
                    .0
                    .into_iter()
                    .map(|(id, given)| (self.mode(&field("boarding"), &id), cost(given)))
                    .collect(),
                ticket: parking.ticket.map(|id| self.ticket(&field("ticket"), &id)),
                capacity: parking.capacity,
                spread_min: parking.spread,
                is_for_riders: parking.riders_only,
                constant_min: parking.constant,
                estimated_fee: parking.estimated_fee.map(|fee| EstimatedFee {
                    price: fee.price,
                    longest_stay_min: fee.longest_stay,
                }),
                tariff: self.tariff(&field("tariff"), parking.tariff),
                open: self
                    .entries(&field("open"), parking.open)
                    .into_iter()
                    .map(|span| OpenSpan {
                        from: self.clock(&field("open"), &span.from),
                        to: self.clock(&field("open"), &span.to),
                    })
                    .collect(),
            }
        });
        Interchange {
            parking: parking.collect(),
            node: self.node("node", &interchange.node),
            queue: interchange
                .queue
                .map(|queue| Queue { length: queue.length, service_time_min: queue.service_time }),
            profile: self.profile(interchange.profile),
            given: [interchange.connectivity, interchange.accessibility, interchange.expected_time],
            note: interchange.note,
            is_proposed: interchange.proposed,
        }
    }

    fn defaults(&mut self, file: schema::Defaults) -> Settings {
        let built_in = Settings::default();
        if file.depart.is_some() && file.arrive.is_some() {
            self.report("defaults.arrive", "give `depart` or `arrive`, not both".to_owned());
        }
        let time = [("defaults.arrive", &file.arrive), ("defaults.depart", &file.depart)]
            .into_iter()
            .find_map(|(field, text)| Some(self.clock(field, text.as_ref()?)));
        let given = [file.connectivity, file.accessibility, file.expected_time];
        Settings {
            from: None,
            to: None,
            weights: file
                .weights
                .map_or(built_in.weights, |given| Weights::from_parts(cost(given).parts())),
            k: file.k.and_then(|raw| self.parse("defaults.k", &raw.0)).unwrap_or(built_in.k),
            bounds: std::array::from_fn(|index| match &given[index] {
                Some(bounds) => Bounds {
                    min: bounds.min.unwrap_or(0.0),
                    max: bounds.max.unwrap_or(f64::INFINITY),
                },
                None => built_in.bounds[index],
            }),
            screen: file.screen.unwrap_or(built_in.screen),
            timing: file.timing.unwrap_or(built_in.timing),
            time: time.unwrap_or(built_in.time),
            arrives_by: file.arrive.is_some(),
            return_at: file
                .r#return
                .and_then(|text| self.reported("defaults.return", settings::parse_return(&text)))
                .flatten(),
            stay_min: file.stay.unwrap_or(built_in.stay_min),
            margin_min: file.margin.unwrap_or(built_in.margin_min),
            window_min: file
                .window
                .and_then(|minutes| {
                    self.reported("defaults.window", settings::whole_window(minutes))
                })
                .unwrap_or(built_in.window_min),
            horizon_min: file.horizon.unwrap_or(built_in.horizon_min),
            max_changes: file.max_changes.unwrap_or(built_in.max_changes),
            max_walk_min: file.max_walk.unwrap_or(built_in.max_walk_min),
            change_walk_min: file.change_walk.unwrap_or(built_in.change_walk_min),
            must_park: file.must_park,
            with_proposed: file.proposed,
            without: file.without.iter().map(|id| self.mode("defaults.without", id)).collect(),
        }
    }

    fn list<A, B>(
        &mut self,
        name: &'static str,
        items: Vec<A>,
        mut convert: impl FnMut(&mut Self, A) -> B,
    ) -> Vec<B> {
        let converted = items.into_iter().enumerate().map(|(index, item)| {
            self.item = (name, index);
            convert(self, item)
        });
        let converted = converted.collect();
        self.item = ("", 0);
        converted
    }

    fn report(&mut self, field: &str, cause: String) {
        let path = match self.item {
            ("", _) => field.to_owned(),
            (list, index) => format!("{list}[{index}].{field}"),
        };
        self.problems.push(Problem { path, cause });
    }

    fn parse<T: FromStr<Err = String>>(&mut self, field: &str, text: &str) -> Option<T> {
        self.reported(field, text.parse())
    }

    fn reported<T>(&mut self, field: &str, read: Result<T, String>) -> Option<T> {
        read.map_err(|cause| self.report(field, cause)).ok()
    }

    fn clock(&mut self, field: &str, text: &str) -> Clock {
        self.parse(field, text).unwrap_or(Clock(0))
    }

    /// An unknown id gets a position of its own past any list's end, so that reading can go on.
    fn position(&mut self, ids: fn(&Self) -> &Ids, field: &str, id: &str) -> u32 {
        let Ids { noun, positions } = ids(self);
        if let Some(&position) = positions.get(id) {
            return position;
        }
        let known =
            positions.keys().map(String::as_str).take_while(|_| self.problems.len() < SUGGESTIONS);
        let hint = nearest_word(id, known)
            .map(|word| format!("; the nearest is \"{word}\""))
            .unwrap_or_default();
        self.report(field, format!("unknown {noun} \"{id}\"{hint}"));
        u32::MAX - self.problems.len() as u32
    }

    fn node(&mut self, field: &str, id: &str) -> NodeId {
        NodeId(self.position(|this| &this.nodes, field, id))
    }

    fn mode(&mut self, field: &str, id: &str) -> ModeId {
        ModeId(self.position(|this| &this.modes, field, id))
    }

    fn ticket(&mut self, field: &str, id: &str) -> TicketId {
        TicketId(self.position(|this| &this.tickets, field, id))
    }

    fn profile(&mut self, id: Option<String>) -> Option<ProfileId> {
        id.map(|id| ProfileId(self.position(|this| &this.profiles, "profile", &id)))
    }
}
