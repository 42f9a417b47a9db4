//! What each result that is kept from a network depends on, field by field.
//!
//! The patterns here have no `..`, so a new field does not compile until it says which caches read
//! it. The results in [`super::memo`] need no entry: each has a fingerprint of the very graph that
//! it was computed on.

use super::{
    Clock, Cost, Interchange, Line, Link, Mode, Network, Node, NodeId, Parking, Service, TicketId,
};

/// A result that is computed from one state of a network, and may serve another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cache {
    /// The checks of nodes and links, and the index of street names.
    Streets,
    /// The graph of walks. With the same places, also the walks between them and the frontage.
    Walks,
    /// Each private mode's graph, contracted or not.
    Roads,
    /// The entry of `street_parking` that holds at each node.
    StreetParking,
    /// The routes and stations.
    Groups,
    /// Where the lines go, whenever they run.
    Courses,
    /// The whole index of rides: courses, timetables, fares and transfers.
    Rides,
    /// δ¹ and δ².
    Attributes,
    /// The trips that a study has searched. The study compares the interchanges itself.
    Skims,
}

use Cache::{Attributes, Courses, Groups, Rides, Roads, Skims, StreetParking, Streets, Walks};

const EVERY: &[Cache] =
    &[Streets, Walks, Roads, StreetParking, Groups, Courses, Rides, Attributes, Skims];

impl Cache {
    /// Whether what was computed from `old` is right for `new`.
    pub fn holds(self, old: &Network, new: &Network) -> bool {
        let Network {
            coordinates,
            modes,
            nodes,
            profiles,
            links,
            banned_turns,
            tickets,
            lines,
            transfers,
            interchanges,
            street_parking,
            change,
            wait_discomfort_per_min,
            attributes_at,
            attributes_walk_min,
            // No cache reads the rest.
            name: _,
            about: _,
            credits: _,
            currency: _,
            defaults: _,
            calibration: _,
            presets: _,
            scenery: _,
            losses: _,
            memo: _,
            derived: _,
        } = old;
        self.same(coordinates, &new.coordinates, EVERY)
            && self.same(&profiles.len(), &new.profiles.len(), EVERY)
            && self.same(profiles, &new.profiles, &[Rides, Skims])
            && self.same(banned_turns, &new.banned_turns, &[Roads, Skims])
            && self.same(tickets, &new.tickets, &[Rides, Skims])
            && self.same(transfers, &new.transfers, &[Rides, Skims])
            && self.same(street_parking, &new.street_parking, &[StreetParking, Skims])
            && self.same(change, &new.change, &[Skims])
            && self.same(wait_discomfort_per_min, &new.wait_discomfort_per_min, &[Skims])
            && self.same(attributes_at, &new.attributes_at, &[Attributes, Skims])
            && self.same(attributes_walk_min, &new.attributes_walk_min, &[Attributes, Skims])
            && self.holds_for_sites(interchanges, &new.interchanges)
            && each(modes, &new.modes, |old, new| self.holds_for_mode(old, new))
            && each(nodes, &new.nodes, |old, new| self.holds_for_node(old, new))
            && each(links, &new.links, |old, new| self.holds_for_link(old, new))
            && self.holds_for_lines(lines, &new.lines, *attributes_at)
    }

    /// Whether a field is unchanged, as far as this cache can tell.
    fn same<T: PartialEq>(self, old: &T, new: &T, read_by: &[Self]) -> bool {
        !read_by.contains(&self) || old == new
    }

    fn holds_for_mode(self, old: &Mode, new: &Mode) -> bool {
        let Mode { id, class, drop_off_by, ignores_profiles, name, colour, is_opt_in } = old;
        self.same(id, &new.id, EVERY)
            && self.same(class, &new.class, EVERY)
            && self.same(drop_off_by, &new.drop_off_by, EVERY)
            && self.same(ignores_profiles, &new.ignores_profiles, EVERY)
            && self.same(name, &new.name, &[Streets, Groups])
            && self.same(colour, &new.colour, &[Streets, Groups])
            && self.same(is_opt_in, &new.is_opt_in, &[Streets])
    }

    fn holds_for_node(self, old: &Node, new: &Node) -> bool {
        let Node { id, name, at, station, zone } = old;
        // Junctions without names are what tells a street map from a diagram.
        (id, name, at) == (&new.id, &new.name, &new.at)
            && self.same(station, &new.station, &[Streets, Groups])
            && self.same(zone, &new.zone, &[Streets, Rides, Skims])
    }

