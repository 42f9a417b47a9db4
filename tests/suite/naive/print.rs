//! A network as the text of a file.

use super::cost::Cost;
use super::network::*;
use std::fmt::Display;

impl Network {
    pub fn to_ron(&self) -> String {
        let private = self.vehicles.iter().map(vehicle);
        let transit = TRANSIT_MODES.map(|id| format!("(id: {id:?}, class: Transit)"));
        let nodes = (0..self.nodes).map(|at| {
            let position = match &self.map {
                Some(map) => format!("({})", degrees(map.points[at])),
                None => format!("({}, {})", at % 4, at / 4),
            };
            record([
                field("id", node(&at)),
                field("at", position),
                optional("zone", self.zones[at].map(zone)),
            ])
        });
        let fields = [
            field("format", self.format),
            field("name", "\"Random\""),
            field("coordinates", if self.map.is_some() { "LatLon" } else { "Plane" }),
            section("modes", private.chain(transit)),
            section("nodes", nodes),
            section(
                "profiles",
                self.profiles.iter().enumerate().map(|(id, points)| profile(id, points)),
            ),
            section("links", self.links.iter().map(link)),
            section("banned_turns", self.banned_turns.iter().map(banned_turn)),
            section("tickets", self.tickets.iter().enumerate().map(ticket)),
            section("lines", self.lines.iter().enumerate().map(line)),
            unless_empty("transfers", &self.transfers, transfer),
            section("interchanges", self.interchanges.iter().map(interchange)),
            section("street_parking", self.street_parking.iter().map(street_parking)),
            field("change", cost(&self.change)),
            field("wait_discomfort", self.wait_discomfort),
            optional("attributes_at", self.attributes_at.map(clock)),
            optional("attributes_walk", self.attributes_walk),
        ];
        format!(
            "Network(\n    {},\n)\n",
            fields.into_iter().flatten().collect::<Vec<_>>().join(",\n    ")
        )
    }

    /// As `--from` and `--to` take it: `n0`, `n1`, … or `LAT,LON`.
    pub fn name_of(&self, end: usize) -> String {
        match &self.map {
            Some(map) if self.is_position(end) => degrees(map.positions[end - self.nodes]),
            _ => format!("n{end}"),
        }
    }
}

/// Latitude and longitude.
fn degrees(point: Point) -> String {
    const METRES_PER_DEGREE: f64 = 40_000_000.0 / 360.0;
    format!("{},{}", point.north_m / METRES_PER_DEGREE, point.east_m / METRES_PER_DEGREE)
}

fn vehicle(vehicle: &Vehicle) -> String {
    record([
        field("id", format!("{:?}", vehicle.mode)),
        field("class", "Private"),
        optional("drop_off_by", vehicle.drop_off_by.map(|mode| format!("{mode:?}"))),
        if_set("ignores_profiles", vehicle.ignores_profiles),
    ])
}

fn profile(id: usize, points: &[(Clock, f64)]) -> String {
    let points = list(points, |&(at, factor)| format!("({}, {factor})", clock(at)));
    record([field("id", profile_id(id)), field("points", points)])
}

fn link(link: &Link) -> String {
    let class = if link.kind == LinkKind::Motorway { "Motorway" } else { "Street" };
    record([
        field("from", node(&link.from)),
        field("to", node(&link.to)),
        field("costs", costs(&link.costs)),
        if_set("two_way", link.two_way),
        optional("profile", link.profile.map(profile_id)),
        unless_empty("no_through", &link.no_through, |mode| format!("{mode:?}")),
        if_set("no_frontage", link.kind == LinkKind::Tunnel),
        optional("class", link.bend.map(|_| class)),
        optional("shape", link.bend.map(|bend| format!("[({})]", degrees(bend)))),
    ])
}

fn banned_turn(turn: &BannedTurn) -> String {
    let [from, via, to] = turn.nodes.each_ref().map(node);
    let modes = turn.mode.map(|mode| format!("[{mode:?}]"));
    record([field("from", from), field("via", via), field("to", to), optional("modes", modes)])
}

fn ticket((id, ticket): (usize, &Ticket)) -> String {
    let covers = list(&ticket.covers, |&id| ticket_id(id));
    record([
        field("id", ticket_id(id)),
        field("price", ticket.price),
        field("covers", covers),
        unless_empty("prices", &ticket.prices, |&(from, to, price)| {
            record([field("from", zone(from)), field("to", zone(to)), field("price", price)])
        }),
        if_set("single", ticket.single),
    ])
}

fn transfer(rule: &Transfer) -> String {
    let terms = optional("minutes", rule.minutes).or(field("banned", true));
    record([field("from", node(&rule.from)), field("to", node(&rule.to)), terms])
}

