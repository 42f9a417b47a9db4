//! What a city is: its streets, lines, interchanges and default question. No I/O.
//!
//! Times are minutes and money is the network's currency. Items refer to each other by position
//! (see [`ids`]); a network that passes [`validate::problems`] has no dangling reference.

pub mod caches;
pub mod choice;
pub mod clock;
pub mod components;
pub mod cost;
pub mod demand;
pub mod derived;
pub mod directions;
mod districts;
pub mod edit;
pub mod fees;
pub mod frontage;
pub mod geometry;
pub mod groups;
pub mod ids;
pub mod interchange;
pub mod list;
pub mod lookup;
pub mod losses;
pub mod lots;
pub mod memo;
pub mod naming;
pub mod notes;
pub mod runs;
pub mod scenery;
pub mod settings;
pub mod snap;
pub mod spot;
pub mod street;
pub mod transit;
pub mod validate;
pub mod warnings;
pub mod zone;
pub mod zoning;

pub use clock::{Clock, Profile};
pub use cost::{Cost, Weights};
pub use fees::{EstimatedFee, OpenSpan, TariffStep};
pub use geometry::{Coordinates, Point, Projection};
pub use ids::*;
pub use interchange::{Attribute, Interchange, Parking, Queue};
pub use runs::Run;
pub use scenery::{Colour, Scenery, SceneryKind};
pub use settings::{Bounds, Preset, Screen, Settings, Shortlist, Timing};
pub use spot::Spot;
pub use street::{BannedTurn, Link, Means, ModeSet, Node, RoadClass, StreetParking};
pub use transit::{Line, Service, ServicePeriod, Ticket, Transfer, ZonePrice};

use serde::{Deserialize, Serialize};