    fn holds_for_link(self, old: &Link, new: &Link) -> bool {
        let Link {
            from,
            to,
            costs,
            two_way,
            profile,
            closed,
            name,
            class,
            shape,
            no_frontage,
            no_through,
        } = old;
        (from, to, two_way, closed) == (&new.from, &new.to, &new.two_way, &new.closed)
            && (costs, profile, no_through) == (&new.costs, &new.profile, &new.no_through)
            && (class, shape, no_frontage) == (&new.class, &new.shape, &new.no_frontage)
            && self.same(name, &new.name, &[Streets, Groups])
    }

    fn holds_for_lines(self, old: &[Line], new: &[Line], attributes_at: Clock) -> bool {
        let has_the_same_hops = |old: &Line, new: &Line| {
            let [old, new] = [old, new].map(|line| Some(line.running_at(attributes_at)?.hops));
            old == new
        };
        match self {
            Streets | Walks | Roads | StreetParking => true,
            Groups | Rides | Skims => each(old, new, Line::eq),
            Courses => each(old, new, has_the_same_course),
            Attributes => each(old, new, |old, new| {
                has_the_same_course(old, new) && has_the_same_hops(old, new)
            }),
        }
    }

    fn holds_for_sites(self, old: &[Interchange], new: &[Interchange]) -> bool {
        match self {
            Streets | Walks | Roads | StreetParking | Groups | Courses | Skims => true,
            Rides => SiteFacts::of(old).for_rides == SiteFacts::of(new).for_rides,
            Attributes => SiteFacts::of(old).for_attributes == SiteFacts::of(new).for_attributes,
        }
    }
}

/// Whether two lists match item by item. A list that two states share takes no time.
fn each<T>(old: &[T], new: &[T], matches: impl Fn(&T, &T) -> bool) -> bool {
    std::ptr::eq(old, new)
        || (old.len() == new.len() && old.iter().zip(new).all(|(old, new)| matches(old, new)))
}

fn has_the_same_course(old: &Line, new: &Line) -> bool {
    let Line {
        mode,
        ticket,
        stops,
        two_way,
        no_boarding,
        no_alighting,
        service,
        // When it runs, and how fast.
        hops: _,
        profile: _,
        closed: _,
        // How it is shown.
        id: _,
        name: _,
        colour: _,
        shapes: _,
        route: _,
    } = old;
    let has_no_wait = |service: &Service| matches!(service, Service::Continuous);
    (mode, ticket, stops, two_way) == (&new.mode, &new.ticket, &new.stops, &new.two_way)
        && (no_boarding, no_alighting) == (&new.no_boarding, &new.no_alighting)
        && has_no_wait(service) == has_no_wait(&new.service)
}

/// All that the caches read of the interchanges.
#[derive(Default)]
struct SiteFacts {
    /// Each one's node, and whether it is only proposed.
    for_attributes: Vec<(NodeId, bool)>,
    for_rides: ParkingFacts,
}

/// A lot that has neither a ticket nor a cost of boarding is nothing to the rides.
#[derive(Default, PartialEq)]
struct ParkingFacts {
    tickets: Vec<TicketId>,
    boarding_costs: Vec<Cost>,
}

impl SiteFacts {
    fn of(sites: &[Interchange]) -> Self {
        let mut facts = Self::default();
        for site in sites {
            let Interchange { node, is_proposed, parking, queue: _, profile: _, given: _, note: _ } =
                site;
            facts.for_attributes.push((*node, *is_proposed));
            for parking in parking {
                facts.for_rides.add(parking);
            }
        }
        facts
    }
}

impl ParkingFacts {
    fn add(&mut self, parking: &Parking) {
        let Parking {
            ticket,
            boarding,
            // Each question reads the rest afresh.
            mode: _,
            cost: _,
            capacity: _,
            spread_min: _,
            tariff: _,
            open: _,
            estimated_fee: _,
            is_for_riders: _,
            constant_min: _,
        } = parking;
        self.tickets.extend(ticket);
        self.boarding_costs.extend(boarding.iter().map(|&(_, cost)| cost));
    }
}

impl Network {
    /// Whether the nodes and links are the same, and mean the same.
    pub fn has_the_streets_of(&self, other: &Self) -> bool {
        Streets.holds(other, self)
    }

    /// Whether all that a search reads is the same, the interchanges aside.
    pub fn has_the_same_ways_as(&self, other: &Self) -> bool {
        Skims.holds(other, self)
    }
}