fn line((id, line): (usize, &Line)) -> String {
    record([
        field("id", format!("\"l{id}\"")),
        field("mode", format!("{:?}", line.mode)),
        field("stops", list(&line.stops, node)),
        field("hops", list(&line.hops, cost)),
        if_set("two_way", line.two_way),
        optional("ticket", line.ticket.map(ticket_id)),
        optional("profile", line.profile.map(profile_id)),
        field("no_boarding", list(&line.no_boarding, usize::to_string)),
        field("no_alighting", list(&line.no_alighting, usize::to_string)),
        match &line.service {
            Service::NoWait => None,
            Service::Headway(headway) => field("headway", headway),
            Service::Windows(windows) => field("service", list(windows, window)),
            Service::Runs(runs) => field("runs", list(runs, run)),
        },
    ])
}

fn run(run: &Run) -> String {
    let time = |minutes: &f64| match (minutes * 60.0).round() as Clock {
        seconds if seconds % 60 == 0 => clock(seconds / 60),
        seconds => format!("\"{}:{:02}\"", clock_text(seconds / 60), seconds % 60),
    };
    let arrives = (run.arrives != run.departs).then(|| list(&run.arrives, time));
    record([field("departs", list(&run.departs, time)), optional("arrives", arrives)])
}

fn window(window: &Window) -> String {
    record([
        field("from", clock(window.from)),
        field("to", clock(window.to)),
        field("headway", window.headway),
        optional("hops", window.hops.as_ref().map(|hops| list(hops, cost))),
    ])
}

fn interchange(interchange: &Interchange) -> String {
    let queue = interchange
        .queue
        .map(|(length, service)| format!("(length: {length}, service_time: {service})"));
    record([
        field("node", node(&interchange.node)),
        field("parking", list(&interchange.parking, parking)),
        optional("queue", queue),
        optional("profile", interchange.profile.map(profile_id)),
        optional("connectivity", interchange.given[0]),
        optional("accessibility", interchange.given[1]),
        optional("expected_time", interchange.given[2]),
        if_set("proposed", interchange.proposed),
    ])
}

fn parking(parking: &Parking) -> String {
    record([
        field("mode", format!("{:?}", parking.mode)),
        field("cost", cost(&parking.cost)),
        field("boarding", costs(&parking.boarding)),
        optional("ticket", parking.ticket.map(ticket_id)),
        tariff(&parking.tariff),
        if_set("riders_only", parking.riders_only),
        unless_empty("open", &parking.open, |&(from, to)| {
            record([field("from", clock(from)), field("to", clock(to))])
        }),
    ])
}

fn street_parking(parking: &StreetParking) -> String {
    record([
        field("mode", format!("{:?}", parking.mode)),
        field("cost", cost(&parking.cost)),
        optional("nodes", parking.nodes.as_ref().map(|nodes| list(nodes, node))),
        tariff(&parking.tariff),
    ])
}

fn tariff(tariff: &Tariff) -> Option<String> {
    unless_empty("tariff", tariff, |(up_to, price)| {
        record([field("up_to", up_to), field("price", price)])
    })
}

fn cost(cost: &Cost) -> String {
    let parts = [("time", cost.time), ("money", cost.money), ("discomfort", cost.discomfort)];
    record(parts.map(|(name, amount)| optional(name, (amount > 0.0).then_some(amount))))
}

fn costs(costs: &[(Mode, Cost)]) -> String {
    let entries: Vec<String> =
        costs.iter().map(|(mode, value)| format!("{mode:?}: {}", cost(value))).collect();
    format!("{{{}}}", entries.join(", "))
}

fn node(id: &usize) -> String {
    format!("\"n{id}\"")
}

fn zone(name: char) -> String {
    format!("\"{name}\"")
}

fn profile_id(id: usize) -> String {
    format!("\"p{id}\"")
}

fn ticket_id(id: usize) -> String {
    format!("\"t{id}\"")
}

fn clock(clock: Clock) -> String {
    format!("\"{}\"", clock_text(clock))
}

fn field(name: &str, value: impl Display) -> Option<String> {
    Some(format!("{name}: {value}"))
}

fn optional(name: &str, value: Option<impl Display>) -> Option<String> {
    field(name, value?)
}

fn if_set(name: &str, is_set: bool) -> Option<String> {
    optional(name, is_set.then_some(true))
}

fn unless_empty<T>(name: &str, items: &[T], print: impl Fn(&T) -> String) -> Option<String> {
    optional(name, (!items.is_empty()).then(|| list(items, print)))
}

fn record(fields: impl IntoIterator<Item = Option<String>>) -> String {
    format!("({})", fields.into_iter().flatten().collect::<Vec<_>>().join(", "))
}

fn list<T>(items: &[T], print: impl Fn(&T) -> String) -> String {
    format!("[{}]", items.iter().map(print).collect::<Vec<_>>().join(", "))
}

fn section(name: &str, items: impl Iterator<Item = String>) -> Option<String> {
    field(
        name,
        format!("[\n{}    ]", items.map(|item| format!("        {item},\n")).collect::<String>()),
    )
}
