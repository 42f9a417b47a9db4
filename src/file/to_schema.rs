//! From a network's items to the file's records, one at a time so that a large city is never held
//! twice.

use super::schema;
use crate::network::*;

pub fn cost(cost: &Cost) -> schema::Cost {
    schema::Cost { time: cost.time, money: cost.money, discomfort: cost.discomfort }
}

pub fn loss(loss: &losses::Loss) -> schema::Loss {
    let place = |place: &losses::LostPlace| schema::LostPlace {
        name: place.name.clone(),
        at: place.at.into(),
    };
    let places = loss.places.iter().map(place).collect();
    schema::Loss { kind: loss.kind, cause: loss.cause, out_of: loss.out_of, places }
}

fn costs(list: &[Cost]) -> Vec<schema::Cost> {
    list.iter().map(cost).collect()
}

fn pairs(points: &[Point]) -> Vec<schema::Pair> {
    points.iter().map(|&point| point.into()).collect()
}

fn tariff(steps: &[TariffStep]) -> Option<Vec<schema::TariffStep>> {
    list_if_any(steps, |step| schema::TariffStep { up_to: step.up_to_min, price: step.price })
}

/// `None` for no items, since reading refuses these lists when they are empty.
fn list_if_any<T, R>(items: &[T], record: impl Fn(&T) -> R) -> Option<Vec<R>> {
    (!items.is_empty()).then(|| items.iter().map(record).collect())
}

pub fn calibration(model: &choice::ChoiceModel) -> schema::Calibration {
    let choice::ChoiceModel {
        sensitivity,
        lot_sensitivity,
        dispersion,
        constants_min: [park_and_ride, drive, transit, walk],
        car_share,
        occupancy,
        terms,
        standing,
    } = *model;
    let is_weighted = terms.drive_weight != choice::ChoiceTerms::NEUTRAL.drive_weight;
    schema::Calibration {
        sensitivity,
        lot_sensitivity,
        constants: schema::Constants { park_and_ride, drive, transit, walk },
        car_share,
        occupancy,
        dispersion,
        drive_weight: is_weighted.then_some(terms.drive_weight),
        search_when_full: terms.search_when_full_min,
        centre_pull: terms.centre_pull_min,
        fit: standing,
    }
}

fn run(run: &Run) -> schema::Run {
    schema::Run {
        departs: run.departs.iter().map(Clock::to_string).collect(),
        arrives: list_if_any(&run.arrives, Clock::to_string),
        headsign: run.headsign.clone(),
    }
}

pub struct Records<'a>(pub &'a Network);