/// The id of the built-in mode.
pub const WALK: &str = "walk";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ModeClass {
    Private,
    Transit,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mode {
    pub id: String,
    pub class: ModeClass,
    pub name: Option<String>,
    pub colour: Option<Colour>,
    /// For being dropped off: the private mode that someone else drives, and then drives home.
    pub drop_off_by: Option<ModeId>,
    /// Congestion does not slow it, as with a bicycle.
    pub ignores_profiles: bool,
    /// Off until `--with` names it. A `--without` list that omits it does not switch it on.
    pub is_opt_in: bool,
}

impl Mode {
    pub fn new(id: &str, class: ModeClass) -> Self {
        Self {
            id: id.to_owned(),
            class,
            name: None,
            colour: None,
            drop_off_by: None,
            ignores_profiles: false,
            is_opt_in: false,
        }
    }

    /// The name to show, with a capital.
    pub fn label(&self) -> String {
        self.name.clone().unwrap_or_else(|| {
            let mut letters = self.id.chars();
            let first = letters.next().into_iter().flat_map(char::to_uppercase);
            first.chain(letters).collect()
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub name: String,
    pub about: Option<String>,
    pub credits: Vec<String>,
    pub currency: Option<String>,
    pub coordinates: Coordinates,
    pub modes: Vec<Mode>,
    pub nodes: list::List<Node>,
    pub profiles: Vec<Profile>,
    pub links: list::List<Link>,
    pub banned_turns: Vec<BannedTurn>,
    pub tickets: Vec<Ticket>,
    pub lines: list::List<Line>,
    pub transfers: Vec<Transfer>,
    pub interchanges: Vec<Interchange>,
    pub street_parking: Vec<StreetParking>,
    pub change: Cost,
    pub wait_discomfort_per_min: f64,
    pub attributes_at: Clock,
    pub attributes_walk_min: f64,
    pub defaults: Settings,
    /// The choice model as it was last fitted to observations.
    pub calibration: Option<choice::ChoiceModel>,
    pub presets: Vec<Preset>,
    pub scenery: list::List<Scenery>,
    /// What its import could not keep.
    pub losses: Vec<losses::Loss>,
    /// The sums behind δ², and how the roads are contracted.
    pub memo: memo::Memo,
    pub derived: derived::Derived,
}

impl Network {
    pub fn empty(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            about: None,
            credits: Vec::new(),
            currency: None,
            coordinates: Coordinates::LatLon,
            modes: Vec::new(),
            nodes: Default::default(),
            profiles: Vec::new(),
            links: Default::default(),
            banned_turns: Vec::new(),
            tickets: Vec::new(),
            lines: Default::default(),
            transfers: Vec::new(),
            interchanges: Vec::new(),
            street_parking: Vec::new(),
            change: Cost::ZERO,
            wait_discomfort_per_min: 0.0,
            attributes_at: Clock::MORNING_PEAK,
            attributes_walk_min: 5.0,
            defaults: Settings::default(),
            calibration: None,
            presets: Vec::new(),
            scenery: Default::default(),
            losses: Vec::new(),
            memo: memo::Memo::default(),
            derived: derived::Derived::default(),
        }
    }

    /// A copy with only those of its lots' constants that a model uses.
    pub fn with_lot_constants_for(&self, model: &choice::ChoiceModel) -> Self {
        let mut copy = self.clone();
        if !model.uses_lot_constants_of(self) {
            for parking in copy.interchanges.iter_mut().flat_map(|site| &mut site.parking) {
                parking.constant_min = 0.0;
            }
        }
        copy
    }

    /// An option takes the base's calibration, lots' constants included, so that the two differ
    /// only by design.
    pub fn calibrated_like(self, base: &Self) -> Self {
        if self.calibration == base.calibration { self } else { self.with_constants_of(base) }
    }

    /// With another network's calibration, and its constant for each lot that both have.
    pub fn with_constants_of(mut self, other: &Self) -> Self {
        let mut constants_min = rustc_hash::FxHashMap::default();
        for site in &other.interchanges {
            for parking in &site.parking {
                let lot = (&other[site.node].id, &other[parking.mode].id);
                constants_min.insert(lot, parking.constant_min);
            }
        }
        for site in &mut self.interchanges {
            for parking in &mut site.parking {
                let lot = (&self.nodes[site.node.index()].id, &self.modes[parking.mode.index()].id);
                if let Some(&constant_min) = constants_min.get(&lot) {
                    parking.constant_min = constant_min;
                }
            }
        }
        Self { calibration: other.calibration, ..self }
    }

    /// Whether they are states of one city: most of a sample of this one's nodes are in the other,
    /// where they are here.
    pub fn is_a_scenario_with(&self, other: &Self) -> bool {
        let ids = other.nodes_by_id();
        let is_in_other =
            |node: &&Node| ids.get(node.id.as_str()).is_some_and(|&same| other[same].at == node.at);
        let sample = self.nodes.iter().step_by(self.nodes.len() / 100 + 1);
        2 * sample.clone().filter(is_in_other).count() > sample.count()
    }

    pub fn modes_of(&self, class: ModeClass) -> impl Iterator<Item = ModeId> + '_ {
        ModeId::all(&self.modes).filter(move |&mode| self[mode].class == class)
    }

    pub fn nodes_by_id(&self) -> rustc_hash::FxHashMap<&str, NodeId> {
        NodeId::all(&self.nodes).map(|node| (self[node].id.as_str(), node)).collect()
    }

    /// With both its ends.
    pub fn link_polyline(&self, link: LinkId) -> Vec<Point> {
        [&[self[self[link].from].at], &self[link].shape[..], &[self[self[link].to].at]].concat()
    }

    /// A plane's units count as metres.
    pub fn link_length_m(&self, link: LinkId) -> f64 {
        let distance_m = if self.coordinates == Coordinates::LatLon {
            geometry::distance_m
        } else {
            geometry::flat_distance
        };
        self.link_polyline(link).windows(2).map(|ends| distance_m(ends[0], ends[1])).sum()
    }

    /// With both its stops.
    pub fn hop_polyline(&self, line: LineId, hop: usize) -> Vec<Point> {
        let Line { stops, shapes, .. } = &self[line];
        [
            &[self[stops[hop]].at][..],
            shapes.get(hop).map_or(&[][..], Vec::as_slice),
            &[self[stops[hop + 1]].at],
        ]
        .concat()
    }

    pub fn mode_with_id(&self, id: &str) -> Option<ModeId> {
        ModeId::all(&self.modes).find(|&mode| self[mode].id == id)
    }

    /// The node that an interchange stands on.
    pub fn site(&self, interchange: InterchangeId) -> &Node {
        &self[self[interchange].node]
    }

    /// For each node, whether a line calls there.
    pub fn stop_flags(&self) -> Vec<bool> {
        let mut flags = vec![false; self.nodes.len()];
        for stop in self.lines.iter().flat_map(|line| &line.stops) {
            flags[stop.index()] = true;
        }
        flags
    }

    /// For each node, whether it is a *place*: a stop or an interchange.
    pub fn place_flags(&self) -> Vec<bool> {
        let mut flags = self.stop_flags();
        for interchange in &self.interchanges {
            flags[interchange.node.index()] = true;
        }
        flags
    }

    /// A profile's factor at a time; 1 where there is no profile.
    pub fn factor(&self, profile: Option<ProfileId>, at: Clock) -> f64 {
        profile.map_or(1.0, |profile| self[profile].factor(at))
    }

    /// The cost of a minute's wait.
    pub fn waiting(&self) -> Cost {
        Cost::new(1.0, 0.0, self.wait_discomfort_per_min)
    }

    pub fn projection(&self) -> Projection {
        Projection::around(self.coordinates, self.nodes.iter().map(|node| node.at))
    }
}