impl Records<'_> {
    pub fn mode(&self, mode: &Mode) -> schema::Mode {
        schema::Mode {
            id: mode.id.clone(),
            class: mode.class,
            drop_off_by: mode.drop_off_by.map(|driven| self.mode_id(driven)),
            ignores_profiles: mode.ignores_profiles,
            opt_in: mode.is_opt_in,
            name: mode.name.clone(),
            colour: mode.colour.map(|colour| colour.to_string()),
        }
    }

    pub fn node(&self, node: &Node) -> schema::Node {
        schema::Node {
            id: node.id.clone(),
            at: node.at.into(),
            name: node.name.clone(),
            station: node.station.clone(),
            zone: node.zone.clone(),
        }
    }

    pub fn profile(&self, profile: &Profile) -> schema::Profile {
        schema::Profile {
            id: profile.id.clone(),
            points: profile
                .points
                .iter()
                .map(|(clock, factor)| (clock.to_string(), *factor))
                .collect(),
        }
    }

    pub fn link(&self, link: &Link) -> schema::Link {
        let id = |means: Means| match means {
            Means::Walk => WALK.to_owned(),
            Means::Vehicle(mode) => self.mode_id(mode),
        };
        schema::Link {
            from: self.node_id(link.from),
            to: self.node_id(link.to),
            costs: schema::CostMap(
                link.costs.iter().map(|(means, given)| (id(*means), cost(given))).collect(),
            ),
            two_way: link.two_way,
            profile: self.profile_id(link.profile),
            closed: link.closed,
            name: link.name.as_deref().map(str::to_owned),
            class: link.class,
            no_frontage: link.no_frontage,
            no_through: link.no_through.iter().map(|mode| self.mode_id(mode)).collect(),
            shape: pairs(&link.shape),
        }
    }

    pub fn banned_turn(&self, turn: &BannedTurn) -> schema::BannedTurn {
        schema::BannedTurn {
            from: self.node_id(turn.from),
            via: self.node_id(turn.via),
            to: self.node_id(turn.to),
            modes: turn.modes.as_deref().map(|modes| self.mode_ids(modes)),
        }
    }

    pub fn ticket(&self, ticket: &Ticket) -> schema::Ticket {
        schema::Ticket {
            id: ticket.id.clone(),
            price: ticket.price,
            prices: ticket
                .prices
                .iter()
                .cloned()
                .map(|ZonePrice { from, to, price }| schema::ZonePrice { from, to, price })
                .collect(),
            single: ticket.is_single,
            covers: ticket.covers.iter().map(|&covered| self.0[covered].id.clone()).collect(),
        }
    }

    pub fn transfer(&self, rule: &Transfer) -> schema::Transfer {
        schema::Transfer {
            from: self.node_id(rule.from),
            to: self.node_id(rule.to),
            minutes: rule.least_min,
            banned: rule.is_banned,
        }
    }

    pub fn line(&self, line: &Line) -> schema::Line {
        let period = |period: &ServicePeriod| schema::Window {
            from: period.from.to_string(),
            to: period.to.to_string(),
            headway: period.headway_min,
            hops: period.hops.as_deref().map(costs),
        };
        let (headway, service) = match &line.service {
            Service::Continuous | Service::Runs(_) => (None, None),
            Service::Every { headway_min } => (Some(*headway_min), None),
            Service::Periods(periods) => (None, Some(periods.iter().map(period).collect())),
        };
        schema::Line {
            id: line.id.clone(),
            mode: self.mode_id(line.mode),
            stops: self.node_ids(&line.stops),
            hops: costs(&line.hops),
            two_way: line.two_way,
            ticket: self.ticket_id(line.ticket),
            profile: self.profile_id(line.profile),
            no_boarding: line.no_boarding.clone(),
            no_alighting: line.no_alighting.clone(),
            headway,
            service,
            runs: matches!(line.service, Service::Runs(_))
                .then(|| line.runs().iter().map(run).collect()),
            closed: line.closed,
            route: line.route.clone(),
            name: line.name.clone(),
            colour: line.colour.map(|colour| colour.to_string()),
            shapes: line.shapes.iter().map(|shape| pairs(shape)).collect(),
        }
    }

    pub fn interchange(&self, interchange: &Interchange) -> schema::Interchange {
        let [connectivity, accessibility, expected_time] = interchange.given;
        schema::Interchange {
            node: self.node_id(interchange.node),
            parking: interchange.parking.iter().map(|lot| self.lot(lot)).collect(),
            queue: interchange.queue.map(|queue| schema::Queue {
                length: queue.length,
                service_time: queue.service_time_min,
            }),
            profile: self.profile_id(interchange.profile),
            connectivity,
            accessibility,
            expected_time,
            note: interchange.note.clone(),
            proposed: interchange.is_proposed,
        }
    }

    fn lot(&self, lot: &Parking) -> schema::Parking {
        let boarding = lot.boarding.iter().map(|(mode, given)| (self.mode_id(*mode), cost(given)));
        schema::Parking {
            mode: self.mode_id(lot.mode),
            cost: cost(&lot.cost),
            boarding: schema::CostMap(boarding.collect()),
            ticket: self.ticket_id(lot.ticket),
            capacity: lot.capacity,
            spread: lot.spread_min,
            riders_only: lot.is_for_riders,
            constant: lot.constant_min,
            estimated_fee: lot.estimated_fee.map(|fee| schema::EstimatedFee {
                price: fee.price,
                longest_stay: fee.longest_stay_min,
            }),
            tariff: tariff(&lot.tariff),
            open: list_if_any(&lot.open, |span| schema::OpenSpan {
                from: span.from.to_string(),
                to: span.to.to_string(),
            }),
        }
    }

    pub fn street_parking(&self, entry: &StreetParking) -> schema::StreetParking {
        schema::StreetParking {
            mode: self.mode_id(entry.mode),
            cost: cost(&entry.cost),
            nodes: entry.nodes.as_deref().map(|nodes| self.node_ids(nodes)),
            outline: pairs(&entry.outline),
            tariff: tariff(&entry.tariff),
            name: entry.name.clone(),
            ring: entry.is_ring,
        }
    }

    pub fn defaults(&self, settings: &Settings) -> schema::Defaults {
        let [connectivity, accessibility, expected_time] = settings.bounds.map(|bounds| {
            Some(schema::Bounds {
                min: Some(bounds.min),
                max: Some(bounds.max).filter(|max| max.is_finite()),
            })
        });
        let [time, money, discomfort] = settings.weights.parts();
        // What format 1 lacks is written only where it is used.
        let built_in = Settings::default();
        let unusual = |value: f64, usual: f64| (value != usual).then_some(value);
        schema::Defaults {
            from: settings.from.map(|spot| spot.id(self.0)),
            to: settings.to.map(|spot| spot.id(self.0)),
            weights: Some(schema::Cost { time, money, discomfort }),
            k: Some(schema::Count(settings.k.to_string())),
            connectivity,
            accessibility,
            expected_time,
            screen: Some(settings.screen),
            depart: (!settings.arrives_by).then(|| settings.time.to_string()),
            arrive: settings.arrives_by.then(|| settings.time.to_string()),
            r#return: settings.return_at.map(|time| time.to_string()),
            timing: Some(settings.timing).filter(|&timing| timing != built_in.timing),
            stay: unusual(settings.stay_min, built_in.stay_min),
            margin: unusual(settings.margin_min, built_in.margin_min),
            window: unusual(settings.window_min.into(), built_in.window_min.into()),
            horizon: unusual(settings.horizon_min, built_in.horizon_min),
            max_changes: Some(settings.max_changes),
            max_walk: Some(settings.max_walk_min),
            change_walk: Some(settings.change_walk_min),
            must_park: settings.must_park,
            proposed: settings.with_proposed,
            without: self.mode_ids(&settings.without),
        }
    }

    pub fn preset(&self, preset: &Preset) -> schema::Preset {
        schema::Preset {
            name: preset.name.clone(),
            from: self.node_id(preset.from),
            to: self.node_id(preset.to),
            must_park: preset.must_park,
        }
    }

    pub fn scenery(&self, item: &Scenery) -> schema::Scenery {
        schema::Scenery { kind: item.kind, points: pairs(&item.points), name: item.name.clone() }
    }

    fn node_id(&self, node: NodeId) -> String {
        self.0[node].id.clone()
    }

    fn node_ids(&self, nodes: &[NodeId]) -> Vec<String> {
        nodes.iter().map(|&node| self.node_id(node)).collect()
    }

    fn mode_id(&self, mode: ModeId) -> String {
        self.0[mode].id.clone()
    }

    fn mode_ids(&self, modes: &[ModeId]) -> Vec<String> {
        modes.iter().map(|&mode| self.mode_id(mode)).collect()
    }

    fn ticket_id(&self, ticket: Option<TicketId>) -> Option<String> {
        ticket.map(|ticket| self.0[ticket].id.clone())
    }

    fn profile_id(&self, profile: Option<ProfileId>) -> Option<String> {
        profile.map(|profile| self.0[profile].id.clone())
    }
}
